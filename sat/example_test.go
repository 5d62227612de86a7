package sat_test

import (
	"context"
	"fmt"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/sat"
)

func ExampleSolve() {
	f := &sat.Formula{Variables: 2, Clauses: []sat.Clause{{1, 2}, {-1}}}
	assignment, satisfiable, _ := sat.Solve(context.Background(), sat.Gini{}, f)
	fmt.Println(satisfiable, assignment)
	// Output: true [false true]
}

func ExampleMinimize() {
	sets := &coverage.Instance{K: 2, Universe: 5, Sets: [][]int{{0, 1}, {1, 2}, {2, 3}}}
	best, _ := sat.Minimize(context.Background(), sat.Gini{}, sets)
	fmt.Println("uncovered:", best.Cost, "proven:", best.Optimal())
	// Output: uncovered: 1 proven: true
}
