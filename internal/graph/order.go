package graph

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/graph/property"
)

// Order says which stops must come before which, counted from a start.
//
// It needs a direction of travel, so each stop is two nodes, its [Arrival] and its [Departure]. A required
// edge joins them, and every other edge that is not forbidden is a [Leg] from one stop to another.
type Order struct {
	Start int32
	// Pairs holds the orders, A before B, that follow from no others. None names the start.
	Pairs []Ends
	// Before and After hold, by stop, all that must come before and after it, directly or not.
	Before, After []Bits
	// Beside holds pairs of stops that a tour must join by a leg, in either direction.
	Beside []Ends
}

// Arrival returns the node at which a tour reaches a stop.
func Arrival(stop int32) int32 { return 2 * stop }

// Departure returns the node from which it leaves.
func Departure(stop int32) int32 { return 2*stop + 1 }

// Leg returns the stops of an edge between a departure and an arrival.
func Leg(e Ends) (from, to int32) {
	if e.A%2 == 0 {
		return e.B / 2, e.A / 2
	}
	return e.A / 2, e.B / 2
}

// StopOf returns the stop that a node belongs to, which is the node itself unless there is an order.
func (p *Problem) StopOf(a int32) int32 {
	if p.Order != nil {
		return a / 2
	}
	return a
}

// SetOrder takes pairs of stops other than the start, which must form no cycle.
func (p *Problem) SetOrder(start int32, pairs, beside []Ends) {
	n := p.N / 2
	o := &Order{Start: start, Before: NewBits(n, n), After: NewBits(n, n), Beside: beside}
	for _, e := range pairs {
		o.After[e.A].Add(e.B)
	}
	for via := range int32(n) {
		for _, after := range o.After {
			if after.Has(via) {
				after.Include(o.After[via])
			}
		}
	}
	for a := range int32(n) {
		for b := range o.After[a].All {
			o.Before[b].Add(a)
		}
	}
	for a := range int32(n) {
		for b := range o.After[a].All {
			if !o.After[a].Meets(o.Before[b]) {
				o.Pairs = append(o.Pairs, Ends{a, b})
			}
		}
	}
	p.Order = o
	p.Lack(property.Plane|property.Reversible|property.AnyOrder, "a reversal can break an order")
}

// Free reports whether a stop may stand anywhere in a tour.
func (o *Order) Free(a int32) bool { return a != o.Start && o.Before[a].Empty() && o.After[a].Empty() }

// AreBeside reports whether a tour must join two stops.
func (o *Order) AreBeside(a, b int32) bool {
	return slices.Contains(o.Beside, Ends{a, b}) || slices.Contains(o.Beside, Ends{b, a})
}

// MayFollow reports whether the orders let a tour go straight from a to b.
func (o *Order) MayFollow(a, b int32) bool {
	switch o.Start {
	case a:
		return o.Before[b].Empty()
	case b:
		return o.After[a].Empty()
	}
	return !o.Before[a].Has(b) && !o.After[a].Meets(o.Before[b])
}

// Stops returns those of a tour, which may be listed in either direction, from the start on.
func (o *Order) Stops(tour []int32) []int32 {
	n, stops := len(tour), make([]int32, len(tour)/2)
	at, step := slices.Index(tour, Arrival(o.Start)), 2
	if tour[(at+1)%n] != Departure(o.Start) {
		step = n - 2
	}
	for i := range stops {
		stops[i], at = tour[at]/2, (at+step)%n
	}
	return stops
}

// admits reports whether a tour that respects the marks keeps every order.
func (o *Order) admits(tour []int32) bool {
	n, place := int32(len(o.After)), make([]int32, len(o.After))
	for i, a := range o.Stops(tour) {
		place[a] = int32(i)
	}
	broken := func(e Ends) bool { return place[e.A] > place[e.B] }
	apart := func(e Ends) bool { return (place[e.A]+1)%n != place[e.B] && (place[e.B]+1)%n != place[e.A] }
	return !slices.ContainsFunc(o.Pairs, broken) && !slices.ContainsFunc(o.Beside, apart)
}
