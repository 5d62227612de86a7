package shapes

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/exact"
	"github.com/reducheck/reducheck/verify/internal/picture"
)

// medianPicture has a node for each point. A table has no points, so there each
// facility and then each client gets one.
type medianPicture struct {
	picture.Picture
	in                   *median.Instance
	facilityAt, clientAt func(int) int
}

func drawMedian(ctx context.Context, panel Panel) (*picture.Picture, error) {
	in := panel.Document.Median
	facilities := len(in.Facilities)
	p := &medianPicture{in: in}
	p.facilityAt = func(f int) int { return in.Facilities[f].At }
	p.clientAt = func(c int) int { return in.Clients[c].At }
	var points, lines int
	switch metric := in.Metric.(type) {
	case *median.Graph:
		points, lines = metric.Points, len(metric.Edges)
	case *median.Euclidean:
		points = len(metric.Coordinates)
	case *median.Table:
		points, lines = facilities+len(in.Clients), facilities*len(in.Clients)
		p.facilityAt = func(f int) int { return f }
		p.clientAt = func(c int) int { return facilities + c }
	}
	if err := picture.Fit(points, max(lines, facilities, len(in.Clients)), in.Size()); err != nil {
		return nil, err
	}
	closed := median.Closure(panel.Solution)
	if closed == nil {
		best, err := exact.Solve(ctx, in)
		if err != nil {
			return nil, err
		}
		closed = parts.Resize(best.Solution, facilities, in.Close) // If none is feasible, any will do.
	}
	assignment, err := in.Assign(ctx, closed)
	if err != nil {
		return nil, err
	}
	p.Nodes = slices.Repeat([]picture.Node{{Symbol: picture.Dot}}, points)
	p.label(closed)
	p.assign(closed, assignment)
	if panel.Title != "" && in.Budget != nil {
		p.Caption[0] += " The budget is " + in.Format(*in.Budget) + "."
	}
	p.layOut()
	return &p.Picture, nil
}

func (p *medianPicture) length(distance int64) string { return p.in.FormatDistance(distance) }

func (p *medianPicture) amount(count int64) string {
	return num.GroupDecimal(count, p.in.CountDecimals)
}

// label labels each point with what is there.
func (p *medianPicture) label(closed median.Closure) {
	join := func(text *string, more string) {
		if *text != "" && more != "" {
			*text += ", "
		}
		*text = picture.Short(*text + more)
	}
	for f, facility := range p.in.Facilities {
		node := &p.Nodes[p.facilityAt(f)]
		// A point is crossed only if all its facilities are closed.
		node.Crossed = slices.Contains(closed, f) && (node.Crossed || node.Symbol == picture.Dot)
		node.Symbol = picture.Square
		join(&node.Label, facility.Name)
		if facility.Capacity != nil {
			join(&node.Note, "capacity "+p.amount(*facility.Capacity))
		}
	}
	for c, client := range p.in.Clients {
		node := &p.Nodes[p.clientAt(c)]
		if node.Symbol != picture.Square {
			node.Symbol = picture.Round
			join(&node.Label, client.Name)
		}
		if p.amount(client.Count) != "1" || node.Symbol == picture.Square {
			join(&node.Note, num.CountDecimal(client.Count, p.in.CountDecimals, "clients"))
		}
	}
}

// assign draws where the clients go, and says in the caption what that costs.
func (p *medianPicture) assign(closed median.Closure, assignment *median.Assignment) {
	for _, share := range assignment.Shares {
		from, to := p.clientAt(share.Client), p.facilityAt(share.Facility)
		if from != to {
			label := p.amount(share.Count) + "×" + p.length(share.Distance)
			p.Arrows = append(p.Arrows, picture.Line{From: from, To: to, Label: label})
		}
	}
	outcome := "is infeasible"
	if assignment.Cut == nil {
		outcome = "costs " + p.in.Format(assignment.Cost)
	}
	p.Caption = []string{
		fmt.Sprintf("Closing %d of %s %s.", len(closed), num.Count(len(p.in.Facilities), "facilities"), outcome),
		"Squares are facilities, crossed if closed. An arrow is clients×distance.",
	}
	if len(assignment.Stranded) > 0 {
		p.Caption = append(p.Caption, "The cause: "+p.in.WhyInfeasible(assignment)+".")
	}
}

func (p *medianPicture) layOut() {
	switch metric := p.in.Metric.(type) {
	case *median.Euclidean:
		for i, point := range metric.Coordinates {
			point = append(slices.Clip(point), 0) // A line has no second coordinate.
			p.Nodes[i].X, p.Nodes[i].Y = point[0], -point[1]
		}
		p.Frame(700)
	case *median.Table:
		p.layOutTable(metric)
	case *median.Graph:
		p.layOutGraph(metric)
	}
}

func (p *medianPicture) layOutTable(table *median.Table) {
	if p.in.UnreachablePairs() > 0 {
		p.Caption = append(p.Caption, "A client can use only the facilities that a line joins it to.")
	}
	for c, row := range table.Rows {
		var distances []string
		for f, distance := range row {
			if distance == median.Unreachable {
				continue
			}
			p.Edges = append(p.Edges, picture.Line{From: f, To: p.clientAt(c), Faint: true})
			distances = append(distances, p.Nodes[f].Label+" "+p.length(distance))
		}
		if len(distances) <= 4 {
			node := &p.Nodes[p.clientAt(c)]
			node.Note = strings.Trim(node.Note+"; "+strings.Join(distances, ", "), "; ")
		}
	}
	p.Columns(func(i int) bool { return i < len(p.in.Facilities) })
}

func (p *medianPicture) layOutGraph(g *median.Graph) {
	roomForLengths := len(g.Edges) <= 60
	if roomForLengths {
		p.Caption[1] += " An unmarked line has length 1."
	}
	for _, e := range g.Edges {
		atHub := p.Nodes[e.U].Symbol == picture.Dot || p.Nodes[e.V].Symbol == picture.Dot
		line := picture.Line{From: e.U, To: e.V, Faint: atHub}
		if roomForLengths && p.length(e.Length) != "1" {
			line.Label = p.length(e.Length)
		}
		p.Edges = append(p.Edges, line)
	}
	if left, ok := p.TwoSides(); ok {
		p.Columns(left)
	} else {
		p.Spread()
	}
}
