package median

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/problem"
)

// Near is a facility and its distance from somewhere.
type Near struct {
	Facility int
	Distance int64
}

func (n Near) compare(m Near) int {
	if n.Distance != m.Distance {
		return cmp.Compare(n.Distance, m.Distance)
	}
	return n.Facility - m.Facility
}

// ByDistance returns the count nearest facilities of a row of distances,
// nearest first. Of equally near ones the earlier comes first. It leaves out
// those that are [Unreachable], so the list may be shorter, or empty.
func ByDistance(row []int64, count int) []Near {
	best := shortlist{count: count, items: make([]Near, 0, min(2*count, len(row)))}
	for f, distance := range row {
		if distance != Unreachable {
			best.offer(Near{f, distance})
		}
	}
	return best.result()
}

// shortlist keeps the count nearest of the facilities that it is offered.
type shortlist struct {
	count int
	items []Near
	full  bool // items[count−1] bounds all that can still enter
}

func (s *shortlist) offer(n Near) {
	if s.count == 0 || s.full && s.items[s.count-1].compare(n) < 0 {
		return
	}
	if s.items = append(s.items, n); len(s.items) == 2*s.count {
		slices.SortFunc(s.items, Near.compare)
		s.items, s.full = s.items[:s.count], true
	}
}

func (s *shortlist) beyond(distance int64) bool {
	return s.full && distance > s.items[s.count-1].Distance
}

// result returns the list, and empties the shortlist for its next use.
func (s *shortlist) result() []Near {
	slices.SortFunc(s.items, Near.compare)
	list := slices.Clone(s.items[:min(s.count, len(s.items))])
	s.items, s.full = s.items[:0], false
	return list
}

// Nearest returns [ByDistance] for every client entry of a valid instance,
// without the full table: with ℓ facilities closed, a client uses one of its
// ℓ + 1 nearest.
func (in *Instance) Nearest(ctx context.Context, count int) ([][]Near, error) {
	count = min(count, len(in.Facilities))
	var list func(c int) []Near
	switch metric := in.Metric.(type) {
	case *Table:
		list = func(c int) []Near { return ByDistance(metric.Rows[c], count) }
	case *Euclidean:
		list = in.sweep(metric, parts.Complement(nil, len(in.Facilities)), count)
	case *Graph:
		var err error
		if list, err = in.spread(ctx, metric, count); err != nil {
			return nil, err
		}
	}
	lists := make([][]Near, len(in.Clients))
	for c := range lists {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		lists[c] = list(c)
	}
	return lists, nil
}

// sweep sorts the given facilities along their widest axis, and looks to both sides
// of a client until that axis alone puts them too far.
func (in *Instance) sweep(e *Euclidean, order []int, count int) func(c int) []Near {
	place := func(f int) []float64 { return e.Coordinates[in.Facilities[f].At] }
	axis, widest := 0, 0.0
	for i := 0; len(order) > 0 && i < len(place(0)); i++ {
		along := func(f, g int) int { return cmp.Compare(place(f)[i], place(g)[i]) }
		if width := place(slices.MaxFunc(order, along))[i] - place(slices.MinFunc(order, along))[i]; width > widest {
			axis, widest = i, width
		}
	}
	slices.SortFunc(order, func(f, g int) int { return cmp.Compare(place(f)[axis], place(g)[axis]) })
	places := make([][]float64, len(order))
	for i, f := range order {
		places[i] = slices.Clone(place(f))
	}
	unit, best := math.Pow10(in.Decimals), shortlist{count: count}
	return func(c int) []Near {
		p := e.Coordinates[in.Clients[c].At]
		visit := func(i int) bool {
			if i < 0 || i >= len(order) {
				return false
			}
			distance := int64(e.between(p, places[i], unit))
			if !best.beyond(distance) {
				best.offer(Near{order[i], distance})
				return true
			}
			return !best.beyond(int64(e.between(p[axis:axis+1], places[i][axis:axis+1], unit)))
		}
		start, _ := slices.BinarySearchFunc(places, p[axis], func(q []float64, x float64) int { return cmp.Compare(q[axis], x) })
		for step, left, right := 0, true, true; left || right; step++ {
			left, right = left && visit(start-1-step), right && visit(start+step)
		}
		return best.result()
	}
}

// spread searches from all facilities at once if the lists are short, and
// otherwise from each client until its list is full, or a table has become cheaper.
func (in *Instance) spread(ctx context.Context, g *Graph, count int) (func(c int) []Near, error) {
	if count <= 32 && count < len(in.Clients) && count*g.Points <= problem.MaxEntries {
		points := make([]int, len(in.Facilities))
		for f, facility := range in.Facilities {
			points[f] = facility.At
		}
		lists, err := g.adjacency().Nearest(ctx, points, count)
		return func(c int) []Near {
			list := make([]Near, count)
			for i, n := range lists[in.Clients[c].At] {
				list[i] = Near{n.Sink, n.Distance}
			}
			return list
		}, err
	}
	d, best := in.Distances(), shortlist{count: count}
	return func(c int) []Near {
		if d.tabulate() {
			return ByDistance(d.FromClient(c), count)
		}
		found, last := 0, int64(0)
		d.search.From(in.Clients[c].At, func(point int, distance int64) bool {
			if found >= count && distance > last {
				return false
			}
			d.visited++
			for _, f := range d.at[point] {
				best.offer(Near{f, distance})
				found, last = found+1, distance
			}
			return true
		})
		return best.result()
	}, nil
}

// MarginalBound returns a lower bound on the cost of every closure of a valid
// instance, and the closure that attains it if closing facilities had no joint
// effect. It ignores capacities, which only add to a cost.
//
// Cost is supermodular, so it is at least cost(∅) plus the ℓ smallest values of
// cost({f}) − cost(∅). That difference is infinite if some client can use only f,
// and the bound is [problem.Infeasible] if such a facility has to close.
func (in *Instance) MarginalBound(ctx context.Context) (problem.Cost, Closure, error) {
	order := parts.Complement(nil, len(in.Facilities))
	if in.Close == len(order) && in.Demand() > 0 {
		return problem.Infeasible, order, nil
	}
	lists, err := in.Nearest(ctx, 2)
	if err != nil {
		return 0, nil, err
	}
	var bound int64
	marginal := make([]int64, len(order))
	for c, list := range lists {
		count := in.Clients[c].Count
		if count == 0 {
			continue
		}
		if len(list) == 0 {
			return problem.Infeasible, order[:in.Close:in.Close], nil
		}
		home, step := list[0], int64(num.Huge)
		if len(list) > 1 {
			step = count * (list[1].Distance - home.Distance)
		}
		bound += count * home.Distance
		marginal[home.Facility] = num.Add(marginal[home.Facility], step)
	}
	slices.SortStableFunc(order, func(f, g int) int { return cmp.Compare(marginal[f], marginal[g]) })
	closed := order[:in.Close:in.Close]
	for _, f := range closed {
		bound = num.Add(bound, marginal[f])
	}
	slices.Sort(closed)
	return problem.Cost(bound), closed, nil
}
