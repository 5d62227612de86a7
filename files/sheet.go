package files

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

// sheet is a CSV file as rows of trimmed cells, all of one length, without its
// titles and empty rows.
type sheet struct {
	*scanner
	delimiter rune
	rows      [][]string
	// lines has the line of each row, and written how many cells the file has there.
	lines, written []int
	// numbers has the place of each column in the file, from 1.
	numbers []int
	// decimalComma says that 1.234,5 is the way of its numbers, and
	// decimalPoint that 1,234.5 is.
	decimalComma, decimalPoint bool
	// rowNames says that R wrote the header, without the first column, and indexed that a
	// column of row numbers was dropped.
	rowNames, indexed bool
	// headedByUs says that the file has no header, so that the first row is made up.
	headedByUs bool
}

var (
	separatorLine = regexp.MustCompile(`(?i)\A"?sep=(.)"?\n`)
	// quotedWords is the header of R's write.table.
	quotedWords = regexp.MustCompile(`\A"[^"\n]*"( "[^"\n]*")+\n`)
)

// delimiterOf picks the mark that most lines have equally often. A semicolon or
// a tab wins over a comma, which may be a decimal one.
func delimiterOf(text string) rune {
	if stated := separatorLine.FindStringSubmatch(text); stated != nil {
		return []rune(stated[1])[0]
	}
	if quotedWords.MatchString(text) {
		return ' '
	}
	var lines []string
	for s := newScanner("", text, Options{}); len(lines) < sampledRows && s.nextLine("#"); {
		var bare strings.Builder
		for i, part := range strings.Split(s.raw, `"`) {
			if i%2 == 0 {
				bare.WriteString(part)
			}
		}
		lines = append(lines, bare.String())
	}
	const mostTitles = 3
	for _, mark := range "\t;|," {
		has := func(line string) bool { return strings.ContainsRune(line, mark) }
		middle := len(lines) / 2
		if len(lines) > 0 && has(lines[middle]) && mostly(lines[min(mostTitles, middle):], has) {
			return mark
		}
	}
	return ' '
}

// newSheet reads up to the given number of rows.
func newSheet(s *scanner, limit int) *sheet {
	sh := &sheet{scanner: s, delimiter: delimiterOf(s.text)}
	sh.readRows(limit)
	if len(sh.rows) == 0 {
		sh.fail("there are no rows")
		return sh
	}
	sh.dropTitles()
	sh.square()
	if sh.ok() {
		sh.dropUnwantedColumns()
		sh.dropRowsOfWords()
		sh.dropIndex()
	}
	return sh
}

func (sh *sheet) readRows(limit int) {
	text := sh.text
	if stated := separatorLine.FindString(text); stated != "" {
		text = text[len(stated)-1:] // Its line end stays, so that the lines keep their numbers.
	}
	in := csv.NewReader(strings.NewReader(text))
	in.Comma = sh.delimiter
	in.FieldsPerRecord = -1
	in.TrimLeadingSpace = sh.delimiter != '\t'
	in.LazyQuotes = true
	for cells := 0; len(sh.rows) < limit && sh.ok(); {
		row, err := in.Read()
		if errors.Is(err, io.EOF) {
			return
		}
		if err != nil {
			sh.fail("this is not valid CSV: %w", err)
			return
		}
		sh.line, _ = in.FieldPos(0)
		sh.addRow(row)
		cells += len(row)
		if cells > 2*problem.MaxEntries {
			sh.fail("%w: there are over %s cells", problem.ErrTooLarge, num.Group(2*problem.MaxEntries))
		}
	}
}

func isPadding(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\uFEFF' }

func (sh *sheet) addRow(row []string) {
	written := len(row)
	for i, cell := range row {
		row[i] = strings.TrimFunc(cell, isPadding)
	}
	for len(row) > 0 && row[len(row)-1] == "" {
		row = row[:len(row)-1]
	}
	if len(row) == 0 || sh.isComment(row) {
		return
	}
	if sh.delimiter == ' ' {
		written = len(row) // A space at the end of a line starts no cell.
	}
	if len(sh.rows) > 1 && written > 1 && written < len(sh.rows[len(sh.rows)/2]) {
		sh.warn("the row has fewer cells than those above; the last ones count as empty")
	}
	sh.rows = append(sh.rows, row)
	sh.lines = append(sh.lines, sh.line)
	sh.written = append(sh.written, written)
}

// isComment tells a comment from a row whose first cell is "#" or "#7".
func (sh *sheet) isComment(row []string) bool {
	if !strings.HasPrefix(row[0], "#") {
		return false
	}
	aboveHeader := len(sh.rows) == 0 && strings.HasPrefix(row[0], "# ")
	return isYes(sh.options.Comments) || aboveHeader || len(row) == 1 || row[0] == "#" && unicode.IsSpace(sh.delimiter)
}

func filled(row []string) (n int) {
	for _, cell := range row {
		if cell != "" {
			n++
		}
	}
	return n
}

// square pads the rows to the length of the first, and drops the first columns
// if they are empty throughout.
func (sh *sheet) square() {
	if sh.leavesOutRowNames() {
		sh.rows[0] = slices.Insert(sh.rows[0], 0, "")
		// Without R's quotes, words between spaces may as well be a title.
		sh.rowNames = sh.delimiter != ' ' || quotedWords.MatchString(sh.text) || sh.numbersItsEdges()
	}
	width := len(sh.rows[0])
	for c := range width {
		sh.numbers = append(sh.numbers, c+1)
	}
	if len(sh.rows)*width > 4*len(sh.text) {
		sh.failAt(sh.lines[0], "the rows are far shorter than the first")
		sh.rows = sh.rows[:1]
	}
	for i, row := range sh.rows {
		if len(row) > width {
			sh.failAt(sh.lines[i], "the row has %d cells, and the first has %d", len(row), width)
			row = row[:width]
		}
		sh.rows[i] = append(row, make([]string, width-len(row))...)
	}
	for len(sh.rows[0]) > 1 && all(sh.rows, func(row []string) bool { return row[0] == "" }) {
		sh.dropColumn(0)
	}
}

// numbersItsEdges reports whether a count of the rows comes before two columns of vertices.
func (sh *sheet) numbersItsEdges() bool {
	body := sh.rows[1:]
	if len(body) < 3 || len(sh.rows[0]) < 3 || !namesTwoEnds(sh.rows[0][1:]) || !all(body, wide(len(sh.rows[0]))) {
		return false
	}
	counts := consecutive(columnOf(body, 0), 0) || consecutive(columnOf(body, 0), 1)
	return counts && (shape{lines: sh.rows}).share(1, 2) && !consecutive(columnOf(body, 1), 2)
}

// leavesOutRowNames reports whether each row has one cell more than the header, as in R.
func (sh *sheet) leavesOutRowNames() bool {
	head, body := sh.rows[0], sh.rows[1:]
	width := len(head) + 1
	if head[0] == "" || slices.ContainsFunc(head, looksNumeric) && !quotedWords.MatchString(sh.text) {
		return false
	}
	fits := func(row []string) bool { return len(row) <= width }
	return slices.ContainsFunc(body, wide(width)) && all(body, fits) && slices.Min(sh.written[1:]) >= width
}

// headless reports whether the first row is data.
func (sh *sheet) headless() bool {
	if sh.headedByUs {
		return false
	}
	if sh.options.Header != nil {
		return !*sh.options.Header
	}
	isValue := func(cell string) bool { return looksNumeric(cell) || cell != "" && isMissing(cell) }
	return all(sh.rows[0], isValue) && slices.ContainsFunc(sh.rows[0], looksNumeric)
}
