package shapes

import (
	"slices"

	"github.com/reducheck/reducheck/coverage/labelcover"
)

func labelCoverKey(in *labelcover.Instance) []int {
	labels := int(in.Size()[1].Count)
	key := []int{len(in.Tests), len(in.Vertices), in.Arity, labels, in.Symbols}
	for _, t := range in.Tests {
		key = append(key, t.Vertices...)
		key = append(key, slices.Concat(t.Projections...)...)
	}
	return key
}

// editLabelCover removes tests, vertices, labels, positions and symbols, and
// last lowers the numbers in the tests.
func editLabelCover(in *labelcover.Instance, offer func(*labelcover.Instance)) {
	for tests := range cuts(in.Tests) {
		offer(&labelcover.Instance{Arity: in.Arity, Symbols: in.Symbols, Vertices: in.Vertices, Tests: tests})
	}
	for gone := range in.Vertices {
		for instead := -1; instead < min(len(in.Vertices), 8); instead++ {
			out := mapTested(in, func(v int) int { return dropped(v, gone, instead) })
			out.Vertices = without(out.Vertices, gone)
			offer(out)
		}
		for label := range in.Vertices[gone].Labels {
			offer(withoutLabel(in, gone, label))
		}
	}
	offer(withoutLastPosition(in))
	for gone := range in.Symbols {
		out := cloneLabelCover(in)
		out.Symbols--
		for i, t := range out.Tests {
			out.Tests[i].Projections = mapElements(t.Projections, func(b int) int { return dropped(b, gone, 0) })
		}
		offer(out)
	}
	for v := 1; v < len(in.Vertices); v++ {
		out := mapTested(in, func(u int) int { return swapped(u, v-1, v) })
		out.Vertices[v-1], out.Vertices[v] = out.Vertices[v], out.Vertices[v-1]
		offer(out)
	}
	for i, t := range in.Tests {
		for b := 1; b < in.Symbols; b++ {
			out := cloneLabelCover(in)
			out.Tests[i].Projections = mapElements(t.Projections, func(c int) int { return swapped(c, b-1, b) })
			offer(out)
		}
	}
}

// mapTested returns a copy in which the tests name other vertices.
func mapTested(in *labelcover.Instance, to func(int) int) *labelcover.Instance {
	out := cloneLabelCover(in)
	for i, t := range out.Tests {
		out.Tests[i].Vertices = mapped(t.Vertices, to)
	}
	return out
}

func withoutLabel(in *labelcover.Instance, vertex, label int) *labelcover.Instance {
	out := cloneLabelCover(in)
	out.Vertices[vertex].Labels--
	for _, t := range out.Tests {
		position := slices.Index(t.Vertices, vertex)
		if position >= 0 {
			t.Projections[position] = without(t.Projections[position], label)
		}
	}
	return out
}

func withoutLastPosition(in *labelcover.Instance) *labelcover.Instance {
	out := cloneLabelCover(in)
	out.Arity--
	for i, t := range out.Tests {
		out.Tests[i] = labelcover.Test{Vertices: t.Vertices[:out.Arity], Projections: t.Projections[:out.Arity]}
	}
	return out
}
