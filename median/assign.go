package median

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/reducheck/reducheck/internal/flow"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/problem"
)

// Assigner finds the cheapest assignment of clients for one closure after
// another, by min-cost flow. It works on the counts and, for a [Graph], on the
// graph's own edges. It is not safe for concurrent use, and the instance must
// not change while it is in use.
type Assigner struct {
	in            *Instance
	demand        int64
	network       *flow.Network // nil unless the metric is a graph
	partial       *Table        // nil unless some pair is unreachable
	open          []int
	sinks         []flow.Terminal
	loads, prices []int64 // by facility
	checker       *flowChecker
}

// NewAssigner validates the instance and prepares it.
func NewAssigner(in *Instance) (*Assigner, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	n := len(in.Facilities)
	a := &Assigner{
		in: in, demand: in.Demand(), open: make([]int, 0, n), sinks: make([]flow.Terminal, 0, n), loads: make([]int64, n), prices: make([]int64, n),
	}
	if in.UnreachablePairs() > 0 {
		a.partial = in.Metric.(*Table)
	}
	if g, ok := in.Metric.(*Graph); ok {
		sources := make([]flow.Terminal, len(in.Clients))
		for c, client := range in.Clients {
			sources[c] = flow.Terminal{Node: client.At, Amount: client.Count}
		}
		a.network, a.checker = flow.NewNetwork(g.adjacency(), sources, in.Capacitated()), newFlowChecker(in, g)
	}
	return a, nil
}

// Assign returns a cheapest assignment with the given facilities closed,
// however many they are, after [Instance.Check] has accepted it. An infeasible
// closure is a result, not an error. If no capacity binds, every client goes
// to the first of its nearest open facilities.
func (a *Assigner) Assign(ctx context.Context, closed Closure) (*Assignment, error) {
	isClosed, cut, err := a.close(closed)
	if err != nil {
		return nil, err
	}
	result, err := a.certified(ctx, isClosed, cut)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(result.Shares, func(s, t Share) int { return cmp.Or(s.Client-t.Client, s.Facility-t.Facility) })
	merged := result.Shares[:0]
	for _, s := range result.Shares {
		if last := len(merged) - 1; last >= 0 && s.Client == merged[last].Client && s.Facility == merged[last].Facility {
			merged[last].Count += s.Count // All its routes are shortest, so one will do.
		} else {
			merged = append(merged, s)
		}
	}
	result.Shares = merged
	return result, nil
}

// Cost is Assign for a caller who needs only the cost. On a [Graph] it is
// quicker, since it has the flow along the edges checked, and not each client's route.
func (a *Assigner) Cost(ctx context.Context, closed Closure) (problem.Cost, error) {
	isClosed, cut, err := a.close(closed)
	if err != nil {
		return 0, err
	}
	if a.network == nil || cut != nil {
		result, err := a.certified(ctx, isClosed, cut)
		if err != nil {
			return 0, err
		}
		return result.Cost, nil
	}
	plan, err := a.network.Solve(ctx, a.sinks)
	if err != nil {
		return 0, err
	}
	cost, err := a.checker.cost(isClosed, edgeFlow{plan.Moves, a.spread(a.loads, plan.Loads), a.spread(a.prices, plan.Prices), plan.Potentials})
	return cost, atFault(err)
}

func atFault(err error) error {
	if err != nil {
		return fmt.Errorf("the flow solver is at fault: %w", err)
	}
	return nil
}

// close makes the sinks of a closure, and returns a cut if they are too small.
func (a *Assigner) close(closed Closure) (isClosed []bool, cut *Cut, err error) {
	if isClosed, err = parts.Mark(closed, len(a.in.Facilities), len(closed), "facilities"); err != nil {
		return nil, nil, err
	}
	var capacity int64
	a.open, a.sinks = a.open[:0], a.sinks[:0]
	for f := range a.in.Facilities {
		if facility := &a.in.Facilities[f]; !isClosed[f] {
			sink := flow.Terminal{Node: facility.At, Amount: num.Huge}
			if facility.Capacity != nil {
				sink.Amount = *facility.Capacity
			}
			a.open, a.sinks, capacity = append(a.open, f), append(a.sinks, sink), num.Add(capacity, sink.Amount)
		}
	}
	if capacity < a.demand {
		cut = &Cut{Demand: a.demand, Capacity: capacity}
	}
	return isClosed, cut, nil
}

// spread turns values by sink into values by facility.
func (a *Assigner) spread(byFacility, bySink []int64) []int64 {
	clear(byFacility)
	for j, f := range a.open {
		byFacility[f] = bySink[j]
	}
	return byFacility
}

// certified solves for the sinks, unless there is a cut, and has the result
// checked. Its shares are in no order.
func (a *Assigner) certified(ctx context.Context, isClosed []bool, cut *Cut) (*Assignment, error) {
	result, err := a.solve(ctx, cut)
	if err != nil {
		return nil, err
	}
	return result, atFault(a.in.check(isClosed, result))
}

func (a *Assigner) solve(ctx context.Context, cut *Cut) (*Assignment, error) {
	if a.partial != nil {
		// A stranded client tells the user more than the totals do.
		if entries := a.stranded(); entries != nil {
			return a.cutAround(entries), nil
		}
	}
	if cut != nil {
		return &Assignment{Cost: problem.Infeasible, Cut: cut}, nil
	}
	plan, err := a.plan(ctx)
	if shortage, ok := errors.AsType[*flow.ShortageError](err); ok && a.partial != nil {
		return a.cutAround(shortage.Sources), nil
	}
	if err != nil {
		return nil, err
	}
	result := &Assignment{
		Shares: make([]Share, len(plan.Shipments)), Hops: make([]Hop, len(plan.Hops)),
		Prices: a.spread(make([]int64, len(a.in.Facilities)), plan.Prices), Potentials: slices.Clone(plan.Potentials),
	}
	for i, s := range plan.Shipments {
		result.Shares[i] = Share{s.Source, a.open[s.Sink], s.Amount, s.Length, s.Route}
		result.Cost += problem.Cost(s.Amount * s.Length)
	}
	for i, h := range plan.Hops {
		result.Hops[i] = Hop(h)
	}
	return result, nil
}

func (a *Assigner) plan(ctx context.Context) (*flow.Plan, error) {
	if a.network != nil {
		plan, err := a.network.Solve(ctx, a.sinks)
		if err == nil {
			a.network.Route()
		}
		return plan, err
	}
	if plan := a.nearestPlan(); plan != nil {
		return plan, nil
	}
	supply, capacity := make([]int64, len(a.in.Clients)), make([]int64, len(a.sinks))
	for c, client := range a.in.Clients {
		supply[c] = client.Count
	}
	for j, sink := range a.sinks {
		capacity[j] = sink.Amount
	}
	distance := a.in.direct()
	return flow.Transport(ctx, supply, capacity, func(c, j int) int64 { return distance(c, a.open[j]) })
}

// manyOpen is where a sweep starts to beat looking at every open facility.
const manyOpen = 128

// nearestPlan sends each client to its nearest open facility, if the metric
// lets a sweep find that and the capacities allow it. Otherwise it returns nil.
func (a *Assigner) nearestPlan() *flow.Plan {
	e, ok := a.in.Metric.(*Euclidean)
	if !ok || len(a.open) < manyOpen {
		return nil
	}
	nearest, load := a.in.sweep(e, slices.Clone(a.open), 1), make([]int64, len(a.open))
	plan := &flow.Plan{Potentials: make([]int64, len(a.in.Clients)), Prices: make([]int64, len(a.open))}
	for c, client := range a.in.Clients {
		if client.Count == 0 {
			continue
		}
		n := nearest(c)[0]
		j, _ := slices.BinarySearch(a.open, n.Facility)
		if load[j] += client.Count; load[j] > a.sinks[j].Amount {
			return nil
		}
		plan.Potentials[c] = n.Distance
		plan.Shipments = append(plan.Shipments, flow.Shipment{Source: c, Sink: j, Amount: client.Count, Length: n.Distance, Route: -1})
	}
	return plan
}
