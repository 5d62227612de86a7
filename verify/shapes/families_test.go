package shapes

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/reducheck/reducheck/problem"
)

// The counts are sequence A000088 of the OEIS.
func TestEveryUnlabelledGraphIsListedOnce(t *testing.T) {
	for n, want := range []int{1, 1, 2, 4, 11, 34, 156, 1044} {
		if got := len(unlabelled[n]()); got != want {
			t.Errorf("%d vertices: got %d graphs, want %d", n, got, want)
		}
	}
	const listed = 11 + 34 + 156 + 1044
	seen := map[string]bool{}
	for number := range listed {
		seen[fmt.Sprint(listedGraph(number))] = true
	}
	if len(seen) != listed {
		t.Errorf("the list has %d different graphs", len(seen))
	}
}

func TestEveryStructuredGraphIsValid(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for number := range 20_000 {
		g := structuredGraph(rng, number)
		if err := g.Validate(); err != nil || g.Vertices < 3 || g.Vertices > 22 {
			t.Fatalf("number %d: %v: %v", number, err, g)
		}
	}
}

func TestContradictionsNeedEveryClause(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for i, family := range contradictions {
		for n := 2; n <= 12; n++ {
			clauses := family(rng, n)
			if answerOf(t.Context(), formulaOf(clauses)) != problem.No {
				t.Fatalf("family %d is satisfiable: %v", i, clauses)
			}
			for gone := range clauses {
				if answerOf(t.Context(), formulaOf(without(clauses, gone))) != problem.Yes {
					t.Fatalf("family %d does not need clause %d of %v", i, gone, clauses)
				}
			}
			if answerOf(t.Context(), formulaOf(answering(rng, clauses, problem.Yes))) != problem.Yes {
				t.Fatalf("family %d stays a no when a literal flips: %v", i, clauses)
			}
		}
	}
}

func TestEliminationKeepsTheAnswer(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for number := range 500 {
		f := structuredFormula(t.Context(), rng, number, eitherAnswer(rng))
		for _, edited := range eliminateBlock(t.Context(), f, block{rng.IntN(f.Variables), f.Variables}) {
			if edited.Validate() != nil || answerOf(t.Context(), edited) != answerOf(t.Context(), f) {
				t.Fatalf("%v became %v", f, edited)
			}
		}
	}
}
