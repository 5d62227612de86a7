package files

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file finds where the edges of a list start. A header or a title must not become an edge,
// and an edge must not be lost as one, so a line that could be either is an error.

const endSuffix = `(node|vertex)?(id|name|label)?$`

var (
	sourceHeading = regexp.MustCompile(`^(node)?(source|src|from|tail)` + endSuffix)
	targetHeading = regexp.MustCompile(`^(node)?(target|tgt|dst|dest|to|head)` + endSuffix)
	// numberedEnds are two headings such as node1 and node2.
	numberedEnds = regexp.MustCompile(`^\pL{2,}1 \pL{2,}2$`)
	// otherEnds name the ends of edges only if there is no third column.
	otherEnds = regexp.MustCompile(`^((source|from|origin|start)(node|id)* (destination|end)(node|id)*|` +
		`parent child|sender (receiver|recipient)|follower follow(ee|ed|ing)|(node|vertex) neighbou?r|` +
		`(node|vertex) (node|vertex)|v1 v2|(node|vertex)a (node|vertex)b|u v|i j)$`)
	titleWord = regexp.MustCompile(`^(graph|network|edges?|edgelist|nodes|vertices|table|case|instance|test|[nm])$`)
	digitRun  = regexp.MustCompile(`\d+`)
)

// endColumns returns the columns that the headings give to the source and the target of an edge.
func endColumns(cells []string) (from, to int, ok bool) {
	const widest = 100 // A longer line is no header, and matching it would be slow.
	if len(cells) < 2 || len(cells) > widest {
		return 0, 1, false
	}
	headings := make([]string, len(cells))
	for c, cell := range cells {
		headings[c] = heading(cell)
	}
	from = slices.IndexFunc(headings, sourceHeading.MatchString)
	to = slices.IndexFunc(headings, targetHeading.MatchString)
	if from >= 0 && to >= 0 {
		return from, to, true
	}
	pair := headings[0] + " " + headings[1]
	if len(cells) == 2 {
		return 0, 1, numberedEnds.MatchString(pair) || otherEnds.MatchString(pair)
	}
	goesOn := strings.HasSuffix(headings[2], "3") // site1, site2, site3 head a matrix.
	return 0, 1, numberedEnds.MatchString(pair) && !goesOn || pair == "u v" && !isOneLetter(headings[2]) ||
		pair+" "+headings[2] == "u v w"
}

func namesTwoEnds(cells []string) bool {
	_, _, ok := endColumns(cells)
	return ok
}

// role is what a line above or at the first edge is.
type role int

const (
	anEdge role = iota
	aTitle
	aHeader
	inDoubt
)

// start moves to the first edge.
func (l *edgeLines) start() bool {
	const mostTitles = 5
	for titles := 0; l.nextList(); titles++ {
		is := l.roleOfLine()
		switch {
		case is == aHeader:
			l.takeHeader()
		case is == aTitle && titles < mostTitles:
			l.skipAsTitle()
		case is == inDoubt && l.options.Format == "":
			l.fail("%w: %s could be one, or an edge", ErrWhetherHeader, quote(strings.TrimSpace(l.raw)))
			return false
		case is == inDoubt:
			l.warn("%w: took %s for an edge", ErrWhetherHeader, quote(strings.TrimSpace(l.raw)))
			return true
		default:
			return true
		}
	}
	l.fail(noEntry)
	return false
}

func (l *edgeLines) takeHeader() {
	from, to, known := endColumns(l.words)
	if known && max(from, to) > 1 {
		l.fail("the ends of an edge must be the first two columns, unless commas or tabs separate them")
	}
	l.header = slices.Clone(l.words)
	l.reversed = from > to
	if mark := delimiterIn(l.raw); mark != " " {
		l.delimiter = mark
	}
}

func (l *edgeLines) skipAsTitle() {
	// Above three columns, three words are a header. Unless it ends as a weight's, the vertices
	// may be in any two of them.
	if width := len(l.words); width > 2 && l.sample.numeric && width == l.sample.width() && l.options.Format == "" &&
		!namesWeight(l.words[2]) && delimiterIn(l.raw) != " " {
		const format = "%w: no headings are source and target; as %s, the first two columns are the vertices"
		l.fail(format, ErrAmbiguous, edgeReaders(l.scanner)[0].format)
	}
	if len(l.words) != 1 || !whole(l.words[0]) {
		l.ignoreTitle()
		return
	}
	// A lone number may count vertices, of which some have no edge.
	count, _ := strconv.Atoi(l.words[0])
	vertices := len(l.itemsBelow())
	if count > vertices && count != l.linesBelow() && l.options.Format == "" {
		const format = "%w: this may count %d vertices, and the edges have only %d; an %s drops the others"
		l.fail(format, ErrAmbiguous, count, vertices, EdgeList)
	}
	l.ignoreTitle()
}

func namesWeight(cell string) bool {
	return weightHeading.MatchString(heading(cell)) || distanceHeading.MatchString(heading(cell))
}

func (s *scanner) linesBelow() (lines int) {
	for rest := s.ahead(); rest.nextList(); {
		lines++
	}
	return lines
}

func (l *edgeLines) roleOfLine() role {
	next := l.ahead()
	hasNext := next.nextList()
	asWide := len(next.words) == len(l.words)
	ends, _ := cutAttributes(l.raw)
	switch {
	case ends != nil, l.header != nil:
		return anEdge
	case isYes(l.options.Header) && (asWide || hasFormOfEdge(l.words)):
		return aHeader
	case consecutive(l.words, 0) && asWide && len(l.words) > 1 && !slices.ContainsFunc(next.words[:2], isNumber) &&
		l.options.Header == nil && !l.recurs(l.words[:1]):
		return aHeader // pandas numbers the columns that have no names.
	case !hasFormOfEdge(l.words) && (!l.labelled || !asWide):
		return l.roleOfOddLine()
	case isNo(l.options.Header), !hasNext && !namesTwoEnds(l.words), konect.MatchString(l.text):
		return anEdge
	case allNumbers(l.words) && l.sample.numeric:
		return l.roleOfNumbers()
	case l.isLikeLaterNames():
		return anEdge
	case namesTwoEnds(l.words):
		return l.roleOfHeadings()
	}
	return l.roleOfPair(next)
}

// roleOfOddLine handles a line that is no edge as it stands.
func (l *edgeLines) roleOfOddLine() role {
	if namesTwoEnds(l.words) {
		return aHeader
	}
	// With a vertex in it, it is a broken edge, and is refused as one.
	if len(l.words) > 2 && !l.sample.numeric {
		names := slices.Clone(l.words)
		if !all(names, isOneLetter) {
			names = slices.DeleteFunc(names, isOneLetter) // "A" starts many a title.
		}
		if l.recurs(names) {
			return anEdge
		}
	}
	return aTitle
}

// roleOfNumbers looks out for "VERTICES EDGES" above fewer edges than it counts.
func (l *edgeLines) roleOfNumbers() role {
	n, _ := strconv.Atoi(l.words[0])
	m, _ := strconv.Atoi(l.words[1])
	if len(l.words) != 2 || n <= 2 {
		return anEdge
	}
	largest, lines := 0, 0
	for rest := l.ahead(); largest <= n && lines < m && rest.nextList(); lines++ {
		for _, word := range rest.words {
			v, _ := strconv.Atoi(word)
			largest = max(largest, v)
		}
	}
	switch {
	case largest > n || n > 2*largest || m <= lines || m > 4*lines:
	case m > n+1: // As a vertex, it would stand apart from all others.
		return inDoubt
	default:
		const format = "%w: took %s for an edge; if it counts edges that are missing, the graph is wrong"
		l.warn(format, ErrWhetherHeader, quote(strings.TrimSpace(l.raw)))
	}
	return anEdge
}

// roleOfHeadings handles words such as "source" and "target", which may also name vertices.
func (l *edgeLines) roleOfHeadings() role {
	switch {
	case l.sample.numeric || !l.recurs(l.words[:2]):
		return aHeader
	case isOneLetter(l.words[0]):
		return anEdge
	}
	return inDoubt
}

// roleOfPair handles two names that are no known headings.
func (l *edgeLines) roleOfPair(next *scanner) role {
	ends := l.words[:2]
	names := slices.DeleteFunc(slices.Clone(ends), isNumber)
	titled := titleWord.MatchString(heading(ends[0])) && !l.recurs(ends[:1])
	setApart := delimiterIn(l.raw) != delimiterIn(next.raw) || len(l.words) != len(next.words)
	switch {
	case l.sample.numeric && l.recurs(names):
		return anEdge
	case l.sample.numeric && (len(names) == 2 || titled || setApart || !l.recurs(ends)):
		return aTitle
	case l.sample.numeric:
		return inDoubt
	case titled && setApart, namesTwoEnds(next.words) && !l.recurs(ends):
		return aTitle
	case titled && !isOneLetter(ends[0]):
		return inDoubt
	case l.recurs(ends):
		return anEdge
	case delimiterIn(l.raw) == " " && delimiterIn(next.raw) != " ":
		return aTitle
	case setApart:
		return inDoubt
	case len(l.words) > 2 && !l.labelled, all(ends, isOneLetter) && all(next.words[:2], isOneLetter):
		return anEdge
	case l.hasExtension(".edgelist"):
		return anEdge // That format has no header.
	}
	return inDoubt
}

func isOneLetter(word string) bool { return utf8.RuneCountInString(word) == 1 }

// isLikeLaterNames reports whether both ends differ only in their digits from later vertices, as
// node1 and node2 do from node7.
func (l *edgeLines) isLikeLaterNames() bool {
	pattern := func(word string) string { return digitRun.ReplaceAllString(word, "0") }
	ends := l.words[:2]
	if allNumbers(ends) || !all(ends, func(end string) bool { return strings.ContainsFunc(end, unicode.IsDigit) }) {
		return false
	}
	later := map[string]bool{}
	for _, words := range l.sample.lines {
		if !slices.Equal(words, l.words) {
			for _, word := range words {
				later[pattern(word)] = true
			}
		}
	}
	return later[pattern(ends[0])] && later[pattern(ends[1])]
}

// recurs reports whether one of the names is in a later line, other than a copy of this one.
func (s *scanner) recurs(names []string) bool {
	wanted := map[string]bool{}
	for _, name := range names {
		wanted[canonical(name)] = true
	}
	isWanted := func(word string) bool { return wanted[canonical(word)] }
	for rest := s.ahead(); len(names) > 0 && rest.nextList(); {
		if slices.ContainsFunc(rest.words, isWanted) && !slices.Equal(rest.words, s.words) {
			return true
		}
	}
	return false
}
