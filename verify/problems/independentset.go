package problems

import (
	"fmt"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/verify"
)

// IndependentSet asks for k vertices with no edge among them.
func IndependentSet() verify.Problem[*graph.IndependentSet, graph.VertexSet] {
	return independentSet().Problem()
}

func independentSet() Definition[*graph.IndependentSet, graph.VertexSet] {
	about := About{
		Name:     "independent-set",
		Aliases:  []string{"is", "mis", "stable-set"},
		Question: "Are there k vertices with no edge among them?",
		Cost:     "edges inside the set",
		Optimum:  "the most vertices",
		Example:  "c k 2\np edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
	}
	way := largestSet{find: largestIndependentSet, takesIsolated: true, rule: independent}
	return choosingVertices(about, graph.NewIndependentSet, way)
}

func independent(g *graph.Graph, picked []bool) error {
	for _, e := range g.Edges {
		if picked[e[0]] && picked[e[1]] {
			return fmt.Errorf("picks both ends of edge %d–%d", e[0]+1, e[1]+1)
		}
	}
	return nil
}
