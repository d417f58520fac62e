// Package basic is the bound of the published study: the sum of each node's cheapest arc.
package basic

import "github.com/nocross-solver/nocross/internal/exact/engine"

// Bound removes each arc that would lift the sum to the incumbent's cost.
type Bound struct {
	_ engine.Padding
	// Flat copies of the graph's data, because this bound is most of the work of a search node.
	cost  []int64 // by arc
	first []int32 // by node: its first word
	owner []int32 // by word: its node

	cheapest []int32 // by node
	sum      int64
	_        engine.Padding
}

// New returns the bound for s.
func New(s *engine.Store) *Bound {
	b := &Bound{cost: make([]int64, len(s.Arcs)), cheapest: engine.Private[int32](s.N)}
	for i, arc := range s.Arcs {
		b.cost[i] = arc.Cost
	}
	for a := range int32(s.N) {
		w, end := s.Span(a)
		for b.first = append(b.first, w); w < end; w++ {
			b.owner = append(b.owner, a)
		}
	}
	return b
}

// Fork implements [engine.Forker].
func (b *Bound) Fork() engine.Propagator {
	return &Bound{cost: b.cost, first: b.first, owner: b.owner, cheapest: engine.Private[int32](len(b.cheapest))}
}

// Name implements [engine.Propagator].
func (*Bound) Name() string { return "basic" }

// Propagate implements [engine.Propagator]. No domain may be empty.
func (b *Bound) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	next, cost, cheapest := s.AllNext(), b.cost, b.cheapest[:len(b.first)]
	s.Meter.Tally(2 * len(cheapest))
	var sum int64
	for a, w := range b.first {
		for next[w] == 0 {
			w++
		}
		arc := engine.Lowest(w, next[w])
		cheapest[a], sum = arc, sum+cost[arc]
	}
	b.sum = sum
	slack := s.Cutoff() - sum
	if slack <= 0 || !s.Raise(sum) {
		return engine.Failed
	}
	trimmed := 0
	for w, a := range b.owner[:len(next)] {
		w, keep, tooDear := int32(w), next[w], cost[cheapest[a]]+slack
		if cost[engine.Highest(w, keep|1)] < tooDear {
			continue
		}
		for keep != 0 && cost[engine.Highest(w, keep)] >= tooDear {
			keep &^= 1 << (engine.Highest(w, keep) & 63)
		}
		trimmed++
		s.RemoveNext(w, ^keep)
	}
	s.Meter.Tally(3*len(next) + 22*trimmed)
	return engine.Fixpoint
}

// Value implements [engine.Bound].
func (b *Bound) Value() float64 { return float64(b.sum) }

// Candidates implements [engine.Bound]: the open edges that are the cheapest way out of a node.
func (b *Bound) Candidates(s *engine.Store, dst []engine.Candidate) []engine.Candidate {
	s.Meter.Tally(5 * s.N)
	for _, arc := range b.cheapest {
		if s.IsOpen(arc) {
			dst = append(dst, engine.Candidate{Edge: s.Arcs[arc].Edge, Value: 0.5})
		}
	}
	return dst
}

// Probe implements [engine.Bound]. Where both ends lean on the edge only one can use it,
// and where it is removed neither can.
func (b *Bound) Probe(s *engine.Store, c engine.Candidate, take bool) float64 {
	edge := c.Edge
	s.Meter.Tally(60)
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
