package problems

import (
	"slices"
	"strings"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/shapes"
)

// Sides returns the source and the target of a counterexample, ready to draw.
// Either is nil if the counterexample has no such instance in a file format.
func Sides(x *verify.Counterexample) (source, target *shapes.Panel) {
	i := slices.IndexFunc(x.Failure.Details, func(d verify.Detail) bool { return d.Label == "target" })
	if i >= 0 {
		target = panelOf(x.Failure.Details[i].Text)
	}
	return panelOf(x.Instance), target
}

func panelOf(text string) *shapes.Panel {
	doc, err := files.Read("", strings.NewReader(text), files.Options{})
	// A lenient reader may take other text for an instance.
	if err != nil || doc.Format != shapes.Of(doc).Text {
		return nil
	}
	return &shapes.Panel{Document: doc}
}
