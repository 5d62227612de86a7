// Package flow solves the transportation problem in exact integers:
//
//	minimise   Σ d(i,j)·x(i,j)
//	subject to Σ_j x(i,j) = supply(i),  Σ_i x(i,j) ≤ capacity(j),  x ≥ 0.
//
// A plan x is optimal exactly when there are prices p(j) ≥ 0, zero on every
// sink with room left, such that each source ships only to sinks j that
// minimise d(i,j) + p(j). That minimum is the source's potential. Both solvers
// here start from the nearest-sink plan with all prices zero, and raise prices
// while they move overflow along shortest paths, so the condition always holds.
//
// [Network] takes d from the shortest paths of a sparse graph, and never builds
// the table. [Transport] takes d from a function. Amounts are numbers, so the
// time depends on how many sources there are and hardly on what they supply.
//
// The caller rules out total supply above total capacity, and overflow: 16 times
// the longest distance must fit an int64. Where capacities bind and some pairs have
// no way, a price can add up a distance for each sink, so that sum must fit instead.
package flow

import (
	"math"
	"slices"
)

// Unreached is the distance of a node that no path leads to.
const Unreached = math.MaxInt64

// Shipment sends Amount units from a source to a sink, at Length each.
type Shipment struct {
	Source, Sink   int
	Amount, Length int64
	// Route is the first hop of the path, or −1 for the empty path.
	Route int
}

// Hop is one edge of a path. Paths share their ends: Next is an earlier hop,
// or −1 at the sink.
type Hop struct{ Edge, Next int }

// Move sends Amount units along an edge, from one of its ends to the other.
type Move struct {
	Amount         int64
	Edge, From, To int32
}

// Plan is an optimal plan and its dual. A [Network] reuses the memory of its
// last plan.
type Plan struct {
	// Moves and Loads are a Network's flow: along the edges, and into each sink.
	Moves []Move
	Loads []int64
	// Shipments come in no order, and a pair may have several. A Network lists
	// them only in [Network.Route].
	Shipments []Shipment
	Hops      []Hop
	// Potentials has an entry a node for a Network, a source for Transport.
	Potentials []int64
	// Prices has an entry a sink.
	Prices []int64
}

// sized returns a zeroed slice of length n, in the memory of s if that is
// large enough.
func sized[E any](s []E, n int) []E {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}
