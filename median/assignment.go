package median

import "github.com/reducheck/reducheck/problem"

// Assignment is the cheapest way to serve the clients under one closure, with
// the evidence that [Instance.Check] needs.
type Assignment struct {
	// Cost is [problem.Infeasible] exactly when there is a Cut.
	Cost problem.Cost
	// Cut, if not nil, shows that there is no assignment. All below is then empty,
	// but for Stranded.
	Cut *Cut
	// Stranded lists, in increasing order, the client entries that the Cut is about.
	// If it is empty, the Cut is about all clients and all open facilities.
	Stranded []int

	// Shares says who goes where, ordered by client entry and then facility.
	Shares []Share
	// Hops holds the routes of the shares in a [Graph].
	Hops []Hop

	// Prices and Potentials solve the dual linear program. A facility has a
	// price, which is positive only if it is open and full. A potential is the
	// least distance plus price that a client can get. There is one for each
	// point of a Graph, and for each client entry of other metrics.
	Prices, Potentials []int64
}

// Share sends Count clients of one entry to one facility.
type Share struct {
	Client, Facility int
	Count, Distance  int64
	// Route is the index of the first hop, or −1 if there is none.
	Route int
}

// Hop is a step along an edge of a [Graph]. Routes share their ends: Next is
// the index of an earlier hop, or −1 on arrival.
type Hop struct{ Edge, Next int }

// Cut compares some clients with the open facilities that they can use, and is
// violated when Capacity is below Demand. By Hall's theorem, every infeasible closure
// has such a cut. If no pair is [Unreachable], it is that of all clients.
type Cut struct {
	// Demand is the number of those clients.
	Demand int64
	// Capacity is the total of those facilities.
	Capacity int64
}
