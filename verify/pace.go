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
	// slowCase is how much longer than the small cases a large one may take and
	// still count as quick.
	slowCase = 200 * time.Millisecond
	// slowTime is what a run spends on slow large cases, beyond as long as it has
	// spent on small ones.
	slowTime = 2500 * time.Millisecond
)

// mostSetAside returns how many of some cases may stay undecided: 5%.
func mostSetAside(cases int) int { return cases / 20 }

// pace shares out the time of a claim that may set cases aside. It decides how
// long the judges get, and how large an inflated source may be.
//
// Until a case stalls, or several are slow, it changes nothing, and so every case
// is the same in every run.
type pace struct {
	short, long time.Duration
	// planned is the least number of cases in this run.
	planned int

	mu             sync.Mutex
	done, setAside int
	small          int
	onSmall        time.Duration
	onSlow         time.Duration
	stalled        bool
	ceiling        int
	lanes          map[int]lane
}

// lane is what is known of one kind of inflated source, as sizes.
type lane struct {
	// quick and decided are the largest that were so, and stalled the smallest that
	// was set aside, or 0.
	quick, decided, stalled int
}

func newPace(o *Options, planned int) *pace {
	p := &pace{short: shortPatience, long: cmp.Or(o.Patience, time.Minute), planned: planned}
	p.ceiling, p.lanes = math.MaxInt, map[int]lane{}
	if !o.Until.IsZero() {
		// Whoever gives a run minutes can wait seconds for a case.
		p.short = max(p.short, time.Until(o.Until)/25)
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
	if !p.stalled && p.onSlow < slowTime/2 {
		return wanted
	}
	l := p.lanes[number]
	most := l.quick
	// Half the room is kept for small cases, which cannot be made any smaller.
	if p.onSlow < slowTime+p.onSmall && 2*p.setAside < p.room() {
		most = max(2*l.decided, 3*leastInflated/2)
	}
	if l.stalled > 0 {
		most = min(most, l.stalled/2)
	}
	return min(wanted, most, p.ceiling)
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
		p.onSmall += min(took, slowCase)
		return
	}
	l := p.lanes[d.lane]
	slow := took > slowCase+3*p.onSmall/time.Duration(max(1, p.small))
	if slow {
		p.onSlow += took
	}
	switch {
	case !decided:
		p.stalled = true
		l.stalled = min(d.size, cmp.Or(l.stalled, d.size))
	case slow:
		l.decided = max(l.decided, d.size)
	default:
		l.decided = max(l.decided, d.size)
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
