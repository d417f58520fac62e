package circuit

import (
	"math"

	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// Order requires that a node's successor ranks below its predecessor.
// Posted at one node, it keeps one of the two directions of each tour.
type Order struct {
	name string
	node int32
	rank []int32 // by position among the node's arcs
}

// NewOrder returns the propagator for the given ranks, which must differ between any two
// neighbours that one tour can have.
func NewOrder(name string, node int32, rank []int32) *Order {
	return &Order{name: name, node: node, rank: rank}
}

// BreakSymmetry returns the constraint Next[0] < Prev[0].
func BreakSymmetry(s *engine.Store) *Order {
	var rank []int32
	for _, arc := range s.Out(0) {
		rank = append(rank, arc.Head)
	}
	return NewOrder("symmetry", 0, rank)
}

// Name implements [engine.Propagator].
func (o *Order) Name() string { return o.name }

// Watches implements [engine.Watcher].
func (o *Order) Watches() int32 { return o.node }

// Propagate implements [engine.Propagator].
func (o *Order) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	s.Meter.Tally(55)
	first := s.FirstArc(o.node)
	lowestNext, highestPrev := int32(math.MaxInt32), int32(-1)
	for w, end := s.Span(o.node); w < end; w++ {
		for set := s.Next(w); set != 0; set &= set - 1 {
			lowestNext = min(lowestNext, o.rank[engine.Lowest(w, set)-first])
		}
		for set := s.Prev(w); set != 0; set &= set - 1 {
			highestPrev = max(highestPrev, o.rank[engine.Lowest(w, set)-first])
		}
	}
	for w, end := s.Span(o.node); w < end; w++ {
		for set := s.Alive(w); set != 0; set &= set - 1 {
			rank := o.rank[engine.Lowest(w, set)-first]
			if rank >= highestPrev {
				s.RemoveNext(w, set&-set)
			}
			if rank <= lowestNext {
				s.RemovePrev(w, set&-set)
			}
		}
	}
	return engine.Fixpoint
}
