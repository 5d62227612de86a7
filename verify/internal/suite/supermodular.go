package suite

import (
	"context"
	"errors"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
)

func (k Kit) supermodularClaims() []verify.Claim {
	capacitated := problems.MedianShape{Facilities: 6, Clients: 5, Capacities: true, Rough: true}
	plain := problems.MedianShape{Facilities: 6, Clients: 6, Rough: true}
	return []verify.Claim{
		verify.ForAll(info("supermodular", "folklore", "Cost is monotone and supermodular in the closed set."), spread(problems.Medians(plain)), supermodular).WithBudget(900),
		verify.ForAll(info("supermodular/capacitated", "folklore", "So it is with capacities, where infeasible counts as infinite."), spread(problems.Medians(capacitated)), supermodular).WithBudget(900),
		verify.ForAll(info("supermodular/bound", "folklore", "cost(∅) plus the ℓ smallest values of cost({f}) − cost(∅) is at most the optimum."), spread(problems.Medians(plain)), k.marginalsBound),
	}
}

// supermodular costs every closed set of any size. It is enough to compare sets
// that differ in two facilities.
func supermodular(ctx context.Context, c *verify.Case, in *median.Instance) error {
	assigner, err := median.NewAssigner(in)
	if err != nil || len(in.Facilities) > 12 {
		return err
	}
	costs := make([]int64, 1<<len(in.Facilities))
	for s := range costs {
		cost, err := assigner.Cost(ctx, setOfMask(s).list())
		if err != nil {
			return err
		}
		costs[s] = int64(cost)
	}
	c.Covered(verify.Exhaustive, int64(len(costs)))
	for s, both := range costs {
		members := setOfMask(s).list()
		for i, f := range members {
			if costs[s^1<<f] > both {
				return wrong("closing %v costs less than it does with %d open", members, f)
			}
			for _, g := range members[:i] {
				if both == num.Huge {
					break
				}
				alone, together := costs[s^1<<g]-costs[s^1<<f^1<<g], both-costs[s^1<<f]
				if alone > together {
					return wrong("closing %d adds %d to the rest of %v, and adds %d if %d is open too", f, together, members, alone, g)
				}
				if alone > 0 {
					c.Approach(float64(alone) / float64(together))
				}
				if alone < together {
					c.NonTrivial()
				}
			}
		}
	}
	return nil
}

func (k Kit) marginalsBound(ctx context.Context, c *verify.Case, in *median.Instance) error {
	bound, _, err := k.MarginalBound(in, ctx)
	best, other := problem.BruteForce(ctx, in)
	if err := errors.Join(err, other); err != nil {
		return err
	}
	if in.Close > 1 && best.Found() && bound > 0 {
		c.NonTrivial()
		c.Approach(share(bound, best.Cost))
	}
	if bound > best.Cost {
		return wrong("the bound is %v, and the optimum %v", bound, best.Cost)
	}
	return nil
}
