// Package memory knows how much memory this process may use, so that work which cannot
// fit is refused by an estimate. Go cannot recover from a failed allocation.
//
// The limit is fixed for the life of the process, and a refusal takes no account of what is
// in use at the moment. So it does not depend on timing, or on the number of workers.
package memory

import (
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"sync"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

// Variable names the environment variable that replaces the system's limit, as in "8G".
const Variable = "REDUCHECK_MEMORY"

// unlimited stands for a limit that is not set, or not known.
const unlimited = math.MaxInt64

// ErrShort is wrapped, beside [problem.ErrTooLarge], by every refusal of this package. It
// says nothing against the input, which a larger machine may take.
var ErrShort = errors.New("not enough memory")

var limit = sync.OnceValue(func() int64 {
	if given, ok := parse(os.Getenv(Variable)); ok {
		return given
	}
	return systemLimit()
})

// Limit returns the bytes that this process may use for its data: the least of the physical
// memory, the limit of its control group, and what "ulimit" leaves.
func Limit() int64 { return limit() }

// Pretend replaces the limit until restore is called. It is for tests that do not run in parallel.
func Pretend(bytes int64) (restore func()) {
	actual := limit
	limit = func() int64 { return bytes }
	return func() { limit = actual }
}

// parse reads a positive size such as "500M", "8G" or "1.5GB", in powers of 1024.
func parse(text string) (bytes int64, ok bool) {
	text = strings.TrimRight(strings.ToUpper(text), "IB")
	unit := 1.0
	for i, letter := range []string{"K", "M", "G", "T"} {
		if digits, found := strings.CutSuffix(text, letter); found {
			text, unit = digits, math.Pow(1024, float64(i+1))
			break
		}
	}
	number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	size := number * unit
	return int64(size), err == nil && size >= 1 && size < unlimited
}

// Fit returns an error if the bytes are over the limit. The error names what would take
// them, such as a [problem.Size], and reads well after "the gadget would be".
func Fit(bytes int64, what fmt.Stringer) error {
	if bytes <= Limit() {
		return nil
	}
	const format = "%v (that takes about %s of memory, and the limit here is %s)"
	return shortage(fmt.Sprintf(format, what, Format(bytes), Format(Limit())))
}

// Words describes something for [Fit].
type Words string

func (w Words) String() string { return string(w) }

type shortage string

func (s shortage) Error() string { return fmt.Sprintf("%v: %s", problem.ErrTooLarge, string(s)) }

func (shortage) Unwrap() []error { return []error{problem.ErrTooLarge, ErrShort} }

// Format writes an amount of memory in MiB or GiB.
func Format(bytes int64) string {
	switch {
	case bytes < 1<<30:
		return fmt.Sprintf("%.0f MiB", math.Ceil(float64(bytes)/(1<<20)))
	case bytes < 100<<30:
		return fmt.Sprintf("%.1f GiB", float64(bytes)/(1<<30))
	}
	return num.Group(bytes>>30) + " GiB"
}
