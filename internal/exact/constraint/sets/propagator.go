package sets

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
)

// oneOfEach decides which stops are visited. The circuit propagator joins those that are chosen.
type oneOfEach struct{ *Sets }

// Name implements [engine.Propagator].
func (oneOfEach) Name() string { return "sets" }

// Propagate implements [engine.Propagator].
func (o oneOfEach) Propagate(s *engine.Store, changed engine.NodeSet) engine.Outcome {
	for a := range changed.All {
		if set := o.setOf(a); set >= 0 && !o.revise(s, o.Members[set]) {
			return engine.Failed
		}
	}
	return engine.Again
}

// revise drops the rivals of a chosen stop, and chooses the last that is left.
func (o oneOfEach) revise(s *engine.Store, members []int32) bool {
	s.Meter.Tally(6 * len(members))
	chosen, last, left := int32(-1), int32(-1), 0
	for _, stop := range members {
		a := o.node(stop)
		if s.IsChosen(a) {
			if chosen >= 0 {
				return false
			}
			chosen = stop
		}
		if s.IsReachable(a) {
			last, left = a, left+1
		}
	}
	if chosen < 0 && left == 1 {
		s.Choose(last)
	}
	for i := 0; chosen >= 0 && left > 1 && i < len(members); i++ {
		if members[i] != chosen {
			s.Drop(o.node(members[i]))
		}
	}
	return left > 0
}

// breakSymmetry keeps one direction of each tour: the one that leaves the smallest set for a
// lower set than it came from.
func (s *Sets) breakSymmetry(store *engine.Store) (orders []engine.Propagator) {
	var smallest []int32
	for _, members := range s.Members {
		left := slices.DeleteFunc(slices.Clone(members), func(a int32) bool { return !store.IsReachable(a) })
		if smallest == nil || len(left) < len(smallest) {
			smallest = left
		}
	}
	for _, a := range smallest {
		var rank []int32
		for _, arc := range store.Out(a) {
			rank = append(rank, s.Of[arc.Head])
		}
		orders = append(orders, circuit.NewOrder("symmetry", a, rank))
	}
	return orders
}
