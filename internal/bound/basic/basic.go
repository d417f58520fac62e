// Package basic is the bound of the published study: the sum of each node's cheapest arc.
package basic

import "github.com/nocross-solver/nocross/internal/engine"

// Bound removes each arc that would lift the sum to the incumbent's cost.
type Bound struct {
	cheapest []int32 // by node
	sum      int64
}

// New returns the bound for s.
func New(s *engine.Store) *Bound { return &Bound{cheapest: make([]int32, s.N)} }

// Fork implements [engine.Forker].
func (b *Bound) Fork() engine.Propagator { return &Bound{cheapest: make([]int32, len(b.cheapest))} }

// Name implements [engine.Propagator].
func (*Bound) Name() string { return "basic" }

// Propagate implements [engine.Propagator].
func (b *Bound) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	var sum int64
	for a := range b.cheapest {
		w, end := s.Span(int32(a))
		for s.Next(w) == 0 {
			if w++; w == end {
				return engine.Failed
			}
		}
		b.cheapest[a] = engine.Lowest(w, s.Next(w))
		sum += s.Arcs[b.cheapest[a]].Cost
	}
	b.sum = sum
	slack := s.Cutoff() - sum
	if slack <= 0 || !s.Raise(sum) {
		return engine.Failed
	}
	for a, cheapest := range b.cheapest {
		tooDear := s.Arcs[cheapest].Cost + slack
		for w, end := s.Span(int32(a)); w < end; w++ {
			keep := s.Next(w)
			for keep != 0 && s.Arcs[engine.Highest(w, keep)].Cost >= tooDear {
				keep &^= 1 << (engine.Highest(w, keep) & 63)
			}
			if keep != s.Next(w) {
				s.RemoveNext(w, ^keep)
			}
		}
	}
	return engine.Fixpoint
}

// Value implements [engine.Bound].
func (b *Bound) Value() float64 { return float64(b.sum) }

// Doubts implements [engine.Bound]: the open edges that are the cheapest way out of a node.
func (b *Bound) Doubts(s *engine.Store, dst []engine.Doubt) []engine.Doubt {
	for _, arc := range b.cheapest {
		if s.IsOpen(arc) {
			dst = append(dst, engine.Doubt{Edge: s.Arcs[arc].Edge, Share: 0.5})
		}
	}
	return dst
}

// Probe implements [engine.Bound]. Where both ends lean on the edge only one can use it,
// and where it is removed neither can.
func (b *Bound) Probe(s *engine.Store, edge int32, take bool) float64 {
	forth := s.Edges[edge].Arc
	p, q := b.regret(s, forth), b.regret(s, s.Arcs[forth].Reverse)
	if take {
		return float64(b.sum + min(p, q))
	}
	return float64(b.sum + p + q)
}

// regret returns what the arc's tail would pay more without the arc.
func (b *Bound) regret(s *engine.Store, arc int32) int64 {
	tail := s.Arcs[arc].Tail
	if b.cheapest[tail] != arc {
		return 0
	}
	for other, end := arc+1, s.FirstArc(tail+1); other < end; other++ {
		if s.HasArc(other) {
			return s.Arcs[other].Cost - s.Arcs[arc].Cost
		}
	}
	return s.Cutoff() - b.sum
}
