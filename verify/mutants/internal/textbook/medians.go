package textbook

import (
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify/problems"
)

// coverageToMedian has a facility for each set and a client for each element, which pays 1 unless it is covered.
func coverageToMedian() Reduction {
	p := newPlanter(problems.Coverage(), problems.Median(), serveElements)
	p.misread("size/goal-as-a-percentage", "the goal is kept as a whole percentage of the universe",
		func(in *coverage.Instance) {
			if in.Goal != nil && in.Universe > 0 {
				percentage := 100 * *in.Goal / in.Universe
				*in.Goal = divideUp(percentage*in.Universe, 100)
			}
		})
	p.misread("size/sets-named-by-letter", "sets are stored under the letters a to z, so the 27th replaces the first",
		func(in *coverage.Instance) {
			for i, set := range in.Sets {
				in.Sets[i%26] = set
			}
		})
	p.misread("structure/inside-two-larger-sets", "a set is discarded if two larger ones together hold it",
		discardInsideTwo)
	p.misread("structure/pairs-as-a-matching", "sets of two that reach every element are said to pair the elements off",
		func(in *coverage.Instance) {
			pairs := where(len(in.Sets), func(i int) bool { return len(in.Members(i)) == 2 })
			reached := slices.Compact(slices.Sorted(slices.Values(slices.Concat(in.Sets...))))
			if len(pairs) == len(in.Sets) && len(reached) == in.Universe && 2*in.K >= in.Universe {
				*in = coverage.Instance{}
			}
		})
	return p.Reduction
}

func serveElements(in *coverage.Instance) *median.Instance {
	budget := in.Threshold()
	target := &median.Instance{Close: len(in.Sets) - in.K, Budget: &budget}
	sets := in.Sets
	if in.K == 0 {
		// Clients need an open facility, so an empty set stands for choosing none.
		sets = [][]int{nil}
		target.Close = 0
	}
	for i := range sets {
		target.Facilities = append(target.Facilities, median.Facility{Name: "set" + strconv.Itoa(i)})
	}
	table := &median.Table{}
	for range in.Universe {
		target.Clients = append(target.Clients, median.Client{Count: 1})
		table.Rows = append(table.Rows, slices.Repeat([]int64{1}, len(sets)))
	}
	for i, set := range sets {
		for _, element := range set {
			table.Rows[element][i] = 0
		}
	}
	target.Metric = table
	return target
}

func discardInsideTwo(in *coverage.Instance) {
	for i := range in.Sets {
		members := in.Members(i)
		larger := where(len(in.Sets), func(j int) bool { return len(in.Members(j)) > len(members) })
		for position, first := range larger {
			for _, second := range larger[:position] {
				held := func(element int) bool {
					return slices.Contains(in.Sets[first], element) || slices.Contains(in.Sets[second], element)
				}
				if every(members, held) {
					in.Sets[i] = nil
				}
			}
		}
	}
}

// tabulate replaces the metric by its table of distances, and returns the rows.
func tabulate(in *median.Instance) [][]int64 {
	distances := in.Distances()
	rows := make([][]int64, len(in.Clients))
	for client := range rows {
		rows[client] = slices.Clone(distances.FromClient(client))
	}
	in.Metric = &median.Table{Rows: rows}
	return rows
}

func changeDistances(in *median.Instance, change func(int64) int64) {
	for _, row := range tabulate(in) {
		for facility, distance := range row {
			row[facility] = change(distance)
		}
	}
}

// medianToCapacitatedMedian gives each facility room for all the clients.
func medianToCapacitatedMedian() Reduction {
	limit := func(in *median.Instance, capacity int64) *median.Instance {
		for i := range in.Facilities {
			in.Facilities[i].Capacity = &capacity
		}
		return in
	}
	p := newPlanter(problems.Median(), problems.CapacitatedMedian(), func(in *median.Instance) *median.Instance {
		return limit(in, in.Demand())
	})
	p.replace("size/capacity-of-1000", "a capacity of 1,000 stands for no limit",
		func(in *median.Instance) *median.Instance { return limit(in, 1000) })
	p.misread("size/infinity-of-999999", "the search for shortest paths starts from an infinity of 999,999",
		func(in *median.Instance) {
			changeDistances(in, func(distance int64) int64 { return min(distance, 999_999) })
		})
	p.misread("size/single-precision", "distances pass through a float32", func(in *median.Instance) {
		changeDistances(in, func(distance int64) int64 { return int64(float32(distance)) })
	})
	p.misread("structure/nobodys-nearest", "a facility that is no client's nearest is closed in advance",
		closeNobodysNearest)
	return p.Reduction
}

func closeNobodysNearest(in *median.Instance) {
	rows := tabulate(in)
	for facility := range in.Facilities {
		unwanted := every(rows, func(row []int64) bool { return row[facility] > slices.Min(row) })
		if unwanted && in.Close > 0 {
			for client, row := range rows {
				rows[client] = slices.Delete(row, facility, facility+1)
			}
			in.Facilities = slices.Delete(in.Facilities, facility, facility+1)
			in.Close--
			return
		}
	}
}

// capacitatedMedianToTable writes the distances out, as a model for a solver must.
func capacitatedMedianToTable() Reduction {
	p := newPlanter(problems.CapacitatedMedian(), problems.CapacitatedMedian(),
		func(in *median.Instance) *median.Instance {
			tabulate(in)
			return in
		})
	p.misread("size/budget-of-32-bits", "the budget is kept in an int32", func(in *median.Instance) {
		if in.Budget != nil {
			*in.Budget = problem.Cost(int32(*in.Budget))
		}
	})
	p.misread("size/counts-of-16-bits", "the number of clients at a point is kept in 16 bits",
		func(in *median.Instance) {
			for i, client := range in.Clients {
				in.Clients[i].Count = int64(uint16(client.Count))
			}
		})
	p.misread("structure/capacity-of-a-twin",
		"capacities are stored by place, so a facility gets that of an earlier one with the same distances",
		func(in *median.Instance) {
			rows := tabulate(in)
			for later := range in.Facilities {
				for earlier := range later {
					if every(rows, func(row []int64) bool { return row[earlier] == row[later] }) {
						in.Facilities[later].Capacity = in.Facilities[earlier].Capacity
					}
				}
			}
		})
	return p.Reduction
}
