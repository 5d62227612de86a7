package gadgets

import (
	"testing"

	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/sat"
)

func TestNoMedianGadgetIsSmallerThanForeseen(t *testing.T) {
	f := &sat.Formula{Variables: 4, Clauses: []sat.Clause{{1, -2, 3}, {-1, 2, 4}, {-3, -4}, {2}}}
	toSets := reductions.Compose(reductions.ThreeSATToLabelCover(0), reductions.LabelCoverToCoverage())
	system := testenv.Must(toSets.Apply(t.Context(), f)).Target
	plain := testenv.Must(reductions.CoverageToMedian().Apply(t.Context(), system)).Target.Size()
	capacitated := testenv.Must(reductions.CoverageToCapacitatedMedian().Apply(t.Context(), system)).Target.Size()
	for i, least := range leastMedian(system.Size()) {
		if least != plain[i] || least.Count > capacitated[i].Count {
			t.Errorf("foresaw %v, and the gadgets have %v and %v", least, plain[i], capacitated[i])
		}
	}
}
