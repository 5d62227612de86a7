package problems

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/mip"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/shapes"
)

// SAT is satisfiability.
func SAT() verify.Problem[*sat.Formula, sat.Assignment] { return satisfiability().Problem() }

func satisfiability() Definition[*sat.Formula, sat.Assignment] {
	return askingForZero(Definition[*sat.Formula, sat.Assignment]{
		About: About{
			Name:     "sat",
			Aliases:  []string{"cnf", "cnf-sat", "satisfiability"},
			Question: "Does some assignment satisfy every clause?",
			Cost:     "violated clauses",
			Example:  "p cnf 4 3\n1 -2 3 4 0\n-1 2 0\n-3 0\n",
		},
		Form:     shapes.Formulas(14, 24, 7),
		Notation: assignments(),
		choices:  trueVariables,
		model:    mip.OfFormula,
		sparing:  true,
	})
}

// trueVariables sees an assignment as the choice of the variables that are true.
func trueVariables(f *sat.Formula) problem.Choices {
	return problem.Choices{
		Kind: problem.Subset, Items: f.Variables, First: 1,
		Name: func(v int) string { return parts.Name(nil, "x", v) },
		Evaluate: func(ones problem.Choice) (*big.Rat, error) {
			a := sat.Assignment(marked(ones, f.Variables))
			for i, c := range f.Clauses {
				if !a.Satisfies(c) {
					return nil, fmt.Errorf("violates clause %d, %v", i+1, c)
				}
			}
			return new(big.Rat), nil
		},
		Optimize: func(ctx context.Context) (ones problem.Choice, found bool, err error) {
			a, found, err := sat.Solve(ctx, sat.Gini{}, f)
			for v, value := range a {
				if value {
					ones = append(ones, v)
				}
			}
			return ones, found, err
		},
	}
}

// assignments is the notation in which each variable has a sign.
func assignments() Notation[*sat.Formula, sat.Assignment] {
	return Notation[*sat.Formula, sat.Assignment]{
		Words:     func(_ *sat.Formula, a sat.Assignment) []string { return names(literals(a), strconv.Itoa) },
		FromWords: readAssignment,
		Numbers:   func(_ *sat.Formula, a sat.Assignment) []int { return literals(a) },
		FromNumbers: func(f *sat.Formula, numbers []int) (sat.Assignment, error) {
			return readAssignment(f, names(numbers, strconv.Itoa))
		},
		fromValues: assignmentOf,
	}
}

func literals(a sat.Assignment) []int {
	signed := make([]int, len(a))
	for i, value := range a {
		signed[i] = i + 1
		if !value {
			signed[i] = -signed[i]
		}
	}
	return signed
}

// readAssignment reads signed variables, and wants every variable once.
func readAssignment(f *sat.Formula, words []string) (sat.Assignment, error) {
	a := make(sat.Assignment, f.Variables)
	given := make([]bool, f.Variables)
	for i, word := range words {
		l, err := strconv.Atoi(word)
		v := sat.Lit(l).Var()
		switch {
		case err == nil && l == 0 && i == len(words)-1: // Solvers end the list so.
		case err != nil || v < 1 || v > f.Variables:
			return nil, fmt.Errorf("%.40q is not a literal over the variables 1 to %d", word, f.Variables)
		case given[v-1]:
			return nil, fmt.Errorf("variable %d is given twice", v)
		default:
			a[v-1] = l > 0
			given[v-1] = true
		}
	}
	unset := slices.Index(given, false)
	if unset >= 0 {
		return nil, fmt.Errorf("variable %d is left unset", unset+1)
	}
	return a, nil
}

// assignmentOf takes a variable that the model leaves out to be false.
func assignmentOf(f *sat.Formula, values map[int]bool) (sat.Assignment, error) {
	a := make(sat.Assignment, f.Variables)
	for v, value := range values {
		if v < 1 || v > len(a) {
			return nil, fmt.Errorf("the model has more variables than the formula's %d", len(a))
		}
		a[v-1] = value
	}
	return a, nil
}
