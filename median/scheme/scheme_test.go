package scheme_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/scheme"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify/problems"
)

// onALine has facilities, and clients given as place and count.
func onALine(l int, facilities []float64, clients ...[2]float64) *median.Instance {
	metric := &median.Euclidean{Rounding: median.RoundFloor}
	in := &median.Instance{Close: l, Metric: metric}
	for f, x := range facilities {
		in.Facilities, metric.Coordinates = append(in.Facilities, median.Facility{Name: fmt.Sprint(f), At: f}), append(metric.Coordinates, []float64{x})
	}
	for _, c := range clients {
		in.Clients = append(in.Clients, median.Client{At: len(metric.Coordinates), Count: int64(c[1])})
		metric.Coordinates = append(metric.Coordinates, []float64{c[0]})
	}
	return in
}

func TestTheLoopAddsAFacilityJustOverItsThreshold(t *testing.T) {
	// With f = 1 closed, its client pays 11 at facility 2. The threshold is D/12.
	s := testenv.Must(scheme.New(t.Context(), onALine(2, []float64{-19, 0, 20}, [2]float64{9, 1}), big.NewRat(1, 1)))
	for d, want := range map[int64][]int{131: {1, 2}, 132: {1}} {
		if r := s.RequiredSet([]int{1, 2}, 1, big.NewRat(d, 1)); !slices.Equal(r.Set, want) || r.Added != len(want)-1 {
			t.Errorf("D = %d: got %+v, want %v", d, r, want)
		}
	}
}

func TestTheGreedyStepCanMissTheOptimum(t *testing.T) {
	// Facilities 1 and 2 each count on the other. Closing 4 with either is best.
	in := onALine(2, []float64{-19, 0, 20, 39, 1000, 1005}, [2]float64{9, 1}, [2]float64{11, 1}, [2]float64{1000, 1},
		[2]float64{-19, 99}, [2]float64{39, 99}, [2]float64{1006, 300})
	best, s := testenv.Must(problem.BruteForce(t.Context(), in)), testenv.Must(scheme.New(t.Context(), in, big.NewRat(1, 1)))
	a := []int{1, 2, 4}
	if support := s.Support(best.Solution); slices.ContainsFunc(support, func(g int) bool { return slices.Contains(a, g) }) {
		t.Fatalf("the support %v is not in B", support)
	}
	choice, ok := s.Greedy(a, big.NewRat(int64(best.Cost), 1))
	if cost := s.Cost(choice.Closed); !ok || cost <= best.Cost || cost > 2*best.Cost || choice.Estimate > best.Cost {
		t.Errorf("the step gives %+v at %v, and the optimum is %v", choice, cost, best.Cost)
	}
}

func TestBothFormsMeetTheGuaranteeOnEveryMetric(t *testing.T) {
	for seed := range 400 {
		in := problems.Medians(problems.MedianShape{Facilities: 7, Clients: 7, Rough: true}).Random(rand.New(rand.NewPCG(uint64(seed), 1)), 100)
		options := scheme.Options{Epsilon: big.NewRat(1, 4), Random: seed%2 == 1, Failure: 1e-9, NoEarlyStop: true}
		best, out := testenv.Must(problem.BruteForce(t.Context(), in)), testenv.Must(scheme.Solve(t.Context(), in, options))
		if !out.Complete || out.Bound > best.Cost || out.Caveat == "" && out.Cost-best.Cost > best.Cost/4 {
			t.Fatalf("seed %d: got %+v, and the optimum is %v", seed, out, best.Cost)
		}
	}
}

func TestTheSharperValuesSaveTrials(t *testing.T) {
	for printed, want := range map[bool]float64{false: 4800, true: 143_000} {
		p := scheme.Parameters{Close: 2, Epsilon: big.NewRat(1, 2), Printed: printed}
		if got := math.Exp(-p.Coin(p.SupportBound()).LogSuccess(2, p.SupportBound())); math.Abs(got/want-1) > 0.01 {
			t.Errorf("printed %v: %.0f trials in expectation, want about %.0f", printed, got, want)
		}
	}
}

func TestARunCutShortClaimsNothing(t *testing.T) {
	in := onALine(2, []float64{0, 1, 50, 100}, [2]float64{0, 1}, [2]float64{1, 1}, [2]float64{50, 1}, [2]float64{100, 1})
	ctx, cancel := context.WithCancel(t.Context())
	out, err := scheme.Solve(ctx, in, scheme.Options{Epsilon: big.NewRat(1, 2), Announce: func(scheme.Plan) { cancel() }})
	if !errors.Is(err, context.Canceled) || out.Complete || out.Proven || !out.Found() {
		t.Errorf("got %+v and %v", out, err)
	}
	in.Facilities[0].Capacity = new(int64(9))
	if _, err := scheme.Solve(t.Context(), in, scheme.Options{Epsilon: big.NewRat(1, 2)}); !errors.Is(err, scheme.ErrCapacitated) {
		t.Errorf("with a capacity: %v", err)
	}
}

func TestTrialsRefuseAnImpossibleProbability(t *testing.T) {
	for _, failure := range []float64{0, 1, 2, math.NaN()} {
		if trials, err := (scheme.Coin{P: 0.5}).Trials(1, 1, failure); err == nil {
			t.Errorf("%v gives %v trials", failure, trials)
		}
	}
}

func ExampleSolve() {
	in := &median.Instance{
		Close:      2,
		Facilities: []median.Facility{{Name: "a"}, {Name: "b"}, {Name: "c"}},
		Clients:    []median.Client{{Count: 2}, {Count: 1}},
		Metric:     &median.Table{Rows: [][]int64{{1, 2, 5}, {4, 3, 1}}},
	}
	out, _ := scheme.Solve(context.Background(), in, scheme.Options{Epsilon: big.NewRat(1, 10), NoEarlyStop: true})
	fmt.Println(in.Names(out.Solution), out.Cost, out.Complete)
	// Output: [b c] 6 true
}

func ExampleFamily() {
	family := scheme.Family{N: 1_000_000, L: 1, R: 1}
	fmt.Println(family.Hashes(), family.Size())
	// Output: 68 340
}
