package problems

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/internal/kind"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/exact"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
)

// Median is co-ℓ-median. As a source it has up to 7 facilities and no
// capacities. As a target it takes any instance, with capacities or without.
func Median() verify.Problem[*median.Instance, median.Closure] {
	p := define(kind.Median, Medians(MedianShape{Facilities: 7, Clients: 6}))
	p.Exact, p.Encodes = exact.Solve, encodes
	return p
}

// CapacitatedMedian is [Median] whose sources have capacities.
func CapacitatedMedian() verify.Problem[*median.Instance, median.Closure] {
	p := define(kind.CapacitatedMedian, Medians(MedianShape{Facilities: 6, Clients: 5, Capacities: true}))
	p.Exact, p.Encodes = exact.Solve, encodes
	return p
}

// encodes is false where capacities would give the SAT solver a pigeonhole
// problem of some size.
func encodes(in *median.Instance) bool {
	return !in.Capacitated() || len(in.Facilities) <= 13 && in.Demand() <= 100
}

// Metric is a Problem.Accepts that tests the triangle inequality. On a graph,
// where it cannot fail unless the shortest paths are wrong, it tests only small
// instances.
func Metric(ctx context.Context, in *median.Instance) error {
	n := int64(len(in.Facilities))
	if _, graph := in.Metric.(*median.Graph); graph && num.Mul(int64(len(in.Clients)), n*n) > 200 {
		return nil
	}
	return in.CheckTriangles(ctx)
}

// MedianShape says which instances [Medians] makes.
type MedianShape struct {
	// Facilities and Clients are the most facilities and client entries.
	Facilities, Clients int
	Capacities          bool
	// Rough adds arbitrary tables and rounded Euclidean distances, which need
	// not be metric, and counts and distances of many digits.
	Rough bool
}

// Medians generates instances with ties, zero distances, empty client entries
// and shared points. Up to 12 facilities, the budget is the optimum or one less.
func Medians(shape MedianShape) verify.Generator[*median.Instance] {
	return saving(kind.Median, verify.Generator[*median.Instance]{
		Tiny:   allMedians(1, shape.Capacities),
		Random: shape.random,
		UpTo:   func(size int) verify.Family[*median.Instance] { return allMedians(size, shape.Capacities) }, Bound: 3,
		Shrink: simpler(medianKey, editMedian),
	})
}

func facilityName(f int) string { return "f" + strconv.Itoa(f+1) }

func allMedians(size int, capacities bool) verify.Family[*median.Instance] {
	var families []verify.Family[*median.Instance]
	description, rooms := "", 1
	if capacities {
		description, rooms = " with capacities 1 or 2,", 2
	}
	for n := range min(size, maxExhaustive) + 1 {
		for m := range min(size, maxExhaustive) + 1 {
			radices := slices.Concat([]int{n + 1, 2*m + 1}, slices.Repeat([]int{rooms}, n), slices.Repeat([]int{2}, n*m))
			families = append(families, verify.Product(radices, func(d []int) *median.Instance {
				table := &median.Table{}
				in := &median.Instance{Close: d[0], Budget: new(problem.Cost(d[1])), Metric: table}
				for f := range n {
					if in.Facilities = append(in.Facilities, median.Facility{Name: facilityName(f)}); capacities {
						in.Facilities[f].Capacity = new(int64(1 + d[2+f]))
					}
				}
				for c := range m {
					in.Clients, table.Rows = append(in.Clients, median.Client{Count: 1}), append(table.Rows, make([]int64, n))
					for f := range n {
						table.Rows[c][f] = int64(1 + d[2+n+c*n+f])
					}
				}
				return in
			}))
		}
	}
	return verify.Union(fmt.Sprintf("every table of distances 1 and 2 for up to %d facilities%s and up to %d clients, with every ℓ and budget", size, description, size), families...)
}

func (shape MedianShape) random(rng *rand.Rand, size int) *median.Instance {
	n, m := grown(rng, size, min(2, shape.Facilities), shape.Facilities), grown(rng, size, min(2, shape.Clients), shape.Clients)
	points, longest, crowd := 1+rng.IntN(n+m+1), pick[int64](rng, 2, 4, 10, 30), pick[int64](rng, 1, 1, 3, 6)
	if oneIn(rng, 2) {
		points = n + m
	}
	if shape.Rough && oneIn(rng, 12) {
		longest, crowd = pick[int64](rng, 1000, 1<<40), pick[int64](rng, 1, 1000)
	}
	in := &median.Instance{Close: pick(rng, 1+rng.IntN(max(1, n-1)), 1+rng.IntN(max(1, n-1)), rng.IntN(n+1))}
	for f := range n {
		in.Facilities = append(in.Facilities, median.Facility{Name: facilityName(f), At: pick(rng, f, f, rng.IntN(points)) % points})
	}
	for c := range m {
		in.Clients = append(in.Clients, median.Client{At: pick(rng, n+c, rng.IntN(points)) % points, Count: 1 + rng.Int64N(crowd)})
		if oneIn(rng, 15) {
			in.Clients[c].Count = 0
		}
	}
	shape.addMetric(rng, in, points, longest)
	if share := in.Demand()/int64(max(1, n-in.Close)) + 1; shape.Capacities {
		for f := range in.Facilities {
			if !oneIn(rng, 10) {
				in.Facilities[f].Capacity = new(rng.Int64N(2*share + 1))
			}
		}
	}
	if n <= 12 && !oneIn(rng, 10) {
		aimBudget(in, rng.IntN(2))
	}
	return in
}

// aimBudget sets the budget the given amount below the optimum.
func aimBudget(in *median.Instance, below int) {
	if best, err := problem.BruteForce(context.Background(), in); err == nil && best.Found() {
		in.Budget = new(max(0, best.Cost-problem.Cost(below)))
	}
}

func (shape MedianShape) addMetric(rng *rand.Rand, in *median.Instance, points int, longest int64) {
	g := &median.Graph{Points: points}
	for v := 1; v < points; v++ {
		g.Edges = append(g.Edges, median.Edge{U: pick(rng, v-1, rng.IntN(v)), V: v, Length: rng.Int64N(longest + 1)})
	}
	for range rng.IntN(2 * points) {
		g.Edges = append(g.Edges, median.Edge{U: rng.IntN(points), V: rng.IntN(points), Length: rng.Int64N(longest + 1)})
	}
	switch in.Metric = g; {
	case shape.Rough && oneIn(rng, 4):
		e := &median.Euclidean{Rounding: pick(rng, median.RoundFloor, median.RoundNearest, median.RoundNone)}
		for range points {
			e.Coordinates = append(e.Coordinates, []float64{float64(rng.Int64N(2*longest)) / 2, float64(rng.Int64N(longest))})
		}
		in.Metric = e
	case oneIn(rng, 2):
		*in = *tabulated(in)
		for _, row := range in.Metric.(*median.Table).Rows {
			for f := 0; shape.Rough && points%2 == 0 && f < len(row); f++ {
				row[f] = rng.Int64N(longest + 1)
			}
		}
	}
}
