// Package kind ties each problem to its files: how an instance comes out of a
// document and goes into one, and how a solution is written in words.
package kind

import (
	"errors"
	"fmt"
	"strings"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// Kind is one problem.
type Kind[I problem.Instance[S], S any] struct {
	Name string
	// Text is the format in which instances pass to and from other programs.
	Text files.Format
	// From takes the instance out of a document, and To puts it into one.
	From func(*files.Document) (I, error)
	To   func(I) *files.Document
	// Words names the parts of a solution, and Solution reads such names.
	Words    func(I, S) []string
	Solution func(I, []string) (S, error)
	// Verb goes before the words, as in "close {a, b}".
	Verb string
}

// ErrNoParameter is wrapped by the error for a document with no k or ℓ.
var ErrNoParameter = errors.New("the parameter is not given")

// Format returns the text of a valid instance.
func (k Kind[I, S]) Format(in I) string {
	var text strings.Builder
	if err := files.Write(&text, k.To(in), k.Text); err != nil {
		return "(" + err.Error() + ")"
	}
	return text.String()
}

// Read reads an instance from text. The name is for errors.
func (k Kind[I, S]) Read(name, text string, warn func(*files.Error)) (in I, err error) {
	doc, err := files.Read(name, strings.NewReader(text), files.Options{Warn: warn})
	if err != nil {
		return in, err
	}
	if in, err = k.From(doc); err != nil {
		return in, &files.Error{File: name, Err: err}
	}
	return in, nil
}

// Show writes a solution in one line, which leaves out the end of a long one.
func (k Kind[I, S]) Show(in I, s S) string {
	words := k.Words(in, s)
	if len(words) > 40 {
		words = append(words[:30], fmt.Sprintf("… and %d more", len(words)-30))
	}
	return k.Verb + "{" + strings.Join(words, ", ") + "}"
}

// take returns the instance, or says why the document does not give one. If a
// parameter is needed, meaning says what it is.
func take[I interface{ Validate() error }](doc *files.Document, name string, holds bool, meaning string, instance func() I) (in I, err error) {
	switch {
	case !holds:
		return in, fmt.Errorf("this is %s, not an instance of %s", doc.Kind(), name)
	case meaning != "" && doc.Parameter == nil:
		return in, fmt.Errorf("%w: %s", ErrNoParameter, meaning)
	}
	in = instance()
	return in, in.Validate()
}

func formulas(name string) Kind[*sat.Formula, sat.Assignment] {
	return Kind[*sat.Formula, sat.Assignment]{
		Name: name, Text: files.CNF, Words: literals, Solution: assignment,
		From: func(doc *files.Document) (*sat.Formula, error) {
			return take(doc, name, doc.Formula != nil, "", func() *sat.Formula { return doc.Formula })
		},
		To: func(f *sat.Formula) *files.Document { return &files.Document{Formula: f} },
	}
}

// OnGraph is a problem of choosing k vertices.
type OnGraph interface {
	problem.Instance[graph.VertexSet]
	Parts() (graph.Graph, int)
}

func graphs[I OnGraph](name string, ask func(graph.Graph, int) I) Kind[I, graph.VertexSet] {
	return Kind[I, graph.VertexSet]{
		Name: name, Text: files.DIMACSGraph,
		From: func(doc *files.Document) (I, error) {
			return take(doc, name, doc.Graph != nil, `k, the number of vertices to choose, which a DIMACS file states as "c k 3"`, func() I { return ask(*doc.Graph, *doc.Parameter) })
		},
		To: func(in I) *files.Document {
			g, k := in.Parts()
			return &files.Document{Graph: &g, Parameter: &k}
		},
		Words: func(in I, set graph.VertexSet) []string {
			g, _ := in.Parts()
			return names(set, g.Name)
		},
		Solution: func(in I, words []string) (graph.VertexSet, error) {
			g, _ := in.Parts()
			return Subset(words, "vertex", g.Vertices, g.Name, "v")
		},
	}
}

func medians(name string) Kind[*median.Instance, median.Closure] {
	return Kind[*median.Instance, median.Closure]{
		Name: name, Text: files.Native, Verb: "closing ", Words: (*median.Instance).Names,
		From: func(doc *files.Document) (*median.Instance, error) {
			return take(doc, name, doc.Median != nil, "the number of facilities to close", func() *median.Instance {
				doc.Median.Close = *doc.Parameter
				return doc.Median
			})
		},
		To: func(in *median.Instance) *files.Document { return &files.Document{Median: in, Parameter: &in.Close} },
		Solution: func(in *median.Instance, words []string) (median.Closure, error) {
			return Subset(words, "facility", len(in.Facilities), func(f int) string { return in.Facilities[f].Name }, "")
		},
	}
}

// The problems.
var (
	SAT               = formulas("sat")
	ThreeSAT          = formulas("3sat")
	IndependentSet    = graphs("independent-set", graph.NewIndependentSet)
	Clique            = graphs("clique", graph.NewClique)
	VertexCover       = graphs("vertex-cover", graph.NewVertexCover)
	DominatingSet     = graphs("dominating-set", graph.NewDominatingSet)
	Nonblocker        = graphs("nonblocker", graph.NewNonblocker)
	Median            = medians("median")
	CapacitatedMedian = medians("capacitated-median")

	LabelCover = Kind[*labelcover.Instance, labelcover.Labelling]{
		Name: "label-cover", Text: files.Native, Words: labels, Solution: labelling,
		From: func(doc *files.Document) (*labelcover.Instance, error) {
			return take(doc, "label-cover", doc.LabelCover != nil, "", func() *labelcover.Instance { return doc.LabelCover })
		},
		To: func(in *labelcover.Instance) *files.Document { return &files.Document{LabelCover: in} },
	}

	Coverage = Kind[*coverage.Instance, coverage.Choice]{
		Name: "coverage", Text: files.Native,
		From: func(doc *files.Document) (*coverage.Instance, error) {
			return take(doc, "coverage", doc.Coverage != nil, "k, the number of sets to choose", func() *coverage.Instance {
				doc.Coverage.K = *doc.Parameter
				return doc.Coverage
			})
		},
		To:    func(in *coverage.Instance) *files.Document { return &files.Document{Coverage: in, Parameter: &in.K} },
		Words: func(in *coverage.Instance, choice coverage.Choice) []string { return names(choice, in.NameOfSet) },
		Solution: func(in *coverage.Instance, words []string) (coverage.Choice, error) {
			return Subset(words, "set", len(in.Sets), in.NameOfSet, "T")
		},
	}
)
