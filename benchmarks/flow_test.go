package benchmarks

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/internal/atomicfile"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/model"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
)

func check(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

// buildLEMON compiles the peer, and returns its path.
func buildLEMON(b *testing.B) string {
	b.Helper()
	path := filepath.Join(b.TempDir(), "lemon")
	if out, err := exec.CommandContext(b.Context(), "g++", "-O3", "-DNDEBUG", "-w", "-o", path, "testdata/lemon.cc").CombinedOutput(); err != nil {
		b.Skipf("needs g++ and liblemon-dev: %v\n%.300s", err, out)
	}
	return path
}

// byLEMON returns the cost of a closure, and the least time of three runs.
func byLEMON(b *testing.B, lemon string, in *median.Instance, closed median.Closure) (cost problem.Cost, took time.Duration) {
	b.Helper()
	path := filepath.Join(filepath.Dir(lemon), "closure.min")
	check(b, atomicfile.Write(path, func(w io.Writer) error { return model.Write(b.Context(), w, in, model.MinCostFlow, closed) }))
	out, err := exec.CommandContext(b.Context(), lemon, path, path, path).Output()
	check(b, err)
	var times []time.Duration
	for line := range strings.Lines(string(out)) {
		_, err := fmt.Sscan(line, &cost, &took)
		check(b, err)
		times = append(times, took)
	}
	return cost, slices.Min(times)
}

// compare costs the closures in turn with one assigner, three times over, and
// reports the ratio of the least times from the given closure on.
func compare(b *testing.B, lemon string, in *median.Instance, closures []median.Closure, from int) {
	b.Helper()
	var theirs time.Duration
	costs := make([]problem.Cost, len(closures))
	for i, closed := range closures {
		var took time.Duration
		if costs[i], took = byLEMON(b, lemon, in, closed); i >= from {
			theirs += took
		}
	}
	var times []time.Duration
	for b.Loop() {
		for range 3 {
			assigner, err := median.NewAssigner(in)
			check(b, err)
			var ours time.Duration
			for i, closed := range closures {
				start := time.Now()
				cost, err := assigner.Cost(b.Context(), closed)
				if i >= from {
					ours += time.Since(start)
				}
				if check(b, err); cost != costs[i] {
					b.Fatalf("closure %d costs %v, and LEMON says %v", i, cost, costs[i])
				}
			}
			times = append(times, ours)
		}
	}
	count := float64(len(closures) - from)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(slices.Min(times).Seconds()*1000/count, "ms")
	b.ReportMetric(theirs.Seconds()*1000/count, "LEMON-ms")
	b.ReportMetric(float64(theirs)/float64(slices.Min(times)), "times-faster")
}

// gadget is Theorem 6 on 200 random sets, k of which could just cover.
func gadget(b *testing.B, elements, k int) (*median.Instance, problem.Space[coverage.Choice]) {
	b.Helper()
	rng, in := rand.New(rand.NewPCG(1, 1)), &coverage.Instance{K: k, Universe: elements}
	for range 200 {
		in.Sets = append(in.Sets, rng.Perm(elements)[:elements/k])
	}
	g, err := reductions.CoverageToCapacitatedMedian().Apply(b.Context(), in)
	check(b, err)
	return g.Target, in.Solutions()
}

func BenchmarkFlowOnGadgets(b *testing.B) {
	lemon := buildLEMON(b)
	for _, k := range []int{10, 50} {
		for _, elements := range []int{1000, 10_000, 40_000} {
			in, space := gadget(b, elements, k)
			rng := rand.New(rand.NewPCG(2, 2))
			sweep := []median.Closure{median.Closure(space.Random(rng))}
			for i := range 6 {
				sweep = append(sweep, median.Closure(space.Neighbour(coverage.Choice(sweep[i]), rng)))
			}
			name := fmt.Sprintf("k=%d/elements=%d", k, elements)
			b.Run(name+"/first", func(b *testing.B) { compare(b, lemon, in, sweep[:1], 0) })
			b.Run(name+"/sweep", func(b *testing.B) { compare(b, lemon, in, sweep, 1) })
		}
	}
}

// BenchmarkFlowOnEuclidean has 100 open facilities with 10% spare capacity, and
// 10,000 clients, all uniform in a square.
func BenchmarkFlowOnEuclidean(b *testing.B) {
	lemon := buildLEMON(b)
	for seed := range uint64(3) {
		rng, metric := rand.New(rand.NewPCG(seed, 3)), &median.Euclidean{Rounding: median.RoundNearest}
		in := &median.Instance{Metric: metric}
		for at := range 10_100 {
			metric.Coordinates = append(metric.Coordinates, []float64{1e4 * rng.Float64(), 1e4 * rng.Float64()})
			if at < 100 {
				in.Facilities = append(in.Facilities, median.Facility{Name: strconv.Itoa(at), At: at, Capacity: new(int64(110))})
			} else {
				in.Clients = append(in.Clients, median.Client{At: at, Count: 1})
			}
		}
		b.Run(fmt.Sprint("seed=", seed), func(b *testing.B) { compare(b, lemon, in, []median.Closure{{}}, 0) })
	}
}
