package files

import (
	"slices"
	"strings"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/num"
)

// digraphKinds are the headers that only a directed graph has.
var digraphKinds = []string{"arc", "arcs", "sp", "digraph", "dir"}

// digraphHeader moves past the header of a DIMACS file, and returns its kind. It is empty if data
// comes first.
func (s *scanner) digraphHeader() string {
	for s.nextLine("cC#%") && !isNumber(s.words[0]) && s.line < sampledLines {
		if strings.EqualFold(s.words[0], "p") && len(s.words) > 1 {
			return strings.ToLower(s.words[1])
		}
	}
	return ""
}

// hasArcLine reports whether any line that is left starts with the word "a".
func (s *scanner) hasArcLine() bool {
	// An undirected graph has no such letter below its header, and a search for one byte is all but free.
	if !strings.Contains(s.rest, "a") && !strings.Contains(s.rest, "A") {
		return false
	}
	for line := range strings.Lines(s.rest) {
		line = strings.TrimLeft(line, " \t")
		if len(line) > 1 && strings.EqualFold(line[:1], "a") && strings.ContainsAny(line[1:2], " \t") {
			return true
		}
	}
	return false
}

// isDIMACSDigraph also claims an undirected graph where arcs are wanted, so as to name the line
// that is at fault.
func isDIMACSDigraph(s *scanner) bool {
	kind := s.digraphHeader()
	if slices.Contains(dimacsKinds, kind) || slices.Contains(paceKinds, kind) {
		return s.options.Prefer == ADigraph || s.hasArcLine()
	}
	return slices.Contains(digraphKinds, kind)
}

func readDIMACSDigraph(s *scanner) *Document {
	const shape = "p edge VERTICES ARCS"
	ahead := *s
	directed := slices.Contains(digraphKinds, ahead.digraphHeader())
	mixed := ahead.hasArcLine()
	g := &graph.Digraph{}
	doc := &Document{Data: g}
	kind := s.problemHeader(shape, func() { s.digraphParameter(doc) })
	if !slices.Contains(slices.Concat(digraphKinds, dimacsKinds, paceKinds), kind) {
		s.fail("the header is for %s, not for a directed graph: %q", quote(kind), shape)
	}
	s.expect(2, quote(shape))
	header := s.line
	g.Vertices = s.count("vertices")
	announced := s.count("arcs")
	for s.nextLine("#%") {
		switch first := strings.ToLower(s.words[0]); {
		case first[0] == 'c':
			s.digraphParameter(doc)
		case first == "n" || first == "v":
			s.warn("ignored the weight of a vertex")
		case first == "a":
			s.words = s.words[1:]
			s.numberedArc(g)
		case directed && isNumber(first):
			s.numberedArc(g)
		case mixed && (first == "e" || isNumber(first)):
			s.fail("%s is an undirected edge, and the file also has arcs, \"a U V\"", quote(strings.TrimSpace(s.raw)))
		case first == "e" || isNumber(first):
			s.fail("%s is an undirected edge, where an arc, \"a U V\", is needed", quote(strings.TrimSpace(s.raw)))
		default:
			s.fail("expected \"a U V\", and found %s", quote(strings.TrimSpace(s.raw)))
		}
	}
	if announced != len(g.Arcs) {
		const format = "the header announces %s, and the file has %s"
		s.warnAt(header, format, num.Count(announced, "arcs"), num.Group(len(g.Arcs)))
	}
	s.validate(g)
	return doc
}

// digraphParameter reads the present comment if it is "c k 3".
func (s *scanner) digraphParameter(doc *Document) {
	if len(s.words) != 3 || !strings.EqualFold(s.words[1], "k") || !isNumber(s.words[2]) {
		return
	}
	s.words = s.words[2:]
	k := s.integer("k", 0, num.Huge)
	if doc.Parameter != nil && *doc.Parameter != k {
		s.warn("k is given again, and %d replaces %d", k, *doc.Parameter)
	}
	_ = doc.SetParameter(k) // It is not negative.
}

func (s *scanner) numberedArc(g *graph.Digraph) {
	if len(s.words) == 3 && isNumber(s.words[2]) {
		if s.words[2] != "1" {
			s.warn("ignored the weight of an arc")
		}
		s.words = s.words[:2]
	}
	s.expect(2, "the tail and the head of an arc")
	tail := s.integer("a vertex", 1, g.Vertices)
	head := s.integer("a vertex", 1, g.Vertices)
	g.Arcs = append(g.Arcs, graph.Arc{tail - 1, head - 1})
}

// refuseShortCycle is for a question about the cycles of an undirected graph, whose answer could
// change if a loop or a repeated edge were dropped.
func (e *edgeSet) refuseShortCycle(s *scanner, u, v int) {
	if e.seen == nil {
		e.seen = map[graph.Edge]bool{}
	}
	ends := graph.Edge{min(u, v), max(u, v)}
	repeated := e.seen[ends]
	e.seen[ends] = true
	if u == v {
		s.fail("this edge is a loop, and so a cycle; only a directed graph may have one")
	}
	if repeated && !e.mirrored {
		s.fail("this edge is listed again, which may or may not mean a cycle of two; list each edge once")
	}
}
