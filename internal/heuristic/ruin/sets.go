package ruin

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// throughSets has the moves for routes with one node of each set.
type throughSets struct {
	*field
	*graph.Sets
	missing []int32 // sets
	// By node, for choose.
	distance []int64
	from     []int32
}

func (*throughSets) route(tour []int32) []int32 { return slices.Clone(tour) }

func (*throughSets) tour(route []int32) []int32 { return slices.Clone(route) }

func (*throughSets) leg(e graph.Ends) (from, to int32, both bool) { return e.A, e.B, true }

func (t *throughSets) first() []int32 {
	t.distance, t.from = make([]int64, t.n), make([]int32, t.n)
	for k := range int32(len(t.Members) - 1) {
		t.missing = append(t.missing, k+1)
	}
	return t.polish(t.recreate([]int32{t.Members[0][0]}))
}

func (t *throughSets) kick(route []int32) []int32 {
	kept := route[:0]
	t.missing = t.missing[:0]
	for i, victim := range t.victims(route) {
		if victim {
			t.missing = append(t.missing, t.Of[route[i]])
		} else {
			kept = append(kept, route[i])
		}
	}
	route = t.recreate(kept)
	at := t.random.IntN(len(route))
	return t.choose(route, at, route[at:at+1])
}

// recreate inserts the missing sets in random order, each by its cheapest node, and untangles the route there.
func (t *throughSets) recreate(route []int32) []int32 {
	t.random.Shuffle(len(t.missing), func(i, j int) { t.missing[i], t.missing[j] = t.missing[j], t.missing[i] })
	for _, set := range t.missing {
		least, node, place := int64(math.MaxInt64), int32(0), 0
		for _, v := range t.Members[set] {
			row, a := t.costs[int(v)*t.n:][:t.n], route[len(route)-1]
			for i, b := range route {
				if added := row[a] + row[b] - t.cost(a, b); added < least {
					least, node, place = added, v, i
				}
				a = b
			}
		}
		t.meter.Spend(30 + 2*len(route)*len(t.Members[set]))
		route = slices.Insert(route, place, node)
	}
	for _, set := range t.missing {
		at := slices.IndexFunc(route, func(v int32) bool { return t.Of[v] == set })
		_ = t.untangle(route, at) || t.untangle(route, (at+1)%len(route))
	}
	return route
}

// untangle makes the first improving reversal that drops the edge into position i, if there is one.
func (t *throughSets) untangle(route []int32, i int) bool {
	n := len(route)
	t.meter.Spend(3 * n)
	a, b, c := route[(i+n-1)%n], route[i], route[n-1]
	for j, d := range route {
		if j != i && t.cost(a, c)+t.cost(b, d) < t.cost(a, b)+t.cost(c, d) {
			slices.Reverse(route[min(i, j):max(i, j)])
			return true
		}
		c = d
	}
	return false
}

// polish picks the best nodes of all for the route's order of sets, by trying each of its smallest set.
func (t *throughSets) polish(route []int32) []int32 {
	at := 0
	for i, v := range route {
		if len(t.Members[t.Of[v]]) < len(t.Members[t.Of[route[at]]]) {
			at = i
		}
	}
	return t.choose(route, at, t.Members[t.Of[route[at]]])
}

// choose keeps the order of the sets, and picks the shortest route that has one of the anchors at the
// given position. That is a shortest path through layers (Fischetti, Salazar González and Toth).
func (t *throughSets) choose(route []int32, at int, anchors []int32) []int32 {
	n, best := len(route), t.length(route)
	for k := 0; k < len(anchors) && !t.meter.Stopped(); k++ {
		anchor := anchors[k : k+1]
		layer := anchor
		t.distance[anchor[0]] = 0
		for i := 1; i < n; i++ {
			next := t.Members[t.Of[route[(at+i)%n]]]
			t.extend(layer, next)
			layer = next
		}
		t.extend(layer, anchor)
		if t.distance[anchor[0]] < best {
			best = t.distance[anchor[0]]
			for i, v := n, anchor[0]; i > 0; i, v = i-1, t.from[v] {
				route[(at+i)%n] = v
			}
		}
	}
	return route
}

func (t *throughSets) extend(layer, next []int32) {
	for _, b := range next {
		row, least, from := t.costs[int(b)*t.n:][:t.n], int64(math.MaxInt64), int32(0)
		for _, a := range layer {
			if d := t.distance[a] + row[a]; d < least {
				least, from = d, a
			}
		}
		t.distance[b], t.from[b] = least, from
	}
	t.meter.Spend(10 + len(next)*(5+2*len(layer)))
}
