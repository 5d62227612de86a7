package model

import (
	"bufio"
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"slices"

	"github.com/reducheck/reducheck/internal/cell"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/median"
)

// writeFlow writes the network that the flow checker solves: the metric's graph
// or else all usable pairs, and an arc from each open facility to a sink.
func writeFlow(ctx context.Context, w io.Writer, in *median.Instance, closed median.Closure) error {
	n := len(in.Facilities)
	if _, err := parts.Mark(closed, n, len(closed), "facilities"); err != nil {
		return err
	}
	open, capacity, demand := parts.Complement(closed, n), room(in, closed), in.Demand()
	nodes, arcs := len(in.Clients)+n, usablePairs(in, open)
	clientAt, facilityAt := func(c int) int { return c }, func(f int) int { return len(in.Clients) + f }
	g, onGraph := in.Metric.(*median.Graph)
	if onGraph {
		nodes, arcs = g.Points, 2*len(g.Edges)
		clientAt, facilityAt = func(c int) int { return in.Clients[c].At }, func(f int) int { return in.Facilities[f].At }
	} else if err := fit(int64(arcs), "arcs"); err != nil {
		return err
	}

	out, supply := bufio.NewWriter(w), make([]int64, nodes+1)
	arc := func(from, to int, capacity, cost int64) {
		fmt.Fprintf(out, "a %d %d 0 %d %d\n", from+1, to+1, capacity, cost)
	}
	fmt.Fprintf(out, "c one closure of co-l-median, by reducheck\np min %d %d\n", nodes+1, arcs+len(open))
	for c, client := range in.Clients {
		supply[clientAt(c)] += client.Count
	}
	supply[nodes] = -demand
	for node, amount := range supply {
		if amount != 0 {
			fmt.Fprintf(out, "n %d %d\n", node+1, amount)
		}
	}
	for _, f := range open {
		arc(facilityAt(f), nodes, capacity[f], 0)
	}
	if onGraph {
		for _, e := range g.Edges {
			arc(e.U, e.V, demand, e.Length)
			arc(e.V, e.U, demand, e.Length)
		}
		return out.Flush()
	}
	distances := in.Distances()
	for c := 0; c < len(in.Clients) && ctx.Err() == nil; c++ {
		row := distances.FromClient(c)
		for _, f := range open {
			if row[f] != median.Unreachable {
				arc(c, facilityAt(f), in.Clients[c].Count, row[f])
			}
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return out.Flush()
}

// usablePairs counts the pairs of a client entry and an open facility that it can use.
func usablePairs(in *median.Instance, open []int) int {
	pairs := len(in.Clients) * len(open)
	if table, ok := in.Metric.(*median.Table); ok {
		for _, row := range table.Rows {
			for _, f := range open {
				if row[f] == median.Unreachable {
					pairs--
				}
			}
		}
	}
	return pairs
}

// clientNames returns the names of the client entries if they tell them apart,
// and otherwise c1, c2, ….
func clientNames(in *median.Instance) []string {
	names := make([]string, len(in.Clients))
	for c, client := range in.Clients {
		names[c] = client.Name
	}
	if parts.CheckNames("clients", names, len(names)) != nil {
		return nil
	}
	return names
}

func writeCSV(ctx context.Context, w io.Writer, in *median.Instance) error {
	if err := fit(int64(len(in.Clients))*int64(len(in.Facilities)), "rows"); err != nil {
		return err
	}
	out, distances, names := csv.NewWriter(w), in.Distances(), clientNames(in)
	record := []string{"client", "facility", "distance", "demand", "capacity"}
	if !in.Capacitated() {
		record = record[:4]
	}
	_ = out.Write(record) // Error reports the first failure.
	for c, client := range in.Clients {
		if err := ctx.Err(); err != nil {
			return err
		}
		record[0], record[3] = cell.Protect(parts.Name(names, "c", c)), in.FormatCount(client.Count)
		for f, d := range distances.FromClient(c) {
			record[1], record[2] = cell.Protect(in.Facilities[f].Name), in.FormatDistance(d)
			if d == median.Unreachable {
				record[2] = "inf"
			}
			if capacity := in.Facilities[f].Capacity; capacity != nil {
				record[4] = in.FormatCount(*capacity)
			} else if len(record) > 4 {
				record[4] = ""
			}
			_ = out.Write(record)
		}
	}
	out.Flush()
	return out.Error()
}

func writePMed(w io.Writer, in *median.Instance) error {
	g, onGraph := in.Metric.(*median.Graph)
	if !onGraph || in.Capacitated() || in.Decimals > 0 {
		return fmt.Errorf("%w: a pmed file has a graph with whole lengths, and no capacities", ErrInexpressible)
	}
	vertex, clients := slices.Repeat([]int{-1}, g.Points), make([]int64, g.Points)
	for f, facility := range in.Facilities {
		vertex[facility.At] = f
	}
	for _, client := range in.Clients {
		clients[client.At] += client.Count
	}
	notOne := func(count int64) bool { return count != num.Pow(10, in.CountDecimals) }
	if len(in.Facilities) != g.Points || slices.Contains(vertex, -1) || slices.ContainsFunc(clients, notOne) {
		return fmt.Errorf("%w: in a pmed file every point is one facility and one client", ErrInexpressible)
	}
	// Readers let the last of parallel edges win, so only the shortest is written.
	var edges []median.Edge
	index := map[[2]int]int{}
	for _, e := range g.Edges {
		ends := [2]int{min(e.U, e.V), max(e.U, e.V)}
		if i, repeated := index[ends]; repeated {
			edges[i].Length = min(edges[i].Length, e.Length)
		} else if e.U != e.V {
			index[ends], edges = len(edges), append(edges, e)
		}
	}
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, g.Points, len(edges), g.Points-in.Close)
	for _, e := range edges {
		fmt.Fprintln(out, vertex[e.U]+1, vertex[e.V]+1, e.Length)
	}
	return out.Flush()
}
