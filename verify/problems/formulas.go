package problems

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/internal/kind"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
)

// SAT is satisfiability. Its formulas have up to 16 variables, and clauses of up
// to 7 literals.
func SAT() verify.Problem[*sat.Formula, sat.Assignment] { return define(kind.SAT, Formulas(14, 24, 7)) }

// ThreeSAT is satisfiability with at most three literals in a clause.
func ThreeSAT() verify.Problem[*sat.Formula, sat.Assignment] {
	p := define(kind.ThreeSAT, Formulas(14, 24, 3))
	p.Accepts = func(_ context.Context, f *sat.Formula) error {
		if i := slices.IndexFunc(f.Clauses, func(c sat.Clause) bool { return len(c) > 3 }); i >= 0 {
			return fmt.Errorf("clause %d has %d literals", i+1, len(f.Clauses[i]))
		}
		return nil
	}
	return p
}

// Formulas generates formulas with up to about the given numbers of variables
// and clauses, and at most width ≥ 2 literals in a clause. Most are one clause
// from the other answer, and many have exactly one solution. Some have an empty
// clause, a repeated literal or clause, a tautology or an unused variable.
func Formulas(variables, clauses, width int) verify.Generator[*sat.Formula] {
	// All formulas of one variable and two clauses, but for their order; then
	// repeats, and a second variable.
	one := []sat.Clause{{}, {1}, {-1}, {1, -1}}
	tiny := []*sat.Formula{{}, {Clauses: one[:1]}, {Variables: 1}}
	add := func(variables int, clauses ...sat.Clause) {
		tiny = append(tiny, &sat.Formula{Variables: variables, Clauses: clauses})
	}
	for i, c := range one {
		add(1, c)
		for _, d := range one[:i+1] {
			add(1, d, c)
		}
	}
	add(1, sat.Clause{1, 1})
	add(1, sat.Clause{1}, sat.Clause{-1, -1})
	add(2, sat.Clause{2}, sat.Clause{-2})
	add(2, sat.Clause{1}, sat.Clause{-2})
	add(2, sat.Clause{1, 2}, sat.Clause{-1})
	add(2, sat.Clause{1, 2}, sat.Clause{-1}, sat.Clause{-2})
	return saving(kind.SAT, verify.Generator[*sat.Formula]{
		Tiny: verify.Family[*sat.Formula]{Count: len(tiny), At: func(i int) *sat.Formula { return cloneFormula(tiny[i]) }},
		Random: func(rng *rand.Rand, size int) *sat.Formula {
			return randomFormula(rng, grown(rng, size, min(2, variables), variables), clauses, width)
		},
		UpTo: func(size int) verify.Family[*sat.Formula] { return AllFormulas(size, size, width) }, Bound: 3,
		Shrink: simpler(formulaKey, editFormula),
	})
}

// AllFormulas lists every formula with up to the given numbers of variables and
// clauses, and at most width literals in a clause.
func AllFormulas(variables, clauses, width int) verify.Family[*sat.Formula] {
	var families []verify.Family[*sat.Formula]
	for n := range min(variables, maxExhaustive/2) + 1 {
		for m := range min(clauses, maxExhaustive) + 1 {
			families = append(families, formulasOf(n, m, width))
		}
	}
	description := fmt.Sprintf("every formula of up to %d variables and up to %d clauses in any order, a clause being any set of up to %d literals", variables, clauses, min(width, 2*variables))
	return verify.Union(description, families...)
}

func formulasOf(variables, clauses, width int) verify.Family[*sat.Formula] {
	var masks []int
	for mask := range 1 << (2 * variables) {
		if len(bits(mask)) <= width {
			masks = append(masks, mask)
		}
	}
	return verify.Product(slices.Repeat([]int{len(masks)}, clauses), func(digits []int) *sat.Formula {
		f := &sat.Formula{Variables: variables, Clauses: make([]sat.Clause, clauses)}
		for i, d := range digits {
			for _, bit := range bits(masks[d]) {
				f.Clauses[i] = append(f.Clauses[i], sat.Lit((bit/2+1)*(1-bit%2*2)))
			}
		}
		return f
	})
}

func randomFormula(rng *rand.Rand, n, most, width int) *sat.Formula {
	var clauses []sat.Clause
	if n <= 12 && oneIn(rng, 2) {
		clauses = untilUnsatisfiable(rng, n, width)
	}
	if len(clauses) == 0 || len(clauses) > most {
		clauses = refutation(rng, n, most, width)
	}
	if emptied := oneIn(rng, 25); emptied || oneIn(rng, 2) {
		// Without its last clause, either kind of formula is satisfiable.
		last := clauses[len(clauses)-1]
		switch clauses = clauses[:len(clauses)-1]; {
		case emptied:
			clauses = append(clauses, sat.Clause{})
		case len(last) > 0 && oneIn(rng, 2):
			i := rng.IntN(len(last))
			clauses = append(clauses, replaced(last, i, -last[i]))
		}
	}
	f := &sat.Formula{Variables: n, Clauses: roughen(rng, clauses, n, width)}
	if oneIn(rng, 5) {
		f.Variables += 1 + rng.IntN(2)
	}
	names, signs := rng.Perm(f.Variables), rng.Uint64()
	return mapLiterals(f, f.Variables, func(l sat.Lit) sat.Lit {
		return l / sat.Lit(l.Var()) * sat.Lit((names[l.Var()-1]+1)*(1-int(signs>>(l.Var()%64)&1)*2))
	})
}

func randomLiteral(rng *rand.Rand, v int) sat.Lit { return sat.Lit(v * (1 - 2*rng.IntN(2))) }

// untilUnsatisfiable adds random clauses, each of which rules out a model, until
// none is left.
func untilUnsatisfiable(rng *rand.Rand, n, width int) (clauses []sat.Clause) {
	models := make([]uint16, 1<<n)
	for i := range models {
		models[i] = uint16(i)
	}
	longest := min(n, width, 2+rng.IntN(width))
	shortest := 1 + rng.IntN(min(longest, 3))
	for len(models) > 0 {
		var clause sat.Clause
		var mask uint16
		victim := pick(rng, models...)
		for _, v := range rng.Perm(n)[:shortest+rng.IntN(longest-shortest+1)] {
			clause, mask = append(clause, sat.Lit((v+1)*(1-int(victim>>v&1)*2))), mask|1<<v
		}
		clauses = append(clauses, clause)
		models = slices.DeleteFunc(models, func(m uint16) bool { return m&mask == victim&mask })
	}
	return clauses
}

// refutation runs resolution backward from the empty clause, with a new
// variable in each step. Every clause and variable of the result is needed for
// it to be unsatisfiable.
func refutation(rng *rand.Rand, n, most, width int) []sat.Clause {
	clauses, long := []sat.Clause{{}}, oneIn(rng, 2)
	for v := 1; v <= n && len(clauses) < most; v++ {
		i := rng.IntN(len(clauses))
		if long && !oneIn(rng, 4) {
			i = len(clauses) - 1
		}
		halves := [2]sat.Clause{{sat.Lit(v)}, {sat.Lit(-v)}}
		for _, l := range clauses[i] {
			side := rng.IntN(2)
			if long {
				side = 1
			}
			if len(halves[side]) == width {
				side = 1 - side
			}
			if halves[side] = append(halves[side], l); len(halves[1-side]) < width-1 && oneIn(rng, 3) {
				halves[1-side] = append(halves[1-side], l)
			}
		}
		if max(len(halves[0]), len(halves[1])) <= width {
			clauses = append(without(clauses, i), halves[:]...)
		}
	}
	shuffle(rng, clauses)
	return clauses
}

// roughen adds what changes no answer and trips up reductions.
func roughen(rng *rand.Rand, clauses []sat.Clause, n, width int) []sat.Clause {
	if len(clauses) > 0 && oneIn(rng, 8) {
		clauses = append(clauses, slices.Clone(pick(rng, clauses...)))
	}
	if l := randomLiteral(rng, 1+rng.IntN(n)); oneIn(rng, 8) {
		clauses = append(clauses, sat.Clause{l, -l, randomLiteral(rng, 1+rng.IntN(n))}[:min(width, 2+rng.IntN(2))])
	}
	repeating := oneIn(rng, 4)
	for i, c := range clauses {
		for repeating && len(c) > 0 && len(c) < width && oneIn(rng, 2) {
			c = append(slices.Clip(c), pick(rng, c...))
		}
		shuffle(rng, c)
		clauses[i] = c
	}
	shuffle(rng, clauses)
	return clauses
}
