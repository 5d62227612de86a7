package verify_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
)

type (
	source  = *graph.IndependentSet
	target  = *graph.VertexCover
	toCover = verify.Reduction[source, graph.VertexSet, target, graph.VertexSet]
)

func complete() toCover {
	r := verify.Map(problems.IndependentSet(), problems.VertexCover(), func(in source) target {
		in.K = in.Vertices - in.K // It may change its copy.
		return &graph.VertexCover{Question: in.Question}
	})
	r.Forward = func(in source, _ target, set graph.VertexSet) graph.VertexSet {
		return parts.Complement(set, in.Vertices)
	}
	r.Backward = r.Forward
	r.Affine = func(source, target) (_, _ problem.Cost) { return 0, 1 }
	r.Gap = func(source, target) (_, _ problem.Cost) { return 0, 1 }
	return r
}

func TestEachStatementOfAReductionIsTested(t *testing.T) {
	first := func(in source, out target, set graph.VertexSet) graph.VertexSet {
		return parts.Resize(nil, in.Vertices, in.K+out.K-len(set))
	}
	for want, change := range map[string]func(*toCover){
		"":         func(*toCover) {},
		"forward":  func(r *toCover) { r.Forward = first },
		"backward": func(r *toCover) { r.Backward = first },
		"affine":   func(r *toCover) { r.Affine = func(source, target) (_, _ problem.Cost) { return 0, 2 } },
		"gap":      func(r *toCover) { r.Gap = func(source, target) (_, _ problem.Cost) { return 0, 2 } },
		"optima": func(r *toCover) {
			r.Optima = func(_ source, _ target, a, b problem.Cost) error {
				if b > a/2 {
					return verify.Failf("optima", "%v is over half of %v", b, a)
				}
				return nil
			}
		},
		"parameter": func(r *toCover) { r.Parameter = func(k int) int { return 2 * k } },
		"malformed": func(r *toCover) { *r = verify.Map(r.From, r.To, func(source) target { return nil }) },
		"panic": func(r *toCover) {
			*r = verify.Map(r.From, r.To, func(in source) target { return graph.NewVertexCover(in.Graph, in.Edges[0][0]) })
		},
	} {
		r := complete()
		change(&r)
		got := testenv.Must(verify.Run(t.Context(), verify.Options{StopAtFirst: true}, r.Claim().WithBudget(200))).Claims[0]
		if want == "" && got.Verdict != verify.Holds || want != "" && (got.Verdict != verify.Refuted || got.Counterexample.Failure.Kind != want) {
			t.Errorf("want %q, got %s: %v", want, got.Verdict, got.Counterexample)
		}
	}
}

func TestASmallerCoverIsACover(t *testing.T) {
	r := verify.Map(problems.VertexCover(), problems.VertexCover(), func(in target) target { return graph.NewVertexCover(in.Graph, in.K) })
	for want, keep := range map[verify.Verdict]int{verify.Holds: 1, verify.Refuted: 2} {
		r.Forward = func(in, _ target, set graph.VertexSet) graph.VertexSet {
			return slices.DeleteFunc(set, func(v int) bool { return len(in.Neighbours()[v]) < keep })
		}
		if got := testenv.Must(verify.Run(t.Context(), verify.Options{StopAtFirst: true}, r.Claim().WithBudget(100))); got.Verdict != want {
			t.Errorf("want %s, got %+v", want, got.Claims[0])
		}
	}
}

// prize is a maximisation written, wrongly, with negative costs.
type prize struct {
	Items, Goal int
	hidden      int
}

func (p prize) Validate() error                    { return nil }
func (p prize) Threshold() problem.Cost            { return problem.Cost(-p.Goal) }
func (p prize) Size() problem.Size                 { return nil }
func (p prize) Parameter() int                     { return p.hidden }
func (p prize) Cost(s []int) (problem.Cost, error) { return problem.Cost(-s[0]), nil }
func (p prize) Solutions() problem.Space[[]int]    { return problem.Subsets[[]int](p.Items, 1) }

func TestAProblemThatBreaksTheRulesEndsTheRun(t *testing.T) {
	for hidden, want := range []string{"negative cost", "exported fields"} {
		p := verify.Problem[prize, []int]{Name: "prize", Generator: verify.Generator[prize]{
			Random: func(rng *rand.Rand, _ int) prize { return prize{5, (1 - hidden) * rng.IntN(3), hidden} },
		}}
		r := verify.Map(p, p, func(in prize) prize { return prize{in.Items, 9 * in.Goal, 0} })
		if report, err := verify.Run(t.Context(), verify.Options{}, r.Claim()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v and %+v", want, err, report)
		}
	}
}

// denier is a SAT solver that always says no.
type denier struct{}

func (denier) Name() string { return "denier" }

func (denier) Solve(context.Context, *sat.Formula) (sat.Assignment, bool, error) {
	return nil, false, nil
}

func TestAWrongSATSolverRefutesNothing(t *testing.T) {
	r := verify.Map(problems.SAT(), problems.SAT(), func(f *sat.Formula) *sat.Formula {
		f.Variables += 40
		return f
	})
	if report, err := verify.Run(t.Context(), verify.Options{Solver: denier{}}, r.Claim()); err == nil || !strings.Contains(err.Error(), "SAT solver denier") {
		t.Errorf("got %v and %+v", err, report)
	}
}

func TestTheSATSolverJoinsASlowExactSolver(t *testing.T) {
	slow := problems.SAT()
	slow.Exact = func(ctx context.Context, _ *sat.Formula, _ ...sat.Assignment) (problem.Result[sat.Assignment], error) {
		<-ctx.Done()
		return problem.Unsolved[sat.Assignment](), ctx.Err()
	}
	r := verify.Map(problems.SAT(), slow, func(f *sat.Formula) *sat.Formula { return &sat.Formula{Variables: 40, Clauses: f.Clauses} })
	if got := testenv.Must(verify.Run(t.Context(), verify.Options{Jobs: 20}, r.Claim().WithBudget(20))); got.Verdict != verify.Holds {
		t.Errorf("got %+v", got.Claims[0])
	}
}

func TestInspectRefutesAWrongGadgetOfAnySize(t *testing.T) {
	r := reductions.IndependentSetToMedian()
	build := r.Build
	r.Build = func(ctx context.Context, in source) (*reductions.Gadget[graph.VertexSet, *median.Instance, median.Closure], error) {
		g, err := build(ctx, in)
		*g.Target.Budget += 2
		return g, err
	}
	for _, n := range []int{5, 41} {
		var cycle graph.Graph
		for cycle.Vertices < n {
			cycle.Edges, cycle.Vertices = append(cycle.Edges, graph.Edge{cycle.Vertices, (cycle.Vertices + 1) % n}), cycle.Vertices+1
		}
		got := testenv.Must(verify.Of(problems.IndependentSet(), problems.Median(), r).Inspect(t.Context(), graph.NewIndependentSet(cycle, n/2+1), verify.Options{}))
		if got.Verdict != verify.Refuted || got.Answer != problem.No {
			t.Errorf("%d vertices: got %+v", n, got)
		}
	}
}
