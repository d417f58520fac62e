package routes

import (
	"cmp"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/work"
)

// maxSearched is the most stops whose shortest ways from the depot are worked out, if there is a space to go by instead.
const maxSearched = 2000

// radial is a bound for any size (Haimovich and Rinnooy Kan). A route is no shorter than the way to its
// farthest stop and back, and the stops that fill k vehicles and a little more need k+1 routes to reach them.
func (w *Network) radial(meter *work.Meter) (bound int64) {
	trips, rounding := w.trips(meter)
	if meter.Stopped() {
		return 0
	}
	var load int64
	var routes int32
	for _, a := range slices.SortedFunc(w.needed, func(a, b int32) int { return cmp.Compare(trips[b], trips[a]) }) {
		load += w.Demands[a]
		bound, routes = bound+int64(w.vehicles(load)-routes)*trips[a], w.vehicles(load)
	}
	meter.Spend(100 * len(trips))
	return max(0, bound-rounding)
}

// trips returns the least length of a route through each stop, and what a whole plan may save on those by rounding.
func (w *Network) trips(meter *work.Meter) (trips []int64, rounding int64) {
	if space := w.Problem.Space(); space != nil && w.stops() > maxSearched {
		exact := *space
		exact.Round = 0 // so that no cost is above its distance
		for a := range w.stops() {
			trips = append(trips, 2*exact.Floor(w.depot(), a))
		}
		return trips, int64(math.Ceil(float64(w.Problem.N) * (1 - space.Round + 2*space.Error)))
	}
	trips = w.distances(w.cost, meter)
	back := trips
	if w.Problem.Directed {
		back = w.distances(func(from, to int32) int64 { return w.cost(to, from) }, meter)
	}
	for a := range trips {
		trips[a] += back[a]
	}
	return trips, 0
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
