package tsp

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
)

const (
	// maxTourCost keeps every tour's cost exact in a float64, and so in JSON.
	maxTourCost = 1 << 53

	maxNodes       = 250_000
	maxMatrixNodes = 10_000
)

// Point is a place in the plane.
type Point struct{ X, Y float64 }

// Edge joins two nodes, which are numbered from 0.
type Edge struct{ A, B int }

// Instance is a symmetric travelling-salesperson problem. It never changes once made, so it is
// safe for concurrent use. The slices that its methods return are shared: do not modify them.
type Instance struct {
	name   string
	metric Metric
	n      int
	cost   func(a, b int) int64 // for a != b
	scale  float64

	given   []Point  // as passed to New, or the drawing of a matrix
	plane   []Point  // see Points
	globe   []vector // unit vectors, under Geo and GreatCircle
	weights triangle // under Explicit

	names []string
	ids   []int // the node numbers of a TSPLIB file, where they are not 1 to n in order
	fixed []Edge

	warnings []string
}

// New makes an instance of one or more points. Under [GreatCircle], X is the longitude and Y the
// latitude, in degrees. Under [Geo], X is the latitude and Y the longitude, as in TSPLIB.
func New(name string, metric Metric, points []Point) (*Instance, error) {
	if metric == Explicit || !slices.Contains(metrics(), metric) {
		return nil, input.Errorf("%q is not a metric for points", metric)
	}
	if len(points) == 0 {
		return nil, input.Errorf("an instance needs at least one node")
	}
	for i, p := range points {
		if err := metric.check(p); err != nil {
			return nil, input.Errorf("node %d: %w", i+1, err)
		}
	}
	in := &Instance{name: name, metric: metric, n: len(points), scale: 1, given: slices.Clone(points)}
	var longest float64
	if metric == Geo || metric == GreatCircle {
		longest = in.placeOnGlobe()
	} else {
		longest = in.placeInPlane()
	}
	if longest > float64(maxTourCost/int64(in.n)) {
		return nil, input.Errorf("the points are too far apart: a tour could cost more than 2^53")
	}
	return in, nil
}

// FromMatrix makes an instance with no coordinates. The matrix must be square and symmetric,
// with no negative cost. Its diagonal is ignored.
func FromMatrix(name string, costs [][]int64) (*Instance, error) {
	n := len(costs)
	if n == 0 {
		return nil, input.Errorf("an instance needs at least one node")
	}
	for a, row := range costs {
		if len(row) != n {
			return nil, input.Errorf("the matrix has %d rows, but row %d has %d entries", n, a+1, len(row))
		}
	}
	weights := newTriangle(n)
	for a, row := range costs {
		for b, cost := range row {
			if err := weights.put(n, a, b, cost, b < a); err != nil {
				return nil, input.Errorf("%w", err)
			}
		}
	}
	return fromTriangle(name, n, weights), nil
}

func fromTriangle(name string, n int, weights triangle) *Instance {
	return &Instance{name: name, metric: Explicit, n: n, scale: 1, weights: weights, cost: weights.at}
}

// Name returns the name that the file declares, or else the file's own without its extension.
func (in *Instance) Name() string { return in.name }

// Len returns the number of nodes.
func (in *Instance) Len() int { return in.n }

// Metric returns the rule that gives the costs.
func (in *Instance) Metric() Metric { return in.metric }

// Cost returns the integer cost of the edge between a and b, which is what a solver minimises.
// It is 0 for a == b, and no tour costs more than 2^53.
func (in *Instance) Cost(a, b int) int64 {
	if a == b {
		return 0
	}
	return in.cost(a, b)
}

// Distance returns the length of the edge between a and b in the user's units: unrounded under
// [Euclidean], kilometres under [GreatCircle], and the same as Cost under TSPLIB's metrics.
func (in *Instance) Distance(a, b int) float64 {
	switch in.metric {
	case Euclidean:
		return math.Hypot(in.given[a].X-in.given[b].X, in.given[a].Y-in.given[b].Y)
	case GreatCircle:
		return earthRadius * in.globe[a].angle(in.globe[b])
	default:
		return float64(in.Cost(a, b))
	}
}

// Scale returns the cost of one unit of distance: Cost is Distance times Scale, rounded.
// It is 1 under TSPLIB's metrics. Under [Euclidean] and [GreatCircle] it is the power of ten
// that makes the longest side of the bounding box cost between 1e7 and 1e8.
func (in *Instance) Scale() float64 { return in.scale }

// Points returns the nodes in the plane, in the user's units, or nil under [Explicit].
// Latitudes and longitudes are projected to kilometres about their centre.
func (in *Instance) Points() []Point { return in.plane }

// Coordinates returns the nodes as a map would show them. Under [Geo] and [GreatCircle], X is
// the longitude and Y the latitude, in decimal degrees. Under [Explicit] they are the file's
// drawing, which has no bearing on the costs, or nil. Otherwise they are the same as Points.
func (in *Instance) Coordinates() []Point {
	if in.metric != Geo {
		return in.given
	}
	points := make([]Point, in.n)
	for i, p := range in.given {
		points[i] = Point{geoDegrees(p.Y), geoDegrees(p.X)}
	}
	return points
}

// Names returns what the file calls each node, or nil if it only counts them from 1.
// Names need not be unique.
func (in *Instance) Names() []string { return in.names }

// FixedEdges returns the edges that the file requires of every tour.
func (in *Instance) FixedEdges() []Edge { return in.fixed }

// Warnings returns doubts that the user should see: a guess made in reading the file,
// or rounding that swamps the distances.
func (in *Instance) Warnings() []string { return in.warnings }
