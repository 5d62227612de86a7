package exact

import (
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
)

// knapsacks is the Lagrangian relaxation with capacities. Each client pays its
// multiplier, and an open facility gains what the most profitable clients that
// fit it pay beyond their distance.
type knapsacks struct {
	*flowNode
	units
	rows       [][]median.Near
	counts     []int64
	limits     []int64
	pace       []float64
	capacities []int64
	items      [][]item // by facility
	cuts       *cuts
	cutLimit   int64
	// fromCuts and serves say what each facility last gained from the cuts, and if it was open.
	fromCuts []int64
	serves   []bool
}

// item is an amount of clients of one row, with the profit of each.
type item struct {
	row            int
	amount, profit int64
}

// newKnapsacks returns the relaxation and its first multipliers, or nil if the
// table of distances is too large to store.
func (s *solver) newKnapsacks() (*knapsacks, []int64, error) {
	in, n, demand := s.in, len(s.in.Facilities), s.in.Demand()
	if len(in.Clients)*n > maxPairs/8 {
		return nil, nil, nil
	}
	lists, err := in.Nearest(s.ctx, n)
	if err != nil {
		return nil, nil, err
	}
	k := &knapsacks{items: make([][]item, n), cuts: &s.cuts, fromCuts: make([]int64, n), serves: make([]bool, n)}
	var base, grain, longest int64
	for c, list := range lists {
		if count := in.Clients[c].Count; count > 0 {
			nearest := list[0].Distance
			for i := range list {
				list[i].Distance -= nearest
				grain, longest = num.GCD(list[i].Distance, grain), max(longest, list[i].Distance)
			}
			base += count * nearest
			k.rows, k.counts, k.pace = append(k.rows, list), append(k.counts, count), append(k.pace, 1/float64(count))
		}
	}
	// Any limit on the multipliers is valid, and prices seldom pass this one.
	const reach = 4
	terms := reach * (n + 2)
	if s.entries != nil {
		// But an entry that may be stranded has to be able to pay what all could.
		longest = max(longest, 1)
		terms *= 1 + len(k.rows) + maxCuts/reach
	}
	k.units = newUnits(base, grain, num.Mul(demand, longest), terms)
	k.cutLimit = k.of(num.Mul(demand, longest))
	var multipliers []int64
	for c, row := range k.rows {
		for i := range row {
			row[i].Distance = k.of(row[i].Distance)
		}
		limit := reach * k.of(longest)
		if s.entries != nil {
			limit *= demand / k.counts[c]
		}
		k.limits = append(k.limits, limit)
		multipliers = append(multipliers, row[min(1, len(row)-1)].Distance)
	}
	for _, f := range in.Facilities {
		k.capacities = append(k.capacities, capacity(f, demand))
	}
	return k, multipliers, nil
}

func (k *knapsacks) value(multipliers []int64, slope []float64) (total int64) {
	for f := range k.items {
		k.items[f] = k.items[f][:0]
	}
	for c, row := range k.rows {
		m := multipliers[c]
		total, slope[c] = total+k.counts[c]*m, float64(k.counts[c])
		for _, e := range row {
			if e.Distance >= m {
				break
			}
			k.items[e.Facility] = append(k.items[e.Facility], item{c, k.counts[c], m - e.Distance})
		}
	}
	total += k.cuts.pay(multipliers[len(k.rows):], k.fromCuts)
	clear(k.serves)
	for _, f := range k.free {
		k.gain[f] = k.fill(f)
	}
	total -= k.pick()
	serve := func(f int) {
		k.serves[f] = true
		for _, it := range k.items[f] {
			slope[it.row] -= float64(it.amount)
		}
	}
	for _, f := range k.open {
		total -= k.fill(f)
		serve(f)
	}
	for _, f := range k.free {
		if k.opened[f] == 1 {
			serve(f)
		}
	}
	k.cuts.slopes(slope[len(k.rows):], k.serves)
	return total
}

// fill cuts the items of a facility down to the best that fit, and returns
// what it gains from them and from the cuts.
func (k *knapsacks) fill(f int) (gain int64) {
	k.items[f], gain = fill(k.items[f], k.capacities[f])
	return gain + k.fromCuts[f]
}

// fill reorders the items, and returns the best that fit the room, and their profit.
func fill(items []item, room int64) (best []item, gain int64) {
	var wanted int64
	for _, it := range items {
		wanted += it.amount
	}
	// Partition the items until those that fit come first, as quickselect does.
	low, high, left := 0, len(items), room
	for wanted > room && high-low > 1 {
		pivot, above, below := items[(low+high)/2].profit, low, high
		var better, equal int64
		for i := low; i < below; {
			switch it := items[i]; {
			case it.profit > pivot:
				items[i], items[above] = items[above], it
				i, above, better = i+1, above+1, better+it.amount
			case it.profit < pivot:
				below--
				items[i], items[below] = items[below], it
			default:
				i, equal = i+1, equal+it.amount
			}
		}
		switch {
		case better >= left:
			high = above
		case better+equal >= left:
			low, high = below, below
		default:
			low, left = below, left-better-equal
		}
	}
	for i := range items {
		if room == 0 {
			return items[:i], gain
		}
		items[i].amount = min(items[i].amount, room)
		room, gain = room-items[i].amount, gain+items[i].amount*items[i].profit
	}
	return items, gain
}
