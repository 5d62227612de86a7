package files

import (
	"strings"
	"unicode/utf8"
)

// splitter cuts lines into words as [strings.Fields] does, but does not allocate for each line.
// The words of a line stay valid after the next one is split.
type splitter struct {
	found []string
	store slab[string]
}

func (sp *splitter) split(line string) []string {
	// Of a long line, Fields counts the words first, which saves growing a list of them.
	const longLine = 1 << 10
	if len(line) > longLine {
		return strings.Fields(line)
	}
	found := sp.found[:0]
	for at := 0; at < len(line); at++ {
		start := at
		for ; at < len(line) && !isBlank(line[at]); at++ {
			if line[at] >= utf8.RuneSelf {
				return strings.Fields(line) // Unicode has more kinds of space.
			}
		}
		if at > start {
			found = append(found, line[start:at])
		}
	}
	sp.found = found
	return sp.store.keep(found)
}

func isBlank(c byte) bool { return c <= ' ' && (c == ' ' || '\t' <= c && c <= '\r') }

// safeDigits is how many digits always fit an int64.
const safeDigits = 18

// digitsAt reads the digits that start at an offset, and returns where they end. The value is
// right if there are at most safeDigits.
func digitsAt(text string, at int) (value int64, end int) {
	for ; at < len(text); at++ {
		digit := text[at] - '0'
		if digit > 9 {
			break
		}
		value = 10*value + int64(digit)
	}
	return value, at
}

// plainLine is the quick way through the body of a large file. If the next line is the tag, if
// one is given, and then nothing but whole numbers from low to high, it appends those to the list.
// It returns the length of that line for [scanner.pass], and does not move.
//
// Of any other line the length is 0. The caller then reads it word by word, which alone has to
// know of comments, repairs and errors.
func plainLine[N ~int](s *scanner, tag string, low, high int, list []N) (numbers []N, length int) {
	text, tagged := strings.CutPrefix(s.rest, tag)
	if !tagged || !s.ok() {
		return list, 0
	}
	numbers = list
	at, apart := 0, tag == ""
	for at < len(text) && text[at] != '\n' {
		if text[at] == ' ' || text[at] == '\t' {
			at, apart = at+1, true
			continue
		}
		negative := text[at] == '-'
		if negative {
			at++
		}
		value, end := digitsAt(text, at)
		if negative {
			value = -value
		}
		if !apart || end == at || end-at > safeDigits || value < int64(low) || value > int64(high) {
			return list, 0
		}
		numbers = append(numbers, N(value))
		at, apart = end, false
	}
	if len(numbers) == len(list) {
		return list, 0
	}
	return numbers, len(tag) + at
}

// pass moves to the next line, which has the given length, as if all its words had been taken.
func (s *scanner) pass(length int) {
	s.raw, s.rest = s.rest[:length], s.rest[min(length+1, len(s.rest)):]
	s.line++
	s.words = nil
}

// linesLeft bounds the number of lines after the present one.
func (s *scanner) linesLeft() int { return strings.Count(s.rest, "\n") + 1 }
