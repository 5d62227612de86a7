package files

import (
	"regexp"
	"slices"
	"strings"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

var (
	setName  = regexp.MustCompile(`^\s*("[^"]+"|[^,;:={}"]+?)\s*(:(\s|$|[^/])|=\s*[{\[(])`)
	quotedOr = regexp.MustCompile(`"[^"]*"|[^,;\t"]+`)
	brackets = strings.NewReplacer("{", ",", "}", ",", "[", ",", "]", ",", "(", ",", ")", ",", " -- ", ",", " -> ", ",", " <-> ", ",")
	endNames = regexp.MustCompile(`(?i)^((source|src|from|tail|fromnodeid|\pL{2,}_?1) (target|dst|dest|to|head|tonodeid|\pL{2,}_?2)\b|u v$)`)
	// withAttributes is an edge as NetworkX writes it.
	withAttributes = regexp.MustCompile(`^\s*(\S+)\s+(\S+)\s+\{'.*:.*\}\s*$`)
	pairNames      = regexp.MustCompile(`(?i)^(set|subset)(_?id|_?name)? (element|member|item)(_?id|_?name)?$`)
)

// items splits a line of a list, without its comment and brackets, at commas,
// semicolons and tabs; or at spaces, if it has none of those or only numbers
// between them. A set's name comes first, and ends in a colon.
func items(line string) (found []string) {
	if !strings.ContainsAny(line, `,;:={[("#>`) && (!strings.ContainsAny(line, "-\t") || allNumbers(strings.Fields(line))) {
		return strings.Fields(line)
	}
	if ends := withAttributes.FindStringSubmatch(line); ends != nil {
		return ends[1:]
	}
	line, _, _ = strings.Cut(strings.Replace(line, "\t#", " #", 1), " # ")
	if at := setName.FindStringSubmatchIndex(line); at != nil {
		found, line = append(found, strings.Trim(line[at[2]:at[3]], `"`)+":"), line[at[4]+1:]
	}
	separated := strings.ContainsAny(strings.Trim(line, ",;\t "), ",;\t")
	if !strings.Contains(line, `"`) {
		line = brackets.Replace(line)
	}
	for _, piece := range quotedOr.FindAllString(line, -1) {
		if words := strings.Fields(strings.Trim(piece, "{}[]() ")); piece[0] != '"' && (!separated || allNumbers(words)) {
			found = append(found, words...)
		} else if piece = strings.Trim(piece, `"{}[]() `); piece != "" {
			found = append(found, piece)
		}
	}
	return found
}

func isNamed(words []string) bool { return len(words) > 0 && strings.HasSuffix(words[0], ":") }

// nextList moves to the next line with items, and puts those in words.
func (s *scanner) nextList() bool {
	for s.nextLine("#%") {
		if s.words = items(s.raw); len(s.words) > 0 || strings.ContainsAny(s.raw, "{[") {
			return true
		}
	}
	return false
}

// isHeading reports whether the present line names the columns of an edge list.
func (s *scanner) isHeading() bool { return endNames.MatchString(strings.Join(s.words, " ")) }

// startList moves to the first line of a list, past titles: lines of words above
// lines of numbers, and up to three lines that no edge list could have.
func (s *scanner) startList(edges bool) bool {
	numeric := shapeOf(s.text).numeric
	for titles := 0; s.nextList(); titles++ {
		switch {
		case edges && s.isHeading() && (numeric || !s.recurs()):
		case numeric && !allNumbers(s.words), edges && titles < 3 && (len(s.words) < 2 || len(s.words) > 2 && !isNumber(s.words[2])):
			s.ignoreTitle()
		default:
			return true
		}
	}
	s.fail("no line has the form of an entry of such a list")
	return false
}

// recurs reports whether an item of the present line is in a later one too.
func (s *scanner) recurs() bool {
	for rest := *s; rest.nextList(); {
		if slices.ContainsFunc(s.words[:2], func(word string) bool { return slices.Contains(rest.words, word) }) {
			return true
		}
	}
	return false
}

func allNumbers(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return !isNumber(word) })
}

// readSets reads a set a line, as any ids. "NAME:" before them names the set, and
// "{}" is the empty set. Under the headings "set" and "element", a line is one
// membership instead.
func readSets(s *scanner) *Document {
	var elements, names ids
	in, memberships, head := &coverage.Instance{}, 0, *s
	pairs := head.nextList() && pairNames.MatchString(strings.Join(head.words, " "))
	if pairs {
		s.nextList()
	} else if s.options.Format == "" && s.options.Prefer != ASetSystem && !isNamed(head.words) && !strings.ContainsAny(head.raw, "{[") {
		s.warnAt(head.line, "no header says what this is, so each line was taken for a set")
	}
	for more := s.startList(false); more; more = s.nextList() {
		i := len(in.Sets)
		if pairs {
			s.expect(2, "a set and an element")
		}
		if (pairs || isNamed(s.words)) && s.ok() {
			name := strings.TrimSuffix(s.words[0], ":")
			if i, s.words = names.of(name), s.words[1:]; i < len(in.Sets) && !pairs {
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
		if memberships += 1 + len(s.words); memberships > problem.MaxEntries {
			s.fail("%w: there are over %s memberships", problem.ErrTooLarge, num.Group(problem.MaxEntries))
		}
	}
	in.Universe, in.ElementNames, in.SetNames = len(elements.names), elements.names, names.names
	s.validate(in)
	return &Document{Coverage: in}
}
