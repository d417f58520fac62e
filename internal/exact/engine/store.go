package engine

import (
	"math/bits"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// Store holds the domains of one search worker.
//
// Three bit sets cover the arcs a→x of each node a, in the layout of [graph.Graph]:
//
//	Next  x may follow a
//	Prev  x may precede a
//	Must  the edge ax is in the tour, in one direction or the other
//
// Every change keeps Next and Prev inverse to each other. A change never fails: an empty
// domain is left for the circuit propagator to find.
type Store struct {
	_ Padding
	Trail
	*graph.Graph
	*Shared
	// Meter counts this worker's work. The store reports each removal to it.
	Meter *work.Meter

	prev, must, nodeBound, confined Cell // Next starts at cell 0
	recorded                        Cell // see Case
	chosen                          Cell // by node, if any is optional
	changed                         NodeSet
	_                               Padding
}

// removalWork is the price of clearing bits in one word, and of restoring them later.
const removalWork = 6

// NewStore returns a store in which every arc of g is possible and its required edges are set.
func NewStore(g *graph.Graph, shared *Shared) *Store {
	s := &Store{Graph: g, Shared: shared, Meter: shared.MainMeter, changed: newNodeSet(g.N)}
	s.Alloc(g.Words())
	s.prev, s.must, s.nodeBound, s.confined = s.Alloc(g.Words()), s.Alloc(g.Words()), s.Alloc(1), s.Alloc(1)
	s.recorded = s.Alloc(1)
	if g.HasOptional() {
		s.chosen = s.Alloc(g.N)
	}
	for _, e := range g.Edges {
		for _, arc := range [2]int32{e.Arc, g.Arcs[e.Arc].Reverse} {
			w, bit := Locate(arc)
			s.cells[w] |= bit
			s.cells[s.prev+Cell(w)] |= bit
		}
		if g.Mark(e.A, e.B) == graph.Required {
			s.Require(e.Arc)
		}
	}
	if s.Debug != nil {
		s.Debug.check(s, "the filter of the complete graph", Fixpoint)
	}
	return s
}

// Copy returns an independent copy of a store at depth 0, which charges the given meter.
func (s *Store) Copy(meter *work.Meter) *Store {
	c := *s
	c.Meter = meter
	c.Trail = Trail{cells: Private[uint64](len(s.cells)), levels: Private[int](s.N)[:0]}
	copy(c.cells, s.cells)
	c.changed = newNodeSet(s.N)
	return &c
}

// Spend charges work to the part that is running.
func (s *Store) Spend(units int) { s.Meter.Spend(units) }

// As runs a step that is no propagator as a part with a name, which gets its statistics and its blame.
func (s *Store) As(part string, step func()) {
	defer s.Meter.Leave(s.Meter.Enter(s.Meter.Part(part)))
	watched := s.Debug.Within(s)
	step()
	if watched {
		s.Debug.check(s, part, Fixpoint)
	}
}

// Locate returns the word and the bit of an arc.
func Locate(arc int32) (word int32, bit uint64) { return arc >> 6, 1 << (arc & 63) }

// Lowest returns the cheapest arc among the given bits of a word.
func Lowest(word int32, set uint64) int32 { return word<<6 | int32(bits.TrailingZeros64(set)) }

// Highest returns the costliest arc among the given bits of a word.
func Highest(word int32, set uint64) int32 { return word<<6 | int32(bits.Len64(set)-1) }

// Next returns a word of the successor domains.
func (s *Store) Next(word int32) uint64 { return s.cells[word] }

// AllNext returns all words of the successor domains, for reading.
func (s *Store) AllNext() []uint64 { return s.cells[:s.prev] }

// AllPrev does the same for the predecessor domains.
func (s *Store) AllPrev() []uint64 { return s.cells[s.prev:s.must] }

// AllMust does the same for the mandatory edges.
func (s *Store) AllMust() []uint64 { return s.View(s.must, int(s.prev)) }

// Prev returns a word of the predecessor domains.
func (s *Store) Prev(word int32) uint64 { return s.cells[s.prev+Cell(word)] }

// Must returns a word of the mandatory edges.
func (s *Store) Must(word int32) uint64 { return s.cells[s.must+Cell(word)] }

// Alive returns a word of the edges that are possible in some direction.
func (s *Store) Alive(word int32) uint64 { return s.Next(word) | s.Prev(word) }

// Open returns a word of the edges that are alive and not mandatory.
func (s *Store) Open(word int32) uint64 { return s.Alive(word) &^ s.Must(word) }

// HasArc reports whether the arc is possible.
func (s *Store) HasArc(arc int32) bool { return s.Next(arc>>6)>>(arc&63)&1 != 0 }

// IsAlive reports whether the arc's edge is possible.
func (s *Store) IsAlive(arc int32) bool { return s.Alive(arc>>6)>>(arc&63)&1 != 0 }

// IsMandatory reports whether the arc's edge is in the tour.
func (s *Store) IsMandatory(arc int32) bool { return s.Must(arc>>6)>>(arc&63)&1 != 0 }

// IsOpen reports whether the arc's edge is undecided.
func (s *Store) IsOpen(arc int32) bool { return s.Open(arc>>6)>>(arc&63)&1 != 0 }

// RemoveNext removes the given bits of a word from a successor domain.
func (s *Store) RemoveNext(word int32, set uint64) { s.remove(0, s.prev, word, set) }

// RemovePrev removes the given bits of a word from a predecessor domain.
func (s *Store) RemovePrev(word int32, set uint64) { s.remove(s.prev, 0, word, set) }

func (s *Store) remove(side, inverse Cell, word int32, set uint64) {
	old := s.cells[side+Cell(word)]
	if set &= old; set == 0 {
		return
	}
	// This is the engine's hottest loop, so it writes the trail by hand.
	cells, log, arcs, changed := s.cells, s.log, s.Arcs[word<<6:][:graph.WordSize], s.changed
	log = append(log, undo{side + Cell(word), old})
	cells[side+Cell(word)] = old &^ set
	changed.add(arcs[0].Tail)
	for ; set != 0; set &= set - 1 {
		arc := &arcs[bits.TrailingZeros64(set)&63]
		w, bit := Locate(arc.Reverse)
		log = append(log, undo{inverse + Cell(w), cells[inverse+Cell(w)]})
		cells[inverse+Cell(w)] &^= bit
		changed.add(arc.Head)
	}
	removed := len(log) - len(s.log) - 1
	s.log = log
	s.Meter.Removed(removed)
	s.Meter.Tally(removalWork * (1 + removed))
}

// RemoveArc removes one direction of an edge.
func (s *Store) RemoveArc(arc int32) { s.RemoveNext(Locate(arc)) }

// RemoveEdge removes both directions of the arc's edge.
func (s *Store) RemoveEdge(arc int32) {
	s.RemoveNext(Locate(arc))
	s.RemovePrev(Locate(arc))
}

// Require makes the arc's edge mandatory, in either direction, and so chooses its ends.
func (s *Store) Require(arc int32) {
	if s.IsMandatory(arc) {
		return
	}
	for _, arc := range [2]int32{arc, s.Arcs[arc].Reverse} {
		w, bit := Locate(arc)
		s.Set(s.must+Cell(w), s.Must(w)|bit)
		s.changed.add(s.Arcs[arc].Tail)
		s.Choose(s.Arcs[arc].Tail)
	}
}

// Successor returns the arc from a to its successor if only one is left, and otherwise -1.
func (s *Store) Successor(a int32) int32 { return s.only(0, a) }

// Predecessor returns the arc from a to its predecessor if only one is left, and otherwise -1.
func (s *Store) Predecessor(a int32) int32 { return s.only(s.prev, a) }

func (s *Store) only(side Cell, a int32) int32 {
	only := int32(-1)
	for w, end := s.Span(a); w < end; w++ {
		if set := s.cells[side+Cell(w)]; set != 0 {
			if only >= 0 || set&(set-1) != 0 {
				return -1
			}
			only = Lowest(w, set)
		}
	}
	return only
}

// NodeBound returns a cost that no tour within the domains beats, unless the incumbent beats it too.
func (s *Store) NodeBound() int64 { return int64(s.cells[s.nodeBound]) }

// Raise records a lower bound, and reports whether a tour that beats the incumbent may remain.
func (s *Store) Raise(bound int64) bool {
	if bound > s.NodeBound() {
		s.Set(s.nodeBound, uint64(bound))
		if s.Depth() == 0 {
			s.Prove(bound)
		}
	}
	return s.NodeBound() < s.Cutoff()
}
