package files

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// shape is what the first lines of a file look like as lists of items.
type shape struct {
	// lines leaves out comments and, if the rest is numeric, the titles above it.
	lines   [][]string
	numeric bool
	// title has the items of the last of those titles.
	title []string
	// first is the number of the first of the lines, and second is the text of the next.
	first  int
	second string
	// Some line has NetworkX's attributes, an arrow between its items, braces around them, or
	// a tuple among them.
	attributes, arrows, braces, tuples bool
	// spaced says that some item has a space and no quotes, so that spaces separate nothing.
	spaced bool
	// colons says that some item has a colon inside, and enclosed that every line has braces or a name.
	colons, enclosed bool
}

const sampledLines = 2000

func shapeOf(file *scanner) (sh shape) {
	const mostTitles = 5
	var numbers []int
	sh.enclosed = true
	s := newScanner(file.name, file.text, file.options)
	for len(sh.lines) < sampledLines && s.nextList() {
		sh.lines = append(sh.lines, slices.Clone(s.words))
		numbers = append(numbers, s.line)
		if len(sh.lines) == 2 {
			sh.second = s.raw
		}
		ends, _ := cutAttributes(s.raw)
		sh.attributes = sh.attributes || ends != nil
		sh.arrows = sh.arrows || strings.Contains(s.raw, " -> ") || strings.Contains(s.raw, " -- ")
		sh.tuples = sh.tuples || slices.ContainsFunc(s.words, isTuple)
		sh.spaced = sh.spaced || !strings.Contains(s.raw, `"`) && slices.ContainsFunc(s.words, isSpacedName)
		sh.colons = sh.colons || slices.ContainsFunc(s.words, hasInnerColon)
		sh.enclosed = sh.enclosed && (isNamed(s.words) && strings.Contains(s.raw, ": ") || endsInBracket(s.raw))
		sh.braces = sh.braces || ends == nil && strings.ContainsAny(s.raw, "{[")
	}
	if len(sh.lines) == 0 {
		// Every name may start with the mark of a comment.
		sh.attributes = slices.ContainsFunc(hashLines(s.text), func(line hashLine) bool {
			ends, _ := cutAttributes(line.raw)
			return ends != nil
		})
		sh.first = max(1, s.line)
		return sh
	}
	titles := slices.IndexFunc(sh.lines, func(words []string) bool { return len(words) > 0 && allNumbers(words) })
	// A few damaged lines must not turn a file of numbers into a list of names.
	fewTitles := titles >= 0 && titles <= mostTitles && len(sh.lines) > 2*titles
	if fewTitles && !sh.tuples && mostly(sh.lines[titles:], allNumbers) {
		if titles > 0 {
			sh.title = sh.lines[titles-1]
		}
		sh.numeric = true
		sh.lines = sh.lines[titles:]
		numbers = numbers[titles:]
	}
	sh.first = numbers[0]
	return sh
}

func hasInnerColon(item string) bool { return strings.Contains(strings.TrimSuffix(item, ":"), ":") }

func endsInBracket(line string) bool {
	line = strings.TrimRight(line, " ,;\t")
	return strings.HasSuffix(line, "}") || strings.HasSuffix(line, "]")
}

func isSpacedName(item string) bool {
	return strings.Contains(item, " ") && !isTuple(item) && !strings.HasSuffix(item, ":")
}

// rejoin mends a line with one item, which splits by itself if it is a tuple, or has a space or
// a colon.
func (sh shape) rejoin(s *scanner) {
	line := strings.TrimSpace(s.raw)
	switch first := one(isNamed(s.words)); {
	case sh.tuples && isTuple(line):
		s.words = splitOutside(line, " ,;\t")
	case sh.colons && first == 1 && len(s.words) == 2 && !strings.ContainsAny(line, " \t"):
		s.words = []string{line}
	case sh.spaced && !sh.numeric && len(s.words) > first && !strings.ContainsAny(line, ",;\t\""):
		s.words = append(s.words[:first], strings.Join(s.words[first:], " "))
	}
}

// body leaves out the first of several lines, which may be a title or a header.
func (sh shape) body() [][]string { return sh.lines[min(1, max(0, len(sh.lines)-1)):] }

func (sh shape) last() []string { return sh.lines[len(sh.lines)-1] }

// width returns the number of items that all lines have, or 0 if they differ.
func (sh shape) width() int {
	if len(sh.lines) == 0 || !all(sh.lines, wide(len(sh.lines[0]))) {
		return 0
	}
	return len(sh.lines[0])
}

func columnOf[Cell any](rows [][]Cell, c int) []Cell {
	cells := make([]Cell, len(rows))
	for i, row := range rows {
		cells[i] = row[c]
	}
	return cells
}

// mostly reports whether at least three in four pass.
func mostly[E any](all []E, pass func(E) bool) bool {
	failed := 0
	for _, e := range all {
		if !pass(e) {
			failed++
		}
	}
	return 4*failed <= len(all)
}

func wide(n int) func([]string) bool { return func(words []string) bool { return len(words) == n } }

func all[E any](list []E, pass func(E) bool) bool {
	return !slices.ContainsFunc(list, func(e E) bool { return !pass(e) })
}

func whole(word string) bool {
	return word != "" && strings.Trim(word, "0123456789") == ""
}

// hasHeader reports whether the first line could count what follows. If so, a
// file that no format with a header accepts is broken, and is not a plain list.
func (sh shape) hasHeader() bool {
	head, body := sh.lines[0], sh.lines[1:]
	if !sh.numeric || len(head) < 2 || len(head) > 4 || !all(head, whole) {
		return false
	}
	a, _ := strconv.Atoi(head[0])
	b, _ := strconv.Atoi(head[1])
	if len(body) > 0 && len(head) == 2 && all(body, wide(2)) {
		return false
	}
	if len(head) > 2 && mostly(body, wide(3)) {
		// As a pmed file: the third column is not of vertices, and edges join them all.
		if p, _ := strconv.Atoi(head[2]); p > a || b < a-1 {
			return false
		}
		body = slices.Clone(body)
		for i, words := range body {
			body[i] = words[:min(2, len(words))]
		}
	} else if len(head) > 2 && strings.Trim(head[2], "01") != "" {
		return false
	}
	return mostly(slices.Concat(body...), func(word string) bool {
		n, _ := strconv.Atoi(word)
		return n <= max(a, b)
	})
}

// measurements reports whether the lines are three numbers, of which the second
// is a fraction that hardly repeats, and so is no vertex.
func (sh shape) measurements() bool {
	if !sh.numeric || len(sh.lines) < 3 || sh.width() != 3 {
		return false
	}
	seen := map[string]bool{}
	isFresh := func(words []string) bool {
		fresh := strings.Contains(words[1], ".") && !seen[words[1]]
		seen[words[0]] = true
		seen[words[1]] = true
		return fresh
	}
	return mostly(sh.lines, isFresh) && len(seen) > 7*len(sh.lines)/4
}

// listLike tells a list from prose: its items are numbers, or its lines are
// named, or some of them share an item and none has the marks of a sentence.
func (sh shape) listLike() bool {
	if len(sh.lines) < 2 || sh.numeric {
		return len(sh.lines) >= 2 && all(sh.lines, allNumbers)
	}
	// A name may end in a full stop, as in "Acme Inc.", and prose does not come in pairs.
	pairs := all(sh.body(), hasFormOfEdge)
	marked := func(word string) bool {
		if strings.ContainsAny(word, "<>\uFFFD") || word == "=" || strings.ContainsFunc(word, unicode.IsControl) {
			return true
		}
		return !pairs && (strings.ContainsAny(word, "=!?") || strings.HasSuffix(word, "."))
	}
	if slices.ContainsFunc(slices.Concat(sh.lines[1:]...), marked) {
		return false
	}
	var names ids
	words := slices.Concat(sh.lines...)
	for _, word := range words {
		names.of(word)
	}
	return len(names.names) < len(words) || all(sh.lines, isNamed)
}

// hasHeadedEdges reports whether headings such as "source" and "target" stand above edges.
func (sh shape) hasHeadedEdges() bool {
	const mostTitles = 3
	header := slices.IndexFunc(sh.lines[:min(len(sh.lines), mostTitles+1)], namesTwoEnds)
	if header < 0 || header+1 == len(sh.lines) {
		return false
	}
	// Under the plainest headings, a line that is no edge is a broken one.
	plain := slices.ContainsFunc(sh.lines[header], func(word string) bool {
		return sourceHeading.MatchString(heading(word))
	})
	return plain && len(sh.lines[header]) == 2 || mostly(sh.lines[header+1:], hasFormOfEdge)
}

// hasLoneVertices reports whether the lines are pairs, and single items that no pair has.
func (sh shape) hasLoneVertices() bool {
	pairs := slices.DeleteFunc(slices.Clone(sh.lines), wide(1))
	paired := setOf(slices.Concat(pairs...))
	isLone := func(words []string) bool { return len(words) == 2 || !paired[words[0]] }
	return !sh.braces && len(pairs) > 0 && all(pairs, wide(2)) && all(sh.lines, isLone)
}

// share reports whether two columns of the body have an item in common.
func (sh shape) share(c, d int) bool {
	first := setOf(columnOf(sh.body(), c))
	return slices.ContainsFunc(columnOf(sh.body(), d), func(word string) bool { return first[word] })
}

// hasLabelledEdges reports whether two columns of vertices come before others.
func (sh shape) hasLabelledEdges() bool {
	body := sh.body()
	if len(body) < 2 || len(body[0]) < 3 || !all(body, wide(len(body[0]))) {
		return false
	}
	return !allNumbers(columnOf(body, 2)) && sh.share(0, 1) && !sh.share(0, 2) && !sh.share(1, 2)
}

// hasLabelColumn reports whether two of the first three columns may be vertices, and the other
// has few values, all its own.
func (sh shape) hasLabelColumn() bool {
	if sh.numeric || all(sh.lines, slices.IsSorted) {
		return false
	}
	for label := range 3 {
		c, d := (label+1)%3, (label+2)%3
		few := len(setOf(columnOf(sh.lines, label))) < len(sh.lines)
		if few && sh.share(c, d) && !sh.share(label, c) && !sh.share(label, d) {
			return true
		}
	}
	return false
}
