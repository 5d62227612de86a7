package textbook

import (
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/verify/problems"
)

// independentSetToClique takes the complement of the graph.
func independentSetToClique() Reduction {
	build := func(in *graph.IndependentSet, adjacent func(u, v int) bool) *graph.Clique {
		return graph.NewClique(complement(in.Vertices, adjacent), in.K)
	}
	p := newPlanter(problems.IndependentSet(), problems.Clique(), func(in *graph.IndependentSet) *graph.Clique {
		return build(in, adjacency(in.Graph))
	})
	p.replace("size/rows-of-32-bits", "a row of the adjacency matrix is a 32-bit mask",
		func(in *graph.IndependentSet) *graph.Clique {
			rows := make([]uint32, in.Vertices)
			for _, edge := range in.Edges {
				rows[edge[0]] |= 1 << edge[1]
				rows[edge[1]] |= 1 << edge[0]
			}
			return build(in, func(u, v int) bool { return rows[u]&(1<<v) != 0 })
		})
	p.replace("size/joined-digits", "an edge's key joins the digits of its ends, so 1–12 is taken for 11–2",
		func(in *graph.IndependentSet) *graph.Clique {
			key := func(u, v int) string { return strconv.Itoa(u+1) + strconv.Itoa(v+1) }
			edges := map[string]bool{}
			for _, edge := range in.Edges {
				edges[key(edge[0], edge[1])] = true
				edges[key(edge[1], edge[0])] = true
			}
			return build(in, func(u, v int) bool { return edges[key(u, v)] })
		})
	p.misread("structure/degree-two-taken", "a vertex of degree two is taken like a leaf, where it should be folded",
		takeLowDegrees)
	p.misread("structure/twins-merged", "twins of three or more neighbours are merged, and then count as one vertex",
		func(in *graph.IndependentSet) { in.Graph = withoutTwins(in.Graph, 3) })
	return p.Reduction
}

// takeLowDegrees takes a vertex of the lowest degree for as long as that is at most two.
func takeLowDegrees(in *graph.IndependentSet) {
	for in.K > 0 && in.Vertices > 0 {
		lowest, _ := degreeRange(in.Graph)
		if lowest > 2 {
			return
		}
		in.Graph = withoutNeighbourhood(in.Graph, slices.Index(degrees(in.Graph), lowest))
		in.K--
	}
}

// independentSetToVertexCover asks for the vertices outside the set.
func independentSetToVertexCover() Reduction {
	p := newPlanter(problems.IndependentSet(), problems.VertexCover(),
		func(in *graph.IndependentSet) *graph.VertexCover {
			return graph.NewVertexCover(in.Graph, in.Vertices-in.K)
		})
	p.replace("size/cover-in-a-byte", "the size of the cover is kept in a byte",
		func(in *graph.IndependentSet) *graph.VertexCover {
			return graph.NewVertexCover(in.Graph, int(uint8(in.Vertices-in.K)))
		})
	p.misread("size/one-digit-k", "only the first digit of k is read", func(in *graph.IndependentSet) {
		in.K = int(strconv.Itoa(in.K)[0] - '0')
	})
	p.misread("structure/triangle-free-as-bipartite",
		"a graph with no triangle is taken for bipartite, so that half of it is independent",
		func(in *graph.IndependentSet) {
			triangles := triangleCounter(in.Graph)
			triangleFree := every(in.Edges, func(edge graph.Edge) bool { return triangles(edge) == 0 })
			if triangleFree && in.K <= divideUp(in.Vertices, 2) {
				sayYes(&in.Question)
			}
		})
	p.misread("structure/larger-side", "no independent set of a connected bipartite graph may beat its larger side",
		refuseBeyondLargerSide)
	return p.Reduction
}

func refuseBeyondLargerSide(in *graph.IndependentSet) {
	if in.Components() != 1 {
		return
	}
	depth := depths(in.Neighbours(), 0)
	bipartite := every(in.Edges, func(edge graph.Edge) bool { return depth[edge[0]] != depth[edge[1]] })
	even := len(where(in.Vertices, func(v int) bool { return depth[v]%2 == 0 }))
	if bipartite && in.K > max(even, in.Vertices-even) {
		in.Question = oneEdge(2)
	}
}

// cliqueToIndependentSet takes the complement of the graph.
func cliqueToIndependentSet() Reduction {
	p := newPlanter(problems.Clique(), problems.IndependentSet(), func(in *graph.Clique) *graph.IndependentSet {
		return graph.NewIndependentSet(complement(in.Vertices, adjacency(in.Graph)), in.K)
	})
	p.misread("size/degree-in-a-signed-byte", "vertices of degree below k − 1 are pruned, and a degree is an int8",
		func(in *graph.Clique) {
			degree := degrees(in.Graph)
			in.Graph = induced(in.Graph, func(v int) bool { return int(int8(degree[v])) >= in.K-1 })
		})
	p.misread("structure/largest-component", "the clique is sought only in the component with the most vertices",
		keepLargestComponent)
	p.misread("structure/truss-as-clique", "a graph whose every edge is in k − 2 triangles is said to have a clique",
		func(in *graph.Clique) {
			triangles := triangleCounter(in.Graph)
			dense := every(in.Edges, func(edge graph.Edge) bool { return triangles(edge) >= in.K-2 })
			if dense && len(in.Edges) > 0 {
				sayYes(&in.Question)
			}
		})
	return p.Reduction
}

func keepLargestComponent(in *graph.Clique) {
	neighbours := in.Neighbours()
	var largest []int
	for start := range in.Vertices {
		depth := depths(neighbours, start)
		component := where(in.Vertices, func(v int) bool { return depth[v] >= 0 })
		if len(component) > len(largest) {
			largest = component
		}
	}
	in.Graph = induced(in.Graph, func(v int) bool { return slices.Contains(largest, v) })
}
