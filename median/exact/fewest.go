package exact

import (
	"math/bits"
	"slices"
)

// fewest is a Lagrangian bound on how many facilities it takes to serve all clients,
// whatever the distances. Each client pays its multiplier. An open facility costs
// one unit, and gains what the best-paying clients that fit it pay.
type fewest struct {
	*coverNode
	cuts       *cuts
	unit       int64
	counts     []int64 // by entry
	limits     []int64
	pace       []float64
	capacities []int64 // by facility, as are all below
	users      [][]int
	// profit is the last gain less the unit, and share is how often of late the facility
	// was opened, which approximates the facility's value in the linear program.
	profit []int64
	opened []bool
	share  shares
	items  []item
}

// newFewest returns the relaxation and its first multipliers.
func (s *solver) newFewest() (*fewest, []int64) {
	n := len(s.in.Facilities)
	r := &fewest{
		cuts: &s.cuts, users: make([][]int, n),
		profit: make([]int64, n), opened: make([]bool, n), share: make(shares, n),
	}
	pairs := 0
	for e, entry := range s.entries {
		for _, f := range entry.usable {
			r.users[f] = append(r.users[f], e)
		}
		pairs += len(entry.usable)
	}
	// No entry pays over n units, and that is counted once for each of its pairs.
	precision := min(40, 60-bits.Len(uint(pairs+n+maxCuts))-bits.Len(uint(n)))
	r.unit = 1 << precision
	r.shrinkAmounts(s, precision/2)

	multipliers := make([]int64, len(s.entries))
	for e, entry := range s.entries {
		r.limits = append(r.limits, int64(n)*r.unit/r.counts[e])
		r.pace = append(r.pace, 1/float64(r.counts[e]))
		// This start lets no facility gain more than its unit.
		busiest := slices.MaxFunc(entry.usable, func(f, g int) int { return len(r.users[f]) - len(r.users[g]) })
		multipliers[e] = r.unit / int64(len(r.users[busiest])) / r.counts[e]
	}
	return r, multipliers
}

// shrinkAmounts sets counts of at most the given number of bits, so that a single
// client's part of a unit is not lost to rounding. Whatever fitted still fits.
func (r *fewest) shrinkAmounts(s *solver, length int) {
	demand := s.in.Demand()
	if !s.binding() {
		r.counts = slices.Repeat([]int64{1}, len(s.entries))
		r.capacities = slices.Repeat([]int64{int64(len(s.entries))}, len(r.users))
		return
	}
	shift := 0
	for _, entry := range s.entries {
		shift = max(shift, bits.Len64(uint64(entry.count))-length)
	}
	for _, facility := range s.in.Facilities {
		r.capacities = append(r.capacities, (capacity(facility, demand)-1)>>shift+1) // Rounded up.
	}
	for _, entry := range s.entries {
		r.counts = append(r.counts, max(1, entry.count>>shift))
		if entry.count>>shift == 0 {
			for _, f := range entry.usable {
				r.capacities[f]++
			}
		}
	}
}

func (r *fewest) value(multipliers []int64, slope []float64) (total int64) {
	for e, count := range r.counts {
		total += count * multipliers[e]
		slope[e] = float64(count)
	}
	entries := len(r.counts)
	total += r.cuts.pay(multipliers[entries:], r.profit)
	clear(r.opened)
	for f, state := range r.state {
		if state == isClosed {
			continue
		}
		r.items = r.items[:0]
		for _, e := range r.users[f] {
			r.items = append(r.items, item{e, r.counts[e], multipliers[e]})
		}
		served, gain := fill(r.items, r.capacities[f])
		r.profit[f] += gain - r.unit
		if state == isFree && r.profit[f] <= 0 {
			continue
		}
		r.opened[f] = true
		total -= r.profit[f]
		for _, it := range served {
			slope[it.row] -= float64(it.amount)
		}
	}
	r.cuts.slopes(slope[entries:], r.opened)
	return total
}

func (r *fewest) average(weight float64) {
	for f := range r.share {
		r.share[f] *= 1 - weight
		if r.opened[f] {
			r.share[f] += weight
		}
	}
}
