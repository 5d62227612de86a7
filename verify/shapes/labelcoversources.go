package shapes

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/verify"
)

func allLabelCovers(size int) verify.Family[*labelcover.Instance] {
	var families []verify.Family[*labelcover.Instance]
	for n := range min(size, maxExhaustive/2) + 1 {
		for mask := range 1 << n {
			vertices := make([]labelcover.Vertex, n)
			for v := range vertices {
				vertices[v].Labels = 1 + mask>>v&1
			}
			tests := allTests(vertices)
			build := func(digits []int) *labelcover.Instance {
				in := &labelcover.Instance{Arity: 2, Symbols: 2, Vertices: vertices}
				for _, digit := range digits {
					in.Tests = append(in.Tests, tests[digit])
				}
				return cloneLabelCover(in)
			}
			for m := range min(size-1, maxExhaustive) + 1 {
				families = append(families, verify.Product(slices.Repeat([]int{len(tests)}, m), build))
			}
		}
	}
	const description = "every label cover with t = q = 2, up to %d vertices of 1 or 2 labels, " +
		"and up to %d tests that list their vertices in order"
	return verify.Union(fmt.Sprintf(description, size, size-1), families...)
}

// allTests lists every test of two vertices over two symbols. The bits of a mask
// are the projections of the first vertex, and then of the second.
func allTests(vertices []labelcover.Vertex) (tests []labelcover.Test) {
	projection := func(mask, labels int) []int { return []int{mask & 1, mask >> 1 & 1}[:labels] }
	for u := range vertices {
		for v := u + 1; v < len(vertices); v++ {
			first, second := vertices[u].Labels, vertices[v].Labels
			for mask := range 1 << (first + second) {
				projections := [][]int{projection(mask, first), projection(mask>>first, second)}
				tests = append(tests, labelcover.Test{Vertices: []int{u, v}, Projections: projections})
			}
		}
	}
	return tests
}

func cloneLabelCover(in *labelcover.Instance) *labelcover.Instance {
	out := &labelcover.Instance{Arity: in.Arity, Symbols: in.Symbols, Vertices: slices.Clone(in.Vertices)}
	for _, t := range in.Tests {
		projections := mapped(t.Projections, slices.Clone)
		out.Tests = append(out.Tests, labelcover.Test{Vertices: slices.Clone(t.Vertices), Projections: projections})
	}
	return out
}

func randomLabelCover(rng *rand.Rand, n, tests int) *labelcover.Instance {
	in := &labelcover.Instance{
		Arity:   min(n, pick(rng, 1, 2, 2, 2, 2, 2, 3, 3, 3)),
		Symbols: pick(rng, 1, 2, 2, 2, 2, 3, 3, 3, 3, 3),
	}
	planted := oneIn(rng, 3)
	hidden := make([]int, n)
	for v := range n {
		in.Vertices = append(in.Vertices, labelcover.Vertex{Labels: 1 + rng.IntN(3)})
		hidden[v] = rng.IntN(in.Vertices[v].Labels)
	}
	for range tests {
		t := labelcover.Test{Vertices: rng.Perm(n)[:in.Arity]}
		agreed := rng.IntN(in.Symbols)
		for _, v := range t.Vertices {
			projection := make([]int, in.Vertices[v].Labels)
			for a := range projection {
				projection[a] = rng.IntN(in.Symbols)
			}
			if planted {
				projection[hidden[v]] = agreed
			}
			t.Projections = append(t.Projections, projection)
		}
		in.Tests = append(in.Tests, t)
	}
	return in
}
