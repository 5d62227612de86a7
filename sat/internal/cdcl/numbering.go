package cdcl

import "slices"

// manyUnused is the number of unused variables from which they are left out of the solver,
// which takes some hundred bytes for each.
const manyUnused = 1 << 16

// numbering lists the formula's variable for each of the solver's, after a 0. If it is nil, the
// two are the same.
type numbering []int

// numberingOf leaves out the variables that do not occur, if those are surely many.
func numberingOf[C ~[]L, L ~int](variables int, clauses []C) numbering {
	literals := 0
	for _, c := range clauses {
		literals += len(c)
	}
	if variables-literals < manyUnused {
		return nil
	}
	used := make(numbering, 1, 1+literals)
	for _, c := range clauses {
		for _, l := range c {
			used = append(used, int(max(l, -l)))
		}
	}
	slices.Sort(used)
	return slices.Compact(used)
}

// count returns the number of the solver's variables, given that of the formula's.
func (n numbering) count(variables int) int {
	if n == nil {
		return variables
	}
	return len(n) - 1
}

// literal returns the solver's literal for one as DIMACS writes it.
func (n numbering) literal(signed int) literal {
	v := max(signed, -signed)
	if n != nil {
		v, _ = slices.BinarySearch(n, v)
	}
	if signed < 0 {
		return literal(2 * v).not()
	}
	return literal(2 * v)
}

// original returns the formula's variable for one of the solver's.
func (n numbering) original(v int) int {
	if n == nil {
		return v
	}
	return n[v]
}
