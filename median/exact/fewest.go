package exact

import (
	"math/bits"
	"slices"
)

// fewest is a Lagrangian bound on how many facilities it takes to serve all clients,
// whatever the distances. Each client pays its multiplier. An open facility costs
// one unit, and gains what the best-paying clients that fit it pay.
//
// The linear program opens a small part of a facility to make up a small shortage.
// Cuts forbid that: each lists facilities of which one must open, and has a multiplier
// after those of the entries, which each of them gains.
type fewest struct {
	*coverNode
	unit       int64
	counts     []int64 // by entry
	cuts       [][]int
	limits     []int64 // by multiplier, as is pace
	pace       []float64
	capacities []int64 // by facility, as are all below
	users      [][]int
	// profit is the last gain less the unit, and share is how often of late it was
	// positive, which approximates the facility's value in the linear program.
	profit []int64
	share  []float64
	items  []item
}

// maxCuts keeps the cuts from taking longer than the clients do.
const maxCuts = 1000

// newFewest returns the relaxation and its first multipliers.
func (s *solver) newFewest() (*fewest, []int64) {
	n := len(s.in.Facilities)
	r := &fewest{users: make([][]int, n), profit: make([]int64, n), share: make([]float64, n)}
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

// offerCut adds a cut if it is new, and the relaxation clearly breaks it.
func (r *fewest) offerCut(cut []int) {
	var open float64
	for _, f := range cut {
		open += r.share[f]
	}
	known := slices.ContainsFunc(r.cuts, func(old []int) bool { return slices.Equal(old, cut) })
	if open > 0.9 || known || len(r.cuts) == maxCuts {
		return
	}
	var demand float64
	for _, count := range r.counts {
		demand += float64(count)
	}
	r.cuts = append(r.cuts, cut)
	r.limits = append(r.limits, r.unit)
	r.pace = append(r.pace, demand/float64(len(r.counts))) // so that it moves as an average entry does
}

func (r *fewest) value(multipliers []int64, slope []float64) (total int64) {
	for e, count := range r.counts {
		total += count * multipliers[e]
		slope[e] = float64(count)
	}
	for f := range r.profit {
		r.profit[f] = -r.unit
	}
	entries := len(r.counts)
	for i, cut := range r.cuts {
		total += multipliers[entries+i]
		for _, f := range cut {
			r.profit[f] += multipliers[entries+i]
		}
	}
	for f, state := range r.state {
		if state == isClosed {
			continue
		}
		r.items = r.items[:0]
		for _, e := range r.users[f] {
			r.items = append(r.items, item{e, r.counts[e], multipliers[e]})
		}
		served, gain := fill(r.items, r.capacities[f])
		r.profit[f] += gain
		if !r.opens(f) {
			continue
		}
		total -= r.profit[f]
		for _, it := range served {
			slope[it.row] -= float64(it.amount)
		}
	}
	for i, cut := range r.cuts {
		slope[entries+i] = 1
		for _, f := range cut {
			if r.opens(f) {
				slope[entries+i]--
			}
		}
	}
	return total
}

// opens reports whether the last solution opens a facility.
func (r *fewest) opens(f int) bool {
	return r.state[f] == isOpen || r.state[f] == isFree && r.profit[f] > 0
}

func (r *fewest) average(weight float64) {
	for f := range r.share {
		r.share[f] *= 1 - weight
		if r.opens(f) {
			r.share[f] += weight
		}
	}
}
