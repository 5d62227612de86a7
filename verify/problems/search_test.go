package problems_test

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
)

func search[I any](t *testing.T, g verify.Generator[I], cases int, check verify.Check[I]) verify.Result {
	t.Helper()
	claim := verify.ForAllSources(verify.Info{ID: "search"}, g, check).WithBudget(cases)
	return testenv.Must(verify.Run(t.Context(), verify.Options{Jobs: 1, StopAtFirst: true}, claim)).Claims[0]
}

// searchIsWideAndRightlyJudged wants valid sources of every origin, large ones with
// both answers, and a problem's own judge to agree with the SAT solver on all.
func searchIsWideAndRightlyJudged(t *testing.T, p problems.Entry) {
	largeAnswers := map[problem.Answer]int{}
	r := search(t, p.Problem().Generator, 130, func(ctx context.Context, c *verify.Case, in problems.Instance) error {
		mustBeValid(t, p, in)
		own, err := in.(problem.Decider[problems.Solution]).Decide(ctx)
		answer := own.Answer(in.Threshold())
		if err != nil && !errors.Is(err, errors.ErrUnsupported) {
			return err
		}
		if err == nil && own.Found() && testenv.Must(in.Cost(own.Solution)) != own.Cost {
			return verify.Failf("cost", "the judge misstates the cost of its solution")
		}
		if err != nil || in.Size()[0].Count <= 24 {
			solver := problems.Solver{Method: problems.Exact, SAT: sat.Gini{}}
			if err == nil {
				solver.Method = problems.BySAT
			}
			other := testenv.Must(p.Solve(ctx, solver, p.Form.Put(in))).Answer
			if err == nil && other != answer {
				return verify.Failf("judges", "its own judge says %s, and the SAT solver %s", answer, other)
			}
			answer = other
		}
		if c.Inflated() {
			largeAnswers[answer]++
		}
		return nil
	})
	if r.Counterexample != nil {
		t.Fatal(r.Counterexample)
	}
	largest := slices.Max(slices.Collect(maps.Values(r.Largest)))
	if largeAnswers[problem.Yes] < 3 || largeAnswers[problem.No] < 3 || largest < 100 {
		t.Errorf("the large sources have the answers %v, and reach %v", largeAnswers, r.Largest)
	}
}

// sourcesMeetEachAssumption wants each named assumption, and a bound on the first
// measure, to leave a source for every case.
func sourcesMeetEachAssumption(t *testing.T, p problems.Entry) {
	first := p.Form.Measures[0]
	for _, assumed := range append([]string{first + "<=8"}, p.Form.Conditions...) {
		g := testenv.Must(p.Form.Sources(assumed))
		r := search(t, g, 30, func(_ context.Context, _ *verify.Case, in problems.Instance) error {
			mustBeValid(t, p, in)
			return nil
		})
		if r.Skipped > 0 || r.Assumed != assumed || strings.Contains(assumed, "<=") && r.Largest[first] > 8 {
			t.Errorf("%s: %d skipped, and the largest are %v", assumed, r.Skipped, r.Largest)
		}
	}
}

func TestAssumptionsHoldOfLargeSourcesAndWhileShrinking(t *testing.T) {
	cubic := problems.Assuming(problems.VertexCover(), "connected, degree=3", "k>=1")
	r := search(t, cubic.Generator, 200, func(_ context.Context, _ *verify.Case, in *graph.VertexCover) error {
		notCubic := func(neighbours []int) bool { return len(neighbours) != 3 }
		if in.Components() != 1 || in.K < 1 || slices.ContainsFunc(in.Neighbours(), notCubic) {
			t.Fatalf("this is outside the assumptions: %v", in)
		}
		if in.Vertices > 30 {
			return verify.Failf("large", "a large source has come")
		}
		return nil
	})
	if r.Counterexample == nil {
		t.Errorf("no source had over 30 vertices: %v", r.Largest)
	}

	exact := problems.Assuming(problems.ThreeSAT(), "width=3", "distinct-literals")
	r = search(t, exact.Generator, 100, func(_ context.Context, _ *verify.Case, f *sat.Formula) error {
		for _, c := range f.Clauses {
			if len(c) != 3 || c[0].Var() == c[1].Var() || c[0].Var() == c[2].Var() || c[1].Var() == c[2].Var() {
				return verify.Failf("outside", "the clause %v is outside the assumptions", c)
			}
		}
		return nil
	})
	if r.Counterexample != nil || r.Skipped > 0 || r.Largest["variables"] < 100 {
		t.Errorf("%v; %d skipped, and the largest are %v", r.Counterexample, r.Skipped, r.Largest)
	}
}

func TestABadAssumptionSaysWhy(t *testing.T) {
	clique := testenv.Must(problems.Find("clique"))
	for assumed, want := range map[string]string{
		"connectd":  `did you mean "connected"`,
		"width=3":   "vertices, edges, degree, k",
		"k>=5,k<5":  "no source can meet",
		"degree<=x": "cannot be assumed",
	} {
		_, err := clique.Assuming(assumed)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", assumed, err)
		}
	}
}

func TestAGeneratorOfOnesOwnIsNotWidened(t *testing.T) {
	g := problems.SAT().Generator
	g.Random = problems.Formulas(4, 6, 2).Random
	r := search(t, g, 100, func(_ context.Context, _ *verify.Case, f *sat.Formula) error {
		if f.Width() > 2 {
			return verify.Failf("wide", "a source is not the generator's own")
		}
		return nil
	})
	if r.Counterexample != nil || r.Cases != 100 {
		t.Error(r.Counterexample)
	}
}

// shrunk returns what becomes of a fault that shows wherever the test says so.
func shrunk[I any](t *testing.T, g verify.Generator[I], seed uint64, faulty func(I) bool) string {
	t.Helper()
	claim := verify.ForAllSources(verify.Info{ID: "shrink"}, g, func(_ context.Context, _ *verify.Case, in I) error {
		if faulty(in) {
			return verify.Failf("fault", "it shows")
		}
		return nil
	})
	options := verify.Options{Settings: verify.Settings{Seed: seed}, StopAtFirst: true}
	x := testenv.Must(verify.Run(t.Context(), options, claim)).Claims[0].Counterexample
	if x == nil {
		return "not found"
	}
	return x.Size
}

func TestShrinkingReachesTheLeastCounterexample(t *testing.T) {
	// No one step leads from a longer odd cycle to the 5-cycle without a triangle.
	oddWithoutTriangle := func(in *graph.IndependentSet) bool {
		colours, _, _ := graph.NewColoring(in.Graph, 0).Border(t.Context())
		clique, _, _ := graph.NewClique(in.Graph, 0).Border(t.Context())
		return clique == 2 && colours > 2
	}
	highEdge := func(in *graph.IndependentSet) bool {
		return slices.ContainsFunc(in.Edges, func(e graph.Edge) bool { return max(e[0], e[1]) >= 64 })
	}
	longClause := func(f *sat.Formula) bool { return f.Width() > 40 }
	graphs := problems.IndependentSet().Generator
	for seed := range uint64(3) {
		for want, got := range map[string]string{
			"5 vertices, 5 edges":   shrunk(t, graphs, seed, oddWithoutTriangle),
			"65 vertices, 1 edge":   shrunk(t, graphs, seed, highEdge),
			"1 clause, 41 literals": shrunk(t, problems.SAT().Generator, seed, longClause),
		} {
			if !strings.HasSuffix(got, want) {
				t.Errorf("seed %d: got %s, want %s", seed, got, want)
			}
		}
	}
}
