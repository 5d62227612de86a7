package files

import (
	"strconv"
	"strings"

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
		required("facilities", &in.Facilities, listOf(d, m.facilityReader())),
		required("clients", &in.Clients, listOf(d, m.clientReader())),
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

// place reads the key "at" of one facility or client after another.
type place struct {
	at    int
	given bool
}

func (m *nativeMedian) placeMember(p *place) member {
	return member{key: "at", read: func() { *p = place{m.int(), true} }}
}

// pointOf returns the point of the facility or client just read, and clears the place for the next.
func (m *nativeMedian) pointOf(p *place) int {
	if !p.given && m.unplaced == "" {
		m.unplaced = m.where()
	}
	at := p.at
	*p = place{}
	return at
}

// facilityReader makes the members of a facility once, and not for each of many thousands.
func (m *nativeMedian) facilityReader() func() median.Facility {
	var f median.Facility
	var p place
	var named bool
	var capacity *decimal
	members := []member{
		{key: "name", read: func() { f.Name, named = m.string(), true }},
		m.placeMember(&p),
		optional("capacity", &f.Capacity, pointer(m.wholeAmount)),
	}
	if m.version > 1 {
		members[2] = optional("capacity", &capacity, pointer(m.exact))
	}
	return func() median.Facility {
		f, named, capacity = median.Facility{}, false, nil
		m.object(members...)
		if m.version > 1 {
			m.lengths.capacities = append(m.lengths.capacities, capacity)
		}
		if !named {
			f.Name = "f" + strconv.Itoa(m.path[len(m.path)-1].index+1)
		}
		f.At = m.pointOf(&p)
		return f
	}
}

func (m *nativeMedian) clientReader() func() median.Client {
	var c median.Client
	var p place
	var count decimal
	members := []member{
		optional("name", &c.Name, m.string),
		m.placeMember(&p),
		optional("count", &c.Count, m.wholeAmount),
	}
	if m.version > 1 {
		members[2] = optional("count", &count, m.exact)
	}
	return func() median.Client {
		c, count = median.Client{Count: 1}, decimal{digits: 1}
		m.object(members...)
		if m.version > 1 {
			m.lengths.counts = append(m.lengths.counts, count)
		}
		c.At = m.pointOf(&p)
		return c
	}
}

// wholeAmount reads a count or a capacity of version 1.
func (m *nativeMedian) wholeAmount() int64 {
	if value, taken := m.plainInteger(); taken {
		return value
	}
	amount, token := m.number("a whole number")
	if amount.places() > 0 {
		m.reject(`expected a whole number, and found %.40s; a fraction needs the format "reducheck/median/2"`, token)
	}
	return m.whole(amount, token)
}

// cell reads a distance of a table, which is null for an unreachable pair.
func (m *nativeMedian) cell() int64 {
	if !m.null() {
		return m.length()
	}
	if m.version == 1 {
		m.reject(`expected a number, and found null; an unreachable pair needs the format "reducheck/median/2"`)
	}
	return m.keepAside(noWay)
}

// length returns a distance as long as all are plain whole numbers, which need no scale. From the
// first other one on, it keeps them aside until the scale of all is known.
func (m *nativeMedian) length() int64 {
	if m.lengths.values == nil {
		if value, taken := m.plainInteger(); taken {
			m.lengths.inPlace++
			return value
		}
	}
	return m.keepAside(m.exact())
}

// keepAside adds a distance to those that are scaled at the end. It returns a stand-in.
func (m *nativeMedian) keepAside(d decimal) int64 {
	l := &m.lengths
	if l.values == nil {
		mostLeft := min(strings.Count(m.text[m.at:], ",")+1, problem.MaxEntries)
		l.values = make([]decimal, l.inPlace, l.inPlace+mostLeft)
	}
	l.values = append(l.values, d)
	return 0
}

// rowReader reads a row of a table at one go, as long as no distance has had to be kept aside.
func (m *nativeMedian) rowReader() func() []int64 {
	byItems := listOf(m.decoder, m.cell)
	atOnce := plainListOr(m.decoder, byItems)
	return func() []int64 {
		if m.lengths.values != nil {
			return byItems()
		}
		before := m.lengths.inPlace
		row := atOnce()
		if m.lengths.values == nil {
			m.lengths.inPlace = before + len(row)
		}
		return row
	}
}

func (m *nativeMedian) edge() (e median.Edge) {
	start := m.at
	var room [3]int64
	if list, taken := plainList(m.decoder, room[:0]); taken && len(list) == 3 && m.lengths.values == nil {
		m.lengths.inPlace++
		return median.Edge{U: int(list[0]), V: int(list[1]), Length: list[2]}
	}
	m.at = start
	fields := 0
	m.openList()
	for ; m.hasItem(fields); fields++ {
		switch fields {
		case 0:
			e.U = m.int()
		case 1:
			e.V = m.int()
		default:
			e.Length = m.length()
		}
	}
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
		optional("rows", &rows, pointer(listOf(m.decoder, m.rowReader()))),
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
