package benchmarks

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"testing"
	"time"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/exact"
	"github.com/reducheck/reducheck/median/scheme"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
)

// reportMemory gives what the process has taken from the system, which is its
// peak only if the benchmark runs alone.
func reportMemory(b *testing.B) {
	b.Helper()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	b.ReportMetric(float64(stats.Sys)/1e6, "peak-MB")
}

// BenchmarkGapGadget builds and certifies the gadget of one failing test.
func BenchmarkGapGadget(b *testing.B) {
	for t, want := range map[int]problem.Cost{6: 77_906, 7: 1_383_415} {
		b.Run(fmt.Sprint("t=", t), func(b *testing.B) {
			in := &labelcover.Instance{Arity: t, Symbols: t, Tests: make([]labelcover.Test, 1)}
			for v := range t {
				in.Vertices = append(in.Vertices, labelcover.Vertex{Labels: 1})
				in.Tests[0].Vertices, in.Tests[0].Projections = append(in.Tests[0].Vertices, v), append(in.Tests[0].Projections, []int{v})
			}
			for b.Loop() {
				g := testenv.Must(reductions.Compose(reductions.LabelCoverToCoverage(), reductions.CoverageToCapacitatedMedian()).Apply(b.Context(), in))
				if cost := testenv.Must(g.Target.Cost(g.Forward(make(labelcover.Labelling, t)))); cost != want {
					b.Fatalf("the gadget costs %v, not %v", cost, want)
				}
			}
			reportMemory(b)
		})
	}
}

// BenchmarkGadgetScale builds and certifies Theorem 6 on 200 sets, with k = 100.
func BenchmarkGadgetScale(b *testing.B) {
	for _, elements := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint("elements=", elements), func(b *testing.B) {
			rng, in := rand.New(rand.NewPCG(1, 1)), &coverage.Instance{K: 100, Universe: elements, Sets: make([][]int, 200)}
			for i := range in.Sets {
				for block := 0; block < elements; block += 100 {
					in.Sets[i] = append(in.Sets[i], block+rng.IntN(100))
				}
			}
			for b.Loop() {
				g := testenv.Must(reductions.CoverageToCapacitatedMedian().Apply(b.Context(), in))
				closed := g.Forward(in.Solutions().Random(rng))
				if cost := testenv.Must(g.Target.Cost(closed)); !g.Relation.Predict(closed).Contains(cost) {
					b.Fatalf("the closure costs %v, not %v", cost, g.Relation.Predict(closed))
				}
			}
			reportMemory(b)
		})
	}
}

// BenchmarkScheme runs random partitions at ℓ = 2 and ε = 1/2, with 99%
// confidence and no early stop, on the first points of usa13509.
func BenchmarkScheme(b *testing.B) {
	for _, points := range []int{1000, 13_509} {
		b.Run(fmt.Sprint("points=", points), func(b *testing.B) {
			in := testenv.Must(files.ReadFile(testenv.Corpus(b, "points/tsplib/usa13509.tsp"), files.Options{Rounding: median.RoundFloor})).Median
			in.Close, in.Facilities, in.Clients = 2, in.Facilities[:points], in.Clients[:points]
			for b.Loop() {
				var start time.Time
				out := testenv.Must(scheme.Solve(b.Context(), in, scheme.Options{
					Epsilon: big.NewRat(1, 2), Random: true, NoEarlyStop: true, Announce: func(scheme.Plan) { start = time.Now() },
				}))
				perSecond := float64(out.Tried) / time.Since(start).Seconds()
				if !out.Complete || 2*out.Cost > 3*testenv.Must(exact.Solve(b.Context(), in)).Cost {
					b.Fatalf("got %+v", out)
				}
				b.ReportMetric(float64(len(out.Guesses)), "guesses")
				b.ReportMetric(perSecond, "partitions/s")
				b.ReportMetric(1e9/perSecond/(float64(points*len(out.Guesses))*2/52), "ns/facility-of-A")
			}
		})
	}
}
