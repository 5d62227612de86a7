package problems

import (
	"context"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/verify"
)

// Clique asks for k vertices that are all adjacent.
func Clique() verify.Problem[*graph.Clique, graph.VertexSet] { return clique().Problem() }

func clique() Definition[*graph.Clique, graph.VertexSet] {
	about := About{
		Name:     "clique",
		Aliases:  []string{"max-clique"},
		Question: "Are there k vertices that are all adjacent?",
		Cost:     "edges missing from the set",
		Example:  "c k 3\np edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
	}
	return choosingVertices(about, graph.NewClique, largestSet{find: largestClique})
}

func largestClique(ctx context.Context, s Solver, g *graph.Graph, wanted int) (graph.Largest, error) {
	complement, err := g.Complement()
	if err != nil {
		return graph.Largest{Bound: g.Vertices}, err
	}
	return largestIndependentSet(ctx, s, complement, wanted)
}
