package sat

import (
	"fmt"
	"slices"

	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

// Builder writes a formula constraint by constraint. The zero value is an
// empty formula. Past [problem.MaxEntries], or what memory holds, it stops
// growing, and [Finish] reports that.
type Builder struct {
	formula Formula
	entries int
}

// Var returns a fresh variable.
func (b *Builder) Var() Lit {
	b.formula.Variables++
	b.entries++
	return Lit(b.formula.Variables)
}

// Vars returns n fresh variables.
func (b *Builder) Vars(n int) []Lit {
	vars := make([]Lit, n)
	for i := range vars {
		vars[i] = b.Var()
	}
	return vars
}

// Add adds one clause. With no literals it makes the formula unsatisfiable.
func (b *Builder) Add(lits ...Lit) {
	if b.entries += 1 + len(lits); !b.full() {
		b.formula.Clauses = append(b.formula.Clauses, slices.Clone(lits))
	}
}

// entryBytes is what a variable, clause or literal takes on average, in the formula and the solver.
const entryBytes = 64

func (b *Builder) full() bool {
	return b.entries > problem.MaxEntries || int64(b.entries)*entryBytes > memory.Limit()
}

// AtMost lets at most k of the literals be true.
func (b *Builder) AtMost(k int, lits []Lit) {
	if k == 1 && len(lits) <= 6 {
		for i, l := range lits {
			for _, m := range lits[:i] {
				b.Add(-l, -m)
			}
		}
		return
	}
	b.SumAtMost(int64(k), weigh(1, lits))
}

// AtLeast makes at least k of the literals true.
func (b *Builder) AtLeast(k int, lits []Lit) {
	if k == 1 {
		b.Add(lits...)
		return
	}
	b.SumAtMost(-int64(k), weigh(-1, lits))
}

// Exactly makes exactly k of the literals true.
func (b *Builder) Exactly(k int, lits []Lit) {
	b.AtLeast(k, lits)
	b.AtMost(k, lits)
}

// AllBut makes all but at most k of the clauses hold.
func (b *Builder) AllBut(k problem.Cost, clauses []Clause) {
	switch {
	case k >= problem.Cost(len(clauses)):
	case k == 0:
		for _, c := range clauses {
			b.Add(c...)
		}
	default:
		waived := b.Vars(len(clauses))
		for i, c := range clauses {
			b.Add(append(slices.Clip(c), waived[i])...)
		}
		b.AtMost(int(k), waived)
	}
}

// Encoding is a formula that is satisfiable exactly when an instance has a
// solution within some bound, with the way from a model to such a solution.
type Encoding[S any] struct {
	Formula *Formula
	Decode  func(Assignment) S
}

// Finish returns the built formula as an encoding, or an error that wraps
// [problem.ErrTooLarge].
func Finish[S any](b *Builder, decode func(Assignment) S) (Encoding[S], error) {
	if b.full() && b.entries <= problem.MaxEntries {
		what := fmt.Sprintf("the SAT encoding has at least %s literals and clauses", num.Group(b.entries))
		return Encoding[S]{}, memory.Fit(int64(b.entries)*entryBytes, memory.Words(what))
	}
	if b.full() {
		const format = "%w: the SAT encoding has over %s literals and clauses"
		return Encoding[S]{}, fmt.Errorf(format, problem.ErrTooLarge, num.Group(problem.MaxEntries))
	}
	return Encoding[S]{Formula: &b.formula, Decode: decode}, nil
}
