package suite

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
)

// statedClaims hold each gadget to stating as much as its proof gives. The claims of a reduction test only what its
// gadget states, so they would still hold, and mean less, with a looser bound or without a promise.
func (k Kit) statedClaims() []verify.Claim {
	sets := problems.SetSystems(7, 8)
	graphs := problems.Graphs(8, graph.NewIndependentSet)
	return []verify.Claim{
		states(k.Split, problems.Formulas(6, 10, 7), ofSplit),
		states(k.Blocks(0), problems.Formulas(6, 8, 3), ofBlocks),
		states(k.Hypercube, problems.LabelCovers(4, 5), ofHypercube),
		states(k.Theorem6, sets, ofTheorem6),
		states(k.GuhaKhuller, sets, ofGuhaKhuller),
		states(k.Theorem3, graphs, ofTheorem3),
		states(k.Theorem3WithCapacities, graphs, ofTheorem3WithCapacities),
		states(k.Nonblocker, problems.Graphs(8, graph.NewNonblocker), ofNonblocker),
		verify.ForAll(info("stated/ranges", "reducheck",
			"A range of costs, by which every identity is judged, holds the costs between its ends and no others."),
			verify.Generator[[3]problem.Cost]{Random: threeCosts}, rangeContains).WithBudget(200),
	}
}

// line is the function c ↦ offset + slope·c.
type line struct{ offset, slope int }

func (l line) at(c problem.Cost) problem.Cost {
	return problem.Cost(l.offset) + problem.Cost(l.slope)*c
}

// inverse returns the largest c ≥ 0 at which the line is at most the given cost, or −1.
func (l line) inverse(cost problem.Cost) problem.Cost {
	c := problem.Cost(-1)
	for l.at(c+1) <= cost {
		c++
	}
	return c
}

// statement is what the proof of a reduction gives for one source. The zero value stands for a fixed target.
type statement struct {
	forward, backward reductions.Bound
	exact, promises   bool
}

func states[I problem.Instance[S], S any, J problem.Instance[T], T any](
	r reductions.Reduction[I, S, J, T], g verify.Generator[I], proof func(I) statement,
) verify.Claim {
	const text = "The gadget states its size, its promise, and bounds on the costs that are those of the proof."
	check := func(ctx context.Context, c *verify.Case, source I) error {
		gadget, err := r.Apply(ctx, source)
		if err != nil {
			return err
		}
		if len(gadget.Stages) != 1 || len(gadget.Stages[0].Predicted.Size) == 0 {
			return wrong("the gadget has no prediction of its size")
		}
		want := proof(source)
		if want.forward == nil {
			return nil
		}
		c.NonTrivial()
		hasParts := slices.ContainsFunc(gadget.Promises, func(p reductions.Promise) bool { return p.Parts > 0 })
		if want.promises && !hasParts {
			return wrong("the gadget promises nothing")
		}
		return compareRelation(gadget.Relation, want)
	}
	return verify.ForAll(info("stated/"+r.Name(), r.Origin, text), only(g, g.Random), check).WithBudget(150)
}

func compareRelation[T any](relation reductions.Relation[T], want statement) error {
	if relation.Exact != want.exact {
		return wrong("whether the relation is exact is %v, and the gadget says %v", want.exact, relation.Exact)
	}
	for cost := range problem.Cost(60) {
		got := relation.Forward.Of(cost)
		if got != want.forward(cost) {
			return wrong("the forward bound of %v is %v, and the gadget says %v", cost, want.forward(cost), got)
		}
		got = relation.Backward.Of(cost)
		if got != want.backward(cost) {
			return wrong("the backward bound of %v is %v, and the gadget says %v", cost, want.backward(cost), got)
		}
	}
	return nil
}

func ofSplit(*sat.Formula) statement {
	return statement{forward: line{0, 1}.at, backward: line{0, 1}.at, promises: true}
}

// ofBlocks is for one clause a block. A violated block fails at most the tests that it is in, and a failed test
// spoils at most the clauses of its variable.
func ofBlocks(f *sat.Formula) statement {
	holders := make([][]int, f.Variables+1)
	for i, clause := range f.Clauses {
		if len(clause) == 0 {
			return statement{}
		}
		for _, literal := range clause {
			holders[literal.Var()] = slices.Compact(append(holders[literal.Var()], i))
		}
	}
	tests := make([]int, len(f.Clauses)+1)
	mostClauses := 0
	for _, clauses := range holders {
		mostClauses = max(mostClauses, len(clauses))
		for i := 1; i < len(clauses); i++ {
			tests[clauses[i-1]]++
			tests[clauses[i]]++
		}
	}
	return statement{forward: line{0, slices.Max(tests)}.at, backward: line{0, mostClauses}.at}
}

func ofHypercube(in *labelcover.Instance) statement {
	worst := mostUncovered(in.Arity, in.Arity, in.Symbols)
	return statement{forward: line{0, worst}.at, backward: line{0, 2}.at, promises: true}
}

// mostUncovered tries every way in which the remaining positions of a test can give the remaining symbols.
func mostUncovered(arity, positions, symbols int) int {
	if symbols == 1 {
		return arity - positions
	}
	most := 0
	for giving := range positions + 1 {
		most = max(most, (arity-giving)*mostUncovered(arity, positions-giving, symbols-1))
	}
	return most
}

func ofTheorem6(in *coverage.Instance) statement {
	s := in.LargestSet()
	cost := line{3*in.K*s - 2*in.Universe, 2}
	return statement{forward: cost.at, backward: cost.inverse, exact: true, promises: len(in.Sets) > 0}
}

func ofGuhaKhuller(in *coverage.Instance) statement {
	if in.K == 0 {
		return statement{}
	}
	cost := line{in.Universe, 2}
	return statement{forward: cost.at, backward: cost.inverse, exact: true, promises: in.Universe > 0}
}

// ofTheorem3 has each edge inside the closure cost from 2 to 2·|V| more than the others.
func ofTheorem3(in *graph.IndependentSet) statement {
	if in.K >= in.Vertices {
		return statement{}
	}
	m := len(in.Edges)
	return statement{forward: line{m, 2 * in.Vertices}.at, backward: line{m, 2}.inverse, promises: m > 0}
}

func ofTheorem3WithCapacities(in *graph.IndependentSet) statement {
	s := ofTheorem3(in)
	if s.forward == nil {
		return s
	}
	s.forward = func(inside problem.Cost) problem.Cost {
		if inside == 0 {
			return problem.Cost(len(in.Edges))
		}
		return problem.Infeasible
	}
	return s
}

// ofNonblocker has each closed vertex with no open neighbour pay from 2 to 2·|V|, and the others 1.
func ofNonblocker(in *graph.Nonblocker) statement {
	if in.K >= in.Vertices {
		return statement{}
	}
	return statement{forward: line{in.K, 2*in.Vertices - 1}.at, backward: line{in.K, 1}.inverse, promises: true}
}

func threeCosts(rng *rand.Rand, _ int) (costs [3]problem.Cost) {
	for i := range costs {
		costs[i] = pick(rng, 0, 1, 2, 3, problem.MaxCost, problem.Infeasible)
	}
	return costs
}

func rangeContains(_ context.Context, c *verify.Case, costs [3]problem.Cost) error {
	low, cost, high := costs[0], costs[1], costs[2]
	between := slices.IsSorted(costs[:])
	if low < high {
		c.NonTrivial()
	}
	if (reductions.Range{Min: low, Max: high}).Contains(cost) != between {
		return wrong("whether %v is from %v to %v is %v, and the range says otherwise", cost, low, high, between)
	}
	if reductions.Exactly(low).Contains(cost) != (cost == low) {
		return wrong("the range of exactly %v is wrong about %v", low, cost)
	}
	return nil
}
