package shapes

import (
	"cmp"
	"context"
	"math/big"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/mip"
	"github.com/reducheck/reducheck/mip/boolean"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/internal/picture"
)

// PseudoBoolean is a pseudo-Boolean program.
var PseudoBoolean = &Shape{
	Name:       "pseudo-Boolean program",
	Text:       files.OPB,
	Content:    files.APseudoBooleanModel,
	Parameter:  "the value that the objective must reach",
	SmallBound: 1,
	holds:      holding[*boolean.Program],
	describe: func(_ context.Context, doc *files.Document) (Description, error) {
		// The model has an entry for each variable, used or not.
		if err := memory.FitSolving(doc.Size()); err != nil {
			return Description{}, err
		}
		return Description{"pb", linearProperties(programOf(doc).Model())}, nil
	},
	draw: func(_ context.Context, panel Panel) (*picture.Picture, error) {
		if _, err := blank(panel.Document); err != nil {
			return nil, err // Its model may be too large even to make.
		}
		return drawLinear(panel, programOf(panel.Document).Model())
	},
}

// PseudoBooleanPrograms generates the models of [LinearModels] as OPB, and a third of
// them with negated literals.
func PseudoBooleanPrograms() Form[*boolean.Program] {
	sources := linearSources{opb: true}
	models := Form[*mip.Model]{Generator: sources.generator()}.searching(sources.search())
	f := Convert(models, programOfLiterals, literalsOfProgram)
	f.Shape = PseudoBoolean
	f.Put = func(p *boolean.Program) *files.Document { return &files.Document{Data: p, Bound: p.Bound} }
	f.take = programOf
	f.threshold = optionalBound(programOf, func(p *boolean.Program) **big.Rat { return &p.Bound })
	f = f.saving()
	// The search comes from the models, and the text must not.
	text, searched := f.Generator, f.sources
	f.sources = func(implied, stated []string) (verify.Generator[*boolean.Program], error) {
		g, err := searched(implied, stated)
		g.Format, g.Parse = text.Format, text.Parse
		return g, err
	}
	return f
}

// programOf returns a copy of a document's program, with the document's bound.
func programOf(doc *files.Document) *boolean.Program {
	p := *doc.Data.(*boolean.Program)
	p.Bound = cmp.Or(doc.Bound, p.Bound)
	return &p
}
