package suite

import (
	"context"
	"errors"
	"math"
	"math/big"
	"strconv"

	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/scheme"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
)

// corner is one named input at the edge of what the code takes.
type corner struct {
	name  string
	check func(context.Context) error
}

// onCorners claims that each corner passes its check. The instances are their names.
func onCorners(i verify.Info, description string, corners []corner) verify.Claim {
	names := make([]string, len(corners))
	for at, own := range corners {
		names[at] = own.name
	}
	return verify.ForAll(i, listed(description, names), func(ctx context.Context, c *verify.Case, name string) error {
		for _, own := range corners {
			if own.name == name {
				c.NonTrivial()
				return own.check(ctx)
			}
		}
		return nil
	})
}

// limitsClaim covers what random scenes never are: outside the theorem, without a choice, or very long to run.
func (k Kit) limitsClaim() verify.Claim {
	const statement = "The scheme refuses what Theorem 1 does not cover, solves what leaves no choice, " +
		"warns of distances that it cannot test, stops cleanly when told to, and runs a long plan to its end."
	printedCoin := scheme.Options{Random: true, Printed: true, Failure: 1e-4}
	corners := append(k.refusals(),
		corner{"ℓ = 0", k.solvesLine(3, 0, 3)},
		corner{"ℓ = |F|", k.solvesLine(3, 3, problem.Infeasible)},
		corner{"too many triangles to test", k.warnsUntested},
		corner{"a graph with as many triangles", k.trustsGraphs},
		corner{"a context that ends at any step", k.stopsAtAnyStep},
		corner{"over a million tosses", k.runsToTheEnd(3, 2, printedCoin)},
		corner{"over 100,000 partitions of the family", k.runsToTheEnd(17, 16, scheme.Options{})},
	)
	return onCorners(info("theorem-1/limits", "Theorem 1", statement), "a list of corner cases", corners)
}

// onLine has n facilities 10 apart, and a client next to each of the first 20.
func onLine(n, l int) *median.Instance {
	metric := &median.Euclidean{Rounding: median.RoundFloor}
	in := &median.Instance{Close: l, Metric: metric}
	for f := range n {
		in.Facilities = append(in.Facilities, median.Facility{Name: strconv.Itoa(f), At: f})
		metric.Coordinates = append(metric.Coordinates, []float64{float64(10 * f)})
	}
	for c := range min(n, 20) {
		in.Clients = append(in.Clients, median.Client{At: n + c, Count: 1})
		metric.Coordinates = append(metric.Coordinates, []float64{float64(10*c + 1)})
	}
	return in
}

func (k Kit) refusals() []corner {
	// Each is tried with ℓ = 0 too, where the scheme has nothing to do, and must refuse all the same.
	refusal := func(name string, spoil func(*median.Instance, *scheme.Options)) corner {
		return corner{name, func(ctx context.Context) error {
			for l := range 2 {
				in, options := onLine(3, l), scheme.Options{Epsilon: big.NewRat(1, 2)}
				spoil(in, &options)
				out, err := k.Approximate(ctx, in, options)
				if err == nil || out.Complete || out.Proven {
					return wrong("the scheme does not refuse it")
				}
			}
			return nil
		}}
	}
	unprepared := func(name string, l int, epsilon int64) corner {
		return corner{name, func(ctx context.Context) error {
			_, err := k.Steps(ctx, onLine(3, l), big.NewRat(epsilon, 1))
			if err == nil {
				return wrong("the scheme does not refuse it")
			}
			return nil
		}}
	}
	type options = scheme.Options
	return []corner{
		refusal("a capacity", func(in *median.Instance, _ *options) { in.Facilities[2].Capacity = new(int64(9)) }),
		refusal("a negative count", func(in *median.Instance, _ *options) { in.Clients[2].Count = -1 }),
		refusal("no ε", func(_ *median.Instance, o *options) { o.Epsilon = nil }),
		refusal("ε = 0", func(_ *median.Instance, o *options) { o.Epsilon = new(big.Rat) }),
		refusal("ε = −1", func(_ *median.Instance, o *options) { o.Epsilon = big.NewRat(-1, 1) }),
		refusal("a probability of 1", func(_ *median.Instance, o *options) { o.Failure = 1 }),
		refusal("a negative probability", func(_ *median.Instance, o *options) { o.Failure = -0.5 }),
		refusal("a probability that is no number", func(_ *median.Instance, o *options) { o.Failure = math.NaN() }),
		refusal("a facility twice in A", func(_ *median.Instance, o *options) { o.Partitions = [][]int{{0}, {1, 1}} }),
		refusal("the printed coin at ε = ℓ³", func(in *median.Instance, o *options) {
			in.Close = 1
			*o = options{Epsilon: big.NewRat(1, 1), Random: true, Printed: true}
		}),
		unprepared("steps with nothing open", 3, 1),
		unprepared("steps with ε = 0", 1, 0),
	}
}

func (k Kit) solvesLine(n, l int, want problem.Cost) func(context.Context) error {
	return func(ctx context.Context) error {
		out, err := k.Approximate(ctx, onLine(n, l), scheme.Options{Epsilon: big.NewRat(1, 2)})
		if err == nil && (out.Cost != want || out.Bound != want || !out.Proven || !out.Complete || out.Tried != 0) {
			return wrong("the only closure costs %v, and the scheme gives %+v", want, out)
		}
		return err
	}
}

func (k Kit) warnsUntested(ctx context.Context) error {
	options := scheme.Options{Epsilon: big.NewRat(1, 2), Partitions: [][]int{{0}}}
	out, err := k.Approximate(ctx, onLine(3700, 1), options)
	if err == nil && (out.Caveat == "" || out.NotMetric) {
		return wrong("the distances are too many to test, and the plan is %+v", out.Plan)
	}
	return err
}

func (k Kit) trustsGraphs(ctx context.Context) error {
	const leaves = 3700
	in := onLine(leaves, 1)
	star := &median.Graph{Points: leaves + len(in.Clients)}
	for point := 1; point < star.Points; point++ {
		star.Edges = append(star.Edges, median.Edge{U: 0, V: point, Length: int64(point)})
	}
	in.Metric = star
	out, err := k.Approximate(ctx, in, scheme.Options{Epsilon: big.NewRat(1, 2), Partitions: [][]int{{0}}})
	if err == nil && out.Caveat != "" {
		return wrong("shortest paths are metric, and the plan says that %s", out.Caveat)
	}
	return err
}

// stopsAtAnyStep ends the context one step later each time, until the run gets through. The table breaks a
// triangle, so a plan with no caveat was announced before it was ready.
func (k Kit) stopsAtAnyStep(ctx context.Context) error {
	in := onLine(2, 1)
	in.Metric = &median.Table{Rows: [][]int64{{1, 1}, {1, 9}}}
	for steps := int64(1); ctx.Err() == nil; steps++ {
		limited, cancel := context.WithCancel(ctx)
		counter := &countdown{Context: limited, cancel: cancel}
		counter.left.Store(steps)
		hasty := false
		options := scheme.Options{Epsilon: big.NewRat(1, 2), NoEarlyStop: true}
		options.Announce = func(plan scheme.Plan) { hasty = plan.Caveat == "" }
		out, err := k.Approximate(counter, in, options)
		cancel()
		if hasty || out.Complete != (err == nil) {
			return wrong("ended at step %d, the scheme gives %+v and the error %v", steps, out, err)
		}
		if !errors.Is(err, context.Canceled) {
			return err
		}
	}
	return ctx.Err()
}

func (k Kit) runsToTheEnd(n, l int, options scheme.Options) func(context.Context) error {
	options.Epsilon = big.NewRat(1, 2)
	options.NoEarlyStop = true
	return func(ctx context.Context) error {
		out, err := k.Approximate(ctx, onLine(n, l), options)
		if err == nil && (!out.Complete || out.Partitions.Cmp(big.NewInt(out.Tried)) != 0) {
			return wrong("the scheme tried %d of its %v partitions", out.Tried, out.Partitions)
		}
		return err
	}
}
