package verify

import (
	"context"
	"iter"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"time"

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

// origin says where the source of a case comes from.
type origin int

const (
	fromList origin = iota
	fromRandom
	fromFamily
	fromInflation
)

// tiniest is the number of tiny sources that come before all others.
const tiniest = 9

// phase is a stretch of a run, in which a cycle of origins repeats.
type phase struct {
	cycle   []origin
	repeats int
}

// phases gives the order of the cases after the tiniest. The first cycle has every
// origin, so that a run of a few dozen cases meets them all. A large source costs
// as much as a hundred small ones, and a fault of size shows on many of them, while
// a rare structure takes thousands of tries. So large sources become ever fewer.
// Each length is prime, so that each of a few shards gets every origin too.
var phases = []phase{
	{[]origin{fromFamily, fromList, fromInflation, fromFamily, fromRandom, fromFamily, fromInflation}, listCycles},
	{smallCycle(7), 30},
	{smallCycle(19), 40},
	{smallCycle(101), math.MaxInt / 101},
}

// listCycles is how many tiny sources come after the tiniest.
const listCycles = 16

// smallCycle has one large source, and of the rest every third is random.
func smallCycle(length int) []origin {
	cycle := slices.Repeat([]origin{fromFamily, fromRandom, fromFamily}, length)[:length]
	cycle[length-1] = fromInflation
	return cycle
}

// scheduled returns the origin of a case, and how many earlier cases have it too.
func scheduled(index int) (from origin, number int) {
	if index < tiniest {
		return fromList, index
	}
	index -= tiniest
	earlier := [fromInflation + 1]int{fromList: tiniest}
	for _, p := range phases {
		cycles := min(p.repeats, index/len(p.cycle))
		for _, o := range p.cycle {
			earlier[o] += cycles
		}
		index -= cycles * len(p.cycle)
		if cycles < p.repeats {
			for _, o := range p.cycle[:index] {
				earlier[o]++
			}
			from = p.cycle[index]
			break
		}
	}
	return from, earlier[from]
}

// The sizes of inflated sources.
const (
	leastInflated = 13
	mostInflated  = 400
)

// inflatedSize returns the size of the number-th inflated source.
//
// The first sizes climb in small steps, so that a program whose time explodes is
// seen to be slow before it gets a source that would fill the memory. After that,
// each lane takes its turn just above the powers of two at which narrow integers
// and masks give way, and at a size whose logarithm is uniform.
//
// A Go function cannot be stopped as a program can. For that, each lane climbs.
func inflatedSize(rng *rand.Rand, number, lanes int, unstoppable bool) int {
	const doublings = 5
	if unstoppable && number/lanes < doublings {
		return 18 << (number / lanes)
	}
	const steps, step = 9, 1.4
	if number < steps {
		return int(16 * math.Pow(step, float64(number)))
	}
	above := []int{280, 70, 140}
	turn := (number/lanes + number%lanes) % (len(above) + 1)
	if turn == len(above) {
		return int(leastInflated * math.Pow(mostInflated/leastInflated, rng.Float64()))
	}
	return above[turn] + rng.IntN(above[turn]/4)
}

func answerNumber(n int) problem.Answer {
	if n%2 == 0 {
		return problem.No
	}
	return problem.Yes
}

func (p *property[I]) allows(in I) bool {
	return p.search == nil || p.search.Allows == nil || p.search.Allows(in)
}

// allowedTiny returns the numbers of the tiny instances within the assumptions.
func (p *property[I]) allowedTiny() (numbers []int) {
	for i := range min(p.g.Tiny.Count, tiniest+listCycles) {
		if p.allows(p.g.Tiny.At(i)) {
			numbers = append(numbers, i)
		}
	}
	return numbers
}

// source returns the source of a case, by the schedule. It is within the
// assumptions, unless many tries found none that is.
func (p *property[I]) source(ctx context.Context, e *env, index int, earlier *draw) (in I, d draw) {
	s, rng := p.search, e.rand(index, 0)
	from, number := scheduled(index)
	if from == fromList && number < len(p.tiny) {
		return p.g.Tiny.At(p.tiny[number]), draw{}
	}
	lanes := 2 * len(s.Inflations)
	switch {
	case earlier != nil:
		d = *earlier
	case lanes > 0:
		// A lane is an inflation with an answer. A no is often much harder to judge.
		size := inflatedSize(e.rand(index, 2), number, lanes, p.unstoppable)
		d = e.pace.steer(from == fromInflation, draw{lane: number % lanes, granted: size}, lanes)
	}
	d.random, d.size = true, d.granted
	const tries = 200
	for try := range tries {
		if try > 3 {
			// It may be the size that keeps the source from meeting the assumptions.
			d.size = d.size * 2 / 3
		}
		switch {
		case d.inflated():
			kind, round := d.lane%len(s.Inflations), d.lane/len(s.Inflations)
			in = s.Inflations[kind](ctx, rng, d.size, answerNumber(kind+round))
		case from == fromFamily && s.Structured != nil && try < tries/2:
			in = s.Structured(ctx, rng, number+try, answerNumber(number))
		default:
			in = p.g.Random(rng, rng.IntN(MaxSize+1))
		}
		if !p.allows(in) && s.Conform != nil {
			in = s.Conform(ctx, rng, in)
		}
		if p.allows(in) {
			break
		}
	}
	return in, d
}

// draw says how the instance of a case was made.
type draw struct {
	// random says that it was drawn, and not taken from a list.
	random bool
	// size and lane are those of an inflated source, and granted is the size that was
	// tried first. heldBack says that the schedule's own source has not been used,
	// since large ones have proved slow.
	size, lane, granted int
	heldBack            bool
	// patience, if positive, is that of the judges.
	patience time.Duration
}

func (d draw) inflated() bool { return d.size >= leastInflated }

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
