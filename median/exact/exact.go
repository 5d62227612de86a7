// Package exact solves co-ℓ-median to optimality by branch and bound, with or
// without capacities. It sees only an instance, and assumes no triangle
// inequality.
//
// Two lower bounds prune the search. The marginal bound uses supermodularity,
// and is strong for small ℓ. The Lagrangian bound relaxes "each client is
// served once" (Beasley, "Lagrangean heuristics for location problems", 1993);
// it starts at the marginal bound and approaches that of the linear program.
// Where no capacity is to spare, a third bound looks from the facilities that must
// be filled; it needs a graph, whose distances are a metric.
//
// Where some pairs are unreachable, a search of its own first finds a feasible closure,
// or proves that there is none.
//
// Floating point only steers the search: every bound is computed in integers,
// and every cost is certified by the flow checker.
package exact

import (
	"context"
	"fmt"
	"slices"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// Solve returns an optimal closure, or a result with Cost and Bound both
// [problem.Infeasible]. If the context ends first, it returns its best closure
// and bound along with the context's error. Starts are closures to begin from.
//
// Without capacities it stores the ℓ + 1 nearest facilities of each client
// entry, and at most 2^24 such pairs in all.
func Solve(ctx context.Context, in *median.Instance, starts ...median.Closure) (problem.Result[median.Closure], error) {
	s, err := begin(ctx, in, starts)
	if err == nil && !s.decided() {
		err = s.findFeasible(num.Huge)
	}
	switch {
	case err != nil || s.best.Optimal():
	case s.binding():
		err = s.searchCapacitated()
	default:
		err = s.searchUncapacitated()
	}
	return s.best, err
}

// solver is what both searches share.
type solver struct {
	ctx      context.Context //nolint:containedctx // A solver lives for one call.
	in       *median.Instance
	assigner *median.Assigner
	maxPairs int
	best     problem.Result[median.Closure]
	entries  []entry // nil unless some pair is unreachable
	cuts     cuts
}

// begin takes the marginal bound and the first closures. Unless some pair is
// unreachable, one of them is feasible if any closure is.
func begin(ctx context.Context, in *median.Instance, starts []median.Closure) (*solver, error) {
	s := &solver{ctx: ctx, in: in, maxPairs: maxPairs, best: problem.Unsolved[median.Closure]()}
	var err error
	if s.assigner, err = median.NewAssigner(in); err != nil {
		return s, err
	}
	bound, cheapest, err := in.MarginalBound(ctx)
	if err != nil {
		return s, err
	}
	s.best.Bound = bound
	for _, closed := range append(slices.Clip(starts), cheapest, s.smallest()) {
		if err := s.offer(closed); err != nil || s.best.Optimal() {
			return s, err
		}
	}
	if in.UnreachablePairs() > 0 {
		s.entries = entriesOf(in)
	}
	if !s.best.Found() && s.entries == nil || in.Solutions().Count() == 1 {
		s.best.Bound = s.best.Cost
	}
	return s, nil
}

// cost returns the certified cost of closing any facilities.
func (s *solver) cost(closed median.Closure) (problem.Cost, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.assigner.Cost(s.ctx, closed)
}

// offer certifies the cost of a closure, and keeps it if it is the best.
func (s *solver) offer(closed median.Closure) error {
	if len(closed) != s.in.Close {
		return fmt.Errorf("a closure must have %d facilities, and has %d", s.in.Close, len(closed))
	}
	cost, err := s.cost(closed)
	if err != nil {
		return err
	}
	if cost < s.best.Bound {
		return fmt.Errorf("the exact solver is at fault: a closure costs %v, below its bound of %v", cost, s.best.Bound)
	}
	s.best.Offer(slices.Sorted(slices.Values(closed)), cost)
	return nil
}

// offerOpen is offer for the closure that leaves the given facilities open.
func (s *solver) offerOpen(open []int) error {
	return s.offer(parts.Complement(open, len(s.in.Facilities)))
}

// prove records a lower bound on the closures that are better than the best.
func (s *solver) prove(bound problem.Cost) {
	s.best.Bound = max(s.best.Bound, min(bound, s.best.Cost))
}
