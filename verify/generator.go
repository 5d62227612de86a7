package verify

import (
	"encoding/json"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/leanovate/gopter"

	"github.com/reducheck/reducheck/internal/num"
)

// MaxSize is the largest size that a [Generator] is asked for.
const MaxSize = 100

// Generator makes and shrinks instances. It needs Tiny or Random; the rest is
// optional. Its functions are called concurrently, return a new instance each
// time, and leave their arguments as they are.
type Generator[I any] struct {
	// Tiny instances are tried before any random one.
	Tiny Family[I]
	// Spread, if above 1, has only the first Lead of them come first, and the
	// others take every Spread-th case, so that a short run has random ones too.
	Spread, Lead int
	// Random returns an instance for a size from 0 to [MaxSize]. Sizes grow
	// over the first cases, and are then random, the larger more often.
	Random func(rng *rand.Rand, size int) I
	// UpTo returns all instances up to a size, for an exhaustive run. The
	// default for that size is Bound.
	UpTo  func(size int) Family[I]
	Bound int
	// Shrink yields valid instances that are simpler than the given one,
	// boldest first. No chain of them may go on forever.
	Shrink func(I) iter.Seq[I]
	// Format and Parse save and load an instance. The default is JSON.
	Format func(I) string
	Parse  func(string) (I, error)

	attached *attached[I]
}

func (g Generator[I]) withDefaults() Generator[I] {
	if g.Shrink == nil {
		g.Shrink = func(I) iter.Seq[I] { return slices.Values([]I{}) }
	}
	if g.Format == nil {
		g.Format = func(in I) string {
			text, err := json.Marshal(in)
			if err != nil {
				return "(" + err.Error() + ")"
			}
			return string(text)
		}
	}
	if g.Parse == nil {
		g.Parse = func(text string) (in I, err error) {
			err = json.Unmarshal([]byte(text), &in)
			return in, err
		}
	}
	return g
}

// tinyAt reports whether a case is a tiny instance, and returns its number among
// the tiny ones or among the random ones.
func (g Generator[I]) tinyAt(index int) (number int, tiny bool) {
	spread, lead := max(1, g.Spread), min(g.Lead, g.Tiny.Count)
	if g.Random == nil || index < lead {
		return index, true
	}
	if index -= lead; index%spread == spread-1 && lead+index/spread < g.Tiny.Count {
		return lead + index/spread, true
	}
	return index - min(index/spread, g.Tiny.Count-lead), false
}

// at returns the instance of a case.
func (g Generator[I]) at(index int, rng *rand.Rand) I {
	number, tiny := g.tinyAt(index)
	if tiny {
		return g.Tiny.At(number)
	}
	size := 10 * number
	if size > MaxSize {
		size = max(rng.IntN(MaxSize+1), rng.IntN(MaxSize+1))
	}
	return g.Random(rng, size)
}

// Gen returns the generator and its shrinker for use with gopter's own
// properties. One value in ten is a tiny instance.
func (g Generator[I]) Gen() gopter.Gen {
	g = g.withDefaults()
	shrinker := func(value any) gopter.Shrink { return pull(slices.Collect(g.Shrink(value.(I)))) }
	return func(p *gopter.GenParameters) *gopter.GenResult {
		rng := rand.New(p.Rng)
		if g.Tiny.Count > 0 && (g.Random == nil || rng.IntN(10) == 0) {
			return gopter.NewGenResult(g.Tiny.At(rng.IntN(g.Tiny.Count)), shrinker)
		}
		return gopter.NewGenResult(g.Random(rng, max(0, min(p.MaxSize, MaxSize))), shrinker)
	}
}

func pull[E any](items []E) gopter.Shrink {
	return func() (any, bool) {
		if len(items) == 0 {
			return nil, false
		}
		first := items[0]
		items = items[1:]
		return first, true
	}
}

// Family is a finite, numbered list of instances.
type Family[I any] struct {
	// Description states exactly which instances they are.
	Description string
	// Count is math.MaxInt if there are more than that.
	Count int
	At    func(index int) I
}

// Product returns the family with an instance for each way to pick a digit
// below each of the radices.
func Product[I any](radices []int, build func(digits []int) I) Family[I] {
	count := int64(1)
	for _, r := range radices {
		count = num.Mul(count, int64(r))
	}
	return Family[I]{Count: int(count), At: func(index int) I {
		digits := make([]int, len(radices))
		for i, r := range radices {
			digits[i], index = index%r, index/r
		}
		return build(digits)
	}}
}

// Union returns the instances of the families, one family after another.
func Union[I any](description string, families ...Family[I]) Family[I] {
	var count int64
	for _, f := range families {
		count = num.Add(count, int64(f.Count))
	}
	return Family[I]{description, int(count), func(index int) I {
		i := 0
		for ; index >= families[i].Count; i++ {
			index -= families[i].Count
		}
		return families[i].At(index)
	}}
}

// Convert returns the generator for another type of instance. Each of the two
// functions must undo the other.
func Convert[I, J any](g Generator[I], wrap func(I) J, unwrap func(J) I) Generator[J] {
	g = g.withDefaults()
	family := func(f Family[I]) Family[J] {
		return Family[J]{f.Description, f.Count, func(index int) J { return wrap(f.At(index)) }}
	}
	out := Generator[J]{Tiny: family(g.Tiny), Spread: g.Spread, Lead: g.Lead, Bound: g.Bound}
	if g.Random != nil {
		out.Random = func(rng *rand.Rand, size int) J { return wrap(g.Random(rng, size)) }
	}
	if g.UpTo != nil {
		out.UpTo = func(size int) Family[J] { return family(g.UpTo(size)) }
	}
	out.Shrink = func(in J) iter.Seq[J] { return wrapAll(g.Shrink(unwrap(in)), wrap) }
	out.Format = func(in J) string { return g.Format(unwrap(in)) }
	out.Parse = func(text string) (J, error) {
		in, err := g.Parse(text)
		return wrap(in), err
	}
	if g.search() != nil {
		return out.WithSearch(convertSearch(g.search(), wrap, unwrap))
	}
	return out
}
