package verify

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"sync"
	"time"
)

// The times that steer a run.
const (
	// shortPatience is how long the judges get for a case while there is room to set
	// it aside. Nearly all cases take a hundredth of that, and a pigeonhole formula
	// takes longer than any limit would allow.
	shortPatience = 300 * time.Millisecond
	// quickCase is how much longer than the small cases a large one may take and
	// still cost next to nothing.
	quickCase = 20 * time.Millisecond
	// freeTime is what a run spends on large cases before it watches their cost.
	freeTime = 4 * time.Second
	// laneTime is what each lane may spend from then on. It is a quarter of that if
	// a case has stalled, since larger ones will then mostly stall too.
	laneTime = 800 * time.Millisecond
)

// mostSetAside returns how many of some cases may stay undecided: 5%.
func mostSetAside(cases int) int { return cases / 20 }

// pace shares out the time of a claim that may set cases aside. It decides how
// long the judges get, and how large an inflated source may be.
//
// Until a large case stalls, or the large ones have taken seconds, it changes no
// source, and so every case is the same in every run.
type pace struct {
	short, long       time.Duration
	freeTime, perLane time.Duration
	// planned is the least number of cases in this run.
	planned int

	mu               sync.Mutex
	done, setAside   int
	small            int
	onSmall, onLarge time.Duration
	stalled          bool
	ceiling          int
	lanes            map[int]lane
}

// lane is what is known of one kind of inflated source.
type lane struct {
	// quick and decided are the largest sizes that were so, and stalled is the
	// smallest that was set aside, or 0.
	quick, decided, stalled int
	// took is the time of the largest decided case, and spent that of all.
	took, spent time.Duration
}

func newPace(o *Options, planned int) *pace {
	p := &pace{planned: planned, ceiling: math.MaxInt, lanes: map[int]lane{}}
	p.short, p.long = shortPatience, cmp.Or(o.Patience, time.Minute)
	p.freeTime, p.perLane = freeTime, laneTime
	if !o.Until.IsZero() {
		// Whoever gives a run minutes can wait seconds for a case. A run of seconds
		// must leave time for its small cases.
		length := time.Until(o.Until)
		p.short = max(p.short, length/25)
		p.freeTime = length / 2
		p.perLane = length / 10
	}
	if o.Exhaustive {
		p.short = p.long // Every listed case must be decided.
	}
	p.short = min(p.short, p.long)
	return p
}

func (p *pace) room() int { return mostSetAside(max(p.planned, p.done)) }

// limit returns the size to use in a lane, in place of the one that is wanted.
func (p *pace) limit(number, wanted int) int {
	if p == nil {
		return wanted
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.stalled && p.onLarge < p.freeTime+p.onSmall {
		return wanted
	}
	l, allowance := p.lanes[number], p.perLane
	if p.stalled {
		allowance /= 4
	}
	most := l.quick
	// Half the room is kept for small cases, which cannot be made any smaller.
	hasRoom := 2*p.setAside <= p.room()
	hasTime := l.spent < allowance+p.onSmall/50 && (!p.stalled || p.onLarge < p.freeTime+p.onSmall/10)
	if hasRoom && hasTime {
		most = l.affordable(allowance)
	}
	if l.stalled > 0 {
		most = min(most, l.stalled/2)
	}
	return min(wanted, most, p.ceiling)
}

// affordable returns the size that should take the given time, if time grows with
// the cube of the size. It trusts that only for a step of four times.
func (l lane) affordable(allowance time.Duration) int {
	if l.decided == 0 {
		return 3 * leastInflated / 2
	}
	growth := math.Cbrt(float64(allowance) / float64(max(l.took, time.Millisecond)))
	return int(float64(l.decided) * min(4, growth))
}

// capAll puts one ceiling on all lanes.
func (p *pace) capAll(size int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.ceiling = min(p.ceiling, size)
}

// record takes note of a case that has ended.
func (p *pace) record(d draw, took time.Duration, decided bool) {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done++
	p.setAside += one(!decided)
	if !d.inflated() {
		p.small++
		p.onSmall += took
		return
	}
	// What a small case takes too, such as to start a program, is not due to the size.
	took = max(0, took-p.onSmall/time.Duration(max(1, p.small)))
	p.onLarge += took
	l := p.lanes[d.lane]
	l.spent += took
	if !decided {
		p.stalled = true
		l.stalled = min(d.size, cmp.Or(l.stalled, d.size))
	}
	if decided && d.size >= l.decided {
		l.decided, l.took = d.size, took
	}
	if decided && took < quickCase {
		l.quick = max(l.quick, d.size)
	}
	p.lanes[d.lane] = l
}

// patience returns how long the judges may take on a small case. It is short
// while half the room to set cases aside is left, and then grows, to be longest
// when the next stall would cost the verdict. Once that is lost it is short again.
func (p *pace) patience() time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	used, room := p.setAside, p.room()
	switch {
	case used > room:
		return p.short
	case used == room:
		return p.long
	case 2*used <= room:
		return p.short
	}
	share := float64(2*used-room) / float64(room)
	return time.Duration(float64(p.short) * math.Pow(float64(p.long)/float64(p.short), share))
}

// patienceFor returns the patience of a case, or nil if it has no end.
func (p *pace) patienceFor(d draw) func() time.Duration {
	switch {
	case p == nil:
		return nil
	case d.inflated():
		return func() time.Duration { return p.short }
	}
	return p.patience
}

// judging runs the judges of a case within its patience.
func (c *Case) judging(ctx context.Context, judge func(context.Context) error) error {
	if c.patience == nil {
		return judge(ctx)
	}
	limited, cancel := context.WithCancel(ctx)
	defer cancel()
	start := time.Now()
	patience := c.patience
	if deadline, ok := ctx.Deadline(); ok {
		// To run out of patience costs one case, and to meet the deadline the verdict.
		patience = func() time.Duration { return min(c.patience(), deadline.Sub(start)/2) }
	}
	go func() {
		// The patience may have grown by the time that it runs out.
		for time.Since(start) < patience() {
			select {
			case <-limited.Done():
				return
			case <-time.After(min(shortPatience, patience()-time.Since(start))):
			}
		}
		cancel()
	}()
	err := judge(limited)
	if err != nil && !isFailure(err) && limited.Err() != nil && ctx.Err() == nil {
		return undecided(fmt.Sprintf("no judge finished in %v", time.Since(start).Round(100*time.Millisecond)))
	}
	return err
}

// undecided is an [ErrUndecided] with words of its own.
type undecided string

func (u undecided) Error() string        { return string(u) }
func (u undecided) Is(target error) bool { return target == ErrUndecided }
