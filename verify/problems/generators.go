package problems

import (
	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/shapes"
)

// OnGraph is any problem that chooses vertices of a graph.
type OnGraph interface {
	problem.Instance[graph.VertexSet]
	Parts() (graph.Graph, int)
}

// Graphs is the generator of [shapes.Graphs].
func Graphs[I OnGraph](vertices int, ask func(graph.Graph, int) I) verify.Generator[I] {
	return shapes.Graphs(vertices, ask).Generator
}

// Formulas is the generator of [shapes.Formulas].
func Formulas(variables, clauses, width int) verify.Generator[*sat.Formula] {
	return shapes.Formulas(variables, clauses, width).Generator
}

// AllFormulas is [shapes.AllFormulas].
func AllFormulas(variables, clauses, width int) verify.Family[*sat.Formula] {
	return shapes.AllFormulas(variables, clauses, width)
}

// SetSystems is the generator of [shapes.SetSystems].
func SetSystems(sets, elements int) verify.Generator[*coverage.Instance] {
	return shapes.SetSystems(sets, elements).Generator
}

// LabelCovers is the generator of [shapes.LabelCovers].
func LabelCovers(vertices, tests int) verify.Generator[*labelcover.Instance] {
	return shapes.LabelCovers(vertices, tests).Generator
}

// MedianShape says which instances [Medians] makes.
type MedianShape shapes.MedianShape

// Medians is the generator of [shapes.Medians].
func Medians(shape MedianShape) verify.Generator[*median.Instance] {
	return shapes.Medians(shapes.MedianShape(shape)).Generator
}
