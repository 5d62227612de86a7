package files

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Names are compared letter for letter. This file finds two that may still be meant as one.

var markup = regexp.MustCompile(`\x1b\[[\d;]*m|<[^>]*>|&\w+;`)

// bareName returns what two spellings of a name share. It leaves out letter case, the width of
// letters, markup, and what stands at the ends, such as a full stop.
func bareName(name string) string {
	if !isASCII(name) {
		name = norm.NFKC.String(name)
	}
	if strings.ContainsAny(name, "\x1b<&") {
		name = markup.ReplaceAllString(name, "")
	}
	return strings.ToLower(strings.Trim(name, " .,*_"))
}

// warnOfRespelling tells of two names that differ only so. Short ones such as "a" and "A" are
// meant to differ, and a very long list is not typed by hand.
func (s *scanner) warnOfRespelling(names []string, plural string) {
	const shortest, most = 3, 20_000
	if len(names) > most {
		return
	}
	first := map[string]string{}
	for _, name := range names {
		bare := bareName(name)
		if utf8.RuneCountInString(bare) < shortest || isNumber(name) {
			continue
		}
		if other, clash := first[bare]; clash {
			s.warnAt(0, "%s and %s %w, and are two %s", quote(other), quote(name), ErrSpelledAlike, plural)
		}
		first[bare] = name
	}
}
