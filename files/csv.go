package files

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/internal/cell"
	"github.com/reducheck/reducheck/internal/num"
)

func readCSV(s *scanner) *Document {
	sh := newSheet(s, math.MaxInt)
	if !s.ok() {
		return nil
	}
	sh.settleNumberedHeader()
	format := s.options.Format
	if format == "" || format == CSV {
		format = sh.chooseLayout()
	}
	if !s.ok() {
		return nil
	}
	if last := len(sh.rows) - 1; last > 0 && slices.Contains(sh.rows[last], "") {
		sh.refuseTotal(last, 0)
	}
	var doc *Document
	switch format {
	case CSVPoints:
		doc = sh.points()
	case CSVMatrix:
		doc = sh.matrix()
	default:
		doc = sh.long()
	}
	if doc != nil {
		doc.Format = format
	}
	return doc
}

func (sh *sheet) chooseLayout() Format {
	if format := sh.layout(); format != "" {
		return format
	}
	width := len(sh.rows[0])
	switch {
	case len(sh.rows) == 1 && !sh.headless():
		sh.failAt(sh.lines[0], "the header has no rows below it")
	case isYes(sh.options.Header) && width > 2:
		return CSVMatrix
	case isYes(sh.options.Header) && allNumbers(sh.rows[0]):
		return CSVPoints
	case !sh.headless():
		sh.failAt(sh.lines[0], "%w: the header names no coordinates and no distances", ErrWhichColumn)
	case width == 2:
		return CSVPoints
	case hasZeroDiagonal(sh.rows), width > 3 && !sh.startsWithIDs():
		return CSVMatrix
	default:
		const format = "%w: with no header it can be read as %s, %s or %s"
		sh.failAt(sh.lines[0], format, ErrAmbiguous, CSVPoints, CSVMatrix, CSVLong)
	}
	return ""
}

// startsWithIDs reports whether the first column of a sheet with no header has names, or counts up.
func (sh *sheet) startsWithIDs() bool {
	first := columnOf(sh.rows, 0)
	return !looksNumeric(first[0]) || len(first) > 2 && (consecutive(first, 0) || consecutive(first, 1))
}

// numbersItsColumns reports whether the first row counts up, as pandas and R head columns that
// have no names. In a small example the second row goes on counting.
func (sh *sheet) numbersItsColumns() bool {
	first := sh.rows[0]
	if len(first) < 2 || len(sh.rows) < 2 || hasZeroDiagonal(sh.rows) {
		return false
	}
	return consecutive(first, 0) || len(first) > 2 && consecutive(first, 1) && !consecutive(sh.rows[1], len(first)+1)
}

func (sh *sheet) settleNumberedHeader() {
	if sh.options.Header != nil || !sh.numbersItsColumns() {
		return
	}
	width := len(sh.rows[0])
	row := strings.Join(sh.rows[0][:2], ", ") + ", …"
	switch {
	case hasZeroDiagonal(sh.rows[1:]) && width > 2:
		sh.options.Header = new(true)
	case width == 2 && all(slices.Concat(sh.rows...), whole), sh.options.Format != "":
		sh.warnAt(sh.lines[0], "%w: took the row %s for data", ErrWhetherHeader, row)
	default:
		sh.failAt(sh.lines[0], "%w: the row %s could number the columns, or be data", ErrWhetherHeader, row)
	}
}

// head gives a sheet with no header the given one.
func (sh *sheet) head(headings ...string) {
	if !sh.headless() {
		return
	}
	width := len(sh.rows[0])
	if width > len(headings) || width < 2 {
		sh.failAt(sh.lines[0], "a table of %s needs a header", num.Count(width, "columns"))
		return
	}
	sh.rows = slices.Insert(sh.rows, 0, headings[:width])
	sh.lines = slices.Insert(sh.lines, 0, sh.lines[0])
	sh.written = slices.Insert(sh.written, 0, width)
	sh.headedByUs = true
}

// dropNumberedHeader drops the header 0, 1, … where the headings must say what the columns hold.
func (sh *sheet) dropNumberedHeader() {
	if isYes(sh.options.Header) && sh.numbersItsColumns() && sh.options.Columns == (Columns{}) {
		sh.dropRow(0)
		sh.options.Header = new(false)
	}
}

// consecutive reports whether the cells count up from the given number.
func consecutive(cells []string, from int) bool {
	for i, cell := range cells {
		if cell != strconv.Itoa(from+i) {
			return false
		}
	}
	return true
}

// id returns the text of a cell that names something.
func (sh *sheet) id(row, column int, what string) string {
	if sh.rows[row][column] == "" {
		sh.failIn(row, column, fmt.Errorf("the %s has no name", what))
	}
	return cell.Restore(sh.rows[row][column])
}

// refuseTotal keeps a spreadsheet's sums from becoming a client or a facility.
func (sh *sheet) refuseTotal(row, column int) {
	name := sh.rows[row][column]
	if sumHeading.MatchString(heading(name)) {
		sh.failIn(row, column, fmt.Errorf("%s looks like the heading of sums; remove or rename it", quote(name)))
	}
}

// vetPlace looks at the name of a client or a facility.
func (sh *sheet) vetPlace(row, column int) {
	sh.refuseTotal(row, column)
	if name := sh.rows[row][column]; asideHeading.MatchString(heading(name)) {
		sh.warnAt(sh.lines[row], "took %s for the name of a place; if it is none, remove it", quote(name))
	}
}
