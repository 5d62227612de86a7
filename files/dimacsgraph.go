package files

import (
	"slices"
	"strings"

	"github.com/reducheck/reducheck/internal/num"
)

var (
	dimacsKinds = []string{"edge", "edges", "col", "clq", "band"}
	paceKinds   = []string{"td", "tw", "ds", "vc", "cep", "tww", "tdp"}
)

// readDIMACSGraph also reads PACE's graphs, which differ in having no "e".
func readDIMACSGraph(s *scanner) *Document {
	const shape = "p edge VERTICES EDGES"
	var edges edgeSet
	doc := &Document{Graph: &edges.graph}
	parameter := func() {
		if len(s.words) == 3 && strings.EqualFold(s.words[1], "k") && isNumber(s.words[2]) {
			s.words = s.words[2:]
			k := s.integer("k", 0, num.Huge)
			if doc.Parameter != nil && *doc.Parameter != k {
				s.warn("k is given again, and %d replaces %d", k, *doc.Parameter)
			}
			doc.Parameter = &k
		}
	}
	if kind := s.problemHeader(shape, parameter); !slices.Contains(slices.Concat(dimacsKinds, paceKinds), kind) {
		s.fail("the header is for %s, not for a graph: %q", quote(kind), shape)
	}
	s.expect(2, quote(shape))
	n, header := s.count("vertices"), s.line
	announced := s.count("edges")
	edges.graph.Vertices = n
	for s.nextLine("#%") {
		switch kind := strings.ToLower(s.words[0]); {
		case kind[0] == 'c':
			parameter()
		case kind == "n" || kind == "v":
			s.warn("ignored the weight of a vertex")
		case kind == "e" || isNumber(kind):
			if kind == "e" {
				s.words = s.words[1:]
			}
			if len(s.words) == 3 && isNumber(s.words[2]) {
				s.warn("ignored the weight of an edge")
				s.words = s.words[:2]
			}
			s.expect(2, "the two ends of an edge")
			if u, v := s.integer("a vertex", 1, n), s.integer("a vertex", 1, n); s.ok() {
				edges.add(s, u-1, v-1)
			}
			// The lines that follow are most likely of the same form.
			if kind == "e" {
				edges.addPlainLines(s, "e", 1)
			} else {
				edges.addPlainLines(s, "", 1)
			}
		default:
			s.fail("expected \"e U V\", and found %s", quote(strings.TrimSpace(s.raw)))
		}
	}
	edges.finish(s)
	edges.compare(s, header, announced)
	return doc
}
