package files

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

// scanner walks a text line by line, or word by word. The first error sticks:
// after it there are no more lines, and every number is the least allowed.
type scanner struct {
	name, text string
	options    Options
	rest       string
	line       int
	raw        string   // the present line
	words      []string // what is left of it
	splitter   *splitter
	err        *Error
	warnings   []warning
}

// warning is the first of count warnings that share a format string.
type warning struct {
	first  *Error
	format string
	count  int
}

func newScanner(name, text string, options Options) *scanner {
	return &scanner{name: name, text: text, rest: text, options: options, splitter: &splitter{}}
}

func (s *scanner) ok() bool { return s.err == nil }

func (s *scanner) fail(format string, args ...any) { s.failAt(s.line, format, args...) }

func (s *scanner) failAt(line int, format string, args ...any) {
	if s.ok() {
		s.err = &Error{s.name, line, fmt.Errorf(format, args...)}
	}
}

func (s *scanner) warn(format string, args ...any) { s.warnAt(s.line, format, args...) }

func (s *scanner) warnAt(line int, format string, args ...any) {
	if i := slices.IndexFunc(s.warnings, func(w warning) bool { return w.format == format }); i >= 0 {
		s.warnings[i].count++
		return
	}
	s.warnings = append(s.warnings, warning{&Error{s.name, line, fmt.Errorf(format, args...)}, format, 1})
}

func (s *scanner) summary() []*Error {
	all := make([]*Error, len(s.warnings))
	for i, w := range s.warnings {
		if all[i] = w.first; w.count > 1 {
			all[i].Err = fmt.Errorf("%w (and %s more like it)", w.first.Err, num.Group(w.count-1))
		}
	}
	return all
}

// advance moves to the next line, whatever it holds.
func (s *scanner) advance() {
	s.raw, s.rest, _ = strings.Cut(s.rest, "\n")
	s.line++
	s.words = s.splitter.split(s.raw)
}

// nextLine moves to the next line that is not blank and does not start with
// one of the comment characters.
func (s *scanner) nextLine(comments string) bool {
	for s.ok() && s.rest != "" {
		if s.advance(); len(s.words) > 0 && strings.IndexByte(comments, s.words[0][0]) < 0 {
			return true
		}
	}
	s.words = nil
	return false
}

// more reports whether a word is left, on this line or a later one.
func (s *scanner) more() bool { return s.ok() && (len(s.words) > 0 || s.nextLine("#")) }

// word takes the next word, which is the thing that what names.
func (s *scanner) word(what string) string {
	if !s.more() {
		s.fail("the file ends where %s should be", what)
		return ""
	}
	word := s.words[0]
	s.words = s.words[1:]
	return word
}

// integer takes a whole number from low to high.
func (s *scanner) integer(what string, low, high int) int {
	word := s.word(what)
	n, err := strconv.Atoi(word)
	switch {
	case err != nil && !errors.Is(err, strconv.ErrRange):
		s.fail("%s should be a whole number, and is %s", what, quote(word))
	case n > high && high == problem.MaxEntries:
		s.fail("%w: %s is %.40s, and the limit is %s", problem.ErrTooLarge, what, word, num.Group(high))
	case n < low || n > high || err != nil:
		s.fail("%s should be from %d to %d, and is %.40s", what, low, high, word)
	default:
		return n
	}
	return low
}

// count takes the number of some part of an instance.
func (s *scanner) count(plural string) int {
	return s.integer("the number of "+plural, 0, problem.MaxEntries)
}

// decimal takes a number that may have a fraction or an exponent.
func (s *scanner) decimal(what string) decimal {
	word := s.word(what)
	d, ok := parseDecimal(word)
	if !ok {
		s.fail("%s should be a number, and is %s", what, quote(word))
	}
	return d
}

// expect requires the present line to have n words left.
func (s *scanner) expect(n int, shape string) {
	if len(s.words) != n {
		s.fail("expected %s, and found %s", shape, quote(strings.TrimSpace(s.raw)))
	}
}

// end requires that no word is left after the last of the given parts.
func (s *scanner) end(n int, plural string) {
	if s.more() {
		s.fail("the header announces %s, but the file goes on with %s", num.Count(n, plural), quote(s.words[0]))
	}
}

// skipTitle moves to the first line that starts with a number.
func (s *scanner) skipTitle() {
	for titles := 0; s.nextLine("#%") && !allNumbers(s.words[:min(2, len(s.words))]); titles++ {
		if titles == sampledLines && s.options.Format == "" {
			s.fail("no line so far starts with numbers") // A large file in another format ends here.
		}
		s.ignoreTitle()
	}
}

func (s *scanner) ignoreTitle() {
	s.warn("ignored the text above the header, %s", quote(strings.TrimSpace(s.raw)))
}

func isNumber(word string) bool {
	_, ok := parseDecimal(word)
	return ok
}

func quote(word string) string {
	if short := fmt.Sprintf("%.40s", word); short != word {
		word = short + "…"
	}
	return strconv.Quote(word)
}

// validate records an instance's own complaint, if it has one.
func (s *scanner) validate(instance interface{ Validate() error }) {
	if !s.ok() {
		return
	}
	if err := instance.Validate(); err != nil {
		s.failAt(0, "%w", err)
	}
}
