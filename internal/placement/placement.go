// Package placement says how each metric's costs follow from distances in space, which lets the
// solver find cheap edges without looking at all of them.
package placement

import (
	"math"

	"github.com/nocross-solver/nocross/internal/kdtree"
	"github.com/nocross-solver/nocross/tsp"
)

// The ways to round, as what is added before the fraction is dropped.
const (
	nearest = 0.5
	up      = 1 - 1.0/(1<<30)
	above   = 1
)

// Of returns the space of an instance, or nil if its costs do not come from coordinates.
func Of(in *tsp.Instance) *kdtree.Space {
	switch in.Metric() {
	case tsp.Euc2D, tsp.Euc3D, tsp.Euclidean:
		return flat(in, kdtree.Euclidean, in.Scale(), nearest)
	case tsp.Ceil2D:
		return flat(in, kdtree.Euclidean, 1, up)
	case tsp.ATT:
		return flat(in, kdtree.Euclidean, math.Sqrt(0.1), up)
	case tsp.Man2D, tsp.Man3D, tsp.Manhattan:
		return flat(in, kdtree.Manhattan, in.Scale(), nearest)
	case tsp.Max2D, tsp.Max3D, tsp.Maximum:
		return flat(in, kdtree.Maximum, in.Scale(), nearest)
	case tsp.Geo:
		// These are TSPLIB's radius and π. Its arc cosine loses half the digits between neighbours.
		s := globe(in, 6378.388, 3.141592, above)
		s.Error += 1e-3
		return s
	case tsp.GreatCircle:
		return globe(in, 6371.0088*in.Scale(), math.Pi, nearest)
	default:
		return nil
	}
}

// noise bounds the error of a distance, as a share of the coordinates that it comes from.
const noise = 1e-14

// flat measures from the first node, so that a far origin costs no digits.
func flat(in *tsp.Instance, norm kdtree.Norm, scale, round float64) *kdtree.Space {
	points, heights := in.Coordinates(), in.Heights()
	s, reach := &kdtree.Space{Sites: make([]kdtree.Site, len(points)), Norm: norm, Round: round}, 1.0
	for a, p := range points {
		site := kdtree.Site{scale * (p.X - points[0].X), scale * (p.Y - points[0].Y)}
		if heights != nil {
			site[2] = scale * (heights[a] - heights[0])
		}
		s.Sites[a], reach = site, max(reach, math.Abs(site[0])+math.Abs(site[1])+math.Abs(site[2]))
	}
	s.Error = noise * reach
	return s
}

// globe rests on this: an arc is no shorter than its chord, and at most π/2 times as long.
func globe(in *tsp.Instance, radius, pi, round float64) *kdtree.Space {
	s, turns := &kdtree.Space{Sites: make([]kdtree.Site, in.Len()), Round: round}, 1.0
	for a, p := range in.Coordinates() {
		lon, lat := p.X*pi/180, p.Y*pi/180
		sinLon, cosLon := math.Sincos(lon)
		sinLat, cosLat := math.Sincos(lat)
		s.Sites[a] = kdtree.Site{radius * cosLat * cosLon, radius * cosLat * sinLon, radius * sinLat}
		turns = max(turns, math.Abs(lon)+math.Abs(lat))
	}
	s.Error = radius * min(2, noise*turns)
	return s
}
