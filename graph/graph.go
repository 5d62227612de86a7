// Package graph holds simple undirected graphs and problems on them: independent
// set, clique, vertex cover, dominating set, nonblocker and colouring.
package graph

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/problem"
)

// Edge joins two different vertices, in either order.
type Edge [2]int

// Graph is a simple undirected graph on the vertices 0, …, Vertices−1.
type Graph struct {
	Vertices int
	Edges    []Edge
	// Names, if not empty, names every vertex.
	Names []string
}

// VertexSet lists distinct vertices.
type VertexSet []int

// Validate checks that every edge joins two different vertices, and that no
// edge is listed twice.
func (g *Graph) Validate() error {
	if g.Vertices < 0 {
		return problem.At("vertices").Because("%d is negative", g.Vertices)
	}
	if err := g.Size().Fit(); err != nil {
		return err
	}
	// The fault that is named is the first in the list, of whichever kind.
	sound := slices.IndexFunc(g.Edges, func(e Edge) bool {
		return min(e[0], e[1]) < 0 || max(e[0], e[1]) >= g.Vertices || e[0] == e[1]
	})
	if sound < 0 {
		sound = len(g.Edges)
	}
	if i := slices.Index(parts.Repeats(g.Edges[:sound]), true); i >= 0 {
		return problem.At("edges[%d]", i).Because("%v is listed twice", g.Edges[i])
	}
	if sound < len(g.Edges) {
		e, at := g.Edges[sound], problem.At("edges[%d]", sound)
		if min(e[0], e[1]) < 0 || max(e[0], e[1]) >= g.Vertices {
			return at.Because("%v is not between two of the %d vertices (indexes start at 0)", e, g.Vertices)
		}
		return at.Because("%v is a self-loop", e)
	}
	return parts.CheckNames("names", g.Names, g.Vertices)
}

// Size counts vertices and edges.
func (g *Graph) Size() problem.Size { return size(int64(g.Vertices), int64(len(g.Edges))) }

func size(vertices, edges int64) problem.Size {
	return problem.Size{{Name: "vertices", Count: vertices}, {Name: "edges", Count: edges}}
}

// Name returns the name of a vertex. The default names are v1, v2, ….
func (g *Graph) Name(v int) string { return parts.Name(g.Names, "v", v) }

// Neighbours returns the adjacency list of every vertex.
func (g *Graph) Neighbours() [][]int {
	neighbours := make([][]int, g.Vertices)
	for _, e := range g.Edges {
		neighbours[e[0]] = append(neighbours[e[0]], e[1])
		neighbours[e[1]] = append(neighbours[e[1]], e[0])
	}
	return neighbours
}

// Complement returns the graph with exactly the edges that g lacks, or an error
// that wraps [problem.ErrTooLarge].
func (g *Graph) Complement() (*Graph, error) {
	n := int64(g.Vertices)
	predicted := size(n, n*(n-1)/2-int64(len(g.Edges)))
	if err := cmp.Or(predicted.Fit(), memory.FitBuilding(predicted, g.Size())); err != nil {
		return nil, fmt.Errorf("the complement would be %w", err)
	}
	complement := &Graph{Vertices: g.Vertices, Names: g.Names}
	for u, neighbours := range g.Neighbours() {
		for _, v := range parts.Complement(neighbours, g.Vertices) {
			if u < v {
				complement.Edges = append(complement.Edges, Edge{u, v})
			}
		}
	}
	return complement, nil
}

// Components returns the number of connected components.
func (g *Graph) Components() int { return parts.CountComponents(g.Vertices, g.Edges) }
