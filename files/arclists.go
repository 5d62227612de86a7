package files

import (
	"slices"
	"strings"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/num"
)

// isPACEDigraph wants a header "N M 0" that counts the numbers below it. METIS has the same
// header, but there M counts half of them. Unless arcs are wanted, it also takes an arc that has no
// opposite to tell the file from one of METIS with a wrong count.
func isPACEDigraph(s *scanner) bool {
	if !s.nextLine("%") || len(s.words) != 3 || s.words[2] != "0" || !all(s.words, whole) {
		return false
	}
	s.count("vertices")
	announced := s.count("arcs")
	for announced >= 0 && s.nextLine("%") {
		announced -= len(s.words)
	}
	if !s.ok() || announced != 0 {
		return false
	}
	if s.wantsArcs() {
		return true
	}
	again := newScanner(s.name, s.text, s.options)
	g := readPACEDigraph(again).Data.(*graph.Digraph)
	return s.options.Prefer == 0 && again.ok() && hasOneWayArc(g)
}

func hasOneWayArc(g *graph.Digraph) bool {
	present := make(map[graph.Arc]bool, len(g.Arcs))
	for _, arc := range g.Arcs {
		present[arc] = true
	}
	return slices.ContainsFunc(g.Arcs, func(arc graph.Arc) bool { return !present[graph.Arc{arc[1], arc[0]}] })
}

// countedDigraph wants a file to have as many entries as its header announces.
func (s *scanner) countedDigraph(g *graph.Digraph, header, announced, listed int) *Document {
	if announced != listed {
		const format = "the header announces %s, and the file has %s"
		s.failAt(header, format, num.Count(announced, "arcs"), num.Group(listed))
	}
	s.validate(g)
	return &Document{Data: g}
}

func readPACEDigraph(s *scanner) *Document {
	s.nextLine("%")
	s.expect(3, `"VERTICES ARCS 0"`)
	header := s.line
	g := &graph.Digraph{Vertices: s.count("vertices")}
	announced := s.count("arcs")
	s.integer("the format code", 0, 0)
	for tail := 0; s.ok() && tail < g.Vertices && s.nextVertex(false); tail++ {
		for s.ok() && len(s.words) > 0 {
			g.Arcs = append(g.Arcs, graph.Arc{tail, s.integer("a successor", 1, g.Vertices) - 1})
		}
	}
	if s.nextLine("%") {
		s.end(g.Vertices, "vertices")
	}
	doc := s.countedDigraph(g, header, announced, len(g.Arcs))
	doc.Problem = "feedback-vertex-set"
	return doc
}

// saysUndirected reports whether a list of pairs is marked as one of edges, and not of arcs.
func (s *scanner) saysUndirected() bool {
	if kind := konect.FindStringSubmatch(s.text); kind != nil {
		return kind[1] != "asym"
	}
	marks := []string{" -- ", " <-> ", ",Undirected", ";Undirected", "\tUndirected"} // Gephi has a column for it.
	return slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(s.text, mark) })
}

// readArcList reads two ids a line. Unless the format is named, it refuses a file that could
// mean something else.
func readArcList(s *scanner) *Document {
	g := &graph.Digraph{}
	var vertices ids
	sure := s.options.Format != "" || konect.MatchString(s.text)
	s.eachEdge(func(from, to, weight string) {
		if len(g.Arcs) == 0 && !sure {
			s.doubtArcList()
		}
		if weight != "" {
			s.warn("ignored the weight of an edge")
		}
		tail := vertices.of(from)
		g.Arcs = append(g.Arcs, graph.Arc{tail, vertices.of(to)})
	})
	g.Vertices = len(vertices.names)
	g.Names = vertices.names
	s.vetVertices(g.Names)
	s.validate(g)
	return &Document{Data: g}
}

func (s *scanner) doubtArcList() {
	counted := newScanner(s.name, s.text, s.options)
	readCountedEdges(counted)
	switch {
	case counted.ok():
		s.fail("%w: this line may be an arc, as in %s, or count the vertices and the arcs", ErrAmbiguous, ArcList)
	case s.options.Prefer == AGraphOrDigraph && !strings.Contains(s.raw, " -> "):
		s.fail("%w: the pairs may be directed, as in %s, or not, as in %s", ErrAmbiguous, ArcList, EdgeList)
	}
}
