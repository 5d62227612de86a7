package textbook

import (
	"slices"

	"github.com/reducheck/reducheck/graph"
)

// sayYes replaces a question by the empty one, which is a yes of every problem on graphs.
func sayYes(question *graph.Question) {
	*question = graph.Question{}
}

// oneEdge has no independent set of two vertices, and no cover of none.
func oneEdge(k int) graph.Question {
	return graph.Question{Graph: graph.Graph{Vertices: 2, Edges: []graph.Edge{{0, 1}}}, K: k}
}

// graphOf joins each pair u < v that passes the test.
func graphOf(vertices int, joined func(u, v int) bool) graph.Graph {
	g := graph.Graph{Vertices: vertices}
	for v := range vertices {
		for u := range v {
			if joined(u, v) {
				g.Edges = append(g.Edges, graph.Edge{u, v})
			}
		}
	}
	return g
}

// adjacency returns a test for an edge, which takes its ends in either order.
func adjacency(g graph.Graph) func(u, v int) bool {
	edges := make(map[graph.Edge]bool, len(g.Edges))
	for _, edge := range g.Edges {
		edges[ordered(edge[0], edge[1])] = true
	}
	return func(u, v int) bool { return edges[ordered(u, v)] }
}

func ordered(u, v int) graph.Edge {
	return graph.Edge{min(u, v), max(u, v)}
}

func complement(vertices int, adjacent func(u, v int) bool) graph.Graph {
	return graphOf(vertices, func(u, v int) bool { return !adjacent(u, v) })
}

// induced returns the graph on the vertices that are kept, renumbered in their order.
func induced(g graph.Graph, keep func(v int) bool) graph.Graph {
	kept := where(g.Vertices, keep)
	adjacent := adjacency(g)
	return graphOf(len(kept), func(u, v int) bool { return adjacent(kept[u], kept[v]) })
}

// withoutNeighbourhood removes a vertex and its neighbours.
func withoutNeighbourhood(g graph.Graph, centre int) graph.Graph {
	adjacent := adjacency(g)
	return induced(g, func(v int) bool { return v != centre && !adjacent(v, centre) })
}

// withoutTwins keeps the first of any vertices that have the same neighbours, if those are at least leastDegree.
func withoutTwins(g graph.Graph, leastDegree int) graph.Graph {
	neighbours := g.Neighbours()
	for _, list := range neighbours {
		slices.Sort(list)
	}
	return induced(g, func(v int) bool {
		isTwin := func(list []int) bool { return slices.Equal(list, neighbours[v]) }
		return len(neighbours[v]) < leastDegree || !slices.ContainsFunc(neighbours[:v], isTwin)
	})
}

func degrees(g graph.Graph) []int {
	counts := make([]int, g.Vertices)
	for _, edge := range g.Edges {
		counts[edge[0]]++
		counts[edge[1]]++
	}
	return counts
}

// degreeRange returns the lowest and the highest degree, which are 0 if there is no vertex.
func degreeRange(g graph.Graph) (lowest, highest int) {
	if g.Vertices == 0 {
		return 0, 0
	}
	counts := degrees(g)
	return slices.Min(counts), slices.Max(counts)
}

// depths returns each vertex's distance from the start, or −1 where there is no path.
func depths(neighbours [][]int, start int) []int {
	depth := slices.Repeat([]int{-1}, len(neighbours))
	depth[start] = 0
	queue := []int{start}
	for len(queue) > 0 {
		u := queue[0]
		queue = queue[1:]
		for _, v := range neighbours[u] {
			if depth[v] < 0 {
				depth[v] = depth[u] + 1
				queue = append(queue, v)
			}
		}
	}
	return depth
}

// triangleCounter returns a function that counts the triangles on an edge.
func triangleCounter(g graph.Graph) func(graph.Edge) int {
	neighbours := g.Neighbours()
	adjacent := adjacency(g)
	return func(edge graph.Edge) int {
		count := 0
		for _, third := range neighbours[edge[0]] {
			if adjacent(third, edge[1]) {
				count++
			}
		}
		return count
	}
}
