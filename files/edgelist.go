package files

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/num"
)

// konect is the first line of a file of the KONECT collection.
var konect = regexp.MustCompile(`\A\s*%\s+(sym|asym|bip)\s+\pL+`)

// namedEdges collects edges between ids.
type namedEdges struct {
	edgeSet
	vertices ids
}

func (e *namedEdges) join(s *scanner, from, to string) {
	u, v := e.vertices.of(from), e.vertices.of(to)
	e.graph.Names, e.graph.Vertices = e.vertices.names, len(e.vertices.names)
	e.add(s, u, v)
}

// readEdgeList reads two ids a line.
func readEdgeList(s *scanner) *Document {
	if tabular(s) == ofEdges {
		return newSheet(s, math.MaxInt).edges()
	}
	var edges namedEdges
	var left, right string
	kind := konect.FindStringSubmatch(s.text)
	if kind != nil && kind[1] == "bip" {
		left, right = "left:", "right:"
		s.warnAt(1, "the graph is bipartite and each side has its own numbers, so the vertices are named left:1, right:1, …")
	}
	more := s.startList(true)
	if more && kind == nil {
		s.doubtFirstEdge()
	}
	for ; more; more = s.nextList() {
		if s.skipWeights(kind != nil || s.options.Format != ""); s.ok() {
			edges.join(s, left+s.words[0], right+s.words[1])
		}
	}
	edges.finish(s)
	return &Document{Graph: &edges.graph}
}

// skipWeights leaves the two ends of the present edge. One number may follow
// them, or several if so allowed.
func (s *scanner) skipWeights(several bool) {
	if len(s.words) > 2 && (several || len(s.words) == 3) && allNumbers(s.words[2:]) || strings.Contains(s.raw, "{'") && withAttributes.MatchString(s.raw) {
		s.warn("ignored the weight of an edge")
		s.words = s.words[:2]
	}
	s.expect(2, "two vertices")
}

// edges reads a table whose first two columns are the ends of edges.
func (sh *sheet) edges() *Document {
	var edges namedEdges
	for row := 1; row < len(sh.rows) && sh.ok(); row++ {
		sh.line = sh.lines[row]
		edges.join(sh.scanner, sh.id(row, 0, "vertex"), sh.id(row, 1, "vertex"))
	}
	if sh.ok() {
		sh.ignoreOthers(0, 1)
	}
	edges.finish(sh.scanner)
	return &Document{Graph: &edges.graph}
}

// doubtFirstEdge warns if the present line may be a header and not an edge.
func (s *scanner) doubtFirstEdge() {
	if len(s.words) != 2 {
		return
	}
	n, _ := strconv.Atoi(s.words[0])
	m, _ := strconv.Atoi(s.words[1])
	largest, lines := 0, 0
	for rest := *s; n > 2 && rest.nextList(); lines++ {
		for _, word := range rest.words {
			v, _ := strconv.Atoi(word)
			largest = max(largest, v)
		}
	}
	if lines > 0 && largest <= n && n <= 2*largest && m > lines && m <= 4*lines || !allNumbers(s.words) && s.rest != "" && !s.recurs() {
		s.warn("took %s for an edge; if it is a header, or counts edges that are missing, the graph is wrong", quote(strings.TrimSpace(s.raw)))
	}
}

// readCountedEdges reads "VERTICES EDGES", and then two numbers a line. They
// count from 0 if there is a 0 among them, and otherwise from 1.
func readCountedEdges(s *scanner) *Document {
	s.startList(true)
	s.expect(2, `"VERTICES EDGES"`)
	n, first := s.count("vertices"), 1
	m := s.count("edges")
	for rest := *s; rest.nextList(); {
		if slices.Contains(rest.words[:min(2, len(rest.words))], "0") {
			first = 0
		}
	}
	edges := edgeSet{graph: graph.Graph{Vertices: n}}
	for s.nextList() {
		s.skipWeights(false)
		if u, v := s.integer("a vertex", first, n-1+first), s.integer("a vertex", first, n-1+first); s.ok() {
			edges.add(s, u-first, v-first)
		}
	}
	if edges.listed != m {
		s.fail("the header announces %s, and the file has %s", num.Count(m, "edges"), num.Group(edges.listed))
	}
	edges.finish(s)
	return &Document{Graph: &edges.graph}
}
