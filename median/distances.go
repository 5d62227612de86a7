package median

import (
	"context"
	"fmt"
	"math"

	"github.com/reducheck/reducheck/internal/flow"
	"github.com/reducheck/reducheck/internal/num"
)

// Distances computes the table of an instance one row at a time, so that the
// whole table is stored only where that saves many searches of a graph. It is
// not safe for concurrent use.
type Distances struct {
	in     *Instance
	direct func(client, facility int) int64
	search *flow.Search
	at     [][]int // the facilities at each point of a graph
	// visited counts the points that searches have reached, and columns, once
	// made, has the distance from each facility to each point.
	visited int64
	columns [][]int64
}

// maxTabulated bounds the entries of the columns.
const maxTabulated = 1 << 25

// Distances returns the distances of a valid instance.
func (in *Instance) Distances() *Distances {
	g, ok := in.Metric.(*Graph)
	if !ok {
		return &Distances{in: in, direct: in.direct()}
	}
	d := &Distances{in: in, search: g.adjacency().NewSearch(), at: make([][]int, g.Points)}
	for f, facility := range in.Facilities {
		d.at[facility.At] = append(d.at[facility.At], f)
	}
	return d
}

// FromClient returns the distance from a client entry to every facility. In a
// [Table] some may be [Unreachable].
func (d *Distances) FromClient(c int) []int64 {
	if d.search != nil && !d.tabulate() {
		return d.fromPoint(d.in.Clients[c].At)
	}
	row := make([]int64, len(d.in.Facilities))
	for f := range row {
		if d.columns != nil {
			row[f] = d.columns[f][d.in.Clients[c].At]
		} else {
			row[f] = d.direct(c, f)
		}
	}
	return row
}

// tabulate searches a graph once from each facility, if there are far more
// clients and the searches from them have by now cost as much. It reports
// whether the columns are there.
func (d *Distances) tabulate() bool {
	if d.columns != nil {
		return true
	}
	entries := int64(len(d.in.Facilities)) * int64(len(d.at))
	if d.visited <= entries || entries > maxTabulated || len(d.in.Clients) < 4*len(d.in.Facilities) {
		return false
	}
	for _, facility := range d.in.Facilities {
		column := make([]int64, len(d.at))
		d.search.From(facility.At, func(point int, distance int64) bool {
			column[point] = distance
			return true
		})
		d.columns = append(d.columns, column)
	}
	return true
}

// FromFacility returns the distance from a facility to every facility. A
// [Table] lists none, so there it is the shortest way by one client entry:
// [Unreachable] if no entry can use both, and 0 if there is no client entry.
func (d *Distances) FromFacility(f int) []int64 {
	row := make([]int64, len(d.in.Facilities))
	switch metric := d.in.Metric.(type) {
	case *Graph:
		return d.fromPoint(d.in.Facilities[f].At)
	case *Euclidean:
		from, unit := metric.Coordinates[d.in.Facilities[f].At], math.Pow10(d.in.Decimals)
		for g, to := range d.in.Facilities {
			row[g] = int64(metric.between(from, metric.Coordinates[to.At], unit))
		}
	case *Table:
		for c, via := range metric.Rows {
			for g := range row {
				if length := num.Add(via[f], via[g]); c == 0 || length < row[g] {
					row[g] = length
				}
			}
		}
		row[f] = 0
	}
	return row
}

func (d *Distances) fromPoint(start int) []int64 {
	row := make([]int64, len(d.in.Facilities))
	d.search.From(start, func(point int, distance int64) bool {
		d.visited++
		for _, f := range d.at[point] {
			row[f] = distance
		}
		return true
	})
	return row
}

// TriangleError names a client entry and two facilities whose three distances
// break the triangle inequality.
type TriangleError struct {
	Client     int
	Facilities [2]string
	// Distances are those from the client to each, and between the two.
	Distances [3]int64
	decimals  int
}

func (e *TriangleError) Error() string {
	side := func(i int) string { return formatDistance(e.Distances[i], e.decimals) }
	return fmt.Sprintf("client entry %d is %s from facility %s and %s from %s, which are %s apart",
		e.Client, side(0), e.Facilities[0], side(1), e.Facilities[1], side(2))
}

// CheckTriangles tests every triangle of one client entry and two facilities,
// and returns a *[TriangleError] for the first that is not metric. [Unreachable]
// counts as infinitely far, so a way round such a pair breaks the inequality. It
// stores the table, and takes |C|·|F|² steps.
func (in *Instance) CheckTriangles(ctx context.Context) error {
	d, rows := in.Distances(), make([][]int64, len(in.Clients))
	for c := range rows {
		rows[c] = d.FromClient(c)
	}
	for f := range in.Facilities {
		if err := ctx.Err(); err != nil {
			return err
		}
		apart := d.FromFacility(f)
		for c, row := range rows {
			for g, far := range row[:f] {
				if sides := [3]int64{row[f], far, apart[g]}; !isTriangle(sides[0], sides[1], sides[2]) {
					names := [2]string{in.Facilities[f].Name, in.Facilities[g].Name}
					return &TriangleError{c, names, sides, in.Decimals}
				}
			}
		}
	}
	return nil
}

// isTriangle reports whether the longest side is at most the sum of the others.
func isTriangle(a, b, c int64) bool {
	if max(a, b, c) == Unreachable {
		return a <= num.Add(b, c) && b <= num.Add(a, c) && c <= num.Add(a, b)
	}
	return 2*max(a, b, c) <= a+b+c
}
