package labelling

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// Never is a time that is never reached. Sums of a few do not overflow.
const Never = 1 << 60

// MaxStops is the size of the largest network, whose tables take the cube of it to fill.
const MaxStops = 600

// Leg is a way from one stop to another. Its time includes the service at the first.
type Leg struct {
	From, To   int32
	Cost, Time int64
}

// Network asks for the cheapest closed tour from Start that visits one stop of each group, in time and in order.
// Times are not negative, but costs may be.
type Network struct {
	Start int32
	Legs  []Leg
	// Offset is what a tour costs besides its legs.
	Offset int64

	// Open and Close bound the start of service, by stop. The tour is back by Return, and within
	// MaxDuration of the time at which it chose to leave.
	Open, Close         []int64
	Return, MaxDuration int64
	// Horizon, unless it is 0, is a time by which each tour that matters can be back.
	Horizon int64

	// Group numbers the groups by stop, each below the number of stops. A tour need not visit those in Optional.
	Group    []int32
	Optional graph.Bits
	// Before holds, by stop, the stops that cannot come after it. A caller may list only those that are alone in their groups.
	Before []graph.Bits

	least [][]int64 // from one stop's start of service to another's, not by way of Start
}

// NewNetwork returns one with no legs, no limits, and each stop a group of its own.
func NewNetwork(stops int, start int32) *Network {
	n := &Network{
		Start: start, Open: make([]int64, stops), Close: slices.Repeat([]int64{Never}, stops), Return: Never, MaxDuration: Never,
		Group: make([]int32, stops), Optional: graph.NewBits(1, stops)[0], Before: graph.NewBits(stops, stops),
	}
	for v := range n.Group {
		n.Group[v] = int32(v)
	}
	return n
}

// Join makes some stops one group.
func (n *Network) Join(stops []int32, optional bool) {
	for _, v := range stops {
		n.Group[v] = stops[0]
	}
	n.Optional.Remove(stops[0])
	if optional {
		n.Optional.Add(stops[0])
	}
}

func (n *Network) stops() int32 { return int32(len(n.Group)) }

// deadline is the latest time at which a leg may reach a stop.
func (n *Network) deadline(v int32) int64 {
	if v == n.Start {
		return n.Return
	}
	return n.Close[v]
}

// Certain returns the stops, other than Start, that every tour visits.
func (n *Network) Certain() (certain []int32) {
	size := make([]int, n.stops())
	for _, g := range n.Group {
		size[g]++
	}
	for v, g := range n.Group {
		if size[g] == 1 && !n.Optional.Has(g) && int32(v) != n.Start {
			certain = append(certain, int32(v))
		}
	}
	return certain
}

// mandatory returns the groups that every tour visits.
func (n *Network) mandatory() graph.Bits {
	groups := graph.NewBits(1, len(n.Group))[0]
	for _, g := range n.Group {
		if !n.Optional.Has(g) {
			groups.Add(g)
		}
	}
	return groups
}

// shorten divides all times by their greatest common divisor, so that whole minutes are ticks of the clock.
func (n *Network) shorten() {
	times := []*int64{&n.Return, &n.MaxDuration}
	for v := range n.Open {
		times = append(times, &n.Open[v], &n.Close[v])
	}
	for i := range n.Legs {
		times = append(times, &n.Legs[i].Time)
	}
	times = slices.DeleteFunc(times, func(t *int64) bool { return *t <= 0 || *t > Never/2 })
	var divisor int64
	for _, t := range times {
		for rest := *t; rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	for _, t := range times {
		*t /= divisor
	}
	if n.Horizon > 0 {
		n.Return = min(n.Return, n.Horizon/max(divisor, 1)+1)
	}
}

// CountSteps makes a clock of the number of legs, for a network that has only an order, which must be transitive.
func (n *Network) CountSteps() {
	for i := range n.Legs {
		n.Legs[i].Time = 1
	}
	n.Return, n.Close[n.Start] = int64(n.stops()), 0
	for v := range n.stops() {
		if v != n.Start {
			n.Open[v], n.Close[v] = 1, n.Return-1
		}
	}
	for _, a := range n.Certain() {
		for b := range n.stops() {
			if n.Before[b].Has(a) {
				n.Open[b]++
			}
			if n.Before[a].Has(b) && b != n.Start {
				n.Close[b]--
			}
		}
	}
}
