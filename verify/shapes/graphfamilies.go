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
	// A swap moves each third of a mask's bits by itself, so tables make it quick.
	const third = 7
	swaps := make([][3][1 << third]int, max(0, n-1))
	for v := range swaps {
		for i, e := range pairs {
			a, b := swapped(e[0], v, v+1), swapped(e[1], v, v+1)
			to := slices.Index(pairs, graph.Edge{min(a, b), max(a, b)})
			for part := range 1 << third {
				swaps[v][i/third][part] |= (part >> (i % third) & 1) << to
			}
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
			const low = 1<<third - 1
			for v := range swaps {
				mask, swap := queue[0], &swaps[v]
				image := swap[0][mask&low] | swap[1][mask>>third&low] | swap[2][mask>>(2*third)]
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

// graphFamilies each make a graph of about n vertices, for n from 5 to 13. They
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
	cycles,
	chordal,
	subdivided,
	cograph,
}

// structuredGraph goes through the families in turn with the list of all graphs.
// Two numbers in a row get one graph of the list, since they want opposite answers.
func structuredGraph(rng *rand.Rand, number int) graph.Graph {
	// The first round is all families, so that a short run meets each of them.
	if number < len(graphFamilies) {
		return graphFamilies[number](rng, 5+rng.IntN(6))
	}
	number -= len(graphFamilies)
	if number%4 < 2 {
		return listedGraph(number / 4)
	}
	// Most rare faults need few vertices, and every further one makes the target dearer.
	n := 6 + rng.IntN(pick(rng, 3, 5, 8))
	g := pick(rng, variedGraphs...)(rng, n)
	if oneIn(rng, 4) {
		g = pick(rng, graphFamilies...)(rng, n-1)
	}
	switch rng.IntN(10) {
	case 0:
		return complement(g)
	case 1:
		return withoutVertex(g, rng.IntN(g.Vertices), -1)
	case 2:
		return union(g, core(rng))
	}
	return g
}

// variedGraphs are the families with so many members that they deserve most draws.
// Sparse graphs are many of them, as rules that simplify a graph act on low degrees.
var variedGraphs = []func(rng *rand.Rand, n int) graph.Graph{
	tree, tree, nearTree, nearTree, subdivided, withPendants, glued, cycles, disconnected,
	regular, lowDegree, lowDegree, planar, bipartite, bipartite, triangleFree, chordal, split, cograph, withTwins,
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
