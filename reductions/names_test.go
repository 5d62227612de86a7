package reductions_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/sat"
)

// Names, and the choices that a proof leaves free, change no cost. So no claim sees them, but the files that users
// generate do.

func expect(t *testing.T, got any, want string) {
	t.Helper()
	text := fmt.Sprint(got)
	if text != want {
		t.Errorf("got %s, want %s", text, want)
	}
}

func formula(variables int, clauses ...sat.Clause) *sat.Formula {
	return &sat.Formula{Variables: variables, Clauses: clauses}
}

// path has the edges 1–2 and 2–3.
func path() graph.Graph { return graph.Graph{Vertices: 3, Edges: []graph.Edge{{0, 1}, {1, 2}}} }

// oneTest joins as many vertices as its arity. Each has the labels 0 and 1, which give the first and the last symbol.
func oneTest(arity, symbols int) *labelcover.Instance {
	in := &labelcover.Instance{Arity: arity, Symbols: symbols}
	test := labelcover.Test{Name: "t"}
	for v := range arity {
		in.Vertices = append(in.Vertices, labelcover.Vertex{Labels: 2})
		test.Vertices = append(test.Vertices, v)
		test.Projections = append(test.Projections, []int{0, symbols - 1})
	}
	in.Tests = []labelcover.Test{test}
	return in
}

func clientNames(in *median.Instance) (names []string) {
	for _, c := range in.Clients {
		names = append(names, c.Name)
	}
	return names
}

func TestLabelCoverNamesItsBlocksLabelsAndTests(t *testing.T) {
	f := formula(12, sat.Clause{12}, sat.Clause{-12, 3})
	in := testenv.Must(reductions.ThreeSATToLabelCover(0).Apply(t.Context(), f)).Target
	expect(t, in.Vertices[0].Name+" "+in.Vertices[1].Name+" "+in.Tests[0].Name, "c1 c2 x12@c1-c2")
	expect(t, in.Vertices[1].LabelNames, "[-12-3 -12+3 +12+3]")
	expect(t, in.Symbols, "2")
}

func TestNoClausesGiveOneEmptyBlock(t *testing.T) {
	for blocks, want := range []string{"c1 [empty]", "b1 [empty]"} {
		in := testenv.Must(reductions.ThreeSATToLabelCover(blocks).Apply(t.Context(), formula(1))).Target
		expect(t, len(in.Vertices), "1")
		expect(t, fmt.Sprint(in.Vertices[0].Name, " ", in.Vertices[0].LabelNames), want)
	}
}

func TestTheHypercubeNamesItsPoints(t *testing.T) {
	elements := func(in *labelcover.Instance) []string {
		return testenv.Must(reductions.LabelCoverToCoverage().Apply(t.Context(), in)).Target.ElementNames
	}
	expect(t, elements(oneTest(2, 2)), "[t:1.1 t:2.1 t:1.2 t:2.2]")
	expect(t, elements(oneTest(2, 1)), "[t:1 t:2]")
	expect(t, elements(oneTest(1, 2)), "[t:1]")
	expect(t, elements(oneTest(10, 1))[9], "t:10")
	alone := &labelcover.Instance{Arity: 2, Symbols: 3, Vertices: []labelcover.Vertex{{Name: "v", Labels: 1}}}
	expect(t, elements(alone), "[v:pad1]")
}

func TestTheHypercubeReadsBackTheFirstChosenLabel(t *testing.T) {
	g := testenv.Must(reductions.LabelCoverToCoverage().Apply(t.Context(), oneTest(2, 2)))
	labels, _ := g.Backward(coverage.Choice{2, 3})
	expect(t, labels, "[0 0]")
}

func TestMedianGadgetsNameTheirClients(t *testing.T) {
	sets := &coverage.Instance{K: 2, Universe: 1, Sets: [][]int{{0}, {}}, ElementNames: []string{"e"}}
	padded := testenv.Must(reductions.CoverageToCapacitatedMedian().Apply(t.Context(), sets)).Target
	expect(t, clientNames(padded), "[set:T1 set:T2 element:e padding:1]")
	expect(t, *padded.Facilities[3].Capacity, "4")

	source := graph.NewIndependentSet(path(), 1)
	g := testenv.Must(reductions.IndependentSetToCapacitatedMedian().Apply(t.Context(), source))
	expect(t, clientNames(g.Target), "[v1-v2 v2-v3]")
	expect(t, strings.Contains(g.Relation.Statement, "infeasible"), "true")
}

func TestFixedInstancesAreAsDocumented(t *testing.T) {
	yes := graph.NewIndependentSet(graph.Graph{Vertices: 1}, 1)
	in := testenv.Must(reductions.IndependentSetToCapacitatedMedian().Apply(t.Context(), yes)).Target
	expect(t, fmt.Sprint(*in.Budget, *in.Facilities[0].Capacity), "1 1")

	no := testenv.Must(reductions.ThreeSATToLabelCover(0).Apply(t.Context(), formula(0, sat.Clause{}))).Target
	expect(t, no.Symbols, "2")
}
