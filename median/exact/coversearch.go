package exact

import (
	"errors"
	"slices"

	"github.com/reducheck/reducheck/problem"
)

// coverSearch is the branch and bound for any feasible closure. It is depth first, and
// opens first what the relaxation opens most, so its first dive often finds one.
type coverSearch struct {
	*solver
	bound *fewest
	first []int64 // the multipliers that the root starts from
	steps int64   // that are left
}

// coverNode is a subproblem of that search. It may close more facilities than it must.
type coverNode struct {
	state       []int8 // by facility
	multipliers []int64
}

func (n *coverNode) all(state int8) (facilities []int) {
	for f := range n.state {
		if n.state[f] == state {
			facilities = append(facilities, f)
		}
	}
	return facilities
}

var errOutOfSteps = errors.New("the search has used up its steps")

// run searches from the root. The cuts of earlier runs stay.
func (s *coverSearch) run(steps int64) error {
	s.steps, s.bound.coverNode = steps, nil
	err := s.explore(&coverNode{slices.Repeat([]int8{isFree}, len(s.in.Facilities)), slices.Clone(s.first)})
	if errors.Is(err, errOutOfSteps) {
		return nil
	}
	if err == nil && !s.best.Found() {
		s.prove(problem.Infeasible)
	}
	return err
}

// explore searches a node until it finds a feasible closure.
func (s *coverSearch) explore(n *coverNode) error {
	for !s.best.Found() {
		if err := s.ctx.Err(); err != nil {
			return err
		}
		if s.steps--; s.steps < 0 {
			return errOutOfSteps
		}
		if done, err := s.settle(n); done || err != nil {
			return err
		}
		slack := s.relax(n)
		if slack < 0 {
			return nil
		}
		if err := s.round(s.bound.share); err != nil {
			return err
		}
		if s.fix(n, slack) {
			continue
		}
		f := slices.MaxFunc(n.all(isFree), s.bound.share.compare)
		child := &coverNode{slices.Clone(n.state), slices.Clone(n.multipliers)}
		child.state[f] = isOpen
		if err := s.explore(child); err != nil {
			return err
		}
		n.state[f] = isClosed
	}
	return nil
}

func (s *coverSearch) toOpen() int { return len(s.in.Facilities) - s.in.Close }

// settle opens the facilities that some entry needs, and finishes the node if no real
// choice is left in it.
func (s *coverSearch) settle(n *coverNode) (done bool, err error) {
	needed, enough := s.needed(n.state)
	for _, f := range needed {
		n.state[f] = isOpen
	}
	open, free := n.all(isOpen), n.all(isFree)
	if !enough || len(open) > s.toOpen() {
		return true, nil
	}
	if len(open) < s.toOpen() && len(open)+len(free) > s.toOpen() {
		return false, nil
	}
	return true, s.offerOpen(slices.Concat(open, free, n.all(isClosed))[:s.toOpen()])
}

// relax raises the bound of a node, and returns how far it is below the number to open.
func (s *coverSearch) relax(n *coverNode) (slack int64) {
	r, e := s.bound, quick
	if r.coverNode == nil {
		e = thorough
	}
	r.coverNode = n
	d := s.cuts.extend(dual{n.multipliers, r.limits, r.pace}, r.counts, r.unit)
	most := int64(s.toOpen()) * r.unit
	value := d.ascend(s.ctx, r, most+r.unit/4, e) // An ascent slows down near its aim, so that is further.
	n.multipliers = d.multipliers
	return most - value
}

// fix decides the free facilities for which the other way would take more than the
// slack, and reports whether there were any.
func (s *coverSearch) fix(n *coverNode, slack int64) (fixed bool) {
	for _, f := range n.all(isFree) {
		switch profit := s.bound.profit[f]; {
		case profit > slack:
			n.state[f], fixed = isOpen, true
		case -profit > slack:
			n.state[f], fixed = isClosed, true
		}
	}
	return fixed
}
