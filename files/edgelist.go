package files

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/num"
)

// namedEdges collects edges between ids.
type namedEdges struct {
	edgeSet
	vertices ids
	// waiting has the ends of the edges that have not been looked up yet, and lines their lines.
	waiting []string
	lines   []int
}

func (e *namedEdges) vertex(name string) int {
	v := e.vertices.of(name)
	if v == e.graph.Vertices {
		e.graph.Names = e.vertices.names
		e.graph.Vertices++
	}
	return v
}

func (e *namedEdges) join(s *scanner, from, to string) {
	u := e.vertex(from)
	v := e.vertex(to)
	e.add(s, u, v)
}

// manyNames is how many names outgrow the quickest caches of a processor.
const manyNames = 1 << 13

// joinSoon is join for a caller that ends with joinWaiting. The names of a large graph are looked
// up a batch at a time, which is the quicker.
func (e *namedEdges) joinSoon(s *scanner, from, to string) {
	// Where a repeat is an error, it must be found before any fault in a later line.
	if e.vertices.hashed < manyNames || s.options.Prefer == AGraphOrDigraph {
		e.join(s, from, to)
		return
	}
	e.waiting = append(e.waiting, from, to)
	e.lines = append(e.lines, s.line)
	if len(e.waiting) == nameBatch {
		e.joinWaiting(s)
	}
}

func (e *namedEdges) joinWaiting(s *scanner) {
	found := e.vertices.findAll(e.waiting)
	for i, name := range e.waiting {
		if found[i] == 0 {
			found[i] = int32(e.vertex(name) + 1)
		}
	}
	present := s.line
	for i, line := range e.lines {
		s.line = line
		e.add(s, int(found[2*i])-1, int(found[2*i+1])-1)
	}
	s.line = present
	e.waiting, e.lines = e.waiting[:0], e.lines[:0]
}

// joinNumberedLines takes the lines that follow, for as long as each is two whole numbers with one
// mark between them. Most large edge lists are nothing else, and here each byte is looked at once.
func (e *namedEdges) joinNumberedLines(s *scanner) {
	for s.ok() && e.vertices.hashed < manyNames {
		text := s.rest
		from, middle := digitsAt(text, 0)
		to, end := digitsAt(text, middle+1)
		if end >= len(text) || text[end] != '\n' {
			return
		}
		if !isShortInteger(text, 0, middle) || !isShortInteger(text, middle+1, end) {
			return
		}
		if mark := text[middle]; mark != ' ' && mark != '\t' && mark != ',' {
			return
		}
		s.pass(end)
		u, v := e.vertices.withValue(from), e.vertices.withValue(to)
		if u < 0 {
			u = e.vertex(text[:middle])
		}
		if v < 0 {
			v = e.vertex(text[middle+1 : end])
		}
		e.add(s, u, v)
	}
}

// readEdgeList reads two ids a line.
func readEdgeList(s *scanner) *Document {
	// The table of such ids then takes no more memory than the text.
	edges := namedEdges{vertices: ids{smallValues: len(s.text) / 8}}
	var left, right string
	if kind := konect.FindStringSubmatch(s.text); kind != nil && kind[1] == "bip" {
		left, right = "left:", "right:"
		s.warnAt(1, "the graph is bipartite and each side has its own numbers, "+
			"so the vertices are named left:1, right:1, …")
	}
	takeNumbers := func() {
		if left == "" && len(edges.waiting) == 0 {
			edges.joinNumberedLines(s)
		}
	}
	s.eachEdgeBut(takeNumbers, func(from, to, weight string) {
		if weight != "" {
			s.warn("ignored the weight of an edge")
		}
		if left != "" {
			from, to = left+from, right+to
		}
		edges.joinSoon(s, from, to)
	})
	edges.joinWaiting(s)
	s.vetVertices(edges.graph.Names)
	edges.finish(s)
	return &Document{Graph: &edges.graph}
}

// statedVertices is the comment in which SNAP counts the vertices.
var statedVertices = regexp.MustCompile(`(?m)^# ?Nodes: (\d+)`)

// vetVertices looks for vertices that a list of edges has lost, or has under two names.
func (s *scanner) vetVertices(names []string) {
	const top = 1000
	if found := statedVertices.FindStringSubmatch(s.text[:min(len(s.text), top)]); found != nil {
		if stated, _ := strconv.Atoi(found[1]); stated > len(names) {
			const format = "a comment counts %s, and the edges have only %s; the others are left out"
			s.warnAt(0, format, num.Count(stated, "vertices"), num.Group(len(names)))
		}
	}
	s.warnOfRespelling(names, "vertices")
	// A column with a gap in it is saved with decimal points by pandas.
	pointed := map[string]bool{}
	for _, name := range names {
		if number, ok := strings.CutSuffix(name, ".0"); ok && whole(number) {
			pointed[number] = true
		}
	}
	twice := slices.IndexFunc(names, func(name string) bool { return pointed[name] })
	const format = "%s and %[1]s.0 are two vertices; if they are meant as one, save the ids as whole numbers"
	switch {
	case twice >= 0 && s.options.Format == "":
		s.failAt(0, "%w: in an %s, %s", ErrAmbiguous, EdgeList, fmt.Sprintf(format, names[twice]))
	case twice >= 0:
		s.warnAt(0, format, names[twice])
	}
}

// readCountedEdges reads "VERTICES EDGES", and then two numbers a line. They
// count from 0 if there is a 0 among them, and otherwise from 1.
func readCountedEdges(s *scanner) *Document {
	s.startList()
	s.expect(2, `"VERTICES EDGES"`)
	if isNo(s.options.Header) {
		s.fail("this format has a header")
	}
	n := s.count("vertices")
	m := s.count("edges")
	// No list of m edges is longer than this, even with each of them in both directions.
	most := 2 * m
	first := 1
	for rest, lines := s.ahead(), 0; s.ok() && first == 1 && lines <= most && rest.nextList(); lines++ {
		if slices.Contains(rest.words[:min(2, len(rest.words))], "0") {
			first = 0
		}
		if len(rest.words) > 0 && exceeds(rest.words[0], n) {
			break
		}
	}
	edges := edgeSet{graph: graph.Graph{Vertices: n}}
	for s.nextList() {
		if len(s.words) == 3 && isNumber(s.words[2]) {
			s.warn("ignored the weight of an edge")
			s.words = s.words[:2]
		}
		s.expect(2, "two vertices")
		u := s.integer("a vertex", first, n-1+first)
		v := s.integer("a vertex", first, n-1+first)
		if s.ok() {
			edges.add(s, u-first, v-first)
		}
		edges.addPlainLines(s, "", first)
	}
	edges.finish(s)
	bothWays := edges.listed == most && len(edges.graph.Edges) == m
	if edges.listed != m && !bothWays {
		s.fail("the header announces %s, and the file has %s", num.Count(m, "edges"), num.Group(edges.listed))
	}
	return &Document{Graph: &edges.graph}
}

// exceeds reports whether a word is a number above n.
func exceeds(word string, n int) bool {
	d, ok := parseDecimal(word)
	value, _ := d.scaled(0, false)
	return ok && value > int64(n)
}
