package median

import (
	"fmt"
	"math"
	"slices"

	"github.com/reducheck/reducheck/internal/flow"
	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/problem"
)

// MaxDecimals is the highest value of [Instance.Decimals].
const MaxDecimals = 18

// ErrOverflow is wrapped by the refusal of an instance whose costs might not
// fit 64 bits. It counts as [problem.ErrTooLarge] too.
var ErrOverflow error = overflow{}

type overflow struct{}

func (overflow) Error() string        { return "costs could overflow 64 bits" }
func (overflow) Is(target error) bool { return target == problem.ErrTooLarge }

// headroom is how many times the longest distance a solver may add up.
const headroom = 16

// Validate checks the instance, that its metric is finite, and that no cost
// can overflow: the longest distance times the number of clients, or times 16
// if that is more, must be below 2^63 − 1. With both capacities and [Unreachable]
// pairs, so must 16 times the longest distance times the number of facilities.
func (in *Instance) Validate() error {
	switch {
	case in.Close < 0 || in.Close > len(in.Facilities):
		return problem.At("close").Because("cannot close %d of %d facilities", in.Close, len(in.Facilities))
	case in.Decimals < 0 || in.Decimals > MaxDecimals:
		return problem.At("decimals").Because("%d is not between 0 and %d", in.Decimals, MaxDecimals)
	case in.CountDecimals < 0 || in.CountDecimals > MaxDecimals:
		return problem.At("count decimals").Because("%d is not between 0 and %d", in.CountDecimals, MaxDecimals)
	case in.CostDecimals() > MaxDecimals:
		return fmt.Errorf("%w: they would have %d decimals", ErrOverflow, in.CostDecimals())
	case in.Metric == nil:
		return problem.At("metric").Because("it is missing")
	}
	for f, facility := range in.Facilities {
		if facility.Capacity != nil && *facility.Capacity < 0 {
			capacity := in.FormatCount(*facility.Capacity)
			return problem.At("facilities[%d].capacity", f).Because("%s is negative", capacity)
		}
	}
	for c, client := range in.Clients {
		if client.Count < 0 {
			return problem.At("clients[%d].count", c).Because("%s is negative", in.FormatCount(client.Count))
		}
	}
	if err := parts.CheckDistinct("facilities[%d].name", len(in.Facilities), func(f int) string { return in.Facilities[f].Name }); err != nil {
		return err
	}
	if err := in.Size().Fit(); err != nil {
		return err
	}
	longest, err := in.Metric.validate(in)
	if err != nil {
		return err
	}
	if demand := in.Demand(); demand == num.Huge || num.Mul(max(demand, headroom), longest) == num.Huge {
		return fmt.Errorf("%w: %s at distances up to %s", ErrOverflow, num.Count(demand, "clients"), num.Group(longest))
	}
	// Room for one client may then take a move at every facility, and a price adds them up.
	facilities := int64(len(in.Facilities))
	if num.Mul(headroom*facilities, longest) == num.Huge && in.Capacitated() && in.UnreachablePairs() > 0 {
		const format = "%w: %s with capacities and unreachable pairs, at distances up to %s"
		return fmt.Errorf(format, ErrOverflow, num.Count(facilities, "facilities"), num.Group(longest))
	}
	return nil
}

// checkPlaces runs check on the point of every facility and client. It returns
// a cause, or "" if the point is fine.
func (in *Instance) checkPlaces(check func(point int) string) error {
	for f, facility := range in.Facilities {
		if cause := check(facility.At); cause != "" {
			return problem.At("facilities[%d].at", f).Because("%s", cause)
		}
	}
	for c, client := range in.Clients {
		if cause := check(client.At); cause != "" {
			return problem.At("clients[%d].at", c).Because("%s", cause)
		}
	}
	return nil
}

func among(points int) func(int) string {
	return func(point int) string {
		if point >= 0 && point < points {
			return ""
		}
		return fmt.Sprintf("%d is not one of the %d points (indexes start at 0)", point, points)
	}
}

func (g *Graph) validate(in *Instance) (int64, error) {
	if g.Points < 0 {
		return 0, problem.At("metric.points").Because("%d is negative", g.Points)
	}
	// Points that no edge touches cost a file nothing, and every search keeps lists for them.
	if untouched := g.Points - 2*len(g.Edges); untouched > 0 {
		if err := memory.FitSolving(problem.Size{{Name: "points", Count: int64(untouched)}}); err != nil {
			return 0, fmt.Errorf("what no edge of the metric touches is %w", err)
		}
	}
	var total int64
	for i, e := range g.Edges {
		if min(e.U, e.V) < 0 || max(e.U, e.V) >= g.Points {
			return 0, problem.At("metric.edges[%d]", i).Because("[%d %d] is not between two of the %d points (indexes start at 0)", e.U, e.V, g.Points)
		}
		if e.Length < 0 {
			return 0, problem.At("metric.edges[%d]", i).Because("its length is negative")
		}
		if e.Length > num.Huge/headroom {
			return 0, fmt.Errorf("%w: edge %d has length %s", ErrOverflow, i, num.Group(e.Length))
		}
		total = num.Add(total, e.Length)
	}
	if err := in.checkPlaces(among(g.Points)); err != nil || len(in.Facilities) == 0 {
		return 0, err
	}

	longest := total
	// The sum of all lengths is a crude bound, but it is nearly always low enough, and a search is slow.
	if num.Mul(max(in.Demand(), headroom), total) == num.Huge {
		radius := g.radius(in.Facilities[0].At)
		if radius == flow.Unreached-1 {
			return num.Huge, nil
		}
		longest = min(total, num.Mul(2, radius))
	}
	joined := parts.NewClasses(g.Points)
	for _, e := range g.Edges {
		joined.Join(e.U, e.V)
	}
	first := joined.Lowest(in.Facilities[0].At)
	return longest, in.checkPlaces(func(point int) string {
		if joined.Lowest(point) == first {
			return ""
		}
		return fmt.Sprintf("no path joins point %d to facility %q, so the metric is not finite", point, in.Facilities[0].Name)
	})
}

// radius returns the distance to the furthest point that a path from the centre reaches.
func (g *Graph) radius(centre int) (radius int64) {
	g.adjacency().NewSearch().From(centre, func(_ int, distance int64) bool {
		radius = distance
		return true
	})
	return radius
}

func (t *Table) validate(in *Instance) (int64, error) {
	if len(t.Rows) != len(in.Clients) {
		return 0, problem.At("metric.rows").Because("%s for %s", num.Count(len(t.Rows), "rows"), num.Count(len(in.Clients), "client entries"))
	}
	var longest int64
	for c, row := range t.Rows {
		if len(row) != len(in.Facilities) {
			return 0, problem.At("metric.rows[%d]", c).Because("%s for %s", num.Count(len(row), "distances"), num.Count(len(in.Facilities), "facilities"))
		}
		for f, d := range row {
			if d < 0 {
				return 0, problem.At("metric.rows[%d][%d]", c, f).Because("the distance is negative")
			}
			if d != Unreachable {
				longest = max(longest, d)
			}
		}
	}
	if longest == Unreachable-1 {
		return num.Huge, nil // A reader saturates at this.
	}
	return longest, nil
}

func (e *Euclidean) validate(in *Instance) (int64, error) {
	if !slices.Contains([]Rounding{RoundFloor, RoundNearest, RoundCeil, RoundNone}, e.Rounding) {
		return 0, problem.At("metric.rounding").Because("%q is not floor, nearest, ceil or none", e.Rounding)
	}
	if err := in.checkPlaces(among(len(e.Coordinates))); err != nil || len(e.Coordinates) == 0 {
		return 0, err
	}
	low, high := slices.Clone(e.Coordinates[0]), slices.Clone(e.Coordinates[0])
	for p, point := range e.Coordinates {
		if len(point) != len(low) || len(point) == 0 {
			return 0, problem.At("metric.coordinates[%d]", p).Because("%s; every point needs the same number, and at least one", num.Count(len(point), "coordinates"))
		}
		for i, x := range point {
			if math.IsNaN(x) || math.IsInf(x, 0) {
				return 0, problem.At("metric.coordinates[%d][%d]", p, i).Because("%v is not finite", x)
			}
			low[i], high[i] = min(low[i], x), max(high[i], x)
		}
	}
	diagonal := e.between(low, high, math.Pow10(in.Decimals))
	if diagonal > 1<<53 {
		return 0, fmt.Errorf("%w: distances up to %.3g have more digits than a float64 holds", ErrOverflow, diagonal)
	}
	return int64(diagonal), nil
}
