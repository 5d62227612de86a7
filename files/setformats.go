package files

import (
	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sets"
)

func setFormats() family {
	return family{native: []nativeKind{
		setSystemKind("set-cover", true),
		setSystemKind("set-packing", true),
		setSystemKind("hitting-set", true),
		setSystemKind("exact-cover", false),
		{name: "3d-matching", read: readNativeMatching, takes: holding[*sets.Matching], write: writeNativeMatching},
	}}
}

// setSystemKind is the native format of a problem that has the data of coverage.
func setSystemKind(name string, hasK bool) nativeKind {
	return nativeKind{
		name:  name,
		read:  func(d *decoder) (*Document, error) { return readNativeSetSystem(d, name, hasK) },
		takes: func(doc *Document) bool { return doc.Coverage != nil && doc.Problem == name },
		write: func(out encoder, doc *Document) {
			if hasK {
				out.parameter("k", doc.Parameter)
			}
			out.member("universe", integer(doc.Coverage.Universe))
			writeList(out, "sets", doc.Coverage.Sets, integers)
			out.names("set_names", doc.Coverage.SetNames)
			out.names("element_names", doc.Coverage.ElementNames)
		},
	}
}

// readNativeSetSystem keeps k in the document alone, since it may exceed the number of
// sets, which the K of a valid coverage instance cannot.
func readNativeSetSystem(d *decoder, name string, hasK bool) (*Document, error) {
	in := &coverage.Instance{}
	doc := &Document{Coverage: in, Problem: name}
	members := []member{
		required("universe", &in.Universe, d.int),
		required("sets", &in.Sets, listOf(d, integerList[int](d))),
		optional("set_names", &in.SetNames, listOf(d, d.string)),
		optional("element_names", &in.ElementNames, listOf(d, d.string)),
	}
	if hasK {
		members = append(members, optional("k", &doc.Parameter, pointer(d.int)))
	}
	d.file(members...)
	if doc.parameter() < 0 {
		return doc, problem.At("k").Because("%d is negative", doc.parameter())
	}
	return doc, in.Validate()
}

func readNativeMatching(d *decoder) (*Document, error) {
	in := &sets.Matching{}
	triple := func() (t sets.Triple) {
		d.integers(t[:], "a triple is [X, Y, Z]")
		return t
	}
	d.file(
		required("size", &in.Side, d.int),
		required("triples", &in.Triples, listOf(d, triple)),
	)
	return &Document{Data: in}, in.Validate()
}

func writeNativeMatching(out encoder, doc *Document) {
	in := doc.Data.(*sets.Matching)
	out.member("size", integer(in.Side))
	writeList(out, "triples", in.Triples, func(t sets.Triple) string { return integers(t[:]) })
}
