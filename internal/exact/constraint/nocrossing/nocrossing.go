// Package nocrossing is the constraint that no two legs of a tour cross. Legs that only touch, or that
// run along one another, do not.
package nocrossing

import (
	"cmp"
	"iter"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
	"github.com/nocross-solver/nocross/internal/work"
)

// Simple implements [constraint.Constraint].
type Simple struct {
	constraint.Lazy
	problem *graph.Problem
	points  []geom.Point
	closing graph.Ends
}

// New takes the points of the first stops. The legs of any further stop cross nothing, and nor does the
// leg between the two stops of closing, which makes a cycle of a path.
func New(p *graph.Problem, points []geom.Point, closing graph.Ends) *Simple {
	return &Simple{problem: p, points: points, closing: closing}
}

// segment is a leg as it is drawn, from left to right.
type segment struct {
	graph.Ends // stops
	value      float64
}

// draw returns the segment of an edge, if it has one.
func (c *Simple) draw(e graph.Ends) (segment, bool) {
	a, b := c.problem.StopOf(e.A), c.problem.StopOf(e.B)
	if a == b || int(max(a, b)) >= len(c.points) || c.closing == (graph.Ends{A: a, B: b}) || c.closing == (graph.Ends{A: b, B: a}) {
		return segment{}, false
	}
	if cmp.Or(cmp.Compare(c.points[a].X, c.points[b].X), int(a-b)) > 0 {
		a, b = b, a
	}
	return segment{Ends: graph.Ends{A: a, B: b}}, true
}

func (c *Simple) cross(s, t segment) bool {
	return geom.Cross(c.points[s.A], c.points[s.B], c.points[t.A], c.points[t.B])
}

// crossings sweeps from left to right, and yields the segments that cross. It sorts its argument.
func (c *Simple) crossings(segments []segment) iter.Seq2[segment, segment] {
	slices.SortFunc(segments, func(s, t segment) int { return cmp.Compare(c.points[s.A].X, c.points[t.A].X) })
	return func(yield func(s, t segment) bool) {
		for i, s := range segments {
			for _, t := range segments[i+1:] {
				if c.points[t.A].X > c.points[s.B].X {
					break
				}
				if c.cross(s, t) && !yield(s, t) {
					return
				}
			}
		}
	}
}

// Keeps implements [graph.Constraint].
func (*Simple) Keeps() (property.Set, string) {
	return property.Plane | property.Stops | property.EveryNode | property.Unoriented, "a move can make two legs cross"
}

// Admits implements [graph.Constraint].
func (c *Simple) Admits(cycle []int32) bool {
	var segments []segment
	for i, a := range cycle {
		if s, drawn := c.draw(graph.Ends{A: a, B: cycle[(i+1)%len(cycle)]}); drawn {
			segments = append(segments, s)
		}
	}
	for range c.crossings(segments) {
		return false
	}
	return true
}

// Propagators implements [constraint.Constraint].
func (c *Simple) Propagators(s *engine.Store) []engine.Propagator {
	return []engine.Propagator{propagator{c, s.Alloc(s.Words())}}
}

// propagator removes the edges that cross a mandatory one.
type propagator struct {
	*Simple
	done engine.Cell // by word: the mandatory edges that it has dealt with
}

// Name implements [engine.Propagator].
func (propagator) Name() string { return "no crossing" }

// Propagate implements [engine.Propagator].
func (p propagator) Propagate(s *engine.Store, changed engine.NodeSet) engine.Outcome {
	for a := range changed.All {
		for w, end := s.Span(a); w < end; w++ {
			done := p.done + engine.Cell(w)
			for set := s.Must(w) &^ s.Get(done); set != 0; set &= set - 1 {
				s.Set(done, s.Get(done)|set&-set)
				if arc := s.Arcs[engine.Lowest(w, set)]; arc.Tail < arc.Head {
					p.clear(s, s.Edges[arc.Edge].Ends)
				}
			}
		}
	}
	return engine.Fixpoint
}

func (p propagator) clear(s *engine.Store, mandatory graph.Ends) {
	fixed, drawn := p.draw(mandatory)
	for i := 0; drawn && i < len(s.Edges); i++ {
		s.Meter.Tally(3)
		if e := s.Edges[i]; s.IsAlive(e.Arc) {
			s.Spend(30)
			if other, drawn := p.draw(e.Ends); drawn && p.cross(fixed, other) {
				s.RemoveEdge(e.Arc)
			}
		}
	}
}

// Separators implements [constraint.Constraint].
func (c *Simple) Separators() []separate.Separator { return []separate.Separator{separator{c}} }

// separator finds the cuts that allow only one of two segments that cross.
type separator struct{ *Simple }

// Name implements [separate.Separator].
func (separator) Name() string { return "crossing cuts" }

// Separate implements [separate.Separator].
func (c separator) Separate(x *separate.Solution, _ int, meter *work.Meter) (cuts []cut.Cut) {
	var segments []segment
	index := map[graph.Ends]int{} // a segment may be used both ways
	for i, e := range x.Edges {
		if s, drawn := c.draw(x.Nodes(e)); drawn {
			if _, known := index[s.Ends]; !known {
				index[s.Ends], segments = len(segments), append(segments, s)
			}
			segments[index[s.Ends]].value += x.X[i]
		}
	}
	meter.Spend(400 * len(segments))
	for s, t := range c.crossings(segments) {
		if s.value+t.value > 1+separate.Short {
			cuts = append(cuts, (&cut.Linear{Least: -1}).Add(-1, c.problem.EdgesBetween(s.A, s.B)...).Add(-1, c.problem.EdgesBetween(t.A, t.B)...))
		}
	}
	return cuts
}
