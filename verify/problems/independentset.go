package problems

import (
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
		Example:  "c k 2\np edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
	}
	return choosingVertices(about, graph.NewIndependentSet, largestSet{find: largestIndependentSet})
}
