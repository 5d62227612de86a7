package shapes

import (
	"context"
	"math/rand/v2"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
)

// ForFewCases returns the generator for a test that may get only a few dozen
// cases. After the tiniest instances come the critical ones, and then the other
// tiny ones in turn with large random ones.
func (f Form[I]) ForFewCases() verify.Generator[I] {
	g := f.Generator
	tiny := g.Tiny
	first := min(9, tiny.Count)
	var critical verify.Family[I]
	if f.critical != nil {
		critical = verify.Family[I]{Count: len(f.critical()), At: func(i int) I { return f.critical()[i] }}
	}
	g.Tiny = verify.Union("",
		verify.Family[I]{Count: first, At: tiny.At},
		critical,
		verify.Family[I]{Count: tiny.Count - first, At: func(i int) I { return tiny.At(first + i) }})
	g.Bound = max(2, f.fewBound)
	g.Lead = first + critical.Count
	g.Spread = 2
	g.Random = func(rng *rand.Rand, size int) I { return f.Generator.Random(rng, max(size, verify.MaxSize-size)) }
	return g
}

// criticalGraphs returns stars, and their complements, with k on both sides of
// the border. In one or the other, the loss or gain of any edge at a vertex of
// high degree moves the border.
func criticalGraphs[I OnGraph[S], S any](ask func(graph.Graph, int) I) (list []I) {
	yes := func(in I) bool {
		best, _ := problem.BruteForce(context.Background(), in) // It is valid and small.
		return best.Cost == 0
	}
	for _, shape := range []struct {
		vertices int
		star     bool
	}{{7, false}, {6, true}, {10, false}, {11, true}} {
		g := graph.Graph{Vertices: shape.vertices}
		for u := range g.Vertices {
			for v := u + 1; v < g.Vertices; v++ {
				if shape.star == (u == 0) {
					g.Edges = append(g.Edges, graph.Edge{u, v})
				}
			}
		}
		for k := range g.Vertices {
			if yes(ask(g, k)) != yes(ask(g, k+1)) {
				list = append(list, ask(g, k), ask(g, k+1))
			}
		}
	}
	return list
}

// criticalFormulas returns chains of implications over a dozen variables. Any
// two variables are opposite in the one solution of some chain, and the
// unsatisfiable chains need every clause.
func criticalFormulas() (list []*sat.Formula) {
	const n = 12
	for bit := range 6 {
		literal := func(v int) sat.Lit { return sat.Lit(v * (1 - 2*(v>>(bit%4)&1))) }
		f := &sat.Formula{Variables: n, Clauses: []sat.Clause{{literal(1)}}}
		for v := 1; v < n; v++ {
			f.Clauses = append(f.Clauses, sat.Clause{-literal(v), literal(v + 1)})
		}
		if bit >= 4 {
			f.Clauses = append(f.Clauses, sat.Clause{-literal(n)})
		}
		list = append(list, f)
	}
	return list
}
