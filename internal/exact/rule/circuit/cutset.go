package circuit

import (
	"math/bits"

	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// Cutsets uses that a tour leaves any set of nodes an even number of times. Where only one edge
// out of a set is still open, the mandatory ones decide it. This covers cutsets of two and three
// edges (Isoart and Régin) and larger ones alike: such edges are the bridges among the open edges.
type Cutsets struct {
	number []int32 // by node: its place in the depth-first order, from 1
	count  int32
}

// NewCutsets returns the propagator for s.
func NewCutsets(s *engine.Store) *Cutsets { return &Cutsets{number: make([]int32, s.N)} }

// Fork implements [engine.Forker].
func (c *Cutsets) Fork() engine.Propagator { return &Cutsets{number: make([]int32, len(c.number))} }

// Name implements [engine.Propagator].
func (*Cutsets) Name() string { return "cutsets" }

// Propagate implements [engine.Propagator].
func (c *Cutsets) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	clear(c.number)
	c.count = 0
	s.Meter.Tally(25 * s.Words())
	for a := range int32(s.N) {
		if c.number[a] == 0 {
			if _, mandatory := c.explore(s, a, -1); mandatory%2 != 0 {
				return engine.Failed
			}
		}
	}
	return engine.Fixpoint
}

// explore is Tarjan's search for bridges, below a node that was reached against the arc back.
// It returns the lowest number that the subtree's other open edges reach, and the sum of its
// nodes' mandatory edges, which is odd just if an odd number of those leave it.
func (c *Cutsets) explore(s *engine.Store, a, back int32) (lowest int32, mandatory int) {
	c.count++
	c.number[a], lowest = c.count, c.count
	first, end := s.Span(a)
	for w := first; w < end; w++ {
		s.Meter.Tally(7 * bits.OnesCount64(s.Open(w)))
		for set := s.Open(w); set != 0; set &= set - 1 {
			i := engine.Lowest(w, set)
			if arc := &s.Arcs[i]; c.number[arc.Head] == 0 {
				low, below := c.explore(s, arc.Head, arc.Reverse)
				lowest, mandatory = min(lowest, low), mandatory+below
			} else if i != back {
				lowest = min(lowest, c.number[arc.Head])
			}
		}
	}
	for w := first; w < end; w++ {
		mandatory += bits.OnesCount64(s.Must(w))
	}
	if back >= 0 && lowest == c.number[a] {
		if mandatory%2 == 0 {
			s.RemoveEdge(back)
		} else {
			s.Require(back)
			mandatory++
		}
	}
	return lowest, mandatory
}
