package files

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/num"
)

func addWeights(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }

// settleRepeats decides what it means that two vertices are joined again, after the weights
// were added. They may be parallel edges, as gadgets make them, or one edge that is listed
// from both its ends. The count of the header, on the given line, can tell. With no header,
// both numbers are 0.
func (e *weightedEdges) settleRepeats(s *scanner, header, announced int) {
	// A gadget of a few edges may double them all by chance.
	const mostByChance = 9
	distinct := len(e.graph.Edges)
	bothWays := e.repeats == distinct && len(e.mirrored) == distinct
	switch {
	case e.repeats == 0:
	case bothWays && announced == distinct:
		for i, twice := range e.graph.Weights {
			e.graph.Weights[i] = new(big.Rat).Quo(twice, big.NewRat(2, 1))
		}
	case announced == distinct:
		s.failAt(header, "the header counts a repeated edge once, so it is unclear whether its weights add up")
	case bothWays && (distinct > mostByChance || header == 0 && distinct > 1):
		s.failAt(header, "every edge is listed both ways, and its weight may count once or twice; list each edge once")
	default:
		s.warnAt(header, "added up the weights of parallel edges")
	}
}

// weightedDocument finishes the reading of a weighted graph. Its bound is the k of DIMACS.
func weightedDocument(s *scanner, g *graph.Weighted, comments string) *Document {
	doc := &Document{Data: g, Bound: readWeightBound(s, comments, true)}
	if k := doc.Bound; k != nil && k.IsInt() && k.Sign() >= 0 && k.Num().IsInt64() {
		doc.Parameter = new(int(k.Num().Int64()))
	}
	s.validate(g)
	return doc
}

func isWeightedKind(kind string) bool {
	return slices.Contains(slices.Concat(dimacsKinds, paceKinds), kind)
}

func claimsWeightedDIMACS(s *scanner) bool {
	return s.options.Prefer == AWeightedGraph && isWeightedKind(s.problemHeader("", func() {}))
}

func readWeightedDIMACS(s *scanner) *Document {
	const shape = "p edge VERTICES EDGES"
	kind := s.problemHeader(shape, func() {})
	if !isWeightedKind(kind) {
		s.fail("the header is for %s, not for a graph: %q", quote(kind), shape)
	}
	s.expect(2, quote(shape))
	header := s.line
	edges := newWeightedEdges(addWeights)
	edges.graph.Vertices = s.count("vertices")
	announced := s.count("edges")
	for s.nextLine("#%cC") {
		switch kind := strings.ToLower(s.words[0]); {
		case kind == "n" || kind == "v":
			s.warn("ignored the weight of a vertex")
		case kind == "e":
			s.words = s.words[1:]
			edges.readNumbered(s)
		case isNumber(kind):
			edges.readNumbered(s)
		default:
			s.fail("expected \"e U V WEIGHT\", and found %s", quote(strings.TrimSpace(s.raw)))
		}
	}
	if announced != edges.listed && announced != len(edges.graph.Edges) {
		const format = "the header announces %s, and the file has %s"
		s.warnAt(header, format, num.Count(announced, "edges"), num.Group(edges.listed))
	}
	edges.settleRepeats(s, header, announced)
	return weightedDocument(s, &edges.graph, "#%cC")
}

func writeWeightedDIMACS(w io.Writer, doc *Document) error {
	g := doc.Data.(*graph.Weighted)
	out := bufio.NewWriter(w)
	if doc.Bound != nil {
		fmt.Fprintf(out, "c k %s\n", formatWeight(doc.Bound))
	}
	fmt.Fprintf(out, "p edge %d %d\n", g.Vertices, len(g.Edges))
	for i, e := range g.Edges {
		fmt.Fprintf(out, "e %d %d %s\n", e[0]+1, e[1]+1, formatWeight(g.Weights[i]))
	}
	return out.Flush()
}

// nextWeightedRow moves to the next line of a list of edges, and splits it into its items.
func (s *scanner) nextWeightedRow() bool {
	for s.nextLine("#%") {
		line, _, _ := strings.Cut(s.raw, " #")
		s.words = strings.FieldsFunc(line, func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) })
		if len(s.words) > 0 {
			return true
		}
	}
	return false
}

// weightedRows returns the first rows of a text that may be a bare list of weighted edges.
func weightedRows(s *scanner) (rows [][]string) {
	isMatrix := strings.Contains(strings.ToLower(s.text[:min(len(s.text), 100)]), "%matrixmarket")
	if s.options.Prefer != AWeightedGraph || isMatrix {
		return nil
	}
	for len(rows) < sampledLines && s.nextWeightedRow() {
		if len(s.words) > 3 && s.words[0] == "p" || stpLine(strings.Fields(strings.ToLower(s.raw))) {
			return nil
		}
		rows = append(rows, s.words)
	}
	return rows
}

// claimsGset looks for two counts above weighted edges, or above as many plain ones as
// they announce. The second could also be a list of edges, so both readers claim it.
func claimsGset(s *scanner) bool {
	rows := weightedRows(s)
	if len(rows) == 0 || len(rows[0]) != 2 || !all(rows[0], whole) {
		return false
	}
	if len(rows) > 1 && mostly(rows[1:], wide(3)) {
		return true
	}
	listed := len(rows) - 1
	for s.nextWeightedRow() {
		listed++
	}
	return rows[0][1] == strconv.Itoa(listed)
}

// claimsWeightedEdges takes bare numbers for edges, before the formats of other problems can.
func claimsWeightedEdges(s *scanner) bool {
	rows := weightedRows(s)
	if len(rows) == 0 || len(rows) == 1 && !isNumber(rows[0][len(rows[0])-1]) {
		return false
	}
	if len(rows[0]) == 2 {
		noEdges := len(rows) == 1 && rows[0][1] == "0"
		return !noEdges && mostly(rows, wide(2)) && (len(rows) == 1 || len(rows[1]) == 2)
	}
	return mostly(rows, func(row []string) bool { return len(row) == 3 && isNumber(row[2]) })
}

func readGset(s *scanner) *Document {
	s.nextWeightedRow()
	s.expect(2, `"VERTICES EDGES"`)
	header := s.line
	edges := newWeightedEdges(addWeights)
	edges.graph.Vertices = s.count("vertices")
	announced := s.count("edges")
	for s.nextWeightedRow() {
		edges.readNumbered(s)
	}
	if edges.listed != announced {
		s.fail("the header announces %s, and the file has %s", num.Count(announced, "edges"), num.Group(edges.listed))
	}
	edges.settleRepeats(s, header, announced)
	return weightedDocument(s, &edges.graph, "#%")
}

func readWeightedEdges(s *scanner) *Document {
	var vertices ids
	edges := newWeightedEdges(addWeights)
	if first := s.ahead(); first.nextWeightedRow() && strings.HasPrefix(strings.Join(first.words, " "), "c k ") {
		s.failAt(first.line, `this may be an edge or a bound; in a list of edges, write a bound as "# bound 12"`)
	}
	s.eachEdge(func(from, to, weight string) {
		u := vertices.of(from)
		v := vertices.of(to)
		edges.add(u, v, edges.pool.parse(s, "a weight", cmp.Or(weight, "1")))
	})
	s.vetVertices(vertices.names)
	edges.graph.Vertices = len(vertices.names)
	edges.graph.Names = vertices.names
	edges.settleRepeats(s, 0, 0)
	return weightedDocument(s, &edges.graph, "#%")
}
