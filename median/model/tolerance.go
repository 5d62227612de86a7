package model

import (
	"fmt"
	"slices"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
)

// A MIP solver takes a y that is within its integrality tolerance of 1 for "closed". Under the
// row x ≤ M·(1 − y), that facility still serves M times the tolerance. M is its link.
const (
	// wholeLink is the link that lets a whole client through at 10⁻⁵, the usual tolerance.
	wholeLink = 100_000
	// largeLink lets a tenth of one through. A fraction already misleads a solver, since the
	// distance that it saves multiplies it.
	largeLink = wholeLink / 10
	// magnifiedLink is lower still, since magnifying costs only one row and column.
	magnifiedLink = largeLink / 10
	// mostPairs is the most variables that are spent on smaller links, where edges would do.
	mostPairs = 1 << 20
	// magnification is the factor by which magnify narrows the tolerance.
	magnification = 1000
)

// oneClient returns the count that links are measured in: one of the user's units, or the
// smallest demand if that is a fraction of one.
func oneClient(in *median.Instance) int64 {
	least := num.Pow(10, in.CountDecimals)
	for _, client := range in.Clients {
		if client.Count > 0 {
			least = min(least, client.Count)
		}
	}
	return least
}

// alongEdges returns the graph that a capacitated model sends its clients along, or nil if it has
// a variable for each pair. Edges take fewer variables, but a flow forgets whose clients it
// carries, so there a facility's whole capacity is its link.
func alongEdges(in *median.Instance) *median.Graph {
	pairs := int64(len(in.Clients)) * int64(len(in.Facilities))
	g, onGraph := in.Metric.(*median.Graph)
	if !onGraph || 2*int64(len(g.Edges)) >= pairs {
		return nil
	}
	if pairs <= mostPairs && slices.Max(room(in, nil))/oneClient(in) >= largeLink {
		return nil
	}
	return g
}

// links returns the largest link of each facility, or nil if the model has none.
func links(in *median.Instance) []int64 {
	if !in.Capacitated() || in.Close == len(in.Facilities) {
		return nil
	}
	links := room(in, nil)
	if alongEdges(in) != nil {
		return links
	}
	var largestCount int64
	for _, client := range in.Clients {
		largestCount = max(largestCount, client.Count)
	}
	for f := range links {
		links[f] = min(links[f], largestCount)
	}
	return links
}

// magnify adds an integer z = 1000·y for each facility with a big link. That cuts off no
// solution, but z is only near an integer if y is a thousand times nearer. It must come last.
func (m *mip) magnify() {
	unit := oneClient(m.in)
	for f, link := range links(m.in) {
		if link/unit >= magnifiedLink {
			m.add('E', 0, term{m.column(0), 1}, term{int32(f), -magnification})
			m.magnified = append(m.magnified, int32(f))
		}
	}
}

// Warning says how a solver's tolerance can falsify the optimum of what [Write] writes for a
// valid instance. It is "" if there is no such danger.
func Warning(in *median.Instance, format Format) string {
	if format != MPS && format != LP {
		return ""
	}
	all := links(in)
	if all == nil {
		return ""
	}
	// Magnifying is no cure for a solver whose presolve takes z out again.
	amount := slices.Max(all)
	link := amount / oneClient(in)
	var cause string
	switch {
	case link >= largeLink && alongEdges(in) != nil:
		cause = "the safer model of all pairs is too large, and one facility can serve %s clients"
	case link >= wholeLink:
		cause = "one entry can send %s clients to one facility"
	default:
		return ""
	}
	const advice = ". Within a solver's integrality tolerance, often 1e-5, a closed facility may still serve some " +
		"of them: set that tolerance below %.0e, and check the cost of the solution"
	return fmt.Sprintf(cause+advice, num.GroupDecimal(amount, in.CountDecimals), 0.1/float64(link))
}
