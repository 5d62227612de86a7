package shapes

import (
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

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
