package shapes

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/exact"
	"github.com/reducheck/reducheck/problem"
)

func (shape MedianShape) search(shrink func(*median.Instance) iter.Seq[*median.Instance]) search[*median.Instance] {
	facilities := func(in *median.Instance) int { return len(in.Facilities) }
	clients := func(in *median.Instance) int { return len(in.Clients) }
	passes := blockPasses(medianKey,
		blockEdit[*median.Instance]{clients, removeClients},
		blockEdit[*median.Instance]{facilities, removeFacilities})
	s := search[*median.Instance]{
		vocabulary: vocabulary[*median.Instance]{
			measures: []measure[*median.Instance]{
				single("facilities", facilities),
				single("clients", clients),
				single("close", (*median.Instance).Parameter),
				single("open", func(in *median.Instance) int { return len(in.Facilities) - in.Close }),
				{"count", counts},
				{"length", func(in *median.Instance) []int { return mapped(lengths(in), valueAt) }},
				{"capacity", capacities},
			},
			conditions: []condition[*median.Instance]{
				{name: "has-budget", holds: func(in *median.Instance) bool { return in.Budget != nil }},
				{name: "table", holds: isTable},
			},
			usual: []string{"clients>=1", "open>=1", "close>=1", "count>=1", "has-budget"},
		},
		structured: func(ctx context.Context, rng *rand.Rand, number int, wanted problem.Answer) *median.Instance {
			return aimMedian(ctx, shape.structured(rng, number), wanted)
		},
		passes:  slices.Concat(passes, numberPasses(), []pass[*median.Instance]{onceSmall(shrink)}),
		conform: conformMedian,
	}
	for _, inflate := range shape.inflations() {
		s.inflations = append(s.inflations,
			func(ctx context.Context, rng *rand.Rand, n int, wanted problem.Answer) *median.Instance {
				return aimMedian(ctx, inflate(rng, n), wanted)
			})
	}
	return s
}

func valueAt(n *int64) int { return int(*n) }

// counts gives the whole numbers on both sides of a fractional count. It is within a
// bound exactly when they are. So does capacities.
func counts(in *median.Instance) (all []int) {
	for _, c := range in.Clients {
		all = appendAmount(all, c.Count, in.CountDecimals)
	}
	return all
}

func capacities(in *median.Instance) (all []int) {
	for _, f := range in.Facilities {
		if f.Capacity != nil {
			all = appendAmount(all, *f.Capacity, in.CountDecimals)
		}
	}
	return all
}

func appendAmount(all []int, amount int64, decimals int) []int {
	down, up := num.Whole(amount, decimals)
	if down < up {
		all = append(all, int(down))
	}
	return append(all, int(up))
}

func isTable(in *median.Instance) bool {
	_, table := in.Metric.(*median.Table)
	return table
}

// optimumOf returns the least cost that the exact solver finds in time.
func optimumOf(ctx context.Context, in *median.Instance) problem.Cost {
	ctx, cancel := context.WithTimeout(ctx, aimTime)
	defer cancel()
	best, _ := exact.Solve(ctx, in) // Whatever it has found is near enough.
	return best.Cost
}

// aimMedian sets the budget to the optimum for a yes, and one below it for a no.
func aimMedian(ctx context.Context, in *median.Instance, wanted problem.Answer) *median.Instance {
	optimum := optimumOf(ctx, in)
	switch {
	case optimum == problem.Infeasible:
	case wanted == problem.Yes:
		in.Budget = &optimum
	default:
		in.Budget = new(max(0, optimum-1))
	}
	return in
}

// followingMedian returns an edited instance with each budget that may keep a failure.
func followingMedian(ctx context.Context, original, edited *median.Instance) []*median.Instance {
	if edited.Validate() != nil {
		return nil
	}
	if original.Budget == nil {
		return []*median.Instance{edited}
	}
	wanted := problem.No
	if optimumOf(ctx, original) <= *original.Budget {
		wanted = problem.Yes
	}
	return []*median.Instance{aimMedian(ctx, cloneMedian(edited), wanted), edited}
}

// plainest writes an instance as a table, once that is no larger than its graph.
func plainest(in *median.Instance) []*median.Instance {
	if isTable(in) || in.Validate() != nil || int64(len(in.Facilities)*len(in.Clients)) > 2*in.Size().Entries() {
		return []*median.Instance{in}
	}
	return []*median.Instance{tabulated(in), in}
}

func removeClients(ctx context.Context, in *median.Instance, b block) (all []*median.Instance) {
	out := cloneMedian(in)
	out.Clients = withoutBlock(out.Clients, b)
	if table, ok := out.Metric.(*median.Table); ok {
		table.Rows = withoutBlock(table.Rows, b)
	}
	for _, edited := range plainest(out) {
		all = append(all, followingMedian(ctx, in, edited)...)
	}
	return all
}

// removeFacilities keeps the number that close, or the number that stay open.
func removeFacilities(ctx context.Context, in *median.Instance, b block) (all []*median.Instance) {
	for _, fewer := range []int{b.length(), 0} {
		out := cloneMedian(in)
		for f := b.end - 1; f >= b.start; f-- {
			dropFacility(out, f)
		}
		out.Close -= fewer
		for _, edited := range plainest(cloneMedian(out)) {
			all = append(all, followingMedian(ctx, in, edited)...)
		}
	}
	return all
}

// numberPasses lower large numbers by a power of two, the highest power first. So a
// number comes down to its threshold in as many steps as it has bits.
func numberPasses() (passes []pass[*median.Instance]) {
	for shift := 61; shift >= 0; shift-- {
		passes = append(passes, func(ctx context.Context, in *median.Instance) iter.Seq[*median.Instance] {
			return func(yield func(*median.Instance) bool) {
				metric := in.CheckTriangles(ctx) == nil
				for _, edited := range lowered(in, 1<<shift) {
					if metric && edited.CheckTriangles(ctx) != nil {
						continue
					}
					for _, candidate := range followingMedian(ctx, in, edited) {
						if !yield(candidate) {
							return
						}
					}
				}
			}
		})
	}
	return passes
}

// lowered takes a step off all lengths that are so large, then off all amounts,
// and, if there are few, off each number alone.
func lowered(in *median.Instance, step int64) (all []*median.Instance) {
	lower := func(which func(*median.Instance) []*int64) {
		out, changed := cloneMedian(in), false
		for _, n := range which(out) {
			if *n >= step {
				*n -= step
				changed = true
			}
		}
		if changed {
			all = append(all, out)
		}
	}
	lower(lengths)
	lower(amounts)
	const few = 30
	count := len(numbers(cloneMedian(in)))
	for i := 0; i < count && count <= few; i++ {
		lower(func(out *median.Instance) []*int64 { return numbers(out)[i : i+1] })
	}
	return all
}

func conformMedian(ctx context.Context, rng *rand.Rand, in *median.Instance, a assumptions) *median.Instance {
	out := cloneMedian(in)
	clamp := func(n *int64, measure string) { *n = int64(a.of(measure).clamp(int(*n))) }
	for i, amount := range amounts(out) {
		if i < len(out.Clients) {
			clamp(amount, "count")
		} else {
			clamp(amount, "capacity")
		}
	}
	if a.has("table") {
		out = tabulated(out)
	}
	// Raising or capping all distances alike keeps the triangle inequality.
	for _, length := range lengths(out) {
		clamp(length, "length")
	}
	n := len(out.Facilities)
	out.Close = a.of("close").clamp(n - a.of("open").clamp(n-out.Close))
	if out.Validate() != nil {
		return in
	}
	return aimMedian(ctx, out, eitherAnswer(rng))
}
