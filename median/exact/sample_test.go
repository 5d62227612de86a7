package exact

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// scattered has a facility and a client at each of n random points.
func scattered(rng *rand.Rand, n, open int) *median.Instance {
	metric := &median.Euclidean{Rounding: median.RoundFloor}
	in := &median.Instance{Close: n - open, Metric: metric}
	for at := range n {
		metric.Coordinates = append(metric.Coordinates, []float64{1000 * rng.Float64(), 1000 * rng.Float64()})
		in.Facilities, in.Clients = append(in.Facilities, median.Facility{Name: fmt.Sprint(at), At: at}), append(in.Clients, median.Client{At: at, Count: 1})
	}
	return in
}

func TestShortRowsLeaveTheOptimum(t *testing.T) {
	for seed := range uint64(600) {
		rng := rand.New(rand.NewPCG(seed, 5))
		in := scattered(rng, 5+rng.IntN(6), 1+rng.IntN(4))
		if seed%2 == 0 {
			// The near distances share a factor that the far ones lack.
			table := &median.Table{}
			for c := range in.Clients {
				row := in.Distances().FromClient(c)
				for f, d := range row {
					if row[f] = d / 100; d < 600 {
						row[f] = d / 300 * 3
					}
				}
				table.Rows = append(table.Rows, row)
			}
			in.Metric = table
		}
		s := testenv.Must(begin(t.Context(), in, nil))
		s.maxPairs = len(in.Clients) * (2 + rng.IntN(3))
		if want := testenv.Must(problem.BruteForce(t.Context(), in)).Cost; s.searchUncapacitated() != nil || s.best.Cost != want || !s.best.Optimal() {
			t.Fatalf("seed %d: got %+v, want %v", seed, s.best, want)
		}
	}
}

func TestSamplesComeNearTheOptimumWhenRowsAreShort(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 6))
	in := scattered(rng, 400, 4)
	s, want := testenv.Must(begin(t.Context(), in, nil)), testenv.Must(Solve(t.Context(), in)).Cost
	if s.maxPairs = 400 * 120; !s.shortSighted() || s.best.Cost < want*6/5 {
		t.Fatalf("the start is too good to test anything: %v of %v", s.best.Cost, want)
	}
	if err := s.searchSamples(rng); err != nil || s.best.Cost > want*105/100 {
		t.Errorf("got %v and %v, and the optimum is %v", s.best.Cost, err, want)
	}
}

func TestShortRowsWithUnreachablePairs(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 7))
		in, table := scattered(rng, 7+rng.IntN(4), 3+rng.IntN(2)), &median.Table{}
		for c := range in.Clients {
			row := in.Distances().FromClient(c)
			for f := range row {
				if row[f] > 450 {
					row[f] = median.Unreachable
				}
			}
			table.Rows = append(table.Rows, row)
		}
		in.Metric = table
		s := testenv.Must(begin(t.Context(), in, nil))
		s.maxPairs = len(in.Clients) * (2 + rng.IntN(3))
		if !s.decided() {
			testenv.Must(0, s.findFeasible(1000))
		}
		if !s.best.Optimal() {
			testenv.Must(0, s.searchUncapacitated())
		}
		if want := testenv.Must(problem.BruteForce(t.Context(), in)).Cost; s.best.Cost != want || !s.best.Optimal() {
			t.Fatalf("seed %d: got %+v, want %v", seed, s.best, want)
		}
	}
}
