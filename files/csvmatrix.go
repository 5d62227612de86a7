package files

import (
	"errors"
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
	// sample has the numbers of the first rows.
	sample [][]float64
}

func (sh *sheet) matrix() *Document {
	sh.headMatrix()
	if !sh.ok() {
		return nil
	}
	m := &matrix{sheet: sh, names: sh.nameOfRows()}
	m.demands = sh.demandColumn(sh.ownColumns().Demand)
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
		return sh.column(named, "client")
	}
	texts := sh.columnsOf(ofText)
	for _, c := range sh.find(clientHeading) {
		if c == 0 || slices.Contains(texts, c) {
			return c
		}
	}
	texts = slices.DeleteFunc(texts, func(c int) bool { return c > 0 && sh.values(c)[""] })
	square := len(sh.rows) == len(sh.rows[0]) && sh.headsColumns(0) && !sh.headedByUs
	switch {
	case len(texts) > 0 && sh.numbersRows(0):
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
		isRemark := remarkHeading.MatchString(heading(m.rows[0][c]))
		switch kind := m.kindOf(c); {
		case m.numbersRows(c), isRemark && !all(columnOf(m.rows[1:], c), looksNumeric),
			kind == ofText && len(m.rows) > 2 && !m.hasNumbers(c):
			others = append(others, c)
		case kind == ofNothing && len(m.rows) > 1 && m.options.Format != CSVMatrix:
			m.refuseColumn(c, "is empty")
		default:
			m.facilities = append(m.facilities, c)
		}
	}
	m.ignore(others)
	if len(m.facilities) == 0 {
		m.failAt(m.lines[0], "%w: none of them has distances", ErrWhichColumn)
	}
}

var (
	remarkHeading      = anyOf(`(remark|note|comment|description|info)s?`)
	openingCostHeading = anyOf(`(fixed|opening|setup)costs?`)
)

func (m *matrix) hasNumbers(c int) bool {
	return slices.ContainsFunc(m.rows[1:], func(row []string) bool { return looksNumeric(row[c]) })
}

func (m *matrix) readRow(p *places, row int) {
	name := ""
	if m.names >= 0 {
		name = m.id(row, m.names, "client")
	}
	if openingCostHeading.MatchString(heading(name)) {
		m.warnAt(m.lines[row], "ignored the row %s: co-ℓ-median has no opening costs", quote(name))
		return
	}
	if m.names >= 0 {
		m.vetPlace(row, m.names)
	}
	switch {
	case isCapacityRow(name):
		for f, c := range m.facilities {
			p.capacities[f] = m.capacity(row, c)
		}
	case heading(name) == "demand":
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
	if len(p.Clients) != n {
		return
	}
	sameNames, emptyDiagonal := m.names >= 0, n > 2
	var given [2]int // above the diagonal, and below
	isGiven := func(d decimal) bool { return d != noWay && d != decimal{} }
	for i := range n {
		sameNames = sameNames && p.Clients[i].Name == p.Facilities[i].Name
		emptyDiagonal = emptyDiagonal && !isGiven(p.row(i)[i])
		for j := range i {
			given[0] += one(isGiven(p.row(j)[i]))
			given[1] += one(isGiven(p.row(i)[j]))
		}
	}
	triangle := n * (n - 1) / 2
	// R renames columns, as "1" to "X1", so a diagonal that alone is empty is evidence too.
	if !sameNames && (!emptyDiagonal || max(given[0], given[1]) < triangle) {
		return
	}
	if n > 2 && min(given[0], given[1]) == 0 && max(given[0], given[1]) == triangle {
		m.failAt(0, oneWayOnly)
	}
	for i := range n {
		if p.row(i)[i] == noWay {
			m.warnAt(0, "took the distance from %s to itself to be 0", quote(p.Facilities[i].Name))
			p.row(i)[i] = decimal{}
		}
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
