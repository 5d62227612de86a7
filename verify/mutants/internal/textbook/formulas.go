package textbook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify/problems"
)

// formulaOf counts the variables from the clauses, so that a wrong numbering still gives a valid formula.
func formulaOf(clauses []sat.Clause) *sat.Formula {
	formula := &sat.Formula{Clauses: clauses}
	for _, literal := range slices.Concat(clauses...) {
		formula.Variables = max(formula.Variables, literal.Var())
	}
	return formula
}

// distinct returns the literals of a clause in increasing order, each once.
func distinct(clause sat.Clause) sat.Clause {
	return slices.Compact(slices.Sorted(slices.Values(clause)))
}

func occurrences(formula *sat.Formula) map[sat.Lit]int {
	counts := map[sat.Lit]int{}
	for _, literal := range slices.Concat(formula.Clauses...) {
		counts[literal]++
	}
	return counts
}

// satToThreeSAT splits each long clause into a chain.
func satToThreeSAT() Reduction {
	p := newPlanter(problems.SAT(), problems.ThreeSAT(), func(in *sat.Formula) *sat.Formula {
		return splitClauses(in, in.Variables)
	})
	p.replace("size/highest-variable-as-text", "the highest variable is found by comparing text, where 9 is above 10",
		func(in *sat.Formula) *sat.Formula {
			highest := 0
			for _, literal := range slices.Concat(in.Clauses...) {
				if strconv.Itoa(literal.Var()) > strconv.Itoa(highest) {
					highest = literal.Var()
				}
			}
			return splitClauses(in, highest)
		})
	p.misread("size/clauses-of-24-literals", "a clause is cut off after 24 literals", func(in *sat.Formula) {
		for i, clause := range in.Clauses {
			in.Clauses[i] = clause[:min(len(clause), 24)]
		}
	})
	p.misread("size/sign-in-the-eighth-bit", "a literal is a byte, with seven bits for its variable",
		func(in *sat.Formula) {
			for _, clause := range in.Clauses {
				for i, literal := range clause {
					clause[i] = throughByte(literal)
				}
			}
		})
	p.misread("structure/three-occurrences",
		"Tovey's rule, that three occurrences of each variable are satisfiable, is used on clauses of two literals",
		func(in *sat.Formula) {
			long := every(in.Clauses, func(clause sat.Clause) bool { return len(distinct(clause)) >= 2 })
			if long && in.MostOccurrences() <= 3 {
				in.Clauses = nil
			}
		})
	p.misread("structure/balanced-as-symmetric",
		"a formula with each literal as often as its negation is taken for symmetric, and one literal is fixed",
		func(in *sat.Formula) {
			counts := occurrences(in)
			literals := slices.Concat(in.Clauses...)
			balanced := every(literals, func(literal sat.Lit) bool { return counts[literal] == counts[-literal] })
			if balanced && len(literals) > 0 {
				in.Clauses = append(in.Clauses, sat.Clause{literals[0]})
			}
		})
	return p.Reduction
}

// splitClauses numbers the links of the chains from highest+1.
func splitClauses(in *sat.Formula, highest int) *sat.Formula {
	var clauses []sat.Clause
	link := sat.Lit(highest)
	for _, clause := range in.Clauses {
		for len(clause) > 3 {
			link++
			clauses = append(clauses, sat.Clause{clause[0], clause[1], link})
			clause = append(sat.Clause{-link}, clause[2:]...)
		}
		clauses = append(clauses, clause)
	}
	return formulaOf(clauses)
}

// throughByte packs a literal into a byte, and unpacks it.
func throughByte(literal sat.Lit) sat.Lit {
	const signBit = 0x80
	packed := byte(literal.Var() - 1)
	if literal < 0 {
		packed |= signBit
	}
	variable := sat.Lit(packed&^signBit) + 1
	if packed&signBit != 0 {
		return -variable
	}
	return variable
}

// occurrence is a literal in the clause of the given index.
type occurrence struct {
	clause  int
	literal sat.Lit
}

// threeSATToIndependentSet has a vertex for each occurrence, and joins those that share a clause or are opposite.
func threeSATToIndependentSet() Reduction {
	opposite := func(a, b occurrence) bool { return a.literal == -b.literal }
	p := newPlanter(problems.ThreeSAT(), problems.IndependentSet(), func(in *sat.Formula) *graph.IndependentSet {
		return conflictGraph(in, opposite)
	})
	p.replace("size/negation-by-prefix", "a negation is matched by the start of its text, so -12 contradicts 1",
		func(in *sat.Formula) *graph.IndependentSet {
			return conflictGraph(in, func(a, b occurrence) bool {
				negative := int(min(a.literal, b.literal))
				positive := int(max(a.literal, b.literal))
				return positive > 0 && strings.HasPrefix(strconv.Itoa(negative), strconv.Itoa(-positive))
			})
		})
	p.replace("size/batches-of-50-clauses", "clauses are handled 50 at a time, and no conflict joins two batches",
		func(in *sat.Formula) *graph.IndependentSet {
			return conflictGraph(in, func(a, b occurrence) bool { return opposite(a, b) && a.clause/50 == b.clause/50 })
		})
	p.misread("structure/seven-of-eight", "seven clauses on the same three variables are called a contradiction",
		refuseSevenOfEight)
	p.misread("structure/equivalence-without-signs",
		"a cycle of three implications makes its variables equal, even where the signs say that two are opposite",
		mergeImplicationTriangle)
	return p.Reduction
}

func conflictGraph(in *sat.Formula, conflict func(a, b occurrence) bool) *graph.IndependentSet {
	var vertices []occurrence
	for i, clause := range in.Clauses {
		for _, literal := range clause {
			vertices = append(vertices, occurrence{i, literal})
		}
	}
	g := graphOf(len(vertices), func(u, v int) bool {
		return vertices[u].clause == vertices[v].clause || conflict(vertices[u], vertices[v])
	})
	return graph.NewIndependentSet(g, len(in.Clauses))
}

func refuseSevenOfEight(in *sat.Formula) {
	patterns := map[[3]int]map[[3]sat.Lit]bool{}
	for _, clause := range in.Clauses {
		var variables []int
		for _, literal := range clause {
			variables = append(variables, literal.Var())
		}
		slices.Sort(variables)
		if len(slices.Compact(variables)) != 3 {
			continue
		}
		triple := [3]int(variables)
		if patterns[triple] == nil {
			patterns[triple] = map[[3]sat.Lit]bool{}
		}
		patterns[triple][[3]sat.Lit(distinct(clause))] = true
		if len(patterns[triple]) == 7 {
			in.Clauses = []sat.Clause{{}}
			return
		}
	}
}

// mergeImplicationTriangle finds the first cycle a → b → c → a on three variables, and equates the variables of a and
// b. It should equate the literals.
func mergeImplicationTriangle(in *sat.Formula) {
	implied := map[sat.Lit][]sat.Lit{}
	for _, clause := range in.Clauses {
		if len(clause) == 2 && clause[0].Var() != clause[1].Var() {
			implied[-clause[0]] = append(implied[-clause[0]], clause[1])
			implied[-clause[1]] = append(implied[-clause[1]], clause[0])
		}
	}
	for a := sat.Lit(1); a.Var() <= in.Variables; a++ {
		for _, b := range implied[a] {
			if slices.ContainsFunc(implied[b], func(c sat.Lit) bool { return slices.Contains(implied[c], a) }) {
				variable := sat.Lit(b.Var())
				in.Clauses = append(in.Clauses, sat.Clause{-a, variable}, sat.Clause{a, -variable})
				return
			}
		}
	}
}

// labelCoverToSAT has a variable for each label, and forbids each pair of labels on which a test disagrees.
func labelCoverToSAT() Reduction {
	p := newPlanter(problems.LabelCover(), problems.SAT(), encodeLabels)
	p.misread("size/symbols-of-four-bits", "a projection is packed four bits to a symbol",
		func(in *labelcover.Instance) {
			for _, test := range in.Tests {
				for _, projection := range test.Projections {
					for label := range projection {
						projection[label] &= 0xf
					}
				}
			}
		})
	p.misread("structure/permutations-always-pass",
		"labels are said to propagate through projections that are permutations, which fails around a cycle",
		func(in *labelcover.Instance) {
			isPermutation := func(projection []int) bool {
				symbols := slices.Compact(slices.Sorted(slices.Values(projection)))
				return len(projection) == in.Symbols && len(symbols) == in.Symbols
			}
			if every(in.Tests, func(test labelcover.Test) bool { return every(test.Projections, isPermutation) }) {
				in.Tests = nil
			}
		})
	return p.Reduction
}

// encodeLabels lets a vertex have several labels. That is harmless, since any one of them passes every test.
func encodeLabels(in *labelcover.Instance) *sat.Formula {
	var clauses []sat.Clause
	labels := make([][]sat.Lit, len(in.Vertices))
	var last sat.Lit
	for v, vertex := range in.Vertices {
		for range vertex.Labels {
			last++
			labels[v] = append(labels[v], last)
		}
		clauses = append(clauses, labels[v])
	}
	for _, test := range in.Tests {
		for j := 1; j < len(test.Vertices); j++ {
			for a, first := range labels[test.Vertices[0]] {
				for b, other := range labels[test.Vertices[j]] {
					if test.Projections[0][a] != test.Projections[j][b] {
						clauses = append(clauses, sat.Clause{-first, -other})
					}
				}
			}
		}
	}
	return formulaOf(clauses)
}
