package pairs

import (
	"math/bits"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/graph"
)

// Finder works out conflicts among the arcs of a store at its root.
//
// It sees the first word of each node, its 64 cheapest arcs. A costlier arc is never pruned
// and is taken to conflict with nothing.
type Finder struct {
	// Constraints posts those of the problem, for features that search a copy of the store. The solver sets it.
	Constraints func(*engine.Store) []engine.Propagator

	store *engine.Store
	rule  Rule
	live  [][]Arc // by node, costliest first
}

// Arc is an arc that the finder sees.
type Arc struct {
	Cost int64
	Head int32
	Slot uint8 // its bit in the first word of its tail
}

// NewFinder takes a snapshot of the domains. NoCrossing needs coordinates.
func NewFinder(s *engine.Store, rule Rule) *Finder {
	f := &Finder{store: s, rule: rule, live: make([][]Arc, s.N)}
	all := make([]Arc, 0, min(2*len(s.Edges), s.N*graph.WordSize))
	for a := range f.live {
		w, _ := s.Span(int32(a))
		from := len(all)
		for set := s.Next(w); set != 0; {
			arc := engine.Highest(w, set)
			set &^= 1 << (arc & 63)
			all = append(all, Arc{Cost: s.Arcs[arc].Cost, Head: s.Arcs[arc].Head, Slot: uint8(arc & 63)})
		}
		f.live[a] = all[from:]
	}
	s.Spend(10*s.N + 6*len(all))
	return f
}

// Store returns the store that the finder looks at.
func (f *Finder) Store() *engine.Store { return f.store }

// Rule returns the rule whose conflicts it finds.
func (f *Finder) Rule() Rule { return f.rule }

// Arcs returns the arcs of a that it sees, costliest first.
func (f *Finder) Arcs(a int32) []Arc { return f.live[a] }

// Cheapest returns a finder that sees only the k cheapest arcs of each node.
func (f *Finder) Cheapest(k int) *Finder {
	narrow := &Finder{store: f.store, rule: f.rule, live: make([][]Arc, len(f.live))}
	for a, arcs := range f.live {
		narrow.live[a] = arcs[max(0, len(arcs)-k):]
	}
	return narrow
}

// conflicts returns the arcs of b that conflict with x, an arc of a, and whether a cheaper
// arc of a could still have any.
func (f *Finder) conflicts(a int32, x Arc, b int32) (set uint64, more bool) {
	s := f.store
	saved, tried := x.Cost-s.Cost(a, b), 0
	for _, y := range f.live[b] {
		if saved+y.Cost <= 0 {
			break
		}
		tried++
		if saved+y.Cost > s.Cost(x.Head, y.Head) && f.admits(a, x.Head, b, y.Head) {
			set |= 1 << y.Slot
		}
	}
	s.Spend((3+3*tried/2)*s.CostWork() + 15*bits.OnesCount64(set))
	return set, tried > 0
}

// admits reports whether an improving reversal of a→x and b→y is a conflict.
func (f *Finder) admits(a, x, b, y int32) bool {
	s := f.store
	if x == b || y == a || x == y || !s.CanReverse(a, x, b, y) {
		return false
	}
	if f.rule != NoCrossing {
		return true
	}
	s.Spend(30)
	return geom.Cross(s.Points[a], s.Points[x], s.Points[b], s.Points[y])
}

// Fill sets row[k] to the arcs of p.B that conflict with arc k of p.A. The row must be zero.
func (f *Finder) Fill(p Pair, row []uint64) {
	for _, x := range f.live[p.A] {
		ys, more := f.conflicts(p.A, x, p.B)
		if !more {
			return
		}
		row[x.Slot] = ys
	}
}

// width returns the length of a row for a pair that reads a.
func (f *Finder) width(a int32) int {
	w, _ := f.store.Span(a)
	return bits.Len64(f.store.Next(w))
}
