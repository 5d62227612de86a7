package picture

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/exact"
	"github.com/reducheck/reducheck/problem"
)

// Of draws a document's instance. A median instance is shown under the given
// closure or, if that is nil, under an optimal one.
func Of(ctx context.Context, doc *files.Document, closed median.Closure) (*Picture, error) {
	if doc.Median != nil {
		return ofMedian(ctx, doc.Median, closed)
	}
	size := doc.Size()
	if err := fit(int(size[0].Count), int(size.Entries()-size[0].Count), size); err != nil {
		return nil, err
	}
	p := &Picture{caption: []string{size.String()}}
	if doc.Parameter != nil {
		p.caption[0] += fmt.Sprint("; k = ", *doc.Parameter)
	}
	var left int
	switch {
	case doc.Graph != nil:
		p.add(doc.Graph.Vertices, round, doc.Graph.Name)
		for _, e := range doc.Graph.Edges {
			p.edges = append(p.edges, line{from: e[0], to: e[1]})
		}
		p.spread()
		return p, nil
	case doc.Coverage != nil:
		in := doc.Coverage
		left = p.add(len(in.Sets), square, in.NameOfSet)
		p.add(in.Universe, round, in.NameOfElement)
		for i := range in.Sets {
			for _, e := range in.Members(i) {
				p.edges = append(p.edges, line{from: i, to: left + e})
			}
		}
	case doc.Formula != nil:
		left = p.add(len(doc.Formula.Clauses), square, func(i int) string { return fmt.Sprint(doc.Formula.Clauses[i]) })
		p.add(doc.Formula.Variables, round, func(v int) string { return parts.Name(nil, "x", v) })
		for i, c := range doc.Formula.Clauses {
			for _, l := range c {
				p.edges = append(p.edges, line{from: i, to: left + l.Var() - 1, faint: l < 0})
			}
		}
	default:
		in := doc.LabelCover
		left = p.add(len(in.Tests), square, in.TestName)
		p.add(len(in.Vertices), round, in.VertexName)
		for i, t := range in.Tests {
			for j, v := range t.Vertices {
				p.edges = append(p.edges, line{from: i, to: left + v, label: short(fmt.Sprint(t.Projections[j]))})
			}
		}
	}
	p.columns(func(i int) bool { return i < left })
	return p, fit(len(p.nodes), len(p.edges), size)
}

// add adds n nodes, and returns how many there then are.
func (p *Picture) add(n int, s shape, name func(int) string) int {
	for i := range n {
		p.nodes = append(p.nodes, node{label: short(name(i)), shape: s})
	}
	return len(p.nodes)
}

func ofMedian(ctx context.Context, in *median.Instance, closed median.Closure) (*Picture, error) {
	p, n := &Picture{}, len(in.Facilities)
	points, lines := n+len(in.Clients), n*len(in.Clients)
	facilityAt, clientAt := func(f int) int { return in.Facilities[f].At }, func(c int) int { return in.Clients[c].At }
	switch metric := in.Metric.(type) {
	case *median.Graph:
		points, lines = metric.Points, len(metric.Edges)
	case *median.Euclidean:
		points, lines = len(metric.Coordinates), 0
	case *median.Table:
		facilityAt, clientAt = func(f int) int { return f }, func(c int) int { return n + c }
	}
	if err := fit(points, max(lines, n, len(in.Clients)), in.Size()); err != nil {
		return nil, err
	}
	if closed == nil {
		best, err := exact.Solve(ctx, in)
		if closed = best.Solution; err != nil {
			return nil, err
		}
		if !best.Found() {
			closed = parts.Resize(nil, n, in.Close)
		}
	}
	assignment, err := in.Assign(ctx, closed)
	if err != nil {
		return nil, err
	}
	p.nodes = slices.Repeat([]node{{shape: dot}}, points)
	p.place(in, closed, facilityAt, clientAt)
	for _, s := range assignment.Shares {
		if from, to := clientAt(s.Client), facilityAt(s.Facility); from != to {
			p.arrows = append(p.arrows, line{from: from, to: to, label: fmt.Sprintf("%s×%s", num.Group(s.Count), in.Format(problem.Cost(s.Distance)))})
		}
	}
	p.caption = []string{
		fmt.Sprintf("Closing %d of %s costs %s.", len(closed), num.Count(n, "facilities"), in.Format(assignment.Cost)),
		"Squares are facilities, crossed if closed. An arrow is clients×distance.",
	}
	if assignment.Cut != nil {
		p.caption[0] = fmt.Sprintf("Closing %d of %s is infeasible.", len(closed), num.Count(n, "facilities"))
	}
	p.layOut(in)
	return p, nil
}

// place labels each point with what is there.
func (p *Picture) place(in *median.Instance, closed median.Closure, facilityAt, clientAt func(int) int) {
	join := func(text *string, more string) {
		if *text != "" && more != "" {
			*text += ", "
		}
		*text = short(*text + more)
	}
	for f, facility := range in.Facilities {
		at, isClosed := &p.nodes[facilityAt(f)], slices.Contains(closed, f)
		at.marked, at.shape = isClosed && (at.marked || at.shape == dot), square
		if join(&at.label, facility.Name); facility.Capacity != nil {
			join(&at.note, "capacity "+num.Group(*facility.Capacity))
		}
	}
	for c, client := range in.Clients {
		at := &p.nodes[clientAt(c)]
		if at.shape != square {
			at.shape = round
			join(&at.label, client.Name)
		}
		if client.Count != 1 || at.shape == square {
			join(&at.note, num.Count(client.Count, "clients"))
		}
	}
}

func (p *Picture) layOut(in *median.Instance) {
	length := func(d int64) string { return in.Format(problem.Cost(d)) }
	switch metric := in.Metric.(type) {
	case *median.Euclidean:
		for i, point := range metric.Coordinates {
			p.nodes[i].x, p.nodes[i].y = point[0], -append(slices.Clip(point), 0)[1]
		}
		p.frame(700)
	case *median.Table:
		for c, row := range metric.Rows {
			var distances []string
			for f, d := range row {
				p.edges = append(p.edges, line{from: f, to: len(row) + c, faint: true})
				distances = append(distances, p.nodes[f].label+" "+length(d))
			}
			if at := &p.nodes[len(row)+c]; len(row) <= 4 {
				at.note = strings.TrimPrefix(at.note+"; "+strings.Join(distances, ", "), "; ")
			}
		}
		p.columns(func(i int) bool { return i < len(in.Facilities) })
	case *median.Graph:
		for _, e := range metric.Edges {
			l := line{from: e.U, to: e.V, faint: p.nodes[e.U].shape == dot || p.nodes[e.V].shape == dot}
			if length(e.Length) != "1" && len(metric.Edges) <= 60 {
				l.label = length(e.Length)
			}
			p.edges = append(p.edges, l)
		}
		p.caption[1] += map[bool]string{true: " An unmarked line has length 1."}[len(metric.Edges) <= 60]
		if left, ok := p.twoSides(); ok {
			p.columns(left)
		} else {
			p.spread()
		}
	}
}
