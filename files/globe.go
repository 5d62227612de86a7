package files

import (
	"fmt"
	"math"
	"slices"
)

// Longitudes run from −180 to 180, or from 0 to 360.
var (
	mostDegrees = [2]float64{360, 90}
	degreeNames = [2]string{"longitude", "latitude"}
)

// lookLikeDegrees reports whether the points could be longitudes and latitudes, in either order:
// they are in range and have decimals. Points that were drawn in a square at the origin are not.
func (p *points) lookLikeDegrees() bool {
	if len(p.coordinates) < 2 || len(p.coordinates[0]) != 2 || p.precise <= len(p.coordinates) {
		return false
	}
	var farthest [2]float64
	awayFromOrigin := false
	for axis := range 2 {
		values := make([]float64, len(p.coordinates))
		for i, point := range p.coordinates {
			values[i] = point[axis]
		}
		low, high := slices.Min(values), slices.Max(values)
		farthest[axis] = max(-low, high)
		awayFromOrigin = awayFromOrigin || low < -1 || low > 1 && low > (high-low)/4
	}
	return awayFromOrigin && slices.Max(farthest[:]) <= 180 && slices.Min(farthest[:]) <= 90
}

// finishGlobe makes a table of the distances on the globe, to the metre.
func (sh *sheet) finishGlobe(p *points) *Document {
	if !sh.fitsTable(&p.places) {
		sh.err.Err = fmt.Errorf("%w; longitudes and latitudes need one, so project them to x and y", sh.err.Err)
		return nil
	}
	if sh.options.Degrees == nil {
		sh.warnAt(sh.lines[0],
			"the columns are longitude and latitude, so distances are great circles, in kilometres to 3 decimals")
	}
	for _, c := range p.Clients {
		for _, f := range p.Facilities {
			metres := greatCircle(p.coordinates[c.At], p.coordinates[f.At])
			p.values = append(p.values, decimal{digits: int64(math.Round(metres)), exponent: -3})
		}
	}
	return sh.finishTable(&p.places)
}

// greatCircle returns metres, by the haversine formula on a sphere of the Earth's mean radius.
func greatCircle(p, q []float64) float64 {
	const radius, radian = 6_371_009, math.Pi / 180
	half := func(angle float64) float64 { return (1 - math.Cos(angle*radian)) / 2 }
	h := half(p[1]-q[1]) + math.Cos(p[1]*radian)*math.Cos(q[1]*radian)*half(p[0]-q[0])
	return 2 * radius * math.Asin(math.Sqrt(min(1, h)))
}
