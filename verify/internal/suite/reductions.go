package suite

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
)

// anyBlocks is the reduction to label cover with a number of blocks that
// depends on the formula, so that one claim covers all of them.
func (k Kit) anyBlocks() Blocks {
	blocks := func(f *sat.Formula) int {
		m := len(f.Clauses)
		if m > 16 {
			return (f.Variables + m) % 2 * (m / 3) // Few blocks would be too large.
		}
		return (f.Variables + int(f.Size()[2].Count)) % (m + 1)
	}
	r := k.Blocks(0)
	r.Predict = func(ctx context.Context, f *sat.Formula) (reductions.Plan, error) {
		return k.Blocks(blocks(f)).Predict(ctx, f)
	}
	r.Build = func(ctx context.Context, f *sat.Formula) (*reductions.Gadget[sat.Assignment, *labelcover.Instance, labelcover.Labelling], error) {
		g, err := k.Blocks(blocks(f)).Build(ctx, f)
		if err == nil && blocks(f) > 0 {
			g.Notes = append(g.Notes, fmt.Sprintf("the number of blocks is %d", blocks(f)))
		}
		return g, err
	}
	return r
}

func (k Kit) chain(last FromSets) reductions.Reduction[*sat.Formula, sat.Assignment, *median.Instance, median.Closure] {
	return reductions.Compose(reductions.Compose(reductions.Compose(k.Split, k.anyBlocks()), k.Hypercube), last)
}

// sizes are the generators of a reduction's sources.
type sizes[I any] struct {
	small, medium, large verify.Generator[I]
	// work is the most brute-force work that a small source's target may take.
	work int64
	// cases is the budget of the claims that list every solution.
	cases int
}

// claimsOf returns the claims of r. The sizes of targets are those of the real
// reduction, so that a mutant gets the same sources.
func claimsOf[I problem.Instance[S], S any, J problem.Instance[T], T any](
	from verify.Problem[I, S], to verify.Problem[J, T], r, actual reductions.Reduction[I, S, J, T], s sizes[I],
) []verify.Claim {
	// where draws sources until one suits, and lowers or raises the size.
	where := func(g verify.Generator[I], change int, suits func(target J) bool) func(*rand.Rand, int) I {
		return func(rng *rand.Rand, size int) I {
			for tries := 0; ; tries++ {
				source := g.Random(rng, max(0, min(size+change*tries, verify.MaxSize)))
				suitable := false
				built := succeeds(func() error {
					gadget, err := actual.Apply(context.Background(), source)
					suitable = err == nil && suits(gadget.Target)
					return err
				})
				if !built || suitable || tries == 200 {
					return source
				}
			}
		}
	}
	beyondBruteForce := func(target J) bool { return problem.BruteForceWork(target) > 3_000_000 }
	from.Generator = spread(s.small)
	from.Generator.Random = where(s.small, -3, func(target J) bool {
		return target.Solutions().Count() <= s.work/(1+target.Size().Entries())
	})
	test := verify.Of(from, to, r)
	test.Large = new(only(s.large, where(s.large, 10, beyondBruteForce)))
	if s.medium.Random != nil {
		test.Medium = new(only(s.medium, where(s.medium, 10, beyondBruteForce)))
	}
	claims := test.Breakdown()
	for i, c := range claims {
		claims[i].Budget = c.Budget * s.cases / 1000
	}
	return claims
}

// pastTheEnd sometimes asks for more vertices than the graph has.
func pastTheEnd[I problems.OnGraph](g verify.Generator[I], ask func(graph.Graph, int) I) verify.Generator[I] {
	random := g.Random
	g.Random = func(rng *rand.Rand, size int) I {
		in := random(rng, size)
		if own, _ := in.Parts(); rng.IntN(40) == 0 {
			return ask(own, own.Vertices+1)
		}
		return in
	}
	return g
}

// atBorder sets k by the given judge, for graphs too large for the generator's.
func atBorder[I interface {
	problems.OnGraph
	sat.Encodable[graph.VertexSet]
}](g verify.Generator[I], ask func(graph.Graph, int) I) verify.Generator[I] {
	return only(g, func(rng *rand.Rand, size int) I {
		own, _ := g.Random(rng, size).Parts()
		largest, _ := graph.Maximize(context.Background(), &own, func(ctx context.Context, q graph.Question) (problem.Result[graph.VertexSet], error) {
			return sat.Decide(ctx, sat.Gini{}, ask(q.Parts()), 0)
		}) // Any k would do if that failed.
		return ask(own, len(largest.Set)+rng.IntN(2))
	})
}

func graphSizes[I interface {
	problems.OnGraph
	sat.Encodable[graph.VertexSet]
}](ask func(graph.Graph, int) I) sizes[I] {
	return sizes[I]{
		small: pastTheEnd(problems.Graphs(8, ask), ask), medium: atBorder(problems.Graphs(19, ask), ask), large: problems.Graphs(70, ask),
		work: 20_000, cases: 1000,
	}
}

type medianProblem = verify.Problem[*median.Instance, median.Closure]

func (k Kit) medians(p medianProblem) medianProblem {
	p.Accepts, p.Exact = problems.Metric, k.Exact
	return p
}

// withCapacities takes only targets in which every facility has a capacity, or none has. A gadget with a stray one
// would keep its answers, and yet show the hardness of another problem.
func withCapacities(p medianProblem, wanted bool) medianProblem {
	accepts := p.Accepts
	p.Accepts = func(ctx context.Context, in *median.Instance) error {
		for _, f := range in.Facilities {
			has := f.Capacity != nil
			if has != wanted {
				return fmt.Errorf("whether facility %s has a capacity is %v", f.Name, has)
			}
		}
		return accepts(ctx, in)
	}
	return p
}

func (k Kit) reductionClaims() []verify.Claim {
	actual := Real()
	plain := withCapacities(k.medians(problems.Median()), false)
	capacitated := withCapacities(k.medians(problems.CapacitatedMedian()), true)
	sets := sizes[*coverage.Instance]{small: problems.SetSystems(7, 8), medium: problems.SetSystems(15, 16), large: problems.SetSystems(60, 120), work: 100_000, cases: 1000}
	chains := sizes[*sat.Formula]{small: problems.Formulas(4, 5, 5), medium: problems.Formulas(3, 4, 4), large: problems.Formulas(30, 30, 6), work: 500_000, cases: 600}
	chains.small.Bound = 2
	// Without capacities there are fewer facilities, so it takes more sets.
	moreSets, moreClauses := sets, chains
	moreSets.medium = problems.SetSystems(24, 30)
	moreClauses.small.UpTo = func(size int) verify.Family[*sat.Formula] { return problems.AllFormulas(size, size+1, 5) }
	return slices.Concat(
		claimsOf(problems.SAT(), problems.ThreeSAT(), k.Split, actual.Split,
			sizes[*sat.Formula]{small: problems.Formulas(6, 10, 7), large: problems.Formulas(60, 60, 12), work: 300_000, cases: 1000}),
		claimsOf(problems.ThreeSAT(), problems.LabelCover(), k.anyBlocks(), actual.anyBlocks(),
			sizes[*sat.Formula]{small: problems.Formulas(6, 8, 3), large: problems.Formulas(60, 60, 3), work: 300_000, cases: 1000}),
		claimsOf(problems.LabelCover(), problems.Coverage(), k.Hypercube, actual.Hypercube,
			sizes[*labelcover.Instance]{small: problems.LabelCovers(4, 5), large: problems.LabelCovers(25, 50), work: 100_000, cases: 1000}),
		claimsOf(problems.Coverage(), capacitated, k.Theorem6, actual.Theorem6, sets),
		claimsOf(problems.Coverage(), plain, k.GuhaKhuller, actual.GuhaKhuller, moreSets),
		claimsOf(problems.IndependentSet(), plain, k.Theorem3, actual.Theorem3, graphSizes(graph.NewIndependentSet)),
		claimsOf(problems.IndependentSet(), capacitated, k.Theorem3WithCapacities, actual.Theorem3WithCapacities, graphSizes(graph.NewIndependentSet)),
		claimsOf(problems.Nonblocker(), plain, k.Nonblocker, actual.Nonblocker, graphSizes(graph.NewNonblocker)),
		claimsOf(problems.SAT(), capacitated, k.chain(k.Theorem6), actual.chain(actual.Theorem6), chains),
		claimsOf(problems.SAT(), plain, k.chain(k.GuhaKhuller), actual.chain(actual.GuhaKhuller), moreClauses),
	)
}
