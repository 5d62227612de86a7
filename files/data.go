package files

import (
	"io"
	"slices"

	"github.com/reducheck/reducheck/problem"
)

// Data is the content of a document that has no field of its own there, such as a
// *mip.Model.
type Data interface {
	Validate() error
	Size() problem.Size
	// Kind says in words what it is, such as "a directed graph".
	Kind() string
}

// family is the formats of one group of problems.
type family struct {
	readers []reader
	writers []writer
	native  []nativeKind
}

// writer writes the documents that it takes in one format.
type writer struct {
	format Format
	takes  func(*Document) bool
	write  func(io.Writer, *Document) error
}

// nativeKind is the native format reducheck/NAME/1. Its read returns the document and the
// verdict of its validation. Its write puts the members that follow "format".
type nativeKind struct {
	name  string
	read  func(*decoder) (*Document, error)
	takes func(*Document) bool
	write func(encoder, *Document)
}

// holding reports whether a document's data has the type D.
func holding[D Data](doc *Document) bool {
	_, ok := doc.Data.(D)
	return ok
}

// dataFormats joins all families.
func dataFormats() (all family) {
	families := []family{
		modelFormats(), quadraticFormats(), circuitFormats(),
		digraphFormats(), weightedFormats(), setFormats(), numberFormats(),
	}
	for _, f := range families {
		all.readers = slices.Concat(all.readers, f.readers)
		all.writers = slices.Concat(all.writers, f.writers)
		all.native = slices.Concat(all.native, f.native)
	}
	for i, r := range all.readers {
		if r.claims != nil {
			// Compact JSON is one line, which each claim would else split into words.
			all.readers[i].claims = func(s *scanner) bool { return !startsAsObject(s.text) && r.claims(s) }
		}
	}
	return all
}
