package files

import (
	"math"
	"slices"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
)

// noWay stands in lengths.values for a pair of a table that cannot be used.
// No text parses to it, since a parsed zero has the exponent 0.
var noWay = decimal{exponent: math.MaxInt32}

// withAmountsOf adds the instance's own whole demands or capacities, if the
// reader gave only the other kind as decimals: the two share a unit.
func (l lengths) withAmountsOf(in *median.Instance) lengths {
	if l.amountPlaces() == 0 {
		return l
	}
	if l.counts == nil {
		for _, client := range in.Clients {
			l.counts = append(l.counts, decimal{digits: client.Count})
		}
	}
	if l.capacities == nil {
		l.capacities = make([]*decimal, len(in.Facilities))
		for f, facility := range in.Facilities {
			if facility.Capacity != nil {
				l.capacities[f] = &decimal{digits: *facility.Capacity}
			}
		}
	}
	return l
}

// amountPlaces returns the decimals that the demands and capacities need.
func (l lengths) amountPlaces() int {
	places := 0
	for _, count := range l.counts {
		places = max(places, count.places())
	}
	for _, capacity := range l.capacities {
		if capacity != nil {
			places = max(places, capacity.places())
		}
	}
	return min(places, median.MaxDecimals)
}

// storeAmounts writes the scaled demands and capacities into the instance, and
// reports whether all are exact. Where there are capacities, demands are
// rounded down and capacities up, so that what fitted exactly still fits. No
// demand is rounded to nothing, since it would then need no facility.
func (l lengths) storeAmounts(in *median.Instance) (exact bool) {
	exact = true
	for f, capacity := range l.capacities {
		if capacity == nil {
			in.Facilities[f].Capacity = nil
			continue
		}
		room, same := capacity.scaled(in.CountDecimals, true)
		if !same && room >= 0 {
			room = num.Add(room, 1)
		}
		in.Facilities[f].Capacity = &room
		exact = exact && same
	}
	down := in.Capacitated()
	for c, demand := range l.counts {
		count, same := demand.scaled(in.CountDecimals, down)
		if count == 0 {
			count = max(-1, min(demand.digits, 1))
		}
		in.Clients[c].Count = count
		exact = exact && same
	}
	return exact
}

// dropPlace gives up one decimal of the distances or of the amounts, whichever
// moves a cost less. It reports whether there was one to give up.
func dropPlace(in *median.Instance, move func() float64) bool {
	switch {
	case in.CountDecimals > 0 && (in.Decimals == 0 || amountError(in, move()) < distanceError(in)):
		in.CountDecimals--
	case in.Decimals > 0:
		in.Decimals--
	default:
		return false
	}
	return true
}

// distanceError bounds what the rounding of distances does to a cost, in the
// user's units.
func distanceError(in *median.Instance) float64 {
	steps := 1
	if g, ok := in.Metric.(*median.Graph); ok {
		steps = max(1, g.Points-1)
	}
	var demand float64
	for _, client := range in.Clients {
		demand += float64(client.Count)
	}
	if in.CountDecimals > 0 && in.Demand() == num.Huge {
		return math.Inf(1) // No choice of unit for the distances makes this fit.
	}
	return demand * float64(steps) * math.Pow10(-in.Decimals-in.CountDecimals) / 2
}

// amountError bounds what the rounding of demands and capacities does to a
// cost, in the user's units, given their longest move.
func amountError(in *median.Instance, move float64) float64 {
	amounts := len(in.Clients)
	if in.Capacitated() {
		amounts += len(in.Facilities)
	}
	return float64(amounts) * move * math.Pow10(-in.CountDecimals)
}

// longestMove bounds what one more of a demand, or one less of a capacity, adds
// to a cost. That is the longest distance, unless capacities and unusable pairs
// together make it displace a client at every facility.
func (l lengths) longestMove(in *median.Instance) float64 {
	if in.Capacitated() && slices.Contains(l.values, noWay) {
		return float64(len(in.Facilities)) * l.longest(in)
	}
	return l.longest(in)
}

// longest bounds every distance, in the user's units.
func (l lengths) longest(in *median.Instance) float64 {
	var largest, total float64
	for _, d := range l.values {
		if d != noWay {
			length := d.approximately()
			largest = max(largest, length)
			total += length
		}
	}
	switch metric := in.Metric.(type) {
	case *median.Graph:
		return min(total, largest*float64(metric.Points))
	case *median.Euclidean:
		return diameter(metric.Coordinates) + 1 // A distance may be rounded up.
	}
	return largest
}

// diameter bounds the distance of any two points: each is within half of it
// from the first.
func diameter(points [][]float64) float64 {
	var radius float64
	for _, point := range points {
		var squares float64
		for i, x := range point[:min(len(point), len(points[0]))] {
			squares += (x - points[0][i]) * (x - points[0][i])
		}
		radius = max(radius, math.Sqrt(squares))
	}
	return 2 * radius
}

// roundedAmounts is [ErrRounded] in the words for demands and capacities.
type roundedAmounts struct{ what string }

func (r roundedAmounts) Error() string      { return r.what + " are rounded" }
func (roundedAmounts) Is(target error) bool { return target == ErrRounded }

func warnOfRoundedAmounts(s *scanner, in *median.Instance, move float64) {
	what, besides := "demands", ""
	if in.Capacitated() {
		what = "demands and capacities"
		besides = ", and a shortage of capacity in the lost digits goes unseen"
	}
	s.warnAt(0, "%w to %s, so a cost can be off by up to %.2g%s",
		roundedAmounts{what}, num.Count(in.CountDecimals, "decimals"), 1.05*amountError(in, move), besides)
}
