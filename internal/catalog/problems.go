// Package catalog finds problems and reductions by name, and runs them on
// documents, so that the commands need no type arguments.
package catalog

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/kind"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/internal/suggest"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
)

// Problem is a problem with its files and its tests.
type Problem[I problem.Instance[S], S any] struct {
	verify.Problem[I, S]
	Kind kind.Kind[I, S]
	// slowBound is an exhaustive size that gives some hundreds of cases.
	slowBound int
	// critical, if set, returns a few instances in which every part matters.
	critical func() []I
	// Numbers writes a solution as its instance's text numbers things: signed
	// variables, vertices from 1, and all else from 0. FromNumbers reads that.
	Numbers     func(S) []int
	FromNumbers func(I, []int) (S, error)
	// fromValues reads the model of a solver, if there is a model to solve.
	fromValues func(I, map[int]bool) (S, error)
}

func formulas(p verify.Problem[*sat.Formula, sat.Assignment], k kind.Kind[*sat.Formula, sat.Assignment]) Problem[*sat.Formula, sat.Assignment] {
	return Problem[*sat.Formula, sat.Assignment]{
		Problem: p, Kind: k, slowBound: 2, critical: criticalFormulas, fromValues: assignmentOf,
		Numbers: func(a sat.Assignment) []int {
			literals := make([]int, len(a))
			for i, value := range a {
				if literals[i] = i + 1; !value {
					literals[i] = -i - 1
				}
			}
			return literals
		},
		FromNumbers: func(f *sat.Formula, literals []int) (sat.Assignment, error) {
			words := make([]string, len(literals))
			for i, l := range literals {
				words[i] = strconv.Itoa(l)
			}
			return k.Solution(f, words)
		},
	}
}

func shifted(numbers []int, by int) []int {
	out := make([]int, len(numbers))
	for i, n := range numbers {
		out[i] = n + by
	}
	return out
}

func indexed[I problem.Instance[S], S ~[]int](p verify.Problem[I, S], k kind.Kind[I, S]) Problem[I, S] {
	return Problem[I, S]{
		Problem: p, Kind: k, slowBound: 2,
		Numbers:     func(s S) []int { return shifted(s, 0) },
		FromNumbers: func(_ I, numbers []int) (S, error) { return numbers, nil },
	}
}

func medians(p verify.Problem[*median.Instance, median.Closure], k kind.Kind[*median.Instance, median.Closure]) Problem[*median.Instance, median.Closure] {
	out := indexed(p, k)
	out.fromValues = closureOf
	return out
}

func graphs[I kind.OnGraph](p verify.Problem[I, graph.VertexSet], k kind.Kind[I, graph.VertexSet], ask func(graph.Graph, int) I) Problem[I, graph.VertexSet] {
	return Problem[I, graph.VertexSet]{
		Problem: p, Kind: k, slowBound: 4, critical: func() []I { return criticalGraphs(ask) },
		Numbers: func(set graph.VertexSet) []int { return shifted(set, 1) },
		FromNumbers: func(in I, vertices []int) (graph.VertexSet, error) {
			g, _ := in.Parts()
			set := shifted(vertices, -1)
			if _, err := parts.Mark(set, g.Vertices, len(set), "vertices"); err != nil {
				return nil, fmt.Errorf("it must list distinct vertices from 1 to %d", g.Vertices)
			}
			return set, nil
		},
	}
}

// The problems.
var (
	SAT               = formulas(problems.SAT(), kind.SAT)
	ThreeSAT          = formulas(problems.ThreeSAT(), kind.ThreeSAT)
	IndependentSet    = graphs(problems.IndependentSet(), kind.IndependentSet, graph.NewIndependentSet)
	Clique            = graphs(problems.Clique(), kind.Clique, graph.NewClique)
	VertexCover       = graphs(problems.VertexCover(), kind.VertexCover, graph.NewVertexCover)
	DominatingSet     = graphs(problems.DominatingSet(), kind.DominatingSet, graph.NewDominatingSet)
	Nonblocker        = graphs(problems.Nonblocker(), kind.Nonblocker, graph.NewNonblocker)
	LabelCover        = indexed(problems.LabelCover(), kind.LabelCover)
	Coverage          = indexed(problems.Coverage(), kind.Coverage)
	Median            = medians(problems.Median(), kind.Median)
	CapacitatedMedian = medians(problems.CapacitatedMedian(), kind.CapacitatedMedian)
)

// Problems lists their names.
func Problems() []string {
	return []string{
		SAT.Name, ThreeSAT.Name, IndependentSet.Name, Clique.Name, VertexCover.Name, DominatingSet.Name,
		Nonblocker.Name, LabelCover.Name, Coverage.Name, Median.Name, CapacitatedMedian.Name,
	}
}

// CheckProblem returns an error unless a problem has the name.
func CheckProblem(name string) error {
	if slices.Contains(Problems(), name) {
		return nil
	}
	return fmt.Errorf("there is no problem %q%s", name, suggest.Hint(name, Problems()))
}
