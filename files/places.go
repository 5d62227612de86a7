package files

import (
	"fmt"
	"slices"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// places is a median instance while it is read from tables. In a table of distances, the values
// of its lengths are a row for each client.
type places struct {
	median.Instance
	lengths
}

func (p *places) addClient(name string, at int, demand decimal) {
	p.Clients = append(p.Clients, median.Client{Name: name, At: at})
	p.counts = append(p.counts, demand)
}

func (p *places) addFacility(name string, at int, capacity *decimal) {
	p.Facilities = append(p.Facilities, median.Facility{Name: name, At: at})
	p.capacities = append(p.capacities, capacity)
}

// row returns the distances of a client.
func (p *places) row(c int) []decimal {
	n := len(p.Facilities)
	return p.values[c*n : (c+1)*n]
}

// fitsTable reports whether a distance for every pair is within the limits.
func (s *scanner) fitsTable(p *places) bool {
	const most = problem.MaxEntries / 2
	if m, n := len(p.Clients), len(p.Facilities); m*n > most {
		const format = "%w: a table of %s and %s has over %s distances"
		s.failAt(0, format, problem.ErrTooLarge, num.Count(m, "clients"), num.Count(n, "facilities"), num.Group(most))
	}
	return s.ok()
}

// finishTable completes an instance whose distances are listed.
func (s *scanner) finishTable(p *places) *Document {
	if !s.ok() {
		return nil
	}
	p.Metric = tableOf(len(p.Facilities), len(p.Clients)).Metric
	s.tellOfMissingWays(p)
	return s.finishPlaces(p)
}

func (s *scanner) finishPlaces(p *places) *Document {
	s.numberNamesakes(p.Facilities)
	return s.finish(&p.Instance, p.lengths)
}

func (s *scanner) tellOfMissingWays(p *places) {
	missing := 0
	isNoWay := func(d decimal) bool { return d == noWay }
	for _, d := range p.values {
		if isNoWay(d) {
			missing++
		}
	}
	if missing == 0 {
		return
	}
	first, n := slices.Index(p.values, noWay), len(p.Facilities)
	s.warnAt(0, "there is no distance for %s of %s, as from client %s to facility %s; "+
		"such a client cannot use that facility", num.Group(missing), num.Count(len(p.values), "pairs"),
		p.clientName(first/n), quote(p.Facilities[first%n].Name))
	for c := range p.Clients {
		if p.counts[c].digits > 0 && all(p.row(c), isNoWay) {
			s.warnAt(0, "client %s can use no facility, so there is no solution", p.clientName(c))
		}
	}
}

func (p *places) clientName(c int) string {
	if p.Clients[c].Name == "" {
		return num.Group(c + 1)
	}
	return quote(p.Clients[c].Name)
}

// numberNamesakes gives each facility a name of its own, since a solution lists names.
func (s *scanner) numberNamesakes(facilities []median.Facility) {
	var taken ids
	var namesakes []int
	for f, facility := range facilities {
		if before := len(taken.names); taken.of(facility.Name) < before {
			namesakes = append(namesakes, f)
		}
	}
	last := map[string]int{}
	for _, f := range namesakes {
		name := facilities[f].Name
		for before := len(taken.names); len(taken.names) == before; {
			last[name] = max(last[name], 1) + 1
			facilities[f].Name = fmt.Sprintf("%s (%d)", name, last[name])
			taken.of(facilities[f].Name)
		}
		const format = "the name %s is repeated, so a later facility is called %s"
		s.warnAt(0, format, quote(name), quote(facilities[f].Name))
	}
}
