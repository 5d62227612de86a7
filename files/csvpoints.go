package files

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/median"
)

// side says whether a point is a client, a facility, or both.
type side struct{ client, facility bool }

var (
	onlyClient   = side{client: true}
	onlyFacility = side{facility: true}
	bothSides    = side{client: true, facility: true}
)

// points collects the points of one file, or of two.
type points struct {
	places
	coordinates [][]float64
	// globe says that the coordinates are longitudes and latitudes.
	globe bool
	// precise counts those that have decimals enough for degrees.
	precise int
}

// pointColumns are the columns of a file of points. One that it lacks is −1.
type pointColumns struct {
	axes                         []int
	name, role, demand, capacity int
}

// points reads a point a row. Each is a facility and a client, unless a column gives its role, or
// a companion lists one of the two kinds.
func (sh *sheet) points() *Document {
	p := &points{}
	switch clients, facilities := sh.options.Clients, sh.options.Facilities; {
	case clients != nil && facilities != nil:
		sh.failAt(0, "these are points, so they are the clients or the facilities; give just one other file")
	case facilities != nil:
		p.read(sh, onlyClient)
		sh.withCompanion(facilities, func(own *sheet) { p.read(own, onlyFacility) })
	case clients != nil:
		p.read(sh, onlyFacility)
		sh.withCompanion(clients, func(own *sheet) { p.read(own, onlyClient) })
	default:
		p.read(sh, bothSides)
	}
	if sh.ok() && len(p.coordinates) > 0 && min(len(p.Clients), len(p.Facilities)) == 0 {
		sh.failAt(0, "by their roles, the points are only clients or only facilities; give the others in a second file")
	}
	switch {
	case !sh.ok():
		return nil
	case p.globe:
		return sh.finishGlobe(p)
	case sh.options.Degrees == nil && (p.lookLikeDegrees() || sh.namesLatitude()):
		sh.warnAt(sh.lines[0], "%w, and were taken for those of a plane", ErrLikeDegrees)
	}
	p.Metric = &median.Euclidean{Coordinates: p.coordinates, Rounding: median.RoundNone}
	return sh.finishPlaces(&p.places)
}

func (sh *sheet) namesLatitude() bool {
	return strings.Contains(heading(sh.options.Columns.Y), "lat")
}

func (p *points) read(sh *sheet, rows side) {
	sh.headPoints()
	axes, globe := sh.axes(rows != bothSides)
	columns := sh.pointColumns(axes, rows)
	if len(p.coordinates) > 0 && (globe != p.globe || len(axes) != len(p.coordinates[0])) {
		sh.failAt(sh.lines[0], "the coordinates are of another kind than in the other file")
	}
	if !sh.ok() {
		return
	}
	p.globe = globe
	for row := 1; row < len(sh.rows) && sh.ok(); row++ {
		at := len(p.coordinates)
		p.coordinates = append(p.coordinates, p.place(sh, row, axes))
		is := rows
		if columns.role >= 0 {
			is, _ = sideOf(sh.rows[row][columns.role])
		}
		name := strconv.Itoa(row)
		if columns.name >= 0 {
			name = sh.rows[row][columns.name]
			sh.vetPlace(row, columns.name)
		}
		if is.facility && columns.name >= 0 {
			name = sh.id(row, columns.name, "facility")
		}
		if is.facility {
			p.addFacility(name, at, sh.capacity(row, columns.capacity))
		}
		if is.client {
			p.addClient(name, at, sh.demand(row, columns.demand))
		}
	}
}

func (sh *sheet) headPoints() {
	sh.dropNumberedHeader()
	if sh.headless() && len(sh.rows[0]) > 2 && sh.startsWithIDs() {
		sh.warnAt(sh.lines[0], "took the first column for names, and all others for coordinates")
		sh.head("name", "x", "y", "z")
	}
	sh.head("x", "y", "z")
}

// axes returns the columns of the coordinates, and whether they are degrees. Of two files, only
// one need have the columns that were named.
func (sh *sheet) axes(oneOfTwo bool) (axes []int, globe bool) {
	named := sh.options.Columns
	if oneOfTwo && sh.headed(named.X) < 0 && sh.hasCoordinates() {
		named.X, named.Y = "", ""
	}
	axes = []int{sh.column(named.X, "x", xHeading), sh.column(named.Y, "y", yHeading)}
	globe = isYes(sh.options.Degrees)
	// A lone X may be the row numbers that R adds.
	if slices.Max(axes) < 0 || slices.Min(axes) < 0 && named.X+named.Y == "" {
		axes = []int{sh.column("", "longitude", lonHeading), sh.column("", "latitude", latHeading)}
		globe = !isNo(sh.options.Degrees)
	} else if z := sh.column("", "z", zHeading); z >= 0 && !globe {
		axes = append(axes, z)
	}
	if slices.Min(axes) < 0 {
		const format = "%w: two of %s must be the coordinates"
		sh.failAt(sh.lines[0], format, ErrWhichColumn, sh.listed(sh.columnsBut()))
	}
	return axes, globe
}

func (sh *sheet) pointColumns(axes []int, rows side) pointColumns {
	named := sh.options.Columns
	columns := pointColumns{axes: axes, role: -1, demand: -1, capacity: -1}
	nameFlag := ""
	if rows.facility {
		nameFlag = named.Facility
		columns.capacity = sh.capacityColumn(named.Capacity)
	}
	if rows.client {
		nameFlag = cmp.Or(named.Client, nameFlag)
		columns.demand = sh.demandColumn(named.Demand)
	}
	if rows == bothSides {
		columns.role = sh.roleColumn()
	}
	columns.name = sh.nameColumn(nameFlag, columns.demand)
	if sh.ok() {
		numbers := append([]int{columns.demand, columns.capacity}, axes...)
		sh.ignoreOthers(append([]int{columns.role, columns.name}, numbers...)...)
		sh.learnNumbers(sh.rows[1:], numbers...)
	}
	return columns
}

func sideOf(role string) (is side, known bool) {
	switch role = heading(role); {
	case role == "both":
		return bothSides, true
	case role == "demand" || clientHeading.MatchString(role):
		return onlyClient, true
	}
	return onlyFacility, facilityHeading.MatchString(role)
}

// roleColumn returns the column that says "facility", "client" or "both".
func (sh *sheet) roleColumn() int {
	for _, c := range sh.find(roleHeading) {
		known := make([]bool, len(sh.rows)-1)
		for i, row := range sh.rows[1:] {
			_, known[i] = sideOf(row[c])
		}
		if !slices.Contains(known, true) {
			continue
		}
		// With one value throughout, such as "store", a "type" gives no roles.
		if len(sh.values(c)) == 1 && heading(sh.rows[0][c]) != "role" && heading(sh.rows[1][c]) != "both" {
			continue
		}
		if row := 1 + slices.Index(known, false); row > 0 {
			const format = "the role should be facility, client or both, and is %s"
			sh.failIn(row, c, fmt.Errorf(format, quote(sh.rows[row][c])))
		}
		return c
	}
	return -1
}

// nameColumn prefers a column that is headed "name" to other likely ones.
func (sh *sheet) nameColumn(named string, demand int) int {
	if named != "" {
		return sh.column(named, "name")
	}
	found := slices.Concat(sh.find(nameHeading), sh.find(facilityHeading), sh.find(clientHeading))
	found = slices.DeleteFunc(found, func(c int) bool { return c == demand })
	if i := slices.IndexFunc(found, func(c int) bool { return heading(sh.rows[0][c]) == "name" }); i >= 0 {
		return found[i]
	}
	if i := slices.IndexFunc(found, func(c int) bool { return sh.rows[0][c] != "" }); i >= 0 {
		return found[i]
	}
	return append(found, -1)[0]
}

func (p *points) place(sh *sheet, row int, axes []int) []float64 {
	point := make([]float64, len(axes))
	for i, c := range axes {
		text := sh.plain(row, c, "a coordinate")
		var err error
		point[i], err = strconv.ParseFloat(text, 64)
		switch cell := quote(sh.rows[row][c]); {
		case err != nil:
			sh.failIn(row, c, fmt.Errorf("the coordinate %s is out of range", cell))
		case p.globe && math.Abs(point[i]) > mostDegrees[i]:
			sh.failIn(row, c, fmt.Errorf("the coordinate %s is out of range for a %s", cell, degreeNames[i]))
		}
		_, decimals, _ := strings.Cut(text, ".")
		p.precise += one(len(decimals) >= 2)
	}
	return point
}
