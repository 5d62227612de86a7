package reductions

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

type coverGadget = Gadget[labelcover.Labelling, *coverage.Instance, coverage.Choice]

// LabelCoverToCoverage is Feige's hypercube, which gives the instances that
// Theorem 5 promises: all sets have one size s, there are k·s elements, and an
// exact cover exists if and only if all tests can pass.
//
// Each test brings the elements [t]^q. The set of label a at vertex u holds, in
// each test where u is j-th, the points x with x[projection(a)] = j. Private
// elements pad the sets of each vertex to s = max(1, Δ·t^(q−1)), where Δ is the
// largest degree. Choose k sets, k being the number of vertices.
//
// Backward, a vertex takes its first chosen label, or else its first label.
// That fails at most 2·uncovered tests: a failed test has an uncovered point or
// a vertex with two chosen labels; such vertices are no more than those with
// none; and each of those leaves at least Δ points uncovered.
func LabelCoverToCoverage() Reduction[*labelcover.Instance, labelcover.Labelling, *coverage.Instance, coverage.Choice] {
	return Reduction[*labelcover.Instance, labelcover.Labelling, *coverage.Instance, coverage.Choice]{
		From: "label-cover", To: "coverage", Origin: "Feige; Theorem 5",
		Predict: func(_ context.Context, in *labelcover.Instance) (Plan, error) {
			var labels int64
			for _, v := range in.Vertices {
				labels += int64(v.Labels)
			}
			s := setSize(in)
			return Plan{coverage.Size(labels, num.Mul(int64(len(in.Vertices)), s), num.Mul(labels, s)), len(in.Vertices)}, nil
		},
		Build: buildHypercube,
	}
}

func setSize(in *labelcover.Instance) int64 {
	degree := slices.Max(append(in.Degrees(), 0))
	return max(1, num.Mul(int64(degree), num.Pow(int64(in.Arity), in.Symbols-1)))
}

// hypercube is the gadget under construction.
type hypercube struct {
	in      *labelcover.Instance
	target  *coverage.Instance
	first   []int // the set of each vertex's first label
	vertex  []int // the vertex of each set
	padding []int // the private elements of each vertex
}

func buildHypercube(ctx context.Context, in *labelcover.Instance) (*coverGadget, error) {
	h := &hypercube{in: in, target: &coverage.Instance{K: len(in.Vertices)}}
	s := int(setSize(in))
	for v, vertex := range in.Vertices {
		h.first = append(h.first, len(h.vertex))
		for a := range vertex.Labels {
			h.vertex = append(h.vertex, v)
			h.target.Sets, h.target.SetNames = append(h.target.Sets, make([]int, 0, s)), append(h.target.SetNames, in.LabelName(v, a))
		}
	}
	for i := range in.Tests {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		h.addCube(i)
	}
	for v, vertex := range in.Vertices {
		h.padding = append(h.padding, s-len(h.target.Sets[h.first[v]]))
		for i := range h.padding[v] {
			e := h.addElement(in.VertexName(v) + ":pad" + strconv.Itoa(i+1))
			for a := range vertex.Labels {
				h.include(v, a, e)
			}
		}
	}

	return &coverGadget{
		Target: h.target, Forward: h.forward, Backward: h.backward,
		Relation: Relation[coverage.Choice]{
			Statement: "uncovered = Σ over tests of Π over symbols of (t − positions that give it), + padding of unlabelled vertices",
			Predict:   h.uncovered, Forward: affine(0, h.worstTest()), Backward: affine(0, 2),
		},
		Promises: []Promise{{Statement: "all sets have one size s, and there are k·s elements", Parts: 1, Check: func(int) error {
			return equalSizes(h.target, s)
		}}},
	}, nil
}

func (h *hypercube) addElement(name string) int {
	h.target.ElementNames = append(h.target.ElementNames, name)
	h.target.Universe++
	return h.target.Universe - 1
}

func (h *hypercube) include(v, a, element int) {
	h.target.Sets[h.first[v]+a] = append(h.target.Sets[h.first[v]+a], element)
}

// addCube adds the points of test i, named "test:x1.x2…" from 1.
func (h *hypercube) addCube(i int) {
	t, test, base := h.in.Arity, h.in.Tests[i], h.target.Universe
	points := int(num.Pow(int64(t), h.in.Symbols))
	for point := range points {
		name := []byte(h.in.TestName(i) + ":")
		for rest, weight := point, 1; weight == 1 || weight < points; rest, weight = rest/t, weight*max(t, 2) {
			name = append(strconv.AppendInt(name, int64(rest%t+1), 10), '.')
		}
		h.addElement(string(name[:len(name)-1]))
	}
	for j, v := range test.Vertices {
		for a, symbol := range test.Projections[j] {
			weight := int(num.Pow(int64(t), symbol))
			for run := j * weight; run < points; run += t * weight {
				for point := run; point < run+weight; point++ {
					h.include(v, a, base+point)
				}
			}
		}
	}
}

func (h *hypercube) forward(labels labelcover.Labelling) coverage.Choice {
	choice := make(coverage.Choice, len(labels))
	for v, a := range labels {
		choice[v] = h.first[v] + a
	}
	return choice
}

func (h *hypercube) backward(choice coverage.Choice) (labelcover.Labelling, bool) {
	labels := make(labelcover.Labelling, len(h.first))
	for v, chosen := range h.chosenLabels(choice) {
		if len(chosen) > 0 {
			labels[v] = slices.Min(chosen)
		}
	}
	return labels, true
}

func (h *hypercube) chosenLabels(choice coverage.Choice) [][]int {
	chosen := make([][]int, len(h.first))
	for _, set := range choice {
		v := h.vertex[set]
		chosen[v] = append(chosen[v], set-h.first[v])
	}
	return chosen
}

// uncovered is the cost identity. A point escapes when, for each symbol, its
// coordinate is a position with no chosen label that gives the symbol.
func (h *hypercube) uncovered(choice coverage.Choice) Range {
	chosen, t := h.chosenLabels(choice), int64(h.in.Arity)
	var total int64
	for v, labels := range chosen {
		if len(labels) == 0 {
			total += int64(h.padding[v])
		}
	}
	var given []int // each symbol, once for each position that gives it
	for _, test := range h.in.Tests {
		given = given[:0]
		for j, v := range test.Vertices {
			start := len(given)
			for _, a := range chosen[v] {
				if symbol := test.Projections[j][a]; !slices.Contains(given[start:], symbol) {
					given = append(given, symbol)
				}
			}
		}
		slices.Sort(given)
		product, unused, start := int64(1), h.in.Symbols, 0
		for i := range given {
			if i+1 == len(given) || given[i+1] != given[i] {
				product, unused, start = product*(t-int64(i+1-start)), unused-1, i+1
			}
		}
		total += product * num.Pow(t, unused)
	}
	return Exactly(problem.Cost(total))
}

// worstTest returns the most that one test leaves uncovered under a labelling,
// which it does when its positions spread evenly over the symbols.
func (h *hypercube) worstTest() int {
	t, q := h.in.Arity, h.in.Symbols
	return int(num.Mul(num.Pow(int64(t-t/q), q-t%q), num.Pow(int64(max(0, t-t/q-1)), t%q)))
}

func equalSizes(in *coverage.Instance, s int) error {
	for i := range in.Sets {
		if size := len(in.Members(i)); size != s {
			return fmt.Errorf("set %s has %d elements, not %d", in.NameOfSet(i), size, s)
		}
	}
	if in.Universe != in.K*s {
		return fmt.Errorf("there are %d elements, not %d·%d", in.Universe, in.K, s)
	}
	return nil
}
