package files

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

// longLine is the length in bytes from which a line is looked at before it is read. It is also
// the most digits of a number, since parsing takes time quadratic in those.
const longLine = 1 << 20

// appetite is the most bytes that the readers of some formats take, beside the text.
type appetite struct {
	perLine, perWord int64
	// perLongWord is for each word of the longest line, which is held whole, and split many times.
	perLongWord int64
}

var (
	// A marked text goes to the one reader of its format.
	markedAppetite = appetite{perLine: 32, perWord: 16, perLongWord: 80}
	// Lists and tables are tried in several ways, and keep each word as a name or a cell.
	bareAppetite = appetite{perLine: 200, perWord: 48, perLongWord: 600}
)

// parseWithinLimits is parse, but first refuses a text that reading would blow up: a few
// kilobytes unpack to millions of words, and each takes many times its length in memory.
func parseWithinLimits(name, text string, options Options) (*Document, []*Error, error) {
	long := longestLine(text)
	if err := admit(name, text, long, options); err != nil {
		return nil, nil, err
	}
	doc, warnings, err := parse(name, text, options)
	if fault, ok := errors.AsType[*Error](err); ok && long.text != "" && (fault.Line == 0 || fault.Line == long.number) {
		fault.Err = fmt.Errorf("%w; line %d is %s long", fault.Err, long.number, num.Count(len(long.text), "bytes"))
	}
	return doc, warnings, err
}

// numberedLine is a line of a text, with its number from 1.
type numberedLine struct {
	text   string
	number int
}

// longestLine returns the longest line if that is over longLine, and else the zero value. It
// skips the short ones a window at a time.
func longestLine(text string) (longest numberedLine) {
	start := 0
	for at := 0; len(text)-at > longLine; {
		if last := strings.LastIndexByte(text[at:at+longLine+1], '\n'); last >= 0 {
			at += last + 1
			continue
		}
		line, _, _ := strings.Cut(text[at:], "\n")
		if len(line) > len(longest.text) {
			longest.text, start = line, at
		}
		at += len(line)
	}
	if longest.text != "" {
		longest.number = 1 + strings.Count(text[:start], "\n")
	}
	return longest
}

// admit returns an error if the text is beyond what can be read.
func admit(name, text string, long numberedLine, options Options) error {
	// A small text is safe whatever it holds, and a test reads thousands of those.
	if len(text) <= longLine {
		return nil
	}
	if at := longNumber(text); at >= 0 {
		start := strings.LastIndexByte(text[:at], '\n') + 1
		line, _, _ := strings.Cut(text[start:], "\n")
		const format = "%w: the line is %s long, and has a number of over %s digits"
		err := fmt.Errorf(format, problem.ErrTooLarge, num.Count(len(line), "bytes"), num.Group(longLine))
		return &Error{name, 1 + strings.Count(text[:at], "\n"), err}
	}
	head := strings.TrimSpace(text[:longLine/16])
	if strings.HasPrefix(head, "{") && strings.Contains(head, `":`) {
		return nil // JSON is not read by lines or words.
	}
	needs := bareAppetite
	if isMarked(head, options) {
		needs = markedAppetite
	} else if word := longestWord(long.text); len(word) > longLine && !isGraph6(word) {
		const format = "%w: the line is %s long, and has a word of over %s"
		length := num.Count(len(long.text), "bytes")
		return &Error{name, long.number, fmt.Errorf(format, problem.ErrTooLarge, length, num.Count(longLine, "bytes"))}
	}
	return needs.fit(name, text, long)
}

func (needs appetite) fit(name, text string, long numberedLine) error {
	words := countWords(long.text)
	what := fmt.Sprintf("the line is %s long, and has %s", num.Count(len(long.text), "bytes"), num.Count(words, "words"))
	if err := memory.Fit(words*needs.perLongWord, memory.Words(what)); err != nil {
		return &Error{name, long.number, err}
	}
	length, lines := int64(len(text)), int64(strings.Count(text, "\n"))
	bytesFor := func(words int64) int64 { return length + lines*needs.perLine + words*needs.perWord }
	if bytesFor(length/2) <= memory.Limit() {
		return nil // There is no need to count.
	}
	words = countWords(text)
	what = fmt.Sprintf("the text has %s in %s", num.Count(words, "words"), num.Count(lines, "lines"))
	if err := memory.Fit(bytesFor(words), memory.Words(what)); err != nil {
		return &Error{File: name, Err: err}
	}
	return nil
}

// isMarked reports whether the options or the head of a text name a format that is no list or table.
func isMarked(head string, options Options) bool {
	if options.Format != "" {
		return !slices.ContainsFunc(named(options.Format), func(r reader) bool { return r.marked == nil && r.claims == nil })
	}
	for line := range strings.Lines(head) {
		words := strings.Fields(strings.ToLower(line[:min(len(line), 200)]) + " .")
		if slices.ContainsFunc(readers(), func(r reader) bool { return r.marked != nil && r.marked(words) }) {
			return true
		}
		if isNumber(words[0]) {
			break
		}
	}
	claims := func(r reader) bool { return r.claims != nil && r.claims(newScanner("", head, options)) }
	return slices.ContainsFunc(readers(), claims)
}

func isGraph6(word string) bool {
	_, _, ok := graph6(word)
	return ok
}

// longNumber returns a place in a run of over longLine digits, or −1. Such a run covers one of
// the places that it tries.
func longNumber(text string) int {
	notDigit := func(r rune) bool { return r < '0' || r > '9' }
	for at := longLine; at < len(text); at += longLine {
		start := strings.LastIndexFunc(text[:at], notDigit) + 1
		end := start + longLine + 1
		if end <= len(text) && !strings.ContainsFunc(text[start:end], notDigit) {
			return at
		}
	}
	return -1
}

// marks are the bytes that end a word in some format, and blanks those that a run of counts as one.
var marks, blanks = byteSet(",;|:{}[]()<>=+*\""), byteSet(" \t\n\v\f")

func byteSet(members string) (set [256]bool) {
	for _, b := range []byte(members) {
		set[b] = true
	}
	return set
}

// countWords counts the words between any separators. An empty cell, as in ",,", is a word.
func countWords(text string) (words int64) {
	inWord := false
	for i := range len(text) {
		b := text[i]
		separates := marks[b] || blanks[b]
		if !inWord && (!blanks[b] || b == '\t' && i > 0 && text[i-1] == '\t') {
			words++
		}
		inWord = !separates
	}
	return words
}

// longestWord splits only where tables and lists do, as graph6 has brackets and bars in its words.
func longestWord(line string) (longest string) {
	for word := range strings.FieldsFuncSeq(line, func(r rune) bool { return strings.ContainsRune(" \t,;", r) }) {
		if len(word) > len(longest) {
			longest = word
		}
	}
	return longest
}
