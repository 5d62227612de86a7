package problem_test

import (
	"context"
	"fmt"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/problem"
)

func ExampleBruteForce() {
	sets := &coverage.Instance{K: 2, Universe: 5, Sets: [][]int{{0, 1}, {1, 2}, {2, 3}}}
	best, _ := problem.BruteForce(context.Background(), sets)
	fmt.Println("sets", best.Solution, "leave", best.Cost, "uncovered, so the answer is", best.Answer(sets.Threshold()))
	// Output: sets [0 2] leave 1 uncovered, so the answer is no
}
