package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"time"

	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
)

// trial is a reduction applied to one source. This file tests the gadget as a
// whole, and solutions.go its solutions.
type trial[I problem.Instance[S], S any, J problem.Instance[T], T any] struct {
	*Case
	ctx    context.Context //nolint:containedctx // A trial lives for one call.
	r      *Reduction[I, S, J, T]
	g      *reductions.Gadget[S, J, T]
	source *side[I, S]
	target *side[J, T]
	// effort is the most work to spend on listing solutions or promises.
	effort int64
	// wanted, if positive, is the number of solutions in a sample.
	wanted int
	// evaluated counts the target's solutions that were costed.
	evaluated, infeasible int64
	// ofSource and ofTarget, if set, are what a failure says of each side in place of its answer.
	ofSource, ofTarget *Detail
	// deniedOfSource and deniedOfTarget, if set, give what a judge has denied outside the side.
	deniedOfSource, deniedOfTarget func() denial
	// comparesOptima says that the sides' lower bounds matter, and not only their answers.
	comparesOptima bool
}

// begin builds the target, and makes sure that it is well formed.
func (r *Reduction[I, S, J, T]) begin(ctx context.Context, c *Case, source I) (*trial[I, S, J, T], error) {
	t := &trial[I, S, J, T]{Case: c, ctx: ctx, r: r, effort: caseWork}
	err := source.Validate()
	if err != nil {
		return t, Fatal(errors.Join(errors.New("the generator made an invalid source"), err))
	}
	if t.source, err = newSide(ctx, "source", r.From, source); err != nil {
		return t, err
	}
	g, err := t.build()
	if err != nil {
		return t, err
	}
	return t, t.adopt(g)
}

// The most that an inflated source may cost: in time to build its target, and in
// parts of that target.
const (
	inflatedBuildTime = 2 * time.Second
	inflatedEntries   = 2_000_000
)

func (t *trial[I, S, J, T]) build() (*reductions.Gadget[S, J, T], error) {
	if !t.inflated {
		return t.r.Build(t.ctx, t.source.in)
	}
	limited, cancel := context.WithTimeout(t.ctx, inflatedBuildTime)
	defer cancel()
	g, err := t.r.Build(limited, t.source.in)
	if errors.Is(err, context.DeadlineExceeded) && t.ctx.Err() == nil {
		t.abandoned = true
		return nil, undecided(fmt.Sprintf("the target of this large source was not built in %v", inflatedBuildTime))
	}
	return g, err
}

func (t *trial[I, S, J, T]) adopt(g *reductions.Gadget[S, J, T]) (err error) {
	if value := reflect.ValueOf(g.Target); !value.IsValid() || value.Kind() == reflect.Pointer && value.IsNil() {
		return Failf("malformed", "the target is nil")
	}
	err = g.Target.Validate()
	tooLarge := errors.Is(err, problem.ErrTooLarge) || err == nil && g.Target.Size().Entries() > inflatedEntries
	if t.inflated && tooLarge {
		return undecided("the target of this large source is too large to judge")
	}
	if err == nil && t.r.To.Accepts != nil {
		t.g = g
		err = t.r.To.Accepts(t.ctx, g.Target)
	}
	if errors.Is(err, memory.ErrShort) {
		return err // A larger machine might find no fault.
	}
	if err != nil && t.ctx.Err() == nil {
		return Failf("malformed", "the target is not an instance of %s: %v", t.r.To.Name, err)
	}
	if t.g = g; err != nil {
		return err
	}
	if forward := t.r.Forward; forward != nil {
		g.Forward = func(s S) T { return forward(t.source.in, g.Target, s) }
	}
	if backward := t.r.Backward; backward != nil {
		g.Backward = func(s T) (S, bool) { return backward(t.source.in, g.Target, s), true }
	}
	t.target, err = newSide(t.ctx, "target", t.r.To, g.Target)
	return err
}

// explain adds the target and the answers to a failure.
func (t *trial[I, S, J, T]) explain(err error) error {
	f, ok := errors.AsType[*Failure](err)
	if !ok || t.g == nil {
		return err
	}
	var details []Detail
	if t.ofSource != nil {
		details = append(details, *t.ofSource)
	} else if t.target != nil && t.source.answer() != problem.Unknown {
		details = append(details, Detail{"its answer", t.source.account()})
	}
	if size := t.g.Target.Size(); size.Entries() <= 5000 {
		details = append(details, Detail{"target", t.r.To.Generator.withDefaults().Format(t.g.Target)})
	} else {
		details = append(details, Detail{"target", size.String()})
	}
	if t.ofTarget != nil {
		details = append(details, *t.ofTarget)
	} else if t.target != nil && t.target.answer() != problem.Unknown {
		details = append(details, Detail{"its answer", t.target.account()})
	}
	if f.Kind == "no-to-yes" && t.lacksBound() {
		const note = `the target has an objective and no comment "bound B", so any feasible point shows a yes; ` +
			"give it one, or claim the optimum"
		details = append(details, Detail{"note", note})
	}
	for _, note := range t.g.Notes {
		details = append(details, Detail{"note", note})
	}
	f.Details = append(details, f.Details...)
	t.restOn(f)
	return f
}

func (t *trial[I, S, J, T]) lacksBound() bool {
	if t.r.To.Model == nil {
		return false
	}
	m := t.r.To.Model(t.g.Target)
	return m.Bound == nil && len(m.Objective)+len(m.Products) > 0
}

// hasChoice calls the case non-trivial if both sides have several solutions.
func (t *trial[I, S, J, T]) hasChoice() error { //nolint:unparam // It is an aspect.
	if t.source.in.Solutions().Count() > 1 && t.target.in.Solutions().Count() > 1 {
		t.NonTrivial()
	}
	return nil
}

func (t *trial[I, S, J, T]) repeats() error {
	again, err := t.build()
	if err != nil || reflect.DeepEqual(again.Target, t.g.Target) {
		return err
	}
	f := Failf("nondeterministic", "the same source gave two different targets")
	if again.Target.Validate() == nil {
		f = f.With("second target", t.r.To.Generator.withDefaults().Format(again.Target))
	}
	return f
}

// repeatsSometimes saves most of the second builds, which can be slow.
func (t *trial[I, S, J, T]) repeatsSometimes() error {
	if t.Rand.IntN(4) > 0 || t.r.Randomised || t.inflated {
		return nil
	}
	return t.repeats()
}

func (t *trial[I, S, J, T]) sizes() error {
	for i, stage := range t.g.Stages {
		if i == len(t.g.Stages)-1 {
			stage.Built = reductions.Plan{Size: t.g.Target.Size(), Parameter: t.g.Target.Parameter()}
		}
		if !slices.Equal(stage.Predicted.Size, stage.Built.Size) {
			return Failf("size", "the %s instance has %v, and the prediction is %v", stage.Problem, stage.Built.Size, stage.Predicted.Size)
		}
		if stage.Predicted.Parameter != stage.Built.Parameter {
			return Failf("parameter", "the %s instance has the parameter %d, and the prediction is %d", stage.Problem, stage.Built.Parameter, stage.Predicted.Parameter)
		}
	}
	if k, own := t.source.in.Parameter(), t.g.Target.Parameter(); t.r.Parameter != nil && own > t.r.Parameter(k) {
		return Failf("parameter", "the parameter goes from %d to %d, and its bound is %d", k, own, t.r.Parameter(k))
	}
	return nil
}

// share returns how many parts of a promise the effort allows.
func (t *trial[I, S, J, T]) share(p reductions.Promise) int {
	return int(min(int64(p.Parts), max(8, t.effort/(1+t.g.Target.Size().Entries()))))
}

func (t *trial[I, S, J, T]) promises() error {
	for _, p := range t.g.Promises {
		share := t.share(p)
		for i := range share {
			if err := t.ctx.Err(); err != nil {
				return err
			}
			// One part from each of share equal stretches.
			first, next := i*p.Parts/share, (i+1)*p.Parts/share
			if err := p.Check(first + t.Rand.IntN(next-first)); err != nil {
				return Failf("promise", "it is not true that %s: %v", p.Statement, err)
			}
		}
	}
	return nil
}

func (t *trial[I, S, J, T]) settle(optimum bool) error {
	t.comparesOptima = t.comparesOptima || optimum
	err := t.judging(t.ctx, func(ctx context.Context) error { return t.source.settle(ctx, t.Solver, optimum) })
	if err != nil {
		return err
	}
	t.Answered(t.source.answer())
	if settled, err := t.answersBySolver(); settled && !optimum || err != nil {
		return err
	}
	err = t.judging(t.ctx, func(ctx context.Context) error { return t.target.settle(ctx, t.Solver, optimum) })
	if err != nil {
		return err
	}
	t.Covered(t.source.evidence(), 0)
	t.Covered(t.target.evidence(), 0)
	return t.compare()
}

// asksSomething calls the case non-trivial if the source has several solutions,
// its threshold does not decide it, and a gap that is claimed is one.
func (t *trial[I, S, J, T]) asksSomething() error { //nolint:unparam // It is an aspect.
	if t.r.Gap != nil {
		if low, high := t.r.Gap(t.source.in, t.g.Target); low >= high {
			return nil
		}
	}
	if t.source.in.Solutions().Count() > 1 && t.source.in.Threshold() >= 0 {
		t.NonTrivial()
	}
	return nil
}

func (t *trial[I, S, J, T]) answers() error { return t.settle(false) }

func (t *trial[I, S, J, T]) optima() error {
	if t.r.Affine == nil && t.r.Gap == nil && t.r.Optima == nil {
		return nil
	}
	return cmp.Or(t.source.probe(), t.target.probe(), t.settle(true))
}

func (t *trial[I, S, J, T]) agreeing() error {
	if _, err := t.source.crossCheck(t.ctx, t.Solver); err != nil {
		return err
	}
	judges, err := t.target.crossCheck(t.ctx, t.Solver)
	if err != nil || judges < 2 {
		return err
	}
	return errors.Join(t.hasChoice(), t.settle(true))
}

func (t *trial[I, S, J, T]) solveMedium() error {
	if err := t.settle(true); err != nil || !t.target.known.Found() {
		return err
	}
	if t.target.work() > caseWork {
		t.NonTrivial()
	}
	return t.solution(t.target.known.Solution, true, true)
}

func errNoToYes() error {
	return Failf("no-to-yes", "a no-instance maps to a yes-instance: the reduction is not sound")
}

// compare tests what is known of the two sides against the relation.
func (t *trial[I, S, J, T]) compare() error {
	switch from, to := t.source.answer(), t.target.answer(); {
	case from == problem.Yes && to == problem.No:
		return Failf("yes-to-no", "a yes-instance maps to a no-instance: the reduction is not complete")
	case from == problem.No && to == problem.Yes && !t.g.Relation.OneSided:
		return errNoToYes()
	}
	err := t.compareBounds(t.source.known, t.target.known)
	t.comparesOptima = t.comparesOptima || err != nil
	return err
}

func (t *trial[I, S, J, T]) compareBounds(a problem.Result[S], b problem.Result[T]) error {
	switch relation := t.g.Relation; {
	case relation.Forward != nil && b.Bound > relation.Forward.Of(a.Cost):
		return Failf("optimum", "the source reaches %v, so the target should reach %v, and its optimum is at least %v", a.Cost, relation.Forward.Of(a.Cost), b.Bound)
	case relation.Backward != nil && a.Bound > relation.Backward.Of(b.Cost):
		return Failf("optimum", "the target reaches %v, which is less than the cost relation allows for a source whose optimum is at least %v", b.Cost, a.Bound)
	}
	if t.r.Affine != nil && a.Optimal() && b.Optimal() {
		offset, slope := t.r.Affine(t.source.in, t.g.Target)
		if a.Found() != b.Found() || a.Found() && !isAffine(b.Cost, offset, slope, a.Cost) {
			return Failf("affine", "the optimum of the target is %v, and not %v + %v·%v", b.Cost, offset, slope, a.Cost)
		}
	}
	if t.r.Gap != nil {
		low, high := t.r.Gap(t.source.in, t.g.Target)
		if t.source.answer() == problem.Yes && b.Bound > low {
			return Failf("gap", "a yes-instance should give an optimum of at most %s, and gives %s", t.target.units(low), t.target.units(b.Bound))
		}
		if t.source.answer() == problem.No && b.Cost < high {
			return Failf("gap", "a no-instance should give an optimum of at least %s, and gives %s", t.target.units(high), t.target.units(b.Cost))
		}
	}
	if t.r.Optima != nil && a.Optimal() && b.Optimal() {
		return t.r.Optima(t.source.in, t.g.Target, a.Cost, b.Cost)
	}
	return nil
}

func isAffine(y, offset, slope, x problem.Cost) bool {
	return num.Mul(int64(max(slope, -slope)), int64(x)) < num.Huge && y-offset == slope*x
}
