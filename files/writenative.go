package files

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/sat"
)

// writeNative streams JSON with a line for each key, and for each item of a
// long list, so that files compare well and errors can name a useful line.
func writeNative(w io.Writer, doc *Document) error {
	out := encoder{bufio.NewWriter(w)}
	kinds := dataFormats().native
	kind := slices.IndexFunc(kinds, func(k nativeKind) bool { return k.takes(doc) })
	switch {
	case kind >= 0:
		out.begin(kinds[kind].name)
		kinds[kind].write(out, doc)
	case doc.Data != nil:
		return fmt.Errorf("%s has no native format", doc.Kind())
	case doc.Formula != nil:
		out.begin("cnf")
		out.member("variables", integer(doc.Formula.Variables))
		writeList(out, "clauses", doc.Formula.Clauses, func(c sat.Clause) string { return integers(c) })
	case doc.Graph != nil:
		out.begin("graph")
		out.parameter("k", doc.Parameter)
		out.member("vertices", integer(doc.Graph.Vertices))
		writeList(out, "edges", doc.Graph.Edges, func(e graph.Edge) string { return integers(e[:]) })
		out.names("names", doc.Graph.Names)
	case doc.LabelCover != nil:
		out.labelCover(doc.LabelCover)
	case doc.Coverage != nil:
		out.begin("coverage")
		out.parameter("k", stated(doc, doc.Coverage.K))
		out.member("universe", integer(doc.Coverage.Universe))
		out.parameter("goal", doc.Coverage.Goal)
		writeList(out, "sets", doc.Coverage.Sets, integers)
		out.names("set_names", doc.Coverage.SetNames)
		out.names("element_names", doc.Coverage.ElementNames)
	case doc.Median != nil:
		out.median(doc.Median, stated(doc, doc.Median.Close))
	default:
		return errEmptyDocument
	}
	fmt.Fprintln(out, "}")
	return out.Flush()
}

// stated returns the instance's parameter, unless that is only the 0 of a file
// that gave none.
func stated(doc *Document, own int) *int {
	if doc.Parameter == nil && own == 0 {
		return nil
	}
	return &own
}

type encoder struct{ *bufio.Writer }

func (e encoder) begin(kind string) { e.beginVersion(kind, nativeVersion) }

func (e encoder) beginVersion(kind string, version int) {
	fmt.Fprintf(e, `{"format": "reducheck/%s/%d"`, kind, version)
}

func (e encoder) member(key, value string) { fmt.Fprintf(e, ",\n %q: %s", key, value) }

func (e encoder) parameter(key string, value *int) {
	if value != nil {
		e.member(key, integer(*value))
	}
}

func (e encoder) names(key string, names []string) {
	if len(names) > 0 {
		writeList(e, key, names, text)
	}
}

func writeList[T any](e encoder, key string, items []T, item func(T) string) {
	if len(items) <= 20 {
		if line := inline(items, item); len(line) <= 100 {
			e.member(key, line)
			return
		}
	}
	e.member(key, "[")
	for i, it := range items {
		if i > 0 {
			_ = e.WriteByte(',') // Flush reports the first error.
		}
		_, _ = e.WriteString("\n  ")
		_, _ = e.WriteString(item(it))
	}
	fmt.Fprint(e, "]")
}

func inline[T any](items []T, item func(T) string) string {
	texts := make([]string, len(items))
	for i, it := range items {
		texts[i] = item(it)
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

func integer[N ~int | ~int64](n N) string { return strconv.FormatInt(int64(n), 10) }

func integers[N ~int](list []N) string {
	line := append(make([]byte, 0, 256), '[')
	for i, n := range list {
		if i > 0 {
			line = append(line, ", "...)
		}
		line = strconv.AppendInt(line, int64(n), 10)
	}
	return string(append(line, ']'))
}

func text(s string) string {
	escaped := func(r rune) bool {
		return r < ' ' || r > '~' || r == '"' || r == '\\' || r == '<' || r == '>' || r == '&'
	}
	if !strings.ContainsFunc(s, escaped) {
		return `"` + s + `"`
	}
	quoted, _ := json.Marshal(s) // A string always marshals.
	return string(quoted)
}

// object joins the members that are not empty. They come as key, value, ….
func object(members ...string) string {
	var pairs []string
	for i := 0; i < len(members); i += 2 {
		if value := members[i+1]; value != "" && value != `""` {
			pairs = append(pairs, `"`+members[i]+`": `+value)
		}
	}
	return "{" + strings.Join(pairs, ", ") + "}"
}

// when returns the value, or nothing.
func when(condition bool, value string) string {
	if condition {
		return value
	}
	return ""
}

func (e encoder) labelCover(in *labelcover.Instance) {
	e.begin("label-cover")
	e.member("arity", integer(in.Arity))
	e.member("symbols", integer(in.Symbols))
	writeList(e, "vertices", in.Vertices, func(v labelcover.Vertex) string {
		return object("name", text(v.Name), "labels", integer(v.Labels), "label_names", when(len(v.LabelNames) > 0, inline(v.LabelNames, text)))
	})
	writeList(e, "tests", in.Tests, func(t labelcover.Test) string {
		return object("name", text(t.Name), "vertices", integers(t.Vertices), "projections", inline(t.Projections, integers))
	})
}

// medianVersion is the newest version of the median format. It adds null for an
// unreachable pair, and decimals in counts and capacities.
const medianVersion = 2

// oldestVersion returns the first version that can hold an instance, so that as many
// readers as possible can open it.
func oldestVersion(in *median.Instance) int {
	unit := num.Pow(10, in.CountDecimals)
	partOfClient := func(c median.Client) bool { return c.Count%unit != 0 }
	partOfPlace := func(f median.Facility) bool { return f.Capacity != nil && *f.Capacity%unit != 0 }
	fractional := slices.ContainsFunc(in.Clients, partOfClient) || slices.ContainsFunc(in.Facilities, partOfPlace)
	if fractional || in.UnreachablePairs() > 0 {
		return medianVersion
	}
	return nativeVersion
}

func (e encoder) median(in *median.Instance, closed *int) {
	e.beginVersion("median", oldestVersion(in))
	e.parameter("close", closed)
	if in.Budget != nil {
		e.member("budget", in.Format(*in.Budget))
	}
	if metric, ok := in.Metric.(*median.Euclidean); ok && metric.Rounding == median.RoundNone {
		e.member("decimals", integer(in.Decimals))
	}
	_, table := in.Metric.(*median.Table)
	writeList(e, "facilities", in.Facilities, func(f median.Facility) string {
		capacity := ""
		if f.Capacity != nil {
			capacity = in.FormatCount(*f.Capacity)
		}
		return object("name", text(f.Name), "at", when(!table, integer(f.At)), "capacity", capacity)
	})
	writeList(e, "clients", in.Clients, func(c median.Client) string {
		count := in.FormatCount(c.Count)
		return object("name", text(c.Name), "at", when(!table, integer(c.At)), "count", when(count != "1", count))
	})

	length := func(d int64) string {
		if d == median.Unreachable {
			return "null"
		}
		return in.FormatDistance(d)
	}
	switch metric := in.Metric.(type) {
	case *median.Graph:
		e.member("metric", `{"kind": "graph", "points": `+integer(metric.Points))
		writeList(e, "edges", metric.Edges, func(edge median.Edge) string {
			return "[" + integer(edge.U) + ", " + integer(edge.V) + ", " + length(edge.Length) + "]"
		})
	case *median.Table:
		e.member("metric", `{"kind": "table"`)
		writeList(e, "rows", metric.Rows, func(row []int64) string { return inline(row, length) })
	case *median.Euclidean:
		e.member("metric", `{"kind": "euclidean", "rounding": `+text(string(metric.Rounding)))
		writeList(e, "coordinates", metric.Coordinates, func(point []float64) string {
			return inline(point, func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) })
		})
	}
	fmt.Fprint(e, "}")
}
