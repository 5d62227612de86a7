package median

// This file and checkgraph.go are the certificate checker. It shares no code with
// the solver, and finds no path or flow: read it, and you can trust every cost
// that reducheck prints.
//
// The shares are a feasible assignment, and their routes show that it costs at
// most Cost. For the other direction, let u(c) be the potential of client c and
// p(f) ≥ 0 the price of facility f. If u(c) ≤ d(c,f) + p(f) for every open f,
// then any assignment costs at least Σ u(c) − Σ capacity(f)·p(f). That bound
// equals Cost if each share has u(c) = d(c,f) + p(f) and each facility with a
// price is full. An unreachable pair is in no assignment, so it needs no such bound.

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"sort"

	"github.com/reducheck/reducheck/problem"
)

// maxDual keeps the sum of a dual value and a distance within an int64.
const maxDual = math.MaxInt64 / 4

// Check accepts an assignment only if it is a cheapest one for the closure, or
// truly shows the closure infeasible. The instance must be valid. For a [Graph]
// it takes linear time; otherwise it looks at each open distance at most once.
func (in *Instance) Check(closed Closure, a *Assignment) error {
	isClosed := make([]bool, len(in.Facilities))
	for _, f := range closed {
		if f < 0 || f >= len(isClosed) {
			return fmt.Errorf("there is no facility %d to close", f)
		}
		isClosed[f] = true
	}
	return in.check(isClosed, a)
}

func (in *Instance) check(isClosed []bool, a *Assignment) error {
	if a.Cut != nil {
		return in.checkCut(isClosed, a)
	}
	load, err := in.checkShares(isClosed, a)
	if err != nil {
		return err
	}
	if err := in.checkLoads(isClosed, load, a.Prices); err != nil {
		return err
	}
	if g, ok := in.Metric.(*Graph); ok {
		return in.checkOnGraph(g, isClosed, a)
	}
	return in.checkOnTable(isClosed, a)
}

func (in *Instance) checkCut(isClosed []bool, a *Assignment) error {
	demand, usable, err := in.needs(a.Stranded)
	if err != nil {
		return err
	}
	var capacity int64
	for f, facility := range in.Facilities {
		if isClosed[f] || !usable[f] {
			continue
		}
		if facility.Capacity == nil || *facility.Capacity >= demand-capacity {
			return errors.New("the cut is not violated: the open facilities can serve every client")
		}
		capacity += *facility.Capacity
	}
	if capacity >= demand || *a.Cut != (Cut{demand, capacity}) || a.Cost != problem.Infeasible {
		return fmt.Errorf("the cut is wrong: there are %d clients and room for %d", demand, capacity)
	}
	return nil
}

// needs returns the demand of some client entries, and which facilities any of them
// can use. No entries stands for all clients and all facilities.
func (in *Instance) needs(entries []int) (demand int64, usable []bool, err error) {
	usable = make([]bool, len(in.Facilities))
	if len(entries) == 0 {
		for _, client := range in.Clients {
			demand += client.Count
		}
		for f := range usable {
			usable[f] = true
		}
	}
	previous := -1
	for _, c := range entries {
		if c <= previous || c >= len(in.Clients) {
			return 0, nil, errors.New("the stranded clients are not entries in increasing order")
		}
		previous = c
		demand += in.Clients[c].Count
		for f := range usable {
			usable[f] = usable[f] || in.canUse(c, f)
		}
	}
	return demand, usable, nil
}

func (in *Instance) canUse(client, facility int) bool {
	table, ok := in.Metric.(*Table)
	return !ok || table.Rows[client][facility] != Unreachable
}

// checkShares checks the counts and the total, and returns the load of each facility.
func (in *Instance) checkShares(isClosed []bool, a *Assignment) ([]int64, error) {
	served, load := make([]int64, len(in.Clients)), make([]int64, len(in.Facilities))
	var cost int64
	for i, s := range a.Shares {
		switch high, low := bits.Mul64(uint64(s.Count), uint64(s.Distance)); {
		case s.Client < 0 || s.Client >= len(served) || s.Facility < 0 || s.Facility >= len(load) || isClosed[s.Facility]:
			return nil, fmt.Errorf("share %d does not join a client to an open facility", i)
		case !in.canUse(s.Client, s.Facility):
			return nil, fmt.Errorf("share %d sends clients to a facility that they cannot use", i)
		case s.Count <= 0 || s.Count > in.Clients[s.Client].Count-served[s.Client]:
			return nil, fmt.Errorf("share %d sends clients that do not exist", i)
		case s.Distance < 0 || s.Distance > maxDual || high > 0 || low >= uint64(math.MaxInt64-cost):
			return nil, fmt.Errorf("share %d has a distance out of range", i)
		}
		served[s.Client] += s.Count
		load[s.Facility] += s.Count
		cost += s.Count * s.Distance
	}
	for c, client := range in.Clients {
		if served[c] != client.Count {
			return nil, fmt.Errorf("client entry %d has %d of %d served", c, served[c], client.Count)
		}
	}
	if problem.Cost(cost) != a.Cost {
		return nil, fmt.Errorf("the shares cost %d, not %d", cost, a.Cost)
	}
	return load, nil
}

// checkLoads checks the capacities, and that only full facilities have a price.
func (in *Instance) checkLoads(isClosed []bool, loads, prices []int64) error {
	if len(prices) != len(in.Facilities) || len(loads) != len(in.Facilities) {
		return errors.New("not every facility has a price and a load")
	}
	for f, load := range loads {
		facility, room := &in.Facilities[f], int64(math.MaxInt64)
		if facility.Capacity != nil {
			room = *facility.Capacity
		}
		switch {
		case load < 0 || load > room || load > 0 && isClosed[f]:
			return fmt.Errorf("facility %q cannot take a load of %d", facility.Name, load)
		case prices[f] > 0 && (isClosed[f] || facility.Capacity == nil || load < room):
			return fmt.Errorf("facility %q has a price but is not full", facility.Name)
		}
	}
	return checkRange(prices)
}

func checkRange(duals []int64) error {
	for _, value := range duals {
		if value < 0 || value > maxDual {
			return fmt.Errorf("the dual value %d is out of range", value)
		}
	}
	return nil
}

func (in *Instance) checkOnTable(isClosed []bool, a *Assignment) error {
	if len(a.Potentials) != len(in.Clients) {
		return errors.New("not every client entry has a potential")
	}
	if err := checkRange(a.Potentials); err != nil {
		return err
	}
	distance, within := in.direct(), in.openWithin(isClosed)
	for c, u := range a.Potentials {
		for _, f := range within(c, u) {
			if u-a.Prices[f] > distance(c, f) { // No potential exceeds Unreachable.
				return fmt.Errorf("client entry %d would be better off at facility %q", c, in.Facilities[f].Name)
			}
		}
	}
	for i, s := range a.Shares {
		if s.Distance != distance(s.Client, s.Facility) || a.Potentials[s.Client] != s.Distance+a.Prices[s.Facility] {
			return fmt.Errorf("share %d does not match its distance and potential", i)
		}
	}
	return nil
}

// openWithin returns a function that lists open facilities, among them all that
// are under the given distance from a client entry. In a Euclidean metric it
// leaves out those that the first coordinate alone puts too far, since no
// distance is below that part of it.
func (in *Instance) openWithin(isClosed []bool) func(c int, distance int64) []int {
	var open []int
	for f, closed := range isClosed {
		if !closed {
			open = append(open, f)
		}
	}
	e, ok := in.Metric.(*Euclidean)
	if !ok || len(open) < 32 {
		return func(int, int64) []int { return open }
	}
	x, unit := func(f int) []float64 { return e.Coordinates[in.Facilities[f].At][:1] }, math.Pow10(in.Decimals)
	sort.Slice(open, func(i, j int) bool { return x(open[i])[0] < x(open[j])[0] })
	return func(c int, distance int64) []int {
		p := e.Coordinates[in.Clients[c].At][:1]
		far := func(i int) bool { return int64(e.between(p, x(open[i]), unit)) >= distance }
		low := sort.Search(len(open), func(i int) bool { return x(open[i])[0] >= p[0] || !far(i) })
		high := sort.Search(len(open), func(i int) bool { return x(open[i])[0] >= p[0] && far(i) })
		return open[low:high]
	}
}
