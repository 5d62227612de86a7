package files

import (
	"bufio"
	"fmt"
	"io"

	"github.com/reducheck/reducheck/graph"
)

// The formats of directed graphs, and TSPLIB's for Hamiltonian cycles. [Write] takes the first.
const (
	// DIMACSDigraph has a line "a U V" for each arc, under a header such as "p edge N M".
	DIMACSDigraph Format = "dimacs-digraph"
	// PACEDigraph is the format of PACE 2022: "N M 0", and a line of successors for each vertex.
	PACEDigraph Format = "pace-digraph"
	// ArcList is a tail and a head a line.
	ArcList Format = "arc-list"
	// HCP is the format of TSPLIB's undirected graphs.
	HCP Format = "tsplib-hcp"
)

// AGraphOrDigraph is the [Options.Prefer] of a problem about cycles that is asked of both kinds
// of graph. Then the file must show which kind it has.
const AGraphOrDigraph = -ADigraph

func digraphFormats() family {
	isDigraph := holding[*graph.Digraph]
	return family{
		readers: []reader{
			{format: DIMACSDigraph, holds: ADigraph, read: readDIMACSDigraph, claims: isDIMACSDigraph},
			{format: PACEDigraph, holds: ADigraph, read: readPACEDigraph, claims: isPACEDigraph},
			{format: ArcList, holds: ADigraph, read: readArcList},
			{format: HCP, holds: AGraph, read: readHCP, claims: isHCP},
		},
		writers: []writer{
			{DIMACSDigraph, isDigraph, writeDIMACSDigraph},
			{DIMACSGraph, isDigraph, writeDIMACSDigraph},
		},
		native: []nativeKind{{"digraph", readNativeDigraph, isDigraph, writeNativeDigraph}},
	}
}

func (s *scanner) wantsArcs() bool {
	return s.options.Prefer == ADigraph || s.options.Prefer == AGraphOrDigraph
}

func writeDIMACSDigraph(w io.Writer, doc *Document) error {
	g := doc.Data.(*graph.Digraph)
	out := bufio.NewWriter(w)
	if doc.Parameter != nil {
		fmt.Fprintf(out, "c k %d\n", *doc.Parameter)
	}
	fmt.Fprintf(out, "p edge %d %d\n", g.Vertices, len(g.Arcs))
	for _, arc := range g.Arcs {
		fmt.Fprintf(out, "a %d %d\n", arc[0]+1, arc[1]+1)
	}
	return out.Flush()
}

func readNativeDigraph(d *decoder) (*Document, error) {
	g := &graph.Digraph{}
	doc := &Document{Data: g}
	arc := func() (a graph.Arc) {
		d.integers(a[:], "an arc is [TAIL, HEAD]")
		return a
	}
	d.file(
		optional("k", &doc.Parameter, pointer(d.int)),
		required("vertices", &g.Vertices, d.int),
		required("edges", &g.Arcs, listOf(d, arc)),
		optional("names", &g.Names, listOf(d, d.string)),
	)
	if doc.Parameter != nil {
		_ = doc.SetParameter(*doc.Parameter) // A negative k is refused below, with its line.
	}
	return doc, (&graph.FeedbackArcSet{Digraph: *g, K: doc.parameter()}).Validate()
}

func writeNativeDigraph(out encoder, doc *Document) {
	g := doc.Data.(*graph.Digraph)
	out.parameter("k", doc.Parameter)
	out.member("vertices", integer(g.Vertices))
	writeList(out, "edges", g.Arcs, func(arc graph.Arc) string { return integers(arc[:]) })
	out.names("names", g.Names)
}
