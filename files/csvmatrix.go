package files

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
)

const matrixShape = "a matrix must have a row for each client and a column for each facility"

// matrix is a sheet with a row for each client and a column for each facility.
// A column may hold the demands, and a row the capacities.
type matrix struct {
	*sheet
	// names and demands are columns, or −1.
	names, demands int
	facilities     []int
}

func (sh *sheet) matrix() *Document {
	sh.headMatrix()
	if !sh.ok() {
		return nil
	}
	m := &matrix{sheet: sh, names: sh.nameOfRows()}
	m.demands = sh.column(sh.ownColumns().Demand, "demand", demandHeading)
	if m.demands == m.names {
		m.demands = -1 // "clients" can head either.
	}
	m.chooseFacilities()
	sh.learnNumbers(sh.rows[1:], append(slices.Clone(m.facilities), m.demands)...)
	m.vet()

	p := &places{}
	for _, c := range m.facilities {
		p.addFacility(sh.id(0, c, "facility"), 0, nil)
	}
	for row := 1; row < len(sh.rows) && sh.ok(); row++ {
		m.readRow(p, row)
	}
	if sh.ok() {
		m.settleSquare(p)
		sh.joinCompanions(p)
	}
	return sh.finishTable(p)
}

// headMatrix numbers the facilities of a matrix that has no header.
func (sh *sheet) headMatrix() {
	var headings []string
	if first := sh.rows[0][0]; !looksNumeric(first) && !isMissing(first) {
		headings = append(headings, "client")
	}
	for f := range sh.rows[0] {
		headings = append(headings, strconv.Itoa(f+1))
	}
	sh.head(headings...)
}

// nameOfRows returns the column with the names of the clients, or −1.
func (sh *sheet) nameOfRows() int {
	if named := sh.options.Columns.Client; named != "" && (sh.options.Clients == nil || sh.headed(named) >= 0) {
		return sh.column(named, "client", nil)
	}
	texts := sh.columnsOf(ofText)
	for _, c := range sh.find(clientHeading) {
		if c == 0 || slices.Contains(texts, c) {
			return c
		}
	}
	texts = slices.DeleteFunc(texts, func(c int) bool { return c > 0 && sh.values(c)[""] })
	numbersRows := rowIDHeading.MatchString(heading(sh.rows[0][0]))
	square := len(sh.rows) == len(sh.rows[0]) && sh.headsColumns(0) && !sh.headedByUs
	switch {
	case len(texts) > 0 && numbersRows:
		return texts[0]
	case sh.namesRows(), square:
		return 0
	case len(texts) > 0:
		return texts[0]
	}
	return -1
}

// chooseFacilities sets aside the columns of text, and those that number the rows.
func (m *matrix) chooseFacilities() {
	var others []int
	for _, c := range m.columnsBut(m.names, m.demands) {
		head := heading(m.rows[0][c])
		isRemark := remarkHeading.MatchString(head)
		switch kind := m.kindOf(c); {
		case rowIDHeading.MatchString(head), isRemark && !all(columnOf(m.rows[1:], c), looksNumeric),
			kind == ofText && len(m.rows) > 2 && !m.hasNumbers(c):
			others = append(others, c)
		case kind == ofNothing && len(m.rows) > 1 && m.options.Format != CSVMatrix:
			const format = "%w: %s is empty, and is a facility that no client can use only if this is read as %s"
			m.failIn(0, c, fmt.Errorf(format, ErrUnwantedColumn, quote(m.rows[0][c]), CSVMatrix))
		default:
			m.facilities = append(m.facilities, c)
		}
	}
	m.ignore(others)
	if len(m.facilities) == 0 {
		m.failAt(m.lines[0], "%w: none of them has distances", ErrWhichColumn)
	}
}

var remarkHeading = anyOf(`(remark|note|comment|description|info)s?`)

func (m *matrix) hasNumbers(c int) bool {
	return slices.ContainsFunc(m.rows[1:], func(row []string) bool { return looksNumeric(row[c]) })
}

func (m *matrix) readRow(p *places, row int) {
	name := ""
	if m.names >= 0 {
		name = m.id(row, m.names, "client")
		m.vetPlace(row, m.names)
	}
	switch head := heading(name); {
	case capacityHeading.MatchString(head):
		for f, c := range m.facilities {
			p.capacities[f] = m.capacity(row, c)
		}
	case head == "demand":
		m.failIn(row, m.names, errors.New("the demands are in a row; "+matrixShape))
	default:
		p.addClient(name, 0, m.demand(row, m.demands))
		for _, c := range m.facilities {
			p.values = append(p.values, m.way(row, c))
		}
	}
}

// settleSquare handles the gaps that people leave in a matrix of places to themselves.
func (m *matrix) settleSquare(p *places) {
	n := len(p.Facilities)
	for f, facility := range p.Facilities {
		if len(p.Clients) != n || p.Clients[f].Name != facility.Name && m.names >= 0 {
			return
		}
	}
	var given [2]int // above the diagonal, and below
	for i := range n {
		if p.row(i)[i] == noWay && m.names >= 0 {
			m.warnAt(0, "took the distance from %s to itself to be 0", quote(p.Facilities[i].Name))
			p.row(i)[i] = decimal{}
		}
		for j := range i {
			given[0] += one(p.row(j)[i] != noWay)
			given[1] += one(p.row(i)[j] != noWay)
		}
	}
	if n > 2 && min(given[0], given[1]) == 0 && max(given[0], given[1]) == n*(n-1)/2 {
		m.failAt(0, oneWayOnly)
	}
}

const oneWayOnly = "the distance between two places is given one way only, " +
	"so the way back could be as long, or impossible; give both"

func one(counts bool) int {
	if counts {
		return 1
	}
	return 0
}
