package shapes

import (
	"slices"

	"github.com/reducheck/reducheck/sat"
)

// rank orders the literals 1, −1, 2, −2, ….
func rank(l sat.Lit) int {
	if l < 0 {
		return 2*l.Var() + 1
	}
	return 2 * l.Var()
}

func byRank(l, m sat.Lit) int { return rank(l) - rank(m) }

func formulaKey(f *sat.Formula) []int {
	key := []int{len(f.Clauses), 0, f.Variables}
	for _, c := range f.Clauses {
		key[1] += len(c)
		key = append(key, len(c))
		for _, l := range c {
			key = append(key, rank(l))
		}
	}
	return key
}

// mapLiterals returns a copy with every literal replaced. One that becomes 0 is
// dropped.
func mapLiterals(f *sat.Formula, variables int, to func(sat.Lit) sat.Lit) *sat.Formula {
	image := &sat.Formula{Variables: variables, Clauses: make([]sat.Clause, len(f.Clauses))}
	for i, c := range f.Clauses {
		for _, l := range c {
			m := to(l)
			if m != 0 {
				image.Clauses[i] = append(image.Clauses[i], m)
			}
		}
	}
	return image
}

// substitute puts the literal l for variable v, and k for l's own variable.
func substitute(f *sat.Formula, v int, l, k sat.Lit) *sat.Formula {
	return mapLiterals(f, f.Variables, func(m sat.Lit) sat.Lit {
		sign := m / sat.Lit(m.Var())
		switch m.Var() {
		case v:
			return sign * l
		case l.Var():
			return sign * k
		}
		return m
	})
}

func cloneFormula(f *sat.Formula) *sat.Formula {
	return mapLiterals(f, f.Variables, func(l sat.Lit) sat.Lit { return l })
}

func sortedFormula(f *sat.Formula) *sat.Formula {
	f = cloneFormula(f)
	for _, c := range f.Clauses {
		slices.SortFunc(c, byRank)
	}
	slices.SortFunc(f.Clauses, func(c, d sat.Clause) int {
		if len(c) != len(d) {
			return len(c) - len(d)
		}
		return slices.CompareFunc(c, d, byRank)
	})
	return f
}

// editFormula drops clauses, sets and merges variables, drops literals and
// variables, and last renumbers and sorts.
func editFormula(f *sat.Formula, offer func(*sat.Formula)) {
	with := func(clauses []sat.Clause) *sat.Formula { return &sat.Formula{Variables: f.Variables, Clauses: clauses} }
	for clauses := range cuts(f.Clauses) {
		offer(with(clauses))
	}
	for v := sat.Lit(f.Variables); v > 0; v-- {
		for _, l := range []sat.Lit{v, -v} {
			satisfied := func(c sat.Clause) bool { return slices.Contains(c, l) }
			unsatisfied := slices.DeleteFunc(slices.Clone(f.Clauses), satisfied)
			offer(substitute(with(unsatisfied), int(v), 0, 0))
		}
	}
	for i, c := range f.Clauses {
		for j := range c {
			offer(with(replaced(f.Clauses, i, without(c, j))))
		}
	}
	for v := f.Variables; v > 0; v-- {
		offer(mapLiterals(substitute(f, v, 0, 0), f.Variables-1, func(l sat.Lit) sat.Lit {
			if l.Var() > v {
				return l - l/sat.Lit(l.Var())
			}
			return l
		}))
	}
	offer(sortedFormula(f))
	inOrder := slices.Equal(formulaKey(f), formulaKey(sortedFormula(f))) // If not, the failure needs its order.
	for v := 1; v <= f.Variables; v++ {
		variants := []*sat.Formula{substitute(f, v, sat.Lit(-v), 0)}
		for u := sat.Lit(1); int(u) < v && f.Variables <= 30; u++ {
			merged, opposed := substitute(f, v, u, u), substitute(f, v, -u, u)
			variants = append(variants, merged, opposed, substitute(f, v, u, sat.Lit(v)))
		}
		for _, g := range variants {
			if inOrder {
				g = sortedFormula(g)
			}
			offer(g)
		}
	}
}
