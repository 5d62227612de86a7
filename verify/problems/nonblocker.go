package problems

import (
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/verify"
)

// Nonblocker asks for k vertices that each have a neighbour among the others.
func Nonblocker() verify.Problem[*graph.Nonblocker, graph.VertexSet] { return nonblocker().Problem() }

func nonblocker() Definition[*graph.Nonblocker, graph.VertexSet] {
	about := About{
		Name:     "nonblocker",
		Aliases:  []string{"non-blocker"},
		Question: "Are there k vertices that each have a neighbour among the others?",
		Cost:     "blocked vertices",
		Example:  "c k 3\np edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
	}
	return choosingVertices(about, graph.NewNonblocker, largestSet{find: largestNonblocker})
}
