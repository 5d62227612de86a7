package shapes

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

func formulaSearch(shrink func(*sat.Formula) iter.Seq[*sat.Formula]) search[*sat.Formula] {
	variables := func(f *sat.Formula) int { return f.Variables }
	clauses := func(f *sat.Formula) int { return len(f.Clauses) }
	s := search[*sat.Formula]{
		vocabulary: vocabulary[*sat.Formula]{
			measures: []measure[*sat.Formula]{
				single("variables", variables),
				single("clauses", clauses),
				{"width", widths},
				{"occurrences", uses},
			},
			conditions: []condition[*sat.Formula]{
				{name: "no-empty-clause", bound: "width>=1"},
				{name: "no-unused-variable", bound: "occurrences>=1"},
				{name: "distinct-literals", holds: hasDistinctLiterals},
			},
			usual: []string{"clauses>=1", "no-empty-clause", "distinct-literals", "no-unused-variable"},
		},
		structured: structuredFormula,
		passes: append(blockPasses(formulaKey,
			blockEdit[*sat.Formula]{variables, eliminateBlock},
			blockEdit[*sat.Formula]{clauses, cutClauses},
			blockEdit[*sat.Formula]{variables, dropLiterals},
		), onceSmall(shrink)),
		conform: conformFormula,
	}
	for _, inflate := range formulaInflations {
		s.inflations = append(s.inflations,
			func(_ context.Context, rng *rand.Rand, n int, wanted problem.Answer) *sat.Formula {
				return inflate(rng, n, wanted)
			})
	}
	return s
}

// distinct returns a clause with each literal once, and false for a tautology.
func distinct(c sat.Clause) (once sat.Clause, useful bool) {
	seen := map[sat.Lit]bool{}
	for _, l := range c {
		if seen[-l] {
			return nil, false
		}
		if !seen[l] {
			once = append(once, l)
		}
		seen[l] = true
	}
	return once, true
}

// hasDistinctLiterals reports that no clause has a variable twice, with either sign.
func hasDistinctLiterals(f *sat.Formula) bool {
	return !slices.ContainsFunc(f.Clauses, func(c sat.Clause) bool {
		once, _ := distinct(c)
		return len(once) < len(c)
	})
}

func cutClauses(_ context.Context, f *sat.Formula, b block) []*sat.Formula {
	return []*sat.Formula{{Variables: f.Variables, Clauses: withoutBlock(f.Clauses, b)}}
}

// withoutVariables drops the literals of a block, and closes the gap in the numbers.
func withoutVariables(f *sat.Formula, b block) *sat.Formula {
	return mapLiterals(f, f.Variables-b.length(), func(l sat.Lit) sat.Lit {
		return literal(b.closed(l.Var()-1)+1, l < 0)
	})
}

// dropLiterals takes a block of variables out of the clauses. That keeps a no.
func dropLiterals(_ context.Context, f *sat.Formula, b block) []*sat.Formula {
	return []*sat.Formula{withoutVariables(f, b)}
}

// eliminateBlock removes variables by resolution, which keeps the answer: a chain
// gets shorter where dropping a clause would break it. The numbers of the other
// variables move down or, since a fault of size may need them, stay.
func eliminateBlock(_ context.Context, f *sat.Formula, b block) []*sat.Formula {
	clauses := f.Clauses
	for v := b.end; v > b.start; v-- {
		clauses = eliminate(clauses, sat.Lit(v))
	}
	resolved := &sat.Formula{Variables: f.Variables, Clauses: clauses}
	// A variable that could not be eliminated stays, and the others go.
	used := uses(resolved)
	gone := func(v int) bool { return b.has(v) && used[v] == 0 }
	return []*sat.Formula{compacted(resolved, gone), resolved}
}

// eliminate replaces the clauses of a variable by their resolvents, unless those
// would be more.
func eliminate(clauses []sat.Clause, v sat.Lit) []sat.Clause {
	var positive, negative []sat.Clause
	for _, c := range clauses {
		if slices.Contains(c, v) && !slices.Contains(c, -v) {
			positive = append(positive, c)
		}
		if slices.Contains(c, -v) && !slices.Contains(c, v) {
			negative = append(negative, c)
		}
	}
	if len(positive)*len(negative) > len(positive)+len(negative) {
		return clauses
	}
	// The resolvents take the place of the longer clauses, to keep their order.
	stays, others := v, negative
	if highest(widths(&sat.Formula{Clauses: negative})) > highest(widths(&sat.Formula{Clauses: positive})) {
		stays, others = -v, positive
	}
	isOwn := func(l sat.Lit) bool { return l.Var() == v.Var() }
	var left []sat.Clause
	for _, c := range clauses {
		if !slices.ContainsFunc(c, isOwn) {
			left = append(left, c)
		} else if !slices.Contains(c, -stays) {
			for _, d := range others {
				resolvent, useful := distinct(slices.DeleteFunc(slices.Concat(c, d), isOwn))
				if useful {
					left = append(left, resolvent)
				}
			}
		}
	}
	return left
}

// compacted removes the variables that gone picks, by their index from 0.
func compacted(f *sat.Formula, gone func(int) bool) *sat.Formula {
	names, count := make([]int, f.Variables), 0
	for v := range names {
		if !gone(v) {
			count++
			names[v] = count
		}
	}
	return mapLiterals(f, count, func(l sat.Lit) sat.Lit { return literal(names[l.Var()-1], l < 0) })
}

// conformFormula brings the clauses to the assumed widths by the textbook steps,
// which keep the answer.
func conformFormula(_ context.Context, rng *rand.Rand, f *sat.Formula, a assumptions) *sat.Formula {
	width := a.of("width")
	if width.least > mostPadded || a.of("variables").least > mostConformed {
		return f
	}
	out := &sat.Formula{Variables: max(f.Variables, width.least, a.of("variables").least)}
	for _, c := range f.Clauses {
		useful := true
		if a.has("distinct-literals") {
			c, useful = distinct(c)
		}
		if useful {
			addWithin(rng, out, c, width)
		}
	}
	if a.of("occurrences").least > 0 {
		used := uses(out)
		return compacted(out, func(v int) bool { return used[v] == 0 })
	}
	return out
}

// mostPadded is the greatest width to which clauses are padded. Each further
// literal doubles their number.
const mostPadded = 8

// addWithin adds a clause, as several if its width is not within the span.
func addWithin(rng *rand.Rand, f *sat.Formula, c sat.Clause, width span) {
	switch {
	case len(c) > width.most && width.most < 3:
		addWithin(rng, f, c[:width.most], width) // No splitting reaches that width.
	case len(c) > width.most:
		f.Variables++
		link := sat.Lit(f.Variables)
		addWithin(rng, f, append(slices.Clone(c[:width.most-1]), link), width)
		addWithin(rng, f, append(sat.Clause{-link}, c[width.most-1:]...), width)
	case len(c) < width.least:
		// Any variable that the clause lacks will do, once with each sign. One nearby
		// keeps the parts of the formula apart.
		other := 1 + rng.IntN(f.Variables)
		if len(c) > 0 {
			other = c[0].Var()
		}
		for slices.Contains(mapped(c, sat.Lit.Var), other) {
			other = other%f.Variables + 1
		}
		addWithin(rng, f, append(slices.Clone(c), sat.Lit(other)), width)
		addWithin(rng, f, append(slices.Clone(c), sat.Lit(-other)), width)
	default:
		f.Clauses = append(f.Clauses, c)
	}
}
