package reductions

import (
	"context"
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

type coverMedianGadget = Gadget[coverage.Choice, *median.Instance, median.Closure]

// CoverageToCapacitatedMedian is Theorem 6, with ℓ = k.
//
// Let s be the largest set size and W = max(|U|, k·s); pad the universe to W
// elements. A set is a facility of capacity s with s clients on it. An element
// is a facility of capacity W + 2 with W + 1 clients on it. A set is 1 from its
// elements and 3 from the others; all other distances are 2.
//
// The spare capacity is W, so closing an element is infeasible. Closing k sets
// sends k·s clients to as many elements: to a covered one at distance 1, to any
// other at 3. The cost is 3·k·s − 2·covered.
//
// Deviation: the paper gives set T exactly |T| clients and pads nothing. Under
// Theorem 5's promise that is this gadget. On unequal sets it favours small
// ones, and the padding is what makes the reduction right for every input.
func CoverageToCapacitatedMedian() Reduction[*coverage.Instance, coverage.Choice, *median.Instance, median.Closure] {
	return Reduction[*coverage.Instance, coverage.Choice, *median.Instance, median.Closure]{
		From: "coverage", To: "capacitated-median", Origin: "Theorem 6",
		Predict: func(_ context.Context, in *coverage.Instance) (Plan, error) {
			n, s := int64(len(in.Sets)), int64(in.LargestSet())
			w := max(int64(in.Universe), int64(in.K)*s)
			clients := num.Add(n*s, num.Mul(w, w+1))
			return Plan{median.GraphSize(n+w, clients, n+w, n+w+2, memberships(in)+n+w+1), in.K}, nil
		},
		Build: buildCapacitated,
	}
}

func buildCapacitated(_ context.Context, in *coverage.Instance) (*coverMedianGadget, error) {
	n, s := len(in.Sets), in.LargestSet()
	w := max(in.Universe, in.K*s)
	cost := affine(3*in.K*s-2*in.Universe, 2) // of the number uncovered
	target := &median.Instance{
		Close: in.K, Metric: membershipGraph(in, w), Budget: new(cost(in.Threshold())),
		Facilities: make([]median.Facility, 0, n+w), Clients: make([]median.Client, 0, n+w),
	}
	capacities := make([]int64, n+w)
	add := func(name string, capacity, clients int) {
		at := len(target.Facilities)
		capacities[at] = int64(capacity)
		target.Facilities = append(target.Facilities, median.Facility{Name: name, At: at, Capacity: &capacities[at]})
		target.Clients = append(target.Clients, median.Client{Name: name, At: at, Count: int64(clients)})
	}
	for i := range n {
		add("set:"+in.NameOfSet(i), s, s)
	}
	for e := range in.Universe {
		add("element:"+in.NameOfElement(e), w+2, w+1)
	}
	for e := range w - in.Universe {
		add("padding:"+strconv.Itoa(e+1), w+2, w+1)
	}

	backward := func(closed median.Closure) (coverage.Choice, bool) {
		if slices.ContainsFunc(closed, func(f int) bool { return f >= n }) {
			return nil, false
		}
		return coverage.Choice(slices.Clone(closed)), true
	}
	return &coverMedianGadget{
		Target:   target,
		Forward:  func(choice coverage.Choice) median.Closure { return median.Closure(slices.Clone(choice)) },
		Backward: backward,
		Relation: Relation[median.Closure]{
			Statement: "cost = 3·k·s − 2·covered, or infeasible if an element is closed",
			Predict: func(closed median.Closure) Range {
				if choice, ok := backward(closed); ok {
					return Exactly(problem.Cost(3*in.K*s - 2*union(in, choice)))
				}
				return Exactly(problem.Infeasible)
			},
			Forward: cost, Backward: unaffine(3*in.K*s-2*in.Universe, 2), Exact: true,
		},
		Promises: []Promise{distanceTable(target, "the distances are those of the paper's table", func(c int) []int64 {
			return membershipRow(in, n+w, c)
		})},
	}, nil
}
