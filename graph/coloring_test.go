package graph_test

import (
	"math/rand/v2"
	"testing"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// Thirty pigeons would stall a solver that had to find the clique by itself.
func TestLargeCliquesAreColouredAtOnce(t *testing.T) {
	const size, copies = 30, 3
	names := rand.New(rand.NewPCG(1, 1)).Perm(size * copies)
	g := graph.Graph{Vertices: size * copies}
	for u := range g.Vertices {
		for v := u / size * size; v < u; v++ {
			g.Edges = append(g.Edges, graph.Edge{names[u], names[v]})
		}
	}
	for k, want := range map[int]problem.Answer{size - 1: problem.No, size: problem.Yes, 1 << 40: problem.Yes} {
		got := testenv.Must(sat.Decide(t.Context(), sat.Gini{}, graph.NewColoring(g, k), 0)).Answer(0)
		if got != want {
			t.Errorf("%d colours: got %s", k, got)
		}
	}
}
