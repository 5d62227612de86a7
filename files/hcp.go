package files

import (
	"regexp"
	"strings"

	"github.com/reducheck/reducheck/graph"
)

var hcpType = regexp.MustCompile(`(?im)^\s*TYPE\s*:\s*HCP\s*$`)

func isHCP(s *scanner) bool {
	const longestPreamble = 4096
	return hcpType.MatchString(s.text[:min(len(s.text), longestPreamble)])
}

// readHCP reads a Hamiltonian cycle problem as in Reinelt, "TSPLIB 95".
func readHCP(s *scanner) *Document {
	edges := edgeSet{graph: graph.Graph{Vertices: -1}}
	layout := "EDGE_LIST"
	hasEdges := false
	for s.nextLine("#") && !strings.EqualFold(s.words[0], "EOF") {
		key, value, _ := strings.Cut(strings.ToUpper(s.raw), ":")
		key = strings.TrimSpace(key)
		value = strings.TrimSpace(value)
		s.words = strings.Fields(value)
		switch {
		case key == "NAME", key == "COMMENT", key == "TYPE" && value == "HCP":
		case key == "DIMENSION" && edges.graph.Vertices < 0:
			s.expect(1, `"DIMENSION : NODES"`)
			edges.graph.Vertices = s.count("nodes")
		case key == "EDGE_DATA_FORMAT" && (value == "EDGE_LIST" || value == "ADJ_LIST"):
			layout = value
		case key == "EDGE_DATA_SECTION" && edges.graph.Vertices < 0:
			s.fail("DIMENSION must come before %s", key)
		case key == "EDGE_DATA_SECTION" && !hasEdges:
			hasEdges = true
			s.hcpEdges(&edges, layout == "ADJ_LIST")
		case strings.HasPrefix(key, "FIXED_EDGES"):
			s.fail("edges that the cycle must have are not read, and to ignore them could change the answer")
		default:
			s.fail("%s is out of place in an HCP file", quote(strings.TrimSpace(s.raw)))
		}
	}
	if !hasEdges {
		s.fail("the file ends before its EDGE_DATA_SECTION")
	}
	edges.finish(s)
	return &Document{Graph: &edges.graph, Problem: "hamiltonian-cycle"}
}

// hcpEdges reads pairs, or else lists of a node, its neighbours and −1. A further −1 ends both.
func (s *scanner) hcpEdges(edges *edgeSet, lists bool) {
	edges.mirrored = lists
	ended := func() bool {
		if !s.more() || s.words[0] != "-1" {
			return !s.ok()
		}
		s.words = s.words[1:]
		return true
	}
	node := func() int { return s.integer("a node, or the -1 that ends the list,", 1, edges.graph.Vertices) - 1 }
	for !ended() {
		u := node()
		if !lists {
			edges.add(s, u, node())
		}
		for lists && !ended() {
			edges.add(s, u, node())
		}
	}
	if len(s.words) > 0 {
		s.fail("the line goes on after the -1 that ends the edges")
	}
}
