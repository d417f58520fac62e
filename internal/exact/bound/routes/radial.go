package routes

import (
	"cmp"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/work"
)

// radial is a bound for any size (Haimovich and Rinnooy Kan). A route is no shorter than the way to its
// farthest stop and back, and the stops that fill k vehicles and a little more need k+1 routes to reach them.
func (w *Network) radial(meter *work.Meter) (bound int64) {
	out, back := w.distances(w.cost, meter), []int64(nil)
	if w.Problem.Directed {
		back = w.distances(func(from, to int32) int64 { return w.cost(to, from) }, meter)
	} else {
		back = out
	}
	if meter.Stopped() {
		return 0
	}
	trip := func(a int32) int64 { return out[a] + back[a] }
	var load int64
	var routes int32
	for _, a := range slices.SortedFunc(w.customers, func(a, b int32) int { return cmp.Compare(trip(b), trip(a)) }) {
		load += w.Demands[a]
		bound, routes = bound+int64(w.vehicles(load)-routes)*trip(a), w.vehicles(load)
	}
	return bound
}

// distances returns the shortest from the depot, by Dijkstra's method, since costs need not be a metric.
func (w *Network) distances(cost func(from, to int32) int64, meter *work.Meter) []int64 {
	distance, open := slices.Repeat([]int64{math.MaxInt64}, len(w.Demands)), slices.Collect(w.customers)
	distance[w.depot()] = 0
	for a := w.depot(); len(open) > 0 && !meter.Stopped(); {
		nearest := 0
		for i, b := range open {
			distance[b] = min(distance[b], distance[a]+cost(a, b))
			if distance[b] < distance[open[nearest]] {
				nearest = i
			}
		}
		meter.Spend(8 * len(open))
		a = open[nearest]
		open = slices.Delete(open, nearest, nearest+1)
	}
	return distance
}
