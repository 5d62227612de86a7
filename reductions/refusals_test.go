package reductions_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/sat"
)

func expectError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got %v, want an error with %q", err, part)
	}
}

func ended(t *testing.T) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	return ctx
}

func TestASourceOfAnotherProblemIsRefused(t *testing.T) {
	_, err := reductions.SATTo3SAT().Apply(t.Context(), formula(1, sat.Clause{2}))
	expectError(t, err, "as a sat instance")
	_, err = reductions.ThreeSATToLabelCover(0).Apply(t.Context(), formula(4, sat.Clause{1, 2, 3, 4}))
	expectError(t, err, "as a 3sat instance: clause 1 has 4 literals")
}

func TestAnImpossibleNumberOfBlocksIsRefused(t *testing.T) {
	for _, blocks := range []int{-1, 2} {
		r := reductions.ThreeSATToLabelCover(blocks)
		_, err := r.Predict(t.Context(), formula(1, sat.Clause{1}))
		expectError(t, err, "cannot cut 1 clause")
		_, err = r.Build(t.Context(), formula(1, sat.Clause{1}))
		expectError(t, err, "cannot cut 1 clause")
	}
}

func TestAnEndedContextStopsEachLongStep(t *testing.T) {
	f := formula(1, sat.Clause{1})
	errs := map[string]error{}
	_, errs["applying"] = reductions.SATTo3SAT().Apply(ended(t), f)
	_, errs["counting labels"] = reductions.ThreeSATToLabelCover(0).Predict(ended(t), f)
	_, errs["listing labels"] = reductions.ThreeSATToLabelCover(0).Build(ended(t), f)
	_, errs["building cubes"] = reductions.LabelCoverToCoverage().Build(ended(t), oneTest(2, 2))
	_, errs["deciding"] = reductions.NonblockerToMedian().Build(ended(t), graph.NewNonblocker(path(), 3))
	for step, err := range errs {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s gives %v", step, err)
		}
	}
}

// A promise that could not be broken would pass every claim, so each is tried on a target that is spoilt.
func TestPromisesCanBeBroken(t *testing.T) {
	split := testenv.Must(reductions.SATTo3SAT().Apply(t.Context(), formula(4, sat.Clause{1})))
	split.Target.Clauses[0] = sat.Clause{1, 2, 3, 4}
	expectError(t, split.Promises[0].Check(0), "a clause has 4 literals")

	cubes := testenv.Must(reductions.LabelCoverToCoverage().Apply(t.Context(), oneTest(2, 2)))
	cubes.Target.Universe++
	expectError(t, cubes.Promises[0].Check(0), "there are 5 elements")
	cubes.Target.Sets[1] = nil
	expectError(t, cubes.Promises[0].Check(0), "has 0 elements")

	sets := &coverage.Instance{K: 1, Universe: 1, Sets: [][]int{{0}, {0}}}
	stretched := testenv.Must(reductions.CoverageToMedian().Apply(t.Context(), sets))
	stretched.Target.Metric.(*median.Graph).Edges[0].Length++
	expectError(t, stretched.Promises[0].Check(0), "is 2 from facility T1, not 1")
	shortened := testenv.Must(reductions.CoverageToMedian().Apply(t.Context(), sets))
	shortened.Target.Facilities = shortened.Target.Facilities[:1]
	expectError(t, shortened.Promises[0].Check(0), "there are 1 facilities")
}
