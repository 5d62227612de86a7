package verify

import (
	"context"
	"crypto/sha256"
	"iter"
	"math"
	"slices"
	"time"

	"github.com/reducheck/reducheck/problem"
)

const (
	// maxShrinks stops a shrinker that goes round in circles.
	maxShrinks = 5000
	// A randomised reduction may be wrong only now and then, so it gets several runs
	// on a source: in the search, in shrinking, and in a replay.
	searchRuns, shrinkRuns, replayRuns = 2, 8, 30
)

// simpler returns the shrinker of one counterexample.
func (p *property[I]) simpler(ctx context.Context) func(I) iter.Seq[I] {
	if p.search == nil || len(p.search.Passes) == 0 {
		return p.g.Shrink
	}
	// After a success, the same pass goes first. Starting over with the boldest pass
	// would repeat its failures at every step.
	passes, current := p.search.Passes, 0
	return func(in I) iter.Seq[I] {
		return func(yield func(I) bool) {
			for range passes {
				for candidate := range passes[current](ctx, in) {
					if ctx.Err() != nil || !yield(candidate) {
						return
					}
				}
				current = (current + 1) % len(passes)
			}
		}
	}
}

// lessInflated yields sources of the same kind as a case, from the smallest size up.
// They are cheap to try, where each step of shrinking the case itself may be slow.
func (p *property[I]) lessInflated(ctx context.Context, e *env, index int, d draw) iter.Seq[I] {
	return func(yield func(I) bool) {
		smaller := d
		for smaller.granted = leastInflated; 3*smaller.granted < 2*d.size; smaller.granted += smaller.granted / 4 {
			if ctx.Err() != nil || !yield(p.source(ctx, e, index, &smaller)) {
				return
			}
		}
	}
}

// shrinking is the search for a smaller instance that fails in the same way.
type shrinking[I any] struct {
	*property[I]
	e        *env
	first    outcome
	x        *Counterexample
	smallest I
	// hasty is the draw of each candidate.
	hasty draw
	// length is that of the smallest one's text. shorter is called when it falls.
	length  int
	shorter func()
	// A check may be slow, and shrinkers repeat themselves.
	tried map[[sha256.Size]byte]bool
}

// fails tests a candidate, and keeps it if it fails as the first case did. The
// first candidate is that case itself.
func (s *shrinking[I]) fails(ctx context.Context, in I) bool {
	text := s.g.Format(in)
	key := sha256.Sum256([]byte(text))
	if ctx.Err() != nil || s.tried[key] || !s.allows(in) {
		return false
	}
	s.tried[key] = true
	out := s.insist(ctx, s.e, s.x.Case, in, s.hasty, shrinkRuns)
	if out.err != nil || out.undecided != nil {
		s.x.Minimal = false
	}
	if out.failure == nil || s.e.signature(out.failure) != s.e.signature(s.first.failure) {
		return false
	}
	if !s.x.Flaky {
		s.x.Shrinks++
	}
	s.smallest, s.x.Failure, s.x.Flaky = in, *out.failure, false
	if len(text) < s.length {
		s.length = len(text)
		s.shorter()
	}
	return true
}

// confirm repeats a failure that a hasty check has found.
func (s *shrinking[I]) confirm(ctx context.Context, original I) {
	if s.x.Shrinks == 0 {
		s.x.Failure = *s.first.failure
		return
	}
	out := s.evaluate(ctx, s.e, s.x.Case, s.smallest, s.first.draw)
	if out.failure != nil {
		s.x.Failure = *out.failure
	} else if out.err == nil {
		s.smallest, s.x.Failure = original, *s.first.failure
		s.x.Shrinks, s.x.Minimal = 0, false
	}
}

func (p *property[I]) shrink(ctx context.Context, e *env, index int, first outcome) *Counterexample {
	original := p.instance(ctx, e, index, &first.draw)
	x := &Counterexample{Claim: e.id, Seed: e.Seed, Case: index, Failure: *first.failure, Flaky: true, Minimal: true}
	s := &shrinking[I]{property: p, e: e, first: first, x: x, smallest: original, tried: map[[sha256.Size]byte]bool{}}
	s.hasty, s.length, s.shorter = first.draw, math.MaxInt, func() {}
	limited := ctx
	if p.search != nil {
		// Each step on a large source can be slow, and what there is by then is worth
		// showing. The first case may have been slow itself, as a hang is.
		total, wait := e.pace.shrinkTimes()
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, total+3*first.took)
		defer cancel()
		fruitless := time.AfterFunc(total+3*first.took, cancel)
		defer fruitless.Stop()
		s.shorter = func() { fruitless.Reset(wait + 3*first.took) }
		// A candidate that takes far longer than the first case is no better to look at.
		s.hasty.patience = shortPatience/3 + 3*first.took
	}
	generate := func() I { return original }
	simpler := p.simpler(limited)
	if first.draw.inflated() {
		simpler = firstThen(p.lessInflated(limited, e, index, first.draw), simpler)
	}
	err := drive(e, index, generate, simpler, func(in I) bool { return s.fails(limited, in) })
	x.Minimal = x.Minimal && limited.Err() == nil
	x.Flaky = x.Flaky && x.Minimal
	x.Minimal = x.Minimal && !x.Flaky && err == nil && x.Shrinks < maxShrinks
	x.Slow = p.search != nil && !x.Minimal && !x.Flaky && ctx.Err() == nil
	if x.Failure.Provisional {
		s.confirm(ctx, original)
	}
	x.Instance = p.g.Format(s.smallest)
	if sized, ok := any(s.smallest).(interface{ Size() problem.Size }); ok {
		x.Size = sized.Size().String()
	}
	if p.search != nil && p.search.Degenerate != nil {
		// What only shrinking has made degenerate is not the cause of the failure.
		before := p.search.Degenerate(original)
		isNew := func(assumption string) bool { return !slices.Contains(before, assumption) }
		x.Degenerate = slices.DeleteFunc(p.search.Degenerate(s.smallest), isNew)
	}
	return x
}

// firstThen returns a shrinker that, on its first call only, starts with a list.
func firstThen[I any](list iter.Seq[I], shrink func(I) iter.Seq[I]) func(I) iter.Seq[I] {
	called := false
	return func(in I) iter.Seq[I] {
		if called {
			return shrink(in)
		}
		called = true
		return func(yield func(I) bool) {
			for candidate := range list {
				if !yield(candidate) {
					return
				}
			}
			shrink(in)(yield)
		}
	}
}

// signature is equal for two failures that count as the same.
func (e *env) signature(f *Failure) string {
	if e.KeepGoing {
		return f.signature()
	}
	return f.Kind
}

func (f *Failure) signature() string { return f.Kind + "\n" + f.Cause }
