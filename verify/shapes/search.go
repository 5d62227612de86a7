package shapes

import (
	"context"
	"errors"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
)

// search is what a shape has for the test of a user's reduction.
type search[I Data] struct {
	vocabulary[I]
	structured func(ctx context.Context, rng *rand.Rand, number int, wanted problem.Answer) I
	inflations []verify.Inflation[I]
	passes     []pass[I]
	// conform changes an instance toward the assumptions. It need not reach them.
	conform func(context.Context, *rand.Rand, I, assumptions) I
}

// searching returns the form with a search.
func (f Form[I]) searching(s search[I]) Form[I] {
	f.Conditions, f.Measures = s.conditionNames(), s.measureNames()
	g := f.Generator
	f.sources = func(implied, stated []string) (verify.Generator[I], error) {
		a, err := s.parse(slices.Concat(implied, stated))
		if err != nil {
			return g, err
		}
		return g.WithSearch(verify.Search[I]{
			Structured: s.structured,
			Inflations: s.inflations,
			Passes:     s.passes,
			Measure:    s.largest,
			Degenerate: func(in I) []string {
				conflicts := func(word string) bool {
					return len(stated) > 0 && !s.canMeet(g, slices.Concat(implied, stated, []string{word}))
				}
				return slices.DeleteFunc(s.degenerate(in), conflicts)
			},
			Assumed: strings.Join(stated, ","),
			Allows:  func(in I) bool { return s.meets(a, in) },
			Conform: func(ctx context.Context, rng *rand.Rand, in I) I { return s.conform(ctx, rng, in, a) },
		}), nil
	}
	return f
}

// canMeet reports whether a few tries find a source within the assumptions. It keeps a hint from
// naming one that contradicts those that the user has made.
func (s search[I]) canMeet(g verify.Generator[I], words []string) bool {
	const tries, size = 20, 6
	a, err := s.parse(words)
	rng := rand.New(rand.NewPCG(1, 1))
	for try := 0; err == nil && try < tries; try++ {
		in := s.conform(context.Background(), rng, g.Random(rng, size), a)
		if s.meets(a, in) {
			return true
		}
	}
	return false
}

// Sources returns the generator for the test of a reduction. Beyond the sources of
// Form.Generator it has rare structures and large sizes. All of them, and all that
// shrinking makes of them, meet the assumptions, such as "connected" or "k>=1".
func (f Form[I]) Sources(assumed ...string) (verify.Generator[I], error) {
	return f.sources(f.implied, tidy(assumed))
}

// Within returns the form for a problem whose very definition has assumptions, as
// 3SAT has "width<=3".
func (f Form[I]) Within(assumed ...string) Form[I] {
	f.implied = slices.Concat(f.implied, tidy(assumed))
	return f
}

// aimTime is the most time that goes into finding the border of one source. The
// families are chosen to need a hundredth of that. A source that needs more only
// misses the border.
const aimTime = time.Second

// answerOf decides an instance by the judge that suits its size.
func answerOf[S any](ctx context.Context, in problem.Instance[S]) problem.Answer {
	ctx, cancel := context.WithTimeout(ctx, aimTime)
	defer cancel()
	const littleWork = 20_000
	result, err := problem.Unsolved[S](), errors.ErrUnsupported
	decider, decides := in.(problem.Decider[S])
	encodable, encodes := in.(sat.Encodable[S])
	large := problem.BruteForceWork(in) > littleWork
	if large && decides {
		result, err = decider.Decide(ctx)
	}
	if large && encodes && errors.Is(err, errors.ErrUnsupported) {
		result, err = sat.Decide(ctx, sat.Gini{}, encodable, in.Threshold())
	}
	if errors.Is(err, errors.ErrUnsupported) {
		result, _ = problem.BruteForce(ctx, in) // If it is cut short, the answer is unknown.
	}
	return result.Answer(in.Threshold())
}

// atBorder returns the value from 0 to most that has the wanted answer and is next
// to one that has not. The answer must change only once. If it never does, the
// value is most.
func atBorder[I problem.Instance[S], S any](ctx context.Context, most int, wanted problem.Answer, ask func(int) I) int {
	ctx, cancel := context.WithTimeout(ctx, aimTime)
	defer cancel()
	first := answerOf(ctx, ask(0))
	// The answer at low is the first, and that at high is the other.
	low, high := 0, most+1
	for high-low > 1 && ctx.Err() == nil {
		middle := (low + high) / 2
		if answerOf(ctx, ask(middle)) == first {
			low = middle
		} else {
			high = middle
		}
	}
	if first == wanted {
		return low
	}
	return min(high, most)
}

func eitherAnswer(rng *rand.Rand) problem.Answer { return pick(rng, problem.Yes, problem.No) }

// pass is one way to shrink. See [verify.Search].
type pass[I any] = func(context.Context, I) iter.Seq[I]

// block is a stretch of the numbers of some parts.
type block struct{ start, end int }

func (b block) has(i int) bool { return b.start <= i && i < b.end }
func (b block) length() int    { return b.end - b.start }

// closed returns the number of a part once the block is gone, or −1 for one in it.
func (b block) closed(i int) int {
	switch {
	case b.has(i):
		return -1
	case i >= b.end:
		return i - b.length()
	}
	return i
}

func withoutBlock[E any](list []E, b block) []E { return slices.Concat(list[:b.start], list[b.end:]) }

// blocks cuts n parts into about the given number of shares, and returns these from
// the last. Of many it returns only the last ones, the first ones and a few between,
// which keeps a pass short however large the instance is.
func blocks(n, shares int) (some []block) {
	if 2*n <= shares {
		return nil // A bolder pass has had single parts already.
	}
	length := max(1, n/shares)
	count := (n + length - 1) / length
	const atEachEnd, between = 3, 10
	for i := range count {
		if i < atEachEnd || i >= count-atEachEnd || i%max(1, count/between) == 0 {
			some = append(some, block{max(0, n-(i+1)*length), n - i*length})
		}
	}
	return some
}

// blockEdit is a way to simplify a whole block of an instance's parts.
type blockEdit[I any] struct {
	parts func(I) int
	edit  func(ctx context.Context, in I, b block) []I
}

// blockPasses returns a pass for each edit at each scale: halves first, then
// quarters, and so on down to single parts. A pass yields only valid instances
// whose key is lower, so shrinking ends whatever the edits do.
func blockPasses[I Data](key func(I) []int, edits ...blockEdit[I]) (passes []pass[I]) {
	const mostShares = 4096
	for shares := 2; shares <= mostShares; shares *= 2 {
		for _, e := range edits {
			passes = append(passes, func(ctx context.Context, in I) iter.Seq[I] {
				return func(yield func(I) bool) {
					for _, b := range blocks(e.parts(in), shares) {
						for _, edited := range e.edit(ctx, in, b) {
							if isSimpler(key, edited, in) && !yield(edited) {
								return
							}
						}
					}
				}
			})
		}
	}
	return passes
}

func isSimpler[I Data](key func(I) []int, edited, original I) bool {
	return edited.Validate() == nil && slices.Compare(key(edited), key(original)) < 0
}

// onceSmall makes a pass of a shrinker that tries every single step, and so is too
// slow for a large instance.
func onceSmall[I interface{ Size() problem.Size }](shrink func(I) iter.Seq[I]) pass[I] {
	const mostEntries = 160
	return func(_ context.Context, in I) iter.Seq[I] {
		if in.Size().Entries() > mostEntries {
			return slices.Values([]I{})
		}
		return shrink(in)
	}
}
