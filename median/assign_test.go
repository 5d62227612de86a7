package median_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/model"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify/problems"
)

func random(seed int, shape problems.MedianShape) (*median.Instance, *rand.Rand) {
	rng := rand.New(rand.NewPCG(uint64(seed), 7))
	return problems.Medians(shape).Random(rng, 30+seed%71), rng
}

func TestFlowAgreesWithLEMON(t *testing.T) {
	testenv.Need(t, "dimacs-solver")
	path, infeasible, binding := filepath.Join(t.TempDir(), "flow.min"), 0, 0
	for seed := range 1000 {
		in, rng := random(seed, problems.MedianShape{Facilities: 30, Clients: 60, Capacities: true, Rough: true})
		closed := in.Solutions().Random(rng)
		var text strings.Builder
		if err := errors.Join(model.Write(t.Context(), &text, in, model.MinCostFlow, closed), os.WriteFile(path, []byte(text.String()), 0o600)); err != nil {
			t.Fatal(err)
		}
		a, out := testenv.Must(in.Assign(t.Context(), closed)), testenv.Run(t, "dimacs-solver", "-long", path)
		if cost := testenv.Must(in.Cost(closed)); cost != a.Cost {
			t.Fatalf("seed %d: the flow costs %v, and the assignment %v", seed, cost, a.Cost)
		}
		want := fmt.Sprintf(`Min flow cost: %d\n`, a.Cost)
		if a.Cut != nil {
			want, infeasible = "Feasible flow: not found", infeasible+1
		} else if strings.Trim(fmt.Sprint(a.Prices), "[0 ]") != "" {
			binding++
		}
		if !regexp.MustCompile(want).MatchString(out) {
			t.Fatalf("seed %d: we say %v, and LEMON\n%s", seed, a.Cost, out)
		}
	}
	if infeasible < 100 || binding < 300 {
		t.Errorf("only %d were infeasible, and %d had a price", infeasible, binding)
	}
}

// Each cost is certified, so this finds any state that one closure leaves for
// the next, and any fault in the rounds that only larger instances reach.
func TestOneAssignerServesASweep(t *testing.T) {
	for seed := range 60 {
		in, rng := random(seed, problems.MedianShape{Facilities: 150, Clients: 200, Capacities: seed%5 > 0, Rough: true})
		assigner, closed := testenv.Must(median.NewAssigner(in)), in.Solutions().Random(rng)
		for range 5 {
			closed = in.Solutions().Neighbour(closed, rng)
			if got, want := testenv.Must(assigner.Cost(t.Context(), closed)), testenv.Must(in.Assign(t.Context(), closed)).Cost; got != want {
				t.Fatalf("seed %d: %v in the sweep, and %v alone", seed, got, want)
			}
		}
	}
}

// line is two facilities at the ends of a path, with three clients between.
func line() *median.Instance {
	return &median.Instance{
		Facilities: []median.Facility{{Name: "near", At: 0, Capacity: new(int64(2))}, {Name: "far", At: 2}},
		Clients:    []median.Client{{At: 1, Count: 3}},
		Metric:     &median.Graph{Points: 3, Edges: []median.Edge{{U: 0, V: 1, Length: 1}, {U: 1, V: 2, Length: 4}}},
	}
}

func TestCheckRejectsTampering(t *testing.T) {
	for name, tamper := range map[string]func(*median.Assignment){
		"a lower cost":        func(a *median.Assignment) { a.Cost-- },
		"a client left out":   func(a *median.Assignment) { a.Shares[0].Count, a.Cost = 1, 5 },
		"over capacity":       func(a *median.Assignment) { a.Shares[0].Count, a.Shares, a.Cost = 3, a.Shares[:1], 3 },
		"feasible but dear":   func(a *median.Assignment) { a.Shares[0].Count, a.Shares[1].Count, a.Cost = 1, 2, 9 },
		"a shorter distance":  func(a *median.Assignment) { a.Shares[1].Distance, a.Cost = 3, 5 },
		"the wrong route":     func(a *median.Assignment) { a.Shares[1].Route = a.Shares[0].Route },
		"a route in a circle": func(a *median.Assignment) { a.Hops[0].Next = 0 },
		"a higher potential":  func(a *median.Assignment) { a.Potentials[1]++ },
		"a lower potential":   func(a *median.Assignment) { a.Potentials[0]-- },
		"no price":            func(a *median.Assignment) { a.Prices[0] = 0 },
		"a price with room":   func(a *median.Assignment) { a.Prices[1] = 1 },
		"no potentials":       func(a *median.Assignment) { a.Potentials = nil },
		"a false cut":         func(a *median.Assignment) { a.Cost, a.Cut = problem.Infeasible, &median.Cut{Demand: 3, Capacity: 2} },
	} {
		a := testenv.Must(line().Assign(t.Context(), nil))
		if err := line().Check(nil, a); err != nil || a.Cost != 6 {
			t.Fatalf("the true assignment costs %v: %v", a.Cost, err)
		}
		if tamper(a); line().Check(nil, a) == nil {
			t.Errorf("accepted %s", name)
		}
	}
}

// The checker skips far facilities in a large Euclidean instance, and must not
// skip a near one.
func TestCheckSeesANearerFacilityAmongMany(t *testing.T) {
	rng, metric := rand.New(rand.NewPCG(1, 1)), &median.Euclidean{Rounding: median.RoundFloor}
	in := &median.Instance{Metric: metric}
	for at := range 300 {
		metric.Coordinates = append(metric.Coordinates, []float64{1000 * rng.Float64(), 30 * rng.Float64()})
		if at < 150 {
			in.Facilities = append(in.Facilities, median.Facility{Name: fmt.Sprint(at), At: at})
		} else {
			in.Clients = append(in.Clients, median.Client{At: at, Count: 1})
		}
	}
	best := testenv.Must(in.Assign(t.Context(), nil)).Cost
	for f := range in.Facilities {
		a := testenv.Must(in.Assign(t.Context(), median.Closure{f}))
		if accepted := in.Check(nil, a) == nil; accepted != (a.Cost == best) {
			t.Errorf("an assignment that avoids facility %d costs %v of %v, and accepted is %v", f, a.Cost, best, accepted)
		}
	}
}

func TestNearestIsTheStartOfTheSortedRow(t *testing.T) {
	for seed := range 300 {
		in, rng := random(seed, problems.MedianShape{Facilities: 60, Clients: 60, Rough: true})
		count, distances := 1+rng.IntN(45), in.Distances()
		for c, got := range testenv.Must(in.Nearest(t.Context(), count)) {
			if want := median.ByDistance(distances.FromClient(c), len(in.Facilities)); !reflect.DeepEqual(got, want[:min(count, len(want))]) {
				t.Fatalf("seed %d, client %d: got %v, want %d of %v", seed, c, got, count, want)
			}
		}
	}
}

func TestACostThatCouldOverflowIsRefused(t *testing.T) {
	in := line()
	if in.Clients[0].Count = 1 << 60; in.Validate() != nil {
		t.Errorf("refused an instance that fits: %v", in.Validate())
	}
	if in.Clients[0].Count = 1 << 61; !errors.Is(in.Validate(), median.ErrOverflow) {
		t.Errorf("got %v", in.Validate())
	}
}

func ExampleInstance_Cost() {
	in := &median.Instance{
		Close:      1,
		Facilities: []median.Facility{{Name: "north", Capacity: new(int64(3))}, {Name: "south"}},
		Clients:    []median.Client{{Count: 4}},
		Metric:     &median.Table{Rows: [][]int64{{1, 4}}},
	}
	for closed := range in.Solutions().All() {
		cost, _ := in.Cost(closed)
		fmt.Println(in.Names(closed), cost)
	}
	// Output:
	// [north] 16
	// [south] infeasible
}

func TestEuclideanRounding(t *testing.T) {
	for rounding, want := range map[median.Rounding][]int64{median.RoundFloor: {10, 20, 50}, median.RoundNearest: {10, 30, 50}, median.RoundCeil: {20, 30, 50}, median.RoundNone: {14, 28, 50}} {
		in := &median.Instance{
			Facilities: []median.Facility{{Name: "a", At: 1}, {Name: "b", At: 2}, {Name: "c", At: 3}}, Clients: []median.Client{{Count: 1}},
			Metric: &median.Euclidean{Coordinates: [][]float64{{0, 0}, {1, 1}, {2, 2}, {3, 4}}, Rounding: rounding}, Decimals: 1,
		}
		if got := in.Distances().FromClient(0); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, want %v", rounding, got, want)
		}
	}
}
