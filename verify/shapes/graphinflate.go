package shapes

import (
	"math/rand/v2"

	"github.com/reducheck/reducheck/graph"
)

// graphInflations each make a graph of about n vertices that falls apart into
// small or simple pieces, or whose complement does.
//
// A fault changes the answer only where it strikes a part that matters, and which
// parts matter depends on the problem. So between them they have each of these
// large, with the others small: the numbers of the vertices, their degrees, the
// count of edges, and k.
var graphInflations = []func(rng *rand.Rand, n int) graph.Graph{
	func(rng *rand.Rand, n int) graph.Graph { return arranged(rng, cores(rng, n)) },
	func(rng *rand.Rand, n int) graph.Graph { return arranged(rng, stars(rng, n)) },
	func(rng *rand.Rand, n int) graph.Graph { return arranged(rng, thin(rng, n)) },
	func(rng *rand.Rand, n int) graph.Graph { return arranged(rng, underHub(rng, n)) },
	func(rng *rand.Rand, n int) graph.Graph { return arranged(rng, dense(rng, n)) },
	func(rng *rand.Rand, n int) graph.Graph { return arranged(rng, cliques(rng, n)) },
	padded,
	func(rng *rand.Rand, n int) graph.Graph { return arranged(rng, amongDecoys(rng, n)) },
}

// arranged keeps the numbers of the vertices, reverses them, or scatters them.
func arranged(rng *rand.Rand, g graph.Graph) graph.Graph {
	switch rng.IntN(4) {
	case 0:
		return sortedGraph(g)
	case 1:
		return sortedGraph(mapVertices(g, g.Vertices, func(v int) int { return g.Vertices - 1 - v }))
	}
	return renumbered(rng, g)
}

// core returns a small connected graph.
func core(rng *rand.Rand) graph.Graph {
	if oneIn(rng, 3) {
		return pick(rng, complete, cycle)(3 + rng.IntN(3))
	}
	return connectedGraph(rng, 2+rng.IntN(5))
}

// filled is a union of pieces, up to n vertices.
func filled(n int, piece func() graph.Graph) graph.Graph {
	var pieces []graph.Graph
	for n > 0 {
		next := piece()
		if next.Vertices > n {
			next = path(n)
		}
		pieces = append(pieces, next)
		n -= next.Vertices
	}
	return union(pieces...)
}

func cores(rng *rand.Rand, n int) graph.Graph {
	return filled(n, func() graph.Graph { return core(rng) })
}

// padded is one small graph among isolated vertices: last, or scattered.
func padded(rng *rand.Rand, n int) graph.Graph {
	small := pick(rng, core(rng), union(core(rng), core(rng)))
	g := union(graph.Graph{Vertices: n - small.Vertices}, small)
	if oneIn(rng, 3) {
		return renumbered(rng, g)
	}
	return g
}

// amongDecoys has a small clique beside a bipartite graph of far higher degrees. So
// the vertices that matter are those that look least promising.
func amongDecoys(rng *rand.Rand, n int) graph.Graph {
	small := complete(3 + rng.IntN(2))
	few := 4 + rng.IntN(3)
	decoys := joined(graph.Graph{Vertices: few}, graph.Graph{Vertices: n - small.Vertices - few})
	return union(decoys, small)
}

// stars has a few large stars, and perhaps a core. Each edge matters to domination,
// and each further edge would make a larger clique.
func stars(rng *rand.Rand, n int) graph.Graph {
	size := n / pick(rng, 1, 1, 2, 3)
	g := filled(n, func() graph.Graph { return star(size) })
	if oneIn(rng, 2) {
		return union(g, core(rng))
	}
	return g
}

// thin has low degrees and a large k: a matching, triangles, or one long path,
// cycle or tree.
func thin(rng *rand.Rand, n int) graph.Graph {
	switch rng.IntN(6) {
	case 0:
		return path(n)
	case 1:
		return cycle(n | 1)
	case 2:
		return tree(rng, n)
	}
	size := 2 + rng.IntN(2)
	return filled(n, func() graph.Graph { return complete(size) })
}

// underHub is connected, by one vertex that is next to all others or to most.
func underHub(rng *rand.Rand, n int) graph.Graph {
	g := joined(cores(rng, n-1), complete(1))
	if oneIn(rng, 2) {
		return union(g, core(rng))
	}
	return g
}

// mostDense is the most vertices of a graph with nearly all edges, most of the time.
// Such a graph is slow to write and to read.
const mostDense = 150

// dense is the complement of small pieces. It has a large clique in which every
// missing edge matters.
func dense(rng *rand.Rand, n int) graph.Graph {
	n = min(n, mostDense)
	return complement(pick(rng, cores, thin, cliques)(rng, n))
}

// cliques has a few large cliques, no two of one size. Each edge matters to
// independence, and each of the largest clique to that clique.
func cliques(rng *rand.Rand, n int) graph.Graph {
	size := n
	if n > mostDense && !oneIn(rng, 4) || oneIn(rng, 2) {
		size = n / (2 + rng.IntN(4))
	}
	var pieces []graph.Graph
	for ; size > 0 && size <= n; size-- {
		pieces = append([]graph.Graph{complete(size)}, pieces...)
		n -= size
	}
	return union(append([]graph.Graph{complete(n)}, pieces...)...)
}
