package exact

import (
	"context"
	"math/rand/v2"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// LocalSearch runs swap local search from the given number of random closures,
// or until the context ends. Its only bound is the marginal one, so it seldom
// proves its result optimal. Where some pairs are unreachable, it may find no
// closure though one is feasible.
func LocalSearch(ctx context.Context, in *median.Instance, restarts int, seed uint64) (problem.Result[median.Closure], error) {
	s, err := begin(ctx, in, nil)
	if err == nil && restarts > 0 && !s.decided() {
		err = s.findFeasible(num.Mul(int64(restarts), int64(len(in.Facilities))))
	}
	if err != nil || s.best.Optimal() || !s.best.Found() {
		return s.best, err
	}
	rng, space, n := rand.New(rand.NewPCG(seed, 0)), in.Solutions(), len(in.Facilities)
	descend := func() error {
		// A random closure may be infeasible, with only infeasible neighbours.
		start := s.best.Solution
		for range rng.IntN(in.Close + 1) {
			start = space.Neighbour(start, rng)
		}
		return problem.Descend(ctx, space, s.cost, start, 4*in.Close*(n-in.Close), rng, &s.best)
	}
	if !s.binding() && s.shortSighted() {
		descend = func() error { return s.searchSamples(rng) }
	} else if !s.binding() {
		root, u, _, err := s.newRoot()
		if err != nil {
			return s.best, err
		}
		descend = func() error {
			if open := root.improve(ctx, parts.Complement(space.Random(rng), n)); root.cost(open) <= u.cutoff(s.best.Cost) {
				return s.offerOpen(open)
			}
			return nil
		}
	}
	for i := 0; i < restarts && !s.best.Optimal() && err == nil; i++ {
		if err = descend(); err == nil {
			err = ctx.Err()
		}
	}
	return s.best, err
}
