package external

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"time"

	"github.com/reducheck/reducheck/internal/proc"
	"github.com/reducheck/reducheck/verify"
)

// The most bytes of one target. That of an inflated source gets fewer, since to
// read it would take longer than many other cases.
const (
	maxOutput         = 32 << 20
	maxInflatedOutput = 8 << 20
)

// skipCode is the exit code by which a program leaves out a source, as in Automake.
const skipCode = 77

func (x *exchange) maxOutput() int {
	if x.inflated {
		return maxInflatedOutput
	}
	return maxOutput
}

// timeLimit returns how long the next answer may take.
func (x *exchange) timeLimit(ctx context.Context) time.Duration {
	x.mu.Lock()
	defer x.mu.Unlock()
	limit := x.options.Limit
	if x.inflated {
		limit = min(limit, max(time.Second, limit/10, 4*x.slowest))
		deadline, limited := ctx.Deadline()
		if limited {
			// To run out of time here costs one case, and at the deadline the verdict.
			limit = min(limit, time.Until(deadline)/2)
		}
		return limit
	}
	// After one hang there is less patience, or shrinking would take very long. But
	// a source that overran a shortened limit gets the whole one the next time.
	overran, again := x.hung[x.text]
	switch {
	case len(x.hung) == 0 || again && overran < limit:
		return limit
	case x.slowest == 0:
		return min(limit, max(300*time.Millisecond, limit/5)) // It may be slow to start.
	}
	return min(limit, max(300*time.Millisecond, 10*x.slowest))
}

// timed runs one exchange with the program, and says what an overrun means.
func (x *exchange) timed(ctx context.Context, talk func(context.Context) error) error {
	limit := x.timeLimit(ctx)
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	start := time.Now()
	err := talk(limited)
	late := errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil

	x.mu.Lock()
	defer x.mu.Unlock()
	switch {
	case err == nil && !x.inflated:
		x.slowest = max(x.slowest, time.Since(start))
	case errors.Is(err, proc.ErrStart):
		return verify.Fatal(fmt.Errorf("%s: %w", x.program.Command[0], err))
	case errors.Is(err, proc.ErrEndless) && x.inflated:
		return tooLarge(fmt.Sprintf("printed over %d MiB", maxInflatedOutput>>20))
	case errors.Is(err, proc.ErrEndless):
		return verify.Failf("endless-output", "the command %v", err)
	case late && x.inflated:
		return tooLarge(fmt.Sprintf("gave no answer in %v", limit.Round(time.Millisecond)))
	case late:
		x.hung[x.text] = max(x.hung[x.text], limit)
		f := verify.Failf("hang", "the command hangs: it gave no answer in %v", limit.Round(time.Millisecond))
		f.Provisional = limit < x.options.Limit
		return f
	}
	return err
}

// tooLarge sets aside an inflated source, and says what the command did there.
type tooLarge string

func (t tooLarge) Error() string        { return "on this large source the command " + string(t) }
func (t tooLarge) Is(target error) bool { return target == verify.ErrUndecided }

// outOfMemory matches what common languages, and the system, say when memory ends.
var outOfMemory = regexp.MustCompile(`(?i)MemoryError|out of memory|bad_alloc|memory allocation of|signal: killed`)
