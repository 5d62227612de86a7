package files

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

// konect is the first line of a file of the KONECT collection.
var konect = regexp.MustCompile(`\A\s*%\s+(sym|asym|bip)\s+\pL+`)

// edgeLines walks a list that has an edge a line. Graphs, directed graphs and weighted graphs
// all come through it.
type edgeLines struct {
	*scanner
	sample shape
	// header has the headings, if there are any, and delimiter the mark between them.
	header    []string
	delimiter string
	// reversed says that the header has the target before the source.
	reversed bool
	// severalNumbers allows more than a weight after an edge, and labelled allows text there.
	severalNumbers, labelled bool
}

// edgeVisitor gets the ends of an edge, and its weight or "".
type edgeVisitor func(from, to, weight string)

// eachEdge visits the edges of a list or a table, with the scanner on the line of each.
func (s *scanner) eachEdge(visit edgeVisitor) { s.eachEdgeBut(nil, visit) }

// eachEdgeBut is eachEdge for a reader that has a quicker way with lines of just two whole numbers.
// After any edge, takeNumbers may be called to take such lines, which are then not visited.
func (s *scanner) eachEdgeBut(takeNumbers func(), visit edgeVisitor) {
	if tabular(s) == ofEdges {
		newSheet(s, math.MaxInt).eachEdgeRow(visit)
		return
	}
	s.settleComments(true)
	l := &edgeLines{scanner: s, sample: shapeOf(s)}
	l.severalNumbers = s.options.Format == EdgeList || s.options.Format == ArcList || konect.MatchString(s.text)
	l.labelled = (s.options.Format != "" || s.options.Prefer == AGraph) && l.sample.hasLabelledEdges()
	visitInOrder := visit
	more := l.start()
	if l.reversed {
		visitInOrder = func(to, from, weight string) { visit(from, to, weight) }
	}
	if l.reversed || len(l.header) > 0 && whole(l.header[0]) {
		takeNumbers = nil
	}
	for ; more; more = l.nextList() {
		if l.header != nil && slices.Equal(l.words, l.header) {
			l.warn("ignored the header, which is repeated here")
			continue
		}
		from, to, weight := l.edge()
		for taken := true; taken && l.ok(); from, to, weight, taken = l.plainEdge() {
			visitInOrder(from, to, weight)
			if takeNumbers != nil && weight == "" {
				takeNumbers()
			}
		}
	}
}

// edge takes the present line apart.
func (l *edgeLines) edge() (from, to, weight string) {
	words := l.words
	if l.delimiter != "" && (len(words) != len(l.header) || isNamed(words)) {
		// The header has shown the one mark that separates, so the others are parts of names.
		if cells := withoutQuotes(splitOutside(l.raw, l.delimiter)); len(cells) == len(l.header) {
			words = cells
		}
	}
	switch {
	case strings.Count(l.raw, `"`)%2 == 1 && slices.ContainsFunc(words, opensQuote):
		l.fail("a quote is not closed in this line, and a name in a list cannot span lines")
		return "", "", ""
	case len(words) == 2 && words[1] == "NA" && l.raw[0] == '"' && !strings.Contains(l.raw, `"NA"`):
		l.refuseLine(words[:1]) // R puts names in quotes, and a missing one not.
		return "", "", ""
	case len(words) == 2:
		if _, attributes := cutAttributes(l.raw); attributes != "" {
			weight = weightIn(attributes)
		}
	case len(words) > 2 && (l.severalNumbers || len(words) == 3) && allNumbers(words[2:]):
		weight = words[2]
	case len(words) > 2 && l.labelled && len(words) == len(l.sample.last()):
		l.warn("ignored what follows the two ends of an edge")
	default:
		l.refuseLine(words)
		return "", "", ""
	}
	return words[0], words[1], weight
}

func opensQuote(word string) bool { return word[0] == '"' }

func weightIn(attributes string) string {
	if found := weightAttribute.FindStringSubmatch(attributes); found != nil {
		return strings.TrimSpace(found[1])
	}
	return ""
}

func (l *edgeLines) refuseLine(words []string) {
	hint := ""
	switch {
	case len(words) == 1 && !l.sample.numeric:
		hint = "; only an " + string(AdjacencyList) + " can have a vertex with no edge"
	case len(words) > 2 && !l.sample.numeric && delimiterIn(l.raw) == " ":
		hint = "; if names have spaces, put them in quotes, or a tab between them"
	}
	l.fail("expected two vertices, and found %s%s", quote(strings.TrimSpace(l.raw)), hint)
}

// hasFormOfEdge reports whether the items are two ends, and perhaps numbers.
func hasFormOfEdge(words []string) bool {
	return !isNamed(words) && (len(words) == 2 || len(words) > 2 && isNumber(words[2]))
}

// eachEdgeRow visits the rows of a table whose header names the ends of edges.
func (sh *sheet) eachEdgeRow(visit edgeVisitor) {
	if !sh.ok() {
		return
	}
	from, to, _ := endColumns(sh.rows[0])
	weight := -1
	if sh.options.Prefer == AWeightedGraph || sh.options.Format == WeightedEdgeList {
		weight = sh.weightColumn(from, to)
	}
	sh.ignoreOthers(from, to, weight)
	sh.learnNumbers(sh.rows[1:], weight)
	for row := 1; row < len(sh.rows) && sh.ok(); row++ {
		sh.line = sh.lines[row]
		u := sh.id(row, from, "vertex")
		v := sh.id(row, to, "vertex")
		number := ""
		if weight >= 0 {
			number = sh.plain(row, weight, "a weight")
		}
		if sh.ok() {
			visit(u, v, number)
		}
	}
}

// weightColumn returns the column that is headed as a weight or a length, or −1 if no other has
// numbers.
func (sh *sheet) weightColumn(from, to int) int {
	c := sh.column(sh.options.Columns.Distance, "weight", weightHeading, distanceHeading, capacityHeading)
	numeric := slices.DeleteFunc(sh.columnsBut(from, to), func(c int) bool {
		return sh.kindOf(c) != ofNumbers || sh.numbersRows(c)
	})
	if c < 0 && len(numeric) > 0 {
		const format = "%w: %s may hold the weights; if so, head it \"weight\", or name it as the distance"
		sh.failIn(0, numeric[0], fmt.Errorf(format, ErrUnwantedColumn, quote(sh.rows[0][numeric[0]])))
	}
	return c
}
