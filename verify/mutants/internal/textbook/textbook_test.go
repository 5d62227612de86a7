package textbook

import (
	"slices"
	"strconv"
	"testing"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
)

func TestSoundReductionsHold(t *testing.T) {
	for _, reduction := range All() {
		t.Run(reduction.Sound.ID, func(t *testing.T) {
			options := verify.Options{Settings: verify.Settings{Seed: 1, Cases: 400}}
			result := testenv.Must(verify.Run(t.Context(), options, reduction.Sound)).Claims[0]
			if result.Verdict != verify.Holds {
				t.Errorf("the verdict is %s: %s %v", result.Verdict, result.Reason, result.Counterexample)
			}
		})
	}
}

// A fault that changed no answer could never be caught, and one that only crashed would be caught too easily.
func TestEveryFaultChangesTheAnswerOfItsWitness(t *testing.T) {
	unused := witnesses()
	for _, reduction := range All() {
		for _, fault := range reduction.Faults {
			witness, found := unused[fault.Name]
			if !found {
				t.Errorf("%s has no witness of its own", fault.Name)
				continue
			}
			delete(unused, fault.Name)
			t.Run(fault.Name, func(t *testing.T) {
				sound := replay(t, reduction.Sound, witness)
				if sound != nil {
					t.Errorf("the sound reduction fails too: %v", sound)
				}
				faulty := replay(t, fault.Claim, witness)
				if faulty == nil || !slices.Contains([]string{"yes-to-no", "no-to-yes"}, faulty.Failure.Kind) {
					t.Errorf("want a changed answer, got %v", faulty)
				}
			})
		}
	}
	for name := range unused {
		t.Errorf("the witness %s has no fault", name)
	}
}

func replay(t *testing.T, claim verify.Claim, instance string) *verify.Counterexample {
	t.Helper()
	saved := &verify.Counterexample{Claim: claim.ID, Instance: instance}
	failure, err := verify.Replay(t.Context(), verify.Options{}, claim, saved)
	if err != nil {
		t.Fatal(err)
	}
	return failure
}

// witnesses returns, for the name of each fault, the text of a source whose answer it changes.
func witnesses() map[string]string {
	doubleStar := edges(6, 0, 1, 0, 2, 0, 3, 1, 4, 1, 5)
	spider := edges(7, 0, 1, 0, 2, 0, 3, 1, 4, 2, 5, 3, 6)
	octahedron := graphOf(6, func(u, v int) bool { return v != u+3 })
	threeByThree := graphOf(6, func(u, v int) bool { return u < 3 && v >= 3 })
	rooks := graphOf(9, func(u, v int) bool { return u/3 == v/3 || u%3 == v%3 })
	matching := graphOf(42, func(u, v int) bool { return v == u+1 && u%2 == 0 })
	// Vertex 0 has the neighbours 1 and 2, which with 3 are the only independent set of three.
	trap := edges(6, 0, 1, 0, 2, 1, 4, 1, 5, 2, 4, 2, 5, 3, 4, 3, 5, 4, 5)
	longClause := []sat.Clause{nil}
	for v := sat.Lit(1); v <= 25; v++ {
		longClause[0] = append(longClause[0], v)
		if v < 25 {
			longClause = append(longClause, sat.Clause{-v})
		}
	}
	same, swapped := []int{0, 1}, []int{1, 0}
	return map[string]string{
		"size/rows-of-32-bits":          question(edges(33, 0, 32), 33),
		"size/joined-digits":            question(edges(12, 1, 10), 11),
		"size/cover-in-a-byte":          question(edges(257, 0, 1), 1),
		"size/one-digit-k":              question(edges(10, 0, 1), 10),
		"size/degree-in-a-signed-byte":  question(star(128), 2),
		"size/new-vertices-from-100":    question(edges(102, 0, 1, 100, 101), 1),
		"size/buffer-of-128-edges":      question(beside(star(128), star(1)), 1),
		"size/counter-rows-of-20":       question(matching, 21),
		"size/sixteen-neighbours":       question(star(17), 1),
		"size/shift-wraps-at-64":        question(beside(star(63), star(0)), 1),
		"size/two-digit-ends":           question(star(99), 99),
		"size/highest-variable-as-text": formula([]sat.Clause{{1, 2, 3, 9}, {-1}, {-2}, {-10}}),
		"size/clauses-of-24-literals":   formula(longClause),
		"size/sign-in-the-eighth-bit":   formula([]sat.Clause{{1}, {129}}),
		"size/negation-by-prefix":       formula([]sat.Clause{{1}, {-10}}),
		"size/batches-of-50-clauses":    formula(append(slices.Repeat([]sat.Clause{{1}}, 50), sat.Clause{-1})),
		"size/symbols-of-four-bits":     twoVertices(17, [][]int{{0}, {16}}),
		"size/goal-as-a-percentage":     sets(101, 1, 1, [][]int{{}}),
		"size/sets-named-by-letter":     sets(1, 1, 1, append([][]int{{0}}, make([][]int, 26)...)),
		"size/capacity-of-1000":         oneFacility(1001, 1, 1001),
		"size/infinity-of-999999":       oneFacility(1, 1_000_000, 999_999),
		"size/single-precision":         oneFacility(1, 1<<24+1, 1<<24),
		"size/budget-of-32-bits":        oneFacility(1, 1, 1<<31),
		"size/counts-of-16-bits":        oneFacility(1<<16, 1, 0),

		"structure/degree-two-taken":           question(trap, 3),
		"structure/twins-merged":               question(threeByThree, 3),
		"structure/triangle-free-as-bipartite": question(cycle(5), 3),
		"structure/larger-side":                question(doubleStar, 4),
		"structure/largest-component":          question(beside(star(3), cycle(3)), 3),
		"structure/truss-as-clique":            question(octahedron, 4),
		"structure/cycles-as-one":              question(beside(cycle(3), cycle(3)), 3),
		"structure/greedy-on-forests":          question(spider, 3),
		"structure/kernel-bound-strict":        question(threeByThree, 3),
		"structure/twins-dominated-together":   question(cycle(4), 1),
		"structure/diameter-two":               question(rooks, 2),
		"structure/two-fifths":                 question(cycle(7), 5),
		"structure/regular-as-perfect":         question(beside(cycle(4), cycle(4)), 5),
		"structure/three-occurrences": formula([]sat.Clause{
			{1, 2}, {-1, 3}, {-1, 4}, {-3, -4}, {-2, 5}, {-2, 6}, {-5, -6},
		}),
		"structure/balanced-as-symmetric": formula([]sat.Clause{{1, 3, 4}, {1, -3, -4}, {-1, 2}, {-1, -2}}),
		"structure/seven-of-eight": formula([]sat.Clause{
			{1, 2, 3}, {1, 2, -3}, {1, -2, 3}, {1, -2, -3}, {-1, 2, 3}, {-1, 2, -3}, {-1, -2, 3},
		}),
		"structure/equivalence-without-signs": formula([]sat.Clause{{-1, -2}, {2, 3}, {-3, 1}}),
		"structure/permutations-always-pass":  twoVertices(2, [][]int{same, same}, [][]int{same, swapped}),
		"structure/inside-two-larger-sets":    sets(7, 2, 7, [][]int{{0, 3}, {0, 1, 2}, {3, 4, 5}, {1, 2, 4, 5, 6}}),
		"structure/pairs-as-a-matching":       sets(4, 2, 4, [][]int{{0, 1}, {0, 2}, {0, 3}}),
		"structure/nobodys-nearest":           medianText(table(2, 4, []int64{1, 2, 9}, []int64{9, 2, 1})),
		"structure/capacity-of-a-twin":        medianText(withCapacities(table(1, 1, []int64{1, 1}), 0, 1)),
	}
}

// edges returns the graph that joins the ends two by two.
func edges(vertices int, ends ...int) graph.Graph {
	g := graph.Graph{Vertices: vertices}
	for pair := range slices.Chunk(ends, 2) {
		g.Edges = append(g.Edges, graph.Edge(pair))
	}
	return g
}

func star(leaves int) graph.Graph {
	return graphOf(leaves+1, func(u, _ int) bool { return u == 0 })
}

func cycle(length int) graph.Graph {
	return graphOf(length, func(u, v int) bool { return v-u == 1 || v-u == length-1 })
}

// beside returns the disjoint union of two graphs.
func beside(first, second graph.Graph) graph.Graph {
	union := graph.Graph{Vertices: first.Vertices + second.Vertices, Edges: slices.Clone(first.Edges)}
	for _, edge := range second.Edges {
		union.Edges = append(union.Edges, graph.Edge{first.Vertices + edge[0], first.Vertices + edge[1]})
	}
	return union
}

// question serves all the problems on graphs, since they share one text.
func question(g graph.Graph, k int) string {
	return problems.Clique().Generator.Format(graph.NewClique(g, k))
}

func formula(clauses []sat.Clause) string {
	return problems.SAT().Generator.Format(formulaOf(clauses))
}

// twoVertices returns a label cover with a test of the same two vertices for each pair of projections.
func twoVertices(symbols int, tests ...[][]int) string {
	in := &labelcover.Instance{Arity: 2, Symbols: symbols}
	for _, projection := range tests[0] {
		in.Vertices = append(in.Vertices, labelcover.Vertex{Labels: len(projection)})
	}
	for _, projections := range tests {
		in.Tests = append(in.Tests, labelcover.Test{Vertices: []int{0, 1}, Projections: projections})
	}
	return problems.LabelCover().Generator.Format(in)
}

func sets(universe, k, goal int, family [][]int) string {
	return problems.Coverage().Generator.Format(&coverage.Instance{K: k, Universe: universe, Goal: &goal, Sets: family})
}

// table returns a median instance with one client for each row of distances.
func table(closed int, budget problem.Cost, rows ...[]int64) *median.Instance {
	in := &median.Instance{Close: closed, Budget: &budget, Metric: &median.Table{Rows: rows}}
	in.Clients = slices.Repeat([]median.Client{{Count: 1}}, len(rows))
	for facility := range rows[0] {
		in.Facilities = append(in.Facilities, median.Facility{Name: "f" + strconv.Itoa(facility)})
	}
	return in
}

func withCapacities(in *median.Instance, capacities ...int64) *median.Instance {
	for facility := range capacities {
		in.Facilities[facility].Capacity = &capacities[facility]
	}
	return in
}

func oneFacility(clients, distance int64, budget problem.Cost) string {
	in := table(0, budget, []int64{distance})
	in.Clients[0].Count = clients
	return medianText(in)
}

func medianText(in *median.Instance) string {
	return problems.CapacitatedMedian().Generator.Format(in)
}
