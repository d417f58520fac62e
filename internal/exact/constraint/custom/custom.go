// Package custom puts a caller's own constraint behind the seam. It assumes nothing of it.
package custom

import (
	"iter"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
)

// Constraint is one on a directed problem.
type Constraint struct {
	constraint.Lazy
	Label string
	Test  func(cycle []int32) bool
	// Prune may be nil. It reports whether a tour may remain.
	Prune func(Legs) bool
	// Real reports whether a leg is one of the caller's. The others only close a path.
	Real func(from, to int) bool
}

// Keeps implements [graph.Constraint].
func (c *Constraint) Keeps() (property.Set, string) {
	return property.Stops | property.EveryNode, "a move can break the constraint " + c.Label
}

// Admits implements [graph.Constraint].
func (c *Constraint) Admits(cycle []int32) bool { return c.Test(cycle) }

// Propagators implements [constraint.Constraint].
func (c *Constraint) Propagators(*engine.Store) []engine.Propagator {
	if c.Prune == nil {
		return nil
	}
	return []engine.Propagator{c}
}

// Name implements [engine.Propagator].
func (c *Constraint) Name() string { return "constraint " + c.Label }

// Propagate implements [engine.Propagator]. The caller's work is unknown, and counts as a look at each stop.
func (c *Constraint) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	s.Spend(20 * s.N)
	if !c.Prune(Legs{s, c.Real}) {
		return engine.Failed
	}
	return engine.Again
}

// Legs shows the domains in terms of stops.
type Legs struct {
	store *engine.Store
	real  func(from, to int) bool
}

// Successors yields the stops that may still follow one.
func (l Legs) Successors(stop int) iter.Seq[int] {
	return func(yield func(int) bool) { l.from(stop)(func(to int, _ int32) bool { return yield(to) }) }
}

// from yields each with its arc.
func (l Legs) from(stop int) iter.Seq2[int, int32] {
	return func(yield func(int, int32) bool) {
		s := l.store
		for w, end := s.Span(graph.Departure(int32(stop))); w < end; w++ {
			for set := s.Next(w); set != 0; set &= set - 1 {
				arc := engine.Lowest(w, set)
				s.Meter.Tally(5)
				if to := int(s.StopOf(s.Arcs[arc].Head)); l.real(stop, to) && !yield(to, arc) {
					return
				}
			}
		}
	}
}

// Next returns the stop that must follow one, if that is decided.
func (l Legs) Next(stop int) (int, bool) {
	for to, arc := range l.from(stop) {
		if l.store.IsMandatory(arc) {
			return to, true
		}
	}
	return 0, false
}

// Forbid removes a leg, if it is left.
func (l Legs) Forbid(from, to int) {
	for stop, arc := range l.from(from) {
		if stop == to {
			l.store.RemoveEdge(arc)
		}
	}
}
