package files

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// nativeVersion is the version of all native formats but that of median instances. Each
// earlier one must stay readable: testdata/v1 holds files as version 1 wrote them.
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

// readNative reads a file as the kind that it seems to be, since to pass all that comes before
// "format" token by token would take as long as the reading itself. Only if that fails does it
// make sure of the kind.
func readNative(s *scanner) *Document {
	likely, trial := likelyFormat(s.text), *s
	doc := readNativeAs(&trial, likely)
	if !trial.ok() {
		if stated := statedFormat(s); stated != likely || !s.ok() {
			return readNativeAs(s, stated)
		}
	}
	*s = trial
	return doc
}

func readNativeAs(s *scanner, format string) *Document {
	read, err := nativeReader(format)
	if err != nil {
		s.failAt(1, "%w", err)
	}
	if !s.ok() {
		return nil
	}
	d := newDecoder(s)
	d.format = format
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

// likelyFormat returns the first text in the file that could name a format, or "".
func likelyFormat(text string) string {
	start := strings.Index(text, "reducheck/")
	if start < 0 {
		return ""
	}
	format, _, _ := strings.Cut(text[start:], `"`)
	return format
}

// statedFormat returns the value of the key "format", wherever that is in the object.
func statedFormat(s *scanner) string {
	d := newDecoder(s)
	d.open('{', "an object")
	for i := 0; d.hasMember(i); i++ {
		if d.key() != "format" {
			d.skip()
			continue
		}
		d.path = nil // The messages below need none.
		format := d.string()
		if _, err := nativeReader(format); err != nil {
			d.reject("%v", err)
		}
		return format
	}
	const message = `the key "format" is missing; a native file starts like {"format": "reducheck/coverage/%d"`
	s.failAt(1, message, nativeVersion)
	return ""
}

func nativeReader(format string) (func(*decoder) (*Document, error), error) {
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
	newest := nativeVersion
	if kind == "median" {
		newest = medianVersion
	}
	switch {
	case !ours || read == nil || err != nil || version < 1:
		const message = "%s is not an instance format; they are reducheck/KIND/%d for %s"
		return nil, fmt.Errorf(message, quote(format), nativeVersion, strings.Join(known, ", "))
	case version > newest:
		const message = "%s is newer than this release, which reads up to reducheck/%s/%d"
		return nil, fmt.Errorf(message, format, kind, newest)
	}
	return func(d *decoder) (*Document, error) {
		d.version = version
		return read(d)
	}, nil
}

// file reads the top-level object.
func (d *decoder) file(members ...member) {
	confirm := func() {
		if d.string() != d.format {
			d.reject("it is not %s", d.format)
		}
	}
	d.object(append(members, member{"format", true, confirm})...)
}

func readNativeFormula(d *decoder) (*Document, error) {
	f := &sat.Formula{}
	literals := integerList[sat.Lit](d)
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
			required("vertices", &t.Vertices, integerList[int](d)),
			required("projections", &t.Projections, listOf(d, integerList[int](d))),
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
		required("sets", &in.Sets, listOf(d, integerList[int](d))),
		optional("goal", &in.Goal, pointer(d.int)),
		optional("set_names", &in.SetNames, listOf(d, d.string)),
		optional("element_names", &in.ElementNames, listOf(d, d.string)),
	)
	in.K = doc.parameter()
	return doc, in.Validate()
}
