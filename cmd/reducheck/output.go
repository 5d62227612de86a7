package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"text/tabwriter"
	"time"
	"unicode"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/atomicfile"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
)

// printable keeps names from files from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return '?'
		}
		return r
	}, text)
}

func (a *app) say(format string, args ...any) {
	fmt.Fprintln(a.stdout, printable(fmt.Sprintf(format, args...)))
}

// note writes to standard error.
func (a *app) note(format string, args ...any) {
	fmt.Fprintln(a.stderr, printable(fmt.Sprintf(format, args...)))
}

func (a *app) warn(format string, args ...any) { a.note("warning: "+format, args...) }

// show prints the value as JSON if that was asked for, and otherwise calls text.
func show[T any](a *app, value T, text func()) error {
	if !a.json {
		text()
		return nil
	}
	out := json.NewEncoder(a.stdout)
	out.SetIndent("", " ")
	out.SetEscapeHTML(false)
	return out.Encode(value)
}

// table prints rows whose cells are lined up. It colours a cell that is a verdict.
func (a *app) table(rows [][]string) {
	var text strings.Builder
	out := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintln(out, printable(strings.Join(row, "\t")))
	}
	_ = out.Flush() // A Builder takes everything.
	for line := range strings.Lines(text.String()) {
		for verdict := range colours {
			line = strings.Replace(line, "  "+string(verdict)+" ", "  "+a.paint(verdict)+" ", 1)
		}
		fmt.Fprintln(a.stdout, strings.TrimRight(line, " \n"))
	}
}

var colours = map[verify.Verdict]int{verify.Holds: 32, verify.Refuted: 31, verify.Undecided: 33, verify.Erratum: 35}

func unwatched(w io.Writer) io.Writer {
	if wrapped, ok := w.(*watched); ok {
		return wrapped.Writer
	}
	return w
}

func isTerminal(w io.Writer) bool {
	f, ok := unwatched(w).(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// terminal reports whether colours and progress can be shown.
func terminal(w io.Writer) bool { return isTerminal(w) && os.Getenv("TERM") != "dumb" }

func (a *app) paint(v verify.Verdict) string {
	if os.Getenv("NO_COLOR") != "" || !terminal(a.stdout) {
		return string(v)
	}
	return fmt.Sprintf("\x1b[%dm%s\x1b[0m", colours[v], v)
}

// progress shows on a terminal that work goes on, once it has taken a while.
// Without updates it is a spinner. Call done before printing anything else.
func (a *app) progress(what string) (update func(done, total int), done func()) {
	if !terminal(a.stderr) {
		return nil, func() {}
	}
	var count, total atomic.Int64
	total.Store(-1)
	stop, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		var bar *progressbar.ProgressBar
		for wait := 500 * time.Millisecond; ; wait = 100 * time.Millisecond {
			select {
			case <-stop:
				if bar != nil {
					_ = bar.Clear() // Progress is not worth an error.
				}
				return
			case <-time.After(wait):
			}
			if bar == nil {
				bar = progressbar.NewOptions64(total.Load(), progressbar.OptionSetWriter(a.stderr), progressbar.OptionSetDescription(what), progressbar.OptionSetSpinnerChangeInterval(0))
			}
			_ = bar.Set64(count.Load())
		}
	}()
	update = func(done, of int) {
		count.Store(int64(min(done, of-1)))
		total.Store(int64(of))
	}
	return update, func() {
		close(stop)
		<-stopped
	}
}

// busy runs work behind a spinner, and within --time.
func busy[T any](a *app, what string, work func() (T, error)) (T, error) {
	_, done := a.progress(what)
	defer done()
	return inTime(a, work)
}

// write writes a file atomically, or standard output for "-". It never replaces
// one of the inputs.
func (a *app) write(path string, content func(io.Writer) error, inputs ...string) error {
	if path == "-" {
		if a.json {
			return errors.New("--json needs standard output for itself; write to a file with -o")
		}
		return content(a.stdout)
	}
	if old, err := os.Stat(path); err == nil && old.Mode().IsRegular() {
		for _, input := range slices.Concat(inputs, a.companions) {
			if source, err := os.Stat(input); err == nil && os.SameFile(old, source) {
				return fmt.Errorf("%s is the input, and would be lost; write to another file", path)
			}
		}
	}
	return atomicfile.Write(path, content)
}

// number returns a cost in the user's units, or nil if it is infeasible.
func number(cost problem.Cost, decimals int) *json.Number {
	if cost == problem.Infeasible {
		return nil
	}
	return new(json.Number(num.Decimal(int64(cost), decimals)))
}

func decimalsOf(doc *files.Document) int {
	if doc.Median == nil {
		return 0
	}
	return doc.Median.CostDecimals()
}

// counts returns a size as a JSON object.
func counts(size problem.Size) map[string]int64 {
	out := map[string]int64{}
	for _, part := range size {
		out[strings.ReplaceAll(part.Name, " ", "_")] = part.Count
	}
	return out
}

// list returns the words, as [] rather than null in JSON.
func list[T any](items []T) []T { return append([]T{}, items...) }
