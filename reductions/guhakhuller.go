package reductions

import (
	"context"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// CoverageToMedian is the reduction of Guha and Khuller. Sets are facilities
// and elements are clients, 1 from the sets that hold them and 3 from the rest.
// Opening k sets costs covered + 3·uncovered.
//
// Since ℓ = n − k, it does not preserve the parameter; if it did, it would
// contradict Theorem 1. With k = 0 nothing would stay open, and the target is a
// fixed instance.
func CoverageToMedian() Reduction[*coverage.Instance, coverage.Choice, *median.Instance, median.Closure] {
	return Reduction[*coverage.Instance, coverage.Choice, *median.Instance, median.Closure]{
		From: "coverage", To: "median", Origin: "Guha and Khuller",
		Predict: func(_ context.Context, in *coverage.Instance) (Plan, error) {
			if in.K == 0 {
				return fixedPlan(), nil
			}
			n, u := int64(len(in.Sets)), int64(in.Universe)
			return Plan{median.GraphSize(n, u, u, n+u+2, memberships(in)+n+u+1), len(in.Sets) - in.K}, nil
		},
		Build: buildGuhaKhuller,
	}
}

func buildGuhaKhuller(ctx context.Context, in *coverage.Instance) (*coverMedianGadget, error) {
	if in.K == 0 {
		return decided(ctx, in, "k = 0 leaves nothing open", false)
	}
	n, cost := len(in.Sets), affine(in.Universe, 2)
	target := &median.Instance{Close: n - in.K, Metric: membershipGraph(in, in.Universe), Budget: new(cost(in.Threshold()))}
	for i := range n {
		target.Facilities = append(target.Facilities, median.Facility{Name: in.NameOfSet(i), At: i})
	}
	for e := range in.Universe {
		target.Clients = append(target.Clients, median.Client{Name: in.NameOfElement(e), At: n + e, Count: 1})
	}

	return &coverMedianGadget{
		Target:   target,
		Forward:  func(choice coverage.Choice) median.Closure { return parts.Complement(choice, n) },
		Backward: func(closed median.Closure) (coverage.Choice, bool) { return parts.Complement(closed, n), true },
		Relation: Relation[median.Closure]{
			Statement: "cost = covered + 3·uncovered",
			Predict: func(closed median.Closure) Range {
				covered := union(in, parts.Complement(closed, n))
				return Exactly(problem.Cost(covered + 3*(in.Universe-covered)))
			},
			Forward: cost, Backward: unaffine(in.Universe, 2), Exact: true,
		},
		Promises: []Promise{distanceTable(target, "an element is 1 from its sets and 3 from the others", func(e int) []int64 {
			return membershipRow(in, n, n+e)
		})},
		Notes: []string{"ℓ = n − k, so this reduction does not preserve the parameter"},
	}, nil
}
