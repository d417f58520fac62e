package tsp

import (
	"math"
	"slices"
)

func (m Metric) inSpace() bool { return m == Euc3D || m == Man3D || m == Max3D }

// placeInSpace sets up a metric of three dimensions, and returns a cost that no edge exceeds.
func (in *Instance) placeInSpace() float64 {
	p := make([]vector, in.n)
	for i, q := range in.given {
		p[i] = vector{q.X, q.Y, in.heights[i]}
	}
	norm := vector.norm
	switch in.metric {
	case Man3D:
		norm = func(v vector) float64 { return math.Abs(v.x) + math.Abs(v.y) + math.Abs(v.z) }
	case Max3D:
		norm = func(v vector) float64 { return max(math.Abs(v.x), math.Abs(v.y), math.Abs(v.z)) }
	}
	in.cost = func(a, b int) int64 { return nearest(norm(p[a].plus(p[b], -1))) }
	w, h := extent(in.given)
	box := vector{w, h, slices.Max(in.heights) - slices.Min(in.heights)}
	in.warnIfFlattened(max(box.x, box.y, box.z))
	return math.Ceil(norm(box))
}
