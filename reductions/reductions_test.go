package reductions_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/sat"
)

// The claims of package verify/paper test the reductions at large. These are the
// worked values, and the refusals.

func TestUF20GivesTheWorkedValues(t *testing.T) {
	f := testenv.Must(files.ReadFile(testenv.Corpus(t, "cnf/uf20-91/uf20-01.cnf"), files.Options{})).Formula
	chain := reductions.Compose(reductions.Compose(reductions.ThreeSATToLabelCover(0), reductions.LabelCoverToCoverage()), reductions.CoverageToCapacitatedMedian())
	g, model := testenv.Must(chain.Apply(t.Context(), f)), testenv.Must(sat.Decide(t.Context(), sat.Gini{}, f, 0)).Solution
	labels, sets := g.Stages[0].Built.Size, g.Stages[1].Built.Size
	got := fmt.Sprint(labels[0].Count, labels[2].Count, sets[0].Count, sets[1].Count, len(g.Target.Facilities), g.Target.Demand(), g.Target.Close, testenv.Must(g.Target.Cost(g.Forward(model))))
	if want := "91 253 637 1092 1729 1201200 91 1,092"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSteinerNineGivesTheWorkedValues(t *testing.T) {
	in := testenv.Must(files.ReadFile(testenv.Corpus(t, "cover/data.9"), files.Options{})).Coverage
	in.K = 2
	capacitated, plain := testenv.Must(reductions.CoverageToCapacitatedMedian().Apply(t.Context(), in)), testenv.Must(reductions.CoverageToMedian().Apply(t.Context(), in))
	got := fmt.Sprint(
		testenv.Must(problem.BruteForce(t.Context(), capacitated.Target)).Cost, testenv.Must(sat.Minimize(t.Context(), sat.Gini{}, capacitated.Target)).Cost,
		testenv.Must(problem.BruteForce(t.Context(), plain.Target)).Cost,
	)
	if got != "10 10 22" {
		t.Errorf("got %s", got)
	}
}

func TestWhatWouldNotFitIsRefusedUnbuilt(t *testing.T) {
	wide := &sat.Formula{Variables: 300}
	for v := sat.Lit(1); v < 300; v += 3 {
		wide.Clauses = append(wide.Clauses, sat.Clause{v, v + 1, v + 2})
	}
	_, oneBlock := reductions.ThreeSATToLabelCover(1).Apply(t.Context(), wide)
	_, manySymbols := reductions.LabelCoverToCoverage().Apply(t.Context(), &labelcover.Instance{
		Arity: 2, Symbols: 200, Vertices: []labelcover.Vertex{{Labels: 1}, {Labels: 1}},
		Tests: []labelcover.Test{{Vertices: []int{0, 1}, Projections: [][]int{{0}, {1}}}},
	})
	if !errors.Is(oneBlock, problem.ErrTooLarge) || !errors.Is(manySymbols, problem.ErrTooLarge) {
		t.Errorf("got %v and %v", oneBlock, manySymbols)
	}
}
