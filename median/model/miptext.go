package model

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

const legend = "co-l-median, by reducheck: yN = 1 closes the N-th facility"

func (m *mip) costText(column int32) string {
	if m.flows[column] {
		return m.in.FormatDistance(m.objective[column])
	}
	return m.in.Format(problem.Cost(m.objective[column]))
}

// decimals returns, for each row, the power of ten that it is divided by. A row that has
// a flow is put into the user's units along with it.
func (m *mip) decimals() []int {
	decimals := make([]int, len(m.rows))
	for i, r := range m.rows {
		if slices.ContainsFunc(m.terms[r.start:r.end], func(t term) bool { return m.flows[t.column] }) {
			decimals[i] = m.in.CountDecimals
		}
	}
	return decimals
}

func (m *mip) weightText(t term, decimals int) string {
	if m.flows[t.column] {
		decimals = 0
	}
	return num.Decimal(t.weight, decimals)
}

// writeMPS lines the fields up as fixed MPS has them, which is valid free MPS
// too. Only a number of over 12 characters needs a reader of the free form.
func (m *mip) writeMPS(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "* %s\nNAME          median\nROWS\n N  cost\n", legend)
	for i, r := range m.rows {
		fmt.Fprintf(out, " %c  %s\n", r.sense, rowName(i))
	}
	entry := func(kind, first, second, value string) {
		fmt.Fprintf(out, " %-2s %-8s  %-8s  %12s\n", kind, first, second, value)
	}
	marker := func(word string) { fmt.Fprintf(out, "    MARKER    'MARKER'                 '%s'\n", word) }

	fmt.Fprintln(out, "COLUMNS")
	marker("INTORG")
	order, next, decimals := m.byColumn(), 0, m.decimals()
	for column := range m.objective {
		name := m.columnName(int32(column))
		if int32(column) == m.one() {
			marker("INTEND")
		}
		if int32(column) == m.firstZ() {
			marker("INTORG")
		}
		entry("", name, "cost", m.costText(int32(column)))
		for ; next < len(order) && int(m.terms[order[next][1]].column) == column; next++ {
			i, t := int(order[next][0]), m.terms[order[next][1]]
			entry("", name, rowName(i), m.weightText(t, decimals[i]))
		}
	}
	if len(m.magnified) > 0 {
		marker("INTEND")
	}
	fmt.Fprintln(out, "RHS")
	for i, r := range m.rows {
		if r.bound != 0 {
			entry("", "rhs", rowName(i), num.Decimal(r.bound, decimals[i]))
		}
	}
	fmt.Fprintln(out, "BOUNDS")
	for f := range m.one() {
		entry("UP", "bound", m.columnName(f), "1")
	}
	entry("FX", "bound", "one", "1")
	for z := m.firstZ(); int(z) < len(m.objective); z++ {
		entry("UP", "bound", m.columnName(z), strconv.Itoa(magnification))
	}
	fmt.Fprintln(out, "ENDATA")
	return out.Flush()
}

// byColumn returns the row and index of every term, in the order of columns.
func (m *mip) byColumn() [][2]int32 {
	next := make([]int32, len(m.objective)+1)
	for _, t := range m.terms {
		next[t.column+1]++
	}
	for column := range m.objective {
		next[column+1] += next[column]
	}
	order := make([][2]int32, len(m.terms))
	for i, r := range m.rows {
		for at := r.start; at < r.end; at++ {
			column := m.terms[at].column
			order[next[column]] = [2]int32{int32(i), at}
			next[column]++
		}
	}
	return order
}

// writeLP writes the CPLEX LP format, with short lines. The objective lists
// every y first, so that solvers number the columns as they do for MPS.
func (m *mip) writeLP(w io.Writer) error {
	out, written := bufio.NewWriter(w), 0
	put := func(text string) {
		if written++; written%6 == 0 {
			fmt.Fprint(out, "\n   ")
		}
		fmt.Fprint(out, " ", text)
	}
	weighted := func(weight string, column int32) {
		size, negative := strings.CutPrefix(weight, "-")
		put(map[bool]string{false: "+ ", true: "- "}[negative] + size + " " + m.columnName(column))
	}
	fmt.Fprintf(out, "\\ %s\nMinimize\n cost:", legend)
	for column, cost := range m.objective {
		if cost != 0 || int32(column) <= m.one() {
			weighted(m.costText(int32(column)), int32(column))
		}
	}
	fmt.Fprintln(out, "\nSubject To")
	decimals := m.decimals()
	for i, r := range m.rows {
		fmt.Fprintf(out, " %s:", rowName(i))
		written = 0
		for _, t := range m.terms[r.start:r.end] {
			weighted(m.weightText(t, decimals[i]), t.column)
		}
		sense := []string{"=", "<=", ">="}[slices.Index([]byte("ELG"), r.sense)]
		fmt.Fprintf(out, " %s %s\n", sense, num.Decimal(r.bound, decimals[i]))
	}
	fmt.Fprint(out, "Bounds\n one = 1\n")
	if written = 0; m.one() > 0 {
		fmt.Fprintln(out, "Binaries")
		for f := range m.one() {
			put(m.columnName(f))
		}
		fmt.Fprintln(out)
	}
	if written = 0; len(m.magnified) > 0 {
		fmt.Fprintln(out, "Generals")
		for z := m.firstZ(); int(z) < len(m.objective); z++ {
			put(m.columnName(z))
		}
		fmt.Fprintln(out)
	}
	fmt.Fprintln(out, "End")
	return out.Flush()
}
