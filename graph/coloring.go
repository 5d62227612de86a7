package graph

import (
	"context"
	"fmt"
	"slices"

	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// Coloring asks for a colour below K for each vertex, such that no edge has the
// same colour at both ends. The cost of a colouring is the number of such edges.
type Coloring struct{ Question }

// Colors gives each vertex a colour, from 0.
type Colors []int

// NewColoring asks whether k colours are enough for g.
func NewColoring(g Graph, k int) *Coloring { return &Coloring{Question{g, k}} }

// Solutions returns the space of all colourings. No more colours are used than
// there are vertices.
func (in *Coloring) Solutions() problem.Space[Colors] {
	if in.K == 0 {
		// With no colours there is no colouring, unless there are no vertices either.
		return problem.Subsets[Colors](0, in.Vertices)
	}
	colors := in.capped().K
	return problem.Tuples[Colors](in.Vertices, func(int) int { return colors }, func(color int) int { return color })
}

// Cost returns the number of edges whose ends have one colour.
func (in *Coloring) Cost(colors Colors) (problem.Cost, error) {
	if len(colors) != in.Vertices {
		return 0, fmt.Errorf("the solution has %d colours for %d vertices", len(colors), in.Vertices)
	}
	for _, color := range colors {
		if color < 0 || color >= in.K {
			return 0, fmt.Errorf("%d is not one of the %d colours, which start at 0", color, in.K)
		}
	}
	var clashes problem.Cost
	for _, e := range in.Edges {
		if colors[e[0]] == colors[e[1]] {
			clashes++
		}
	}
	return clashes, nil
}

// Encode asks for a colouring with at most bound edges of one colour.
//
// A vertex with fewer than K neighbours can be coloured last, at no cost, so
// only the core that is left without such vertices is encoded. At bound 0, one
// clique in each component of the core gets fixed colours. That spares the solver
// all renamings of the colours, which it would otherwise refute one by one.
func (in *Coloring) Encode(_ context.Context, bound problem.Cost) (sat.Encoding[Colors], error) {
	var b sat.Builder
	k := in.capped().K
	core, peeled := in.peel(k)
	has := make([][]sat.Lit, in.Vertices)
	for v, neighbours := range core.Neighbours() {
		if len(neighbours) > 0 || k == 0 {
			has[v] = b.Vars(k)
			b.Add(has[v]...)
		}
	}
	var proper []sat.Clause
	for _, e := range core.Edges {
		differ := b.Var()
		for color := range k {
			b.Add(-differ, -has[e[0]][color], -has[e[1]][color])
		}
		proper = append(proper, sat.Clause{differ})
	}
	b.AllBut(bound, proper)
	if bound == 0 {
		fixCliques(&b, core, has, k)
	}
	return sat.Finish(&b, func(model sat.Assignment) Colors {
		colors := slices.Repeat(Colors{-1}, in.Vertices)
		for v := range colors {
			if has[v] != nil {
				colors[v] = slices.IndexFunc(has[v], model.Holds)
			}
		}
		in.colorLast(colors, peeled)
		return colors
	})
}

// peel removes vertices with fewer than k neighbours, while there is one. It
// returns the edges that are left, and the removed vertices in order.
func (g *Graph) peel(k int) (core Graph, peeled []int) {
	neighbours := g.Neighbours()
	degree := make([]int, g.Vertices)
	for v := range degree {
		degree[v] = len(neighbours[v])
		if degree[v] < k {
			peeled = append(peeled, v)
		}
	}
	for i := 0; i < len(peeled); i++ {
		for _, u := range neighbours[peeled[i]] {
			degree[u]--
			if degree[u] == k-1 {
				peeled = append(peeled, u)
			}
		}
	}
	core.Vertices = g.Vertices
	for _, e := range g.Edges {
		if degree[e[0]] >= k && degree[e[1]] >= k {
			core.Edges = append(core.Edges, e)
		}
	}
	return core, peeled
}

// colorLast gives the peeled vertices, last first, the lowest colour that is free.
func (g *Graph) colorLast(colors Colors, peeled []int) {
	neighbours := g.Neighbours()
	for _, v := range slices.Backward(peeled) {
		taken := make([]bool, len(neighbours[v])+1)
		for _, u := range neighbours[v] {
			if colors[u] >= 0 && colors[u] < len(taken) {
				taken[colors[u]] = true
			}
		}
		colors[v] = slices.Index(taken, false)
	}
}

// fixCliques colours the largest clique that it finds in each component.
func fixCliques(b *sat.Builder, core Graph, has [][]sat.Lit, k int) {
	components := parts.Components(core.Vertices, core.Edges)
	componentOf := make([]int, core.Vertices)
	for i, component := range components {
		for _, v := range component {
			componentOf[v] = i
		}
	}
	cliques := core.cliquePartition()
	slices.SortStableFunc(cliques, func(c, d []int) int { return len(d) - len(c) })
	fixed := make([]bool, len(components))
	for _, clique := range cliques {
		if fixed[componentOf[clique[0]]] || has[clique[0]] == nil {
			continue
		}
		if len(clique) > k {
			b.Add()
			return
		}
		for color, v := range clique {
			b.Add(has[v][color])
		}
		fixed[componentOf[clique[0]]] = true
	}
}
