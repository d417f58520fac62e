package features

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/tsp"
)

// side is the length to which the longer side of the bounding box is scaled.
const side = 100

// plane holds an instance's points and measures between them.
type plane struct {
	exact []tsp.Point // as given, for the geometric tests
	// unit holds the points shifted to the origin and scaled by a power of two. That keeps
	// equal distances on a grid exactly equal, which scaling straight to side would not.
	unit  []tsp.Point
	scale float64 // from lengths between unit points to the lengths of features
}

func newPlane(points []tsp.Point) plane {
	low, high := points[0], points[0]
	for _, p := range points {
		low = tsp.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}
		high = tsp.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	extent, exponent := math.Frexp(max(high.X-low.X, high.Y-low.Y))
	unit := make([]tsp.Point, len(points))
	for i, p := range points {
		unit[i] = tsp.Point{X: math.Ldexp(p.X-low.X, -exponent), Y: math.Ldexp(p.Y-low.Y, -exponent)}
	}
	return plane{exact: points, unit: unit, scale: ratio(side, extent)}
}

// squared returns the squared distance. The conversions forbid fused multiplication,
// so ties fall the same way on every processor.
func squared(p, q tsp.Point) float64 {
	dx, dy := p.X-q.X, p.Y-q.Y
	return float64(dx*dx) + float64(dy*dy)
}

func (p *plane) length(square float64) float64 { return float64(math.Sqrt(square) * p.scale) }

func (p *plane) distance(a, b int) float64 { return p.length(squared(p.unit[a], p.unit[b])) }

func (p *plane) pairs() int { return len(p.unit) * (len(p.unit) - 1) / 2 }

// distances returns the distance of every unordered pair.
func (p *plane) distances() []float64 {
	all := make([]float64, 0, p.pairs())
	for a, u := range p.unit {
		for _, v := range p.unit[:a] {
			all = append(all, p.length(squared(u, v)))
		}
	}
	return all
}

func (p *plane) costMoments() moments { return summarise(p.distances(), nil) }

// distinctShares returns the share of distinct distances at one to four decimals.
func (p *plane) distinctShares() (shares [4]float64) {
	sorted := p.distances()
	slices.Sort(sorted)
	for i := range shares {
		factor := math.Pow10(i + 1)
		count, last := 0.0, -1.0
		for _, d := range sorted {
			if rounded := math.Floor(float64(d*factor) + 0.5); rounded != last {
				count, last = count+1, rounded
			}
		}
		shares[i] = ratio(count, float64(len(sorted)))
	}
	return shares
}

// centre holds the distances from the centroid.
type centre struct {
	from   []float64
	radius float64
}

func (p *plane) findCentre() centre {
	n := float64(len(p.unit))
	var sum tsp.Point
	for _, u := range p.unit {
		sum = tsp.Point{X: sum.X + u.X, Y: sum.Y + u.Y}
	}
	centroid := tsp.Point{X: sum.X / n, Y: sum.Y / n}
	from := make([]float64, len(p.unit))
	for i, u := range p.unit {
		from[i] = p.length(squared(u, centroid))
	}
	return centre{from: from, radius: summarise(from, nil).mean}
}

// nearest holds each node's distance to its nearest neighbour.
type nearest struct {
	to []float64
	moments
}

func (p *plane) findNearest() nearest {
	to := make([]float64, len(p.unit))
	if len(to) < 2 {
		return nearest{to: to}
	}
	for a, u := range p.unit {
		best := math.Inf(1)
		for b, v := range p.unit {
			if d := squared(u, v); d < best && a != b {
				best = d
			}
		}
		to[a] = p.length(best)
	}
	return nearest{to, summarise(to, nil)}
}
