package suite

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
)

// inequality measures an instance: how near it comes to the bound, as a ratio,
// and the failure if it goes beyond. A ratio below 0 means that the hypothesis
// is not met.
type inequality[I any] func(context.Context, I) (ratio float64, err error)

// tight claims an inequality on the instances that a guided search ends at. A
// case is non-trivial if it uses some of the bound.
func tight[I any](i verify.Info, g verify.Generator[I], steps int, change func(I, *rand.Rand) I, measure inequality[I]) verify.Claim {
	guided := climb(g, steps, change, func(in I) float64 {
		var ratio float64
		sound := succeeds(func() (err error) {
			ratio, err = measure(context.Background(), in)
			return err
		})
		if !sound {
			return 2
		}
		return ratio
	})
	return verify.ForAll(i, guided, func(ctx context.Context, c *verify.Case, in I) error {
		ratio, err := measure(ctx, in)
		if ratio > 0 {
			c.NonTrivial()
			c.Approach(ratio)
		}
		return err
	})
}

func (k Kit) soundnessClaims() []verify.Claim {
	const origin = "clause blocks"
	g := problems.Formulas(3, 4, 3)
	return []verify.Claim{
		tight(info("soundness/label-cover", origin, "If every block is satisfiable, reading each variable from its first block violates at most d × (failed tests) clauses."),
			g, 30, changeLiteral, k.violatedPerTest).WithBudget(180),
		tight(info("soundness/coverage", origin, "If every block is satisfiable, one label a block leaves as many elements uncovered as tests fail, and any k sets violate at most 2·w·d × uncovered clauses."),
			g, 15, changeLiteral, k.violatedPerElement).WithBudget(120),
	}
}

func changeLiteral(f *sat.Formula, rng *rand.Rand) *sat.Formula {
	if len(f.Clauses) == 0 || f.Variables == 0 {
		return f
	}
	out := &sat.Formula{Variables: f.Variables, Clauses: slices.Clone(f.Clauses)}
	i := rng.IntN(len(out.Clauses))
	kept := out.Clauses[i][:rng.IntN(min(len(out.Clauses[i]), 2)+1)]
	out.Clauses[i] = append(slices.Clone(kept), sat.Lit((1+rng.IntN(f.Variables))*pick(rng, 1, -1)))
	return out
}

type labelGadget = reductions.Gadget[sat.Assignment, *labelcover.Instance, labelcover.Labelling]

// eachBlocking measures the label cover of the formula for every number of
// blocks that are all satisfiable, given the most variables in a block.
func (k Kit) eachBlocking(ctx context.Context, f *sat.Formula, measure func(g *labelGadget, w problem.Cost) (float64, error)) (float64, error) {
	closest, m := -1.0, len(f.Clauses)
	for blocks := 1; blocks <= min(m, 4); blocks++ {
		w, satisfiable := 0, true
		for b := range blocks {
			block := &sat.Formula{Variables: f.Variables, Clauses: f.Clauses[b*m/blocks : (b+1)*m/blocks]}
			best, err := problem.BruteForce(ctx, block)
			if err != nil {
				return 0, err
			}
			used := map[int]bool{}
			for _, l := range slices.Concat(block.Clauses...) {
				used[l.Var()] = true
			}
			w, satisfiable = max(w, len(used)), satisfiable && best.Cost == 0
		}
		if !satisfiable {
			continue
		}
		g, err := k.Blocks(blocks).Apply(ctx, f)
		if err == nil {
			err = g.Target.Validate()
		}
		if err != nil {
			return 0, err
		}
		ratio, err := measure(g, problem.Cost(w))
		if closest = max(closest, ratio); err != nil {
			return closest, err
		}
	}
	return closest, nil
}

func share(part, whole problem.Cost) float64 {
	if part == 0 {
		return 0
	}
	return float64(part) / float64(max(1, whole))
}

// violated returns the clauses that the backward image of a labelling violates.
func violated(f *sat.Formula, g *labelGadget, labels labelcover.Labelling) (problem.Cost, error) {
	a, _ := g.Backward(labels)
	return f.Cost(a)
}

func (k Kit) violatedPerTest(ctx context.Context, f *sat.Formula) (float64, error) {
	d := problem.Cost(f.MostOccurrences())
	return k.eachBlocking(ctx, f, func(g *labelGadget, _ problem.Cost) (closest float64, _ error) {
		for labels := range g.Target.Solutions().All() {
			failed, err := g.Target.Cost(labels)
			clauses, other := violated(f, g, labels)
			if err := errors.Join(err, other); err != nil {
				return 0, err
			}
			if closest = max(closest, share(clauses, d*failed)); clauses > d*failed {
				return 0, wrong("%s fails %v tests and violates %v clauses, with d = %v",
					showLabels(g.Target, labels), failed, clauses, d)
			}
		}
		return closest, nil
	})
}

func (k Kit) violatedPerElement(ctx context.Context, f *sat.Formula) (float64, error) {
	d := problem.Cost(f.MostOccurrences())
	return k.eachBlocking(ctx, f, func(g *labelGadget, w problem.Cost) (closest float64, _ error) {
		cube, err := k.Hypercube.Apply(ctx, g.Target)
		if err == nil {
			err = cube.Target.Validate()
		}
		if err != nil || cube.Target.Solutions().Count() > 500 {
			return 0, err
		}
		for choice := range cube.Target.Solutions().All() {
			labels, _ := cube.Backward(choice)
			uncovered, err1 := cube.Target.Cost(choice)
			failed, err2 := g.Target.Cost(labels)
			if err := errors.Join(err1, err2); err != nil {
				return 0, err
			}
			clauses, err := violated(f, g, labels)
			switch shown := func() string { return showSets(cube.Target, choice) }; {
			case err != nil:
				return 0, err
			case slices.Equal(cube.Forward(labels), choice) && uncovered != failed:
				return 0, wrong("%s fails %v tests and leaves %v elements uncovered", shown(), failed, uncovered)
			case clauses > 2*w*d*uncovered:
				return 0, wrong("%s leaves %v elements uncovered and violates %v clauses, with w = %v and d = %v", shown(), uncovered, clauses, w, d)
			}
			closest = max(closest, share(clauses, 2*w*d*uncovered))
		}
		return closest, nil
	})
}
