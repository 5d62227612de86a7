package median

import (
	"math"

	"github.com/reducheck/reducheck/internal/flow"
	"github.com/reducheck/reducheck/problem"
)

// Metric gives the distances. It is a *[Graph], a *[Table] or a *[Euclidean].
type Metric interface {
	size() problem.Size
	// validate checks the metric, and the places of the instance's facilities
	// and clients in it. It returns a bound on every distance.
	validate(in *Instance) (longest int64, err error)
}

// Graph is the shortest-path metric of an undirected graph on the points 0, …,
// Points−1. Paths must join all the points that hold a facility or a client.
type Graph struct {
	Points int
	Edges  []Edge
}

// Edge joins two points. Of parallel edges the shortest counts.
type Edge struct {
	U, V   int
	Length int64
}

func (g *Graph) size() problem.Size { return graphSize(int64(g.Points), int64(len(g.Edges))) }

func graphSize(points, edges int64) problem.Size {
	return problem.Size{{Name: "points", Count: points}, {Name: "edges", Count: edges}}
}

func (g *Graph) adjacency() *flow.Graph {
	return flow.NewGraph(g.Points, len(g.Edges), func(i int) (int, int, int64) { return g.Edges[i].U, g.Edges[i].V, g.Edges[i].Length })
}

// Unreachable in a [Table] says that the client cannot use the facility.
const Unreachable int64 = math.MaxInt64

// Table lists the distances: a row for each client entry, a column for each
// facility. They need not obey the triangle inequality, and may be [Unreachable].
type Table struct {
	Rows [][]int64
}

func (t *Table) size() problem.Size {
	var cells int64
	for _, row := range t.Rows {
		cells += int64(len(row))
	}
	return problem.Size{{Name: "distances", Count: cells}}
}

// Euclidean is the straight-line distance between points of any one dimension.
// It is computed in float64 and then rounded, which can break the triangle
// inequality by a unit.
type Euclidean struct {
	Coordinates [][]float64
	Rounding    Rounding
}

// Rounding is the way from a real distance to an integer.
type Rounding string

const (
	// RoundFloor rounds down to a whole number of the user's units.
	RoundFloor Rounding = "floor"
	// RoundNearest rounds to the nearest whole number of them, halves up.
	RoundNearest Rounding = "nearest"
	// RoundCeil rounds up to one, which keeps the triangle inequality.
	RoundCeil Rounding = "ceil"
	// RoundNone keeps the instance's Decimals, and rounds the rest to nearest.
	RoundNone Rounding = "none"
)

func (e *Euclidean) size() problem.Size {
	return problem.Size{{Name: "points", Count: int64(len(e.Coordinates))}}
}

// between returns the distance of two positions, of which unit are one of the
// user's units.
func (e *Euclidean) between(p, q []float64, unit float64) float64 {
	var sum float64
	for i, x := range p {
		d := x - q[i]
		sum += float64(d * d) // The conversion forbids a fused multiply-add, so all machines agree.
	}
	switch d := math.Sqrt(sum); e.Rounding {
	case RoundFloor:
		return math.Floor(d) * unit
	case RoundCeil:
		return math.Ceil(d) * unit
	case RoundNearest:
		return math.Floor(d+0.5) * unit
	default:
		return math.Floor(float64(d*unit) + 0.5)
	}
}

// direct returns the distance function of a Table or a Euclidean metric, from
// a client entry to a facility.
func (in *Instance) direct() func(client, facility int) int64 {
	if t, ok := in.Metric.(*Table); ok {
		return func(c, f int) int64 { return t.Rows[c][f] }
	}
	e, unit := in.Metric.(*Euclidean), math.Pow10(in.Decimals)
	return func(c, f int) int64 {
		return int64(e.between(e.Coordinates[in.Clients[c].At], e.Coordinates[in.Facilities[f].At], unit))
	}
}
