// Package routes is the bound for several vehicles: branch-cut-and-price (Fukasawa and co-authors; Pecin,
// Pessoa, Poggi and Uchoa).
//
// Its LP knows one depot, however many copies of it the problem has. A column is a walk: at first a single
// leg, and where that leaves a gap, a whole route. The parts are:
//
//	master     the LP, with a row for each stop and each cut, and the loop that prices and cuts
//	pricer     the cheapest routes under the duals, by labelling from both ends
//	pool       all the routes that are left once the gap is small, in the pricer's place
//	grower     finds capacity cuts, as oddSearch does subset rows
//	Bound      the master as a propagator, which the search branches under
//
// The LP only suggests multipliers. What prunes is their Lagrangian bound, in integers and after exact pricing.
package routes

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// Network is what the bound knows of a problem whose last stops are copies of the depot.
type Network struct {
	Problem  *graph.Problem
	Depots   []int32 // the depot, and then its copies: one for each vehicle
	Demands  []int64 // by stop, without the copies
	Capacity int64
	Clock    *Clock // nil if time does not matter; the problem is directed if it does
	// Fits judges one route, which begins with the depot.
	Fits func(route []int32) bool
}

// Clock limits when service may start at each stop. A route may wait, and must be back by Horizon.
type Clock struct {
	Open, Close []int64
	Horizon     int64
	MaxDuration int64                      // from the time at which a route chooses to start; 0 is no limit
	Leg         func(from, to int32) int64 // the service at the first stop, and the travel
}

func (w *Network) stops() int32 { return int32(len(w.Demands)) }

func (w *Network) depot() int32 { return w.Depots[0] }

// customers yields the stops other than the depot.
func (w *Network) customers(yield func(int32) bool) {
	for a := range w.stops() {
		if a != w.depot() && !yield(a) {
			return
		}
	}
}

// vehicles returns how many it takes to carry a load.
func (w *Network) vehicles(load int64) int32 { return int32(max(1, (load+w.Capacity-1)/w.Capacity)) }

// fewest returns how many it takes to carry what must be carried.
func (w *Network) fewest() int32 {
	if needed := slices.Collect(w.needed); needed != nil {
		return w.vehicles(w.load(needed))
	}
	return 0
}

// typical returns about how many stops a full vehicle serves.
func (w *Network) typical() int32 {
	return w.stops() / w.vehicles(w.load(slices.Collect(w.customers)))
}

// link is a leg between stops. Unless the problem is directed, the lower comes first.
type link struct{ from, to int32 }

func (w *Network) link(from, to int32) link {
	if w.Problem.Directed {
		return link{from, to}
	}
	return link{min(from, to), max(from, to)}
}

func (w *Network) atDepot(l link) bool { return l.from == w.depot() || l.to == w.depot() }

// edge returns the problem's edge for a leg.
func (w *Network) edge(from, to int32) graph.Ends {
	_, departure := w.Problem.NodesOf(from)
	arrival, _ := w.Problem.NodesOf(to)
	return graph.Ends{A: departure, B: arrival}
}

// linkOf is the inverse of edge. The link of an edge that is no leg, or that joins two depots, is a loop.
func (w *Network) linkOf(e graph.Ends) link {
	ends := [2]int32{e.A, e.B}
	if w.Problem.Directed {
		ends[0], ends[1] = graph.Leg(e)
	}
	for i, a := range ends {
		if a >= w.stops() {
			ends[i] = w.depot()
		}
	}
	return w.link(ends[0], ends[1])
}

func (w *Network) cost(from, to int32) int64 {
	e := w.edge(from, to)
	return w.Problem.Cost(e.A, e.B)
}

// apart measures how far two stops are from each other.
func (w *Network) apart(a, b int32) int64 { return min(w.cost(a, b), w.cost(b, a)) }

// duration returns the time that a leg takes. Without a clock that is a measure of the load: half of a stop's
// demand goes to each of its legs, so that a route is the same from either end.
func (w *Network) duration(from, to int32) int64 {
	if w.Clock == nil {
		return w.Demands[from] + w.Demands[to]
	}
	return w.Clock.Leg(from, to)
}

func (w *Network) load(walk []int32) (load int64) {
	for _, a := range walk {
		load += w.Demands[a]
	}
	return load
}

func (w *Network) allowed(from, to int32) bool {
	e := w.edge(from, to)
	return from != to && w.Problem.Mark(e.A, e.B) != graph.Forbidden
}

// split returns the routes of a cycle, each beginning with the depot.
func (w *Network) split(cycle []int32) (routes [][]int32) {
	route := []int32{w.depot()}
	for _, a := range append(w.Problem.Route(cycle, w.depot()), w.depot()) {
		if a != w.depot() && a < w.stops() {
			route = append(route, a)
		} else if len(route) > 1 {
			routes, route = append(routes, route), []int32{w.depot()}
		}
	}
	return routes
}

// Admits reports whether each route of a cycle fits.
func (w *Network) Admits(cycle []int32) bool {
	return !slices.ContainsFunc(w.split(cycle), func(route []int32) bool { return !w.Fits(route) })
}

// chain returns the routes that have just these links between customers, or nil if they branch or close a cycle.
// A stop without links has a route of its own, unless it is skipped.
func (w *Network) chain(links []link, skips func(a int32) bool) [][]int32 {
	routes := [][]int32{}
	joined, leads := graph.NewLinks(len(w.Demands)), make([]bool, w.stops())
	for _, l := range links {
		if joined.Full(l.from) || joined.Full(l.to) {
			return nil
		}
		joined.Join(l.from, l.to)
		leads[l.from] = true
	}
	count := 1
	for a := range w.customers {
		if joined.Full(a) {
			continue
		}
		route := joined.AppendWalk([]int32{w.depot()}, a)
		if last := route[len(route)-1]; a == last && skips(a) {
			count++
		} else if a == last || leads[a] && !leads[last] || leads[a] == leads[last] && a < last {
			routes, count = append(routes, route), count+len(route)-1
		}
	}
	if count < len(w.Demands) {
		return nil
	}
	return routes
}

// cycle is the inverse of split, for no more routes than vehicles.
func (w *Network) cycle(routes [][]int32) (cycle []int32) {
	for k, depot := range w.Depots {
		stops := []int32{depot}
		if k < len(routes) {
			stops = append(stops, routes[k][1:]...)
		}
		for _, a := range stops {
			arrival, departure := w.Problem.NodesOf(a)
			cycle = append(cycle, arrival, departure)
		}
	}
	return slices.Compact(cycle)
}

// edges returns those of the problem that a plan of some links needs. Any plan can have its empty routes last,
// so each depot leads only to the next.
func (w *Network) edges(links []link) (edges []graph.Ends) {
	alike := func(a int32) []int32 {
		if a == w.depot() {
			return w.Depots
		}
		return []int32{a}
	}
	for _, l := range links {
		for _, from := range alike(l.from) {
			for _, to := range alike(l.to) {
				edges = append(edges, w.edge(from, to))
			}
		}
	}
	for k, depot := range w.Depots {
		if count := len(w.Depots); count > 2 || count == 2 && (k == 0 || w.Problem.Directed) {
			edges = append(edges, w.edge(depot, w.Depots[(k+1)%count]))
		}
	}
	for a := range w.customers {
		if w.Problem.Directed && w.optional(a) {
			edges = append(edges, w.edge(a, a))
		}
	}
	return append(edges, w.Problem.RequiredEdges()...)
}
