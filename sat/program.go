package sat

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

// Program is a pseudo-Boolean optimisation problem: minimise Offset plus the
// weights of the true terms of Objective, under the clauses of Hard and the sums.
type Program struct {
	Hard   Formula
	Sums   []Sum
	Offset int64
	// Objective has only positive weights.
	Objective []Term
}

// Sum says that the true terms weigh at most Bound.
type Sum struct {
	Terms []Term
	Bound int64
}

// Constraints returns a builder that holds the clauses, and the sums as clauses.
// The program's variables keep their numbers.
func (p *Program) Constraints() *Builder {
	b := &Builder{}
	b.Vars(p.Hard.Variables)
	for _, c := range p.Hard.Clauses {
		b.Add(c...)
	}
	for _, s := range p.Sums {
		b.SumAtMost(s.Bound, s.Terms)
	}
	return b
}

// WriteWCNF writes the program as weighted partial MaxSAT, in the form with a
// "p wcnf" header, which old and new solvers read. The cost that a solver prints
// is the objective, Offset included.
func (p *Program) WriteWCNF(w io.Writer) error {
	b, soft, top := p.Constraints(), slices.Clip(p.Objective), int64(1)
	always := b.Var()
	if b.Add(always); p.Offset > 0 {
		soft = append(soft, Term{p.Offset, always})
	}
	for _, t := range soft {
		top = num.Add(top, t.Weight)
	}
	hard, err := Finish(b, func(a Assignment) Assignment { return a })
	if err != nil {
		return err
	}
	if top == num.Huge {
		return fmt.Errorf("%w: the weights sum to over 2^63, which WCNF does not allow", problem.ErrTooLarge)
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "p wcnf %d %d %d\n", hard.Formula.Variables, len(hard.Formula.Clauses)+len(soft), top)
	for _, c := range hard.Formula.Clauses {
		if fmt.Fprint(out, top); len(c) == 0 {
			c = Clause{-always}
		}
		for _, l := range c {
			fmt.Fprint(out, " ", int(l))
		}
		fmt.Fprintln(out, " 0")
	}
	for _, t := range soft {
		fmt.Fprintf(out, "%d %d 0\n", t.Weight, -t.Lit)
	}
	return out.Flush()
}

// WriteOPB writes the program in the linear format of the pseudo-Boolean
// competitions. That has no constants and no negated variables, so one more
// variable is fixed to 1 and carries the constant of the objective.
func (p *Program) WriteOPB(w io.Writer) error {
	out, one := bufio.NewWriter(w), p.Hard.Variables+1
	// write writes sign·terms over plain variables, and returns what is left.
	write := func(terms []Term, sign int64) (constant int64) {
		weights := map[int]int64{}
		for _, t := range terms {
			if t.Lit < 0 {
				constant, t.Weight = constant+sign*t.Weight, -t.Weight
			}
			weights[t.Lit.Var()] += sign * t.Weight
		}
		written := false
		for _, t := range terms {
			if v := t.Lit.Var(); weights[v] != 0 {
				fmt.Fprintf(out, "%+d x%d ", weights[v], v)
				weights[v], written = 0, true
			}
		}
		if !written && sign < 0 {
			fmt.Fprintf(out, "+1 x%d ", one)
			constant--
		}
		return constant
	}
	fmt.Fprintf(out, "* #variable= %d #constraint= %d\nmin: ", one, len(p.Hard.Clauses)+len(p.Sums)+1)
	constant := p.Offset + write(p.Objective, 1)
	fmt.Fprintf(out, "%+d x%d ;\n+1 x%d >= 1 ;\n", constant, one, one)
	for _, c := range p.Hard.Clauses {
		fmt.Fprintf(out, ">= %d ;\n", 1-write(weigh(-1, c), -1))
	}
	for _, s := range p.Sums {
		fmt.Fprintf(out, ">= %d ;\n", -s.Bound-write(s.Terms, -1))
	}
	return out.Flush()
}
