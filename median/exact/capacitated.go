package exact

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// capacity returns the capacity of a facility, cut down to the demand.
func capacity(f median.Facility, demand int64) int64 {
	if f.Capacity == nil {
		return demand
	}
	return min(*f.Capacity, demand)
}

// binding reports whether some facility cannot take all clients.
func (s *solver) binding() bool {
	demand := s.in.Demand()
	return slices.ContainsFunc(s.in.Facilities, func(f median.Facility) bool { return capacity(f, demand) < demand })
}

// byCapacity returns the facilities, smallest first.
func (s *solver) byCapacity() []int {
	order, demand := parts.Complement(nil, len(s.in.Facilities)), s.in.Demand()
	slices.SortStableFunc(order, func(f, g int) int {
		return cmp.Compare(capacity(s.in.Facilities[f], demand), capacity(s.in.Facilities[g], demand))
	})
	return order
}

// smallest returns the closure that leaves the most capacity.
func (s *solver) smallest() median.Closure { return s.byCapacity()[:s.in.Close] }

// flowSearch is the branch and bound with capacities.
type flowSearch struct {
	*solver
	knapsacks *knapsacks // nil if the table is too large
	// marginal says whether nodes compute the marginal bound, which takes a
	// flow for each facility that it uses.
	marginal bool
	order    []int // byCapacity
	history  *history
	nodes    int
}

// nodesBeforeSeats is how long the Lagrangian bound has the search to itself. Where it
// is strong, it is done by then.
const nodesBeforeSeats = 200

// flowNode is a subproblem with capacities.
type flowNode struct {
	choice
	open, closed []int
	multipliers  []int64
	marginals    marginals
}

func (n *flowNode) child(open, closed []int) *flowNode {
	return &flowNode{
		choice: n.without(open, closed), open: slices.Concat(n.open, open), closed: slices.Concat(n.closed, closed),
		multipliers: slices.Clone(n.multipliers), marginals: n.marginals.clone(),
	}
}

// shares returns those of the free facilities, along with those of the decided ones.
func (n *flowNode) shares() shares {
	all := make(shares, len(n.share))
	for _, f := range n.free {
		all[f] = n.share[f]
	}
	for _, f := range n.open {
		all[f] = 1
	}
	return all
}

func (s *solver) searchCapacitated() error {
	n := len(s.in.Facilities)
	steps := min(s.in.Close*(n-s.in.Close), 50)
	if err := problem.Descend(s.ctx, s.in.Solutions(), s.cost, s.best.Solution, steps, rand.New(rand.NewPCG(1, 1)), &s.best); err != nil {
		return err
	}
	search := &flowSearch{solver: s, order: s.byCapacity(), history: newHistory(n)}
	root := &flowNode{choice: choice{free: parts.Complement(nil, n), toOpen: n - s.in.Close, tally: newTally(n)}}
	var err error
	if search.knapsacks, root.multipliers, err = s.newKnapsacks(); err != nil {
		return err
	}
	if search.marginal = search.knapsacks == nil || 2*s.in.Close <= n; search.marginal {
		root.marginals = newMarginals(n)
	}
	bound, err := search.explore(root, 0, nil)
	s.prove(bound)
	return err
}

// explore searches a node, whose closures cost at least the given bound. It
// returns a bound on what it left unsearched. report, if set, gets the node's
// Lagrangian bound.
func (s *flowSearch) explore(n *flowNode, bound problem.Cost, report func(int64)) (problem.Cost, error) {
	for {
		step, err := s.examine(n)
		if report != nil {
			report(step.value)
		}
		if bound = max(bound, step.bound); err != nil {
			return bound, err
		}
		if bound >= s.best.Cost {
			return problem.Infeasible, nil
		}
		if report = nil; len(step.open)+len(step.closed) > 0 {
			n = n.child(step.open, step.closed)
			continue
		}
		f, share := []int{step.branch}, n.share[step.branch]
		record := func(side int) func(int64) { return s.history.recorder(f[0], side, share, step.value) }
		if _, err := s.explore(n.child(nil, f), bound, record(0)); err != nil {
			return bound, err
		}
		n, report = n.child(f, nil), record(1)
	}
}

// verdict is what is learnt of a node: a bound, and facilities that are forced
// or else one to branch on.
type verdict struct {
	bound        problem.Cost
	value        int64
	open, closed []int
	branch       int
}

func (s *flowSearch) examine(n *flowNode) (v verdict, err error) {
	if err := s.ctx.Err(); err != nil {
		return v, err
	}
	s.nodes++
	if s.knapsacks == nil && s.nodes == 1 || s.knapsacks != nil && s.nodes == nodesBeforeSeats {
		if err := s.boundBySeats(); err != nil {
			return v, err
		}
	}
	if s.best.Optimal() {
		return verdict{bound: problem.Infeasible}, nil
	}
	if v = s.checkRoom(n); v.bound == problem.Infeasible || len(v.open)+len(v.closed) > 0 {
		return v, nil
	}
	if v = s.checkReach(n); v.bound == problem.Infeasible || len(v.open) > 0 {
		return v, nil
	}
	if open, ok := n.settled(); ok {
		if err := s.offerOpen(slices.Concat(n.open, open)); err != nil {
			return v, err
		}
		return verdict{bound: problem.Infeasible}, nil
	}
	if s.knapsacks != nil {
		if v, err = s.relax(n); err != nil || v.bound >= s.best.Cost || len(v.open)+len(v.closed) > 0 {
			return v, err
		}
	}
	if !s.marginal {
		return v, nil
	}
	m, err := s.marginalBound(n)
	if s.knapsacks != nil && m.bound < v.bound {
		// The first comparison decides whether the flows are worth their time.
		s.marginal = n.marginals.compared || s.in.Close <= 3
		m.bound, m.branch = v.bound, v.branch
	}
	m.value, n.marginals.compared = v.value, true
	return m, err
}

// checkRoom compares the demand with the most capacity that the node can keep
// open, and with that most if one facility is decided the other way.
func (s *flowSearch) checkRoom(n *flowNode) (v verdict) {
	demand, free := s.in.Demand(), parts.Flags(n.free, len(s.order))
	size := func(f int) int64 { return capacity(s.in.Facilities[f], demand) }
	order := slices.DeleteFunc(slices.Clone(s.order), func(f int) bool { return !free[f] })
	small, large := order[:n.toClose()], order[n.toClose():]
	var room int64
	for _, f := range slices.Concat(n.open, large) {
		room = num.Add(room, size(f))
	}
	if room < demand {
		return verdict{bound: problem.Infeasible}
	}
	if len(small) == 0 || len(large) == 0 || room == num.Huge {
		return v
	}
	v.open = slices.DeleteFunc(slices.Clone(large), func(f int) bool { return size(f)-size(small[len(small)-1]) <= room-demand })
	v.closed = slices.DeleteFunc(slices.Clone(small), func(f int) bool { return size(large[0])-size(f) <= room-demand })
	return v
}

// relax computes the Lagrangian bound, and tries the closure that it suggests.
func (s *flowSearch) relax(n *flowNode) (verdict, error) {
	k, e := s.knapsacks, quick
	if k.flowNode == nil {
		e = thorough
	}
	k.flowNode = n
	d := s.cuts.extend(dual{n.multipliers, k.limits, k.pace}, k.counts, k.cutLimit)
	value := d.ascend(s.ctx, k, k.cutoff(s.best.Cost), e)
	n.multipliers = d.multipliers
	v := verdict{bound: k.bound(value), value: min(value, k.cutoff(s.best.Cost)+1)}
	if v.bound >= s.best.Cost {
		return v, nil
	}
	if err := s.offerOpen(slices.Concat(n.open, n.rounded())); err != nil {
		return v, err
	}
	if s.entries != nil {
		if err := s.round(n.shares()); err != nil {
			return v, err
		}
	}
	v.open, v.closed = n.forced(k.cutoff(s.best.Cost) - value)
	v.branch = s.history.choose(&n.choice)
	return v, nil
}
