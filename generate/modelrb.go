package generate

import (
	"context"
	"math"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/reductions"
)

func modelRB() Family {
	return Family{
		Name: "model-rb", build: buildModelRB,
		Summary: "an independent set forced into Model RB at its threshold " +
			"(Xu, Boussemart, Hemery and Lecoutre, 2007)",
		HardFor:  "general MIP solvers and plain swap search, largely by its size",
		SolvedBy: "local search over the recovered cliques, in seconds",
		Sizes: []Size{
			{"variables", "variables, each a clique; the size of the independent set", []int{5, 20, 45}, 2, 200},
			{"values", "values of a variable; the vertices of a clique", []int{4, 11, 22}, 3, 100},
		},
	}
}

// buildModelRB forbids about a quarter of the pairs in each constraint, and
// takes as many constraints as leave one solution in expectation.
//
// Deviation: in Model RB the forbidden pairs are uniform, which leaves the forced
// vertices with lower degrees. Here each value forbids equally many.
func buildModelRB(ctx context.Context, o order) (*built, error) {
	n, d := o.size["variables"], o.size["values"]
	forbidden := (d + 2) / 4
	constraints := int(math.Round(float64(n) * math.Log(float64(d)) / -math.Log1p(-float64(forbidden)/float64(d))))
	if constraints*d*forbidden+n*d*d/2 > maxWork {
		return nil, errTooMuch
	}
	// Value 0 of each variable is the forced one; name hides that.
	name, g, seen := o.Perm(n*d), graph.Graph{Vertices: n * d}, map[graph.Edge]bool{}
	join := func(u, v int) {
		if e := (graph.Edge{min(name[u], name[v]), max(name[u], name[v])}); !seen[e] {
			seen[e], g.Edges = true, append(g.Edges, e)
		}
	}
	var forced graph.VertexSet
	for v := range n * d {
		if v%d == 0 {
			forced = append(forced, name[v])
		}
		for u := v - v%d; u < v; u++ {
			join(u, v)
		}
	}
	for range constraints {
		pair, conflicts := o.Perm(n)[:2], make([][]int, d)
		for a := range conflicts {
			for i := range forbidden {
				conflicts[a] = append(conflicts[a], (a+1+i)%d)
			}
		}
		mix(o.Rand, conflicts, func(a, b int) bool { return a != 0 || b != 0 })
		for a, values := range conflicts {
			for _, b := range values {
				join(pair[0]*d+a, pair[1]*d+b)
			}
		}
	}
	shuffle(o.Rand, g.Edges)

	r := reductions.IndependentSetToMedian()
	if o.capacitated {
		r = reductions.IndependentSetToCapacitatedMedian()
	}
	b, err := reduce(ctx, r, graph.NewIndependentSet(g, n), forced, 0)
	if err == nil {
		b.Source = &files.Document{Graph: &g, Parameter: &n}
		b.Answer.Why = "Every client is at least 1 from every facility, and there are as many clients as the optimum. Closing the forced independent set leaves each at distance 1."
	}
	return b, err
}
