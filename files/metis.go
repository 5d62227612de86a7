package files

import (
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/num"
)

// readMETIS reads "VERTICES EDGES [FORMAT [WEIGHTS]]", and for each vertex a line
// of its neighbours. A blank line is an isolated vertex, unless there are enough
// lines without those.
func readMETIS(s *scanner) *Document {
	s.skipTitle()
	if len(s.words) < 2 || len(s.words) > 4 {
		s.expect(2, `"VERTICES EDGES"`)
	}
	n, header := s.count("vertices"), s.line
	announced, code, weights := s.count("edges"), "0", 1
	if len(s.words) > 0 {
		code = strconv.Itoa(s.integer("the format code", 0, 111))
	}
	if len(s.words) > 0 {
		weights = s.integer("the number of weights", 1, 100)
	}
	if code = strings.Repeat("0", 3-len(code)) + code; strings.Trim(code, "01") != "" {
		s.fail("the format code should have only the digits 0 and 1")
	}
	leading := int(code[0]-'0') + weights*int(code[1]-'0')

	// A long edge list is tried as this format too, and must be ruled out at little cost.
	filled, farTooMany := 0, n+n/2+sampledLines
	for line := range strings.Lines(s.rest) {
		if line = strings.TrimSpace(line); line != "" && !isCommentMark(line[0]) {
			filled++
		}
		if filled > farTooMany && s.options.Format == "" {
			s.fail("the header announces %s, and the file has far more lines", num.Count(n, "vertices"))
			return nil
		}
	}
	edges, arcs := edgeSet{graph: graph.Graph{Vertices: n}, mirrored: true}, map[graph.Edge]int{}
	read := 0
	for u := 0; s.ok() && u < n && s.nextVertex(filled >= n); u++ {
		read++
		for i := 0; i < leading; i++ {
			s.weight("ignored the weight of a vertex")
		}
		for s.ok() && len(s.words) > 0 {
			if v := s.integer("a neighbour", 1, n) - 1; s.ok() {
				edges.add(s, u, v)
				arcs[graph.Edge{u, v}] = s.line
			}
			if code[2] == '1' {
				s.weight("ignored the weight of an edge")
			}
		}
	}
	if s.nextLine("%#") {
		s.end(n, "vertices")
	}
	edges.finish(s)
	for _, e := range edges.graph.Edges {
		if e[1] >= read {
			s.fail("the file ends after %d of %d vertices", read, n)
		}
		if arcs[graph.Edge{e[1], e[0]}] == 0 {
			s.failAt(s.line, "vertex %d lists %d in line %d, and is not listed back", e[0]+1, e[1]+1, arcs[e])
		}
	}
	if m := len(edges.graph.Edges); m == 0 && announced > 0 || m != announced && s.options.Format == "" {
		s.failAt(header, "the header announces %s, and the file has %s", num.Count(announced, "edges"), num.Group(m))
	}
	edges.compare(s, header, announced)
	return &Document{Graph: &edges.graph}
}

// nextVertex moves to the next line that is no comment.
func (s *scanner) nextVertex(skipBlank bool) bool {
	if skipBlank {
		return s.nextLine("%#")
	}
	for s.rest != "" {
		if s.advance(); len(s.words) == 0 || s.words[0][0] != '%' {
			return true
		}
	}
	return false // Editors drop the blank lines of the last, isolated vertices.
}

func (s *scanner) weight(warning string) {
	if len(s.words) == 0 {
		s.fail("the line ends where a weight should be")
	}
	s.decimal("a weight")
	s.warn(warning+"%s", "")
}
