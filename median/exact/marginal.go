package exact

import (
	"cmp"
	"slices"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

// marginals holds, by facility, what closing it added to the cost when depth−1
// facilities were closed. Cost is supermodular, so that stays a lower bound
// further down the search, and is recomputed only where the bound uses it.
type marginals struct {
	extra    []problem.Cost
	depth    []int32
	compared bool
}

func newMarginals(facilities int) marginals {
	return marginals{extra: make([]problem.Cost, facilities), depth: make([]int32, facilities)}
}

func (m marginals) clone() marginals {
	return marginals{slices.Clone(m.extra), slices.Clone(m.depth), m.compared}
}

// marginalBound adds to the cost of the node's closed facilities the smallest
// marginals of as many free ones as are still to close.
func (s *flowSearch) marginalBound(n *flowNode) (verdict, error) {
	base, err := s.cost(n.closed)
	if err != nil || base >= s.best.Cost {
		return verdict{bound: base}, err
	}
	m, depth, order := n.marginals, int32(len(n.closed)+1), slices.Clone(n.free)
	cheapest, v := order[:n.toClose()], verdict{}
	for stale := true; stale; {
		slices.SortStableFunc(order, func(f, g int) int {
			return cmp.Or(cmp.Compare(m.extra[f], m.extra[g]), cmp.Compare(m.depth[g], m.depth[f]))
		})
		v.bound, stale = base, false
		for _, f := range cheapest {
			v.bound = problem.Cost(num.Add(int64(v.bound), int64(m.extra[f])))
		}
		if v.bound >= s.best.Cost {
			return v, nil
		}
		for _, f := range cheapest {
			if m.depth[f] == depth {
				continue
			}
			cost, err := s.cost(append(slices.Clip(n.closed), f))
			if err != nil {
				return v, err
			}
			if m.extra[f], m.depth[f], stale = cost, depth, true; cost != problem.Infeasible {
				m.extra[f] -= base
			}
		}
	}
	if err := s.offer(slices.Concat(n.closed, cheapest)); err != nil {
		return v, err
	}
	others := v.bound - m.extra[cheapest[len(cheapest)-1]]
	for _, f := range order[len(cheapest):] {
		if m.extra[f] >= s.best.Cost-others {
			v.open = append(v.open, f)
		}
	}
	v.branch = cheapest[0]
	return v, nil
}
