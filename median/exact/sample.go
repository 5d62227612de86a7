package exact

import (
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/median"
)

// shortSighted reports whether the stored rows will often hold no open facility.
// They then understate costs so much that they are no guide to a good closure.
func (s *solver) shortSighted() bool {
	n, length := len(s.in.Facilities), s.rowLength()
	return length <= s.in.Close && (n-s.in.Close)*length < 64*n
}

// searchSamples is swap search on true costs, for when few facilities are open.
// Each round takes long rows, but only of the open facilities and of a random
// sample of the others. It ends when two rounds in a row gain under 0.1%.
func (s *solver) searchSamples(rng *rand.Rand) error {
	n := len(s.in.Facilities)
	// A random closure spreads the open facilities, so that each row has some.
	if err := s.offerOpen(rng.Perm(n)[s.in.Close:]); err != nil {
		return err
	}
	size := min(max(s.rowLength()/4, 3*(n-s.in.Close)), s.in.Close)
	pairs := min(s.maxPairs, len(s.in.Clients)*12*(1+size/(n-s.in.Close)))
	for idle := 0; idle < 2; idle++ {
		before, open := s.best.Cost, parts.Complement(s.best.Solution, n)
		kept := slices.Clone(open)
		for _, i := range rng.Perm(s.in.Close)[:size] {
			kept = append(kept, s.best.Solution[i])
		}
		part := solver{ctx: s.ctx, in: restrict(s.in, kept, size), best: s.best, maxPairs: pairs}
		root, _, _, err := part.newRoot()
		if err != nil {
			return err
		}
		for i, f := range root.improve(s.ctx, parts.Complement(nil, len(open))) {
			open[i] = kept[f]
		}
		if err := s.offerOpen(open); err != nil {
			return err
		}
		if before-s.best.Cost > before/1000 {
			idle = -1
		}
	}
	return nil
}

// restrict returns the instance with only some of its facilities.
func restrict(in *median.Instance, kept []int, toClose int) *median.Instance {
	part := *in
	part.Close, part.Facilities = toClose, pickFrom(in.Facilities, kept)
	if table, ok := in.Metric.(*median.Table); ok {
		rows := make([][]int64, len(table.Rows))
		for c, row := range table.Rows {
			rows[c] = pickFrom(row, kept)
		}
		part.Metric = &median.Table{Rows: rows}
	}
	return &part
}

func pickFrom[E any](all []E, indexes []int) []E {
	picked := make([]E, len(indexes))
	for i, index := range indexes {
		picked[i] = all[index]
	}
	return picked
}
