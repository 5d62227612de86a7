package shapes

import (
	"context"
	"slices"

	"github.com/reducheck/reducheck/median"
)

// cloneMedian returns a copy whose lists can be changed, with the default names.
func cloneMedian(in *median.Instance) *median.Instance {
	out := *in
	out.Facilities = slices.Clone(in.Facilities)
	out.Clients = slices.Clone(in.Clients)
	for f := range out.Facilities {
		out.Facilities[f].Name = facilityName(f)
	}
	switch metric := in.Metric.(type) {
	case *median.Graph:
		out.Metric = &median.Graph{Points: metric.Points, Edges: slices.Clone(metric.Edges)}
	case *median.Table:
		out.Metric = &median.Table{Rows: mapped(metric.Rows, slices.Clone)}
	}
	return &out
}

// tabulated returns the same instance with its distances in a table.
func tabulated(in *median.Instance) *median.Instance {
	out := cloneMedian(in)
	table := &median.Table{}
	distances := in.Distances()
	for c := range in.Clients {
		table.Rows = append(table.Rows, distances.FromClient(c))
		out.Clients[c].At = 0
	}
	for f := range out.Facilities {
		out.Facilities[f].At = 0
	}
	out.Metric = table
	return out
}

// numbers returns where the instance keeps its counts, capacities and lengths.
func numbers(in *median.Instance) []*int64 { return append(amounts(in), lengths(in)...) }

// amounts returns where the instance keeps its counts and capacities. It gives the
// capacities new memory first.
func amounts(in *median.Instance) (all []*int64) {
	for c := range in.Clients {
		all = append(all, &in.Clients[c].Count)
	}
	for f, facility := range in.Facilities {
		if facility.Capacity != nil {
			in.Facilities[f].Capacity = new(*facility.Capacity)
			all = append(all, in.Facilities[f].Capacity)
		}
	}
	return all
}

// lengths returns where the instance keeps its edge lengths or its distances. An
// unreachable pair has none.
func lengths(in *median.Instance) (all []*int64) {
	switch metric := in.Metric.(type) {
	case *median.Graph:
		for i := range metric.Edges {
			all = append(all, &metric.Edges[i].Length)
		}
	case *median.Table:
		for _, row := range metric.Rows {
			for f := range row {
				if row[f] != median.Unreachable {
					all = append(all, &row[f])
				}
			}
		}
	}
	return all
}

func medianKey(in *median.Instance) []int {
	all := numbers(cloneMedian(in))
	form := 1 // A table is simpler than a graph.
	if _, table := in.Metric.(*median.Table); table {
		form = 0
	}
	key := []int{len(in.Facilities), len(in.Clients), form, int(in.Size().Entries())}
	key = append(key, in.UnreachablePairs(), in.CountDecimals, len(all), in.Close)
	for _, n := range all {
		key = append(key, int(*n))
	}
	if in.Budget == nil {
		return append(key, -1)
	}
	return append(key, int(*in.Budget))
}

// editMedian removes facilities, clients, capacities, edges and points, and
// lowers every number. It keeps a metric instance metric, and moves the budget
// along with the optimum.
func editMedian(in *median.Instance, offer func(*median.Instance)) {
	metric := in.CheckTriangles(context.Background()) == nil
	edit := func(change func(out *median.Instance)) {
		out := cloneMedian(in)
		change(out)
		if out.Validate() != nil || metric && out.CheckTriangles(context.Background()) != nil {
			return
		}
		offer(cloneMedian(out))
		for below := 0; below < 2 && in.Budget != nil && len(out.Facilities) <= 8; below++ {
			aimBudget(out, below)
			offer(cloneMedian(out))
		}
	}
	edit(func(out *median.Instance) { out.Budget = nil })
	for f := range in.Facilities {
		for less := range 2 {
			edit(func(out *median.Instance) {
				dropFacility(out, f)
				out.Close -= less
			})
		}
		edit(func(out *median.Instance) { out.Facilities[f].Capacity = nil })
	}
	for c := range in.Clients {
		edit(func(out *median.Instance) {
			out.Clients = without(out.Clients, c)
			if table, ok := out.Metric.(*median.Table); ok {
				table.Rows = without(table.Rows, c)
			}
		})
	}
	edit(func(out *median.Instance) { *out = *tabulated(in) })
	edit(func(out *median.Instance) { out.Close-- })
	if in.CountDecimals > 0 {
		edit(func(out *median.Instance) { out.CountDecimals-- }) // Ten times the clients, and the budget.
	}
	connectPairs(in, edit)
	if g, ok := in.Metric.(*median.Graph); ok {
		for i, e := range g.Edges {
			thinner := &median.Graph{Points: g.Points, Edges: without(g.Edges, i)}
			edit(func(out *median.Instance) { out.Metric = thinner })
			edit(func(out *median.Instance) { contract(out, e) })
		}
	}
	edit(func(out *median.Instance) {
		for _, n := range numbers(out) {
			*n = (*n + 1) / 2
		}
	})
	for i, n := range numbers(cloneMedian(in)) {
		for _, lower := range slices.Compact([]int64{0, min(*n, 1), *n / 2, *n - *n/8 - 1, *n - 1}) {
			edit(func(out *median.Instance) { *numbers(out)[i] = lower })
		}
	}
}

// connectPairs gives a distance to all unreachable pairs, and then to each alone. The
// longest distance of the table is the one that changes least.
func connectPairs(in *median.Instance, edit func(change func(*median.Instance))) {
	if in.UnreachablePairs() == 0 {
		return
	}
	far := int64(1)
	for _, length := range lengths(in) {
		far = max(far, *length)
	}
	var pairs [][2]int
	for c, row := range in.Metric.(*median.Table).Rows {
		for f, distance := range row {
			if distance == median.Unreachable {
				pairs = append(pairs, [2]int{c, f})
			}
		}
	}
	connect := func(pairs ...[2]int) {
		edit(func(out *median.Instance) {
			for _, pair := range pairs {
				out.Metric.(*median.Table).Rows[pair[0]][pair[1]] = far
			}
		})
	}
	connect(pairs...)
	for _, pair := range pairs {
		connect(pair)
	}
}

func dropFacility(in *median.Instance, f int) {
	in.Facilities = without(in.Facilities, f)
	if table, ok := in.Metric.(*median.Table); ok {
		for c, row := range table.Rows {
			table.Rows[c] = without(row, f)
		}
	}
}

// contract makes one point of the ends of an edge.
func contract(in *median.Instance, e median.Edge) {
	g := in.Metric.(*median.Graph)
	if e.U == e.V {
		return
	}
	move := func(point *int) { *point = dropped(*point, e.V, e.U) }
	for f := range in.Facilities {
		move(&in.Facilities[f].At)
	}
	for c := range in.Clients {
		move(&in.Clients[c].At)
	}
	for i := range g.Edges {
		move(&g.Edges[i].U)
		move(&g.Edges[i].V)
	}
	g.Points--
	g.Edges = slices.DeleteFunc(g.Edges, func(e median.Edge) bool { return e.U == e.V })
}
