package files

import (
	"slices"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/problem"
)

// edgeSet collects the edges of a simple graph as a file lists them. Its graph may hold repeats
// until finish is called, since they are found far faster all at once than one by one.
type edgeSet struct {
	graph  graph.Graph
	listed int
	// mirrored says that the format may list an edge at both of its ends.
	mirrored bool
	// seen is kept only where a repeat is an error, which must name its line.
	seen map[graph.Edge]bool
	// distinct is how many edges there were when repeats were last dropped.
	distinct int
}

// edgeBatch is how many edges may gather before repeats are dropped, so that a file of nothing
// but repeats takes bounded memory.
const edgeBatch = 1 << 23

// add keeps an edge, unless it is a loop. A repeat changes nothing in the end.
func (e *edgeSet) add(s *scanner, u, v int) {
	if s.options.Prefer == AGraphOrDigraph && s.ok() {
		e.refuseShortCycle(s, u, v)
	}
	e.listed++
	if u == v {
		s.warn("dropped the self-loop at vertex %s", e.graph.Name(u))
		return
	}
	if len(e.graph.Edges) == longList && e.distinct == 0 {
		// The file is truly in this format, and most likely has an edge a line.
		room := longList + min(s.linesLeft(), edgeBatch)
		e.graph.Edges = append(memory.ToFill[graph.Edge](room), e.graph.Edges...)
	}
	e.graph.Edges = append(withRoom(e.graph.Edges), graph.Edge{u, v})
	if len(e.graph.Edges) > max(edgeBatch, 2*e.distinct) {
		e.dropRepeats(s)
	}
}

// addPlainLines takes the lines that follow, for as long as each is just the tag and two vertices.
// The file numbers those from first.
func (e *edgeSet) addPlainLines(s *scanner, tag string, first int) {
	var room [2]int
	for {
		ends, length := plainLine(s, tag, first, first+e.graph.Vertices-1, room[:0])
		if len(ends) != 2 {
			return
		}
		s.pass(length)
		e.add(s, ends[0]-first, ends[1]-first)
	}
}

func (e *edgeSet) dropRepeats(s *scanner) {
	if !s.ok() {
		return
	}
	if repeated := parts.Repeats(e.graph.Edges); repeated != nil {
		kept := e.graph.Edges[:0]
		for i, edge := range e.graph.Edges {
			if !repeated[i] {
				kept = append(kept, edge)
			}
		}
		e.graph.Edges = kept
	}
	e.distinct = len(e.graph.Edges)
	if e.distinct > problem.MaxEntries {
		s.fail("%w: there are over %s edges", problem.ErrTooLarge, num.Group(problem.MaxEntries))
	}
}

// finish leaves the first listing of each edge, and validates the graph. The edges need no second
// look: each was between two different vertices when it was added.
func (e *edgeSet) finish(s *scanner) {
	e.dropRepeats(s)
	e.graph.Edges = slices.Clip(e.graph.Edges)
	if err := e.graph.Size().Fit(); err != nil {
		s.failAt(0, "%w", err)
	}
	s.validate(&graph.Graph{Vertices: e.graph.Vertices, Names: e.graph.Names})
}

// compare warns unless the header counts the lines, the edges, or both ends. It comes after finish.
func (e *edgeSet) compare(s *scanner, header, announced int) {
	if m := len(e.graph.Edges); announced != e.listed && announced != m && announced != 2*m {
		s.warnAt(header, "the header announces %s, and the file has %s", num.Count(announced, "edges"), num.Group(m))
	}
}
