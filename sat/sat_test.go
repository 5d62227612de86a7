package sat_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify/problems"
)

// satisfiable builds constraints over some variables, fixes those, and solves.
func satisfiable(t *testing.T, values sat.Assignment, build func(*sat.Builder, []sat.Lit)) bool {
	t.Helper()
	var b sat.Builder
	vars := b.Vars(len(values))
	build(&b, vars)
	for i, v := range vars {
		b.Add(map[bool]sat.Lit{true: v, false: -v}[values[i]])
	}
	_, ok, err := sat.Solve(t.Context(), sat.Gini{}, testenv.Must(sat.Finish(&b, func(sat.Assignment) int { return 0 })).Formula)
	if err != nil {
		t.Fatal(err)
	}
	return ok
}

func TestSumsAreExactAtTheirBound(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range 300 {
		n, largest := 1+rng.IntN(8), int64(6)
		if i%50 == 0 {
			n, largest = 45, 1<<40 // too many for a diagram, so adders
		}
		values, terms, sum := make(sat.Assignment, n), make([]sat.Term, n), int64(0)
		for v := range values {
			values[v] = rng.IntN(2) == 0
			terms[v] = sat.Term{Weight: rng.Int64N(2*largest) - largest, Lit: sat.Lit((v + 1) * (1 - 2*rng.IntN(2)))}
			if values.Holds(terms[v].Lit) {
				sum += terms[v].Weight
			}
		}
		for _, bound := range []int64{sum - 1, sum} {
			if got := satisfiable(t, values, func(b *sat.Builder, _ []sat.Lit) { b.SumAtMost(bound, terms) }); got != (bound == sum) {
				t.Fatalf("%v ≤ %d under %v: got %v", terms, bound, values, got)
			}
		}
	}
}

func pigeons(holes int) *sat.Formula {
	var b sat.Builder
	in := make([][]sat.Lit, holes)
	for range holes + 1 {
		places := b.Vars(holes)
		b.Add(places...)
		for h, l := range places {
			for _, other := range in[h] {
				b.Add(-l, -other)
			}
			in[h] = append(in[h], l)
		}
	}
	return testenv.Must(sat.Finish(&b, func(sat.Assignment) int { return 0 })).Formula
}

func TestADeadlineGivesNoAnswer(t *testing.T) {
	solvers := []sat.Solver{sat.Gini{}, sat.Command{"cadical"}}
	for _, solver := range solvers {
		t.Run(solver.Name(), func(t *testing.T) {
			if command, ok := solver.(sat.Command); ok {
				testenv.Need(t, command[0])
			}
			ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
			defer cancel()
			if r, err := sat.Decide(ctx, solver, pigeons(20), 0); !errors.Is(err, context.DeadlineExceeded) || r.Answer(0) != problem.Unknown {
				t.Errorf("got %s and %v", r.Answer(0), err)
			}
		})
	}
}

func TestCaDiCaLAgreesWithBruteForce(t *testing.T) {
	testenv.Need(t, "cadical")
	for size := range 60 {
		f := problems.SAT().Generator.Random(rand.New(rand.NewPCG(uint64(size), 1)), size)
		want, got := testenv.Must(problem.BruteForce(t.Context(), f)), testenv.Must(sat.Minimize(t.Context(), sat.Command{"cadical"}, f))
		if got.Cost != want.Cost || !got.Optimal() {
			t.Fatalf("%v: got %+v, want %v", f, got, want.Cost)
		}
	}
}

func TestAFaultySolverGivesAnErrorAndNoAnswer(t *testing.T) {
	testenv.Need(t, "sh")
	f := &sat.Formula{Variables: 2, Clauses: []sat.Clause{{1}, {2}}}
	for script, want := range map[string]string{
		"echo s SATISFIABLE; echo v 1 -2 0":           "violates",
		"echo out of memory >&2; exit 1":              "out of memory",
		"echo s SATISFIABLE":                          "no model",
		"kill -SEGV $$":                               "no answer",
		"echo '  --timeout=N  the limit' >&2; exit 1": "no answer",
		"echo s UNKNOWN":                              "gave up",
		"echo s UNSATISFIABLE; exit 10":               "exit code 10",
		"echo s UNSATISFIABLE; echo s SATISFIABLE":    "both",
	} {
		if _, _, err := sat.Solve(t.Context(), sat.Command{"sh", "-c", script}, f); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", script, err, want)
		}
	}
}
