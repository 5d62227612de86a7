package files

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"golang.org/x/text/width"
)

var (
	commaNumber = regexp.MustCompile(`^[-+]?(\d+|[1-9]\d{0,2}([. '’\x{a0}\x{202f}]\d{3})+)(,\d+)?([eE][-+]?\d+)?$`)
	// eitherWay is a number whose one mark may be decimal or set off thousands.
	eitherWay   = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	pointNumber = regexp.MustCompile(`^[-+]?(\d*|[1-9]\d{0,2}([, '’\x{a0}\x{202f}]\d{3})+)(\.\d*)?([eE][-+]?\d+)?$`)
	// missing is how spreadsheets, databases, R and pandas write that there is no value.
	missing = regexp.MustCompile(`(?i)^(|[-–—∞]|#?n/?a|<na>|nan|\+?inf(inity)?|<?null>?|none|\\N)$`)
)

func isMissing(cell string) bool { return missing.MatchString(cell) }

// inASCII gives a number the minus sign and the digits that a parser expects.
func inASCII(cell string) string {
	if strings.ContainsFunc(cell, func(r rune) bool { return r >= '\u2212' }) {
		return strings.Replace(width.Fold.String(cell), "\u2212", "-", 1)
	}
	return cell
}

func looksNumeric(cell string) bool {
	cell = inASCII(cell)
	if !strings.ContainsAny(cell, "0123456789") {
		return false
	}
	return isNumber(cell) || commaNumber.MatchString(cell) || pointNumber.MatchString(cell)
}

// learnNumbers finds the decimal mark from the cells that allow only one.
func (sh *sheet) learnNumbers(rows [][]string, columns ...int) {
	for _, row := range rows {
		for _, c := range columns {
			if c < 0 || !strings.Contains(row[c], ",") && (sh.decimalPoint || !strings.Contains(row[c], ".")) {
				continue
			}
			comma, point := commaNumber.MatchString(row[c]), pointNumber.MatchString(row[c])
			sh.decimalComma = sh.decimalComma || comma && !point
			sh.decimalPoint = sh.decimalPoint || point && !comma
		}
	}
}

// plain returns the number in a cell, with a decimal point and no grouping.
func (sh *sheet) plain(row, column int, what string) string {
	cell := inASCII(sh.rows[row][column])
	sh.line = sh.lines[row]
	if isNumber(cell) && (!sh.decimalComma || !strings.Contains(cell, ".")) {
		if sh.delimiter == ';' && !sh.decimalPoint && eitherWay.MatchString(cell) {
			sh.warn("took the point in %s for a decimal one; if it sets off thousands, remove it", quote(cell))
		}
		return cell
	}
	if !looksNumeric(cell) {
		sh.failIn(row, column, fmt.Errorf("%s should be a number, and is %s", what, quote(cell)))
	}
	comma := commaNumber.MatchString(cell)
	if comma && pointNumber.MatchString(cell) && strings.ContainsAny(cell, ",.") {
		comma = sh.decimalComma || sh.delimiter == ';' && !sh.decimalPoint
		if sh.decimalComma == sh.decimalPoint && (sh.decimalComma || !comma) {
			const format = "%s is %s, where the mark may be a decimal one or set off thousands; write it without doubt"
			sh.failIn(row, column, fmt.Errorf(format, what, quote(cell)))
		}
	}
	return strings.Map(func(r rune) rune {
		switch {
		case r == ',' && comma, r == '.' && !comma:
			return '.'
		case strings.ContainsRune("0123456789+-eE", r):
			return r
		}
		return -1
	}, cell)
}

func (sh *sheet) number(row, column int, what string) decimal {
	d, ok := parseDecimal(sh.plain(row, column, what))
	if !ok || d.digits < 0 {
		const format = "%s should be a number and not negative, and is %s"
		sh.failIn(row, column, fmt.Errorf(format, what, quote(sh.rows[row][column])))
	}
	return d
}

// way returns a distance, or noWay if the cell has none.
func (sh *sheet) way(row, column int) decimal {
	cell := sh.rows[row][column]
	if sh.numbers[column] > sh.written[row] {
		sh.failIn(row, column, errors.New("the row ends before its distance; for no way, leave the cell empty"))
	}
	if !isNumber(cell) && isMissing(cell) {
		return noWay
	}
	d := sh.number(row, column, "a distance")
	// Some tools write the largest floating-point number for infinity.
	const endless = 20
	if d.exponent > endless {
		return noWay
	}
	return d
}

// amount returns a demand or a capacity.
func (sh *sheet) amount(row, column int, what string) decimal {
	cell := sh.rows[row][column]
	// People and goods are counted in thousands more often than to three decimals.
	undecided := !sh.decimalComma && !sh.decimalPoint
	if undecided && eitherWay.MatchString(cell) && strings.Contains(cell, ".") == (sh.delimiter == ';') {
		sh.warnAt(sh.lines[row], "took the mark in %s to set off thousands", quote(cell))
		d, _ := parseDecimal(cell[:len(cell)-4] + cell[len(cell)-3:])
		return d
	}
	return sh.number(row, column, what)
}

// demand returns the demand in a row, which is 1 if there is no such column.
func (sh *sheet) demand(row, column int) decimal {
	if column < 0 {
		return decimal{digits: 1}
	}
	return sh.amount(row, column, "a demand")
}

// capacity returns nil, which is unlimited, if the cell has none or there is no such column.
func (sh *sheet) capacity(row, column int) *decimal {
	if column < 0 || sh.rows[row][column] == "" || strings.EqualFold(sh.rows[row][column], "inf") {
		return nil
	}
	return new(sh.amount(row, column, "a capacity"))
}
