package exact_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/exact"
	"github.com/reducheck/reducheck/median/model"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// patchy returns an arbitrary table in which some pairs are unreachable.
func patchy(rng *rand.Rand, facilities, clients int, capacities bool, longest int64) *median.Instance {
	table := &median.Table{}
	in := &median.Instance{Close: rng.IntN(facilities + 1), Metric: table}
	missing := 0.1 + 0.7*rng.Float64()
	for range clients {
		row := make([]int64, facilities)
		for f := range row {
			row[f] = rng.Int64N(longest + 1)
			if rng.Float64() < missing {
				row[f] = median.Unreachable
			}
		}
		table.Rows = append(table.Rows, row)
		in.Clients = append(in.Clients, median.Client{Count: rng.Int64N(3)})
	}
	share := in.Demand()/int64(max(1, facilities-in.Close)) + 1
	for f := range facilities {
		in.Facilities = append(in.Facilities, median.Facility{Name: fmt.Sprint(f)})
		if capacities && rng.IntN(8) > 0 {
			in.Facilities[f].Capacity = new(rng.Int64N(2*share + 1))
		}
	}
	return in
}

// cheapest tries every facility for every single client.
func cheapest(in *median.Instance, closed median.Closure) problem.Cost {
	var rows [][]int64
	for c, client := range in.Clients {
		for range client.Count {
			rows = append(rows, in.Metric.(*median.Table).Rows[c])
		}
	}
	room := make([]int64, len(in.Facilities))
	for f, facility := range in.Facilities {
		room[f] = int64(len(rows))
		if facility.Capacity != nil {
			room[f] = *facility.Capacity
		}
	}
	for _, f := range closed {
		room[f] = 0
	}
	best := problem.Infeasible
	var place func(rows [][]int64, cost problem.Cost)
	place = func(rows [][]int64, cost problem.Cost) {
		if len(rows) == 0 {
			best = min(best, cost)
			return
		}
		for f, distance := range rows[0] {
			if distance != median.Unreachable && room[f] > 0 && cost < best {
				room[f]--
				place(rows[1:], cost+problem.Cost(distance))
				room[f]++
			}
		}
	}
	place(rows, 0)
	return best
}

// plainOptimum tries every closure, and holds the assigner to the cost of each.
func plainOptimum(t *testing.T, in *median.Instance) problem.Cost {
	t.Helper()
	best := problem.Infeasible
	for mask := range 1 << len(in.Facilities) {
		closed := median.Closure{}
		for f := range in.Facilities {
			if mask>>f&1 == 1 {
				closed = append(closed, f)
			}
		}
		if len(closed) != in.Close {
			continue
		}
		want := cheapest(in, closed)
		if got, err := in.Cost(closed); err != nil || got != want {
			t.Fatalf("closing %v of %+v costs %v, and the assigner gives %v, %v", closed, in.Metric, want, got, err)
		}
		best = min(best, want)
	}
	return best
}

func TestAllJudgesAgreeOnUnreachablePairs(t *testing.T) {
	const cases = 3000
	infeasible := 0
	for seed := range cases {
		rng := rand.New(rand.NewPCG(uint64(seed), 5))
		in := patchy(rng, 1+rng.IntN(6), 1+rng.IntN(5), seed%2 == 1, []int64{0, 3, 20, 20, 1 << 55}[seed%5])
		want := plainOptimum(t, in)
		if want == problem.Infeasible {
			infeasible++
		}
		if got := testenv.Must(exact.Solve(t.Context(), in)); got.Cost != want || !got.Optimal() {
			t.Fatalf("seed %d: the exact solver gives %+v, and the optimum is %v", seed, got, want)
		}
		if got := testenv.Must(exact.LocalSearch(t.Context(), in, 2, 1)); got.Bound > want || got.Cost < want {
			t.Fatalf("seed %d: local search gives %+v, and the optimum is %v", seed, got, want)
		}
		if seed%5 == 4 && seed > 200 {
			continue // Long numbers are slow in SAT.
		}
		if got := testenv.Must(sat.Minimize(t.Context(), sat.Gini{}, in)); got.Cost != want || !got.Optimal() {
			t.Fatalf("seed %d: SAT gives %+v, and the optimum is %v", seed, got, want)
		}
	}
	if infeasible < cases/4 || infeasible > 3*cases/4 {
		t.Errorf("%d of %d cases are infeasible", infeasible, cases)
	}
}

// withinRadius returns random places in a unit square, where a client can use only
// the facilities within a radius, and always its nearest.
func withinRadius(rng *rand.Rand, facilities, clients int, radius, scale float64) *median.Instance {
	table := &median.Table{}
	in := &median.Instance{Metric: table}
	var places [][2]float64
	for f := range facilities {
		places = append(places, [2]float64{rng.Float64(), rng.Float64()})
		in.Facilities = append(in.Facilities, median.Facility{Name: fmt.Sprint(f)})
	}
	for range clients {
		x, y := rng.Float64(), rng.Float64()
		row := make([]int64, facilities)
		for f, place := range places {
			row[f] = int64(scale * math.Hypot(x-place[0], y-place[1]))
		}
		limit := max(int64(scale*radius), median.ByDistance(row, 1)[0].Distance)
		for f := range row {
			if row[f] > limit {
				row[f] = median.Unreachable
			}
		}
		table.Rows = append(table.Rows, row)
		in.Clients = append(in.Clients, median.Client{Count: 1 + rng.Int64N(100)})
	}
	return in
}

// limit gives each facility about the given multiple of an even share of the demand.
func limit(rng *rand.Rand, in *median.Instance, multiple float64) {
	share := float64(in.Demand()) / float64(len(in.Facilities)-in.Close)
	for f := range in.Facilities {
		in.Facilities[f].Capacity = new(int64(share * multiple * (0.75 + rng.Float64()/2)))
	}
}

// These are large enough for the searches to branch, and to be cut short.
func TestTablesCutOffAtARadius(t *testing.T) {
	for seed := range 150 {
		rng := rand.New(rand.NewPCG(uint64(seed), 6))
		in := withinRadius(rng, 12, 25, 0.3+rng.Float64()/5, []float64{10, 1000, 1e15}[seed%3])
		if seed%5 == 0 {
			in = patchy(rng, 12, 25, false, 50)
		}
		in.Close = 4 + rng.IntN(5)
		if seed%2 == 1 {
			limit(rng, in, 1+rng.Float64()/2)
		}
		want := testenv.Must(problem.BruteForce(t.Context(), in)).Cost
		if got := testenv.Must(exact.Solve(t.Context(), in)); got.Cost != want || !got.Optimal() {
			t.Fatalf("seed %d: got %+v, want %v", seed, got, want)
		}
		got, err := exact.Solve(fuse{t.Context(), new(rng.IntN(300))}, in)
		if got.Bound > want || got.Cost < want || err == nil && !got.Optimal() {
			t.Fatalf("seed %d: cut short, got %+v and %v, and the optimum is %v", seed, got, err, want)
		}
	}
}

// The linear program of each ring opens half a facility less than it needs, so only a
// search that takes the rings one by one can tell that too few stay open.
func TestSeparateRegions(t *testing.T) {
	in := rings(rand.New(rand.NewPCG(1, 7)), 40, 20)
	for _, row := range in.Metric.(*median.Table).Rows {
		for f := range row {
			if row[f] >= 8*20 {
				row[f] = median.Unreachable
			}
		}
	}
	in.Close = (len(in.Facilities) - 40) / 2
	if got := testenv.Must(exact.Solve(t.Context(), in)); !got.Found() || !got.Optimal() {
		t.Errorf("with just enough open, got %+v", got)
	}
	in.Close++
	if got := testenv.Must(exact.Solve(t.Context(), in)); got.Bound != problem.Infeasible {
		t.Errorf("with one too few open, got %+v", got)
	}
}

// Counts of many digits are scaled down in the search for a feasible closure. That must
// lose neither a tight fit nor a client far smaller than the others.
func TestHugeAndTinyCounts(t *testing.T) {
	for seed := range 300 {
		rng := rand.New(rand.NewPCG(uint64(seed), 8))
		in := patchy(rng, 8, 12, false, 9)
		in.Close = 2 + rng.IntN(4)
		loads := make([]int64, len(in.Facilities))
		for c, row := range in.Metric.(*median.Table).Rows {
			in.Clients[c].Count = 1 + rng.Int64N(1<<rng.IntN(50))
			f := in.Close + rng.IntN(len(row)-in.Close)
			row[f] = rng.Int64N(10)
			loads[f] += in.Clients[c].Count
		}
		for f := range in.Facilities {
			if f < in.Close {
				loads[f] = rng.Int64N(in.Demand())
			}
			in.Facilities[f].Capacity = &loads[f]
		}
		want := testenv.Must(problem.BruteForce(t.Context(), in))
		if got := testenv.Must(exact.Solve(t.Context(), in)); !want.Found() || got.Cost != want.Cost || !got.Optimal() {
			t.Fatalf("seed %d: got %+v, want %v", seed, got, want.Cost)
		}
	}
}

// BenchmarkWithinRadius solves for 500 clients and 100 facilities, of which a client can
// use about 9. The number that stay open runs from too few to plenty.
func BenchmarkWithinRadius(b *testing.B) {
	for _, room := range []float64{0, 1.3} {
		for _, open := range []int{15, 16, 17, 24} {
			in := withinRadius(rand.New(rand.NewPCG(1, 9)), 100, 500, 0.18, 1e5)
			in.Close = 100 - open
			if room > 0 {
				limit(rand.New(rand.NewPCG(1, 1)), in, room)
			}
			b.Run(fmt.Sprintf("room=%v/open=%d", room, open), func(b *testing.B) {
				for b.Loop() {
					testenv.Must(exact.Solve(b.Context(), in))
				}
			})
		}
	}
}

func TestTablesCutOffAtARadiusAgreeWithCBC(t *testing.T) {
	testenv.Need(t, "cbc")
	path, solution := filepath.Join(t.TempDir(), "model.mps"), filepath.Join(t.TempDir(), "model.sol")
	for seed := range testenv.PeerCases(6) {
		rng := rand.New(rand.NewPCG(uint64(seed), 10))
		in := withinRadius(rng, 30, 60, 0.2+rng.Float64()/10, 100)
		in.Close = 14 + rng.IntN(7)
		if seed%3 > 0 {
			limit(rng, in, 1.1+rng.Float64()/2)
		}
		var text strings.Builder
		testenv.Must(0, model.Write(t.Context(), &text, in, model.MPS, nil))
		testenv.Must(0, os.WriteFile(path, []byte(text.String()), 0o600))
		got, want := testenv.Must(exact.Solve(t.Context(), in)), "nfeasible"
		if got.Found() {
			want = fmt.Sprintf("Optimal - objective value %d.0000", got.Cost)
		}
		testenv.Run(t, "cbc", path, "preprocess", "off", "solve", "solution", solution)
		status, _, _ := strings.Cut(string(testenv.Must(os.ReadFile(solution))), "\n")
		if !strings.Contains(status, want) {
			t.Errorf("seed %d: we say %v, and CBC %q", seed, got.Cost, status)
		}
	}
}
