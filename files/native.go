package files

import (
	"errors"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// nativeVersion is the version of all native formats. Each earlier one must
// stay readable: testdata/v1 holds files as version 1 wrote them.
const nativeVersion = 1

// nativeKinds lists every native format. Those of the first lines are written by
// writeNative itself.
func nativeKinds() []nativeKind {
	return append([]nativeKind{
		{name: "cnf", read: readNativeFormula},
		{name: "graph", read: readNativeGraph},
		{name: "label-cover", read: readNativeLabelCover},
		{name: "coverage", read: readNativeCoverage},
		{name: "median", read: readNativeMedian},
	}, dataFormats().native...)
}

func readNative(s *scanner) *Document {
	read := nativeReader(s)
	if !s.ok() {
		return nil
	}
	d := newDecoder(s)
	doc, err := read(d)
	if d.peek() != 0 {
		s.failAt(d.lineAt(d.at), "text follows the end of the JSON object")
	}
	if invalid, ok := errors.AsType[*problem.InvalidError](err); ok && s.ok() {
		s.failAt(locate(s, invalid.Path), "%w", err)
	} else if err != nil {
		s.failAt(0, "%w", err)
	}
	return doc
}

// nativeReader finds the "format" key, wherever it is in the object.
func nativeReader(s *scanner) func(*decoder) (*Document, error) {
	d := newDecoder(s)
	d.open('{', "an object")
	for i := 0; d.hasMember(i); i++ {
		if d.key() != "format" {
			d.skip()
			continue
		}
		d.path = nil // The messages below need none.
		format := d.string()
		rest, ours := strings.CutPrefix(format, "reducheck/")
		kind, number, _ := strings.Cut(rest, "/")
		version, err := strconv.Atoi(number)
		var read func(*decoder) (*Document, error)
		var known []string
		for _, k := range nativeKinds() {
			known = append(known, k.name)
			if k.name == kind {
				read = k.read
			}
		}
		switch {
		case !ours || read == nil || err != nil || version < 1:
			const message = "%s is not an instance format; they are reducheck/KIND/%d for %s"
			d.reject(message, quote(format), nativeVersion, strings.Join(known, ", "))
		case version > nativeVersion:
			d.reject("%s is newer than this release, which reads up to reducheck/%s/%d", format, kind, nativeVersion)
		default:
			return read
		}
		return nil
	}
	s.failAt(1, `the key "format" is missing; a native file starts like {"format": "reducheck/coverage/%d"`, nativeVersion)
	return nil
}

// file reads the top-level object.
func (d *decoder) file(members ...member) {
	d.object(append(members, member{"format", true, d.skip})...)
}

func readNativeFormula(d *decoder) (*Document, error) {
	f := &sat.Formula{}
	literals := listOf(d, func() sat.Lit { return sat.Lit(d.int()) })
	d.file(
		required("variables", &f.Variables, d.int),
		required("clauses", &f.Clauses, listOf(d, func() sat.Clause { return literals() })),
	)
	return &Document{Formula: f}, f.Validate()
}

func readNativeGraph(d *decoder) (*Document, error) {
	g := &graph.Graph{}
	doc := &Document{Graph: g}
	edge := func() (e graph.Edge) {
		d.integers(e[:], "an edge is [U, V]")
		return e
	}
	d.file(
		optional("k", &doc.Parameter, pointer(d.int)),
		required("vertices", &g.Vertices, d.int),
		required("edges", &g.Edges, listOf(d, edge)),
		optional("names", &g.Names, listOf(d, d.string)),
	)
	return doc, (&graph.Question{Graph: *g, K: doc.parameter()}).Validate()
}

func (doc *Document) parameter() int {
	if doc.Parameter == nil {
		return 0
	}
	return *doc.Parameter
}

func readNativeLabelCover(d *decoder) (*Document, error) {
	in := &labelcover.Instance{}
	vertex := func() (v labelcover.Vertex) {
		d.object(
			optional("name", &v.Name, d.string),
			required("labels", &v.Labels, d.int),
			optional("label_names", &v.LabelNames, listOf(d, d.string)),
		)
		return v
	}
	test := func() (t labelcover.Test) {
		d.object(
			optional("name", &t.Name, d.string),
			required("vertices", &t.Vertices, listOf(d, d.int)),
			required("projections", &t.Projections, listOf(d, listOf(d, d.int))),
		)
		return t
	}
	d.file(
		required("arity", &in.Arity, d.int),
		required("symbols", &in.Symbols, d.int),
		required("vertices", &in.Vertices, listOf(d, vertex)),
		required("tests", &in.Tests, listOf(d, test)),
	)
	return &Document{LabelCover: in}, in.Validate()
}

func readNativeCoverage(d *decoder) (*Document, error) {
	in := &coverage.Instance{}
	doc := &Document{Coverage: in}
	d.file(
		optional("k", &doc.Parameter, pointer(d.int)),
		required("universe", &in.Universe, d.int),
		required("sets", &in.Sets, listOf(d, listOf(d, d.int))),
		optional("goal", &in.Goal, pointer(d.int)),
		optional("set_names", &in.SetNames, listOf(d, d.string)),
		optional("element_names", &in.ElementNames, listOf(d, d.string)),
	)
	in.K = doc.parameter()
	return doc, in.Validate()
}
