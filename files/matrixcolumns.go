package files

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// This file looks at the numbers of a matrix, for a column or a row that is not one of distances.

// sampleNumbers returns the first rows of clients as numbers, where NaN is a cell that has none.
func (m *matrix) sampleNumbers() (rows [][]float64) {
	// A cell that is no number is reported when it is read.
	quiet := *m.sheet
	quiet.scanner = newScanner(m.name, "", m.options)
	for row := 1; row < min(len(m.rows), sampledRows); row++ {
		if name := m.rows[row][max(0, m.names)]; isCapacityRow(name) || openingCostHeading.MatchString(heading(name)) {
			continue
		}
		numbers := slices.Repeat([]float64{math.NaN()}, len(m.facilities))
		for f, c := range m.facilities {
			if looksNumeric(m.rows[row][c]) {
				numbers[f], _ = strconv.ParseFloat(quiet.plain(row, c, ""), 64)
			}
		}
		rows = append(rows, numbers)
	}
	return rows
}

func isCapacityRow(name string) bool {
	return capacityHeading.MatchString(heading(name)) || foreignCapacityHeading.MatchString(heading(name))
}

func sum(numbers []float64) (total float64) {
	for _, x := range numbers {
		total += x
	}
	return total
}

func nearly(x, y float64) bool { return math.Abs(x-y) <= 1e-9*math.Abs(y) }

// scales reports whether the columns have numbers of about one size, and whether those of one
// dwarf those of another.
func (m *matrix) scales() (ofOneScale, farApart bool) {
	const alike, apart, fewRows = 4, 50, 4
	var leasts, mosts, means []float64
	for f := range m.facilities {
		if known := slices.DeleteFunc(columnOf(m.sample, f), math.IsNaN); len(known) > 0 {
			leasts = append(leasts, slices.Min(known))
			mosts = append(mosts, slices.Max(known))
			means = append(means, sum(known)/float64(len(known)))
		}
	}
	if len(means) == 0 {
		return true, false
	}
	farApart = slices.Min(mosts) > 0 && slices.Max(leasts) > apart*slices.Min(mosts)
	if len(m.sample) <= fewRows { // Then means are far apart by chance.
		return slices.Max(leasts) <= alike*slices.Min(mosts), farApart
	}
	return slices.Max(means) <= alike*slices.Min(means), farApart
}

// oddColumn returns a column that is unlike the others and says how, or else "".
func (m *matrix) oddColumn() (column int, how string) {
	const widest = 200 // The time grows with the square of the width.
	headings := m.headings()
	if len(headings) < 3 || len(headings) > widest || isSeries(headings) {
		return 0, ""
	}
	for f, c := range m.facilities {
		if how := m.oddness(f, slices.Concat(headings[:f], headings[f+1:])); how != "" {
			return c, how
		}
	}
	return 0, ""
}

func (m *matrix) oddness(f int, others []string) string {
	const enough = 4
	cells := columnOf(m.rows[1:], m.facilities[f])
	own := m.rows[0][m.facilities[f]]
	// everyRow reports whether each number of the column relates so to the rest of its row.
	everyRow := func(relates func(x float64, rest []float64) bool) bool {
		return len(m.sample) >= enough && all(m.sample, func(row []float64) bool {
			return relates(row[f], slices.Concat(row[:f], row[f+1:]))
		})
	}
	amongFractions := func(_ float64, rest []float64) bool {
		fractions := slices.DeleteFunc(rest, func(x float64) bool { return math.IsNaN(x) || x == math.Trunc(x) })
		return 2*len(fractions) >= len(others)
	}
	isSummary := func(x float64, rest []float64) bool {
		return x == slices.Min(rest) || x == slices.Max(rest) || nearly(x, sum(rest)) ||
			nearly(x, sum(rest)/float64(len(rest)))
	}
	switch {
	case len(cells) >= enough && (consecutive(cells, 0) || consecutive(cells, 1)):
		return "counts the rows"
	case !slices.Contains(others, own) && everyRow(isSummary) && !m.hasTwin(f):
		return "sums up the other columns"
	case len(others) > 2 && all(cells, whole) && everyRow(amongFractions):
		return "is the only column of whole numbers"
	case len(others) > 2 && isSeries(others) && caseOf(own) == caseOf("name") && caseOf(own) != caseOf(others[0]):
		return "is not named as the others are"
	case len(others) > 2 && m.names >= 0 && slices.Equal(others, columnOf(m.rows[1:], m.names)):
		return "is the only column that has no row"
	}
	return ""
}

// hasTwin reports whether another column has the same numbers, as a facility at the same place does.
func (m *matrix) hasTwin(f int) bool {
	for g := range m.facilities {
		if g != f && slices.Equal(columnOf(m.sample, f), columnOf(m.sample, g)) {
			return true
		}
	}
	return false
}

// refuseRowOfSums finds the sums of a spreadsheet under any name.
func (m *matrix) refuseRowOfSums() {
	last := len(m.sample) - 1
	if last < 3 || last != len(m.rows)-2 || len(m.facilities) < 2 {
		return
	}
	for f := range m.facilities {
		if m.sample[last][f] == 0 || !nearly(m.sample[last][f], sum(columnOf(m.sample[:last], f))) {
			return
		}
	}
	m.failAt(m.lines[last+1], "this row has the sums of those above; remove it")
}

var trailingID = regexp.MustCompile(`[_ .-]*(\d+|[_ .-]\pL)$`)

// refuseTransposed finds rows such as "Warehouse 1" under columns such as "Customer 1".
func (m *matrix) refuseTransposed() {
	if m.names < 0 || m.options.Columns.Client != "" {
		return
	}
	ofKind := func(kind *regexp.Regexp) func(string) bool {
		return func(name string) bool { return kind.MatchString(heading(trailingID.ReplaceAllString(name, ""))) }
	}
	corner := facilityHeading.MatchString(heading(m.rows[0][m.names]))
	rows := columnOf(m.rows[1:], m.names)
	if corner || all(m.headings(), ofKind(clientHeading)) && mostly(rows, ofKind(facilityHeading)) {
		m.failIn(0, m.names, errors.New("the rows are facilities; "+matrixShape))
	}
}

var axisWord = anyOf(`(geo)?(lat|lon|lng)|(lat|long)itud[eo]?|coord\pL*|utm|wgs|easting|northing|abscisse|ordonn[eé]e`,
	`(rechts|hoch)wert|(breiten|längen)grad|breite|länge|широта|долгота|[纬经緯経]度`)

// namesAxes reports whether two headings look like those of coordinates: by a word in them, or
// since one has an x where the other has a y.
func namesAxes(headings []string) bool {
	const widest = 12 // A table of points has few columns.
	if len(headings) > widest {
		return false
	}
	axes := 0
	known := map[string]bool{}
	for _, cell := range headings {
		cell = strings.ToLower(cell)
		known[cell] = true
		words := strings.FieldsFunc(cell, func(r rune) bool { return !unicode.IsLetter(r) })
		axes += one(slices.ContainsFunc(words, axisWord.MatchString))
	}
	for cell := range known {
		front, isFront := strings.CutPrefix(cell, "x")
		back, isBack := strings.CutSuffix(cell, "x")
		if len(cell) > 1 && len(headings) <= 4 && (isFront && known["y"+front] || isBack && known[back+"y"]) &&
			!known["z"+front] && !known[back+"z"] {
			return true
		}
	}
	return axes >= 2
}

func (m *matrix) refuseColumn(c int, how string) {
	const format = "%w: %s %s, so it is a facility only if this is read as %s"
	m.failIn(0, c, fmt.Errorf(format, ErrUnwantedColumn, quote(m.rows[0][c]), how, CSVMatrix))
}
