package median

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

// UnreachablePairs counts the pairs of client entry and facility that are
// [Unreachable]. Only a [Table] has any.
func (in *Instance) UnreachablePairs() int {
	table, ok := in.Metric.(*Table)
	if !ok {
		return 0
	}
	pairs := 0
	for _, row := range table.Rows {
		for _, distance := range row {
			if distance == Unreachable {
				pairs++
			}
		}
	}
	return pairs
}

// stranded returns the entries that can use no open facility, or else the first
// that does not fit those that it can use, or else nil.
func (a *Assigner) stranded() []int {
	var without, crowded []int
	for c, row := range a.partial.Rows {
		count := a.in.Clients[c].Count
		var room int64
		served := count == 0
		for j := 0; j < len(a.open) && room < count; j++ {
			if row[a.open[j]] != Unreachable {
				served = true
				room = num.Add(room, a.sinks[j].Amount)
			}
		}
		if !served {
			without = append(without, c)
		} else if room < count && crowded == nil {
			crowded = []int{c}
		}
	}
	if without != nil {
		return without
	}
	return crowded
}

// cutAround returns the evidence that some entries cannot all be served.
func (a *Assigner) cutAround(entries []int) *Assignment {
	cut := &Cut{}
	for _, c := range entries {
		cut.Demand += a.in.Clients[c].Count
	}
	for j, f := range a.open {
		if slices.ContainsFunc(entries, func(c int) bool { return a.partial.Rows[c][f] != Unreachable }) {
			cut.Capacity = num.Add(cut.Capacity, a.sinks[j].Amount)
		}
	}
	return &Assignment{Cost: problem.Infeasible, Cut: cut, Stranded: entries}
}

// WhyInfeasible puts the [Cut] of an assignment into words, as in "client "b" can
// use no open facility". It returns "" if there is none.
func (in *Instance) WhyInfeasible(a *Assignment) string {
	if a.Cut == nil {
		return ""
	}
	demand := num.GroupDecimal(a.Cut.Demand, in.CountDecimals)
	room := num.GroupDecimal(a.Cut.Capacity, in.CountDecimals)
	who := in.listClients(a.Stranded)
	switch {
	case len(a.Stranded) == 0:
		clients := num.CountDecimal(a.Cut.Demand, in.CountDecimals, "clients")
		return fmt.Sprintf("there are %s, and the open facilities have room for %s", clients, room)
	case a.Cut.Capacity == 0 && in.Capacitated():
		return who + " can use no open facility that has room"
	case a.Cut.Capacity == 0:
		return who + " can use no open facility"
	case len(a.Stranded) == 1:
		const format = "%s has a demand of %s, and the open facilities that it can use have room for %s"
		return fmt.Sprintf(format, who, demand, room)
	}
	const format = "%s have a demand of %s, and the open facilities that they can use have room for %s"
	return fmt.Sprintf(format, who, demand, room)
}

// listClients names the first few of some entries. One with no name is c1, c2, ….
func (in *Instance) listClients(entries []int) string {
	const few = 5
	var names []string
	for _, c := range entries[:min(few, len(entries))] {
		names = append(names, strconv.Quote(cmp.Or(in.Clients[c].Name, "c"+strconv.Itoa(c+1))))
	}
	if len(entries) > few {
		names = append(names, num.Group(len(entries)-few)+" more")
	}
	last := len(names) - 1
	if last <= 0 {
		return "client " + strings.Join(names, "")
	}
	return "clients " + strings.Join(names[:last], ", ") + " and " + names[last]
}
