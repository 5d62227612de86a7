package shapes

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// contradictions each make a minimally unsatisfiable formula of about n variables:
// without any one clause it has a model. So a reduction that loses any part of it
// turns a no into a yes. With one literal flipped it has few models, often one, and
// a reduction that adds any constraint turns that yes into a no.
var contradictions = []func(rng *rand.Rand, n int) []sat.Clause{
	chain,
	func(rng *rand.Rand, n int) []sat.Clause { return refutation(rng, n, n+1, 3) },
	oneLongClause,
	func(_ *rand.Rand, n int) []sat.Clause { return allSigns(2 + n%3) },
	implicationRing,
	func(rng *rand.Rand, n int) []sat.Clause { return refutation(rng, n, n+1, n) },
	oddParity,
	fan,
	func(_ *rand.Rand, n int) []sat.Clause { return pigeonhole(2 + n/11) },
	horn,
	func(rng *rand.Rand, n int) []sat.Clause { return minimal(untilUnsatisfiable(rng, min(n, 6), 4)) },
}

// chain says that 1 holds, that each variable implies the next, and that n fails.
func chain(_ *rand.Rand, n int) []sat.Clause {
	clauses := []sat.Clause{{1}}
	for v := sat.Lit(1); int(v) < n; v++ {
		clauses = append(clauses, sat.Clause{-v, v + 1})
	}
	return append(clauses, sat.Clause{sat.Lit(-n)})
}

// oneLongClause wants some variable true, and each false.
func oneLongClause(_ *rand.Rand, n int) (clauses []sat.Clause) {
	var long sat.Clause
	for v := sat.Lit(1); int(v) <= n; v++ {
		long = append(long, v)
		clauses = append(clauses, sat.Clause{-v})
	}
	return append([]sat.Clause{long}, clauses...)
}

// fan has one variable in nearly every clause. It implies all the others, which
// cannot all hold.
func fan(_ *rand.Rand, n int) []sat.Clause {
	clauses := []sat.Clause{{1}}
	var notAll sat.Clause
	for v := sat.Lit(2); int(v) <= n; v++ {
		clauses = append(clauses, sat.Clause{-1, v})
		notAll = append(notAll, -v)
	}
	return append(clauses, notAll)
}

// allSigns has every clause over all n variables.
func allSigns(n int) []sat.Clause {
	clauses := make([]sat.Clause, 1<<n)
	for signs := range clauses {
		for v := range n {
			clauses[signs] = append(clauses[signs], literal(v+1, signs>>v&1 == 1))
		}
	}
	return clauses
}

// implicationRing has only clauses of two literals: 1 implies −1, and −1 implies 1.
func implicationRing(_ *rand.Rand, n int) (clauses []sat.Clause) {
	n = max(n, 3)
	for _, half := range []struct{ start, first, last int }{{1, 2, (n + 1) / 2}, {-1, (n+1)/2 + 1, n}} {
		previous := sat.Lit(half.start)
		for v := sat.Lit(half.first); int(v) <= half.last; v++ {
			clauses = append(clauses, sat.Clause{-previous, v})
			previous = v
		}
		clauses = append(clauses, sat.Clause{-previous, sat.Lit(-half.start)})
	}
	return clauses
}

// oddParity says that neighbours differ around a cycle of odd length.
func oddParity(_ *rand.Rand, n int) (clauses []sat.Clause) {
	n = min(max(n, 3), 7) | 1
	for v := 1; v <= n; v++ {
		a, b := sat.Lit(v), sat.Lit(v%n+1)
		clauses = append(clauses, sat.Clause{a, b}, sat.Clause{-a, -b})
	}
	return clauses
}

// pigeonhole puts one pigeon more than there are holes into a hole each.
func pigeonhole(holes int) (clauses []sat.Clause) {
	in := func(pigeon, hole int) sat.Lit { return sat.Lit(pigeon*holes + hole + 1) }
	for pigeon := range holes + 1 {
		var somewhere sat.Clause
		for hole := range holes {
			somewhere = append(somewhere, in(pigeon, hole))
			for other := range pigeon {
				clauses = append(clauses, sat.Clause{-in(other, hole), -in(pigeon, hole)})
			}
		}
		clauses = append(clauses, somewhere)
	}
	return clauses
}

// horn derives each variable from the two before it.
func horn(_ *rand.Rand, n int) []sat.Clause {
	n = max(n, 3)
	clauses := []sat.Clause{{1}, {2}}
	for v := sat.Lit(3); int(v) <= n; v++ {
		clauses = append(clauses, sat.Clause{2 - v, 1 - v, v})
	}
	return append(clauses, sat.Clause{sat.Lit(-n)})
}

// minimal drops clauses of a small unsatisfiable formula while it stays so.
func minimal(clauses []sat.Clause) []sat.Clause {
	for i := len(clauses) - 1; i >= 0; i-- {
		if answerOf(context.Background(), formulaOf(without(clauses, i))) == problem.No {
			clauses = without(clauses, i)
		}
	}
	return clauses
}

// formulaOf declares the variables up to the highest that occurs.
func formulaOf(clauses []sat.Clause) *sat.Formula {
	f := &sat.Formula{Clauses: clauses}
	for _, c := range clauses {
		f.Variables = max(f.Variables, highest(mapped(c, sat.Lit.Var)))
	}
	return f
}

// answering returns a contradiction as it is for a no. For a yes it flips one
// literal: a model of the other clauses fails the old clause, so it satisfies the
// new one. Often that is the last literal, which is the first to be cut off.
func answering(rng *rand.Rand, contradiction []sat.Clause, wanted problem.Answer) []sat.Clause {
	if wanted == problem.No {
		return contradiction
	}
	i := pick(rng, len(contradiction)-1, rng.IntN(len(contradiction)))
	c := contradiction[i]
	j := pick(rng, len(c)-1, rng.IntN(len(c)))
	return replaced(contradiction, i, replaced(c, j, -c[j]))
}

// disguised keeps the order and the signs, turns all signs, or mixes all up. The
// first two keep what is special, such as a model in which all variables are true.
func disguised(rng *rand.Rand, f *sat.Formula) *sat.Formula {
	switch rng.IntN(6) {
	case 0:
		return cloneFormula(f)
	case 1:
		return mapLiterals(f, f.Variables, func(l sat.Lit) sat.Lit { return -l })
	}
	flipped := mapped(make([]bool, f.Variables+1), func(bool) bool { return oneIn(rng, 2) })
	f = mapLiterals(f, f.Variables, func(l sat.Lit) sat.Lit { return literal(l.Var(), flipped[l.Var()] != (l < 0)) })
	if oneIn(rng, 2) {
		return f
	}
	shuffle(rng, f.Clauses)
	for _, c := range f.Clauses {
		shuffle(rng, c)
	}
	return renamed(rng, f)
}

// constraints each draw a few clauses of one class, over the given variables, which
// are at least three. A formula of a class takes all its clauses from one of these,
// or from two.
var constraints = []func(rng *rand.Rand, l []sat.Lit) []sat.Clause{
	func(_ *rand.Rand, l []sat.Lit) []sat.Clause { return []sat.Clause{l[:2]} },
	func(_ *rand.Rand, l []sat.Lit) []sat.Clause { return []sat.Clause{l[:3]} },
	func(rng *rand.Rand, l []sat.Lit) []sat.Clause { return []sat.Clause{l[:2+rng.IntN(2)]} },
	func(rng *rand.Rand, l []sat.Lit) []sat.Clause { return []sat.Clause{l[:1+rng.IntN(len(l))]} },
	// Horn clauses, and clauses of one sign.
	func(rng *rand.Rand, l []sat.Lit) []sat.Clause {
		return []sat.Clause{append(signed(l[1:1+rng.IntN(3)], -1), l[0])}
	},
	func(rng *rand.Rand, l []sat.Lit) []sat.Clause {
		return []sat.Clause{signed(l[:2+rng.IntN(2)], pick(rng, 1, -1))}
	},
	// Two literals are equal; not all three are equal; one is the "and" of two.
	func(_ *rand.Rand, l []sat.Lit) []sat.Clause { return []sat.Clause{{l[0], -l[1]}, {-l[0], l[1]}} },
	func(_ *rand.Rand, l []sat.Lit) []sat.Clause { return []sat.Clause{l[:3], {-l[0], -l[1], -l[2]}} },
	func(_ *rand.Rand, l []sat.Lit) []sat.Clause {
		return []sat.Clause{{-l[0], l[1]}, {-l[0], l[2]}, {l[0], -l[1], -l[2]}}
	},
	// Just one of some holds; an odd number of three hold.
	func(rng *rand.Rand, l []sat.Lit) []sat.Clause { return exactlyOne(l[:min(len(l), 3+rng.IntN(3))]) },
	func(_ *rand.Rand, l []sat.Lit) []sat.Clause {
		return []sat.Clause{l[:3], {l[0], -l[1], -l[2]}, {-l[0], l[1], -l[2]}, {-l[0], -l[1], l[2]}}
	},
}

func exactlyOne(literals []sat.Lit) []sat.Clause {
	clauses := []sat.Clause{literals}
	for i, l := range literals {
		for _, earlier := range literals[:i] {
			clauses = append(clauses, sat.Clause{-earlier, -l})
		}
	}
	return clauses
}

func signed(literals []sat.Lit, sign int) sat.Clause {
	return mapped(literals, func(l sat.Lit) sat.Lit { return sat.Lit(sign * l.Var()) })
}

// ofClass adds constraints of one class until no model is left. A yes stops just
// before that, so it has few models. Unlike a contradiction it has needless clauses,
// which is what rules that simplify a formula act on.
func ofClass(ctx context.Context, rng *rand.Rand, wanted problem.Answer) *sat.Formula {
	f := &sat.Formula{Variables: 3 + rng.IntN(pick(rng, 2, 5))}
	first := pick(rng, constraints...)
	second := pick(rng, first, first, pick(rng, constraints...))
	const mostClauses = 30
	for len(f.Clauses) < mostClauses {
		literals := mapped(rng.Perm(f.Variables), func(v int) sat.Lit { return randomLiteral(rng, v+1) })
		added := pick(rng, first, second)(rng, literals)
		more := &sat.Formula{Variables: f.Variables, Clauses: append(f.Clauses, added...)}
		ended := answerOf(ctx, more) == problem.No
		if ended && wanted == problem.Yes {
			return f
		}
		if ended {
			return more
		}
		f = more
	}
	return f
}

// regularFormula has every literal equally often, or every variable.
func regularFormula(rng *rand.Rand) *sat.Formula {
	f := &sat.Formula{Variables: 2 + rng.IntN(5)}
	var literals sat.Clause
	times, balanced := 2+rng.IntN(3), oneIn(rng, 2)
	for v := 1; v <= f.Variables; v++ {
		for i := range times {
			if balanced && i < times/2 {
				literals = append(literals, sat.Lit(v), sat.Lit(-v))
			} else if !balanced {
				literals = append(literals, randomLiteral(rng, v))
			}
		}
	}
	shuffle(rng, literals)
	for shortest := 1 + rng.IntN(2); len(literals) > 0; {
		width := min(len(literals), shortest+rng.IntN(4-shortest))
		f.Clauses = append(f.Clauses, slices.Clone(literals[:width]))
		literals = literals[width:]
	}
	return f
}

func structuredFormula(ctx context.Context, rng *rand.Rand, number int, wanted problem.Answer) *sat.Formula {
	// The first rounds are all contradictions, so that a short run meets each of them.
	early := number < 2*len(contradictions)
	switch {
	case !early && number%5 == 0:
		return regularFormula(rng)
	case !early && number%5 <= 2:
		return ofClass(ctx, rng, wanted)
	}
	family := contradictions[number%len(contradictions)]
	f := disguised(rng, formulaOf(answering(rng, family(rng, 2+rng.IntN(pick(rng, 4, 11))), wanted)))
	if !early && oneIn(rng, 3) {
		// A part that does not matter to the answer, with variables of its own.
		spare := ofClass(ctx, rng, problem.Yes)
		spare.Clauses = spare.Clauses[:min(len(spare.Clauses), 1+rng.IntN(3))]
		f = renamed(rng, formulaOf(slices.Concat(f.Clauses, after(f.Variables, spare))))
	}
	if !early && oneIn(rng, 3) {
		f.Clauses = roughen(rng, f.Clauses, f.Variables, max(3, f.Width()))
		f.Variables += rng.IntN(2)
	}
	return f
}
