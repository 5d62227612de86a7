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
	"time"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/proc"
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
}

// maxOutput is the most bytes of one target.
const maxOutput = 32 << 20

// Test is a program under test.
type Test struct {
	// Claim is that the program is a reduction.
	Claim verify.Claim

	program  verify.Program
	from, to problems.Entry
	options  Options
	server   server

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
	options.Limit = cmp.Or(options.Limit, 10*time.Second)
	t := &Test{program: program, options: options, hung: map[string]time.Duration{}, warned: map[string]bool{}}
	var fromErr, toErr error
	t.from, fromErr = problems.Find(program.From)
	t.to, toErr = problems.Find(program.To)
	if err := errors.Join(fromErr, toErr); err != nil {
		return nil, err
	}
	t.Claim = t.claim()
	return t, nil
}

// Close ends the program, if it is still running.
func (t *Test) Close() { t.server.close() }

// timed runs one exchange with the program, and turns a time-out into a failure.
// After one hang it is less patient, or shrinking would take very long; but a
// source that overran a shortened limit gets the whole one the next time.
func (t *Test) timed(ctx context.Context, source string, exchange func(context.Context) error) error {
	t.mu.Lock()
	limit := t.options.Limit
	if overran, again := t.hung[source]; len(t.hung) > 0 && (!again || overran == limit) {
		limit = min(limit, max(300*time.Millisecond, 10*t.slowest))
	}
	t.mu.Unlock()
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	start := time.Now()
	err := exchange(limited)

	t.mu.Lock()
	defer t.mu.Unlock()
	switch {
	case err == nil:
		t.slowest = max(t.slowest, time.Since(start))
	case errors.Is(err, proc.ErrStart):
		return verify.Fatal(fmt.Errorf("%s: %w", t.program.Command[0], err))
	case errors.Is(err, proc.ErrEndless):
		return verify.Failf("endless-output", "the command %v", err)
	case errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil:
		t.hung[source] = max(t.hung[source], limit)
		f := verify.Failf("hang", "the command hangs: it gave no answer in %v", limit.Round(time.Millisecond))
		f.Provisional = limit < t.options.Limit
		return f
	}
	return err
}

// with adds a detail to a failure, unless the text is empty.
func with(err error, label, text string) error {
	if f, ok := errors.AsType[*verify.Failure](err); ok && strings.TrimSpace(text) != "" {
		if len(text) > 2000 && label != stderrLabel {
			text = strings.ToValidUTF8(text[:2000], "") + "…"
		}
		return f.With(label, strings.ToValidUTF8(text, "?"))
	}
	return err
}

const stderrLabel = "standard error"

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
func (t *Test) readTarget(text string) (target instance, err error) {
	var complaint error
	warn := func(w *files.Error) {
		if errors.Is(w, files.ErrUnknownKey) || errors.Is(w, files.ErrRounded) {
			t.warnOnce(w)
		} else {
			complaint = cmp.Or(complaint, error(w))
		}
	}
	doc, err := files.Read("output", strings.NewReader(text), files.Options{Warn: warn})
	if err == nil {
		target, err = t.to.Take(doc)
	}
	err = cmp.Or(err, complaint)
	if err != nil {
		failure := verify.Failf("unreadable-output", "the output is unreadable as %s: %v", t.to.Name, err)
		return nil, with(failure, "output", text)
	}
	return target, nil
}

func (t *Test) claim() verify.Claim {
	from, to := t.from.Problem(), t.to.Problem()
	if !t.program.Lines {
		from.Generator = t.from.Form.ForFewCases()
	}
	if t.program.Metric && t.to.Form.Shape == shapes.Median {
		to.Accepts = func(ctx context.Context, in instance) error { return problems.Metric(ctx, t.to.Form.Put(in).Median) }
	}
	plain := verify.Map(from, to, nil)
	claim := verify.ForAll(plain.Claim().Info, from.Generator, func(ctx context.Context, c *verify.Case, in instance) error {
		x := &exchange{Test: t, source: in, text: from.Generator.Format(in)}
		err := x.check(ctx, c, plain)
		return with(err, stderrLabel, x.stderr)
	})
	if !t.program.Lines {
		claim.Budget = 400
	}
	return claim
}

// check tests all that the program states about one source. The first reply says
// what that is, so it is asked for ahead of the check, and kept for it.
func (x *exchange) check(ctx context.Context, c *verify.Case, r reduction) error {
	first, err := x.reduce(ctx, &r)
	if err != nil {
		return err
	}
	used := false
	r.Build = func(ctx context.Context, _ instance) (*gadget, error) {
		if used {
			return x.reduce(ctx, &reduction{})
		}
		used = true
		return first, nil
	}
	return r.Check(ctx, c, x.source)
}
