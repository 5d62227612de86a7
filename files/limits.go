package files

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

// longLine is the length in bytes from which a line is looked at before it is read. It is also
// the most digits of a number, since parsing takes time quadratic in those.
const longLine = 1 << 20

// The format is told from so many bytes, or from a mark below so many comments. If that fails, the
// estimate is only higher than it need be.
const (
	headLength   = 1 << 16
	mostComments = 10_000
)

// appetite is the most bytes that the readers of some formats take, beside the text.
type appetite struct {
	perLine, perWord int64
	// perLongWord is for each word of the longest line, which is held whole, and split many times.
	perLongWord int64
}

var (
	// A marked text goes to the one reader of its format.
	markedAppetite = appetite{perLine: 32, perWord: 16, perLongWord: 80}
	// A model keeps each number as a fraction of any length.
	modelAppetite = appetite{perLine: 300, perWord: 80, perLongWord: 250}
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
	fault, failed := errors.AsType[*Error](err)
	if failed && long.text != "" && (fault.Line == 0 || fault.Line == long.number) {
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
	switch head := text[:headLength]; {
	case isJSON(head) && ofLongNumbers.MatchString(head):
		return longNumberAppetite.fit(name, text, long)
	case isJSON(head):
		return nativeAppetite.fit(name, text, long)
	}
	needs := appetiteOf(text, options)
	if needs == bareAppetite && hasLongWord(long.text) {
		const format = "%w: the line is %s long, and has a word of over %s"
		length := num.Count(len(long.text), "bytes")
		return &Error{name, long.number, fmt.Errorf(format, problem.ErrTooLarge, length, num.Count(longLine, "bytes"))}
	}
	return needs.fit(name, text, long)
}

// admitOther is admit for a text that is no instance: a solver's answer, or a saved result.
func admitOther(name, text string) error {
	if len(text) <= longLine {
		return nil
	}
	long := longestLine(text)
	if isJSON(text[:headLength]) {
		return savedAppetite.fit(name, text, long)
	}
	// A MaxSAT solver writes its model as one word, in which every byte is a variable.
	const perByte = 200
	what := memory.Words(fmt.Sprintf("the line is %s long", num.Count(len(long.text), "bytes")))
	if err := memory.Fit(int64(len(long.text))*perByte, what); err != nil {
		return &Error{name, long.number, err}
	}
	return bareAppetite.fit(name, text, long)
}

func (needs appetite) fit(name, text string, long numberedLine) error {
	words := countWords(long.text)
	const format = "the line is %s long, and has %s"
	what := fmt.Sprintf(format, num.Count(len(long.text), "bytes"), num.Count(words, "words"))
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

// formatsOf returns the readers that the options or the start of a text call for, if any.
func formatsOf(text string, options Options) []reader {
	if options.Format != "" {
		return named(options.Format)
	}
	head := text[:headLength]
	claimed := matching(func(r reader) bool { return r.claims != nil && r.claims(newScanner("", head, options)) })
	if len(claimed) > 0 {
		return claimed
	}
	comments := 0
	for line := range strings.Lines(text) {
		comments++
		words := strings.Fields(strings.ToLower(line[:min(len(line), 200)]) + " .")
		marked := matching(func(r reader) bool { return r.marked != nil && r.marked(words) })
		if len(marked) > 0 || isNumber(words[0]) || comments > mostComments {
			return marked
		}
	}
	return nil
}

func appetiteOf(text string, options Options) appetite {
	found := formatsOf(text, options)
	if len(found) == 0 {
		return bareAppetite
	}
	switch r := found[0]; {
	case slices.Contains([]Content{ALinearModel, APseudoBooleanModel, AWeightedFormula, ANumberList}, r.holds):
		return modelAppetite
	case r.marked != nil || r.claims != nil || r.header != nil:
		return markedAppetite
	}
	return bareAppetite
}

// jsonAppetite is the most bytes that an object takes, and any item of a list or an object. JSON
// is not read by lines.
type jsonAppetite struct{ perObject, perItem int64 }

var (
	nativeAppetite     = jsonAppetite{perObject: 200, perItem: 16}
	longNumberAppetite = jsonAppetite{perObject: 200, perItem: 200}
	savedAppetite      = jsonAppetite{perObject: 2000, perItem: 200}
)

func isJSON(head string) bool {
	return strings.HasPrefix(strings.TrimSpace(head), "{") && strings.Contains(head, `":`)
}

func (needs jsonAppetite) fit(name, text string, long numberedLine) error {
	if int64(len(text)) < memory.Limit()/needs.perObject {
		return nil // There is no need to count.
	}
	objects, items := int64(strings.Count(text, "{")), int64(strings.Count(text, ","))+1
	what := fmt.Sprintf("the text has %s", num.Count(items, "items"))
	if long.text != "" {
		what += fmt.Sprintf(", and line %d is %s long", long.number, num.Count(len(long.text), "bytes"))
	}
	bytes := int64(len(text)) + objects*needs.perObject + items*needs.perItem
	if err := memory.Fit(bytes, memory.Words(what)); err != nil {
		return &Error{File: name, Err: err}
	}
	return nil
}

// ofLongNumbers matches the native formats whose numbers may have any length.
var ofLongNumbers = regexp.MustCompile(`"reducheck/(subset-sum|partition|knapsack|job-sequencing|bin-packing)/`)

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

// hasLongWord reports whether a line has a word of over longLine bytes, and is neither a comment
// nor a graph in graph6.
func hasLongWord(line string) bool {
	line = strings.TrimSpace(line)
	if _, _, isGraph := graph6(line); isGraph || line == "" || line[0] == '#' || line[0] == '%' {
		return false
	}
	length := 0
	for i := 0; i < len(line) && length <= longLine; i++ {
		length++
		if marks[line[i]] || blanks[line[i]] {
			length = 0
		}
	}
	return length > longLine
}
