package shapes

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
)

func facilityName(f int) string { return "f" + strconv.Itoa(f+1) }

func (shape MedianShape) all(size int) verify.Family[*median.Instance] {
	var families []verify.Family[*median.Instance]
	for n := range min(size, maxExhaustive) + 1 {
		for m := range min(size, maxExhaustive) + 1 {
			families = append(families, shape.tables(n, m))
		}
	}
	capacities := ""
	if shape.Capacities {
		capacities = " with capacities 1 or 2,"
	}
	const description = "every table of distances 1 and 2 for up to %d facilities%s and up to %d clients, " +
		"with every ℓ and budget"
	return verify.Union(fmt.Sprintf(description, size, capacities, size), families...)
}

// tables lists the instances of n facilities and m clients. The digits are ℓ, the
// budget, each capacity, and each distance.
func (shape MedianShape) tables(n, m int) verify.Family[*median.Instance] {
	capacities := 1
	if shape.Capacities {
		capacities = 2
	}
	radices := slices.Concat([]int{n + 1, 2*m + 1}, slices.Repeat([]int{capacities}, n), slices.Repeat([]int{2}, n*m))
	oneOrTwo := func(digit int) int64 { return int64(1 + digit) }
	return verify.Product(radices, func(digits []int) *median.Instance {
		table := &median.Table{}
		in := &median.Instance{Close: digits[0], Budget: new(problem.Cost(digits[1])), Metric: table}
		for f := range n {
			in.Facilities = append(in.Facilities, median.Facility{Name: facilityName(f)})
			if shape.Capacities {
				in.Facilities[f].Capacity = new(oneOrTwo(digits[2+f]))
			}
		}
		for c := range m {
			in.Clients = append(in.Clients, median.Client{Count: 1})
			table.Rows = append(table.Rows, mapped(digits[2+n+c*n:][:n], oneOrTwo))
		}
		return in
	})
}

func (shape MedianShape) random(rng *rand.Rand, size int) *median.Instance {
	n := grown(rng, size, 2, shape.Facilities)
	m := grown(rng, size, 2, shape.Clients)
	points := 1 + rng.IntN(n+m+1)
	longest := pick[int64](rng, 2, 4, 10, 30)
	crowd := pick[int64](rng, 1, 1, 3, 6)
	if oneIn(rng, 2) {
		points = n + m
	}
	if shape.Rough && oneIn(rng, 12) {
		longest = pick[int64](rng, 1000, 1<<40)
		crowd = pick[int64](rng, 1, 1000)
	}
	in := &median.Instance{Close: pick(rng, 1+rng.IntN(max(1, n-1)), 1+rng.IntN(max(1, n-1)), rng.IntN(n+1))}
	for f := range n {
		at := pick(rng, f, f, rng.IntN(points)) % points
		in.Facilities = append(in.Facilities, median.Facility{Name: facilityName(f), At: at})
	}
	for c := range m {
		at := pick(rng, n+c, rng.IntN(points)) % points
		in.Clients = append(in.Clients, median.Client{At: at, Count: 1 + rng.Int64N(crowd)})
		if oneIn(rng, 15) {
			in.Clients[c].Count = 0
		}
	}
	shape.addMetric(rng, in, points, longest)
	if shape.Capacities {
		addCapacities(rng, in)
	}
	if n <= 12 && !oneIn(rng, 10) {
		aimBudget(in, rng.IntN(2))
	}
	return in
}

// addCapacities gives most facilities room for about their share of the clients.
func addCapacities(rng *rand.Rand, in *median.Instance) {
	share := in.Demand()/int64(max(1, len(in.Facilities)-in.Close)) + 1
	for f := range in.Facilities {
		if !oneIn(rng, 10) {
			in.Facilities[f].Capacity = new(rng.Int64N(2*share + 1))
		}
	}
}

// aimBudget sets the budget the given amount below the optimum.
func aimBudget(in *median.Instance, below int) {
	best, err := problem.BruteForce(context.Background(), in)
	if err == nil && best.Found() {
		in.Budget = new(max(0, best.Cost-problem.Cost(below)))
	}
}

// addMetric joins the points by a tree and some more edges. It may then write
// the distances as a table or, if the shape is rough, replace them.
func (shape MedianShape) addMetric(rng *rand.Rand, in *median.Instance, points int, longest int64) {
	g := &median.Graph{Points: points}
	join := func(u, v int) { g.Edges = append(g.Edges, median.Edge{U: u, V: v, Length: rng.Int64N(longest + 1)}) }
	for v := 1; v < points; v++ {
		join(pick(rng, v-1, rng.IntN(v)), v)
	}
	for range rng.IntN(2 * points) {
		join(rng.IntN(points), rng.IntN(points))
	}
	in.Metric = g
	switch {
	case shape.Rough && oneIn(rng, 4):
		plane := &median.Euclidean{Rounding: pick(rng, median.RoundFloor, median.RoundNearest, median.RoundNone)}
		for range points {
			x, y := float64(rng.Int64N(2*longest))/2, float64(rng.Int64N(longest))
			plane.Coordinates = append(plane.Coordinates, []float64{x, y})
		}
		in.Metric = plane
	case oneIn(rng, 2):
		*in = *tabulated(in)
		if !shape.Rough || points%2 == 1 {
			return
		}
		for _, row := range in.Metric.(*median.Table).Rows {
			for f := range row {
				row[f] = rng.Int64N(longest + 1)
			}
		}
	}
}
