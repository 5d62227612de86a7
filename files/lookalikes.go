package files

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// This file recognises files of bare numbers or words that would pass for a list, and are none.

const unsplittableDemand = "whose demands cannot be split between facilities; " +
	"that is a different problem from co-ℓ-median, and its optima do not apply"

// lookalike says which format the file has, if that is one that is not read.
func (sh shape) lookalike(s *scanner) string {
	switch {
	case sh.isPMedCap():
		return "this is a pmedcap file, " + unsplittableDemand
	case sh.isLorena(s, 4):
		return "this is in Lorena's format of capacitated p-median (N P, then X Y CAPACITY DEMAND), as pmedcap, " +
			unsplittableDemand
	case sh.isLorena(s, 2):
		return "this is in Lorena's format of p-median (N P, then X Y), which is not read; " +
			`to read its points as a table, put "x y" in place of this line`
	case sh.isCountedPoints(s):
		return `this counts the lines, which look like points and not like edges; to read them as a table, ` +
			`put "x y" in place of this line`
	case sh.clauses(s.options.Prefer):
		return `data comes before the header, "p cnf VARIABLES CLAUSES": the lines end in 0, as clauses do; ` +
			"add the header, or name another format"
	case sh.isAdjacencyMatrix() && s.options.Prefer != AMedianInstance:
		return "this looks like the adjacency matrix of a graph, which is not read; list its edges instead"
	case len(sh.lines) > 1 && mostly(sh.lines, isDIMACSEdge):
		return `data comes before the header, "p edge VERTICES EDGES": the lines are edges of DIMACS; add the header`
	}
	return ""
}

func isDIMACSEdge(words []string) bool {
	return len(words) > 2 && strings.EqualFold(words[0], "e") && allNumbers(words[1:])
}

// isPMedCap recognises OR-Library's pmedcap files.
func (sh shape) isPMedCap() bool {
	lines := sh.lines
	if len(lines[0]) == 1 {
		lines = lines[1:]
	}
	if !sh.numeric || len(lines) < 5 || len(lines[0]) != 2 || len(lines[1]) != 3 || !all(lines[2:5], wide(4)) {
		return false
	}
	return consecutive(columnOf(lines[2:5], 0), 1)
}

// isLorena recognises the numbers of points and of medians, above a row for each point.
func (sh shape) isLorena(s *scanner, width int) bool {
	head, body := sh.lines[0], sh.lines[1:]
	if !sh.numeric || len(head) != 2 || !all(head, whole) || len(body) < 2 || !all(body, wide(width)) {
		return false
	}
	n, _ := strconv.Atoi(head[0])
	p, _ := strconv.Atoi(head[1])
	if p < 1 || p > n {
		return false
	}
	if width == 4 && len(setOf(columnOf(body, 2))) == 1 && exceeds(body[0][2], n) {
		return true // All have one capacity, so a wrong count does not hide it.
	}
	return sh.countsItsRows(s) && hasCoordinates(body, n)
}

// isCountedPoints recognises the number of points, above pairs that share next to nothing.
func (sh shape) isCountedPoints(s *scanner) bool {
	body := sh.lines[1:]
	if len(sh.lines[0]) != 1 || len(body) < 3 || !all(body, wide(2)) || !sh.countsItsRows(s) {
		return false
	}
	return hasCoordinates(body, len(body)) && len(setOf(slices.Concat(body...))) > 7*len(body)/4
}

// hasCoordinates reports whether the first two numbers of the rows are no vertices of a graph
// with n of them, or n edges: they are larger, or have fractions.
func hasCoordinates(rows [][]string, n int) bool {
	values := slices.Concat(columnOf(rows, 0), columnOf(rows, 1))
	return mostly(values, func(word string) bool { return !whole(word) || exceeds(word, n+1) })
}

// countsItsRows reports whether a number of the first line is that of the other lines.
func (sh shape) countsItsRows(s *scanner) bool {
	head := sh.lines[0]
	if !sh.numeric || len(head) > 3 || !all(head, whole) {
		return false
	}
	rows := len(sh.lines) - 1
	if len(sh.lines) == sampledLines {
		rows = strings.Count(strings.TrimSpace(s.text), "\n") - (sh.first - 1)
	}
	return slices.Contains(head, strconv.Itoa(rows))
}

// clauses reports whether the lines look like CNF with no header. With no negative number they
// could also be a star around 0, or what the caller prefers.
func (sh shape) clauses(prefer Content) bool {
	lines := slices.DeleteFunc(slices.Clone(sh.lines), func(words []string) bool {
		return len(words) == 0 || words[0] == "c" || slices.Equal(words, []string{"0"})
	})
	closed := func(words []string) bool { return len(words) > 1 && words[len(words)-1] == "0" && allNumbers(words) }
	if len(lines) == 0 || !mostly(lines, closed) {
		return false
	}
	if slices.ContainsFunc(slices.Concat(lines...), isNegative) {
		return true
	}
	return prefer == 0 && all(lines, closed) && !all(lines, wide(2))
}

func isNegative(word string) bool { return strings.HasPrefix(word, "-") && isNumber(word) }

func (sh shape) isAdjacencyMatrix() bool {
	isBit := func(word string) bool {
		d, _ := parseDecimal(word)
		return d == decimal{} || d == decimal{digits: 1}
	}
	return sh.numeric && len(sh.lines) > 2 && hasZeroDiagonal(sh.lines) && all(slices.Concat(sh.lines...), isBit)
}

// hasZeroDiagonal reports whether the rows are a square, with 0 all along its diagonal.
func hasZeroDiagonal(rows [][]string) bool {
	for i, row := range rows {
		if len(row) != len(rows) || row[i] == "" || strings.Trim(row[i], "0.,e+") != "" {
			return false
		}
	}
	return len(rows) > 0
}

// isMultilineAdjacency recognises a vertex and its degree, above a neighbour and its attributes.
func (sh shape) isMultilineAdjacency() bool {
	if len(sh.lines) < 2 || len(sh.lines[0]) != 2 || !whole(sh.lines[0][1]) || isNamed(sh.lines[0]) {
		return false
	}
	return !sh.attributes && dictionary.MatchString(sh.second) && !isNamed(sh.lines[1])
}

// againstSets returns what speaks against reading each line as a set, or "".
func (sh shape) againstSets(s *scanner) string {
	body := sh.body()
	if slices.ContainsFunc(sh.lines, isNamed) || sh.braces || len(sh.lines) < 2 {
		return ""
	}
	words := slices.Concat(sh.lines...)
	isMeasure := func(word string) bool { return isNumber(word) && !whole(word) }
	if i := slices.IndexFunc(words, isMeasure); i >= 0 && (sh.numeric || sh.width() > 0) {
		return fmt.Sprintf("%s looks like a measurement, and not like an id", quote(words[i]))
	}
	switch {
	case sh.countsItsRows(s) && (len(sh.lines[0]) == 1 || sh.width() == 0 && all(body, wide(len(body[0])))):
		return "the first line may count the others"
	case sh.width() == 1:
		return "each line has just one item"
	case len(sh.lines) > 2 && all(sh.lines, startsWithItsLength):
		return "each line starts with the number of the items that follow"
	case all(body, isLabelAndNumbers):
		return "each line is a word and numbers, and the name of a set needs a colon after it"
	case len(sh.lines) > 2 && sh.width() > 2 && sh.isTable():
		return "the lines look like the rows of a table"
	}
	return ""
}

func startsWithItsLength(words []string) bool {
	return len(words) > 1 && words[0] == strconv.Itoa(len(words)-1)
}

func isLabelAndNumbers(words []string) bool {
	return len(words) > 1 && !isNumber(words[0]) && allNumbers(words[1:])
}

// isTable reports whether lines of one length have columns that mean different things, which
// the places in a set do not.
func (sh shape) isTable() bool {
	repeats := func(words []string) bool { return len(setOf(words)) < len(words) }
	if slices.ContainsFunc(sh.lines, repeats) || len(sh.title) == sh.width() || sh.hasLabelColumn() {
		return true
	}
	if !sh.numeric {
		body := sh.body()
		for c := range sh.width() {
			if allNumbers(columnOf(body, c)) {
				return true
			}
		}
		return false
	}
	// The numbers of elements leave few gaps, unless they are listed in order.
	const sparse, small = 4, 20
	words := slices.Concat(sh.lines...)
	most := sparse*len(setOf(words)) + small
	gaps := slices.ContainsFunc(words, func(word string) bool { return exceeds(word, most) })
	return gaps && len(sh.lines) < sampledLines && !all(sh.lines, ascending) && sh.hasColumnApart()
}

// hasColumnApart reports whether some column shares no item with any other.
func (sh shape) hasColumnApart() bool {
	home := map[string]int{}
	shares := make([]bool, sh.width())
	for _, words := range sh.lines {
		for c, word := range words {
			if other, seen := home[word]; seen && other != c {
				shares[c] = true
				shares[other] = true
			}
			home[word] = c
		}
	}
	return slices.Contains(shares, false)
}

// ascending reports whether whole numbers rise.
func ascending(words []string) bool {
	for i := 1; i < len(words); i++ {
		before, _ := strconv.Atoi(words[i-1])
		if !whole(words[i]) || !exceeds(words[i], before) {
			return false
		}
	}
	return true
}
