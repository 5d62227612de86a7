package files

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Any table of numbers can be read as a matrix, so that it can is no evidence. This file looks
// for signs that the headings are names of facilities, and for signs that they are not.

var (
	// fieldHeading is a property of a place, and no name of one.
	fieldHeading = anyOf(`rank|year|zip(code)?|postcode|geoid|lat(itude)?|lon(gitude)?|lng|elev(ation)?|altitude`,
		`height|area|score|price|rent|value|volume|sales|orders|visits|households|residents|inhabitants`,
		`age|income|zone|region|n[or]`)
	idHeading = regexp.MustCompile(`(?i:[_ ]f?id)$|[a-z](ID|Id)$`)
	// lastWord is what tells "Site A" from "Site B".
	lastWord = regexp.MustCompile(`[_ .-][^_ .-]+$`)
)

func (m *matrix) vet() {
	if !m.ok() {
		return
	}
	m.sample = m.sampleNumbers()
	m.refuseTransposed()
	for _, c := range m.facilities {
		m.vetPlace(0, c)
		if capacityHeading.MatchString(heading(m.rows[0][c])) {
			m.failIn(0, c, errors.New("the capacities are in a column; "+matrixShape))
		}
	}
	if m.headedByUs || !m.ok() {
		return
	}
	if m.options.Format != CSVMatrix {
		m.refuseRowOfSums()
		m.vetHeader()
		m.vetColumns()
	}
	switch first := m.listed(m.facilities[:1]); {
	case m.names < 0 && !m.isSquare():
		const format = "%w: took the first, %s, for a facility and not for the clients' names"
		m.warnAt(m.lines[0], format, ErrWhichColumn, first)
	case m.names >= 0 && !m.namesClients(m.names) && m.options.Format != CSVMatrix && m.options.Columns.Client == "":
		const format = "took each %s for a client, and the columns from %s on for distances to facilities"
		m.warnAt(m.lines[0], format, quote(m.rows[0][m.names]), first)
	}
}

func (m *matrix) headings() []string {
	var cells []string
	for _, c := range m.facilities {
		cells = append(cells, m.rows[0][c])
	}
	return cells
}

// isSquare reports whether the rows are the same places as the columns.
func (m *matrix) isSquare() bool {
	if m.names >= 0 {
		return m.headsColumns(m.names) && !looksNumeric(m.rows[1][m.names]) || len(m.rows) == len(m.facilities)+1 &&
			slices.Equal(columnOf(m.rows[1:], m.names), m.headings())
	}
	return hasZeroDiagonal(m.rows[1:])
}

// vetHeader keeps the first client of a matrix with no header from being taken for one.
func (m *matrix) vetHeader() {
	headings := m.headings()
	if m.names < 0 || m.options.Header != nil || !all(headings, looksNumeric) || m.isSquare() {
		return
	}
	corner := heading(m.rows[0][m.names])
	counts := consecutive(headings, 0) || consecutive(headings, 1)
	if !counts && !clientHeading.MatchString(corner) && !nameHeading.MatchString(corner) {
		m.failAt(m.lines[0], "%w: its numbers could name facilities, or be distances", ErrWhetherHeader)
	}
}

func (m *matrix) vetColumns() {
	headings := m.headings()
	series := isSeries(headings)
	stated := m.names >= 0 && (m.options.Columns.Client != "" || m.namesClients(m.names))
	field := slices.IndexFunc(headings, func(cell string) bool {
		return fieldHeading.MatchString(heading(cell)) || idHeading.MatchString(cell)
	})
	odd, how := m.oddColumn()
	switch {
	case how != "" && (stated || m.isSquare()):
		m.refuseColumn(odd, how)
	case m.isSquare():
	case m.has(xHeading, yHeading) && !m.compass() && m.options.Columns.Client == "":
		m.doubt("x and y may be coordinates")
	case namesAxes(headings), m.isBareFrame():
		m.doubt(m.listed(m.facilities) + " may be coordinates")
	case m.names >= 0 && 2*len(m.values(m.names)) < len(m.rows) && len(m.rows) > 2 && !m.values(m.names)[""]:
		m.doubt(fmt.Sprintf("the names under %s repeat, as in a list of pairs", quote(m.rows[0][m.names])))
	case field >= 0 && !series && stated:
		m.refuseColumn(m.facilities[field], "looks like a property of the clients")
	case field >= 0 && !series:
		m.doubt(quote(headings[field]) + " looks like no name of a facility")
	case !stated && m.facilities[0] == 0 && !series && m.startsWithNames():
		m.doubt(quote(headings[0]) + " may hold the names of the clients")
	case !stated && m.names >= 0 && len(headings) <= 2:
		m.doubt(m.listed(m.facilities) + " may be coordinates")
	case how != "":
		m.refuseColumn(odd, how)
	case !series && !m.looksLikeDistances(stated):
		m.doubt("nothing shows what " + m.listed(m.facilities) + " hold")
	}
}

// isBareFrame reports whether pandas or R has numbered both the rows and the two columns.
func (m *matrix) isBareFrame() bool {
	numbered := slices.Contains([]string{"0 1", "V1 V2", "X1 X2"}, strings.Join(m.headings(), " "))
	return numbered && m.names >= 0 && m.rows[0][m.names] == "" && all(columnOf(m.rows[1:], m.names), whole)
}

func (m *matrix) doubt(cause string) {
	const format = "%w: %s; as %s, a column of numbers has the distances to a facility, and as %s a row is an edge"
	m.failAt(m.lines[0], format, errWhichColumnOrFormat, cause, CSVMatrix, EdgeList)
}

// errWhichColumnOrFormat is settled by either option.
var errWhichColumnOrFormat error = columnsOrFormat{}

type columnsOrFormat struct{}

func (columnsOrFormat) Error() string   { return ErrWhichColumn.Error() }
func (columnsOrFormat) Unwrap() []error { return []error{ErrWhichColumn, ErrAmbiguous} }

// isSeries reports whether the headings are of one pattern, as are A, B, C and W1, W2, W3.
// Different properties are not named so.
func isSeries(headings []string) bool {
	agree := func(pattern *regexp.Regexp) bool {
		stem := pattern.ReplaceAllString(headings[0], "")
		return all(headings, func(cell string) bool {
			return pattern.MatchString(cell) && pattern.ReplaceAllString(cell, "") == stem
		})
	}
	return all(headings, isOneLetter) || agree(digitRun) || len(headings) > 1 && agree(lastWord)
}

// startsWithNames reports whether the first column, of numbers, could be ids.
func (m *matrix) startsWithNames() bool {
	cells := columnOf(m.rows[1:], 0)
	if !all(cells, whole) || len(setOf(cells)) < len(cells) {
		return false
	}
	headings := m.headings()
	standsOut := all(headings[1:], func(cell string) bool { return caseOf(cell) != caseOf(headings[0]) })
	return len(cells) > 2 && ascending(cells) || len(headings) > 2 && (standsOut || isSeries(headings[1:]))
}

// caseOf returns whether a text starts with a capital, and whether it has a small letter.
func caseOf(text string) [2]bool {
	return [2]bool{strings.IndexFunc(text, unicode.IsUpper) == 0, strings.ContainsFunc(text, unicode.IsLower)}
}

// looksLikeDistances weighs headings that follow no pattern. The less the header says of the
// clients, the more the numbers and the names must show.
func (m *matrix) looksLikeDistances(stated bool) bool {
	oneScale, farApart := m.scales()
	// Names of facilities are written as those in the rows are, or else as names usually are.
	styles := [][2]bool{caseOf("Name")}
	if m.names >= 0 && len(m.rows) > 1 && m.kindOf(m.names) == ofText {
		styles = append(styles, caseOf(m.rows[1][m.names]))
	}
	inStyle := func(cell string) bool { return slices.Contains(styles, caseOf(cell)) }
	likeNames := m.compass() || mostly(m.headings(), inStyle)
	switch {
	case len(m.sample) == 0, stated && len(m.sample) <= 2:
		return true
	case stated && m.rows[0][m.names] != "":
		return oneScale || likeNames && !farApart
	case stated:
		return oneScale // pandas leaves the corner of any table empty.
	}
	return oneScale && likeNames
}
