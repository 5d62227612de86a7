package files

import (
	"fmt"
	"math"
	"slices"

	"github.com/reducheck/reducheck/internal/num"
)

// Companion is a second CSV file, which lists the clients or the facilities of the one that is
// read. Beside a file of points it has points too. Beside a table of distances it has the names
// that the table uses, with their demands or capacities.
type Companion struct {
	// Name is for errors and warnings. Text is as [ReadText] returns it.
	Name, Text string
}

// withCompanion lets use read a companion, and keeps what that has to say.
func (sh *sheet) withCompanion(file *Companion, use func(*sheet)) {
	if file == nil || !sh.ok() {
		return
	}
	own := newCompanionSheet(file, sh.options)
	if own.ok() {
		use(own)
	}
	if sh.ok() {
		sh.err = own.err
	}
	sh.warnings = append(sh.warnings, own.warnings...)
}

func newCompanionSheet(file *Companion, options Options) *sheet {
	// What the options say of the file's own form is about the main file.
	own := Options{Columns: options.Columns, Degrees: options.Degrees}
	return newSheet(newScanner(file.Name, unfenced(file.Text), own), math.MaxInt)
}

// ownColumns returns the named columns, without those that a companion has.
func (sh *sheet) ownColumns() Columns {
	named := sh.options.Columns
	if sh.options.Clients != nil && sh.headed(named.Demand) < 0 {
		named.Demand = ""
	}
	if sh.options.Facilities != nil && sh.headed(named.Capacity) < 0 {
		named.Capacity = ""
	}
	return named
}

// companionsHave reports whether the companions list all that two columns name.
func (sh *sheet) companionsHave(client, facility int) bool {
	has := func(file *Companion, c int) bool {
		if file == nil {
			return true
		}
		own, names := newCompanionSheet(file, sh.options), sh.values(c)
		return own.ok() && slices.ContainsFunc(own.columnsBut(), func(c int) bool {
			return own.matches(c, names) == len(names)
		})
	}
	return has(sh.options.Clients, client) && has(sh.options.Facilities, facility)
}

// matches counts the names that a column has.
func (sh *sheet) matches(c int, names map[string]bool) (n int) {
	for value := range sh.values(c) {
		n += one(names[canonical(value)])
	}
	return n
}

// rowsByName returns the column of a companion that has the table's names, and the row of each
// name there. The other columns are those that cannot be it.
func (sh *sheet) rowsByName(named, what string, names map[string]bool, others ...int) (int, map[string]int) {
	column := -1
	if named != "" {
		column = sh.headed(named)
	}
	if column < 0 {
		column = sh.bestMatch(what, names, others)
	}
	rows := map[string]int{}
	for row := 1; row < len(sh.rows) && sh.ok(); row++ {
		name := canonical(sh.id(row, column, what))
		if above := rows[name]; above > 0 {
			sh.failIn(row, column, fmt.Errorf("%s %s is in line %d too", what, quote(name), sh.lines[above]))
		}
		rows[name] = row
	}
	return column, rows
}

func (sh *sheet) bestMatch(what string, names map[string]bool, others []int) int {
	var best []int
	most := 1
	for _, c := range sh.columnsBut(others...) {
		switch n := sh.matches(c, names); {
		case n > most:
			best, most = []int{c}, n
		case n == most && (best == nil || !slices.Equal(columnOf(sh.rows[1:], c), columnOf(sh.rows[1:], best[0]))):
			best = append(best, c)
		}
	}
	if best == nil {
		sh.failAt(sh.lines[0], "no column has a name that the table of distances gives a %s", what)
	}
	// A tool's own row numbers match ids from 1 by chance.
	if others := slices.DeleteFunc(slices.Clone(best), sh.numbersRows); len(others) > 0 {
		best = others
	}
	return sh.only(best, what)
}

// joinCompanions gives the places of a table their demands and capacities.
func (sh *sheet) joinCompanions(p *places) {
	sh.withCompanion(sh.options.Clients, func(own *sheet) { own.joinClients(p) })
	sh.withCompanion(sh.options.Facilities, func(own *sheet) { own.joinFacilities(p) })
}

func (sh *sheet) joinClients(p *places) {
	named := sh.options.Columns
	demand := sh.demandColumn(named.Demand)
	if demand < 0 {
		const format = "%w: no heading is that of a demand, among %s"
		sh.failAt(sh.lines[0], format, ErrWhichColumn, sh.listed(sh.columnsBut()))
	}
	names := map[string]bool{}
	for _, client := range p.Clients {
		names[canonical(client.Name)] = true
	}
	column, rows := sh.rowsByName(named.Client, "client", names, demand)
	if !sh.ok() {
		return
	}
	sh.ignoreOthers(column, demand)
	sh.learnNumbers(sh.rows[1:], demand)
	for c, client := range p.Clients {
		row := rows[canonical(client.Name)]
		if row == 0 {
			sh.failAt(0, "the table of distances has the client %s, and this file does not", quote(client.Name))
			return
		}
		p.counts[c] = sh.demand(row, demand)
	}
	for row := 1; row < len(sh.rows); row++ {
		if name := sh.id(row, column, "client"); !names[canonical(name)] && sh.demand(row, demand).digits > 0 {
			sh.failIn(row, column, fmt.Errorf("the table of distances has no way from client %s", quote(name)))
		}
	}
}

// joinFacilities makes the facilities those that the companion lists. A table between all places
// may have more, and one that was cut off at some distance may have fewer.
func (sh *sheet) joinFacilities(p *places) {
	named := sh.options.Columns
	capacity := sh.capacityColumn(named.Capacity)
	names, index := map[string]bool{}, map[string]int{}
	for f, facility := range p.Facilities {
		names[canonical(facility.Name)] = true
		index[canonical(facility.Name)] = f
	}
	if len(names) < len(p.Facilities) {
		sh.failAt(0, "facilities of the table of distances share a name, so they cannot be looked up here")
	}
	column, _ := sh.rowsByName(named.Facility, "facility", names, capacity)
	if !sh.ok() {
		return
	}
	sh.ignoreOthers(column, capacity)
	sh.learnNumbers(sh.rows[1:], capacity)
	unlisted := len(names) - sh.matches(column, names)

	var listed places
	var sources []int // the facility of the table for each, or −1
	for row := 1; row < len(sh.rows) && sh.ok(); row++ {
		name := sh.id(row, column, "facility")
		room := sh.capacity(row, capacity)
		f, known := index[canonical(name)]
		switch {
		case known && capacity < 0:
			room = p.capacities[f]
		case !known && unlisted > 0:
			const format = "the table of distances has no facility %s, and has others that are not listed here"
			sh.failIn(row, column, fmt.Errorf(format, quote(name)))
		case !known:
			f = -1
		}
		listed.addFacility(name, 0, room)
		sources = append(sources, f)
	}
	if unlisted > 0 {
		sh.warnAt(0, "left out %s of the table of distances, as not listed here", num.Count(unlisted, "facilities"))
	}
	listed.Clients = p.Clients
	if sh.fitsTable(&listed) {
		p.values = p.columnsOf(sources)
		p.Facilities = listed.Facilities
		p.capacities = listed.capacities
	}
}

// columnsOf returns the distances to the given facilities, where −1 is one that has no way.
func (p *places) columnsOf(facilities []int) (values []decimal) {
	for c := range p.Clients {
		for _, f := range facilities {
			d := noWay
			if f >= 0 {
				d = p.row(c)[f]
			}
			values = append(values, d)
		}
	}
	return values
}
