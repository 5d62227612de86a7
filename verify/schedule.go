package verify

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/reducheck/reducheck/problem"
)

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
	climbingSteps = 9
)

// inflatedSize returns the size of the number-th inflated source.
//
// The first sizes climb in small steps, so that a program whose time explodes is
// seen to be slow before it gets a source that would fill the memory. After that,
// each lane takes its turn just above the powers of two at which narrow integers
// and masks give way. In the turn after those it has a size whose logarithm is
// uniform, or one right at such a power, where a word is just full.
//
// A Go function cannot be stopped as a program can. For that, each lane climbs.
func inflatedSize(rng *rand.Rand, number, lanes int, unstoppable bool) int {
	const doublings = 5
	if unstoppable && number/lanes < doublings {
		return 18 << (number / lanes)
	}
	const step = 1.4
	if number < climbingSteps {
		return int(16 * math.Pow(step, float64(number)))
	}
	above := []int{280, 70, 140}
	turn := (number/lanes + number%lanes) % (len(above) + 1)
	if turn == len(above) && rng.IntN(2) == 0 {
		return 32<<rng.IntN(4) + rng.IntN(2)
	}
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

// drawSource is draw, by the schedule.
func (p *property[I]) drawSource(e *env, index int) (d draw) {
	from, number := scheduled(index)
	if from == fromList && number < len(p.tiny) {
		return d
	}
	// A lane is an inflation with an answer. A no is often much harder to judge.
	lanes := 2 * len(p.search.Inflations)
	if lanes > 0 {
		size := inflatedSize(e.rand(index, 2), number, lanes, p.unstoppable)
		d = e.pace.steer(from == fromInflation, draw{lane: number % lanes, granted: size}, lanes)
	}
	d.random = true
	return d
}

// source returns the source of a case. It is within the assumptions, unless many
// tries found none that is.
func (p *property[I]) source(ctx context.Context, e *env, index int, d *draw) (in I) {
	s, rng := p.search, e.rand(index, 0)
	from, number := scheduled(index)
	if from == fromList && number < len(p.tiny) {
		return p.g.Tiny.At(p.tiny[number])
	}
	d.size = d.granted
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
	return in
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
	began    time.Time
}

func (d draw) inflated() bool { return d.size >= leastInflated }
