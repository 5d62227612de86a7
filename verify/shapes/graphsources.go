package shapes

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/verify"
)

// tinyGraphs lists the graphs of up to three vertices with every k.
func tinyGraphs[I any](ask func(graph.Graph, int) I) verify.Family[I] {
	// On three vertices, the number of edges decides the graph.
	onThree := verify.Product([]int{4, 4}, func(digits []int) I {
		k, edges := digits[0], digits[1]
		return ask(graphOf(3, func(u, v int) bool { return u+v <= edges }), k)
	})
	return verify.Union("", allGraphs(2, ask), onThree)
}

func allGraphs[I any](vertices int, ask func(graph.Graph, int) I) verify.Family[I] {
	var families []verify.Family[I]
	for n := range min(vertices, maxExhaustive) + 1 {
		// The first digit is k, and each other says whether one pair is joined.
		radices := append([]int{n + 1}, slices.Repeat([]int{2}, n*(n-1)/2)...)
		families = append(families, verify.Product(radices, func(digits []int) I {
			pair := 0
			g := graphOf(n, func(int, int) bool {
				pair++
				return digits[pair] == 1
			})
			return ask(g, digits[0])
		}))
	}
	description := fmt.Sprintf("every labelled graph of up to %d vertices, with every k from 0 to |V|", vertices)
	return verify.Union(description, families...)
}

// graphOf asks joined about every pair u < v.
func graphOf(n int, joined func(u, v int) bool) graph.Graph {
	g := graph.Graph{Vertices: n}
	for u := range n {
		for v := u + 1; v < n; v++ {
			if joined(u, v) {
				g.Edges = append(g.Edges, graph.Edge{u, v})
			}
		}
	}
	return g
}

func randomGraph(rng *rand.Rand, n int) graph.Graph {
	density := rng.Float64()
	part := 1 + rng.IntN(max(1, n))
	star := max(5, part)
	parent := make([]int, n)
	for v := 1; v < n; v++ {
		parent[v] = rng.IntN(v)
	}
	chance := func(p float64) bool { return rng.Float64() < p }
	joined := pick(rng,
		func(_, _ int) bool { return chance(density) },
		func(_, _ int) bool { return chance(0.5) },
		func(_, _ int) bool { return chance(2.5 / float64(n)) },
		func(u, v int) bool { return parent[v] == u },                              // a tree
		func(u, v int) bool { return u == 0 && v <= star || v == u+1 && u > star }, // a star beside a path
		func(u, v int) bool { return u == 0 && v <= part+n/3 || chance(0.1) },      // a hub
		func(u, v int) bool { return v == u+1 || u == 0 && v == part },             // a cycle with a tail
		func(u, v int) bool { return u < part && v >= part && chance(0.7) },        // bipartite
		func(u, v int) bool { return u < part == (v < part) && chance(density) },   // two pieces
		func(u, v int) bool { return u/3 == v/3 || chance(0.1) },                   // triangles
	)
	inverted := oneIn(rng, 6)
	isolated := 0
	if oneIn(rng, 5) {
		isolated = 1 + rng.IntN(2)
	}
	return renumbered(rng, graphOf(n, func(u, v int) bool { return v < n-isolated && joined(u, v) != inverted }))
}

// renumbered gives the vertices random numbers. Half the time, the edges and
// their ends come in a random order too.
func renumbered(rng *rand.Rand, g graph.Graph) graph.Graph {
	names := rng.Perm(g.Vertices)
	g = mapVertices(g, g.Vertices, func(v int) int { return names[v] })
	shuffle(rng, g.Edges)
	if oneIn(rng, 2) {
		return sortedGraph(g)
	}
	return g
}

// sortedGraph puts the edges and their ends in order, and drops repeated edges.
func sortedGraph(g graph.Graph) graph.Graph {
	edges := mapped(g.Edges, func(e graph.Edge) graph.Edge { return graph.Edge{min(e[0], e[1]), max(e[0], e[1])} })
	slices.SortFunc(edges, func(e, f graph.Edge) int { return slices.Compare(e[:], f[:]) })
	return graph.Graph{Vertices: g.Vertices, Edges: slices.Compact(edges)}
}

// mapVertices renames every vertex, and drops the edges that then have an end
// at −1 or are loops.
func mapVertices(g graph.Graph, n int, to func(int) int) graph.Graph {
	renamed := graph.Graph{Vertices: n}
	for _, e := range g.Edges {
		u, v := to(e[0]), to(e[1])
		if u != v && min(u, v) >= 0 {
			renamed.Edges = append(renamed.Edges, graph.Edge{u, v})
		}
	}
	return renamed
}
