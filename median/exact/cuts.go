package exact

import (
	"cmp"
	"slices"

	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/median"
)

// cuts lists sets of facilities of which every feasible closure leaves one open.
//
// Where clients can reach only a few facilities, the linear program makes up a small
// shortage of room with a small part of one. A cut forbids that. In a relaxation, it has a
// multiplier that is paid once, and that each of its facilities gains.
type cuts struct{ sets [][]int }

// maxCuts keeps the cuts from taking longer than the clients do.
const maxCuts = 1000

// shares says of each facility how much a relaxation opens it, from 0 to 1.
type shares []float64

func (s shares) compare(f, g int) int { return cmp.Compare(s[f], s[g]) }

// offer adds a cut if it is new, and the shares clearly break it.
func (c *cuts) offer(set []int, share shares) {
	var open float64
	for _, f := range set {
		open += share[f]
	}
	known := slices.ContainsFunc(c.sets, func(old []int) bool { return slices.Equal(old, set) })
	if open < 0.9 && !known && len(c.sets) < maxCuts {
		c.sets = append(c.sets, set)
	}
}

// extend returns a dual point of some client entries with a place for each cut after theirs.
// A cut moves as fast as an entry of the average count does.
func (c *cuts) extend(d dual, counts []int64, limit int64) dual {
	var average float64
	for _, count := range counts {
		average += float64(count) / float64(len(counts))
	}
	fresh := len(counts) + len(c.sets) - len(d.multipliers)
	return dual{
		multipliers: append(d.multipliers, make([]int64, fresh)...),
		limits:      slices.Concat(d.limits, slices.Repeat([]int64{limit}, len(c.sets))),
		pace:        slices.Concat(d.pace, slices.Repeat([]float64{average}, len(c.sets))),
	}
}

// pay sets what each facility gains from the cuts, and returns what they pay.
func (c *cuts) pay(multipliers, gain []int64) (total int64) {
	clear(gain)
	for i, m := range multipliers {
		total += m
		for _, f := range c.sets[i] {
			gain[f] += m
		}
	}
	return total
}

// slopes fills in how far a solution is from leaving just one facility of each cut open.
func (c *cuts) slopes(slope []float64, open []bool) {
	for i := range slope {
		slope[i] = 1
		for _, f := range c.sets[i] {
			if open[f] {
				slope[i]--
			}
		}
	}
}

// extraOpen is how many facilities too many a rounding goes on to open, for its cuts.
const extraOpen = 5

// round opens the facilities that a relaxation mostly opens, and then more for the
// clients who are stranded. It offers the result if those are few enough. Each shortage
// on the way gives a cut.
func (s *solver) round(share shares) error {
	closed, least := s.roundedCover(share), s.in.Close
	if s.binding() {
		least -= extraOpen
	}
	for len(closed) >= least {
		assignment, err := s.assigner.Assign(s.ctx, closed)
		switch {
		case err != nil:
			return err
		case assignment.Cut == nil && len(closed) < s.in.Close:
			return nil
		case assignment.Cut == nil:
			slices.SortStableFunc(closed, share.compare)
			return s.offer(closed[:s.in.Close])
		}
		// There is some help, since the closure of no facility is feasible.
		help := s.ofHelp(closed, assignment.Stranded)
		s.cuts.offer(help, share)
		best := slices.MaxFunc(help, share.compare)
		closed = slices.DeleteFunc(closed, func(f int) bool { return f == best })
	}
	return nil
}

// roundedCover returns the facilities that a relaxation mostly closes, less one for
// each entry that would have none.
func (s *solver) roundedCover(share shares) median.Closure {
	var open []int
	for f := range share {
		if share[f] > 0.5 {
			open = append(open, f)
		}
	}
	marked := parts.Flags(open, len(s.in.Facilities))
	for _, e := range s.entries {
		if !slices.ContainsFunc(e.usable, func(f int) bool { return marked[f] }) {
			best := slices.MaxFunc(e.usable, share.compare)
			marked[best] = true
			open = append(open, best)
		}
	}
	return parts.Complement(open, len(marked))
}

// ofHelp returns the closed facilities that some stranded client can use. Every feasible
// closure opens one of them, as all the others together are too little.
func (s *solver) ofHelp(closed median.Closure, stranded []int) []int {
	rows := s.in.Metric.(*median.Table).Rows
	return slices.DeleteFunc(slices.Clone(closed), func(f int) bool {
		canUse := func(c int) bool { return rows[c][f] != median.Unreachable }
		return len(stranded) > 0 && !slices.ContainsFunc(stranded, canUse)
	})
}
