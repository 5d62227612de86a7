package problems

import (
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/verify"
)

// DominatingSet asks for at most k vertices next to all the others.
func DominatingSet() verify.Problem[*graph.DominatingSet, graph.VertexSet] {
	return dominatingSet().Problem()
}

func dominatingSet() Definition[*graph.DominatingSet, graph.VertexSet] {
	about := About{
		Name:     "dominating-set",
		Aliases:  []string{"ds", "domination"},
		Question: "Are there at most k vertices such that every other vertex is next to one?",
		Cost:     "missed vertices",
		Example:  "c k 1\np edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
	}
	return choosingVertices(about, graph.NewDominatingSet, largestSet{find: largestNonblocker, rest: true})
}
