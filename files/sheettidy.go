package files

import (
	"regexp"
	"slices"
	"strings"
)

// This file takes out of a sheet the rows and columns that are no data.

func (sh *sheet) dropRow(row int) {
	sh.rows = slices.Delete(sh.rows, row, row+1)
	sh.lines = slices.Delete(sh.lines, row, row+1)
	sh.written = slices.Delete(sh.written, row, row+1)
}

func (sh *sheet) dropColumn(c int) {
	for i, row := range sh.rows {
		sh.rows[i] = withoutItem(row, c)
	}
	sh.numbers = withoutItem(sh.numbers, c)
}

// withoutItem takes no time for the first item, as a file may have very many empty columns there.
func withoutItem[T any](list []T, i int) []T {
	if i == 0 {
		return list[1:]
	}
	return slices.Delete(list, i, i+1)
}

func (sh *sheet) dropTitles() {
	usual := len(sh.rows[len(sh.rows)/2])
	for len(sh.rows) > 1 && sh.isTitle(usual) {
		sh.warnAt(sh.lines[0], "ignored the text above the header, %s", quote(strings.Join(sh.rows[0], " ")))
		sh.rows = sh.rows[1:]
		sh.lines = sh.lines[1:]
		sh.written = sh.written[1:]
	}
}

// isTitle reports whether the first row is a lone text, or has a row of headings below it and
// is of an unusual width or has gaps.
func (sh *sheet) isTitle(usual int) bool {
	row, next := sh.rows[0], sh.rows[1]
	switch {
	case allNumbers(row):
		return false
	case len(row) == 1 && usual > 1, filled(row) == 1 && usual > 2:
		return true
	case slices.ContainsFunc(next, looksNumeric), slices.ContainsFunc(next[1:], isMissing):
		return false
	case len(row) > usual && sh.written[0] == sh.written[1]:
		return false // It is a header, and most rows end in empty cells.
	}
	return len(row) != usual || slices.Contains(row[1:], "")
}

func (sh *sheet) dropUnwantedColumns() {
	for _, name := range sh.options.IgnoreColumns {
		c := sh.column(name, "")
		if c >= 0 && len(sh.rows[0]) > 1 {
			sh.dropColumn(c)
		}
	}
}

// unit is what a row of units may have in a cell, or the rule below the header of a Markdown table.
var unit = regexp.MustCompile(`(?i)^(|–|:?-+:?|\(.*\)|\[.*\]|` +
	`k?m|mi|miles|min|s|h|t|kg|%|°|deg|degrees|units|people)$`)

// dropRowsOfWords drops a row of units below the header, and the copies of the header that
// joining files leaves.
func (sh *sheet) dropRowsOfWords() {
	if sh.headless() {
		return
	}
	named := func(cell string) bool { return len(cell) == 1 && cell != "-" } // "m" and "s" may be places.
	if len(sh.rows) > 2 && all(sh.rows[1], unit.MatchString) && !named(sh.rows[1][0]) {
		sh.warnAt(sh.lines[1], "ignored the row of units")
		sh.dropRow(1)
	}
	kept := 1
	for row := 1; row < len(sh.rows); row++ {
		if slices.Equal(sh.rows[row], sh.rows[0]) && !slices.ContainsFunc(sh.rows[0], looksNumeric) {
			sh.warnAt(sh.lines[row], "ignored the header, which is repeated here")
			continue
		}
		sh.rows[kept] = sh.rows[row]
		sh.lines[kept] = sh.lines[row]
		sh.written[kept] = sh.written[row]
		kept++
	}
	sh.rows = sh.rows[:kept]
}

// dropIndex drops the row numbers that pandas and R write, if the other headings
// show that they are not the clients of a matrix.
func (sh *sheet) dropIndex() {
	head := sh.rows[0]
	unheaded := head[0] == "" || heading(head[0]) == "unnamed0"
	if len(head) < 3 || len(sh.rows) < 2 || !unheaded || !all(columnOf(sh.rows[1:], 0), whole) {
		return
	}
	rest := &sheet{scanner: sh.scanner, delimiter: sh.delimiter}
	for _, row := range sh.rows[:min(len(sh.rows), sampledRows)] {
		rest.rows = append(rest.rows, row[1:])
	}
	if layout := rest.layout(); layout == CSVPoints || layout == CSVLong || rest.namesEnds() || rest.namesRows() {
		sh.warnAt(sh.lines[0], "ignored the first column, which numbers the rows")
		sh.dropColumn(0)
		sh.indexed = true
	}
}
