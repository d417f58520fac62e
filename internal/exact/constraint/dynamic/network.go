package dynamic

import (
	"github.com/nocross-solver/nocross/internal/exact/labelling"
	"github.com/nocross-solver/nocross/internal/graph"
)

// Network returns the legs of a directed problem, with no times, or nil if it has too many stops. What before
// holds for a stop, if it is not nil, comes earlier.
func Network(p *graph.Problem, start int32, before []graph.Bits) *labelling.Network {
	if p.Stops() > labelling.MaxStops {
		return nil
	}
	n := labelling.NewNetwork(p.Stops(), start)
	for v := range int32(p.Stops()) {
		n.Offset += p.Forfeit(graph.Arrival(v))
		if p.Optional(graph.Arrival(v)) {
			n.Optional.Add(v)
		}
		if before != nil {
			copy(n.Before[v], before[v])
		}
	}
	next, previous := map[int32]int32{}, map[int32]int32{}
	for _, e := range p.RequiredEdges() {
		if a, b := graph.Leg(e); a != b {
			next[a], previous[b] = b, a
		}
	}
	for a := range int32(p.Stops()) {
		only, leaves := next[a]
		for b := range int32(p.Stops()) {
			from, to := graph.Departure(a), graph.Arrival(b)
			if other, entered := previous[b]; a != b && p.Mark(from, to) != graph.Forbidden && (!leaves || only == b) && (!entered || other == a) {
				n.Legs = append(n.Legs, labelling.Leg{From: a, To: b, Cost: p.Cost(from, to) - p.Forfeit(to)})
			}
		}
	}
	return n
}

// IsNarrow reports whether a network's order leaves few enough sets of stops with which a tour may begin.
// It splits the stops into chains, of each of which such a set has a first part.
func IsNarrow(n *labelling.Network) bool {
	const few = 1e7
	sets, left := 1.0, graph.NewBits(1, len(n.Before))[0]
	for v := range int32(len(n.Before)) {
		left.Add(v)
	}
	left.Remove(n.Start)
	for !left.Empty() && sets <= few {
		length := 0
		for v := last(n, left, left); v >= 0; v = last(n, left, n.Before[v]) {
			left.Remove(v)
			length++
		}
		sets *= float64(length + 1)
	}
	return sets <= few
}

// last returns the stop in both sets that has the most before it, or -1.
func last(n *labelling.Network, left, among graph.Bits) int32 {
	best := int32(-1)
	for v := range among.All {
		if left.Has(v) && (best < 0 || n.Before[v].Len() > n.Before[best].Len()) {
			best = v
		}
	}
	return best
}
