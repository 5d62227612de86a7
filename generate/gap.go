package generate

import (
	"context"
	"errors"

	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
)

func labelCoverGap() Family {
	return Family{
		Name: "label-cover-gap", Capacitated: true, Twins: true, build: buildGap,
		Summary:  "twins of equal size, with the optima |U| and (1 + 2·(1 − 1/t)^t)·|U|",
		HardFor:  "general MIP solvers and plain swap search, largely by its size",
		SolvedBy: "a SAT solver or exact-cover search on the source, at once",
		Sizes: []Size{
			{"vertices", "vertices; vertices·degree is a multiple of arity", []int{3, 10, 30}, 2, 10_000},
			{"labels", "labels of a vertex", []int{2, 8, 13}, 1, 10_000},
			{"degree", "tests that a vertex is in", []int{2, 4, 5}, 1, 100},
			{"arity", "t, the vertices of a test", []int{2, 2, 2}, 2, 7},
			{"symbols", "q, at least t; a test brings t^q elements", []int{2, 3, 3}, 2, 20},
		},
	}
}

// buildGap gives both twins the same tests. In the yes-twin projections are
// uniform but for a planted labelling; in the no-twin each symbol of a test
// belongs to one of its positions.
func buildGap(ctx context.Context, o order) (*built, error) {
	n, labels, degree, t, q := o.size["vertices"], o.size["labels"], o.size["degree"], o.size["arity"], o.size["symbols"]
	switch {
	case t > n || t > q || n*degree%t != 0:
		return nil, errors.New("arity must be at most vertices and at most symbols, and must divide vertices·degree")
	case num.Mul(int64(n*labels*degree), num.Pow(int64(t), q-1)) > 2*maxWork:
		return nil, errTooMuch
	}
	in, planted := &labelcover.Instance{Arity: t, Symbols: q}, make(labelcover.Labelling, n)
	for v := range n {
		in.Vertices, planted[v] = append(in.Vertices, labelcover.Vertex{Labels: labels}), o.IntN(labels)
	}
	for _, vertices := range regular(o.Rand, n, degree, t) {
		test, symbols := labelcover.Test{Vertices: vertices}, o.Perm(q)
		for j, v := range vertices {
			projection := make([]int, labels)
			for a := range projection {
				switch {
				case o.no:
					projection[a] = symbols[j+t*o.IntN((q-j+t-1)/t)]
				case a == planted[v]:
					projection[a] = symbols[0]
				default:
					projection[a] = o.IntN(q)
				}
			}
			test.Projections = append(test.Projections, projection)
		}
		in.Tests = append(in.Tests, test)
	}

	cube, err := reductions.LabelCoverToCoverage().Apply(ctx, in)
	if err != nil {
		return nil, err
	}
	var uncovered problem.Cost
	why := "The planted labelling gives an exact cover."
	if o.no {
		uncovered = problem.Cost(int64(cube.Target.Universe) / num.Pow(int64(t), t) * num.Pow(int64(t-1), t))
		why = "All vertices have one degree and no two positions of a test can agree, so the best k sets leave (1 − 1/t)^t·|U| uncovered (claim gap/coverage)."
	}
	b, err := reduce(ctx, o.fromCoverage(), cube.Target, cube.Forward(planted), uncovered)
	if err == nil {
		b.Source, b.Answer.Reduction, b.Answer.Why = &files.Document{LabelCover: in}, o.fromLabelCover().Name(), o.because(why)
	}
	return b, err
}
