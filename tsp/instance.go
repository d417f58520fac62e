package tsp

import (
	"math"
	"slices"
	"time"

	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/input"
)

const (
	// maxTourCost keeps every tour's cost exact in a float64, and so in JSON.
	maxTourCost = 1 << 53

	maxNodes       = 1_000_000
	maxMatrixNodes = 10_000
)

// Point is a place in the plane.
type Point struct{ X, Y float64 }

// Edge joins two nodes, which are numbered from 0.
type Edge struct{ A, B int }

// Instance is a travelling-salesperson problem. It never changes once made, so it is
// safe for concurrent use. The slices that its methods return are shared: do not modify them.
type Instance struct {
	name   string
	metric Metric
	n      int
	cost   func(a, b int) int64 // for a != b
	scale  float64

	rounded  bool // see Rounded
	directed bool // the opposite of Symmetric

	given   []Point   // as passed to New, or the drawing of a matrix
	plane   []Point   // see Points
	globe   []vector  // unit vectors, under Geo and GreatCircle
	heights []float64 // in three dimensions
	matrix  *matrix   // under Explicit
	mapped  bool      // the drawing of the matrix is in longitudes and latitudes

	costUnit       time.Duration // of a matrix whose file says that its costs are times; otherwise 0
	costIsDistance bool          // its file says that they are lengths
	namesAreRoads  bool          // a routing service gave the names

	names []string
	ids   []int // the node numbers of a TSPLIB file, where they are not 1 to n in order
	fixed []Edge
	other *grid.Store // see Columns

	used []int // see ColumnIsUsed

	variant  variant
	warnings []string
}

// New makes an instance of one or more points. Under [GreatCircle], X is the longitude and Y the
// latitude, in degrees. Under [Geo], X is the latitude and Y the longitude, as in TSPLIB.
func New(name string, metric Metric, points []Point) (*Instance, error) {
	if metric == Explicit || metric.inSpace() || !slices.Contains(metrics(), metric) {
		return nil, input.Errorf("%q is not a metric for points", metric)
	}
	return placed(Instance{name: name, given: slices.Clone(points)}, metric)
}

// placed gives the nodes of an instance their costs, in place of any that they had.
func placed(in Instance, metric Metric) (*Instance, error) {
	if len(in.given) == 0 {
		return nil, input.Errorf("an instance needs at least one node")
	}
	for i, p := range in.given {
		if err := metric.check(p); err != nil {
			return nil, input.Errorf("node %d: %w", i+1, err)
		}
	}
	in.metric, in.n, in.scale, in.rounded, in.globe = metric, len(in.given), 1, metric.scaled(), nil
	var longest float64
	switch {
	case metric == Geo || metric == GreatCircle:
		longest = in.placeOnGlobe()
	case metric.inSpace():
		longest = in.placeInSpace()
	default:
		longest = in.placeInPlane()
	}
	if longest > float64(maxTourCost/int64(in.n)) {
		return nil, input.Errorf("the points are too far apart: a tour could cost more than 2^53")
	}
	return &in, nil
}

// Name returns the name that the file declares, or else the file's own without its extension.
func (in *Instance) Name() string { return in.name }

// Len returns the number of nodes.
func (in *Instance) Len() int { return in.n }

// Metric returns the rule that gives the costs.
func (in *Instance) Metric() Metric { return in.metric }

// Symmetric reports whether direction is of no account. It is false if some way back differs
// from the way there, or if the file says TYPE: ATSP. Then tours and edges have a direction.
func (in *Instance) Symmetric() bool { return !in.directed }

// Passable reports whether there is a way from a to b. Only a matrix can lack one.
func (in *Instance) Passable(a, b int) bool {
	return in.matrix == nil || a == b || !math.IsInf(in.matrix.at(a, b), 1)
}

// Cost returns the integer cost of going from a to b, which is what a solver minimises.
// It is 0 for a == b, and no tour costs more than 2^53. Where there is no way, it is the most
// that this allows.
func (in *Instance) Cost(a, b int) int64 {
	if a == b {
		return 0
	}
	return in.cost(a, b)
}

// Distance returns the length of the way from a to b in the user's units: unrounded under the
// metrics of tables, with kilometres under [GreatCircle]; a matrix's own entry, which is infinite
// where there is no way; and the same as Cost under TSPLIB's other metrics.
func (in *Instance) Distance(a, b int) float64 {
	switch {
	case a == b:
		return 0
	case in.metric == Explicit:
		return in.matrix.at(a, b)
	case in.metric == Euclidean:
		return math.Hypot(in.given[a].X-in.given[b].X, in.given[a].Y-in.given[b].Y)
	case in.metric == Manhattan:
		return sumOfSides(in.given[a], in.given[b])
	case in.metric == Maximum:
		return longerSide(in.given[a], in.given[b])
	case in.metric == GreatCircle:
		return earthRadius * in.globe[a].angle(in.globe[b])
	}
	return float64(in.cost(a, b))
}

// Scale returns the cost of one unit of distance: Cost is Distance times Scale, rounded.
// Under the metrics of tables it is the power of ten that makes the longest side of the bounding
// box cost between 1e7 and 1e8. For a matrix it is the least power of ten that makes the entries
// whole, or one that leaves a typical leg seven digits. Under TSPLIB's other metrics it is 1.
func (in *Instance) Scale() float64 { return in.scale }

// Rounded reports whether Cost may differ from Distance times Scale, by half a unit at most.
func (in *Instance) Rounded() bool { return in.rounded }

// Points returns the nodes in the plane, in the user's units, or nil under [Explicit] and in
// three dimensions. Latitudes and longitudes are projected to kilometres about their centre.
func (in *Instance) Points() []Point { return in.plane }

// Coordinates returns the nodes as a map would show them. Under [Geo] and [GreatCircle], X is
// the longitude and Y the latitude, in decimal degrees. Under [Explicit] they are the file's
// drawing, which has no bearing on the costs, or nil. Otherwise they are X and Y as given.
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

// Geographic reports whether Coordinates are longitudes and latitudes.
func (in *Instance) Geographic() bool { return in.globe != nil || in.mapped }

// Heights returns the third coordinate of each node, or nil if there is none.
func (in *Instance) Heights() []float64 { return in.heights }

// Names returns what the file calls each node, or nil if it only counts them from 1.
// Names need not be unique.
func (in *Instance) Names() []string { return in.names }

// FixedEdges returns the edges that the file requires of every tour. Unless the instance is
// Symmetric, each leads from A to B.
func (in *Instance) FixedEdges() []Edge { return in.fixed }

// Warnings returns doubts that the user should see: a guess made in reading the file,
// or rounding that swamps the distances.
func (in *Instance) Warnings() []string { return in.warnings }
