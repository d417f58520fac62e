package sets

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
)

// dominatedNeeds is what [dominated] assumes. Where a tour is reversible, its nodes are its stops.
const dominatedNeeds = property.Dominance | property.Reversible

// dominated drops a node if, between any two neighbours that it has left, another of its set is strictly
// cheaper (Fischetti, Salazar González and Toth). It suffices that the other is allowed by the marks.
type dominated struct{ *Sets }

// Name implements [engine.Propagator].
func (dominated) Name() string { return "dominated" }

// Propagate implements [engine.Propagator].
func (d dominated) Propagate(s *engine.Store, changed engine.NodeSet) engine.Outcome {
	for a := range changed.All {
		if !s.IsChosen(a) && s.IsReachable(a) && !s.Stopped() && !d.needed(s, a) {
			s.Drop(a)
		}
	}
	return engine.Again
}

// needed reports whether a is the best of its set between some two of its neighbours.
func (d dominated) needed(s *engine.Store, a int32) bool {
	arcs, first, rivals := s.Out(a), s.FirstArc(a), d.Members[d.Of[a]]
	for i, in := range arcs {
		s.Spend(3)
		if !s.IsAlive(first + int32(i)) {
			continue
		}
		for j, out := range arcs[:i] {
			s.Meter.Tally(3)
			if !s.IsAlive(first+int32(j)) || d.Of[in.Head] == d.Of[out.Head] {
				continue
			}
			s.Meter.Tally(4 * len(rivals))
			if !slices.ContainsFunc(rivals, func(b int32) bool {
				return s.Cost(b, in.Head)+s.Cost(b, out.Head) < in.Cost+out.Cost &&
					s.Mark(b, in.Head) != graph.Forbidden && s.Mark(b, out.Head) != graph.Forbidden
			}) {
				return true
			}
		}
	}
	return false
}
