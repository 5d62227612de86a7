package flow

import (
	"context"
	"slices"
)

// Terminal is a source with its supply, or a sink with its capacity.
type Terminal struct {
	Node   int
	Amount int64
}

// Network solves transportation problems on one graph, with fixed sources. It
// is not safe for concurrent use.
//
// A node's potential is the cost of taking one more unit from it to a sink with
// room. Solve starts with every source at its nearest sink, and moves the
// overflow by the primal-dual method (Ahuja, Magnanti and Orlin, "Network
// Flows", 9.8). It looks only at what the overflow reaches, and moves amounts in
// bulk, so with small integer distances there are few rounds.
type Network struct {
	*Graph
	sources []Terminal
	sinks   []Terminal
	plan    Plan

	nearest []label // by node: its nearest sink, and the next node toward it
	via     []int32 // by node: the arc from that next node
	order   []int32
	queue   queue
	supply  []int64 // by node
	// spare is a node's room if positive, and its excess if negative.
	spare []int64

	residual
}

// NewNetwork prepares the graph for sources that all lie in one component. If
// capacities are expected to bind, it also takes the memory for that now. The network
// changes the graph as it works, so nothing else may use that graph.
func NewNetwork(g *Graph, sources []Terminal, binding bool) *Network {
	n := &Network{Graph: g, sources: sources}
	n.nearest, n.via, n.plan.Potentials = sized(n.nearest, g.nodes()), sized(n.via, g.nodes()), sized(n.plan.Potentials, g.nodes())
	n.supply, n.spare, n.plan.Moves = sized(n.supply, g.nodes()), sized(n.spare, g.nodes()), sized(n.plan.Moves, 2*g.nodes())
	for _, s := range sources {
		n.supply[s.Node] += s.Amount
	}
	if binding {
		n.prepare()
	}
	return n
}

// Solve returns an optimal flow for sinks in the sources' component. When no
// capacity binds, each source ships to the first of its nearest sinks.
func (n *Network) Solve(ctx context.Context, sinks []Terminal) (*Plan, error) {
	n.clearFlow()
	n.sinks = sinks
	n.plan.Moves, n.plan.Shipments, n.plan.Hops = n.plan.Moves[:0], nil, nil
	n.findNearest()
	if n.nearestFits() {
		n.moveToNearest()
	} else {
		if err := n.balance(ctx); err != nil {
			return nil, err
		}
		n.collect()
	}
	n.plan.Prices = sized(n.plan.Prices, len(sinks))
	for j, sink := range sinks {
		n.plan.Prices[j] = n.plan.Potentials[sink.Node]
	}
	return &n.plan, nil
}

// findNearest gives every node its nearest sink, and that distance as its
// potential; other components get zero. It lists in order the nodes that have a
// way to go, each after the next one on its way.
func (n *Network) findNearest() {
	for v := range n.nearest {
		n.nearest[v] = label{distance: Unreached, sink: -1, node: -1}
	}
	for j, sink := range slices.Backward(n.sinks) {
		n.nearest[sink.Node] = label{sink: int32(j), node: -1}
	}
	n.order, n.queue = n.order[:0], n.queue[:0]
	if n.shortest > 0 && 2*len(n.sinks) > n.nodes() {
		// The first step is cheaper from the few other nodes.
		for v := range int32(n.nodes()) {
			if n.nearest[v].sink < 0 {
				n.stepToSinks(v)
			}
		}
	} else {
		for j, sink := range n.sinks {
			n.scan(label{sink: int32(j), node: int32(sink.Node)})
		}
	}
	for len(n.queue) > 0 {
		if top := n.queue.pop(); n.scan(top) {
			n.order = append(n.order, top.node)
		}
	}
	for v, l := range n.nearest {
		if n.plan.Potentials[v] = l.distance; l.sink < 0 {
			n.plan.Potentials[v] = 0
		}
	}
}

func (n *Network) stepToSinks(v int32) {
	best := n.nearest[v]
	for _, a := range n.out(v) {
		if to := n.nearest[a.to]; to.distance == 0 {
			if l := (label{a.length, to.sink, a.to}); l.before(best) {
				best, n.via[v] = l, a.twin
			}
		}
	}
	if n.nearest[v] = best; best.sink >= 0 {
		n.queue.push(label{best.distance, best.sink, v})
	}
}

// scan relaxes the arcs out of a label's node, unless the label is outdated.
func (n *Network) scan(from label) bool {
	if n.nearest[from.node].before(from) {
		return false
	}
	start := n.first[from.node]
	for i, a := range n.out(from.node) {
		if l := (label{from.distance + a.length, from.sink, from.node}); l.before(n.nearest[a.to]) {
			n.nearest[a.to], n.via[a.to] = l, start+int32(i)
			n.queue.push(label{l.distance, l.sink, a.to})
		}
	}
	return true
}

func (n *Network) nearestFits() bool {
	n.plan.Loads = sized(n.plan.Loads, len(n.sinks))
	for _, s := range n.sources {
		if s.Amount > 0 {
			j := n.nearest[s.Node].sink
			if n.plan.Loads[j] += s.Amount; n.plan.Loads[j] > n.sinks[j].Amount {
				return false
			}
		}
	}
	return true
}

// moveToNearest sends all supply along the tree that findNearest left.
func (n *Network) moveToNearest() {
	amounts := n.spare
	copy(amounts, n.supply)
	for _, v := range slices.Backward(n.order) {
		if next := n.nearest[v].node; amounts[v] > 0 {
			n.plan.Moves = append(n.plan.Moves, Move{amounts[v], n.edge[n.via[v]], v, next})
			amounts[next] += amounts[v]
		}
	}
}
