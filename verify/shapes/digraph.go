package shapes

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/verify/internal/picture"
)

// Digraph is a directed graph, which may have loops and repeated arcs, with a number k.
var Digraph = digraphShape(files.DIMACSDigraph, files.ADigraph)

// graphOrDigraph is the shape of a problem whose sources are directed, and which can also be
// asked of an undirected graph.
var graphOrDigraph = digraphShape(files.DIMACSGraph, files.AGraphOrDigraph)

func digraphShape(text files.Format, content files.Content) *Shape {
	return &Shape{
		Name:       "digraph",
		Text:       text,
		Content:    content,
		Parameter:  Graph.Parameter,
		SmallBound: 3,
		// The text of a digraph with no arcs is that of a graph with no edges.
		holds:    func(doc *files.Document) bool { return holding[*graph.Digraph](doc) || doc.Graph != nil },
		describe: describeDigraph,
		draw:     drawDigraph,
	}
}

// digraphOf returns the digraph of a document. An edge becomes one arc.
func digraphOf(doc *files.Document) graph.Digraph {
	if doc.Graph != nil {
		return asArcs(*doc.Graph)
	}
	return *doc.Data.(*graph.Digraph)
}

func hasEdges(doc *files.Document) bool { return doc.Graph != nil && len(doc.Graph.Edges) > 0 }

func refuseEdges(doc *files.Document) error {
	if hasEdges(doc) {
		return errors.New(`this graph is undirected, and the problem needs arcs, which DIMACS writes as "a U V"`)
	}
	return nil
}

// asArcs directs each edge as it is listed.
func asArcs(g graph.Graph) graph.Digraph {
	arcs := mapped(g.Edges, func(e graph.Edge) graph.Arc { return graph.Arc(e) })
	return graph.Digraph{Vertices: g.Vertices, Arcs: arcs, Names: g.Names}
}

// asEdges forgets directions, and so loops and repeats.
func asEdges(g graph.Digraph) graph.Graph {
	simple := graph.Graph{Vertices: g.Vertices, Names: g.Names}
	seen := make(map[graph.Arc]bool, len(g.Arcs))
	for _, arc := range g.Arcs {
		if !isLoop(arc) && !seen[arc] && !seen[opposite(arc)] {
			seen[arc] = true
			simple.Edges = append(simple.Edges, graph.Edge(arc))
		}
	}
	return simple
}

func isLoop(arc graph.Arc) bool        { return arc[0] == arc[1] }
func opposite(arc graph.Arc) graph.Arc { return graph.Arc{arc[1], arc[0]} }

func arcCopies(g graph.Digraph) map[graph.Arc]int {
	copies := make(map[graph.Arc]int, len(g.Arcs))
	for _, arc := range g.Arcs {
		copies[arc]++
	}
	return copies
}

// arcEnds counts at each vertex the tails, which are end 0, or the heads, or both.
func arcEnds(g graph.Digraph, ends ...int) []int {
	degree := make([]int, g.Vertices)
	for _, arc := range g.Arcs {
		for _, end := range ends {
			degree[arc[end]]++
		}
	}
	return degree
}

func describeDigraph(_ context.Context, doc *files.Document) (Description, error) {
	g := digraphOf(doc)
	if err := memory.FitSolving(g.Size()); err != nil {
		return Description{}, err
	}
	loops := occurrences(mapped(g.Arcs, isLoop), true)
	strong := g.StrongComponents()
	return Description{"digraph", map[string]Property{
		"components":         count(parts.CountComponents(g.Vertices, g.Arcs)),
		"strong_components":  count(strong),
		"acyclic":            truth(strong == g.Vertices && loops == 0),
		"largest_in_degree":  count(highest(arcEnds(g, 1))),
		"largest_out_degree": count(highest(arcEnds(g, 0))),
		"isolated_vertices":  count(occurrences(arcEnds(g, 0, 1), 0)),
		"loops":              count(loops),
		"repeated_arcs":      count(len(g.Arcs) - len(arcCopies(g))),
	}}, nil
}

func drawDigraph(_ context.Context, panel Panel) (*picture.Picture, error) {
	g := digraphOf(panel.Document)
	p, err := blank(panel.Document)
	if err != nil {
		return nil, err
	}
	p.Add(g.Vertices, picture.Round, g.Name)
	copies := arcCopies(g)
	drawn := map[graph.Arc]int{}
	for i, name := range g.ArcNames() {
		arc := g.Arcs[i]
		line := picture.Line{From: arc[0], To: arc[1], Headed: true, Marked: slices.Contains(panel.Witness, name)}
		line.Bend = drawn[arc] + min(1, copies[opposite(arc)])
		drawn[arc]++
		p.Edges = append(p.Edges, line)
	}
	if !markRoute(p, panel, g.Name) {
		markWitness(p, panel.Witness, func(word string) (label, note string, colour int) { return word, "", 1 })
	}
	p.Spread()
	return p, nil
}

// markRoute marks a witness that is a way through all vertices: it numbers them, and colours the
// lines between. It reports false, and marks nothing, for any other witness.
func markRoute(p *picture.Picture, panel Panel, name func(int) string) bool {
	n := len(p.Nodes)
	if panel.Document.Parameter != nil || n == 0 || len(panel.Witness) != n {
		return false
	}
	order := make([]int, n)
	for v := range n {
		place := slices.Index(panel.Witness, name(v))
		if place < 0 {
			return false
		}
		order[place] = v
	}
	for place, from := range order {
		to := order[(place+1)%n]
		step := slices.IndexFunc(p.Edges, func(l picture.Line) bool {
			return l.From == from && l.To == to || !l.Headed && l.From == to && l.To == from
		})
		if step >= 0 {
			p.Edges[step].Marked = true
		}
		p.Nodes[from].Note = "#" + strconv.Itoa(place+1)
	}
	p.Caption = append(p.Caption, "The witness is in colour, and numbered in its order.")
	return true
}
