package tsp

import (
	"errors"
	"fmt"
	"math"
)

// Metric is the rule that gives the cost of an edge. Its value is the EDGE_WEIGHT_TYPE of a file.
type Metric string

// The metrics of TSPLIB, which round every edge to a whole number of the user's units.
const (
	Euc2D    Metric = "EUC_2D"   // Euclidean, to the nearest integer, halves up
	Ceil2D   Metric = "CEIL_2D"  // Euclidean, rounded up
	ATT      Metric = "ATT"      // Euclidean over the square root of 10, rounded up
	Geo      Metric = "GEO"      // kilometres between places given as degrees.minutes
	Man2D    Metric = "MAN_2D"   // Manhattan, to the nearest integer
	Max2D    Metric = "MAX_2D"   // the longer of the two sides, to the nearest integer
	Euc3D    Metric = "EUC_3D"   // as Euc2D, in three dimensions
	Man3D    Metric = "MAN_3D"   // as Man2D, in three dimensions
	Max3D    Metric = "MAX_3D"   // as Max2D, in three dimensions
	Explicit Metric = "EXPLICIT" // a matrix
)

// The metrics of tables, which keep seven significant digits; see [Instance.Scale].
const (
	Euclidean   Metric = "EUCLIDEAN"    // true distance in the plane
	Manhattan   Metric = "MANHATTAN"    // the sum of the two sides
	Maximum     Metric = "MAXIMUM"      // the longer of the two sides
	GreatCircle Metric = "GREAT_CIRCLE" // kilometres on a sphere of the Earth's mean radius
)

func metrics() []Metric {
	return []Metric{Euc2D, Ceil2D, ATT, Geo, Man2D, Max2D, Euc3D, Man3D, Max3D, Explicit, Euclidean, Manhattan, Maximum, GreatCircle}
}

// scaled reports whether m is a metric of tables.
func (m Metric) scaled() bool {
	return m == Euclidean || m == Manhattan || m == Maximum || m == GreatCircle
}

// maxCoordinate keeps squares and cross products of coordinates finite.
const maxCoordinate = 1e100

func (m Metric) check(p Point) error {
	switch {
	case !(math.Abs(p.X) <= maxCoordinate && math.Abs(p.Y) <= maxCoordinate):
		return errors.New("coordinates must be finite, and at most 1e100 in size")
	case m == GreatCircle && math.Abs(p.Y) > 90:
		return fmt.Errorf("the latitude %v is not between -90 and 90", p.Y)
	case m == GreatCircle && math.Abs(p.X) > 180:
		return fmt.Errorf("the longitude %v is not between -180 and 180", p.X)
	}
	return nil
}

// placeInPlane sets up a planar metric, and returns a cost that no edge exceeds.
func (in *Instance) placeInPlane() float64 {
	p := in.given
	in.plane = p
	w, h := extent(p)
	in.warnIfFlattened(max(w, h))
	if in.rounded {
		in.scale = scaleFor(max(w, h))
	}
	scale := in.scale
	switch in.metric {
	case Ceil2D:
		in.cost = func(a, b int) int64 { return int64(math.Ceil(math.Sqrt(squared(p[a], p[b])))) }
	case ATT:
		in.cost = func(a, b int) int64 { return int64(math.Ceil(math.Sqrt(squared(p[a], p[b]) / 10))) }
	case Man2D, Manhattan:
		in.cost = func(a, b int) int64 { return nearest(float64(scale * sumOfSides(p[a], p[b]))) }
		return math.Ceil(scale * (w + h))
	case Max2D, Maximum:
		in.cost = func(a, b int) int64 { return nearest(float64(scale * longerSide(p[a], p[b]))) }
		return math.Ceil(scale * max(w, h))
	case Euclidean:
		in.cost = func(a, b int) int64 { return nearest(float64(scale * math.Sqrt(squared(p[a], p[b])))) }
	default:
		in.cost = func(a, b int) int64 { return nearest(math.Sqrt(squared(p[a], p[b]))) }
	}
	return math.Ceil(in.scale * math.Hypot(w, h))
}

// warnIfFlattened warns where neighbours are about one unit apart or less. Among n points spread
// over a square, they are half its side over the square root of n apart.
func (in *Instance) warnIfFlattened(side float64) {
	if in.rounded || side == 0 || side >= 2*math.Sqrt(float64(in.n)) {
		return
	}
	in.warnings = append(in.warnings, fmt.Sprintf("%s rounds every distance to a whole number, and the points span only %.3g, "+
		"so rounding flattens the distances; scale them up, or give them as a table of x and y", in.metric, side))
}

// squared converts each product to forbid fused multiply-adds, under which processors would
// disagree on the edges whose length is exactly a half.
func squared(p, q Point) float64 {
	dx, dy := p.X-q.X, p.Y-q.Y
	return float64(dx*dx) + float64(dy*dy)
}

func sumOfSides(p, q Point) float64 { return math.Abs(p.X-q.X) + math.Abs(p.Y-q.Y) }

func longerSide(p, q Point) float64 { return max(math.Abs(p.X-q.X), math.Abs(p.Y-q.Y)) }

func nearest(x float64) int64 { return int64(x + 0.5) }

// extent returns the width and height of the bounding box.
func extent(points []Point) (w, h float64) {
	lo, hi := points[0], points[0]
	for _, p := range points {
		lo = Point{min(lo.X, p.X), min(lo.Y, p.Y)}
		hi = Point{max(hi.X, p.X), max(hi.Y, p.Y)}
	}
	return hi.X - lo.X, hi.Y - lo.Y
}

// scaleFor returns the power of ten that takes side into [1e7, 1e8).
func scaleFor(side float64) float64 {
	if side == 0 {
		return 1
	}
	exponent := -100
	for exponent < 140 && side*math.Pow10(exponent) < 1e7 {
		exponent++
	}
	return math.Pow10(exponent)
}
