package suite

import (
	"math"
	"slices"

	"github.com/reducheck/reducheck/median"
)

// metricKind is the form in which a scene gives its distances to the scheme.
type metricKind string

const (
	// asGraph is the shortest paths of the scene's edges.
	asGraph metricKind = ""
	// asTable lists those from each client entry to each facility.
	asTable metricKind = "table"
	// asRoughTable lists them with the odd ones tripled, which breaks triangles.
	asRoughTable metricKind = "rough-table"
	// asPoints is the straight lines between the scene's coordinates, with its rounding.
	asPoints metricKind = "euclidean"
)

func (kind metricKind) isTable() bool { return kind == asTable || kind == asRoughTable }

func (s scene) metric() median.Metric {
	switch s.Metric {
	case asTable, asRoughTable:
		fromClients, _ := s.fromPoints()
		return &median.Table{Rows: fromClients}
	case asPoints:
		return &median.Euclidean{Coordinates: s.Coordinates, Rounding: s.Rounding}
	}
	g := &median.Graph{Points: s.Points, Edges: make([]median.Edge, 0, len(s.Edges))}
	for _, e := range s.Edges {
		g.Edges = append(g.Edges, median.Edge{U: e[0], V: e[1], Length: int64(e[2])})
	}
	return g
}

// distances returns those to each facility, from each client entry and from each facility. They come from the
// definitions, and not from package median.
func (s scene) distances() (fromClients, fromFacilities [][]int64) {
	fromClients, fromFacilities = s.fromPoints()
	if !s.Metric.isTable() {
		return fromClients, fromFacilities
	}
	// A table does not say how far apart facilities are, so that is the shortest way by one client entry.
	for f, row := range fromFacilities {
		for g := range row {
			row[g] = 0
			for c, via := range fromClients {
				if f != g && (c == 0 || via[f]+via[g] < row[g]) {
					row[g] = via[f] + via[g]
				}
			}
		}
	}
	return fromClients, fromFacilities
}

// fromPoints returns the distances to each facility from the points of the client entries and the facilities.
func (s scene) fromPoints() (fromClients, fromFacilities [][]int64) {
	rows := newTable(s.Points, len(s.Facilities))
	far := make([]int64, s.Points)
	for f, at := range s.Facilities {
		if s.Metric == asPoints {
			s.straightLines(far, at)
		} else {
			s.shortestPaths(far, at)
		}
		for point, distance := range far {
			if s.Metric == asRoughTable && distance%2 == 1 {
				distance *= 3
			}
			rows[point][f] = distance
		}
	}
	fromClients = newTable(len(s.Clients), len(s.Facilities))
	for c, client := range s.Clients {
		copy(fromClients[c], rows[client[0]])
	}
	fromFacilities = newTable(len(s.Facilities), len(s.Facilities))
	for f, at := range s.Facilities {
		copy(fromFacilities[f], rows[at])
	}
	return fromClients, fromFacilities
}

// newTable takes its rows from one allocation, as the guided searches make a table at every step.
func newTable(rows, columns int) [][]int64 {
	cells := make([]int64, rows*columns)
	return slices.AppendSeq(make([][]int64, 0, rows), slices.Chunk(cells, columns))
}

// shortestPaths fills in how far each point is from the start, by the algorithm of Bellman and Ford.
func (s scene) shortestPaths(far []int64, start int) {
	for point := range far {
		far[point] = math.MaxInt64 / 8
	}
	far[start] = 0
	for changed := true; changed; {
		changed = false
		for _, e := range s.Edges {
			shortest := min(far[e[0]], far[e[1]]) + int64(e[2])
			if shortest < max(far[e[0]], far[e[1]]) {
				far[e[0]] = min(far[e[0]], shortest)
				far[e[1]] = min(far[e[1]], shortest)
				changed = true
			}
		}
	}
}

// straightLines fills in how far each point is from the start, with the scene's rounding.
func (s scene) straightLines(far []int64, start int) {
	unit := math.Pow10(s.Decimals)
	for point, coordinates := range s.Coordinates {
		var square float64
		for axis, x := range coordinates {
			side := x - s.Coordinates[start][axis]
			square += float64(side * side) // The conversion forbids a fused multiply-add.
		}
		length := math.Sqrt(square)
		switch s.Rounding {
		case median.RoundFloor:
			far[point] = int64(math.Floor(length) * unit)
		case median.RoundCeil:
			far[point] = int64(math.Ceil(length) * unit)
		case median.RoundNearest:
			far[point] = int64(math.Round(length) * unit)
		case median.RoundNone:
			far[point] = int64(math.Round(length * unit))
		}
	}
}

// isMetric reports whether each client entry forms a true triangle with each two facilities.
func (m *model) isMetric() bool {
	for _, row := range m.d {
		for f, between := range m.between {
			for g, apart := range between[:f] {
				if apart > row[f]+row[g] || row[f] > apart+row[g] || row[g] > apart+row[f] {
					return false
				}
			}
		}
	}
	return true
}
