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
	n = min(n, 7) | 1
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

func structuredFormula(_ context.Context, rng *rand.Rand, number int, wanted problem.Answer) *sat.Formula {
	f := formulaOf(answering(rng, contradictions[number%len(contradictions)](rng, 3+rng.IntN(10)), wanted))
	f = disguised(rng, f)
	if number >= len(contradictions) && oneIn(rng, 3) {
		f.Clauses = roughen(rng, f.Clauses, f.Variables, max(3, f.Width()))
		f.Variables += rng.IntN(2)
	}
	return f
}

// smallCore returns a small formula that has the wanted answer, and barely so.
func smallCore(rng *rand.Rand, wanted problem.Answer) *sat.Formula {
	clauses := pick(rng, contradictions...)(rng, 3+rng.IntN(4))
	return disguised(rng, formulaOf(answering(rng, clauses, wanted)))
}

// formulaInflations each make a formula of about n variables, clauses or literals
// in a clause. Unit propagation decides it, or leaves a small core.
var formulaInflations = []func(rng *rand.Rand, n int, wanted problem.Answer) *sat.Formula{
	large(chain),
	lengthened,
	buried,
	large(func(rng *rand.Rand, n int) []sat.Clause { return refutation(rng, n, n+1, 3) }),
	large(oneLongClause),
	large(fan),
	sparse,
	repeated,
	amongForced,
}

// large is a contradiction that is large all through, so that every part matters.
func large(family func(*rand.Rand, int) []sat.Clause) func(*rand.Rand, int, problem.Answer) *sat.Formula {
	return func(rng *rand.Rand, n int, wanted problem.Answer) *sat.Formula {
		return disguised(rng, formulaOf(answering(rng, family(rng, n), wanted)))
	}
}

// after returns the clauses of a formula, with its variables numbered from n+1.
func after(n int, f *sat.Formula) []sat.Clause {
	return mapLiterals(f, n+f.Variables, func(l sat.Lit) sat.Lit { return literal(n+l.Var(), l < 0) }).Clauses
}

// forcedFalse returns a literal of each of n variables, and units that make them false.
func forcedFalse(rng *rand.Rand, n int) (literals sat.Clause, units []sat.Clause) {
	for v := 1; v <= n; v++ {
		l := randomLiteral(rng, v)
		literals = append(literals, l)
		units = append(units, sat.Clause{-l})
	}
	return literals, units
}

// lengthened fills up the clauses of a core with literals that are forced false.
func lengthened(rng *rand.Rand, n int, wanted problem.Answer) *sat.Formula {
	padding, units := forcedFalse(rng, n)
	clauses := after(n, smallCore(rng, wanted))
	for i, c := range clauses {
		// Up to four clauses get all the padding, and the others get a little.
		own := padding
		if i >= 4 {
			own = padding[:rng.IntN(8)]
		}
		cut := pick(rng, len(own), len(own), 0, rng.IntN(len(own)+1))
		clauses[i] = slices.Concat(own[:cut], c, own[cut:])
	}
	return formulaOf(slices.Concat(units, clauses))
}

// buried puts a core after many satisfiable ones.
func buried(rng *rand.Rand, n int, wanted problem.Answer) *sat.Formula {
	f := &sat.Formula{}
	for len(f.Clauses) < n {
		f = formulaOf(slices.Concat(f.Clauses, after(f.Variables, smallCore(rng, problem.Yes))))
	}
	return formulaOf(slices.Concat(f.Clauses, after(f.Variables, smallCore(rng, wanted))))
}

// Variables cost little, so two of the inflations have several times as many. That
// takes them past the round numbers from which a program might count fresh ones.
const moreVariables = 4

// sparse numbers the variables of a core far apart, or by a stride, so that they
// would meet modulo a power of two or of ten.
func sparse(rng *rand.Rand, n int, wanted problem.Answer) *sat.Formula {
	core := smallCore(rng, wanted)
	n *= moreVariables
	names := rng.Perm(n)
	stride := pick(rng, 10, 32, 64, 100, 256)
	if stride*core.Variables <= n {
		for v := range core.Variables {
			names[v] = n - 1 - v*stride
		}
	}
	return mapLiterals(core, n, func(l sat.Lit) sat.Lit { return literal(names[l.Var()-1]+1, l < 0) })
}

// amongForced has a core with long clauses, and very many variables with one value
// each. A fresh variable that is not fresh, or two that become one, spoil its model.
func amongForced(rng *rand.Rand, n int, wanted problem.Answer) *sat.Formula {
	padding, units := forcedFalse(rng, moreVariables*n)
	clauses := after(len(padding), smallCore(rng, wanted))
	for i, c := range clauses {
		start := rng.IntN(len(padding) - 8)
		clauses[i] = slices.Concat(c, padding[start:start+rng.IntN(8)])
		shuffle(rng, clauses[i])
	}
	return formulaOf(slices.Concat(units, clauses))
}

// repeated has many clauses over few variables: copies of some of a core's, and
// then the whole core.
func repeated(rng *rand.Rand, n int, wanted problem.Answer) *sat.Formula {
	f := smallCore(rng, wanted)
	some := f.Clauses[:1+rng.IntN(len(f.Clauses)-1)]
	var before []sat.Clause
	for range n {
		before = append(before, slices.Clone(pick(rng, some...)))
	}
	f.Clauses = append(before, f.Clauses...)
	return f
}
