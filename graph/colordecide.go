package graph

import (
	"context"
	"errors"

	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// Decide implements [problem.Decider], for a graph that falls apart into small
// pieces. Its components can share colours, and those of its complement cannot.
func (in *Coloring) Decide(ctx context.Context) (problem.Result[Colors], error) {
	result := problem.Unsolved[Colors]()
	colors, count, err := fewestColors(ctx, in.Graph)
	switch {
	case err != nil:
	case count <= in.K:
		result.Offer(colors, 0)
	default:
		result.Bound = 1
	}
	return result, err
}

// The most vertices of a graph whose complement is made, and of a piece that is searched.
const (
	maxComplemented = 500
	maxPiece        = 16
)

func fewestColors(ctx context.Context, g Graph) (colors Colors, count int, err error) {
	if len(g.Edges) == 0 {
		return make(Colors, g.Vertices), min(1, g.Vertices), nil
	}
	pieces, shared := parts.Components(g.Vertices, g.Edges), true
	if len(pieces) == 1 && g.Vertices <= maxComplemented {
		complement, _ := g.Complement() // It is far too small to be refused.
		pieces, shared = parts.Components(g.Vertices, complement.Edges), false
	}
	if len(pieces) == 1 {
		return searchColors(ctx, g)
	}
	colors = make(Colors, g.Vertices)
	for i, piece := range g.induced(pieces) {
		own, needed, err := fewestColors(ctx, piece)
		if err != nil {
			return nil, 0, err
		}
		first := count
		if shared {
			first = 0
		}
		for place, v := range pieces[i] {
			colors[v] = first + own[place]
		}
		count = max(count, first+needed)
	}
	return colors, count, nil
}

// induced returns the subgraph of each class of a partition.
func (g *Graph) induced(classes [][]int) []Graph {
	graphs := make([]Graph, len(classes))
	classOf, place := make([]int, g.Vertices), make([]int, g.Vertices)
	for class, vertices := range classes {
		graphs[class].Vertices = len(vertices)
		for i, v := range vertices {
			classOf[v], place[v] = class, i
		}
	}
	for _, e := range g.Edges {
		if classOf[e[0]] == classOf[e[1]] {
			own := &graphs[classOf[e[0]]]
			own.Edges = append(own.Edges, Edge{place[e[0]], place[e[1]]})
		}
	}
	return graphs
}

// searchColors tries ever more colours on a small graph, from the size of a clique.
func searchColors(ctx context.Context, g Graph) (Colors, int, error) {
	if g.Vertices > maxPiece {
		return nil, 0, errors.ErrUnsupported
	}
	clique, err := g.largestClique(ctx)
	for k := len(clique); err == nil; k++ {
		var result problem.Result[Colors]
		result, err = sat.Decide(ctx, sat.Gini{}, NewColoring(g, k), 0)
		if result.Found() {
			return result.Solution, k, nil
		}
	}
	return nil, 0, err
}
