// Package external tests a reduction that is a program, in any language.
//
// By default the program is a filter: it is run once for each case, reads the
// source, and prints the target. With Lines set, one process serves all cases on
// JSON lines, and can state solution maps and a cost relation too. The manual
// has both protocols.
package external

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
	"github.com/reducheck/reducheck/verify/shapes"
)

// Options say how the program is run.
type Options struct {
	// Limit is how long one answer may take before the program counts as hung.
	// The default is 10 seconds.
	Limit time.Duration
	// Warn, if set, is told once of each harmless oddity in the targets.
	Warn func(*files.Error)
	// First has the texts of sources to try before all others, such as past counterexamples.
	First []string
}

func (o Options) limit() time.Duration { return cmp.Or(o.Limit, 10*time.Second) }

// Test is a program under test.
type Test struct {
	// Claim is that the program is a reduction.
	Claim verify.Claim

	program  verify.Program
	from, to *Problem
	// stated is what the flags claim. A reply may add to it.
	stated  reduction
	sources verify.Generator[instance]
	options Options
	// A program on JSON lines has three processes. The twin shows whether a target
	// depends on the process, as it does on the order of a Python set. Large sources
	// go to the third, so that they keep no small one waiting.
	first, twin, large server
	turn               atomic.Uint64
	// answered says that the program has given a target, or skipped a source.
	answered atomic.Bool

	mu      sync.Mutex
	slowest time.Duration
	hung    map[string]time.Duration // for each source, the longest limit that it overran
	warned  map[string]bool
}

// New prepares the test of a program. Nothing is run before the claim is. The
// caller must call Close.
func New(program verify.Program, options Options) (*Test, error) {
	if len(program.Command) == 0 {
		return nil, errors.New("there is no command to test")
	}
	options.Limit = options.limit()
	t := &Test{program: program, options: options, hung: map[string]time.Duration{}, warned: map[string]bool{}}
	var fromErr, toErr error
	t.from, fromErr = Open(program.From, options)
	t.to, toErr = Open(program.To, options)
	if err := errors.Join(fromErr, toErr); err != nil {
		return nil, err
	}
	from, err := t.from.Assuming(program.Assume...)
	if err != nil {
		return nil, err
	}
	if !program.Lines {
		from.Generator.Bound = t.from.Form.Shape.SmallBound
	}
	t.stated, err = t.statedReduction(from)
	if err != nil {
		return nil, err
	}
	t.sources = t.stated.Sources()
	first, err := t.firstSources()
	if err != nil {
		return nil, fmt.Errorf("the source to try first is %w", err)
	}
	t.sources.Tiny = verify.Union(t.sources.Tiny.Description, first, t.sources.Tiny)
	t.Claim = t.claim()
	return t, nil
}

// firstSources leaves out what is no source of this test. One that only lacks memory is an
// error, since a test without it might pass where it had failed.
func (t *Test) firstSources() (verify.Family[instance], error) {
	var sources []instance
	for _, text := range t.options.First {
		source, err := t.sources.Parse(text)
		if err == nil {
			err = memory.FitSolving(source.Size())
		}
		if errors.Is(err, memory.ErrShort) {
			return verify.Family[instance]{}, err
		}
		if err != nil {
			t.warnOnce(&files.Error{File: "the source to try first", Err: fmt.Errorf("it is left out, as %w", err)})
			continue
		}
		sources = append(sources, source)
	}
	return verify.Family[instance]{Count: len(sources), At: func(i int) instance { return sources[i] }}, nil
}

// Close ends the program, if it is still running. A further case starts it anew.
func (t *Test) Close() {
	closeAll(&t.first, &t.twin, &t.large)
	t.from.Close()
	t.to.Close()
}

func (t *Test) warnOnce(w *files.Error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if key := fmt.Sprintf("%.30s", w.Err); !t.warned[key] && t.options.Warn != nil {
		t.warned[key] = true
		t.options.Warn(w)
	}
}

// readTarget is strict: what a file would be forgiven with a warning, such as a
// wrong count or a self-loop, may be the very fault that is being looked for.
func (x *exchange) readTarget(text string) (target instance, err error) {
	var complaint error
	warn := func(w *files.Error) {
		if errors.Is(w, files.ErrUnknownKey) || errors.Is(w, files.ErrRounded) ||
			errors.Is(w, files.ErrSpelledAlike) {
			x.warnOnce(w)
		} else {
			complaint = cmp.Or(complaint, error(w))
		}
	}
	doc, err := x.to.Form.Shape.Read("output", text, warn)
	if err == nil {
		target, err = x.takeTarget(doc)
	}
	if x.inflated && errors.Is(err, problem.ErrTooLarge) {
		return nil, tooLarge("printed a target that is too large to judge")
	}
	if errors.Is(err, memory.ErrShort) {
		return nil, err // A larger machine might read it.
	}
	err = cmp.Or(err, complaint)
	if err != nil {
		failure := verify.Failf("unreadable-output", "the output is unreadable as %s: %v", x.to.Name, err)
		return nil, with(failure, "output", text)
	}
	if x.stated.To.Model != nil && hasRoundedWholeNumber(text) {
		x.warnOnce(&files.Error{File: "output", Err: errRoundedWholeNumber})
		return nil, verify.ErrSkip
	}
	return target, nil
}

func (x *exchange) takeTarget(doc *files.Document) (instance, error) {
	if x.program.Claim == verify.SameOptimum {
		return x.to.Form.Open().Take(doc, x.to.Name)
	}
	return x.to.Take(doc)
}

// statedReduction returns the reduction with all that is claimed of it in advance.
func (t *Test) statedReduction(from verify.Problem[instance, solution]) (reduction, error) {
	to := t.to.Problem()
	if t.program.Metric && t.to.Form.Shape == shapes.Median {
		to.Accepts = func(ctx context.Context, in instance) error {
			return problems.Metric(ctx, t.to.Form.Put(in).Median)
		}
	}
	r := verify.Map(from, to, nil)
	r.Randomised = t.program.Randomised
	r.Preserves = t.program.Claim
	r.Variables = t.program.Variables
	var slopeErr, offsetErr error
	r.Slope, slopeErr = optionalNumber("slope", t.program.Slope)
	r.Offset, offsetErr = optionalNumber("offset", t.program.Offset)
	if strings.HasSuffix(r.Variables, "first") && t.to.Name == "mip" {
		return r, errors.New("the variables of a mip have names and no order, so give a pattern such as 'x{}'")
	}
	for _, p := range []*Problem{t.from, t.to} {
		if r.Variables != "" && p.IsFile() && p.own.Solution == nil {
			return r, fmt.Errorf(`%s: the problem has no "solution" for variables to stand for`, p.own.File)
		}
	}
	return r, cmp.Or(slopeErr, offsetErr, r.Validate())
}

func (t *Test) claim() verify.Claim {
	check := func(ctx context.Context, c *verify.Case, source instance) error {
		x, err := t.newExchange(c, source)
		if err != nil {
			return err
		}
		err = x.explain(x.check(ctx, c, t.stated))
		return cmp.Or(x.faultOfProblems(ctx, err), err)
	}
	claim := verify.ForAllSources(t.stated.Claim().Info, t.sources, check)
	if !t.program.Lines {
		claim.Budget = 400
	}
	return claim
}

// faultOfProblems returns any fault of a problem file's checker. A failure may rest on what one
// has said, so before that is believed the checker must say it again.
func (x *exchange) faultOfProblems(ctx context.Context, outcome error) error {
	if _, failed := errors.AsType[*verify.Failure](outcome); failed {
		return cmp.Or(x.from.confirm(ctx, x.source), x.to.confirm(ctx, x.target), x.from.fault(), x.to.fault())
	}
	return cmp.Or(x.from.fault(), x.to.fault())
}

// check tests all that the program states about one source. The first reply says
// what that is, so it is asked for ahead of the check, and kept for it.
func (x *exchange) check(ctx context.Context, c *verify.Case, r reduction) error {
	server := &x.first
	switch {
	case x.inflated:
		server = &x.large
	case x.program.Randomised && x.turn.Add(1)%2 == 0:
		// The targets are not compared, so each process must have its own checked.
		server = &x.twin
	}
	first, err := x.reduce(ctx, server, &r)
	if err != nil {
		return err
	}
	x.target = first.Target
	used := false
	r.Build = func(context.Context, instance) (*gadget, error) {
		if used {
			return x.reduce(ctx, &x.twin, &reduction{})
		}
		used = true
		return first, nil
	}
	return r.Check(ctx, c, x.source)
}
