package problems_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
)

// exercise wants every awkward case, and an exhaustive family with no repeats.
func exercise[I problem.Instance[S], S any](t *testing.T, p verify.Problem[I, S], size, count int, awkward map[string]func(I) bool) {
	t.Run(p.Name, func(t *testing.T) {
		t.Parallel()
		const cases = 400
		g, rng := p.Generator, rand.New(rand.NewPCG(1, 1))
		for i := range cases {
			in := g.Random(rng, i%101)
			for name, is := range awkward {
				if is(in) {
					delete(awkward, name)
				}
			}
		}
		if len(awkward) > 0 {
			t.Errorf("these never came: %v", awkward)
		}
		family, seen := g.UpTo(size), map[string]bool{}
		for i := range family.Count {
			seen[g.Format(family.At(i))] = family.At(i).Validate() == nil
		}
		if len(seen) != count || family.Count != count {
			t.Errorf("%s: %d listed and %d different, want %d", family.Description, family.Count, len(seen), count)
		}
	})
}

func TestGenerators(t *testing.T) {
	someClause := func(is func(sat.Clause) bool) func(*sat.Formula) bool {
		return func(f *sat.Formula) bool { return slices.ContainsFunc(f.Clauses, is) }
	}
	exercise(t, problems.SAT(), 2, 3+21+273, map[string]func(*sat.Formula) bool{
		"empty clause":     someClause(func(c sat.Clause) bool { return len(c) == 0 }),
		"repeated literal": someClause(func(c sat.Clause) bool { return len(c) > 1 && c[0] == c[1] }),
		"tautology":        someClause(func(c sat.Clause) bool { return len(c) > 1 && c[0] == -c[1] }),
		"long clause":      someClause(func(c sat.Clause) bool { return len(c) == 7 }),
		"unused variable": func(f *sat.Formula) bool {
			return !slices.ContainsFunc(slices.Concat(f.Clauses...), func(l sat.Lit) bool { return l.Var() == 1 })
		},
	})
	exercise(t, problems.ThreeSAT(), 2, 3+21+241, nil)
	const graphs = 1 + 2 + 2*3 + 8*4 + 64*5
	exercise(t, problems.IndependentSet(), 4, graphs, map[string]func(*graph.IndependentSet) bool{
		"k = 0":        func(in *graph.IndependentSet) bool { return in.K == 0 },
		"k = n":        func(in *graph.IndependentSet) bool { return in.K == in.Vertices },
		"disconnected": func(in *graph.IndependentSet) bool { return in.Components() == 2 && in.Neighbours()[0] != nil },
		"isolated":     func(in *graph.IndependentSet) bool { return in.Neighbours()[0] == nil && len(in.Edges) > 0 },
	})
	exercise(t, problems.Clique(), 4, graphs, nil)
	exercise(t, problems.VertexCover(), 4, graphs, nil)
	exercise(t, problems.DominatingSet(), 4, graphs, nil)
	exercise(t, problems.Nonblocker(), 4, graphs, nil)
	exercise(t, problems.LabelCover(), 2, 1+2+4+36, nil)
	exercise(t, problems.Coverage(), 2, 3+2*7+3*14, map[string]func(*coverage.Instance) bool{
		"k = 0":             func(in *coverage.Instance) bool { return in.K == 0 },
		"k = n":             func(in *coverage.Instance) bool { return in.K == len(in.Sets) },
		"empty set":         func(in *coverage.Instance) bool { return len(in.Sets[0]) == 0 },
		"repeated element":  func(in *coverage.Instance) bool { return len(in.Sets[0]) > len(in.Members(0)) },
		"uncovered element": func(in *coverage.Instance) bool { return !slices.Contains(slices.Concat(in.Sets...), 0) },
	})
	exercise(t, problems.Median(), 1, 1+3+2+12, nil)
	exercise(t, problems.CapacitatedMedian(), 1, 1+3+4+24, nil)
}

func TestGopterShrinksWithOurGenerator(t *testing.T) {
	noLongClause := prop.ForAll(func(f *sat.Formula) bool { return f.Width() < 4 }, problems.SAT().Generator.Gen())
	result := noLongClause.Check(gopter.DefaultTestParametersWithSeed(1))
	if result.Passed() {
		t.Fatal("no long clause came")
	}
	if got := problems.SAT().Generator.Format(result.Args[0].Arg.(*sat.Formula)); got != "p cnf 1 1\n1 1 1 1 0\n" && got != "p cnf 1 1\n1 1 -1 -1 0\n" && got != "p cnf 1 1\n1 1 1 -1 0\n" {
		t.Errorf("shrunk to %s", got)
	}
}
