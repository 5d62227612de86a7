package files

import (
	"strconv"

	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// nativeMedian is a median file as far as it has been read.
type nativeMedian struct {
	*decoder
	lengths lengths
	// unplaced is the first facility or client with no "at", which only a
	// table can do without.
	unplaced string
}

func readNativeMedian(d *decoder) (*Document, error) {
	in, m := &median.Instance{}, &nativeMedian{decoder: d}
	doc := &Document{Median: in}
	d.file(
		optional("close", &doc.Parameter, pointer(d.int)),
		optional("budget", &m.lengths.budget, pointer(d.exact)),
		optional("decimals", &m.lengths.places, pointer(d.int)),
		required("facilities", &in.Facilities, listOf(d, m.facility)),
		required("clients", &in.Clients, listOf(d, m.client)),
		required("metric", &in.Metric, m.metric),
	)
	if !d.ok() {
		return nil, nil
	}
	if _, table := in.Metric.(*median.Table); !table && m.unplaced != "" {
		return nil, (&problem.InvalidError{Path: m.unplaced}).Because(`the key "at" is missing`)
	}
	in.Close = doc.parameter()
	return doc, m.lengths.fit(d.scanner, in)
}

func (m *nativeMedian) place(at *int) int {
	if at != nil {
		return *at
	}
	if m.unplaced == "" {
		m.unplaced = m.where()
	}
	return 0
}

func (m *nativeMedian) facility() median.Facility {
	f := median.Facility{Name: "f" + strconv.Itoa(m.path[len(m.path)-1].index+1)}
	var at *int
	m.object(optional("name", &f.Name, m.string), optional("at", &at, pointer(m.int)), optional("capacity", &f.Capacity, pointer(m.int64)))
	f.At = m.place(at)
	return f
}

func (m *nativeMedian) client() median.Client {
	c := median.Client{Count: 1}
	var at *int
	m.object(optional("name", &c.Name, m.string), optional("at", &at, pointer(m.int)), optional("count", &c.Count, m.int64))
	c.At = m.place(at)
	return c
}

// length keeps a distance aside until the scale of all of them is known.
func (m *nativeMedian) length() int64 {
	m.lengths.values = append(m.lengths.values, m.exact())
	return 0
}

func (m *nativeMedian) edge() (e median.Edge) {
	fields := 0
	listOf(m.decoder, func() (none struct{}) {
		switch fields++; fields {
		case 1:
			e.U = m.int()
		case 2:
			e.V = m.int()
		default:
			m.length()
		}
		return none
	})()
	if fields != 3 {
		m.reject("an edge is [U, V, LENGTH]")
	}
	return e
}

func (m *nativeMedian) metric() median.Metric {
	var (
		kind        string
		points      *int
		edges       *[]median.Edge
		rows        *[][]int64
		coordinates *[][]float64
		rounding    = string(median.RoundNone)
	)
	m.object(
		required("kind", &kind, m.string),
		optional("points", &points, pointer(m.int)),
		optional("edges", &edges, pointer(listOf(m.decoder, m.edge))),
		optional("rows", &rows, pointer(listOf(m.decoder, listOf(m.decoder, m.length)))),
		optional("coordinates", &coordinates, pointer(listOf(m.decoder, listOf(m.decoder, m.float)))),
		optional("rounding", &rounding, m.string),
	)
	switch {
	case kind == "graph" && points != nil && edges != nil && rows == nil && coordinates == nil:
		return &median.Graph{Points: *points, Edges: *edges}
	case kind == "table" && rows != nil && edges == nil && coordinates == nil:
		return &median.Table{Rows: *rows}
	case kind == "euclidean" && coordinates != nil && edges == nil && rows == nil:
		return &median.Euclidean{Coordinates: *coordinates, Rounding: median.Rounding(rounding)}
	}
	m.reject(`the kind is %s; it must be "graph" with points and edges, "table" with rows, or "euclidean" with coordinates, and no mixture`, quote(kind))
	return nil
}
