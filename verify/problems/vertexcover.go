package problems

import (
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/verify"
)

// VertexCover asks for at most k vertices that touch every edge.
func VertexCover() verify.Problem[*graph.VertexCover, graph.VertexSet] {
	return vertexCover().Problem()
}

func vertexCover() Definition[*graph.VertexCover, graph.VertexSet] {
	about := About{
		Name:     "vertex-cover",
		Aliases:  []string{"vc", "node-cover"},
		Question: "Do at most k vertices touch every edge?",
		Cost:     "missed edges",
		Example:  "c k 2\np edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
	}
	return choosingVertices(about, graph.NewVertexCover, largestSet{find: largestIndependentSet, rest: true})
}
