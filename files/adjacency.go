package files

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/reducheck/reducheck/internal/num"
)

// networkXStamp is the top of an adjacency list from NetworkX: the command, and the time.
var networkXStamp = regexp.MustCompile(`\A\s*#.*\n+#\sGMT\s\w{3}\s\w{3}\s.*\n`)

// nextNeighbours moves to the next line of an adjacency list, and puts its vertex and the
// neighbours in words.
func (s *scanner) nextNeighbours(sample shape) bool {
	for s.nextList() {
		sample.rejoin(s)
		if isNamed(s.words) {
			s.words[0] = strings.TrimSuffix(s.words[0], ":")
		}
		if len(s.words) > 0 {
			return true
		}
	}
	return false
}

// readAdjacencyList reads a vertex and its neighbours a line. An edge may be listed at one of its
// ends, or at both.
func readAdjacencyList(s *scanner) *Document {
	if s.wantsArcs() && s.options.Format == "" {
		s.failAt(0, "%w: its arcs may have directions, and an %s is read without them", ErrAmbiguous, AdjacencyList)
	}
	stamp := networkXStamp.FindString(s.text)
	if stamp != "" {
		// NetworkX writes no other comment, so below it "#blue" is a name.
		s.options.Comments = cmp.Or(s.options.Comments, new(false))
		s.rest = s.text[len(stamp):]
		s.line = strings.Count(stamp, "\n")
	}
	s.settleComments(false)
	if isYes(s.options.Header) {
		s.nextList()
	}
	var edges namedEdges
	lines := 0
	for sample := shapeOf(s); s.nextNeighbours(sample); {
		if ends, _ := cutAttributes(s.raw); ends != nil || strings.HasSuffix(s.raw, " {}") && len(s.words) == 1 {
			s.fail("this line has attributes, as in NetworkX's multiline adjacency list, which is not read")
		}
		lines++
		edges.vertex(s.words[0])
		for _, neighbour := range s.words[1:] {
			edges.join(s, s.words[0], neighbour)
		}
	}
	if stamp != "" && lines != edges.graph.Vertices && s.options.Format == "" {
		s.failAt(0, "NetworkX gives each vertex a line, and there are %s for %s; if names have spaces, "+
			"write the file with another delimiter",
			num.Count(lines, "lines"), num.Count(edges.graph.Vertices, "names"))
	}
	s.warnOfRespelling(edges.graph.Names, "vertices")
	edges.finish(s)
	return &Document{Graph: &edges.graph}
}

// fitsAdjacency reports whether the lines could be an adjacency list by more than chance: each
// starts with another item, and every item has a line. Sets that have names often do that too,
// so those must also list each other back.
func fitsAdjacency(s *scanner, named bool) bool {
	neighbours := map[string]map[string]bool{}
	sample := shapeOf(s)
	for rest := newScanner(s.name, s.text, s.options); rest.nextNeighbours(sample); {
		if neighbours[rest.words[0]] != nil {
			return false
		}
		neighbours[rest.words[0]] = setOf(rest.words[1:])
	}
	arcs := 0
	for vertex, own := range neighbours {
		for other := range own {
			if neighbours[other] == nil || named && (other == vertex || !neighbours[other][vertex]) {
				return false
			}
			arcs++
		}
	}
	return arcs > 0
}
