package model

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// mip is a mixed-integer program. Its columns are the binary y, one for each
// facility; then "one", which is fixed to 1 since readers disagree on constants
// in the objective; then non-negative continuous ones; then an integer z for
// each facility that is magnified.
type mip struct {
	in        *median.Instance
	objective []int64 // by column, in the instance's units
	rows      []row
	terms     []term
	magnified []int32
	// flows marks the columns that count clients. A file has them in the user's units,
	// as fractional demands would otherwise give a solver very large and very small numbers.
	flows []bool
}

// row is a constraint on terms[start:end].
type row struct {
	start, end int32
	sense      byte // 'E', 'L' or 'G', as MPS has it
	bound      int64
}

type term struct {
	column int32
	weight int64
}

func (m *mip) one() int32 { return int32(len(m.in.Facilities)) }

func (m *mip) firstZ() int32 { return int32(len(m.objective) - len(m.magnified)) }

func (m *mip) columnName(column int32) string {
	switch {
	case column < m.one():
		return "y" + strconv.Itoa(int(column)+1)
	case column == m.one():
		return "one"
	case column >= m.firstZ():
		return "z" + strconv.Itoa(int(m.magnified[column-m.firstZ()])+1)
	}
	return "x" + strconv.Itoa(int(column-m.one()))
}

func rowName(i int) string { return "r" + strconv.Itoa(i+1) }

func (m *mip) column(cost int64) int32 {
	m.objective, m.flows = append(m.objective, cost), append(m.flows, false)
	return int32(len(m.objective) - 1)
}

// flow adds a column of clients who each go the given distance.
func (m *mip) flow(distance int64) int32 {
	column := m.column(distance)
	m.flows[column] = true
	return column
}

// add adds a row. One with no terms gets "one" on both sides.
func (m *mip) add(sense byte, bound int64, terms ...term) {
	start := len(m.terms)
	if m.terms = append(m.terms, slices.DeleteFunc(terms, func(t term) bool { return t.weight == 0 })...); len(m.terms) == start {
		m.terms, bound = append(m.terms, term{m.one(), 1}), bound+1
	}
	m.rows = append(m.rows, row{int32(start), int32(len(m.terms)), sense, bound})
}

// fit refuses a model with too many of something.
func fit(count int64, what string) error {
	if count > problem.MaxEntries {
		return fmt.Errorf("%w: it would have up to %s, and the limit is %s", problem.ErrTooLarge, num.Count(count, what), num.Group(problem.MaxEntries))
	}
	return nil
}

func newMIP(ctx context.Context, in *median.Instance) (*mip, error) {
	n, clients := int64(len(in.Facilities)), int64(len(in.Clients))
	m := &mip{in: in, objective: make([]int64, n+1), flows: make([]bool, n+1)}
	count := make([]term, n)
	for f := range count {
		count[f] = term{int32(f), 1}
	}
	m.add('E', int64(in.Close), count...)
	radiusTerms := 3 * clients * min(n, int64(in.Close)+1)
	g := alongEdges(in)
	var err error
	switch {
	case int64(in.Close) == n:
		m.add('L', -min(in.Demand(), 1)) // Nothing is open, so there can be no client.
	case !in.Capacitated():
		if err = fit(radiusTerms, "nonzeros"); err == nil {
			err = m.radii(ctx, func(column int32, cost int64) { m.objective[column] += cost })
		}
	case g != nil:
		if err = fit(radiusTerms+6*int64(len(g.Edges))+2*n, "nonzeros"); err == nil {
			err = m.edgeFlows(ctx, g)
		}
	default:
		if err = fit(4*(clients*n-int64(in.UnreachablePairs())), "nonzeros"); err == nil {
			err = m.pairFlows(ctx)
		}
	}
	m.magnify()
	return m, err
}

// radii is the radius form (Elloumi, "A tighter formulation of the p-median
// problem", 2010), whose linear program is as strong as the classical one. A
// variable says that a client has no open facility within one of its distances,
// and charges the step to the next. After the last that it can use, there is no such variable.
func (m *mip) radii(ctx context.Context, charge func(column int32, cost int64)) error {
	lists, err := m.in.Nearest(ctx, m.in.Close+1)
	for c, list := range lists {
		count := m.in.Clients[c].Count
		if count == 0 {
			continue
		}
		if len(list) == 0 {
			m.add('L', -1) // These clients can use no facility.
			continue
		}
		charge(m.one(), count*list[0].Distance)
		// beyond ≥ previous − Σ (1 − y) over the facilities at this distance
		var terms []term
		bound := int64(1)
		for j := 0; j+1 < len(list); j++ {
			terms, bound = append(terms, term{int32(list[j].Facility), -1}), bound-1
			if step := list[j+1].Distance - list[j].Distance; step > 0 {
				beyond := m.column(0)
				charge(beyond, count*step)
				m.add('G', bound, append(terms, term{beyond, 1})...)
				terms, bound = append(terms[:0], term{beyond, -1}), 0
			}
		}
		if len(list) <= m.in.Close {
			m.add('G', bound-1, append(terms, term{int32(list[len(list)-1].Facility), -1})...)
		}
	}
	return err
}

// pairFlows has a variable for the clients that each entry sends to each
// facility, with the strong link between that and the facility being open.
func (m *mip) pairFlows(ctx context.Context) error {
	room, distances := room(m.in, nil), m.in.Distances()
	load := make([][]term, len(room))
	for c, client := range m.in.Clients {
		if err := ctx.Err(); err != nil {
			return err
		}
		var sent []term
		for f, d := range distances.FromClient(c) {
			if most := min(client.Count, room[f]); most > 0 && d != median.Unreachable {
				x := term{m.flow(d), 1}
				if sent, load[f] = append(sent, x), append(load[f], x); most < room[f] {
					m.add('L', most, x, term{int32(f), most})
				}
			}
		}
		m.add('E', client.Count, sent...)
	}
	for f, terms := range load {
		m.add('L', room[f], append(terms, term{int32(f), room[f]})...)
	}
	return nil
}

// edgeFlows sends the clients along the edges of the metric's own graph, which
// takes far fewer variables than there are pairs. Flows alone bound the cost
// poorly, so one more row holds it to at least that of the radius form.
func (m *mip) edgeFlows(ctx context.Context, g *median.Graph) error {
	out, supply := make([][]term, g.Points), make([]int64, g.Points)
	var excess []term // the flow's cost less the radius form's
	for _, e := range g.Edges {
		for _, ends := range [][2]int{{e.U, e.V}, {e.V, e.U}} {
			if e.U != e.V {
				x := m.flow(e.Length)
				out[ends[0]], out[ends[1]] = append(out[ends[0]], term{x, 1}), append(out[ends[1]], term{x, -1})
				excess = append(excess, term{x, e.Length})
			}
		}
	}
	for f, capacity := range room(m.in, nil) {
		served, at := term{m.flow(0), 1}, m.in.Facilities[f].At
		out[at] = append(out[at], served)
		m.add('L', capacity, served, term{int32(f), capacity})
	}
	for _, client := range m.in.Clients {
		supply[client.At] += client.Count
	}
	for point, terms := range out {
		m.add('E', supply[point], terms...)
	}
	var base int64
	err := m.radii(ctx, func(column int32, cost int64) {
		if column == m.one() {
			base += cost
		} else {
			excess = append(excess, term{column, -cost})
		}
	})
	m.add('G', base, excess...)
	return err
}
