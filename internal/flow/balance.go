package flow

import (
	"context"
	"errors"
	"slices"

	"github.com/reducheck/reducheck/internal/num"
)

// residual is the state of a flow. At most one direction of an edge has flow, and the length of
// the other is negated in the graph itself, since going that way undoes flow. A copy of the arcs
// would be a third of all the memory of a solve.
type residual struct {
	// flow is by edge. It is positive along the earlier of the edge's two arcs.
	flow []int64
	used []int32 // the arcs that have had flow; some are listed twice

	entered []bool  // by node: it may have an arc of negated length
	waiting []int32 // the nodes with excess

	// length is, by node, the reduced distance of a search less the potential. It
	// is Unreached between rounds.
	length         []int64
	level, current []int32 // by node
	reached        []int32
}

// prepare takes the memory of the residual network.
func (n *Network) prepare() {
	nodes := n.nodes()
	n.flow, n.used = make([]int64, len(n.arcs)/2), sized(n.used, 2*nodes)[:0]
	n.level, n.current, n.reached, n.order = sized(n.level, nodes), sized(n.current, nodes), sized(n.reached, nodes)[:0], slices.Grow(n.order, nodes)
	n.entered, n.length = sized(n.entered, nodes), slices.Repeat([]int64{Unreached}, nodes)
}

// along returns the flow along an arc, which is negative if it runs the other way.
func (n *Network) along(at int32) int64 {
	if at < n.arcs[at].twin {
		return n.flow[n.edge[at]]
	}
	return -n.flow[n.edge[at]]
}

// send moves an amount along an arc, up to the opposite flow if there is any.
func (n *Network) send(at int32, amount int64) {
	a, before := &n.arcs[at], n.along(at)
	if at < a.twin {
		n.flow[n.edge[at]] += amount
	} else {
		n.flow[n.edge[at]] -= amount
	}
	switch before {
	case 0:
		n.arcs[a.twin].length = -a.length
		n.used = append(n.used, at)
		n.entered[a.to] = true
	case -amount:
		a.length = -a.length
	}
}

// clearFlow gives the graph its own lengths back.
func (n *Network) clearFlow() {
	for _, at := range n.used {
		back := &n.arcs[n.arcs[at].twin]
		back.length = max(back.length, -back.length)
		n.flow[n.edge[at]] = 0
	}
	n.used = n.used[:0]
}

// start sends all supply to the nearest sinks.
func (n *Network) start() {
	if n.flow == nil {
		n.prepare()
	}
	n.waiting = n.waiting[:0]
	clear(n.spare)
	clear(n.entered)
	for _, s := range n.sinks {
		n.spare[s.Node] = num.Add(n.spare[s.Node], s.Amount)
	}
	for v, amount := range n.supply {
		n.spare[v] -= amount
	}
	for _, v := range slices.Backward(n.order) {
		if excess := -n.spare[v]; excess > 0 {
			n.send(n.arcs[n.via[v]].twin, excess)
			n.spare[v], n.spare[n.nearest[v].node] = 0, n.spare[n.nearest[v].node]-excess
		}
	}
	for v, spare := range n.spare {
		if spare < 0 {
			n.waiting = append(n.waiting, int32(v))
		}
	}
}

// balance moves all supply into the sinks. A round serves all waiting nodes at
// once as long as that pays, and otherwise one, whose search stays local.
func (n *Network) balance(ctx context.Context) error {
	n.start()
	for round, served := 0, 0; len(n.waiting) > 0; round++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		from := n.waiting
		if round >= 16 && round%32 != 0 && served < 2 {
			from = from[round%len(from):][:1]
		}
		if !n.search(from) {
			return errors.New("flow: supply is left that no sink can take")
		}
		served = 0
		for _, v := range from {
			if moved := n.push(v, -n.spare[v]); moved > 0 {
				n.spare[v], served = n.spare[v]+moved, served+1
			}
		}
		for _, v := range n.reached {
			n.length[v], n.level[v] = Unreached, 0
		}
		n.waiting = slices.DeleteFunc(n.waiting, func(v int32) bool { return n.spare[v] == 0 })
	}
	return nil
}

// collect lists the balanced flow in the plan.
func (n *Network) collect() {
	for _, at := range n.used {
		if a, amount := n.arcs[at], n.along(at); amount > 0 {
			n.plan.Moves = append(n.plan.Moves, Move{amount, n.edge[at], n.arcs[a.twin].to, a.to})
			n.flow[n.edge[at]] = 0 // The arc may be listed again.
		}
	}
	// What is left at a node is its supply and net inflow. Its sinks share that.
	left := n.spare
	copy(left, n.supply)
	for _, m := range n.plan.Moves {
		left[m.From] -= m.Amount
		left[m.To] += m.Amount
	}
	for j, s := range n.sinks {
		n.plan.Loads[j] = min(s.Amount, left[s.Node])
		left[s.Node] -= n.plan.Loads[j]
	}
}

// search is Dijkstra's algorithm on reduced costs, from nodes with excess to the
// nearest room. It raises the potentials of the nodes on the way, so that all
// shortest paths there become free, and numbers their steps in level.
func (n *Network) search(from []int32) bool {
	length, potential := n.length, n.plan.Potentials
	n.reached, n.order, n.queue = append(n.reached[:0], from...), append(n.order[:0], from...), n.queue[:0]
	var excess, room int64
	for _, v := range from {
		length[v], n.level[v], n.current[v], excess = -potential[v], 1, n.first[v], excess-n.spare[v]
	}
	nearest := int64(Unreached)
	// Nodes at the present distance wait in order, and bypass the heap.
	for next := 0; next < len(n.order) || n.settle(nearest); next++ {
		v := n.order[next]
		base, level, own := length[v], n.level[v]+1, length[v]+potential[v]
		if own == nearest && room >= excess {
			break
		}
		if own < nearest && base+n.shortest >= nearest && !n.entered[v] {
			continue // Nothing is nearer than the nearest room by way of v.
		}
		for arcs := n.out(v); ; arcs = arcs[1:] {
			if arcs = firstShorter(arcs, base, length); len(arcs) == 0 {
				break
			}
			a := arcs[0]
			d := base + a.length + potential[a.to]
			if d > nearest {
				continue
			}
			if length[a.to] == Unreached {
				n.reached = append(n.reached, a.to)
			}
			switch length[a.to], n.level[a.to], n.current[a.to] = base+a.length, level, n.first[a.to]; {
			case n.spare[a.to] > 0 && d < nearest:
				nearest, room, n.level[a.to] = d, n.spare[a.to], 0
			case n.spare[a.to] > 0:
				room, n.level[a.to] = num.Add(room, n.spare[a.to]), 0
			case d == own:
				n.order = append(n.order, a.to)
			default:
				n.queue.push(label{distance: d, node: a.to})
			}
		}
	}
	for _, v := range n.order {
		potential[v] = nearest - length[v]
	}
	return nearest != Unreached
}

// firstShorter drops arcs until one leads to its node by a shorter way. This is
// the innermost loop, and inlined it would lose its registers.
//
//go:noinline
func firstShorter(arcs []arc, base int64, length []int64) []arc {
	for i := range arcs {
		if base+arcs[i].length < length[arcs[i].to] {
			return arcs[i:]
		}
	}
	return nil
}

// settle moves the next node from the heap to the order, unless it is too far.
func (n *Network) settle(limit int64) bool {
	for len(n.queue) > 0 && n.queue[0].distance <= limit {
		if top := n.queue.pop(); top.distance == n.length[top.node]+n.plan.Potentials[top.node] {
			n.order = append(n.order, top.node)
			return true
		}
	}
	return false
}

// push sends up to an amount from v along free arcs, each a level further or into
// room, and returns how much has found room.
func (n *Network) push(v int32, amount int64) (moved int64) {
	potential, level := n.plan.Potentials, n.level[v]+1
	for at, end := n.current[v], n.first[v+1]; at < end; at++ {
		a := &n.arcs[at]
		for a.length+potential[a.to] == potential[v] && (n.level[a.to] == level || n.spare[a.to] > 0) {
			offered := amount - moved
			if opposite := -n.along(at); opposite > 0 {
				offered = min(offered, opposite)
			}
			taken := min(offered, max(0, n.spare[a.to]))
			if n.spare[a.to] -= taken; taken == 0 {
				if taken = n.push(a.to, offered); taken == 0 {
					break
				}
			}
			n.send(at, taken)
			if moved += taken; moved == amount {
				n.current[v] = at
				return moved
			}
		}
	}
	n.level[v] = 0
	return moved
}
