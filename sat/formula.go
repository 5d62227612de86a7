// Package sat holds formulas in conjunctive normal form, SAT solvers, and the
// means to answer questions about other problems by encoding them as formulas.
package sat

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/problem"
)

// Lit is a literal as DIMACS writes it: variable v ≥ 1 is v, its negation −v.
type Lit int

// Var returns the literal's variable.
func (l Lit) Var() int { return int(max(l, -l)) }

// Clause is a disjunction. It may be empty, and may repeat a variable.
type Clause []Lit

// Formula is a conjunction of clauses over the variables 1, …, Variables, not
// all of which need occur. The cost of an assignment is the number of clauses
// that it violates, and the question is whether that can be 0.
type Formula struct {
	Variables int
	Clauses   []Clause
}

// Assignment gives variable v its value at index v−1.
type Assignment []bool

// Holds reports whether the literal is true.
func (a Assignment) Holds(l Lit) bool { return a[l.Var()-1] == (l > 0) }

// Satisfies reports whether some literal of the clause is true.
func (a Assignment) Satisfies(c Clause) bool { return slices.ContainsFunc(c, a.Holds) }

// Which returns the indexes of the literals that are true.
func (a Assignment) Which(lits []Lit) []int {
	which := []int{}
	for i, l := range lits {
		if a.Holds(l) {
			which = append(which, i)
		}
	}
	return which
}

// Validate checks that every literal names a variable of the formula.
func (f *Formula) Validate() error {
	if f.Variables < 0 {
		return problem.At("variables").Because("%d is negative", f.Variables)
	}
	for i, c := range f.Clauses {
		for j, l := range c {
			if l == 0 || l > Lit(f.Variables) || l < -Lit(f.Variables) {
				return problem.At("clauses[%d][%d]", i, j).Because("literal %d is not over the variables 1 to %d", l, f.Variables)
			}
		}
	}
	return f.Size().Fit()
}

// Cost returns the number of clauses that the assignment violates.
func (f *Formula) Cost(a Assignment) (problem.Cost, error) {
	if len(a) != f.Variables {
		return 0, fmt.Errorf("the assignment has %d values for %d variables", len(a), f.Variables)
	}
	var violated problem.Cost
	for _, c := range f.Clauses {
		if !a.Satisfies(c) {
			violated++
		}
	}
	return violated, nil
}

// Threshold is 0: every clause must hold.
func (f *Formula) Threshold() problem.Cost { return 0 }

// Solutions returns the space of all assignments.
func (f *Formula) Solutions() problem.Space[Assignment] {
	return problem.Tuples[Assignment](f.Variables, func(int) int { return 2 }, func(j int) bool { return j == 1 })
}

// Size counts variables, clauses and literals.
func (f *Formula) Size() problem.Size {
	var literals int64
	for _, c := range f.Clauses {
		literals += int64(len(c))
	}
	return Size(int64(f.Variables), int64(len(f.Clauses)), literals)
}

// Size returns the size of a formula with the given counts.
func Size(variables, clauses, literals int64) problem.Size {
	return problem.Size{{Name: "variables", Count: variables}, {Name: "clauses", Count: clauses}, {Name: "literals", Count: literals}}
}

// Parameter is the number of variables.
func (f *Formula) Parameter() int { return f.Variables }

// Width returns the length of the longest clause. A formula of width at most
// three is a 3SAT instance.
func (f *Formula) Width() int {
	width := 0
	for _, c := range f.Clauses {
		width = max(width, len(c))
	}
	return width
}

// MostOccurrences returns the most clauses that share one variable.
func (f *Formula) MostOccurrences() int {
	count, last := make([]int, f.Variables+1), make([]int, f.Variables+1)
	for i, c := range f.Clauses {
		for _, l := range c {
			if last[l.Var()] != i+1 {
				last[l.Var()] = i + 1
				count[l.Var()]++
			}
		}
	}
	return slices.Max(count)
}

// Encode asks for an assignment that violates at most bound clauses.
func (f *Formula) Encode(_ context.Context, bound problem.Cost) (Encoding[Assignment], error) {
	b := Builder{formula: Formula{Variables: f.Variables}}
	b.AllBut(bound, f.Clauses)
	return Finish(&b, func(a Assignment) Assignment { return slices.Clone(a[:f.Variables]) })
}

// WriteDIMACS writes the formula in DIMACS CNF.
func (f *Formula) WriteDIMACS(w io.Writer) error {
	out := bufio.NewWriter(w)
	line := fmt.Appendf(nil, "p cnf %d %d\n", f.Variables, len(f.Clauses))
	_, _ = out.Write(line) // Flush reports the first error.
	for _, c := range f.Clauses {
		line = line[:0]
		for _, l := range c {
			line = append(strconv.AppendInt(line, int64(l), 10), ' ')
		}
		line = append(line, "0\n"...)
		_, _ = out.Write(line)
	}
	return out.Flush()
}
