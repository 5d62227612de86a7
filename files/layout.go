package files

import (
	"slices"
	"strings"
)

// This file tells whether a text is a table, and which of the three layouts it has.

// likelihood is how sure it is that a file is a CSV table.
type likelihood int

const (
	hardly likelihood = iota
	perhaps
	certainly
	ofEdges // a table, but of a graph
)

const sampledRows = 200

func tabular(s *scanner) likelihood {
	sh := newSheet(newScanner(s.name, s.text, s.options), sampledRows)
	if len(sh.rows) == 0 {
		return hardly
	}
	layout := sh.layout()
	switch {
	case sh.namesEnds() && (s.wantsEdges() || !s.options.asksForTable() && layout == ""):
		noList := sh.indexed || len(sh.rows[0]) > 2 || sh.delimiter == '|'
		if (sh.delimiter != ' ' || sh.rowNames) && len(sh.rows) > 1 && noList {
			return ofEdges
		}
		return hardly
	case s.options.asksForTable():
		return certainly
	case layout == CSVMatrix && s.options.Prefer == ASetSystem:
		return hardly
	case layout == CSVMatrix && s.wantsEdges() && len(sh.columnsOf(ofText)) == 2:
		return hardly // Two columns of names under unknown headings are the ends of edges.
	case layout == CSVMatrix && !sh.ok() && slices.ContainsFunc(sh.rows[0], looksNumeric) && !sh.namesClients(0):
		return hardly // Uneven rows under no clear header are a list.
	case layout != "":
		return certainly
	}
	return sh.likelihoodOfNumbers()
}

// wantsEdges reports whether the caller has asked for some kind of graph.
func (s *scanner) wantsEdges() bool {
	if slices.Contains([]Format{EdgeList, ArcList, WeightedEdgeList}, s.options.Format) {
		return true
	}
	return s.options.Prefer == AGraph || s.options.Prefer == AWeightedGraph || s.wantsArcs()
}

// likelihoodOfNumbers judges rows with no header.
func (sh *sheet) likelihoodOfNumbers() likelihood {
	width := len(sh.rows[0])
	wanted := sh.options.Prefer == AMedianInstance
	full := func(row []string) bool { return filled(row) == len(row) }
	isID := func(cell string) bool {
		return whole(cell) || strings.HasPrefix(cell, "0") && !strings.HasPrefix(cell[1:], ".")
	}
	if !sh.ok() || !sh.headless() || sh.options.Prefer == AWeightedGraph ||
		len(sh.rows) < 2 || !all(sh.rows, full) {
		return hardly
	}
	square := hasZeroDiagonal(sh.rows) || sh.numbersItsColumns() && hasZeroDiagonal(sh.rows[1:])
	switch bits := (shape{lines: sh.rows[max(0, len(sh.rows)-width):], numeric: true}).isAdjacencyMatrix(); {
	case width > 2 && square && (wanted || sh.options.Prefer == 0 && !bits):
		return certainly
	case width == 2 && !all(slices.Concat(sh.rows...), isID):
		return perhaps
	case sh.delimiter != ' ' && sh.delimiter != '\t' && width > 2, wanted && (width != 3 || sh.delimiter == ','):
		return perhaps
	}
	return hardly
}

// layout returns which of the three CSV formats the header suggests, if any. A matrix has no
// headings of its own, so its reader must still find evidence that it is one.
func (sh *sheet) layout() Format {
	named, width := sh.options.Columns, len(sh.rows[0])
	hasDistance := sh.hasDistances()
	switch {
	case named.Distance != "" && named.X+named.Y == "":
		return CSVLong
	case named.X+named.Y != "" && (!sh.options.hasCompanion() || !hasDistance):
		return CSVPoints
	case named.Facility != "" && (hasDistance || !sh.hasCoordinates()):
		return CSVLong
	case len(sh.rows) < 2 || sh.headless() || len(sh.columnsOf(ofNumbers)) == 0:
		return ""
	case sh.has(clientHeading, facilityHeading) && hasDistance, hasDistance && sh.namesOriginAndDestination():
		return CSVLong
	case sh.hasCoordinates():
		return CSVPoints
	case sh.namesEnds() && !hasDistance && (width == 2 || sh.options.Prefer != AMedianInstance):
		return ""
	case width >= 3 && (hasDistance || sh.namesPairs() || sh.namesEnds() || sh.listsPairs()):
		return CSVLong
	case sh.mayBeMatrix():
		return CSVMatrix
	}
	return ""
}

var originHeading, destinationHeading = anyOf(`(origin|input|in)f?id`), anyOf(`(destination|target|near)f?id`)

// namesOriginAndDestination recognises the tables of GIS tools, which may have coordinates too.
func (sh *sheet) namesOriginAndDestination() bool { return sh.has(originHeading, destinationHeading) }

// hasDistances reports whether a column is headed as distances. The corner of a matrix may say
// "distance" too, above its names.
func (sh *sheet) hasDistances() bool {
	found := slices.Concat(sh.find(distanceHeading), sh.find(toolDistanceHeading))
	return slices.ContainsFunc(found, func(c int) bool { return c > 0 || len(sh.rows) < 2 || sh.kindOf(c) != ofText })
}

// namesPairs reports whether there are columns of clients and of facilities. In a matrix a
// facility may be called "Depot", but there no client comes twice.
func (sh *sheet) namesPairs() bool {
	if !sh.has(clientHeading, facilityHeading) {
		return false
	}
	repeated := len(sh.values(sh.find(clientHeading)[0])) < len(sh.rows)-1
	return repeated || sh.kindOf(sh.find(facilityHeading)[0]) == ofText
}

func (sh *sheet) hasCoordinates() bool {
	return sh.has(lonHeading, latHeading) || sh.has(xHeading, yHeading) && !sh.compass() && !sh.lettersOnly()
}

// lettersOnly reports whether x and y are among three or more letters that may head a matrix.
func (sh *sheet) lettersOnly() bool {
	letters := sh.rows[0][1:]
	ofClients := clientHeading.MatchString(heading(sh.rows[0][0])) && len(letters) > 3
	return (sh.rows[0][0] == "" || ofClients) && len(letters) > 2 && all(letters, isOneLetter)
}

func (sh *sheet) mayBeMatrix() bool {
	corner, width := sh.rows[0][0], len(sh.rows[0])
	wanted := sh.options.Prefer == AMedianInstance
	ofClients := clientHeading.MatchString(heading(corner))
	laterText := slices.ContainsFunc(sh.columnsOf(ofText), func(c int) bool { return c > 0 })
	// Words between spaces are more often a list.
	separated := sh.delimiter != ' ' || sh.rowNames || wanted && sh.kindOf(0) == ofText
	switch {
	case !separated, width == 2 && !ofClients:
		return false
	case laterText:
		return ofClients || !slices.ContainsFunc(sh.rows[0], looksNumeric)
	}
	return wanted || !looksNumeric(sh.rows[0][width-1]) || nameHeading.MatchString(heading(corner)) ||
		sh.has(clientHeading)
}

// namesEnds reports whether two headings are those of an edge's ends, and are no vertices.
func (sh *sheet) namesEnds() bool {
	head := sh.rows[0]
	from, to, ok := endColumns(head)
	if !ok || isNo(sh.options.Header) {
		return false
	}
	return isYes(sh.options.Header) || all(sh.rows[1:], func(row []string) bool {
		ends := []string{row[from], row[to]}
		return !slices.Contains(ends, head[from]) && !slices.Contains(ends, head[to])
	})
}

// namesRows reports whether the first column has names, by its heading or its cells.
func (sh *sheet) namesRows() bool {
	corner := heading(sh.rows[0][0])
	return sh.kindOf(0) == ofText || nameHeading.MatchString(corner) || clientHeading.MatchString(corner)
}

// listsPairs reports whether the first two columns run through the pairs of two
// lists, in order.
func (sh *sheet) listsPairs() bool {
	rows := sh.rows[1:]
	for slow := range 2 {
		fast := 1 - slow
		run := slices.IndexFunc(rows, func(row []string) bool { return row[slow] != rows[0][slow] })
		fits := run >= 2 && len(rows) >= 2*run && rows[0][fast] != rows[1][fast]
		for i := 0; fits && i < len(rows); i++ {
			fits = rows[i][slow] == rows[i-i%run][slow] && rows[i][fast] == rows[i%run][fast]
		}
		if fits {
			return true
		}
	}
	return false
}

var westOrSouth, eastOrNorth = anyOf(`west|south`), anyOf(`east|north`)

// compass reports whether "east" and "north" are more likely names of places.
func (sh *sheet) compass() bool {
	return sh.has(westOrSouth) || sh.has(eastOrNorth) && sh.namesClients(0)
}

// namesClients reports whether a column is headed as the clients of a matrix, or
// not at all, or has names that head the other columns.
func (sh *sheet) namesClients(c int) bool {
	return sh.rows[0][c] == "" || clientHeading.MatchString(heading(sh.rows[0][c])) || sh.headsColumns(c)
}

// headsColumns reports whether the first name of a column is the heading of another.
func (sh *sheet) headsColumns(c int) bool {
	return len(sh.rows) > 1 && sh.rows[1][c] != sh.rows[0][c] && slices.Contains(sh.rows[0], sh.rows[1][c])
}
