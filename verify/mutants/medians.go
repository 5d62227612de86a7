package mutants

import (
	"slices"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/verify/internal/suite"
)

type (
	setsGadget   = reductions.Gadget[coverage.Choice, *median.Instance, median.Closure]
	vertexGadget = reductions.Gadget[graph.VertexSet, *median.Instance, median.Closure]
)

func metric(in *median.Instance) *median.Graph { return in.Metric.(*median.Graph) }

// fixed reports whether the target is the fixed instance of a corner case.
func fixed(in *median.Instance) bool {
	return len(in.Facilities) == 1 && in.Facilities[0].Name == "facility"
}

func coverageMutants() []Mutant {
	planter := func(part string, of func(*suite.Kit) *suite.FromSets) func(string, string, func(*coverage.Instance, *setsGadget)) Mutant {
		return func(name, fault string, change func(*coverage.Instance, *setsGadget)) Mutant {
			return Mutant{part + "/" + name, fault, func(k *suite.Kit) {
				after(of(k), func(in *coverage.Instance, g *setsGadget) {
					if !fixed(g.Target) {
						change(in, g)
					}
				})
			}}
		}
	}
	capacitated := planter("coverage-to-capacitated-median", func(k *suite.Kit) *suite.FromSets { return &k.Theorem6 })
	plain := planter("coverage-to-median", func(k *suite.Kit) *suite.FromSets { return &k.GuhaKhuller })
	return []Mutant{
		capacitated("element-capacity", "an element has room for two more clients, not one", func(in *coverage.Instance, g *setsGadget) {
			for _, f := range g.Target.Facilities[len(in.Sets):] {
				*f.Capacity++
			}
		}),
		capacitated("element-clients", "an element has W − 1 clients and capacity W, so it can be closed", func(in *coverage.Instance, g *setsGadget) {
			for i := len(in.Sets); i < len(g.Target.Clients); i++ {
				g.Target.Clients[i].Count -= 2
				*g.Target.Facilities[i].Capacity -= 2
			}
		}),
		capacitated("set-capacity", "a set has room for one client more than its own", func(in *coverage.Instance, g *setsGadget) {
			for _, f := range g.Target.Facilities[:len(in.Sets)] {
				*f.Capacity++
			}
		}),
		capacitated("as-printed", "a set has as many clients as elements, which needs sets of one size", func(in *coverage.Instance, g *setsGadget) {
			for i := range in.Sets {
				g.Target.Clients[i].Count, *g.Target.Facilities[i].Capacity = int64(len(in.Members(i))), int64(len(in.Members(i)))
			}
		}),
		capacitated("element-counted-twice", "a set that lists an element twice gets a client for each", func(in *coverage.Instance, g *setsGadget) {
			for i, set := range in.Sets {
				extra := int64(len(set) - len(in.Members(i)))
				g.Target.Clients[i].Count += extra
				*g.Target.Facilities[i].Capacity += extra
			}
		}),
		capacitated("one-hub", "the two hubs are one point, which is a shortcut from sets to elements", func(_ *coverage.Instance, g *setsGadget) {
			edges := metric(g.Target).Edges
			edges[len(edges)-1].Length = 0
		}),
		capacitated("budget", "the budget allows one more uncovered element, so no maps to yes", func(_ *coverage.Instance, g *setsGadget) {
			// Every feasible cost has the parity of the budget, so adding 1 would change no answer.
			*g.Target.Budget += 2
		}),
		{"coverage-to-capacitated-median/parameter", "the parameter map gives n − k, the number that stay open", func(k *suite.Kit) {
			mispredict(&k.Theorem6, func(in *coverage.Instance, p *reductions.Plan) { p.Parameter = len(in.Sets) - in.K })
		}},
		plain("closes-k", "k sets are closed, not opened", func(in *coverage.Instance, g *setsGadget) { g.Target.Close = in.K }),
		plain("strict-budget", "the cost must be below the budget, so yes maps to no", func(_ *coverage.Instance, g *setsGadget) { *g.Target.Budget-- }),
		plain("goal-ignored", "the budget asks for a full cover, whatever the goal", func(in *coverage.Instance, g *setsGadget) {
			*g.Target.Budget = problem.Cost(in.Universe)
		}),
		plain("uncovered-element", "an element that no set holds gets no client", func(in *coverage.Instance, g *setsGadget) {
			held := slices.Concat(in.Sets...)
			g.Target.Clients = slices.DeleteFunc(g.Target.Clients, func(c median.Client) bool { return !slices.Contains(held, c.At-len(in.Sets)) })
		}),
		plain("index-off-by-one", "the backward map counts the sets from 1", func(in *coverage.Instance, g *setsGadget) {
			g.Backward = func(closed median.Closure) (coverage.Choice, bool) {
				choice := parts.Complement(closed, len(in.Sets))
				for i := range choice {
					choice[i] = (choice[i] + 1) % len(in.Sets)
				}
				return choice, true
			}
		}),
	}
}

// onVertices plants a fault in all gadgets but the fixed ones.
func onVertices[I problem.Instance[graph.VertexSet]](
	part string, of func(*suite.Kit) *reductions.Reduction[I, graph.VertexSet, *median.Instance, median.Closure],
) func(string, string, func(I, *vertexGadget)) Mutant {
	return func(name, fault string, change func(I, *vertexGadget)) Mutant {
		return Mutant{part + "/" + name, fault, func(k *suite.Kit) {
			after(of(k), func(in I, g *vertexGadget) {
				if !fixed(g.Target) {
					change(in, g)
				}
			})
		}}
	}
}

// hubAt sets the length of the hub's edges, which come first.
func hubAt(g *vertexGadget, length int64) {
	for v := range g.Target.Facilities {
		metric(g.Target).Edges[v].Length = length
	}
}

func graphMutants() []Mutant {
	plain := onVertices("independent-set-to-median", func(k *suite.Kit) *suite.Subdivision { return &k.Theorem3 })
	capacitated := onVertices("independent-set-to-capacitated-median", func(k *suite.Kit) *suite.Subdivision { return &k.Theorem3WithCapacities })
	nonblocker := onVertices("nonblocker-to-median", func(k *suite.Kit) *suite.Nonblocker { return &k.Nonblocker })
	return []Mutant{
		plain("hub-shortcut", "the hub is 1 from every vertex, which opens a shortcut", func(_ *graph.IndependentSet, g *vertexGadget) { hubAt(g, 1) }),
		plain("no-hub", "there is no hub, so a disconnected graph has no finite metric", func(in *graph.IndependentSet, g *vertexGadget) {
			metric(g.Target).Edges = metric(g.Target).Edges[in.Vertices:]
		}),
		plain("last-edge-lost", "the last edge gets no client", func(in *graph.IndependentSet, g *vertexGadget) {
			if m := len(in.Edges); m > 0 {
				g.Target.Clients, *g.Target.Budget = g.Target.Clients[:m-1], problem.Cost(m-1)
			}
		}),
		plain("zero-is-unset", "k = 0 is taken for no k, and 1 is used", func(in *graph.IndependentSet, g *vertexGadget) { g.Target.Close = max(1, in.K) }),
		{"independent-set-to-median/all-vertices", "k = |V| is answered no without a look at the edges", func(k *suite.Kit) {
			after(&k.Theorem3, func(_ *graph.IndependentSet, g *vertexGadget) {
				if fixed(g.Target) {
					*g.Target.Budget = 0
				}
			})
		}},
		capacitated("degree-less-one", "the capacity is deg(v) − 1", func(_ *graph.IndependentSet, g *vertexGadget) {
			for _, f := range g.Target.Facilities {
				*f.Capacity = max(0, *f.Capacity-1)
			}
		}),
		capacitated("degree-capped", "a degree is kept in two bits, so it stops at 3", func(_ *graph.IndependentSet, g *vertexGadget) {
			for _, f := range g.Target.Facilities {
				*f.Capacity = min(3, *f.Capacity)
			}
		}),
		capacitated("isolated-is-unlimited", "a capacity of 0 is taken for no limit", func(_ *graph.IndependentSet, g *vertexGadget) {
			for v, f := range g.Target.Facilities {
				if *f.Capacity == 0 {
					g.Target.Facilities[v].Capacity = nil
				}
			}
		}),
		capacitated("no-budget", "any feasible closure counts as a yes", func(_ *graph.IndependentSet, g *vertexGadget) { g.Target.Budget = nil }),
		nonblocker("budget", "the budget is ℓ + 1, so no maps to yes", func(_ *graph.Nonblocker, g *vertexGadget) { *g.Target.Budget++ }),
		nonblocker("hub-shortcut", "the hub is 1 from every vertex, which opens a shortcut", func(_ *graph.Nonblocker, g *vertexGadget) { hubAt(g, 1) }),
		nonblocker("isolated-vertex", "an isolated vertex gets no client", func(in *graph.Nonblocker, g *vertexGadget) {
			neighbours := in.Neighbours()
			g.Target.Clients = slices.DeleteFunc(g.Target.Clients, func(c median.Client) bool { return len(neighbours[c.At]) == 0 })
		}),
		nonblocker("lifts-the-open", "the backward map returns the first k open vertices", func(in *graph.Nonblocker, g *vertexGadget) {
			g.Backward = func(closed median.Closure) (graph.VertexSet, bool) {
				return parts.Resize(parts.Complement(closed, in.Vertices), in.Vertices, in.K), true
			}
		}),
	}
}
