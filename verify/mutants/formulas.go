package mutants

import (
	"maps"
	"slices"
	"strings"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify/internal/suite"
)

type (
	splitGadget = reductions.Gadget[sat.Assignment, *sat.Formula, sat.Assignment]
	blockGadget = reductions.Gadget[sat.Assignment, *labelcover.Instance, labelcover.Labelling]
	cubeGadget  = reductions.Gadget[labelcover.Labelling, *coverage.Instance, coverage.Choice]
)

// eachClause returns the formula with each clause changed, or dropped for nil.
func eachClause(change func(sat.Clause) sat.Clause) func(*sat.Formula) *sat.Formula {
	return func(f *sat.Formula) *sat.Formula {
		out := &sat.Formula{Variables: f.Variables}
		for _, c := range f.Clauses {
			if changed := change(append(sat.Clause{}, c...)); changed != nil {
				out.Clauses = append(out.Clauses, changed)
			}
		}
		return out
	}
}

func eachLiteral(f *sat.Formula, change func(sat.Lit) sat.Lit) {
	for _, c := range f.Clauses {
		for i, l := range c {
			c[i] = change(l)
		}
	}
}

func splitMutants() []Mutant {
	built := func(name, fault string, change func(*sat.Formula, *splitGadget)) Mutant {
		return Mutant{"sat-to-3sat/" + name, fault, func(k *suite.Kit) { after(&k.Split, change) }}
	}
	misread := func(name, fault string, change func(sat.Clause) sat.Clause) Mutant {
		return Mutant{"sat-to-3sat/" + name, fault, func(k *suite.Kit) { before(&k.Split, eachClause(change)) }}
	}
	return []Mutant{
		built("link-not-negated", "a link has one sign in both its pieces, so it constrains nothing", func(f *sat.Formula, g *splitGadget) {
			eachLiteral(g.Target, func(l sat.Lit) sat.Lit {
				if l.Var() > f.Variables {
					return sat.Lit(l.Var())
				}
				return l
			})
		}),
		built("first-link-reused", "the first fresh variable is the last old one", func(f *sat.Formula, g *splitGadget) {
			eachLiteral(g.Target, func(l sat.Lit) sat.Lit {
				if l.Var() == f.Variables+1 {
					return l - l/sat.Lit(l.Var())
				}
				return l
			})
		}),
		misread("empty-clause-skipped", "an empty clause gives no piece, so no maps to yes", func(c sat.Clause) sat.Clause {
			if len(c) == 0 {
				return nil
			}
			return c
		}),
		misread("last-literal-lost", "the loop over a long clause stops one literal early", func(c sat.Clause) sat.Clause {
			return c[:max(min(len(c), 4), len(c)-1)]
		}),
		misread("opposites-cancel", "x and ¬x are struck from a clause that has both", func(c sat.Clause) sat.Clause {
			return slices.DeleteFunc(slices.Clone(c), func(l sat.Lit) bool { return slices.Contains(c, -l) })
		}),
		built("last-variable-unset", "the backward map leaves the last variable false", func(f *sat.Formula, g *splitGadget) {
			g.Backward = func(a sat.Assignment) (sat.Assignment, bool) {
				back := make(sat.Assignment, f.Variables)
				copy(back[:max(0, f.Variables-1)], a)
				return back, true
			}
		}),
		built("lifts-one-optimum", "the backward map takes a false first link to mean that the first literal is true", func(f *sat.Formula, g *splitGadget) {
			g.Backward = func(a sat.Assignment) (sat.Assignment, bool) {
				back, link := slices.Clone(a[:f.Variables]), f.Variables
				for _, c := range f.Clauses {
					if len(c) > 3 && !a[link] {
						back[c[0].Var()-1] = c[0] > 0
					}
					link += max(0, len(c)-3)
				}
				return back, true
			}
		}),
		{"sat-to-3sat/size-formula", "the size formula counts one literal for a link, not two", func(k *suite.Kit) {
			mispredict(&k.Split, func(f *sat.Formula, p *reductions.Plan) { p.Size[2].Count -= int64(p.Parameter - f.Variables) })
		}},
	}
}

func blockMutants() []Mutant {
	plant := func(name, fault string, change func(*suite.Blocks)) Mutant {
		return Mutant{"3sat-to-label-cover/" + name, fault, func(k *suite.Kit) {
			actual := k.Blocks
			k.Blocks = func(blocks int) suite.Blocks {
				r := actual(blocks)
				change(&r)
				return r
			}
		}}
	}
	built := func(name, fault string, change func(*sat.Formula, *blockGadget)) Mutant {
		return plant(name, fault, func(r *suite.Blocks) { after(r, change) })
	}
	return []Mutant{
		built("test-of-one-block", "a test compares its first block with itself, so it constrains nothing", func(_ *sat.Formula, g *blockGadget) {
			for _, t := range g.Target.Tests {
				clear(t.Projections[0])
				clear(t.Projections[1])
			}
		}),
		built("first-pair-only", "each variable is tested in its first two blocks only", func(_ *sat.Formula, g *blockGadget) {
			g.Target.Tests = slices.CompactFunc(g.Target.Tests, func(s, t labelcover.Test) bool {
				return strings.Split(s.Name, "@")[0] == strings.Split(t.Name, "@")[0]
			})
		}),
		built("dead-block-skipped", "an unsatisfiable block is left out, so no maps to yes", func(_ *sat.Formula, g *blockGadget) {
			g.Target.Tests = slices.DeleteFunc(g.Target.Tests, func(t labelcover.Test) bool { return t.Name == "contradiction" })
		}),
		built("map-order", "the tests come out in the order of a map", func(_ *sat.Formula, g *blockGadget) {
			byName := map[string]labelcover.Test{}
			for _, t := range g.Target.Tests {
				byName[t.Name] = t
			}
			g.Target.Tests = slices.Collect(maps.Values(byName))
		}),
		built("unused-variable", "the backward map closes the gaps that unused variables leave", func(f *sat.Formula, g *blockGadget) {
			backward, literals := g.Backward, slices.Concat(f.Clauses...)
			g.Backward = func(labels labelcover.Labelling) (sat.Assignment, bool) {
				a, ok := backward(labels)
				packed := make(sat.Assignment, 0, len(a))
				for v, value := range a {
					if slices.ContainsFunc(literals, func(l sat.Lit) bool { return l.Var() == v+1 }) {
						packed = append(packed, value)
					}
				}
				return packed[:len(a)], ok
			}
		}),
		plant("repeated-literal", "the size formula counts a repeated literal as a variable of its own", func(r *suite.Blocks) {
			mispredict(r, func(f *sat.Formula, p *reductions.Plan) {
				for _, c := range f.Clauses {
					p.Size[2].Count += int64(len(c) - len(slices.Compact(slices.Sorted(slices.Values(c)))))
				}
			})
		}),
		built("bound-too-strong", "each failed test is said to violate at most one clause", func(_ *sat.Formula, g *blockGadget) {
			if len(g.Notes) == 0 {
				g.Relation.Backward = func(failed problem.Cost) problem.Cost { return failed }
			}
		}),
	}
}

func hypercubeMutants() []Mutant {
	built := func(name, fault string, change func(*labelcover.Instance, *cubeGadget)) Mutant {
		return Mutant{"label-cover-to-coverage/" + name, fault, func(k *suite.Kit) { after(&k.Hypercube, change) }}
	}
	return []Mutant{
		built("one-set-more", "k is one more than the number of vertices", func(_ *labelcover.Instance, g *cubeGadget) {
			g.Target.K = min(g.Target.K+1, len(g.Target.Sets))
		}),
		built("at-least-for-equal", "a set holds the points with x ≥ j, not x = j", func(in *labelcover.Instance, g *cubeGadget) {
			points := int(num.Pow(int64(in.Arity), in.Symbols))
			for i, t := range in.Tests {
				for j, v := range t.Vertices {
					for a, symbol := range t.Projections[j] {
						set := &g.Target.Sets[slices.Index(g.Target.SetNames, in.LabelName(v, a))]
						for x := range points {
							if x/int(num.Pow(int64(in.Arity), symbol))%in.Arity > j {
								*set = append(*set, i*points+x)
							}
						}
					}
				}
			}
		}),
		built("padding-on-first-label", "only the set of a vertex's first label gets its padding", func(_ *labelcover.Instance, g *cubeGadget) {
			for i, name := range g.Target.SetNames {
				if !strings.HasSuffix(name, ":a1") {
					g.Target.Sets[i] = slices.DeleteFunc(g.Target.Sets[i], func(e int) bool { return strings.Contains(g.Target.NameOfElement(e), ":pad") })
				}
			}
		}),
		built("label-is-set-index", "the backward map forgets where a vertex's sets start", func(in *labelcover.Instance, g *cubeGadget) {
			g.Backward = func(choice coverage.Choice) (labelcover.Labelling, bool) {
				labels := make(labelcover.Labelling, len(choice))
				for v, set := range choice {
					labels[v] = set % in.Vertices[v].Labels
				}
				return labels, true
			}
		}),
		{"label-cover-to-coverage/last-test-lost", "the loop over the tests stops one early", func(k *suite.Kit) {
			before(&k.Hypercube, func(in *labelcover.Instance) *labelcover.Instance {
				out := *in
				out.Tests = in.Tests[:max(0, len(in.Tests)-1)]
				return &out
			})
		}},
	}
}
