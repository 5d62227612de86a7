package reductions_test

import (
	"context"
	"errors"
	"testing"

	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/sat"
)

type formulaGadget = reductions.Gadget[sat.Assignment, *sat.Formula, sat.Assignment]

type formulaReduction = reductions.Reduction[*sat.Formula, sat.Assignment, *sat.Formula, sat.Assignment]

// link is a reduction from sat to itself that states whatever a test needs. Its forward bound doubles a cost.
type link struct {
	predicts       reductions.Range
	exact          bool
	standsForNone  bool
	failsToBuild   error
	failsToPredict error
}

func (l link) reduction() formulaReduction {
	return formulaReduction{
		From: "sat", To: "sat",
		Predict: func(_ context.Context, f *sat.Formula) (reductions.Plan, error) {
			return reductions.Plan{Size: f.Size(), Parameter: 7}, l.failsToPredict
		},
		Build: func(_ context.Context, f *sat.Formula) (*formulaGadget, error) {
			return &formulaGadget{
				Target:   f,
				Backward: func(a sat.Assignment) (sat.Assignment, bool) { return a, !l.standsForNone },
				Relation: reductions.Relation[sat.Assignment]{
					Predict: func(sat.Assignment) reductions.Range { return l.predicts },
					Forward: func(c problem.Cost) problem.Cost { return 2 * c },
					Exact:   l.exact,
				},
			}, l.failsToBuild
		},
	}
}

func chain(first, second link) formulaReduction {
	return reductions.Compose(first.reduction(), second.reduction())
}

func between(low, high problem.Cost) reductions.Range { return reductions.Range{Min: low, Max: high} }

func TestAChainMeetsBothIdentitiesWhereItsLastLinkIsExact(t *testing.T) {
	first := link{predicts: between(2, 5)}
	for _, c := range []struct {
		last link
		want reductions.Range
	}{
		{link{predicts: between(0, 99), exact: true}, between(4, 10)},
		{link{predicts: between(6, 8), exact: true}, between(6, 8)},
		{link{predicts: between(0, 99)}, between(0, 99)},
		{link{predicts: between(0, problem.Infeasible), exact: true}, between(0, problem.Infeasible)},
		{link{predicts: between(0, 99), exact: true, standsForNone: true}, between(0, 99)},
	} {
		g := testenv.Must(chain(first, c.last).Apply(t.Context(), formula(0)))
		_, stands := g.Backward(nil)
		got := g.Relation.Predict(nil)
		if got != c.want || stands == c.last.standsForNone || g.Relation.Exact {
			t.Errorf("%+v: got %v, standing for a solution: %v, exact: %v", c.last, got, stands, g.Relation.Exact)
		}
	}
}

func TestAChainPredictsItsLastLinkAndKeepsEveryStage(t *testing.T) {
	r := chain(link{}, link{})
	expect(t, testenv.Must(r.Predict(t.Context(), formula(0))).Parameter, "7")
	expect(t, len(testenv.Must(r.Apply(t.Context(), formula(0))).Stages), "2")
}

func TestAChainPassesOnTheErrorOfEitherLink(t *testing.T) {
	broken := errors.New("broken")
	for _, faulty := range []link{{failsToBuild: broken}, {failsToPredict: broken}} {
		_, err := chain(faulty, link{}).Predict(t.Context(), formula(0))
		expectError(t, err, "broken")
		_, err = chain(faulty, link{}).Apply(t.Context(), formula(0))
		expectError(t, err, "broken")
		_, err = chain(link{}, faulty).Apply(t.Context(), formula(0))
		expectError(t, err, "broken")
	}
	_, err := reductions.Compose(reductions.SATTo3SAT(), reductions.SATTo3SAT()).Apply(t.Context(), formula(0))
	expectError(t, err, "sat-to-3sat cannot follow sat-to-3sat")
}
