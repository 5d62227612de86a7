package shapes

import (
	"math/rand/v2"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/verify"
)

// onGraph puts facilities and clients on a graph, which it first connects. Its
// edges have lengths up to longest. The two lists give their points.
func onGraph(rng *rand.Rand, g graph.Graph, longest int64, facilities, clients []int) *median.Instance {
	r := newRepair(g, span{0, g.Vertices})
	r.connect(rng)
	metric := &median.Graph{Points: g.Vertices}
	for _, e := range r.graph().Edges {
		metric.Edges = append(metric.Edges, median.Edge{U: e[0], V: e[1], Length: 1 + rng.Int64N(longest)})
	}
	in := &median.Instance{Metric: metric}
	for f, at := range facilities {
		in.Facilities = append(in.Facilities, median.Facility{Name: facilityName(f), At: at})
	}
	for _, at := range clients {
		in.Clients = append(in.Clients, median.Client{At: at, Count: 1})
	}
	return in
}

// structured has the families of graphs as metrics, mostly with all lengths equal,
// so that very many closures tie.
func (shape MedianShape) structured(rng *rand.Rand, number int) *median.Instance {
	g := structuredGraph(rng, number)
	if oneIn(rng, 3) {
		// Every point is a site, and few stay open, so the best are often a compromise.
		clients := rng.Perm(g.Vertices)[:min(g.Vertices, 3+rng.IntN(4))]
		in := onGraph(rng, g, 5, rng.Perm(g.Vertices), clients)
		in.Close = g.Vertices - 1 - rng.IntN(2)
		return shape.finished(rng, in)
	}
	facilities := rng.Perm(g.Vertices)[:min(g.Vertices, 2+rng.IntN(shape.Facilities-1))]
	clients := rng.Perm(g.Vertices)[:min(g.Vertices, 2+rng.IntN(2*shape.Clients))]
	in := onGraph(rng, g, pick[int64](rng, 1, 1, 5), facilities, clients)
	in.Close = 1 + rng.IntN(len(facilities)-1)
	return shape.finished(rng, in)
}

// finished adds capacities if the shape has them, and half the time writes the
// distances as a table.
func (shape MedianShape) finished(rng *rand.Rand, in *median.Instance) *median.Instance {
	if shape.Capacities {
		// Any closure is feasible, and often with no room to spare.
		open := int64(max(1, len(in.Facilities)-in.Close))
		share, slack := (in.Demand()+open-1)/open, pick[int64](rng, 1, 3)
		for f := range in.Facilities {
			in.Facilities[f].Capacity = new(share + rng.Int64N(slack))
		}
	}
	if oneIn(rng, 2) && len(in.Facilities)*len(in.Clients) <= 10_000 {
		return tabulated(in)
	}
	return in
}

// inflations each make an instance that has large numbers, or many of one part.
func (shape MedianShape) inflations() []func(rng *rand.Rand, n int) *median.Instance {
	return []func(*rand.Rand, int) *median.Instance{
		shape.longDistances, shape.manyClients, shape.farApart, shape.manyFacilities,
		shape.crowds, shape.longTies, shape.manyPairs, shape.longPaths, shape.allFar,
	}
}

// stretched multiplies some lengths by up to 2^54. Then it adds 1 to 3 to each, so
// that closures which tied now differ in the last bits. That keeps a table metric,
// since its triangles have three sides against one.
func stretched(rng *rand.Rand, small *median.Instance, n int, which func() bool) *median.Instance {
	for shift := min(54, 3+n/4); ; shift -= 2 {
		in := cloneMedian(small)
		for _, length := range lengths(in) {
			if which() {
				*length = num.Mul(*length, 1<<shift)
			}
			*length = num.Add(*length, 1+rng.Int64N(3))
		}
		if in.Validate() == nil {
			return in
		}
	}
}

func always() bool { return true }

func (shape MedianShape) longDistances(rng *rand.Rand, n int) *median.Instance {
	return stretched(rng, shape.random(rng, verify.MaxSize/2), n, always)
}

// longTies has closures that are told apart by the last bits alone.
func (shape MedianShape) longTies(rng *rand.Rand, n int) *median.Instance {
	return stretched(rng, shape.structured(rng, rng.IntN(len(graphFamilies))), n, always)
}

// allFar adds one large number to all distances, so that they differ only in their
// last digits. That keeps them metric.
func (shape MedianShape) allFar(rng *rand.Rand, n int) *median.Instance {
	in := tabulated(shape.random(rng, verify.MaxSize/4))
	for _, length := range lengths(in) {
		*length += 1 << min(54, 3+n/2)
	}
	return in
}

// farApart has short and very long edges side by side.
func (shape MedianShape) farApart(rng *rand.Rand, n int) *median.Instance {
	points := 3 + rng.IntN(4)
	small := onGraph(rng, tree(rng, points), 9, rng.Perm(points)[:2+rng.IntN(points-1)], rng.Perm(points))
	small.Close = 1 + rng.IntN(len(small.Facilities)-1)
	return shape.finished(rng, stretched(rng, small, n, func() bool { return oneIn(rng, 2) }))
}

// crowds multiplies the counts and capacities by up to 2^40, and adds a little.
func (shape MedianShape) crowds(rng *rand.Rand, n int) *median.Instance {
	in := cloneMedian(shape.random(rng, verify.MaxSize/2))
	for _, amount := range amounts(in) {
		*amount = *amount<<min(40, 3+n/8) + rng.Int64N(3)
	}
	return in
}

func (shape MedianShape) manyClients(rng *rand.Rand, n int) *median.Instance {
	facilities := rng.Perm(n)[:2+rng.IntN(3)]
	in := onGraph(rng, tree(rng, n), 9, facilities, rng.Perm(n))
	in.Close = 1 + rng.IntN(len(facilities)-1)
	return shape.finished(rng, in)
}

// longPaths has few facilities and clients among many points, so each trip takes
// many edges.
func (shape MedianShape) longPaths(rng *rand.Rand, n int) *median.Instance {
	in := onGraph(rng, pick(rng, path, cycle)(n), 9, []int{0, n / 8}, []int{n / 2, n/2 + 1 + rng.IntN(n/4)})
	in.Close = 1
	if shape.Capacities {
		for f := range in.Facilities {
			in.Facilities[f].Capacity = new(in.Demand())
		}
	}
	return in
}

// manyFacilities leaves one open or closes one, so there are few closures. The best
// to leave open are often the last.
func (shape MedianShape) manyFacilities(rng *rand.Rand, n int) *median.Instance {
	clients := pick(rng, rng.Perm(n)[:2+rng.IntN(4)], []int{n - 1, n - 2, n - 1})
	in := onGraph(rng, pick(rng, path(n), tree(rng, n)), 9, numbersFrom(0, n), clients)
	in.Close = pick(rng, n-1, n-1, 1)
	return shape.finished(rng, in)
}

// manyPairs has pairs of facilities far apart, each with its client, and closes a
// few. Closing one costs the same whatever other pairs do, so the optimum is easy.
func (shape MedianShape) manyPairs(rng *rand.Rand, n int) *median.Instance {
	pairs := n / 2
	in := onGraph(rng, path(2*pairs), 9, numbersFrom(0, 2*pairs), numbersFrom(0, 2*pairs))
	edges := in.Metric.(*median.Graph).Edges
	for i, e := range edges {
		if e.U%2 == 1 {
			edges[i].Length += 100
		}
	}
	in.Close = 1 + rng.IntN(3)
	if shape.Capacities {
		for f := range in.Facilities {
			in.Facilities[f].Capacity = new(int64(2))
		}
	}
	return in
}
