package exact

// Where some pairs are unreachable, a closure is feasible only if the open
// facilities cover the clients, so even a first closure is hard to find.

import (
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/internal/hitting"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// usableFacilities lists, for each entry that has clients, the facilities that can
// take some of them. It also returns the most that a feasible closure can cost.
func usableFacilities(in *median.Instance) (lists [][]int, worst problem.Cost) {
	for c, row := range in.Metric.(*median.Table).Rows {
		count := in.Clients[c].Count
		if count == 0 {
			continue
		}
		var list []int
		var longest int64
		for f, distance := range row {
			if distance != median.Unreachable && capacity(in.Facilities[f], count) > 0 {
				list = append(list, f)
				longest = max(longest, distance)
			}
		}
		lists = append(lists, list)
		worst += problem.Cost(count * longest)
	}
	return lists, worst
}

// keeping returns the closure of the smallest facilities outside a cover.
func (s *solver) keeping(cover []int) median.Closure {
	kept := parts.Flags(cover, len(s.in.Facilities))
	return slices.DeleteFunc(s.byCapacity(), func(f int) bool { return kept[f] })[:s.in.Close]
}

// findCover offers a closure that leaves every client a facility, or proves that
// there is none. Without capacities, that closure is feasible.
func (s *solver) findCover() error {
	n := len(s.in.Facilities)
	cover, found, err := hitting.Within(s.ctx, n, s.usable, n-s.in.Close)
	switch {
	case err != nil:
		return err
	case !found:
		s.prove(problem.Infeasible)
		return nil
	}
	s.start = s.keeping(cover)
	return s.offer(s.start)
}

// repair looks for a feasible closure by local search on the number of clients
// who would have to use an unreachable pair.
func (s *solver) repair(rng *rand.Rand) error {
	shortfall, table := *s.in, &median.Table{}
	for _, row := range s.in.Metric.(*median.Table).Rows {
		missing := make([]int64, len(row))
		for f, distance := range row {
			if distance == median.Unreachable {
				missing[f] = 1
			}
		}
		table.Rows = append(table.Rows, missing)
	}
	shortfall.Metric = table
	evaluate, err := shortfall.Prepare(s.ctx)
	if err != nil {
		return err
	}
	least := problem.Unsolved[median.Closure]()
	steps := 20 * len(s.in.Facilities)
	if err := problem.Descend(s.ctx, s.in.Solutions(), evaluate, s.start, steps, rng, &least); err != nil {
		return err
	}
	if !least.Found() {
		return nil
	}
	s.start = least.Solution
	return s.offer(s.start)
}

// checkReach compares the demand of each entry with the room that the node can
// still give it, and with that room less one facility.
func (s *flowSearch) checkReach(n *flowNode) (v verdict) {
	if s.usable == nil {
		return v
	}
	closed, free := parts.Flags(n.closed, len(s.order)), parts.Flags(n.free, len(s.order))
	lists := s.usable
	for _, client := range s.in.Clients {
		if client.Count == 0 {
			continue
		}
		size := func(f int) int64 { return capacity(s.in.Facilities[f], client.Count) }
		list, spare := lists[0], -client.Count
		lists = lists[1:]
		for _, f := range list {
			if !closed[f] && spare < client.Count {
				spare += min(size(f), client.Count-max(spare, 0))
			}
		}
		if spare < 0 {
			return verdict{bound: problem.Infeasible}
		}
		for _, f := range list {
			if free[f] && size(f) > spare {
				free[f] = false
				v.open = append(v.open, f)
			}
		}
	}
	if len(v.open) > n.toOpen {
		return verdict{bound: problem.Infeasible}
	}
	return v
}
