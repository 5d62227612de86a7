package gadgets

import (
	"cmp"
	"context"
	"fmt"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
)

type toCoverage = reductions.Reduction[*labelcover.Instance, labelcover.Labelling, *coverage.Instance, coverage.Choice]

// beforeMedian returns the link for a chain that goes on to a median gadget. Its size formula
// also refuses a set system whose median gadget cannot fit, which saves building the set system.
func beforeMedian(link toCoverage) toCoverage {
	predict := link.Predict
	link.Predict = func(ctx context.Context, in *labelcover.Instance) (reductions.Plan, error) {
		plan, err := predict(ctx, in)
		if err != nil || plan.Size.Fit() != nil {
			return plan, err // Apply refuses the set system itself.
		}
		least := leastMedian(plan.Size)
		if err := cmp.Or(least.Fit(), memory.FitBuilding(least, plan.Size)); err != nil {
			return plan, fmt.Errorf("even at its smallest, the median gadget would be %w", err)
		}
		return plan, nil
	}
	return link
}

// leastMedian is what both median gadgets of a set system have at least: a facility for each set,
// a client for each element, and the graph of memberships with its two hubs.
func leastMedian(system problem.Size) problem.Size {
	sets, elements, memberships := system[0].Count, system[1].Count, system[2].Count
	points := num.Add(sets, elements, 2)
	edges := num.Add(memberships, sets, elements, 1)
	return median.GraphSize(sets, elements, elements, points, edges)
}
