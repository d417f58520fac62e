package tsp

import "math"

// earthRadius is the mean radius of the Earth in kilometres, as the IUGG defines it.
const earthRadius = 6371.0088

// TSPLIB's published optima depend on these very digits.
const (
	geoRadius = 6378.388
	geoPi     = 3.141592
)

// placeOnGlobe sets up Geo or GreatCircle, and returns a cost that no edge exceeds.
func (in *Instance) placeOnGlobe() float64 {
	globe := make([]vector, in.n)
	for i, p := range in.Coordinates() {
		globe[i] = unitVector(p.X*math.Pi/180, p.Y*math.Pi/180)
	}
	lo, hi := boundingBox(globe)
	in.globe, in.plane = globe, project(globe, lo.plus(hi, 1))

	if in.metric == Geo {
		radians := make([]Point, in.n)
		for i, p := range in.given {
			radians[i] = Point{geoPi * geoDegrees(p.X) / 180, geoPi * geoDegrees(p.Y) / 180}
		}
		in.cost = func(a, b int) int64 { return geoCost(radians[a], radians[b]) }
		return math.Pi*geoRadius + 1
	}
	box := hi.plus(lo, -1)
	in.scale = scaleFor(earthRadius * max(box.x, box.y, box.z))
	radius := in.scale * earthRadius
	in.cost = func(a, b int) int64 { return nearest(float64(radius * globe[a].angle(globe[b]))) }
	return radius*box.norm()*math.Pi/2 + 1 // an arc is at most π/2 times its chord
}

// geoDegrees reads DDD.MM. The degrees are truncated toward zero, and minutes may exceed 59.
func geoDegrees(x float64) float64 {
	degrees := math.Trunc(x)
	return degrees + 5*(x-degrees)/3
}

// geoCost takes the latitude in X and the longitude in Y, in radians.
func geoCost(p, q Point) int64 {
	q1, q2, q3 := math.Cos(p.Y-q.Y), math.Cos(p.X-q.X), math.Cos(p.X+q.X)
	cosine := 0.5 * (float64((1+q1)*q2) - float64((1-q1)*q3))
	return int64(float64(geoRadius*math.Acos(max(-1, min(1, cosine)))) + 1)
}

// project is the azimuthal equidistant projection about centre, with north up. It has no seam
// at the date line or the poles, and it distorts little within a continent.
func project(globe []vector, centre vector) []Point {
	lon, lat := math.Atan2(centre.y, centre.x), math.Atan2(centre.z, math.Hypot(centre.x, centre.y))
	up, east, north := unitVector(lon, lat), unitVector(lon+math.Pi/2, 0), unitVector(lon, lat+math.Pi/2)
	plane := make([]Point, len(globe))
	for i, v := range globe {
		sin, cos := math.Sincos(math.Atan2(v.dot(north), v.dot(east)))
		r := earthRadius * up.angle(v)
		plane[i] = Point{r * cos, r * sin}
	}
	return plane
}

type vector struct{ x, y, z float64 }

func unitVector(lon, lat float64) vector {
	return vector{math.Cos(lat) * math.Cos(lon), math.Cos(lat) * math.Sin(lon), math.Sin(lat)}
}

// plus returns v + k·w.
func (v vector) plus(w vector, k float64) vector {
	return vector{v.x + k*w.x, v.y + k*w.y, v.z + k*w.z}
}

func (v vector) dot(w vector) float64 { return float64(v.x*w.x) + float64(v.y*w.y) + float64(v.z*w.z) }

func (v vector) norm() float64 { return math.Sqrt(v.dot(v)) }

// angle is Kahan's formula for unit vectors. It is exactly symmetric, and accurate both for
// neighbours, where the arc cosine fails, and for antipodes, where the haversine does.
func (v vector) angle(w vector) float64 {
	return 2 * math.Atan2(v.plus(w, -1).norm(), v.plus(w, 1).norm())
}

func boundingBox(vectors []vector) (lo, hi vector) {
	lo, hi = vectors[0], vectors[0]
	for _, v := range vectors {
		lo = vector{min(lo.x, v.x), min(lo.y, v.y), min(lo.z, v.z)}
		hi = vector{max(hi.x, v.x), max(hi.y, v.y), max(hi.z, v.z)}
	}
	return lo, hi
}
