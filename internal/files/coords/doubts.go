package coords

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// sampled is how many stops a doubt is judged by.
const sampled = 1000

// box is the bounding box of some stops.
type box struct{ lo, hi [2]float64 }

func boxOf(stops []Stop) box {
	b := box{[2]float64{stops[0].X, stops[0].Y}, [2]float64{stops[0].X, stops[0].Y}}
	for _, s := range stops {
		b = box{[2]float64{min(b.lo[0], s.X), min(b.lo[1], s.Y)}, [2]float64{max(b.hi[0], s.X), max(b.hi[1], s.Y)}}
	}
	return b
}

func (b box) within(x, y float64) bool {
	return max(-b.lo[0], b.hi[0]) <= x && max(-b.lo[1], b.hi[1]) <= y
}

func fitsGlobe(stops []Stop) bool    { return boxOf(stops).within(180, 90) }
func inUnitSquare(stops []Stop) bool { return boxOf(stops).within(1, 1) }

// isPrecise reports whether most coordinates have three decimals or more, as degrees need to find a street.
func isPrecise(cells []text.Cell) bool {
	return most(cells, func(c text.Cell) bool {
		mark := strings.LastIndexAny(c.Text, ".,")
		return mark >= 0 && len(c.Text)-mark > 3
	})
}

// likeDegrees tells places on the Earth from points that were drawn or generated. Those start near
// the origin, while a region lies away from it, and the whole world reaches far to the west.
func likeDegrees(stops []Stop, cells []text.Cell) bool {
	b := boxOf(stops)
	if len(stops) < 3 || b.within(1, 1) || !b.within(180, 90) && !b.within(90, 180) {
		return false
	}
	var remoteness float64 // how many times its own size the box lies from an axis
	size := max(b.hi[0]-b.lo[0], b.hi[1]-b.lo[1])
	for axis := range 2 {
		remoteness = max(remoteness, max(b.lo[axis], -b.hi[axis])/size)
	}
	if isPrecise(cells) {
		west := min(b.lo[0], b.lo[1])
		// A few generated points may happen to lie some way off.
		return remoteness > 1 || remoteness > 0.4 && (len(stops) >= 10 || west < 0) || west < -70 && !b.within(90, 90)
	}
	return size > 0 && remoteness > 3 && most(stops, func(s Stop) bool { return s.X != math.Trunc(s.X) })
}

// warnOfDegrees doubts a plane whose points look like degrees, which GIS programs export as X and Y.
func (r *reader) warnOfDegrees() {
	for _, column := range r.columns {
		_, unit, _ := strings.Cut(strings.ReplaceAll(r.header.Cell(column), "[", "("), "(")
		if _, ok := cell.LengthUnit(strings.Trim(unit, ")] ")); ok {
			return
		}
	}
	stops := filter(r.Stops[:min(len(r.Stops), sampled)], isPlaced)
	if len(stops) == 0 || !likeDegrees(stops, filter(r.coordinates[:min(len(r.coordinates), 2*sampled)], func(c text.Cell) bool { return c.Text != "0" })) {
		return
	}
	x, y := r.columns[0]+1, r.columns[1]+1
	lon, lat, order := x, y, ""
	if !fitsGlobe(stops) {
		lon, lat = y, x
	} else if r.header.Cells == nil && boxOf(stops).within(90, 90) {
		order = ", or the other way round"
	}
	r.warnf(0, "the coordinates were read as x and y in a plane, but look like degrees of longitude and latitude, for which that "+
		"gives a wrong order; if they are, pass ReadOptions.Lon %d ReadOptions.Lat %d%s; if not, pass ReadOptions.X %d ReadOptions.Y %d", lon, lat, order, x, y)
}

// isPlaced leaves out 0, 0, which programs write for an address that they did not find.
func isPlaced(s Stop) bool { return s.X != 0 || s.Y != 0 }

// warnOfStrays names stops that lie far from all the others in a way that points to a slip.
func (r *reader) warnOfStrays() {
	const shown = 3
	c, ok := crowdOf(r.Stops, r.globe)
	if !ok {
		return
	}
	var strays []int
	for i, s := range r.Stops {
		if c.judge(s) != "" {
			strays = append(strays, i)
		}
	}
	// So many are a region of their own, but 0, 0 is none.
	if unplaced := filter(strays, func(i int) bool { return !isPlaced(r.Stops[i]) }); len(strays)-len(unplaced) > max(2, len(r.Stops)/10) {
		strays = unplaced
	}
	for _, i := range strays[:min(len(strays), shown)] {
		s, name := r.Stops[i], strconv.Itoa(i+1)
		if s.Name != "" {
			name = text.Quote(s.Name)
		}
		r.warnf(s.Line, "stop %s is %s", name, c.judge(s))
	}
	if len(strays) > shown {
		r.warnf(0, "%d more stops may be misplaced too", len(strays)-shown)
	}
}

// crowd is where most stops are: three quarters of them lie within radius of the centre.
type crowd struct {
	centre     Stop
	radius     float64
	geographic bool
	shrink     float64 // the length of a unit of x, in units of y
}

func crowdOf(stops []Stop, geographic bool) (crowd, bool) {
	var some []Stop
	for i := 0; i < len(stops); i += 1 + len(stops)/sampled {
		some = append(some, stops[i])
	}
	if some = filter(some, isPlaced); len(stops) < 4 || len(some) < 2 || len(some) < 3 && !geographic {
		return crowd{}, false
	}
	quantile := func(quarters int, of func(Stop) float64) float64 {
		values := make([]float64, len(some))
		for i, s := range some {
			values[i] = of(s)
		}
		slices.Sort(values)
		return values[(len(values)-1)*quarters/4]
	}
	c := crowd{geographic: geographic, shrink: 1}
	c.centre = Stop{X: quantile(2, func(s Stop) float64 { return s.X }), Y: quantile(2, func(s Stop) float64 { return s.Y })}
	if geographic {
		c.shrink = math.Cos(c.centre.Y * math.Pi / 180)
	}
	c.radius = quantile(3, func(s Stop) float64 { return c.distance(s.X, s.Y) })
	return c, true
}

// distance is rough on the globe, where it is in degrees of latitude.
func (c crowd) distance(x, y float64) float64 {
	dx := math.Abs(x - c.centre.X)
	if c.geographic && dx > 180 {
		dx = 360 - dx
	}
	return math.Hypot(dx*c.shrink, y-c.centre.Y)
}

// judge says what may be wrong with a stop, or nothing. A depot may well lie an hour out of town,
// so distance alone counts only on the globe, and from about 500 km.
func (c crowd) judge(s Stop) string {
	d, far := c.distance(s.X, s.Y), 20*c.radius
	if c.geographic {
		far = max(4*c.radius, 0.5)
	}
	mends := func(x, y float64) bool { return c.distance(x, y) <= min(3*c.radius, d/4) }
	const isFar, unplaced = "far from all the others: ", "0, 0 often stands for a place that was not found"
	switch near := d <= far || far == 0; {
	case near && c.geographic && !isPlaced(s) && c.centre.X != math.Trunc(c.centre.X):
		return "out at sea: " + unplaced
	case near:
		return ""
	case !isPlaced(s):
		return isFar + unplaced
	case mends(s.Y, s.X):
		return isFar + "its coordinates may be swapped"
	case !c.geographic:
		return ""
	case mends(-s.X, s.Y) || mends(s.X, -s.Y):
		return isFar + "a coordinate may have the wrong sign"
	case d > max(30*c.radius, 4.5):
		return isFar + "check its coordinates"
	}
	return ""
}
