package exact

// Where some pairs are unreachable, even a first feasible closure is hard to find: the
// open facilities must cover the clients. The search for one ignores distances, since a
// bound on the cost shows only very slowly that a node has no feasible closure at all.

import (
	"math"
	"slices"

	"github.com/reducheck/reducheck/internal/hitting"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// entry is a client entry that has clients, with the facilities that can take some.
type entry struct {
	count  int64
	usable []int
}

func entriesOf(in *median.Instance) (entries []entry) {
	for c, row := range in.Metric.(*median.Table).Rows {
		e := entry{count: in.Clients[c].Count}
		if e.count == 0 {
			continue
		}
		for f, distance := range row {
			if distance != median.Unreachable && capacity(in.Facilities[f], e.count) > 0 {
				e.usable = append(e.usable, f)
			}
		}
		entries = append(entries, e)
	}
	return entries
}

// needed compares the count of each entry with the room that the open and free
// facilities have for it. It returns the free ones without which that is too little,
// and whether it is enough with them.
func (s *solver) needed(state []int8) (needed []int, enough bool) {
	for _, e := range s.entries {
		size := func(f int) int64 { return capacity(s.in.Facilities[f], e.count) }
		spare := -e.count
		for _, f := range e.usable {
			if state[f] != isClosed {
				spare += min(size(f), e.count-max(spare, 0)) // More than a count to spare is all the same.
			}
		}
		if spare < 0 {
			return nil, false
		}
		for _, f := range e.usable {
			if state[f] == isFree && size(f) > spare {
				needed = append(needed, f)
			}
		}
	}
	slices.Sort(needed)
	return slices.Compact(needed), true
}

// decided reports whether it is known if some closure is feasible.
func (s *solver) decided() bool { return s.best.Found() || s.best.Optimal() }

// findFeasible finds a feasible closure or proves that there is none, unless that takes
// more than about the given number of steps.
//
// Two searches take turns, with ever more steps. That by the Lagrangian bound is the
// quicker on places in a plane. That for a hitting set knows no capacities, but takes
// apart an instance that is built of small ones, on which the first would never end.
func (s *solver) findFeasible(mostSteps int64) error {
	if hopeless, err := s.hopeless(); hopeless || err != nil {
		return err
	}
	search := &coverSearch{solver: s}
	search.bound, search.first = s.newFewest()
	covered := false
	for steps := int64(2 * len(s.in.Facilities)); ; steps = num.Mul(steps, 4) {
		err := search.run(min(steps, mostSteps))
		if err == nil && !s.decided() && !covered {
			covered, err = s.findCover(min(steps, mostSteps))
		}
		if err != nil || s.decided() || steps >= mostSteps {
			return err
		}
	}
}

// hopeless proves the instance infeasible if no closure leaves room for all clients, or
// if some are stranded even with no facility closed.
func (s *solver) hopeless() (bool, error) {
	demand := s.in.Demand()
	var room int64
	for _, f := range s.byCapacity()[s.in.Close:] {
		room = num.Add(room, capacity(s.in.Facilities[f], demand))
	}
	allOpen, err := s.cost(nil)
	if err != nil || room >= demand && allOpen != problem.Infeasible {
		return false, err
	}
	s.prove(problem.Infeasible)
	return true, nil
}

// findCover offers a closure that leaves each client a facility, and reports whether it
// found one. If there is none, that proves the instance infeasible.
func (s *solver) findCover(steps int64) (bool, error) {
	n := len(s.in.Facilities)
	lists := make([][]int, len(s.entries))
	for i, e := range s.entries {
		lists[i] = e.usable
	}
	cover, answer := hitting.Within(s.ctx, n, lists, n-s.in.Close, int(min(steps, math.MaxInt32)))
	if answer == problem.No {
		s.prove(problem.Infeasible)
	}
	if answer != problem.Yes {
		return false, s.ctx.Err()
	}
	kept := parts.Flags(cover, n)
	others := slices.DeleteFunc(s.byCapacity(), func(f int) bool { return kept[f] })
	return true, s.offer(others[:s.in.Close])
}

// checkReach is [solver.needed] for a node of the search for the cheapest closure.
func (s *flowSearch) checkReach(n *flowNode) verdict {
	if s.entries == nil {
		return verdict{}
	}
	state := make([]int8, len(s.order))
	for _, f := range n.free {
		state[f] = isFree
	}
	for _, f := range n.open {
		state[f] = isOpen
	}
	needed, enough := s.needed(state)
	if !enough || len(needed) > n.toOpen {
		return verdict{bound: problem.Infeasible}
	}
	return verdict{open: needed}
}
