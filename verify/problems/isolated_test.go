package problems_test

import (
	"math/rand/v2"
	"testing"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify/problems"
)

// A small graph is spread among many isolated vertices. Each of those adds one to the optimum of
// two problems, and nothing to that of the others.
func TestIsolatedVerticesAreCountedRightly(t *testing.T) {
	const small, spread = 6, 12_000
	rng := rand.New(rand.NewPCG(1, 1))
	gains := map[string]int{"independent-set": 1, "dominating-set": 1, "vertex-cover": 0, "nonblocker": 0, "clique": 0}
	for _, density := range []float64{0, 0.3, 0.7} {
		g, wide := &graph.Graph{Vertices: small}, &graph.Graph{Vertices: small * spread}
		for v := range small {
			for u := range v {
				if rng.Float64() < density {
					g.Edges = append(g.Edges, graph.Edge{u, v})
					wide.Edges = append(wide.Edges, graph.Edge{u*spread + 5, v*spread + 5})
				}
			}
		}
		for name, gain := range gains {
			p := testenv.Must(problems.Find(name))
			solve := func(method problems.Method, doc *files.Document) problems.Solved {
				return testenv.Must(p.Solve(t.Context(), problems.Solver{Method: method, SAT: sat.Gini{}}, doc))
			}
			best := int(solve(problems.Brute, &files.Document{Graph: g}).Value) + gain*(wide.Vertices-small)
			got := solve(problems.Exact, &files.Document{Graph: wide})
			if int(got.Value) != best || got.Bound != got.Value {
				t.Errorf("%s of %v: the optimum is %d, not from %v to %v", name, g.Edges, best, got.Value, got.Bound)
			}
			minimises := name == "vertex-cover" || name == "dominating-set"
			for k := max(0, best-1); k <= best+1; k++ {
				doc := &files.Document{Graph: wide, Parameter: &k}
				got := solve(problems.BySAT, doc)
				if yes := k == best || minimises == (k > best); yes != (got.Answer == problem.Yes) {
					t.Errorf("%s of %v: the optimum is %d, and k = %d gives %s", name, g.Edges, best, k, got.Answer)
				}
				if got.Answer != problem.Yes {
					continue
				}
				in := testenv.Must(p.Take(doc))
				if cost, err := in.Cost(testenv.Must(p.Notation.FromWords(in, got.Words))); cost != 0 || err != nil {
					t.Errorf("%s of %v: the solution for k = %d costs %v, %v", name, g.Edges, k, cost, err)
				}
			}
		}
	}
}
