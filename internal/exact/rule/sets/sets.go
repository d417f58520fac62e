// Package sets holds the rules for tours that visit exactly one node of each set.
package sets

import (
	"math/bits"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
)

// OneOfEach decides which nodes are visited. The circuit propagator then joins those that are chosen,
// and a solution depends on the two together.
type OneOfEach struct{}

// Name implements [engine.Propagator].
func (OneOfEach) Name() string { return "sets" }

// Propagate implements [engine.Propagator]. A region that the search has branched on is one node.
func (OneOfEach) Propagate(s *engine.Store, changed engine.NodeSet) engine.Outcome {
	for region, once := range s.Confinements {
		s.Meter.Tally(10)
		if once {
			s.Choose(region.Nodes[0])
		} else {
			s.Drop(region.Nodes[0])
		}
	}
	for a := range changed.All {
		if set := s.Sets.Of[a]; set >= 0 && (!reviseNode(s, a) || !reviseSet(s, s.Sets.Members[set])) {
			return engine.Failed
		}
	}
	return engine.Again
}

// reviseNode chooses a node with a mandatory edge, and drops one that a tour cannot pass through.
func reviseNode(s *engine.Store, a int32) bool {
	var next, prev, must uint64
	edges := 0
	for w, end := s.Span(a); w < end; w++ {
		next, prev, must, edges = next|s.Next(w), prev|s.Prev(w), must|s.Must(w), edges+bits.OnesCount64(s.Alive(w))
	}
	s.Meter.Tally(15)
	if must != 0 {
		s.Choose(a)
	}
	if next == 0 || prev == 0 || edges < 2 {
		s.Drop(a)
		return !s.IsChosen(a)
	}
	return true
}

// reviseSet drops the rivals of a chosen node, and chooses the last that is left.
func reviseSet(s *engine.Store, members []int32) bool {
	s.Meter.Tally(6 * len(members))
	chosen, last, left := int32(-1), int32(-1), 0
	for _, a := range members {
		if s.IsChosen(a) {
			if chosen >= 0 {
				return false
			}
			chosen = a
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
			s.Drop(members[i])
		}
	}
	return left > 0
}

// BreakSymmetry keeps one direction of each tour: the one that leaves the smallest set for a
// lower set than it came from.
func BreakSymmetry(s *engine.Store) (orders []engine.Propagator) {
	var smallest []int32
	for _, members := range s.Sets.Members {
		var left []int32
		for _, a := range members {
			if s.IsReachable(a) {
				left = append(left, a)
			}
		}
		if smallest == nil || len(left) < len(smallest) {
			smallest = left
		}
	}
	for _, a := range smallest {
		var rank []int32
		for _, arc := range s.Out(a) {
			rank = append(rank, s.Sets.Of[arc.Head])
		}
		orders = append(orders, circuit.NewOrder("symmetry", a, rank))
	}
	return orders
}
