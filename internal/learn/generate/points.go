// Package generate places random points in the plane, in the ways of the published study.
//
// The points are the same to the bit on every processor. That is why a product that meets a sum is
// first converted to its own type, which forbids the compiler to fuse the two.
package generate

import (
	"math"
	"math/rand/v2"

	"github.com/nocross-solver/nocross/tsp"
)

// NetgenSide is the side of the box that points are drawn in. A cluster's width grows with the
// square root of the box, so other boxes are reached by scaling afterwards.
const NetgenSide = 100

// Whole returns points with whole coordinates, spread evenly over portgen's box.
func Whole(rng *rand.Rand, nodes int) []tsp.Point {
	points := make([]tsp.Point, nodes)
	for i := range points {
		points[i] = tsp.Point{X: float64(rng.IntN(PortgenSide)), Y: float64(rng.IntN(PortgenSide))}
	}
	return points
}

// Uniform returns points spread evenly over netgen's box.
func Uniform(rng *rand.Rand, nodes int) []tsp.Point {
	points := make([]tsp.Point, nodes)
	for i := range points {
		points[i] = tsp.Point{X: NetgenSide * rng.Float64(), Y: NetgenSide * rng.Float64()}
	}
	return points
}

// Clustered follows Bossek's netgen. Each cluster is normal, and its variance is the
// distance to the nearest other centre. One cluster takes all the points left over.
func Clustered(rng *rand.Rand, nodes, clusters int) []tsp.Point {
	centres := latinCentres(rng, clusters)
	largest := rng.IntN(clusters)
	points := make([]tsp.Point, 0, nodes)
	for i, centre := range centres {
		size := nodes / clusters
		if i == largest {
			size += nodes % clusters
		}
		deviation := math.Sqrt(min(nearest(centre, centres[:i]), nearest(centre, centres[i+1:])))
		for range size {
			points = append(points, tsp.Point{
				X: mirror(centre.X + float64(deviation*normal(rng))),
				Y: mirror(centre.Y + float64(deviation*normal(rng))),
			})
		}
	}
	return points
}

// latinCentres returns a greedy maximin Latin hypercube: one centre in each of k strips of each
// axis. Each next cell is, of a few free ones drawn at random, the farthest from those taken.
func latinCentres(rng *rand.Rand, k int) []tsp.Point {
	columns, rows := rng.Perm(k), rng.Perm(k)
	cells := make([]tsp.Point, 0, k)
	cell := func(x, y int) tsp.Point { return tsp.Point{X: float64(columns[x]), Y: float64(rows[y])} }
	for free := k; free > 0; free-- {
		bestX, bestY, widest := 0, 0, -1.0
		for range free {
			x, y := rng.IntN(free), rng.IntN(free)
			if gap := nearest(cell(x, y), cells); gap > widest {
				bestX, bestY, widest = x, y, gap
			}
		}
		cells = append(cells, cell(bestX, bestY))
		columns[bestX], rows[bestY] = columns[free-1], rows[free-1]
	}
	strip := NetgenSide / float64(k)
	for i, c := range cells {
		cells[i] = tsp.Point{X: strip * (c.X + rng.Float64()), Y: strip * (c.Y + rng.Float64())}
	}
	return cells
}

// mirror reflects a coordinate that has left the box back into it.
func mirror(v float64) float64 {
	if v = math.Abs(v); v > NetgenSide {
		return 2*NetgenSide - v
	}
	return v
}

func nearest(p tsp.Point, others []tsp.Point) float64 {
	least := math.Inf(1)
	for _, q := range others {
		least = min(least, distance(p, q))
	}
	return least
}

func distance(p, q tsp.Point) float64 {
	dx, dy := p.X-q.X, p.Y-q.Y
	return math.Sqrt(float64(dx*dx) + float64(dy*dy))
}

// Scaled stretches netgen's box to the given side, and rounds to 12 digits as netgen's files do.
func Scaled(points []tsp.Point, side float64) []tsp.Point {
	unit := 1e12
	for reach := 1.0; reach < side; reach *= 10 {
		unit /= 10
	}
	for i, p := range points {
		points[i].X = math.Round(p.X*(side/NetgenSide)*unit) / unit
		points[i].Y = math.Round(p.Y*(side/NetgenSide)*unit) / unit
	}
	return points
}
