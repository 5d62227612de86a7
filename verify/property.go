package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"iter"
	"math/rand/v2"
	"runtime/debug"
	"strings"
	"sync"
	"time"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// env is one claim in one run.
type env struct {
	*Options
	id     string
	key    uint64
	family sync.Map // caches the exhaustive family, whose type env does not know
	pace   *pace    // nil unless the claim may set cases aside
}

func newEnv(id string, o *Options) *env {
	h := fnv.New64a()
	_, _ = h.Write([]byte(id)) // A hash takes any bytes.
	return &env{Options: o, id: id, key: h.Sum64()}
}

// rand returns one of the random streams of a case.
func (e *env) rand(index int, stream uint64) *rand.Rand {
	mix := func(x uint64) uint64 { // the finalizer of SplitMix64
		x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
		x = (x ^ x>>27) * 0x94d049bb133111eb
		return x ^ x>>31
	}
	claim := mix(mix(e.Seed) + e.key)
	return rand.New(rand.NewPCG(claim+stream, mix(claim+uint64(index))))
}

// outcome is how one case ended: with a failure, undecided, skipped, with an error
// that ends the run, or else well.
type outcome struct {
	*Case
	draw
	failure   *Failure
	undecided error
	skipped   bool
	err       error
	// unlisted says that an exhaustive run has passed over the instance, which is
	// not within the assumptions.
	unlisted bool
	// measures are those of a decided source, and text is an undecided one.
	measures map[string]int64
	text     string
	// took is the time of the check.
	took time.Duration
}

type property[I any] struct {
	g     Generator[I]
	check Check[I]
	// The rest is set only by ForAllSources.
	search     *Search[I]
	tiny       []int
	randomised bool
	// unstoppable says that the check calls a function of the user's.
	unstoppable bool
}

func (p *property[I]) exhaustive(o *Options) bool { return o.Exhaustive && p.g.UpTo != nil }

func (p *property[I]) upTo(o *Options) Family[I] {
	if o.Size > 0 {
		return p.g.UpTo(o.Size)
	}
	return p.g.UpTo(p.g.Bound)
}

func (p *property[I]) plan(wanted int, o *Options) (int, string) {
	switch {
	case p.exhaustive(o):
		family := p.upTo(o)
		return family.Count, family.Description
	case p.g.Random == nil:
		return p.g.Tiny.Count, p.g.Tiny.Description
	}
	return wanted, ""
}

// draw decides how the instance of a case is made. For an inflated one, that can
// depend on how the run has gone.
func (p *property[I]) draw(e *env, index int) draw {
	switch {
	case p.exhaustive(e.Options):
		return draw{}
	case p.search != nil:
		return p.drawSource(e, index)
	}
	_, tiny := p.g.tinyAt(index)
	return draw{random: !tiny}
}

// instance returns the instance of a case, and enters its size in the draw.
func (p *property[I]) instance(ctx context.Context, e *env, index int, d *draw) I {
	switch {
	case p.exhaustive(e.Options):
		family, ok := e.family.Load(0)
		if !ok {
			family, _ = e.family.LoadOrStore(0, p.upTo(e.Options))
		}
		return family.(Family[I]).At(index)
	case p.search != nil:
		return p.source(ctx, e, index, d)
	}
	return p.g.at(index, e.rand(index, 0))
}

func (p *property[I]) text(ctx context.Context, e *env, index int) string {
	return p.g.Format(p.instance(ctx, e, index, &draw{}))
}

// boxed hides an instance from gopter, which would print every one.
type boxed[I any] func() I

// drive has gopter generate one case and test it. While fails says so, gopter
// shrinks it by simpler, unless that is nil.
func drive[I any](e *env, index int, generate func() I, simpler func(I) iter.Seq[I], fails func(I) bool) error {
	box := func(in I) boxed[I] { return func() I { return in } }
	stop := func() {}
	defer func() { stop() }()
	shrinker := func(value any) gopter.Shrink {
		if simpler == nil {
			return gopter.NoShrink
		}
		stop()
		var next func() (I, bool)
		next, stop = iter.Pull(simpler(value.(boxed[I])()))
		return func() (any, bool) {
			in, ok := next()
			return box(in), ok
		}
	}
	gen := func(*gopter.GenParameters) *gopter.GenResult { return gopter.NewGenResult(box(generate()), shrinker) }
	test := func(value any) (any, error) { return !fails(value.(boxed[I])()), nil }
	result := prop.ForAll1(gen, test)(&gopter.GenParameters{MaxShrinkCount: maxShrinks})
	if result.Error != nil {
		const format = "the generator or shrinker of %s failed on case %d: %w\n%s"
		return fmt.Errorf(format, e.id, index, result.Error, result.ErrorStack)
	}
	return nil
}

func (p *property[I]) run(ctx context.Context, e *env, index int) (out outcome) {
	d := p.draw(e, index)
	generate := func() I { return p.instance(ctx, e, index, &d) }
	err := drive(e, index, generate, nil, func(in I) bool {
		out = p.test(ctx, e, index, in, d)
		return out.failure != nil
	})
	if err != nil {
		out = outcome{Case: &Case{}, draw: d, err: err}
	}
	if out.abandoned {
		e.pace.capAll(d.size / 2)
	}
	e.pace.record(out)
	return out
}

// test evaluates the instance of a case, and notes what the report needs of it.
func (p *property[I]) test(ctx context.Context, e *env, index int, in I, d draw) outcome {
	if !p.allows(in) {
		return outcome{Case: &Case{}, draw: d, skipped: true, unlisted: p.exhaustive(e.Options)}
	}
	start := time.Now()
	out := p.insist(ctx, e, index, in, d, searchRuns)
	out.took = time.Since(start)
	if d.inflated() && !e.Until.IsZero() && errors.Is(out.err, context.DeadlineExceeded) {
		out.err, out.undecided = nil, undecided("the time ran out on this large source")
	}
	switch {
	case out.err != nil || out.skipped:
	case out.undecided != nil:
		out.text = p.g.Format(in)
	case p.search != nil && p.search.Measure != nil:
		out.measures = p.search.Measure(in)
	}
	return out
}

// insist is evaluate, but runs a randomised check until it does not pass, up to
// the given number of times.
func (p *property[I]) insist(ctx context.Context, e *env, index int, in I, d draw, runs int) outcome {
	for run := 1; ; run++ {
		out := p.evaluate(ctx, e, index, in, d)
		passed := out.failure == nil && out.undecided == nil && out.err == nil && !out.skipped
		if !passed || !p.randomised || run == runs {
			return out
		}
	}
}

func (p *property[I]) evaluate(ctx context.Context, e *env, index int, in I, d draw) outcome {
	c := &Case{Rand: e.rand(index, 1), inflated: d.inflated(), patience: e.pace.patienceFor(d)}
	c.useSolver(e.Options)
	c.mipSolver = e.MIPSolver
	out := outcome{Case: c, draw: d}
	limited := ctx
	if e.CaseTime > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, e.CaseTime)
		defer cancel()
	}
	err := protect(func() error { return p.check(limited, c, in) })
	if counts := c.proofCounts(); counts.Bad() {
		// A check may have passed over the solver's error.
		out.undecided = undecided(counts.Failure)
		return out
	}
	if isFailure(err) {
		err = cmp.Or(secondOpinion(ctx, c.Solver), err)
	}
	_, fatal := errors.AsType[fatalError](err)
	out.failure, _ = errors.AsType[*Failure](err)
	switch {
	case err == nil || out.failure != nil:
	case errors.Is(err, ErrSkip):
		out.skipped = true
	case ctx.Err() != nil:
		out.err = ctx.Err()
	case limited.Err() != nil:
		out.undecided = fmt.Errorf("no judge finished in %v", e.CaseTime)
	case errors.Is(err, ErrUndecided) || errors.Is(err, sat.ErrGaveUp):
		out.undecided = err
	case d.inflated() && errors.Is(err, problem.ErrTooLarge), errors.Is(err, memory.ErrShort):
		out.undecided = err
	case fatal || errors.Is(err, problem.ErrNegativeCost):
		out.err = err
	default:
		out.failure = Failf("error", "%v", err)
	}
	return out
}

// Stop is a panic value with which code that cannot return an error, such as a
// solution map, ends its check with one.
type Stop struct{ Err error }

func protect(check func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case Stop:
			err = cause.Err
		default:
			site := panicSite(string(debug.Stack()))
			failure := Failf("panic", "panic: %v", cause).With("where", site)
			failure.Cause, _, _ = strings.Cut(site, "\n")
			err = failure
		}
	}()
	return check()
}

// panicSite returns the first places below the panic in a stack trace.
func panicSite(stack string) string {
	_, below, _ := strings.Cut(stack, "\npanic(")
	var places []string
	for line := range strings.Lines(below) {
		if place, ok := strings.CutPrefix(line, "\t"); ok && !strings.Contains(place, "/runtime/") && len(places) < 3 {
			place, _, _ = strings.Cut(strings.TrimSpace(place), " +0x")
			places = append(places, place)
		}
	}
	return strings.Join(places, "\n")
}

func (p *property[I]) replay(ctx context.Context, e *env, index int, instance string) (outcome, error) {
	var in I
	if err := protect(func() (err error) {
		if in, err = p.g.Parse(instance); err != nil {
			return err
		}
		if valid, ok := any(in).(interface{ Validate() error }); ok {
			return valid.Validate()
		}
		return nil
	}); err != nil {
		return outcome{}, fmt.Errorf("the saved instance cannot be used: %s", err.Error())
	}
	out := p.insist(ctx, e, index, in, draw{}, replayRuns)
	return out, out.err
}
