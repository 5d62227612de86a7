package files

import (
	"path/filepath"
	"slices"
	"strings"
)

// unmarked returns the readers for a file that has no mark of its format, in groups as detect
// does. What it says through the scanner is the error if none of them fits.
func unmarked(s *scanner) [][]reader {
	s.options.Comments = commentsOf(s)
	sh := shapeOf(s)
	switch {
	case networkXStamp.MatchString(s.text), s.hasExtension(".adjlist"):
		return [][]reader{named(AdjacencyList)}
	case strings.HasPrefix(strings.TrimSpace(s.text), "{"):
		return [][]reader{named(Sets)}
	case sh.isMultilineAdjacency():
		s.failAt(sh.first, "this looks like NetworkX's multiline adjacency list, which is not read")
		return nil
	case sh.attributes:
		return [][]reader{edgeReaders(s)}
	case sh.enclosed && len(sh.lines) > 1 && sh.listLike() && !s.options.asksForTable():
		return headedOrPlain(s, sh, nil)
	case s.hasExtension(".sif", ".lgl"):
		s.failAt(0, "by its name, this is in Cytoscape's SIF or in LGL, which are not read; list its edges instead")
		return nil
	}
	table := tabular(s)
	switch {
	case table == certainly, sh.measurements() && !sh.countsItsRows(s):
		return [][]reader{named(CSV)}
	case table == ofEdges, sh.hasHeadedEdges() && !sh.numeric:
		return [][]reader{edgeReaders(s)}
	case len(sh.lines) == 0:
		refuseUnknown(s, sh)
		return nil
	}
	headed := matching(func(r reader) bool { return sh.numeric && slices.Contains(r.header, len(sh.lines[0])) })
	if cause := sh.lookalike(s); cause != "" {
		s.failAt(sh.first, "%s", cause)
		return [][]reader{headed}
	}
	if table == perhaps {
		return [][]reader{append(plainLists(s, sh), named(CSV)...)}
	}
	return headedOrPlain(s, sh, headed)
}

// commentsOf returns the option that a reader of lists will settle on.
func commentsOf(s *scanner) *bool {
	own := newScanner(s.name, s.text, s.options)
	own.settleComments(false)
	return own.options.Comments
}

// headedOrPlain chooses between the formats whose first line counts the rest, and plain lists.
func headedOrPlain(s *scanner, sh shape, headed []reader) [][]reader {
	var weighted []reader
	if sh.numeric && len(sh.lines[0]) == 2 && all(sh.lines[1:], wide(3)) {
		weighted = named(CountedEdges)
		if s.options.Prefer == AGraph {
			headed = append(headed, weighted...)
		}
	}
	switch {
	case isNo(s.options.Header):
		headed, weighted = nil, nil
	case sh.hasHeader():
		return [][]reader{headed, weighted}
	case !sh.listLike() && len(headed) > 0:
		return [][]reader{headed}
	}
	switch {
	case len(sh.lines) > 1 && sh.width() > 3 && all(sh.lines, isLabelAndNumbers): // It is refused below.
	case s.namedAsEdges() && mostly(sh.lines, hasFormOfEdge) && !sh.listLike():
		return [][]reader{edgeReaders(s)}
	case !sh.listLike():
		refuseUnknown(s, sh)
		return nil
	case all(sh.lines, wide(2)):
		return [][]reader{append(headed, plainLists(s, sh)...)}
	case s.options.Prefer == AMedianInstance && sh.numeric && sh.width() > 2:
		return [][]reader{headed, named(CSV)}
	}
	plain := plainLists(s, sh)
	if len(plain) > 1 || plain[0].format != Sets || s.options.Prefer == ASetSystem {
		return [][]reader{headed, weighted, plain}
	}
	// Any lines can be read as sets, so that they can is no evidence.
	if cause := sh.againstSets(s); cause != "" {
		const format = "%w: %s; it can still be read as %s, or perhaps as %s, %s or %s"
		s.failAt(sh.first, format, ErrAmbiguous, cause, Sets, EdgeList, CSVMatrix, CSVPoints)
		return [][]reader{headed, weighted}
	}
	return [][]reader{headed, weighted, plain}
}

// plainLists returns the readers of lists that suit the shape. Pairs are edges,
// unless sets are preferred.
func plainLists(s *scanner, sh shape) []reader {
	const long = 20
	body := sh.body()
	weighted := func(words []string) bool { return len(words) == 3 && isNumber(words[2]) }
	// A longer line of numbers is no title, and makes the lines uneven.
	allWeighted := all(body, weighted) && (len(sh.lines[0]) <= 3 || !sh.numeric)
	wholeWeight := func(words []string) bool { return whole(words[2]) }
	wantsGraph := s.options.Prefer == AGraph || s.options.Prefer == AWeightedGraph || s.wantsArcs() || s.namedAsEdges()
	switch {
	case s.options.Prefer == ASetSystem, pairNames.MatchString(strings.Join(sh.lines[0], " ")):
		return named(Sets)
	case slices.ContainsFunc(body, isNamed) && fitsAdjacency(s, true):
		return named(AdjacencyList, Sets)
	case slices.ContainsFunc(body, isNamed):
		return named(Sets)
	case all(body, wide(2)), len(body) > long && all(body[2:], wide(2)):
		return pairReaders(s, sh)
	case allWeighted && (wantsGraph || !sh.numeric || !all(body, wholeWeight)):
		return edgeReaders(s)
	case allWeighted:
		return named(EdgeList, Sets)
	case fitsAdjacency(s, false), sh.hasLoneVertices():
		return named(AdjacencyList, Sets)
	case wantsGraph, sh.arrows, len(body) > long && mostly(body, wide(2)):
		return edgeReaders(s) // If it is a broken one, that is to be said.
	}
	return named(Sets)
}

// pairReaders adds the format with a header to that of plain edges.
func pairReaders(s *scanner, sh shape) []reader {
	plain := edgeReaders(s)
	switch {
	case plain[0].format != EdgeList || !sh.numeric:
		return plain
	case isYes(s.options.Header) && sh.title == nil && !slices.Equal(sh.lines[0], []string{"0", "1"}):
		return named(CountedEdges)
	}
	return append(plain, named(CountedEdges)...)
}

// edgeReaders returns the reader of an edge a line that keeps what is wanted of the edges.
func edgeReaders(s *scanner) []reader {
	switch {
	case s.options.Prefer == AWeightedGraph:
		return named(WeightedEdgeList)
	case s.wantsArcs() && !s.saysUndirected():
		return named(ArcList)
	}
	return named(EdgeList)
}

func refuseUnknown(s *scanner, sh shape) {
	const unknown = "this is in no known format: %s; the formats are %s"
	cause := `it has no header such as "p cnf" or "p edge", and is no table or list`
	switch hashes := hashLines(s.text); {
	case len(hashes) > len(sh.lines) && hasFormOfEdge(hashes[0].items) && s.options.Comments == nil:
		s.failAt(hashes[0].number, "%w: %s could be an edge too", ErrWhetherComment, quote(hashes[0].raw))
	case len(sh.lines) == 0:
		cause = "it has nothing but comments"
	case len(sh.lines) == 1:
		cause = "it has just one line, so if that is a header, the rows are missing"
	}
	s.failAt(sh.first, unknown, cause, list(Formats(), ", "))
}

// hasExtension reports whether the file's name ends so, packed or not. A name only decides
// between readings that the content allows.
func (s *scanner) hasExtension(extensions ...string) bool {
	name := strings.ToLower(s.name)
	if packing := filepath.Ext(name); slices.Contains([]string{".gz", ".xz", ".bz2"}, packing) {
		name = strings.TrimSuffix(name, packing)
	}
	return slices.Contains(extensions, filepath.Ext(name))
}

func (s *scanner) namedAsEdges() bool { return s.hasExtension(".edgelist", ".edges", ".ncol") }
