package problems

import (
	"fmt"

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
		Optimum:  "the fewest vertices",
		Example:  "c k 2\np edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
	}
	way := largestSet{find: largestIndependentSet, rest: true, takesIsolated: true, rule: covering}
	return choosingVertices(about, graph.NewVertexCover, way)
}

func covering(g *graph.Graph, picked []bool) error {
	for _, e := range g.Edges {
		if !picked[e[0]] && !picked[e[1]] {
			return fmt.Errorf("picks neither end of edge %d–%d", e[0]+1, e[1]+1)
		}
	}
	return nil
}
