package reductions

import (
	"errors"
	"testing"

	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// The real budget takes seconds to spend, so this gives the listing a small one.
func TestListingLabelsSpendsItsBudgetAndStops(t *testing.T) {
	// The search visits 1 + 2 + 4 nodes, and tests the clause at the last 4. Its 3 labels have 2 values each, and
	// the values of the last are spent after the last test of the budget.
	b := block{clauses: []sat.Clause{{1, 2}}, variables: []int{1, 2}}
	for _, c := range []struct {
		left   budget
		labels int
	}{
		{budget{steps: 11, values: 4}, 3},
		{budget{steps: 10, values: 4}, 2},
		{budget{steps: 11, values: 3}, 2},
		{budget{steps: 3, values: 4}, 0},
	} {
		left := c.left
		labels := 0
		err := b.eachLabel(t.Context(), &left, func([]byte) { labels++ })
		if labels != c.labels || errors.Is(err, problem.ErrTooLarge) != (c.labels < 3) {
			t.Errorf("%+v gives %d labels and %v", c.left, labels, err)
		}
	}
}

func TestBoundsAtTheEndsOfTheCosts(t *testing.T) {
	for name, c := range map[string]struct{ got, want problem.Cost }{
		"a negative cost passes":    {constant(5).Of(-1), -1},
		"an infeasible one passes":  {constant(5).Of(problem.Infeasible), problem.Infeasible},
		"a sum saturates":           {affine(5, 1).Of(problem.MaxCost), problem.Infeasible},
		"a product stays saturated": {affine(-5, 2).Of(problem.MaxCost), problem.Infeasible},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}

func TestRangesReadAsWords(t *testing.T) {
	for r, want := range map[Range]string{
		{3, 3}:               "3",
		{3, 5}:               "3 to 5",
		{3, problem.MaxCost}: "at least 3",
		{5, 3}:               "nothing, since the links of the chain disagree",
	} {
		got := r.String()
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
