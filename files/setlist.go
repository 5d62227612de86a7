package files

import (
	"regexp"
	"slices"
	"strings"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

const setHeading, elementHeading = `(set|subset)(_?id|_?name)?`, `(element|member|item)(_?id|_?name)?`

var (
	// pairNames is the header of a list of memberships.
	pairNames    = anyOf(`(?i)`+setHeading+" "+elementHeading, elementHeading+" "+setHeading)
	elementFirst = regexp.MustCompile(`(?i)^` + elementHeading + " ")
	universeName = anyOf(`u|univers(e|um|o)?|elements|groundset`)
)

// readSets reads a set a line, as any ids. "NAME:" before them names the set, and
// "{}" is the empty set. Under the headings "set" and "element", a line is one
// membership instead.
func readSets(s *scanner) *Document {
	s.settleComments(false)
	head := s.ahead()
	pairs := head.nextList() && pairNames.MatchString(strings.Join(head.words, " "))
	swapped := pairs && elementFirst.MatchString(strings.Join(head.words, " "))
	if !pairs && s.options.Header == nil && s.options.Format == "" && head.headsPlaces() {
		s.failAt(head.line, "%w: %s could be one, or a set", ErrWhetherHeader, quote(head.raw))
	}
	stated := s.options.Format != "" || s.options.Prefer == ASetSystem
	if pairs || isYes(s.options.Header) {
		s.nextList()
	} else if !stated && !isNamed(head.words) && !strings.ContainsAny(head.raw, "{[") {
		s.warnAt(head.line, "no header says what this is, so each line was taken for a set")
	}

	var elements, names ids
	in := &coverage.Instance{}
	memberships := 0
	sample := shapeOf(s)
	for more := s.startList(); more; more = s.nextList() {
		sample.rejoin(s)
		i := len(in.Sets)
		if pairs {
			s.expect(2, "a set and an element")
		}
		if swapped {
			slices.Reverse(s.words)
		}
		if (pairs || isNamed(s.words)) && s.ok() {
			name := strings.TrimSuffix(s.words[0], ":")
			s.words = s.words[1:]
			i = names.of(name)
			if i < len(in.Sets) && !pairs {
				s.fail("the name %s is used twice", quote(name))
			}
		}
		if i == len(in.Sets) {
			in.Sets = append(in.Sets, nil)
		}
		if len(names.names) > 0 && len(names.names) != len(in.Sets) {
			s.fail("either every set has a name before a colon, or none has")
		}
		for _, word := range s.words {
			in.Sets[i] = append(in.Sets[i], elements.of(word))
		}
		memberships += 1 + len(s.words)
		if memberships > problem.MaxEntries {
			s.fail("%w: there are over %s memberships", problem.ErrTooLarge, num.Group(problem.MaxEntries))
		}
	}
	if len(in.Sets) > 1 && len(names.names) > 0 && s.options.Format == "" && len(in.Sets[0]) >= len(elements.names) &&
		universeName.MatchString(heading(names.names[0])) {
		const format = "%w: %s may list the elements; remove it, or else as %s it is a set that covers all"
		s.failAt(head.line, format, ErrAmbiguous, quote(names.names[0]), Sets)
	}
	s.warnOfRespelling(elements.names, "elements")
	in.Universe = len(elements.names)
	in.ElementNames = elements.names
	in.SetNames = names.names
	s.validate(in)
	return &Document{Coverage: in}
}

// headsPlaces reports whether the present line is such as "Item1,Item2,Item3" above other words.
func (s *scanner) headsPlaces() bool {
	next := s.ahead()
	if len(s.words) < 2 || !next.nextList() || len(next.words) == 0 || allNumbers(s.words) || allNumbers(next.words) {
		return false
	}
	numbered := slices.ContainsFunc(s.words, digitRun.MatchString) && isSeries(s.words)
	return numbered && !isSeries([]string{s.words[0], next.words[0]}) && !s.recurs(s.words)
}

// startList moves to the first line of a list, past lines of words above lines of numbers.
func (s *scanner) startList() bool {
	numeric := shapeOf(s).numeric
	for s.nextList() {
		if !numeric || allNumbers(s.words) {
			return true
		}
		s.ignoreTitle()
	}
	s.fail(noEntry)
	return false
}

const noEntry = "no line has the form of an entry of such a list"
