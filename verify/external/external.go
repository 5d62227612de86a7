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
	"github.com/reducheck/reducheck/internal/catalog"
	"github.com/reducheck/reducheck/internal/proc"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/verify"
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

	program verify.Program
	options Options
	server  server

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
	if err := errors.Join(catalog.CheckProblem(program.From), catalog.CheckProblem(program.To)); err != nil {
		return nil, err
	}
	t.Claim = t.pair()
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
func readTarget[J problem.Instance[T], T any](t *Test, to catalog.Problem[J, T], text string) (J, error) {
	var complaint error
	target, err := to.Kind.Read("output", text, func(w *files.Error) {
		if errors.Is(w, files.ErrUnknownKey) || errors.Is(w, files.ErrRounded) {
			t.warnOnce(w)
		} else {
			complaint = cmp.Or(complaint, error(w))
		}
	})
	if err = cmp.Or(err, complaint); err != nil {
		return target, with(verify.Failf("unreadable-output", "the output is unreadable as %s: %v", to.Name, err), "output", text)
	}
	return target, nil
}

func claim[I problem.Instance[S], S any, J problem.Instance[T], T any](t *Test, from catalog.Problem[I, S], to catalog.Problem[J, T]) verify.Claim {
	if !t.program.Lines {
		from.Generator = from.ForFewCases()
	}
	plain := verify.Map(from.Problem, to.Problem, nil)
	c := verify.ForAll(plain.Claim().Info, from.Generator, func(ctx context.Context, c *verify.Case, source I) error {
		r, stderr := plain, ""
		x := exchange[I, S, J, T]{t, from, to, source, from.Kind.Format(source), &stderr}
		var first *reductions.Gadget[S, J, T]
		r.Build = func(ctx context.Context, _ I) (g *reductions.Gadget[S, J, T], err error) {
			if g, first = first, nil; g == nil {
				g, err = x.reduce(ctx, new(plain))
			}
			return g, err
		}
		// The first reply says what there is to test.
		var err error
		if first, err = x.reduce(ctx, &r); err == nil {
			err = r.Check(ctx, c, source)
		}
		return with(err, stderrLabel, stderr)
	})
	if !t.program.Lines {
		c.Budget = 400
	}
	return c
}
