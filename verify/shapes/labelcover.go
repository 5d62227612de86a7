package shapes

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/internal/picture"
)

// LabelCover is vertices with labels, and tests that compare the labels.
var LabelCover = &Shape{
	Name:       "label cover",
	Text:       files.Native,
	SmallBound: 2,
	holds:      func(doc *files.Document) bool { return doc.LabelCover != nil },
	describe:   describeLabelCover,
	draw:       drawLabelCover,
}

// LabelCovers generates instances with up to the given numbers of vertices and
// tests, and up to 3 labels, symbols and vertices in a test. A third have a
// planted labelling that passes all tests.
func LabelCovers(vertices, tests int) Form[*labelcover.Instance] {
	shrink := simpler(labelCoverKey, editLabelCover)
	return Form[*labelcover.Instance]{
		Shape: LabelCover,
		Generator: verify.Generator[*labelcover.Instance]{
			Tiny: allLabelCovers(2),
			Random: func(rng *rand.Rand, size int) *labelcover.Instance {
				return randomLabelCover(rng, grown(rng, size, 2, vertices), grown(rng, size, 2, tests))
			},
			UpTo:   allLabelCovers,
			Bound:  3,
			Shrink: shrink,
		},
		Put:  func(in *labelcover.Instance) *files.Document { return &files.Document{LabelCover: in} },
		take: func(doc *files.Document) *labelcover.Instance { return doc.LabelCover },
	}.saving().searching(labelCoverSearch(shrink))
}

func describeLabelCover(_ context.Context, doc *files.Document) (Description, error) {
	in := doc.LabelCover
	return Description{"label-cover", map[string]Property{
		"arity":          count(in.Arity),
		"symbols":        count(in.Symbols),
		"largest_degree": count(highest(in.Degrees())),
	}}, nil
}

func drawLabelCover(_ context.Context, panel Panel) (*picture.Picture, error) {
	in := panel.Document.LabelCover
	p, err := blank(panel.Document)
	if err != nil {
		return nil, err
	}
	tests := p.Add(len(in.Tests), picture.Square, in.TestName)
	p.Add(len(in.Vertices), picture.Round, in.VertexName)
	for i, t := range in.Tests {
		for j, v := range t.Vertices {
			label := picture.Short(fmt.Sprint(t.Projections[j]))
			p.Edges = append(p.Edges, picture.Line{From: i, To: tests + v, Label: label})
		}
	}
	markWitness(p, panel.Witness, func(word string) (label, note string, colour int) {
		vertex, chosen, _ := strings.Cut(word, ":")
		return vertex, "label " + chosen, 1
	})
	return inColumns(p, tests, panel.Document)
}
