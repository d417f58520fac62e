package hull

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/geom"
)

// Inner applies the hull rules to the points that a fixed chain encloses.
//
// Let a chain and the segment between its ends form a convex polygon. No edge of a simple
// tour enters the pocket between the chain and the hull of its ends and the points inside.
// So the tour meets that hull's vertices in order on its way back, turning the other way.
type Inner struct {
	byPlace []int32
	sequencer
	chain, inside, stops []int32
}

// NewInner returns the rule for s.
func NewInner(s *engine.Store) *Inner {
	return &Inner{byPlace: byPlace(s.Points), sequencer: newSequencer(s.N)}
}

// Fork implements [engine.Forker].
func (in *Inner) Fork() engine.Propagator {
	return &Inner{byPlace: in.byPlace, sequencer: newSequencer(len(in.byPlace))}
}

// Name implements [engine.Propagator].
func (*Inner) Name() string { return "inner-hull" }

// Propagate implements [engine.Propagator]. It looks at the convex stretches of each chain that changed.
func (in *Inner) Propagate(s *engine.Store, changed engine.NodeSet) engine.Outcome {
	s.Spend(10 * s.N)
	for start := range int32(s.N) {
		if s.Successor(start) < 0 || s.Predecessor(start) >= 0 {
			continue
		}
		in.chain = append(in.chain[:0], start)
		for arc := s.Successor(start); arc >= 0 && len(in.chain) < s.N; arc = s.Successor(s.Arcs[arc].Head) {
			in.chain = append(in.chain, s.Arcs[arc].Head)
		}
		for rest := in.chain; len(rest) >= 3 && !s.Stopped(); {
			length, turn := convexPrefix(s.Points, rest)
			s.Spend(30 * length)
			if turn != 0 && slices.ContainsFunc(rest[:length], changed.Has) && !in.enclose(s, rest[:length], turn) {
				return engine.Failed
			}
			rest = rest[max(1, length-2):]
		}
	}
	return engine.Again
}

// convexPrefix returns how many nodes of a chain form a convex polygon, and which way it turns.
func convexPrefix(points []geom.Point, chain []int32) (length, turn int) {
	first, second := points[chain[0]], points[chain[1]]
	turn = geom.Orient(first, second, points[chain[2]])
	for length = 3; turn != 0 && length < len(chain); length++ {
		p, q, r := points[chain[length-2]], points[chain[length-1]], points[chain[length]]
		if geom.Orient(p, q, r) != turn || geom.Orient(q, r, first) != turn || geom.Orient(r, first, second) != turn {
			break
		}
	}
	return length, turn
}

// enclose applies the rules inside one convex chain.
func (in *Inner) enclose(s *engine.Store, chain []int32, turn int) bool {
	first, last := chain[0], chain[len(chain)-1]
	in.inside = in.inside[:0]
	s.Spend(16 * s.N)
	for _, a := range in.byPlace {
		if a == first || a == last || contains(s.Points, chain, turn, a) {
			in.inside = append(in.inside, a)
		}
	}
	if len(in.inside) == 2 {
		return true
	}
	ring := appendVertices(in.stops[:0], s.Points, in.inside)
	in.stops = ring
	if turn < 0 {
		slices.Reverse(ring)
	}
	// Rotate the ring to run from the chain's last node to its first.
	k := slices.Index(ring, last)
	slices.Reverse(ring[:k])
	slices.Reverse(ring[k:])
	slices.Reverse(ring)
	for _, h := range ring[1 : len(ring)-1] {
		requireTurn(s, h, -turn)
	}
	return in.enforce(s, ring)
}

// contains reports whether a lies strictly inside a convex polygon.
func contains(points []geom.Point, polygon []int32, turn int, a int32) bool {
	p := polygon[len(polygon)-1]
	for _, q := range polygon {
		if a == q || geom.Orient(points[p], points[q], points[a]) != turn {
			return false
		}
		p = q
	}
	return true
}

// requireTurn removes the arcs at h with which the tour cannot turn the given way there.
func requireTurn(s *engine.Store, h int32, turn int) {
	first := s.FirstArc(h)
	turns := func(from, to int32) bool {
		return s.HasArc(s.Arcs[from].Reverse) && s.HasArc(to) && from != to &&
			geom.Orient(s.Points[s.Arcs[from].Head], s.Points[h], s.Points[s.Arcs[to].Head]) == turn
	}
	s.Spend(40 * len(s.Out(h)))
	end := first + int32(len(s.Out(h)))
	for arc := first; arc < end; arc++ {
		asNext, asPrev := !s.HasArc(arc), !s.HasArc(s.Arcs[arc].Reverse)
		for other := first; other < end && (!asNext || !asPrev); other++ {
			asNext, asPrev = asNext || turns(other, arc), asPrev || turns(arc, other)
		}
		if !asNext {
			s.RemoveArc(arc)
		}
		if !asPrev {
			s.RemoveArc(s.Arcs[arc].Reverse)
		}
	}
}
