package shapes

import (
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/reducheck/reducheck/graph"
)

// mostListed is the most vertices up to which all graphs are listed.
const mostListed = 7

// unlabelled[n] returns one graph of each isomorphism class on n vertices, those
// with fewer edges first. The graphs are shared, and must not be changed.
var unlabelled = func() (lists [mostListed + 1]func() []graph.Graph) {
	for n := range lists {
		lists[n] = sync.OnceValue(func() []graph.Graph { return listUnlabelled(n) })
	}
	return lists
}()

// listUnlabelled goes through all masks of edges. At each that is new, it crosses
// out every mask that swaps of two neighbouring vertex numbers lead to.
func listUnlabelled(n int) (classes []graph.Graph) {
	pairs := complete(n).Edges
	// moves[v][i] is what becomes of pair i when v and v+1 change places.
	moves := make([][]int, max(0, n-1))
	for v := range moves {
		for _, e := range pairs {
			a, b := swapped(e[0], v, v+1), swapped(e[1], v, v+1)
			moves[v] = append(moves[v], slices.Index(pairs, graph.Edge{min(a, b), max(a, b)}))
		}
	}
	seen := make([]bool, 1<<len(pairs))
	for first := range seen {
		if seen[first] {
			continue
		}
		edges := mapped(bits(first), func(i int) graph.Edge { return pairs[i] })
		classes = append(classes, graph.Graph{Vertices: n, Edges: edges})
		seen[first] = true
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			for _, move := range moves {
				image := 0
				for i, to := range move {
					image |= (queue[0] >> i & 1) << to
				}
				if !seen[image] {
					seen[image] = true
					queue = append(queue, image)
				}
			}
		}
	}
	slices.SortStableFunc(classes, func(g, h graph.Graph) int { return len(g.Edges) - len(h.Edges) })
	return classes
}

// listedGraph returns the number-th of all graphs on 4 to 7 vertices, and then
// starts over. Smaller ones are among the tiny instances.
func listedGraph(number int) graph.Graph {
	for n := 4; ; n = 4 + (n-3)%(mostListed-3) {
		classes := unlabelled[n]()
		if number < len(classes) {
			// A prime stride mixes sparse and dense ones, in case the run ends midway.
			return classes[(number+1)*47%len(classes)]
		}
		number -= len(classes)
	}
}

// graphFamilies each make a graph of about n vertices, for n from 5 to 12. They
// are the classes that graph theory has names for, since a proof that is wrong
// tends to be wrong on one of those.
var graphFamilies = []func(rng *rand.Rand, n int) graph.Graph{
	func(_ *rand.Rand, n int) graph.Graph { return cycle(n - 1 + n%2) },
	func(_ *rand.Rand, n int) graph.Graph { return complete(n) },
	func(_ *rand.Rand, n int) graph.Graph { return star(n) },
	disconnected,
	regular,
	multipartite,
	planar,
	bipartite,
	func(_ *rand.Rand, n int) graph.Graph { return joined(complete(1), cycle(n-1)) }, // a wheel
	tree,
	withTwins,
	glued,
	triangleFree,
	func(_ *rand.Rand, n int) graph.Graph { return cycle(n - n%2) },
	copies,
	split,
	func(_ *rand.Rand, n int) graph.Graph { return path(n) },
	grid,
	withPendants,
}

// structuredGraph goes through the families in turn with the list of all graphs.
// Two numbers in a row get one graph of the list, since they want opposite answers.
func structuredGraph(rng *rand.Rand, number int) graph.Graph {
	// The first round is all families, so that a short run meets each of them.
	round := number - len(graphFamilies)
	if round >= 0 && round%4 < 2 {
		return listedGraph(round / 4)
	}
	if round >= 0 {
		number = round/4*2 + round%2
	}
	g := graphFamilies[number%len(graphFamilies)](rng, 5+rng.IntN(8))
	if round >= 0 && oneIn(rng, 4) {
		return complement(g)
	}
	return g
}

func complete(n int) graph.Graph { return graphOf(n, func(_, _ int) bool { return true }) }
func star(n int) graph.Graph     { return graphOf(n, func(u, _ int) bool { return u == 0 }) }
func path(n int) graph.Graph     { return graphOf(n, func(u, v int) bool { return v == u+1 }) }

func cycle(n int) graph.Graph {
	return graphOf(n, func(u, v int) bool { return v == u+1 || v-u == n-1 })
}

func complement(g graph.Graph) graph.Graph {
	h, _ := g.Complement() // It is far too small to be refused.
	return *h
}

// union puts graphs side by side, numbered in the order given.
func union(graphs ...graph.Graph) (all graph.Graph) {
	for _, g := range graphs {
		for _, e := range g.Edges {
			all.Edges = append(all.Edges, graph.Edge{all.Vertices + e[0], all.Vertices + e[1]})
		}
		all.Vertices += g.Vertices
	}
	return all
}

// joined is the union, with every edge from one graph to the other.
func joined(g, h graph.Graph) graph.Graph {
	both := union(g, h)
	for u := range g.Vertices {
		for v := range h.Vertices {
			both.Edges = append(both.Edges, graph.Edge{u, g.Vertices + v})
		}
	}
	return both
}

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
	one := connectedGraph(rng, 2+rng.IntN(n/2-1))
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
	g := connectedGraph(rng, (n+1)/2)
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
