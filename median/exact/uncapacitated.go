package exact

import (
	"math/rand/v2"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/internal/parts"
)

// maxPairs is the most pairs of client entry and facility that are stored.
// Shorter rows weaken the bounds, and leave them valid.
const maxPairs = 1 << 24

// unlimited is a slack that cuts no row.
const unlimited = 1 << 61

func (s *solver) searchUncapacitated() error {
	if s.shortSighted() {
		if err := s.searchSamples(rand.New(rand.NewPCG(1, 1))); err != nil {
			return err
		}
	}
	root, u, faithful, err := s.newRoot()
	if err != nil {
		return err
	}
	cutoff := func() int64 { return u.cutoff(s.best.Cost) }
	search := &search{
		ctx: s.ctx, history: newHistory(len(root.free)), cutoff: cutoff, faithful: faithful, grain: u.of(u.grain),
		accept: func(open []int, _ int64) error {
			if root.cost(open) > cutoff() {
				return nil
			}
			return s.offerOpen(open)
		},
	}
	bound, err := search.explore(root.child(nil, nil, unlimited), 0, nil)
	s.prove(u.bound(bound))
	return err
}

// rowLength is how many of its nearest facilities are stored for a client entry.
func (s *solver) rowLength() int {
	return min(s.in.Close+1, max(2, s.maxPairs/max(1, len(s.in.Clients))))
}

// newRoot returns the whole problem as a node, and whether its values are the
// true costs. Its multipliers are the costs at the second nearest facility,
// which give the marginal bound.
//
// An entry is exposed if all the facilities that it can use may close. Its limit is
// then above every cutoff, so no solution that strands it is ever offered.
func (s *solver) newRoot() (root *node, u units, faithful bool, err error) {
	in, n := s.in, len(s.in.Facilities)
	length := s.rowLength()
	lists, err := in.Nearest(s.ctx, length)
	if err != nil {
		return nil, u, false, err
	}
	var base, grain, total int64
	if length <= in.Close {
		grain = 1 // The costs beyond the lists are unknown.
	}
	exposed := 0
	for c, list := range lists {
		if in.Clients[c].Count == 0 {
			continue
		}
		if len(list) < length {
			exposed++
		}
		count, nearest := in.Clients[c].Count, list[0].Distance
		for i := range list {
			if list[i].Distance = count * (list[i].Distance - nearest); grain != 1 {
				grain = num.GCD(list[i].Distance, grain)
			}
		}
		base, total = base+count*nearest, total+list[len(list)-1].Distance
	}
	total = max(total, int64(s.best.Cost)-base)
	u = newUnits(base, grain, total, (n+2)*(1+exposed))
	prohibitive := u.of(total) + max(1, u.of(u.grain))
	root = &node{choice: choice{free: parts.Complement(nil, n), toOpen: n - in.Close, tally: newTally(n)}}
	for c, list := range lists {
		if in.Clients[c].Count == 0 {
			continue
		}
		for i := range list {
			list[i].Distance = u.of(list[i].Distance)
		}
		limit, multiplier := prohibitive, prohibitive
		if len(list) == length {
			limit = list[length-1].Distance
		}
		if len(list) > 1 {
			multiplier = list[1].Distance
		}
		if limit > 0 {
			root.add(list, limit, multiplier, float64(in.Clients[c].Count))
		}
	}
	return root, u, length > in.Close && u.shift >= 0, nil
}
