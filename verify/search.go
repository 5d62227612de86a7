package verify

import (
	"context"
	"iter"
	"math/rand/v2"
	"reflect"

	"github.com/reducheck/reducheck/problem"
)

// Search is what a generator needs beyond small random instances, for the test of
// a reduction to meet faults of rare structure and faults of size. Every field is
// optional. Only [ForAllSources] uses it, and through that [Reduction.Claim].
type Search[I any] struct {
	// Structured returns small sources from families such as the regular graphs.
	// Numbers that follow each other should go through the families in turn.
	Structured func(ctx context.Context, rng *rand.Rand, number int, wanted problem.Answer) I
	// Inflations each make large sources of one kind that stay easy to decide.
	Inflations []Inflation[I]
	// Passes shrink a counterexample, in place of the generator's Shrink. Each is
	// repeated while it succeeds, and they take turns until none does. They should
	// yield few instances however large the given one is, and make them lazily.
	Passes []func(context.Context, I) iter.Seq[I]
	// Measure gives the sizes by which a verdict says how large its cases were.
	Measure func(I) map[string]int64
	// Degenerate lists the usual assumptions that a source does not meet.
	Degenerate func(I) []string

	// Assumed says in words which sources Allows lets through.
	Assumed string
	Allows  func(I) bool
	// Conform tries to change a source, as little as it can, into one that is allowed.
	Conform func(context.Context, *rand.Rand, I) I
}

// Inflation returns a source of about the given size, a count of parts from 13 to
// some hundreds. It should be next to the border between yes and no, on the side
// that is wanted.
type Inflation[I any] func(ctx context.Context, rng *rand.Rand, size int, wanted problem.Answer) I

// attached is a search, with the Random function that it belongs to.
type attached[I any] struct {
	Search[I]
	random func(*rand.Rand, int) I
}

// WithSearch returns the generator with a search. Whoever then sets Random anew
// has chosen another domain of sources, so that removes the search.
func (g Generator[I]) WithSearch(s Search[I]) Generator[I] {
	random := g.Random
	g.Random = func(rng *rand.Rand, size int) I { return random(rng, size) }
	g.attached = &attached[I]{Search: s, random: g.Random}
	return g
}

// search returns the generator's search, or nil if it has none.
func (g Generator[I]) search() *Search[I] {
	if g.attached == nil || reflect.ValueOf(g.Random).Pointer() != reflect.ValueOf(g.attached.random).Pointer() {
		return nil
	}
	return &g.attached.Search
}

// ForAllSources is [ForAll] for a claim about a reduction. It uses the generator's
// [Search], and it gives each case a budget: one that no judge decides in time is
// set aside, and the claim can hold if at least 95% are decided.
func ForAllSources[I any](info Info, g Generator[I], check Check[I]) Claim {
	return forAllSources(info, &property[I]{g: g.withDefaults(), check: check})
}

func forAllSources[I any](info Info, p *property[I]) Claim {
	p.search, p.randomised = p.g.search(), info.Randomised
	info.SetsAside = true
	if p.search != nil {
		info.Assumed = p.search.Assumed
		p.tiny = p.allowedTiny()
	}
	return Claim{Info: info, Budget: 1000, cases: p}
}

// convertSearch is [Convert] for a search.
func convertSearch[I, J any](s *Search[I], wrap func(I) J, unwrap func(J) I) Search[J] {
	out := Search[J]{Assumed: s.Assumed}
	if s.Structured != nil {
		out.Structured = func(ctx context.Context, rng *rand.Rand, number int, wanted problem.Answer) J {
			return wrap(s.Structured(ctx, rng, number, wanted))
		}
	}
	for _, inflate := range s.Inflations {
		converted := func(ctx context.Context, rng *rand.Rand, size int, wanted problem.Answer) J {
			return wrap(inflate(ctx, rng, size, wanted))
		}
		out.Inflations = append(out.Inflations, converted)
	}
	for _, pass := range s.Passes {
		converted := func(ctx context.Context, in J) iter.Seq[J] { return wrapAll(pass(ctx, unwrap(in)), wrap) }
		out.Passes = append(out.Passes, converted)
	}
	if s.Conform != nil {
		out.Conform = func(ctx context.Context, rng *rand.Rand, in J) J { return wrap(s.Conform(ctx, rng, unwrap(in))) }
	}
	out.Measure = after(unwrap, s.Measure)
	out.Degenerate = after(unwrap, s.Degenerate)
	out.Allows = after(unwrap, s.Allows)
	return out
}

// after composes two functions. It returns nil if the second is nil.
func after[A, B, C any](first func(A) B, second func(B) C) func(A) C {
	if second == nil {
		return nil
	}
	return func(a A) C { return second(first(a)) }
}

func wrapAll[I, J any](all iter.Seq[I], wrap func(I) J) iter.Seq[J] {
	return func(yield func(J) bool) {
		all(func(in I) bool { return yield(wrap(in)) })
	}
}
