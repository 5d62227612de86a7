package files

import (
	"strings"

	"github.com/reducheck/reducheck/graph"
)

// readMatrixMarket reads a square coordinate matrix as the graph of its entries. Where arcs are
// wanted, a matrix that is not marked as symmetric has one from the row to the column of each entry.
func readMatrixMarket(s *scanner) *Document {
	for s.nextLine("") && !strings.EqualFold(strings.TrimLeft(s.words[0], "%"), "MatrixMarket") {
		s.ignoreTitle()
	}
	banner := strings.Fields(strings.ToLower(s.raw))
	if len(banner) != 5 || banner[1] != "matrix" || banner[2] != "coordinate" {
		s.fail("only a matrix in coordinate form is read, as a graph")
		return nil
	}
	directed := banner[4] == "general" && s.wantsArcs()
	var arcs []graph.Arc
	if banner[4] == "general" && !directed {
		s.warn("the matrix is not marked as symmetric; an entry on either side of the diagonal is an edge")
	}
	s.nextLine("%")
	s.expect(3, `"ROWS COLUMNS ENTRIES"`)
	n, header := s.count("rows"), s.line
	if columns := s.count("columns"); columns != n {
		s.fail("the matrix has %d rows and %d columns, so it is not a graph", n, columns)
	}
	announced, edges := s.count("entries"), edgeSet{graph: graph.Graph{Vertices: n}}
	for s.nextLine("%") {
		s.expect(2+map[string]int{"real": 1, "double": 1, "integer": 1, "complex": 2}[banner[3]], "an entry of a "+banner[3]+" matrix")
		u, v, zero := s.integer("a row", 1, n), s.integer("a column", 1, n), len(s.words) > 0
		for s.ok() && len(s.words) > 0 {
			zero = s.decimal("a value").digits == 0 && zero
			s.warn("ignored the value of an entry")
		}
		switch {
		case zero:
			edges.listed++
			s.warn("an entry of 0 is no edge")
		case directed:
			edges.listed++
			arcs = append(arcs, graph.Arc{u - 1, v - 1})
		case s.ok():
			edges.add(s, u-1, v-1)
		}
	}
	if directed {
		return s.countedDigraph(&graph.Digraph{Vertices: n, Arcs: arcs}, header, announced, edges.listed)
	}
	edges.finish(s)
	edges.compare(s, header, announced)
	return &Document{Graph: &edges.graph}
}
