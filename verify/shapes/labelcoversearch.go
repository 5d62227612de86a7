package shapes

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
)

func labelCoverSearch(shrink func(*labelcover.Instance) iter.Seq[*labelcover.Instance]) search[*labelcover.Instance] {
	vertices := func(in *labelcover.Instance) int { return len(in.Vertices) }
	tests := func(in *labelcover.Instance) int { return len(in.Tests) }
	labels := func(in *labelcover.Instance) int { return highest(labelCounts(in)) }
	symbols := func(in *labelcover.Instance) int { return in.Symbols }
	return search[*labelcover.Instance]{
		vocabulary: vocabulary[*labelcover.Instance]{
			measures: []measure[*labelcover.Instance]{
				single("vertices", vertices),
				single("tests", tests),
				{"labels", labelCounts},
				single("symbols", symbols),
				single("arity", func(in *labelcover.Instance) int { return in.Arity }),
				{"degree", (*labelcover.Instance).Degrees},
			},
			conditions: []condition[*labelcover.Instance]{{name: "no-isolated", bound: "degree>=1"}},
			usual:      []string{"tests>=1", "arity>=2", "symbols>=2", "no-isolated"},
		},
		structured: func(ctx context.Context, rng *rand.Rand, _ int, wanted problem.Answer) *labelcover.Instance {
			return pick(rng, longRing, wideRing, manyLabels)(ctx, rng, 3+rng.IntN(3), wanted)
		},
		inflations: []verify.Inflation[*labelcover.Instance]{wideRing, longRing, manyLabels, manyLabelCovers},
		passes: append(blockPasses(labelCoverKey,
			blockEdit[*labelcover.Instance]{vertices, removeTested},
			blockEdit[*labelcover.Instance]{tests, removeTests},
			blockEdit[*labelcover.Instance]{labels, removeLabels},
			blockEdit[*labelcover.Instance]{symbols, removeSymbols},
		), onceSmall(shrink)),
		conform: func(_ context.Context, _ *rand.Rand, in *labelcover.Instance, _ assumptions) *labelcover.Instance {
			return in // The random instances are varied enough to pick from.
		},
	}
}

func labelCounts(in *labelcover.Instance) []int {
	return mapped(in.Vertices, func(v labelcover.Vertex) int { return v.Labels })
}

func longRing(_ context.Context, rng *rand.Rand, n int, wanted problem.Answer) *labelcover.Instance {
	return ringOfTests(rng, n, 2+rng.IntN(2), wanted)
}

func wideRing(_ context.Context, rng *rand.Rand, n int, wanted problem.Answer) *labelcover.Instance {
	return ringOfTests(rng, 3, n, wanted)
}

// ringOfTests has n vertices in a cycle, where each label decides the next. For a no,
// the last test is off by one, so that every test is needed to rule out a labelling.
func ringOfTests(rng *rand.Rand, n, labels int, wanted problem.Answer) *labelcover.Instance {
	in := &labelcover.Instance{Arity: 2, Symbols: labels}
	meanings := make([][]int, n)
	for v := range meanings {
		meanings[v] = rng.Perm(labels)
		in.Vertices = append(in.Vertices, labelcover.Vertex{Labels: labels})
	}
	for v := range n {
		next := slices.Clone(meanings[(v+1)%n])
		if v == n-1 && wanted == problem.No {
			next = mapped(next, func(symbol int) int { return (symbol + 1) % labels })
		}
		projections := [][]int{slices.Clone(meanings[v]), next}
		in.Tests = append(in.Tests, labelcover.Test{Vertices: []int{v, (v + 1) % n}, Projections: projections})
	}
	return in
}

// manyLabels has two vertices of n labels. For a yes, just one pair of labels has a
// symbol in common.
func manyLabels(_ context.Context, rng *rand.Rand, n int, wanted problem.Answer) *labelcover.Instance {
	symbols := rng.Perm(2 * n)
	first, second := symbols[:n:n], symbols[n:]
	if wanted == problem.Yes {
		first[pick(rng, n-1, rng.IntN(n))] = second[pick(rng, n-1, rng.IntN(n))]
	}
	return &labelcover.Instance{
		Arity: 2, Symbols: 2 * n,
		Vertices: []labelcover.Vertex{{Labels: n}, {Labels: n}},
		Tests:    []labelcover.Test{{Vertices: []int{0, 1}, Projections: [][]int{first, second}}},
	}
}

// manyLabelCovers puts a small instance with the wanted answer after many with a yes.
func manyLabelCovers(ctx context.Context, rng *rand.Rand, n int, wanted problem.Answer) *labelcover.Instance {
	all := &labelcover.Instance{Arity: 2 + rng.IntN(2), Symbols: 3}
	add := func(answer problem.Answer) {
		small := randomLabelCover(rng, 3, 3)
		for small.Arity != all.Arity || answerOf(ctx, small) != answer && ctx.Err() == nil {
			small = randomLabelCover(rng, 3, 3)
		}
		all.Tests = append(all.Tests, mapTested(small, func(v int) int { return len(all.Vertices) + v }).Tests...)
		all.Vertices = append(all.Vertices, small.Vertices...)
	}
	for len(all.Vertices) < n {
		add(problem.Yes)
	}
	add(wanted)
	return all
}

func removeTests(_ context.Context, in *labelcover.Instance, b block) []*labelcover.Instance {
	out := cloneLabelCover(in)
	out.Tests = withoutBlock(out.Tests, b)
	return []*labelcover.Instance{out}
}

// removeTested removes vertices with their tests.
func removeTested(_ context.Context, in *labelcover.Instance, b block) []*labelcover.Instance {
	out := mapTested(in, b.closed)
	out.Vertices = withoutBlock(out.Vertices, b)
	out.Tests = slices.DeleteFunc(out.Tests, func(t labelcover.Test) bool { return slices.Contains(t.Vertices, -1) })
	return []*labelcover.Instance{out}
}

// removeLabels takes a block of labels from each of the first few vertices that have them.
func removeLabels(_ context.Context, in *labelcover.Instance, b block) (all []*labelcover.Instance) {
	for v, vertex := range in.Vertices {
		if vertex.Labels < b.end || len(all) == 3 {
			continue
		}
		out := in
		for label := b.end - 1; label >= b.start; label-- {
			out = withoutLabel(out, v, label)
		}
		all = append(all, out)
	}
	return all
}

// removeSymbols closes a gap in the symbols, and removes the labels that project there.
func removeSymbols(_ context.Context, in *labelcover.Instance, b block) []*labelcover.Instance {
	out := cloneLabelCover(in)
	for i, t := range in.Tests {
		for j, v := range t.Vertices {
			for slices.ContainsFunc(out.Tests[i].Projections[j], b.has) {
				out = withoutLabel(out, v, slices.IndexFunc(out.Tests[i].Projections[j], b.has))
			}
		}
	}
	out.Symbols -= b.length()
	for _, t := range out.Tests {
		for j, projection := range t.Projections {
			t.Projections[j] = mapped(projection, b.closed)
		}
	}
	return []*labelcover.Instance{out}
}
