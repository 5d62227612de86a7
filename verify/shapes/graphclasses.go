package shapes

import (
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/graph"
)

// Each function of this file draws a graph of about n vertices from one class.

// connectedGraph returns any connected graph on n ≤ 6 vertices, each class alike.
func connectedGraph(rng *rand.Rand, n int) graph.Graph {
	for {
		g := pick(rng, unlabelled[n]()...)
		if g.Components() <= 1 {
			return g
		}
	}
}

func disconnected(rng *rand.Rand, n int) (g graph.Graph) {
	for g.Vertices < n-1 {
		g = union(g, connectedGraph(rng, 2+rng.IntN(min(5, n-3))))
	}
	return g
}

// copies is two or more of one graph, such as a matching.
func copies(rng *rand.Rand, n int) graph.Graph {
	one := connectedGraph(rng, 2+rng.IntN(min(5, n/2-1)))
	return union(slices.Repeat([]graph.Graph{one}, n/one.Vertices)...)
}

// regular is a circulant or a generalised Petersen graph. Those include the cube,
// the prisms, the octahedron and Petersen's own.
func regular(rng *rand.Rand, n int) graph.Graph {
	apart := func(u, v, ring int) int { return min(v-u, ring-(v-u)) }
	if ring := n / 2; ring >= 3 && oneIn(rng, 2) {
		step := 1 + rng.IntN((ring-1)/2)
		return graphOf(2*ring, func(u, v int) bool {
			return v == u+ring || v < ring && apart(u, v, ring) == 1 || u >= ring && apart(u, v, ring) == step
		})
	}
	steps := rng.Perm(n / 2)[:2]
	return graphOf(n, func(u, v int) bool { return slices.Contains(steps, apart(u, v, n)-1) })
}

func multipartite(rng *rand.Rand, n int) graph.Graph {
	sides, even := 2+rng.IntN(3), oneIn(rng, 2)
	side := make([]int, n)
	for v := range side {
		side[v] = v % sides
		if !even && v >= sides {
			side[v] = rng.IntN(sides)
		}
	}
	return graphOf(n, func(u, v int) bool { return side[u] != side[v] })
}

func bipartite(rng *rand.Rand, n int) graph.Graph {
	left, density := 2+rng.IntN(n-3), pick(rng, 0.4, 0.7, 1)
	return graphOf(n, func(u, v int) bool { return u < left && v >= left && rng.Float64() < density })
}

// planar joins each new vertex to a face, or else to an edge on the outside.
func planar(rng *rand.Rand, n int) graph.Graph {
	g, open := complete(3), [][]int{{0, 1, 2}, {0, 1, 2}}
	if oneIn(rng, 2) {
		open = [][]int{{0, 1}, {1, 2}, {0, 2}}
	}
	for ; g.Vertices < n; g.Vertices++ {
		i := rng.IntN(len(open))
		for j, corner := range open[i] {
			g.Edges = append(g.Edges, graph.Edge{corner, g.Vertices})
			open = append(open, replaced(open[i], j, g.Vertices))
		}
		open = without(open, i)
	}
	return g
}

func grid(rng *rand.Rand, n int) graph.Graph {
	width := 2 + rng.IntN(2)
	return graphOf(max(2, n/width)*width, func(u, v int) bool { return v == u+width || v == u+1 && v%width > 0 })
}

func tree(rng *rand.Rand, n int) graph.Graph {
	g := graph.Graph{Vertices: n}
	for v := 1; v < n; v++ {
		g.Edges = append(g.Edges, graph.Edge{pick(rng, v-1, rng.IntN(v)), v})
	}
	return g
}

// withTwins has vertices with the same neighbours, which are adjacent or are not.
func withTwins(rng *rand.Rand, n int) graph.Graph {
	base := connectedGraph(rng, min(n-2, 3+rng.IntN(3)))
	neighbours, adjacent := base.Neighbours(), oneIn(rng, 2)
	return graphOf(n, func(u, v int) bool {
		u, v = u%base.Vertices, v%base.Vertices
		return u == v && adjacent || slices.Contains(neighbours[u], v)
	})
}

// glued has cliques and cycles that hang together by cut vertices or bridges.
func glued(rng *rand.Rand, n int) graph.Graph {
	g := complete(3)
	for g.Vertices < n-1 {
		at, first := rng.IntN(g.Vertices), g.Vertices
		g = union(g, pick(rng, complete, cycle)(3+rng.IntN(2)))
		if oneIn(rng, 2) {
			g = withoutVertex(g, first, at)
		} else {
			g.Edges = append(g.Edges, graph.Edge{at, first})
		}
	}
	return g
}

// triangleFree adds edges in a random order, unless they would close a triangle.
func triangleFree(rng *rand.Rand, n int) graph.Graph {
	g, near := graph.Graph{Vertices: n}, make([]int, n)
	pairs := complete(n).Edges
	shuffle(rng, pairs)
	for _, e := range pairs {
		if near[e[0]]&near[e[1]] == 0 {
			near[e[0]] |= 1 << e[1]
			near[e[1]] |= 1 << e[0]
			g.Edges = append(g.Edges, e)
		}
	}
	return g
}

// split is a clique and an independent set, with any edges between them.
func split(rng *rand.Rand, n int) graph.Graph {
	clique := 2 + rng.IntN(n-3)
	return graphOf(n, func(u, v int) bool { return v < clique || u < clique && oneIn(rng, 2) })
}

func withPendants(rng *rand.Rand, n int) graph.Graph {
	g := connectedGraph(rng, min(6, (n+1)/2))
	inner, spread := g.Vertices, oneIn(rng, 2)
	for ; g.Vertices < n; g.Vertices++ {
		holder := g.Vertices - inner
		if !spread {
			holder = rng.IntN(g.Vertices)
		}
		g.Edges = append(g.Edges, graph.Edge{holder, g.Vertices})
	}
	return g
}

// nearTree has one to three edges more than a tree.
func nearTree(rng *rand.Rand, n int) graph.Graph {
	g := tree(rng, n)
	for range 1 + rng.IntN(3) {
		ends := rng.Perm(n)
		g.Edges = append(g.Edges, graph.Edge{ends[0], ends[1]})
	}
	return sortedGraph(g)
}

// cycles has all degrees 2, or else some of its pieces are paths.
func cycles(rng *rand.Rand, n int) (g graph.Graph) {
	paths := oneIn(rng, 3)
	for g.Vertices < max(5, n-2) {
		piece := cycle(3 + rng.IntN(4))
		if paths && oneIn(rng, 2) {
			piece = path(piece.Vertices - 1)
		}
		g = union(g, piece)
	}
	return g
}

// lowDegree adds random edges while no degree is over 3, or over 4. Most such
// graphs are regular, or miss that by a vertex or two.
func lowDegree(rng *rand.Rand, n int) graph.Graph {
	all := complete(n)
	shuffle(rng, all.Edges)
	return newRepair(all, span{0, pick(rng, 3, 3, 4)}).graph()
}

// subdivided puts new vertices on the edges of a small graph or of a star.
func subdivided(rng *rand.Rand, n int) graph.Graph {
	g := pick(rng, connectedGraph(rng, 4+rng.IntN(2)), star(4+rng.IntN(2)))
	g.Edges = slices.Clone(g.Edges)
	evenly := oneIn(rng, 2)
	for i := 0; g.Vertices < n; i++ {
		if !evenly {
			i = rng.IntN(len(g.Edges))
		}
		g.Edges = append(g.Edges, graph.Edge{g.Vertices, g.Edges[i][1]})
		g.Edges[i][1] = g.Vertices
		g.Vertices++
	}
	return g
}

// chordal joins each new vertex to a part of a clique.
func chordal(rng *rand.Rand, n int) graph.Graph {
	g, cliques := complete(2), [][]int{{0, 1}}
	for ; g.Vertices < n; g.Vertices++ {
		clique := slices.Clone(pick(rng, cliques...))
		shuffle(rng, clique)
		clique = clique[:1+rng.IntN(len(clique))]
		for _, v := range clique {
			g.Edges = append(g.Edges, graph.Edge{v, g.Vertices})
		}
		cliques = append(cliques, append(clique, g.Vertices))
	}
	return g
}

// cograph is built from single vertices by unions and joins.
func cograph(rng *rand.Rand, n int) graph.Graph {
	if n == 1 {
		return complete(1)
	}
	left := 1 + rng.IntN(n-1)
	if oneIn(rng, 2) {
		return union(cograph(rng, left), cograph(rng, n-left))
	}
	return joined(cograph(rng, left), cograph(rng, n-left))
}
