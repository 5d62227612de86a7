package files

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

func tsplibLine(words []string) bool {
	key, _, _ := strings.Cut(words[0], ":")
	return slices.Contains([]string{"dimension", "edge_weight_type", "node_coord_section"}, key)
}

// tsplib is a TSPLIB file as far as it has been read. The format is that of
// Reinelt, "TSPLIB 95". Every node becomes a facility and a client, unless the
// file is read as the distances of a tour.
type tsplib struct {
	*scanner
	nodes              int
	weights, layout    string
	names              []string
	coordinates        [][]float64
	matrix             lengths
	hasNodes, hasTable bool
	// tour is set if the file is read for the travelling salesman.
	tour *tsplibTour
}

func readTSPLIB(s *scanner) *Document {
	if s.options.Prefer == ADistanceMatrix {
		return readTSPLIBTour(s)
	}
	t := tsplib{scanner: s, nodes: -1}
	t.readEntries()
	in := t.instance()
	return s.finish(in, t.matrix)
}

func (t *tsplib) readEntries() {
	s := t.scanner
	for s.nextLine("#") {
		key, value, found := strings.Cut(strings.ToUpper(s.raw), ":")
		if !found {
			key, value = strings.ToUpper(s.words[0]), strings.ToUpper(strings.Join(s.words[1:], " "))
		}
		s.words = strings.Fields(value)
		if key = strings.TrimSpace(key); key == "EOF" {
			break
		}
		t.entry(key, strings.Join(s.words[:min(1, len(s.words))], ""))
	}
}

func (t *tsplib) entry(key, value string) {
	switch key {
	case "NAME", "COMMENT", "DISPLAY_DATA_TYPE", "NODE_COORD_TYPE":
	case "TYPE":
		if t.tour != nil && value != "TSP" && value != "ATSP" {
			t.fail("the type is %s, and only TSP and ATSP are read", quote(value))
		} else if t.tour == nil && value != "TSP" {
			t.fail("the type is %s, and only TSP is read", quote(value))
		}
	case "DIMENSION":
		if t.nodes >= 0 {
			t.fail("there is a second DIMENSION")
		}
		t.expect(1, `"DIMENSION : NODES"`)
		t.nodes = t.count("nodes")
	case "EDGE_WEIGHT_TYPE":
		if _, known := tsplibDistances[value]; !known && !slices.Contains([]string{"EXPLICIT", "EUC_2D", "EUC_3D", "CEIL_2D"}, value) {
			t.fail("distances of type %s are not read", quote(value))
		}
		t.weights = value
	case "EDGE_WEIGHT_FORMAT":
		t.layout = value
	case "NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION":
		t.section(key)
	case "DISPLAY_DATA_SECTION":
		for i := 0; i < t.nodes && t.nextLine("#"); i++ {
			t.expect(3, `"NODE X Y"`)
		}
	case "FIXED_EDGES_SECTION":
		if t.tour != nil {
			t.fail("edges that every tour must have are not read")
		}
		t.warn("ignored the edges that every tour must have")
		for t.nextLine("#") && t.words[0] != "-1" {
			t.expect(2, "two nodes, or -1")
		}
	default:
		switch {
		case isNumber(key):
			t.fail("the DIMENSION is %d, but the file goes on with %s", t.nodes, quote(strings.TrimSpace(t.raw)))
		case strings.HasSuffix(key, "_SECTION"):
			t.fail("%s is not read", key)
		default:
			t.warn("ignored the line %s", quote(strings.TrimSpace(t.raw)))
		}
	}
}

func (t *tsplib) section(key string) {
	switch {
	case t.nodes < 0 || t.weights == "":
		t.fail("DIMENSION and EDGE_WEIGHT_TYPE must come before %s", key)
	case key == "NODE_COORD_SECTION" && !t.hasNodes:
		t.hasNodes = true
		t.readNodes()
	case key == "EDGE_WEIGHT_SECTION" && !t.hasTable && t.weights == "EXPLICIT":
		t.hasTable = true
		t.readMatrix()
	default:
		t.fail("%s is out of place", key)
	}
}

func (t *tsplib) readNodes() {
	dimension, seen := 2, map[int]bool{}
	if strings.HasSuffix(t.weights, "_3D") {
		dimension = 3
	}
	for t.ok() && len(t.coordinates) < t.nodes {
		if !t.nextLine("#") || strings.EqualFold(t.words[0], "EOF") {
			t.fail("the DIMENSION is %d, and the file ends after %s", t.nodes, num.Count(len(t.coordinates), "nodes"))
		}
		t.expect(1+dimension, "a node and "+strconv.Itoa(dimension)+" coordinates")
		id, point := t.integer("a node", 0, num.Huge), make([]float64, dimension)
		if seen[id] {
			t.fail("node %d is listed twice", id)
		}
		for i := range point {
			word := t.word("a coordinate")
			var err error
			if point[i], err = strconv.ParseFloat(word, 64); err != nil || !isNumber(word) {
				t.fail("a coordinate should be a finite number, and is %s", quote(word))
			}
		}
		seen[id], t.names, t.coordinates = true, append(t.names, strconv.Itoa(id)), append(t.coordinates, point)
	}
}

// fitsTable reports whether a full table of the nodes is within the limits.
func (t *tsplib) fitsTable() bool {
	if t.nodes*t.nodes > problem.MaxEntries {
		t.fail("%w: %s distances need a table, and one of %s is over the limit of %s entries", problem.ErrTooLarge, t.weights, num.Count(t.nodes, "nodes"), num.Group(problem.MaxEntries))
	}
	return t.ok()
}

func (t *tsplib) readMatrix() {
	// A column of one triangle is a row of the other.
	lower := strings.HasPrefix(t.layout, "LOWER") == strings.HasSuffix(t.layout, "_ROW")
	full, diagonal := t.layout == "FULL_MATRIX", strings.Contains(t.layout, "_DIAG_")
	side, rest, _ := strings.Cut(strings.Replace(t.layout, "_DIAG_", "_", 1), "_")
	if !full && (side != "LOWER" && side != "UPPER" || rest != "ROW" && rest != "COL") {
		t.fail("the EDGE_WEIGHT_FORMAT %s is not a matrix layout", quote(t.layout))
	}
	n := t.nodes
	if n*(n-1)/2 > len(t.text) {
		t.fail("the DIMENSION is %d, and the file is too short for such a matrix", n)
	}
	if !t.fitsTable() {
		return
	}
	read := t.readMedianDistance
	if t.tour != nil {
		t.tour.makeRows(n)
		read = t.readTourDistance
	} else {
		t.matrix.values = make([]decimal, n*n)
	}
	for i := 0; i < n*n && t.ok(); i++ {
		row, column := i/n, i%n
		if full || row == column && diagonal || row != column && lower == (column < row) {
			read(row, column, !full)
		}
	}
	if len(t.words) > 0 {
		t.end(n, "nodes")
	}
}

func (t *tsplib) readMedianDistance(row, column int, bothWays bool) {
	distance := t.distance()
	t.matrix.values[row*t.nodes+column] = distance
	if bothWays {
		t.matrix.values[column*t.nodes+row] = distance
	}
	if row == column && distance.digits > 0 {
		t.warn("node %d is not at distance 0 from itself", row+1)
	}
}

func (t *tsplib) instance() *median.Instance {
	if t.weights == "EXPLICIT" && !t.hasTable || t.weights != "EXPLICIT" && !t.hasNodes {
		t.fail("the file ends before its coordinates or distances")
	}
	distance, computed := tsplibDistances[t.weights]
	if !t.ok() || computed && !t.fitsTable() {
		return nil
	}
	in := everyPoint(t.nodes)
	if t.hasTable {
		// Row i of a matrix is the i-th node, in whatever order the coordinates come.
		slices.SortFunc(t.names, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	}
	for i, name := range t.names {
		in.Facilities[i].Name, in.Clients[i].Name = name, name
	}
	if !computed && !t.hasTable {
		rounding := median.RoundNearest
		if t.weights == "CEIL_2D" {
			rounding = median.RoundCeil
		}
		if t.options.Rounding == "" {
			t.warnAt(0, "distances are rounded to %s, as TSPLIB defines; published p-median optima use floor", rounding)
		}
		in.Metric = &median.Euclidean{Coordinates: t.coordinates, Rounding: rounding}
		return in
	}
	table := &median.Table{Rows: make([][]int64, t.nodes)}
	for i := range table.Rows {
		table.Rows[i] = make([]int64, t.nodes)
		for j := 0; computed && j < t.nodes; j++ {
			var d decimal
			if length := distance(t.coordinates[i], t.coordinates[j]); !(length < 1<<53) {
				t.failAt(0, "%w: nodes %s and %s are too far apart", median.ErrOverflow, t.names[i], t.names[j])
			} else if i != j {
				d.digits = int64(length)
			}
			t.matrix.values = append(t.matrix.values, d)
		}
	}
	in.Metric = table
	return in
}

// tsplibDistances are the types that become a table. Each is rounded down.
var tsplibDistances = map[string]func(p, q []float64) float64{
	"ATT": attDistance, "MAN_2D": manhattan, "MAN_3D": manhattan, "MAX_2D": maximum, "MAX_3D": maximum, "GEO": geographical,
}

func attDistance(p, q []float64) float64 {
	x, y := p[0]-q[0], p[1]-q[1]
	return math.Ceil(math.Sqrt((float64(x*x) + float64(y*y)) / 10))
}

func manhattan(p, q []float64) (d float64) {
	for i := range p {
		d += math.Abs(p[i] - q[i])
	}
	return d + 0.5
}

func maximum(p, q []float64) (d float64) {
	for i := range p {
		d = max(d, math.Abs(p[i]-q[i]))
	}
	return d + 0.5
}

// geographical takes degrees.minutes, and uses TSPLIB's own π and radius.
func geographical(p, q []float64) float64 {
	radians := func(x float64) float64 {
		degrees, minutes := math.Modf(x)
		return 3.141592 * (degrees + 5*minutes/3) / 180
	}
	longitude := math.Cos(radians(p[1]) - radians(q[1]))
	apart, together := math.Cos(radians(p[0])-radians(q[0])), math.Cos(radians(p[0])+radians(q[0]))
	return 6378.388*math.Acos(max(-1, min(1, ((1+longitude)*apart-(1-longitude)*together)/2))) + 1
}
