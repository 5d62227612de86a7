package shapes

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
)

// tinyFormulas lists all formulas of one variable and two clauses, but for their
// order. Then come repeated literals, and a second variable.
func tinyFormulas() verify.Family[*sat.Formula] {
	var tiny []*sat.Formula
	add := func(variables int, clauses ...sat.Clause) {
		tiny = append(tiny, &sat.Formula{Variables: variables, Clauses: clauses})
	}
	add(0)
	add(0, sat.Clause{})
	add(1)
	overOne := []sat.Clause{{}, {1}, {-1}, {1, -1}}
	for i, c := range overOne {
		add(1, c)
		for _, d := range overOne[:i+1] {
			add(1, d, c)
		}
	}
	add(1, sat.Clause{1, 1})
	add(1, sat.Clause{1}, sat.Clause{-1, -1})
	add(2, sat.Clause{2}, sat.Clause{-2})
	add(2, sat.Clause{1}, sat.Clause{-2})
	add(2, sat.Clause{1, 2}, sat.Clause{-1})
	add(2, sat.Clause{1, 2}, sat.Clause{-1}, sat.Clause{-2})
	return verify.Family[*sat.Formula]{Count: len(tiny), At: func(i int) *sat.Formula { return cloneFormula(tiny[i]) }}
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
	const description = "every formula of up to %d variables and up to %d clauses in any order, " +
		"a clause being any set of up to %d literals"
	return verify.Union(fmt.Sprintf(description, variables, clauses, min(width, 2*variables)), families...)
}

func formulasOf(variables, clauses, width int) verify.Family[*sat.Formula] {
	// A clause is a mask over the literals 1, −1, 2, −2, ….
	var masks []int
	for mask := range 1 << (2 * variables) {
		if len(bits(mask)) <= width {
			masks = append(masks, mask)
		}
	}
	return verify.Product(slices.Repeat([]int{len(masks)}, clauses), func(digits []int) *sat.Formula {
		f := &sat.Formula{Variables: variables, Clauses: make([]sat.Clause, clauses)}
		for i, digit := range digits {
			for _, bit := range bits(masks[digit]) {
				f.Clauses[i] = append(f.Clauses[i], literal(bit/2+1, bit%2 == 1))
			}
		}
		return f
	})
}

func literal(variable int, negated bool) sat.Lit {
	if negated {
		return sat.Lit(-variable)
	}
	return sat.Lit(variable)
}

func randomLiteral(rng *rand.Rand, variable int) sat.Lit { return literal(variable, rng.IntN(2) == 1) }

func randomFormula(rng *rand.Rand, n, most, width int) *sat.Formula {
	var clauses []sat.Clause
	if n <= 12 && oneIn(rng, 2) {
		clauses = untilUnsatisfiable(rng, n, width)
	}
	if len(clauses) == 0 || len(clauses) > most {
		clauses = refutation(rng, n, most, width)
	}
	emptied := oneIn(rng, 25)
	if emptied || oneIn(rng, 2) {
		// Without its last clause, either kind of formula is satisfiable.
		last := clauses[len(clauses)-1]
		clauses = clauses[:len(clauses)-1]
		if emptied {
			clauses = append(clauses, sat.Clause{})
		} else if len(last) > 0 && oneIn(rng, 2) {
			i := rng.IntN(len(last))
			clauses = append(clauses, replaced(last, i, -last[i]))
		}
	}
	f := &sat.Formula{Variables: n, Clauses: roughen(rng, clauses, n, width)}
	if oneIn(rng, 5) {
		f.Variables += 1 + rng.IntN(2)
	}
	return renamed(rng, f)
}

// renamed gives the variables random numbers and signs.
func renamed(rng *rand.Rand, f *sat.Formula) *sat.Formula {
	names := rng.Perm(f.Variables)
	signs := rng.Uint64()
	return mapLiterals(f, f.Variables, func(l sat.Lit) sat.Lit {
		flipped := signs>>(l.Var()%64)&1 == 1
		return literal(names[l.Var()-1]+1, flipped != (l < 0))
	})
}

// untilUnsatisfiable adds random clauses, each of which rules out a model, until
// none is left. A model is a mask of its true variables.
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
			clause = append(clause, literal(v+1, victim>>v&1 == 1))
			mask |= 1 << v
		}
		clauses = append(clauses, clause)
		models = slices.DeleteFunc(models, func(m uint16) bool { return m&mask == victim&mask })
	}
	return clauses
}

// refutation runs resolution backward from the empty clause: each step splits a
// clause in two on a new variable. Every clause and variable of the result is
// needed for it to be unsatisfiable.
func refutation(rng *rand.Rand, n, most, width int) []sat.Clause {
	clauses := []sat.Clause{{}}
	long := oneIn(rng, 2) // To get long clauses, keep adding to the same one.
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
			halves[side] = append(halves[side], l)
			if len(halves[1-side]) < width-1 && oneIn(rng, 3) {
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

// roughen adds what changes no answer and trips up reductions: a repeated
// clause, a tautology, repeated literals, and disorder.
func roughen(rng *rand.Rand, clauses []sat.Clause, n, width int) []sat.Clause {
	if len(clauses) > 0 && oneIn(rng, 8) {
		clauses = append(clauses, slices.Clone(pick(rng, clauses...)))
	}
	l := randomLiteral(rng, 1+rng.IntN(n))
	if oneIn(rng, 8) {
		tautology := sat.Clause{l, -l, randomLiteral(rng, 1+rng.IntN(n))}
		clauses = append(clauses, tautology[:min(width, 2+rng.IntN(2))])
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
