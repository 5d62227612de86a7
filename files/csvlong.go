package files

import (
	"fmt"
	"slices"
)

// pair is a row of a long table.
type pair struct{ client, facility int }

// long reads a row for each pair of client and facility.
func (sh *sheet) long() *Document {
	sh.dropNumberedHeader()
	sh.head("client", "facility", "distance", "demand", "capacity")
	named := sh.ownColumns()
	distance := sh.distanceColumn()
	demand := sh.demandColumn(named.Demand)
	capacity := sh.capacityColumn(named.Capacity)
	client, facility := sh.ends(distance, demand, capacity)
	if !sh.ok() {
		return nil
	}
	sh.ignoreOthers(client, facility, distance, demand, capacity)
	sh.learnNumbers(sh.rows[1:], distance, demand, capacity)

	p := &places{}
	var clients, facilities ids
	pairs := make([]pair, len(sh.rows))
	for row := 1; row < len(sh.rows) && sh.ok(); row++ {
		c := clients.of(sh.id(row, client, "client"))
		f := facilities.of(sh.id(row, facility, "facility"))
		pairs[row] = pair{c, f}
		if count := sh.demand(row, demand); c == len(p.Clients) {
			p.addClient(clients.names[c], 0, count)
		} else if p.counts[c] != count {
			sh.failIn(row, demand, fmt.Errorf("client %s has another demand here than above", quote(clients.names[c])))
		}
		if room := sh.capacity(row, capacity); f == len(p.Facilities) {
			p.addFacility(facilities.names[f], 0, room)
		} else if old := p.capacities[f]; (old == nil) != (room == nil) || old != nil && *old != *room {
			const format = "facility %s has another capacity here than above"
			sh.failIn(row, capacity, fmt.Errorf(format, quote(facilities.names[f])))
		}
	}
	if sh.fitsTable(p) {
		table := &longTable{sheet: sh, places: p, pairs: pairs, columns: pair{client, facility}}
		table.fill(distance)
	}
	if sh.ok() {
		sh.joinCompanions(p)
	}
	return sh.finishTable(p)
}

func (sh *sheet) distanceColumn() int {
	if named := sh.options.Columns.Distance; named != "" {
		return sh.column(named, "distance")
	}
	found := sh.unnamed(distanceHeading, toolDistanceHeading)
	// QNEAT3 lists the cost on the network beside the total that it is part of.
	if total, part := sh.headed("total_cost"), sh.headed("network_cost"); len(found) == 2 && min(total, part) >= 0 {
		return total
	}
	if len(found) == 0 {
		const format = "%w: no heading is that of a distance, among %s"
		sh.failAt(sh.lines[0], format, ErrWhichColumn, sh.listed(sh.columnsBut()))
	}
	return sh.only(found, "distance")
}

// ends returns the columns of the clients and the facilities. Where the headings do not say, a
// demand belongs to a client and a capacity to a facility. "Origin" does not say: tools route
// from either side.
func (sh *sheet) ends(distance, demand, capacity int) (client, facility int) {
	client = sh.column(sh.options.Columns.Client, "client", clientHeading)
	facility = sh.column(sh.options.Columns.Facility, "facility", facilityHeading)
	if !sh.ok() || client >= 0 && facility >= 0 && client != facility {
		return client, facility
	}
	rest := sh.columnsBut(distance, demand, capacity, client, facility)
	rest = slices.DeleteFunc(rest, func(c int) bool { return sh.rows[0][c] == "" })
	if wanted := one(client < 0) + one(facility < 0); len(rest) > wanted {
		rest = slices.DeleteFunc(rest, func(c int) bool { return !sh.mayNamePlaces(c) })
	}
	if len(rest) == 1 && client >= 0 && facility < 0 {
		return client, rest[0]
	}
	if len(rest) == 1 && facility >= 0 && client < 0 {
		return rest[0], facility
	}
	if len(rest) == 2 && max(client, facility) < 0 {
		fits := func(c, f int) bool {
			return sh.determines(c, demand) && sh.determines(f, capacity) && sh.companionsHave(c, f)
		}
		switch forward, backward := fits(rest[0], rest[1]), fits(rest[1], rest[0]); {
		case forward && !backward:
			return rest[0], rest[1]
		case backward && !forward:
			return rest[1], rest[0]
		}
	}
	if len(rest) < 2 {
		rest = sh.columnsBut(distance)
	}
	const format = "%w: the header does not say which of %s holds the clients, and which the facilities"
	if sh.namesEnds() && sh.options.Prefer != AMedianInstance {
		sh.failAt(sh.lines[0], format+"; as %s, a row is an edge", errWhichColumnOrFormat, sh.listed(rest), EdgeList)
	}
	sh.failAt(sh.lines[0], format, ErrWhichColumn, sh.listed(rest))
	return client, facility
}

var asideOfPair = anyOf(`\pL*rank|(entry|exit|network)cost|(from|near)[xy]|shapelength`)

// mayNamePlaces reports whether a column has several names, each in several rows, and no gaps.
func (sh *sheet) mayNamePlaces(c int) bool {
	values := sh.values(c)
	head := heading(sh.rows[0][c])
	aside := asideOfPair.MatchString(head) || remarkHeading.MatchString(head) || distanceHeading.MatchString(head)
	return len(values) > 1 && len(values) < len(sh.rows)-1 && !values[""] && !aside
}

// determines reports whether rows that agree in one column agree in the other.
func (sh *sheet) determines(key, value int) bool {
	seen := map[string]string{}
	return value < 0 || all(sh.rows[1:], func(row []string) bool {
		old, ok := seen[row[key]]
		seen[row[key]] = row[value]
		return !ok || old == row[value]
	})
}
