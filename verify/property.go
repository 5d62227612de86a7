package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"sync"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// env is one claim in one run.
type env struct {
	*Options
	id     string
	key    uint64
	family sync.Map // caches the exhaustive family, whose type env does not know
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

// outcome is how one case ended: with a failure, undecided, with an error that
// ends the run, or else well.
type outcome struct {
	*Case
	failure   *Failure
	undecided error
	err       error
	// random says that the instance was drawn, and not taken from a list.
	random bool
}

type property[I any] struct {
	g     Generator[I]
	check Check[I]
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

func (p *property[I]) instance(e *env, index int) I {
	if !p.exhaustive(e.Options) {
		return p.g.at(index, e.rand(index, 0))
	}
	family, ok := e.family.Load(0)
	if !ok {
		family, _ = e.family.LoadOrStore(0, p.upTo(e.Options))
	}
	return family.(Family[I]).At(index)
}

func (p *property[I]) text(e *env, index int) string { return p.g.Format(p.instance(e, index)) }

// boxed hides an instance from gopter, which would print every one.
type boxed[I any] func() I

// drive has gopter generate one case and test it. While fails says so, gopter
// shrinks it, for up to the given number of steps.
func (p *property[I]) drive(e *env, index, steps int, fails func(I) bool) error {
	box := func(in I) boxed[I] { return func() I { return in } }
	shrinker := func(value any) gopter.Shrink {
		if steps == 0 {
			return gopter.NoShrink
		}
		var simpler []boxed[I]
		for in := range p.g.Shrink(value.(boxed[I])()) {
			simpler = append(simpler, box(in))
		}
		return pull(simpler)
	}
	generate := func(*gopter.GenParameters) *gopter.GenResult {
		return gopter.NewGenResult(box(p.instance(e, index)), shrinker)
	}
	test := func(value any) (any, error) { return !fails(value.(boxed[I])()), nil }
	if result := prop.ForAll1(generate, test)(&gopter.GenParameters{MaxShrinkCount: steps}); result.Error != nil {
		return fmt.Errorf("the generator or shrinker of %s failed on case %d: %w\n%s", e.id, index, result.Error, result.ErrorStack)
	}
	return nil
}

func (p *property[I]) run(ctx context.Context, e *env, index int) (out outcome) {
	if err := p.drive(e, index, 0, func(in I) bool {
		out = p.evaluate(ctx, e, index, in)
		return out.failure != nil
	}); err != nil {
		return outcome{err: err}
	}
	_, tiny := p.g.tinyAt(index)
	out.random = !tiny && !p.exhaustive(e.Options)
	return out
}

func (p *property[I]) evaluate(ctx context.Context, e *env, index int, in I) outcome {
	out := outcome{Case: &Case{Rand: e.rand(index, 1), Solver: guard(e.Solver)}}
	limited := ctx
	if e.CaseTime > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, e.CaseTime)
		defer cancel()
	}
	err := protect(func() error { return p.check(limited, out.Case, in) })
	if _, failed := errors.AsType[*Failure](err); failed {
		err = cmp.Or(secondOpinion(ctx, out.Solver), err)
	}
	_, fatal := errors.AsType[fatalError](err)
	switch out.failure, _ = errors.AsType[*Failure](err); {
	case err == nil || out.failure != nil:
	case ctx.Err() != nil:
		out.err = ctx.Err()
	case limited.Err() != nil:
		out.undecided = fmt.Errorf("no judge finished in %v", e.CaseTime)
	case errors.Is(err, ErrUndecided) || errors.Is(err, sat.ErrGaveUp):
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
			err = Failf("panic", "panic: %v", cause).With("where", panicSite(string(debug.Stack())))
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

// maxShrinks stops a shrinker that goes round in circles.
const maxShrinks = 5000

func (p *property[I]) shrink(ctx context.Context, e *env, index int, first *Failure) *Counterexample {
	x := &Counterexample{Claim: e.id, Seed: e.Seed, Case: index, Failure: *first, Flaky: true, Minimal: true}
	smallest := p.instance(e, index)
	var tried []string
	err := p.drive(e, index, maxShrinks, func(in I) bool {
		// A check may be slow, and shrinkers repeat themselves.
		text := p.g.Format(in)
		at, seen := slices.BinarySearch(tried, text)
		if x.Minimal = x.Minimal && ctx.Err() == nil; seen || ctx.Err() != nil {
			return false
		}
		tried = slices.Insert(tried, at, text)
		out := p.evaluate(ctx, e, index, in)
		if x.Minimal = x.Minimal && out.err == nil && out.undecided == nil; out.failure == nil || out.failure.Kind != first.Kind {
			return false
		}
		if !x.Flaky {
			x.Shrinks++
		}
		smallest, x.Failure, x.Flaky = in, *out.failure, false
		return true
	})
	x.Flaky = x.Flaky && x.Minimal
	x.Minimal = x.Minimal && !x.Flaky && err == nil && x.Shrinks < maxShrinks
	if x.Failure.Provisional && x.Shrinks > 0 {
		switch out := p.evaluate(ctx, e, index, smallest); {
		case out.failure != nil:
			x.Failure = *out.failure
		case out.err == nil:
			smallest, x.Failure, x.Shrinks, x.Minimal = p.instance(e, index), *first, 0, false
		}
	} else if x.Failure.Provisional {
		x.Failure = *first
	}
	x.Instance = p.g.Format(smallest)
	if sized, ok := any(smallest).(interface{ Size() problem.Size }); ok {
		x.Size = sized.Size().String()
	}
	return x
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
	out := p.evaluate(ctx, e, index, in)
	return out, out.err
}
