package median

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// maxEncodedPairs is the most pairs of client entry and facility that an
// encoding takes on.
const maxEncodedPairs = 1 << 21

// Encode asks for a closure of cost at most bound. It is meant for small
// instances, and uses only the table of distances, never the flow solver.
func (in *Instance) Encode(ctx context.Context, bound problem.Cost) (sat.Encoding[Closure], error) {
	p, err := in.Program(ctx, bound)
	if err != nil {
		return sat.Encoding[Closure]{}, err
	}
	b := p.Constraints()
	b.SumAtMost(max(int64(bound), -1)-p.Offset, p.Objective)
	return sat.Finish(b, func(a sat.Assignment) Closure { return a.Which(closedVariables(len(in.Facilities))) })
}

func closedVariables(n int) []sat.Lit {
	closed := make([]sat.Lit, n)
	for f := range closed {
		closed[f] = sat.Lit(f + 1)
	}
	return closed
}

// Program returns a valid instance as a pseudo-Boolean program, in which
// variable f + 1 says that facility f is closed. Its optimum is the instance's,
// if that is at most the ceiling; a lower ceiling gives a smaller program.
//
// Every client pays at least the distance to its nearest facility, its home, and
// closing a home costs at least the step to the next. So the marginal bound is a
// constant of the objective, which spares the solver a proof by counting. What
// the ceiling leaves beyond it is the slack, and only choices that fit the slack
// get a variable.
func (in *Instance) Program(ctx context.Context, ceiling problem.Cost) (*sat.Program, error) {
	n, listed := len(in.Facilities), in.Close+1
	if in.Capacitated() {
		listed = n
	}
	if pairs := int64(len(in.Clients)) * int64(min(n, listed)); pairs > maxEncodedPairs {
		return nil, fmt.Errorf("%w: a Boolean encoding takes up to %s pairs of client entry and facility, and this needs %s",
			problem.ErrTooLarge, num.Group(maxEncodedPairs), num.Group(pairs))
	}
	e := &encoder{in: in, closed: closedVariables(n), Program: sat.Program{Hard: sat.Formula{Variables: n}}}
	for _, sign := range []int64{1, -1} {
		count := make([]sat.Term, n)
		for f, l := range e.closed {
			count[f] = sat.Term{Weight: sign, Lit: l}
		}
		e.atMost(sign*int64(in.Close), count)
	}
	if in.Close == n {
		if in.Demand() > 0 {
			e.add()
		}
		return &e.Program, nil
	}
	lists, err := in.Nearest(ctx, listed)
	if err != nil {
		return nil, err
	}
	for c, list := range lists {
		count := in.Clients[c].Count
		if count == 0 {
			continue
		}
		if len(list) == 0 {
			e.add() // These clients can use no facility.
			return &e.Program, nil
		}
		e.groups = append(e.groups, group{count: count, near: list, loyal: !in.Capacitated()})
	}
	if in.Capacitated() {
		e.findLoyal()
	}
	e.marginals()
	switch e.slack = max(int64(ceiling), -1) - e.Offset; {
	case e.slack < 0:
		e.add()
	case in.Capacitated():
		e.flows()
	default:
		e.radii()
	}
	return &e.Program, ctx.Err()
}

type encoder struct {
	sat.Program
	in     *Instance
	closed []sat.Lit
	groups []group
	slack  int64
}

// group is a client entry with the facilities that it can use, in order of distance.
// It is loyal if it leaves its home only when that is closed.
type group struct {
	count int64
	near  []Near
	loyal bool
}

// paid is the distance that the objective already counts for a client who has
// left home.
func (g group) paid() int64 {
	if g.loyal && len(g.near) > 1 {
		return g.near[1].Distance
	}
	return g.near[0].Distance
}

func (e *encoder) variable() sat.Lit {
	e.Hard.Variables++
	return sat.Lit(e.Hard.Variables)
}

func (e *encoder) add(lits ...sat.Lit) { e.Hard.Clauses = append(e.Hard.Clauses, slices.Clone(lits)) }

func (e *encoder) atMost(bound int64, terms []sat.Term) {
	e.Sums = append(e.Sums, sat.Sum{Terms: terms, Bound: bound})
}

func (e *encoder) charge(weight int64, l sat.Lit) {
	if weight > 0 {
		e.Objective = append(e.Objective, sat.Term{Weight: weight, Lit: l})
	}
}

// marginals charges for closing homes. As exactly ℓ close, that is the sum of
// the ℓ smallest charges plus, for each facility decided against their order,
// its difference from the ℓ-th.
func (e *encoder) marginals() {
	charges := make([]int64, len(e.closed))
	for _, g := range e.groups {
		e.Offset += g.count * g.near[0].Distance
		charges[g.near[0].Facility] += g.count * (g.paid() - g.near[0].Distance)
	}
	var last int64
	for _, last = range slices.Sorted(slices.Values(charges))[:e.in.Close] {
		e.Offset += last
	}
	for f, charge := range charges {
		e.charge(charge-last, e.closed[f])
		e.charge(last-charge, -e.closed[f])
	}
}

// radii is the encoding without capacities. A client whose j nearest
// facilities are all closed pays the step from the j-th distance to the next. If there
// is no next that it can use, they cannot all close.
func (e *encoder) radii() {
	for _, g := range e.groups {
		someOpen := sat.Clause{-e.closed[g.near[0].Facility]}
		if len(g.near) == 1 && e.in.Close > 0 {
			e.add(someOpen...)
			continue
		}
		for j := 1; j < e.in.Close; j++ {
			someOpen = append(someOpen, -e.closed[g.near[j].Facility])
			if j+1 == len(g.near) || g.count*(g.near[j+1].Distance-g.paid()) > e.slack {
				e.add(someOpen...)
				break
			}
			if step := g.near[j+1].Distance - g.near[j].Distance; step > 0 {
				beyond := e.variable()
				e.add(append(someOpen, beyond)...)
				e.charge(g.count*step, beyond)
				someOpen = sat.Clause{-beyond}
			}
		}
	}
}

// findLoyal marks the groups that fit their home and lose nothing by trading
// places with any other client there. While that home is open, some cheapest
// assignment leaves them in it.
func (e *encoder) findLoyal() {
	if len(e.groups)*len(e.groups)*len(e.closed) > 1<<30 {
		return
	}
	rows, spare := make([][]int64, len(e.groups)), e.capacities()
	for i, g := range e.groups {
		rows[i] = slices.Repeat([]int64{Unreachable}, len(e.closed))
		for _, n := range g.near {
			rows[i][n.Facility] = n.Distance
		}
	}
	for i, g := range e.groups {
		home := g.near[0]
		gains := func(other []int64) bool {
			if other[home.Facility] == Unreachable {
				return false // The other is never there.
			}
			return slices.ContainsFunc(g.near, func(n Near) bool {
				return num.Add(home.Distance, other[n.Facility]) > n.Distance+other[home.Facility]
			})
		}
		if g.count <= spare[home.Facility] && !slices.ContainsFunc(rows, gains) {
			e.groups[i].loyal = true
			spare[home.Facility] -= g.count
		}
	}
}

// flows is the encoding with capacities. For each client entry and facility
// but its home, a number says how many clients move there.
func (e *encoder) flows() {
	change := make([][]sat.Term, len(e.closed)) // arrivals less departures
	atHome := make([]int64, len(e.closed))
	capacity := e.capacities()
	pinned, room := e.pinned(capacity)
	for _, g := range e.groups {
		home := g.near[0].Facility
		if atHome[home] += g.count; g.loyal && pinned[home] {
			continue
		}
		var moved []sat.Term
		for _, n := range g.near[1:] {
			extra, most := n.Distance-g.paid(), min(g.count, room[n.Facility])
			if extra > 0 {
				most = min(most, e.slack/extra)
			}
			for _, t := range e.number(most) {
				if e.add(-t.Lit, -e.closed[n.Facility]); g.loyal {
					e.add(-t.Lit, e.closed[home])
				}
				moved, change[n.Facility] = append(moved, t), append(change[n.Facility], t)
				change[home] = append(change[home], sat.Term{Weight: -t.Weight, Lit: t.Lit})
				e.charge(t.Weight*extra, t.Lit)
			}
		}
		e.atMost(g.count, moved)
	}
	open := make([]sat.Term, len(capacity))
	for f, terms := range change {
		e.atMost(capacity[f]-atHome[f], append(terms, sat.Term{Weight: capacity[f], Lit: e.closed[f]}))
		open[f] = sat.Term{Weight: -capacity[f], Lit: -e.closed[f]}
	}
	// Implied, but hard to derive: the open capacity covers the demand.
	e.atMost(-e.in.Demand(), open)
}

// pinned keeps open the facilities without which too little capacity is left.
// It returns them, and the room that the loyal clients leave at each facility.
func (e *encoder) pinned(capacity []int64) (pinned []bool, room []int64) {
	sizes := slices.SortedFunc(slices.Values(capacity), func(a, b int64) int { return cmp.Compare(b, a) })
	open := len(sizes) - e.in.Close
	most := num.Add(sizes[:open]...)
	pinned, room = make([]bool, len(sizes)), slices.Clone(capacity)
	for f, size := range capacity {
		if pinned[f] = e.in.Close == 0 || most < num.Huge && size > sizes[open] && most-size+sizes[open] < e.in.Demand(); pinned[f] {
			e.add(-e.closed[f])
		}
	}
	for _, g := range e.groups {
		if g.loyal {
			room[g.near[0].Facility] -= g.count
		}
	}
	return pinned, room
}

// capacities returns the capacities, cut down to the number of clients.
func (e *encoder) capacities() []int64 {
	capacity := slices.Repeat([]int64{e.in.Demand()}, len(e.closed))
	for f, facility := range e.in.Facilities {
		if facility.Capacity != nil {
			capacity[f] = min(capacity[f], *facility.Capacity)
		}
	}
	return capacity
}

// number returns terms whose sums are exactly 0, …, most.
func (e *encoder) number(most int64) []sat.Term {
	var terms []sat.Term
	for weight := int64(1); most > 0; weight *= 2 {
		terms = append(terms, sat.Term{Weight: min(weight, most), Lit: e.variable()})
		most -= min(weight, most)
	}
	return terms
}
