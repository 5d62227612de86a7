package shapes

import "github.com/reducheck/reducheck/graph"

func graphKey(g graph.Graph, k int) []int {
	key := []int{g.Vertices, len(g.Edges), k}
	for _, e := range g.Edges {
		key = append(key, e[:]...)
	}
	return key
}

func withoutVertex(g graph.Graph, gone, instead int) graph.Graph {
	return mapVertices(g, g.Vertices-1, func(v int) int { return dropped(v, gone, instead) })
}

// editGraph removes vertices and edges, contracts edges, lowers k, and last
// renumbers. A removal can move the optimum, so k moves along.
func editGraph(g graph.Graph, k int, offer func(graph.Graph, int)) {
	around := func(h graph.Graph, changes ...int) {
		for _, change := range changes {
			offer(h, k+change)
		}
	}
	for v := g.Vertices - 1; v >= 0; v-- {
		around(withoutVertex(g, v, -1), 0, -1)
	}
	for edges := range cuts(g.Edges) {
		around(graph.Graph{Vertices: g.Vertices, Edges: edges}, 0, -1, 1)
	}
	around(g, -k, -1)
	for _, e := range g.Edges {
		u, v := min(e[0], e[1]), max(e[0], e[1])
		around(withoutVertex(withoutVertex(g, v, -1), u, -1), -1)
		around(sortedGraph(withoutVertex(g, v, u)), 0, -1)
	}
	around(sortedGraph(g), 0)
	for v := range min(g.Vertices, 30) {
		for u := range v {
			around(sortedGraph(mapVertices(g, g.Vertices, func(w int) int { return swapped(w, u, v) })), 0)
		}
	}
}
