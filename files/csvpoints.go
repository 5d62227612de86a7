package files

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// points reads a point a row. Each is a facility and a client, unless a column
// gives its role.
func (sh *sheet) points() *Document {
	var first []string
	for _, row := range sh.rows {
		first = append(first, row[0])
	}
	if len(sh.rows[0]) > 2 && len(first) > 2 && (consecutive(first, 0) || consecutive(first, 1)) {
		sh.warnAt(sh.lines[0], "took the first column, which counts up, for names")
		sh.head("name", "x", "y", "z")
	}
	sh.head("x", "y", "z")
	named := sh.options.Columns
	axes := []int{sh.column(named.X, "x", xHeading), sh.column(named.Y, "y", yHeading), sh.column("", "z", zHeading)}
	globe := max(axes[0], axes[1]) < 0
	if globe {
		axes = []int{sh.column("", "longitude", lonHeading), sh.column("", "latitude", latHeading)}
	} else if axes[2] < 0 {
		axes = axes[:2]
	}
	if slices.Min(axes) < 0 {
		sh.failAt(sh.lines[0], "%w: two must be the coordinates", ErrWhichColumn)
	}
	if !globe && sh.ok() && strings.Contains(heading(sh.rows[0][axes[1]]), "lat") {
		sh.warnAt(sh.lines[0], "took the coordinates for a plane's; for great circles, head them lon and lat")
	}
	demand, capacity := sh.column(named.Demand, "demand", demandHeading), sh.column(named.Capacity, "capacity", capacityHeading)
	role, name := sh.roleColumn(), sh.nameColumn()
	if !sh.ok() {
		return nil
	}
	sh.ignoreOthers(append([]int{demand, capacity, role, name}, axes...)...)
	sh.learnNumbers(sh.rows[1:], append([]int{demand, capacity}, axes...)...)

	metric := &median.Euclidean{Rounding: median.RoundNone}
	in := &median.Instance{Metric: metric}
	var facilities ids
	for row := 1; row < len(sh.rows) && sh.ok(); row++ {
		metric.Coordinates = append(metric.Coordinates, sh.place(row, axes, globe))
		own, is := strconv.Itoa(row), "both"
		if role >= 0 {
			is = heading(sh.rows[row][role])
		}
		if name >= 0 && !isClient(is) {
			own = sh.distinct(&facilities, row, name, "facility")
		} else if name >= 0 {
			own = sh.rows[row][name]
		}
		if sh.refuseTotal(row, own); !isClient(is) {
			in.Facilities = append(in.Facilities, median.Facility{Name: own, At: row - 1, Capacity: sh.amount(row, capacity, "a capacity")})
		}
		if !facilityHeading.MatchString(is) {
			in.Clients = append(in.Clients, median.Client{Name: own, At: row - 1, Count: sh.clients(row, demand)})
		}
	}
	if globe && sh.ok() {
		return sh.finish(in, sh.greatCircles(in, metric.Coordinates))
	}
	return sh.finish(in, lengths{})
}

func isClient(role string) bool { return clientHeading.MatchString(role) || role == "demand" }

// roleColumn returns the column that says "facility", "client" or "both".
func (sh *sheet) roleColumn() int {
	for _, c := range sh.find(roleHeading) {
		known := func(row []string) bool {
			is := heading(row[c])
			return is == "both" || isClient(is) || facilityHeading.MatchString(is)
		}
		if !slices.ContainsFunc(sh.rows[1:], known) {
			continue
		}
		if row := 1 + slices.IndexFunc(sh.rows[1:], func(row []string) bool { return !known(row) }); row > 0 {
			sh.failAt(sh.lines[row], "the role should be facility, client or both, and is %s", quote(sh.rows[row][c]))
		}
		return c
	}
	return -1
}

// nameColumn prefers a column that is headed "name" to other likely ones.
func (sh *sheet) nameColumn() int {
	if named := sh.options.Columns.Client; named != "" {
		return sh.column(named, "name", nil)
	}
	found := slices.Concat(sh.find(nameHeading), sh.find(facilityHeading), sh.find(clientHeading))
	if i := slices.IndexFunc(found, func(c int) bool { return heading(sh.rows[0][c]) == "name" }); i >= 0 {
		return found[i]
	}
	if i := slices.IndexFunc(found, func(c int) bool { return sh.rows[0][c] != "" }); i >= 0 {
		return found[i]
	}
	return append(found, -1)[0]
}

func (sh *sheet) place(row int, axes []int, globe bool) []float64 {
	point := make([]float64, len(axes))
	for i, c := range axes {
		var err error
		if point[i], err = strconv.ParseFloat(sh.plain(row, c, "a coordinate"), 64); err != nil || globe && math.Abs(point[i]) > float64(360-270*i) {
			sh.fail("the coordinate %s is out of range", quote(sh.rows[row][c]))
		}
	}
	return point
}

// greatCircles makes a table of the distances on the globe, to the metre.
func (sh *sheet) greatCircles(in *median.Instance, degrees [][]float64) (distances lengths) {
	if pairs := len(in.Clients) * len(in.Facilities); pairs > problem.MaxEntries/2 {
		sh.failAt(0, "%w: longitudes and latitudes need a table, and one of %s is over the limit; project them to x and y", problem.ErrTooLarge, num.Count(pairs, "distances"))
		return distances
	}
	sh.warnAt(sh.lines[0], "the columns are longitude and latitude, so distances are great circles, in kilometres to 3 decimals")
	const radius, radian = 6_371_009, math.Pi / 180
	half := func(angle float64) float64 { return (1 - math.Cos(angle*radian)) / 2 }
	in.Metric = tableOf(len(in.Facilities), len(in.Clients)).Metric
	for _, c := range in.Clients {
		for _, f := range in.Facilities {
			p, q := degrees[c.At], degrees[f.At]
			h := half(p[1]-q[1]) + math.Cos(p[1]*radian)*math.Cos(q[1]*radian)*half(p[0]-q[0])
			distances.values = append(distances.values, decimal{digits: int64(math.Round(2 * radius * math.Asin(math.Sqrt(min(1, h))))), exponent: -3})
		}
	}
	return distances
}
