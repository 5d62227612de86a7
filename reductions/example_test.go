package reductions_test

import (
	"context"
	"fmt"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/sat"
)

func ExampleCoverageToCapacitatedMedian() {
	sets := &coverage.Instance{K: 2, Universe: 4, Sets: [][]int{{0, 1}, {2, 3}, {1, 2}}}
	g, _ := reductions.CoverageToCapacitatedMedian().Apply(context.Background(), sets)
	for _, choice := range []coverage.Choice{{0, 1}, {0, 2}} {
		closed := g.Forward(choice)
		cost, _ := g.Target.Cost(closed)
		fmt.Println(g.Target.Names(closed), "costs", cost, "and should cost", g.Relation.Predict(closed))
	}
	// Output:
	// [set:T1 set:T2] costs 4 and should cost 4
	// [set:T1 set:T3] costs 6 and should cost 6
}

func ExampleCompose() {
	chain := reductions.Compose(reductions.Compose(reductions.ThreeSATToLabelCover(0), reductions.LabelCoverToCoverage()), reductions.CoverageToCapacitatedMedian())
	g, _ := chain.Apply(context.Background(), &sat.Formula{Variables: 2, Clauses: []sat.Clause{{1, 2}, {-1, 2}, {1, -2}}})
	closed := g.Forward(sat.Assignment{true, true})
	cost, _ := g.Target.Cost(closed)
	back, _ := g.Backward(closed)
	fmt.Println(chain.Name(), "meets its budget:", cost <= g.Target.Threshold(), back)
	// Output: 3sat-to-capacitated-median meets its budget: true [true true]
}
