package problems

import (
	"context"
	"slices"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/internal/parts"
)

// manyIsolated is the number of isolated vertices from which they are kept from the solver.
const manyIsolated = 1 << 16

// findInCore is way.find, but spares the solver a mass of isolated vertices, such as a header
// declares in one line. The rest of the graph is its core.
func (way largestSet) findInCore(ctx context.Context, s Solver, g *graph.Graph, wanted int) (graph.Largest, error) {
	core, inCore := coreOf(g)
	if err := memory.FitSolving(core.Size()); err != nil {
		return graph.Largest{Bound: g.Vertices}, err
	}
	if core == g {
		return way.find(ctx, s, g, wanted)
	}
	free := 0
	if way.takesIsolated {
		free = g.Vertices - core.Vertices
	}
	// A set that has the free vertices needs so many fewer of the core.
	best, err := way.find(ctx, s, core, max(0, wanted-free))
	best.Bound += free
	free = min(free, max(0, wanted-len(best.Set)))

	chosen := parts.Flags(best.Set, core.Vertices)
	best.Set = make(graph.VertexSet, 0, len(best.Set)+free)
	for v, kept := range inCore {
		switch {
		case kept && chosen[0]:
			best.Set = append(best.Set, v)
		case !kept && free > 0:
			best.Set = append(best.Set, v)
			free--
		}
		if kept {
			chosen = chosen[1:]
		}
	}
	return best, err
}

// coreOf returns the graph without its isolated vertices, and which vertices that has; or the
// graph itself, unless those are many. The first vertex always stays, as it is a clique.
func coreOf(g *graph.Graph) (core *graph.Graph, inCore []bool) {
	if g.Vertices < manyIsolated {
		return g, nil
	}
	inCore = make([]bool, g.Vertices)
	inCore[0] = true
	for _, e := range g.Edges {
		inCore[e[0]] = true
		inCore[e[1]] = true
	}
	var kept []int
	for v, in := range inCore {
		if in {
			kept = append(kept, v)
		}
	}
	if g.Vertices-len(kept) < manyIsolated {
		return g, nil
	}
	core = &graph.Graph{Vertices: len(kept), Edges: make([]graph.Edge, len(g.Edges))}
	for i, e := range g.Edges {
		core.Edges[i][0], _ = slices.BinarySearch(kept, e[0])
		core.Edges[i][1], _ = slices.BinarySearch(kept, e[1])
	}
	return core, inCore
}
