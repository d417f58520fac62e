// Package pairs holds the constraints that nocross selects among: one for each ordered pair
// of nodes (a, b), which removes y from Next[b] when b→y conflicts with every arc left at a.
//
// Two arcs conflict only where a move, such as reversing the stretch between them, is allowed
// and gives a strictly cheaper tour under the instance's own costs. No optimal tour holds such
// a pair, so any subset of the constraints is safe, whatever the rounding.
package pairs

import (
	"math/bits"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/graph"
)

// Rule says which improving reversals count as conflicts.
type Rule uint8

// The rules.
const (
	TwoOpt     Rule = iota // all of them
	NoCrossing             // those whose two arcs cross
	Local                  // all of them, and further moves: see [LocalPropagator]
)

// Pair names a constraint: it reads Next[A] and prunes Next[B].
type Pair struct{ A, B int32 }

// Finder works out conflicts among the arcs of a store at its root.
//
// It sees the first word of each node, its 64 cheapest arcs. A costlier arc is never pruned
// and is taken to conflict with nothing.
type Finder struct {
	store *engine.Store
	rule  Rule
	live  [][]liveArc // by node, costliest first
}

type liveArc struct {
	cost int64
	head int32
	slot uint8
}

// NewFinder takes a snapshot of the domains. NoCrossing needs coordinates.
func NewFinder(s *engine.Store, rule Rule) *Finder {
	f := &Finder{store: s, rule: rule, live: make([][]liveArc, s.N)}
	all := make([]liveArc, 0, min(2*len(s.Edges), s.N*graph.WordSize))
	for a := range f.live {
		w, _ := s.Span(int32(a))
		from := len(all)
		for set := s.Next(w); set != 0; {
			arc := engine.Highest(w, set)
			set &^= 1 << (arc & 63)
			all = append(all, liveArc{cost: s.Arcs[arc].Cost, head: s.Arcs[arc].Head, slot: uint8(arc & 63)})
		}
		f.live[a] = all[from:]
	}
	return f
}

// Candidates lists the pairs with at least one conflict, by A and then B: the only ones
// that can ever prune. It returns early if the solve is stopped.
func (f *Finder) Candidates() []Pair {
	n := int32(f.store.N)
	found, total := make([]bool, n*n), 0
	for a := int32(0); a < n && !f.store.Stopped(); a++ {
		for b := range a {
			// Conflict is symmetric, so (a, b) and (b, a) stand or fall together.
			for _, x := range f.live[a] {
				ys, more := f.conflicts(a, x, b)
				if ys != 0 {
					found[a*n+b], found[b*n+a] = true, true
					total += 2
				}
				if ys != 0 || !more {
					break
				}
			}
		}
	}
	candidates := make([]Pair, 0, total)
	for i, ok := range found {
		if ok {
			candidates = append(candidates, Pair{int32(i) / n, int32(i) % n})
		}
	}
	return candidates
}

// conflicts returns the arcs of b that conflict with x, an arc of a, and whether a cheaper
// arc of a could still have any.
func (f *Finder) conflicts(a int32, x liveArc, b int32) (set uint64, more bool) {
	s := f.store
	saved, fromX := x.cost-s.Cost(a, b), s.Row(x.head)
	for _, y := range f.live[b] {
		if saved+y.cost <= 0 {
			break
		}
		more = true
		if saved+y.cost > fromX[y.head] && f.admits(a, x.head, b, y.head) {
			set |= 1 << y.slot
		}
	}
	return set, more
}

// admits reports whether an improving reversal of a→x and b→y is a conflict.
func (f *Finder) admits(a, x, b, y int32) bool {
	s := f.store
	if x == b || y == a || x == y || !s.CanReverse(a, x, b, y) {
		return false
	}
	return f.rule != NoCrossing || geom.Cross(s.Points[a], s.Points[x], s.Points[b], s.Points[y])
}

// fill sets row[k] to the arcs of p.B that conflict with arc k of p.A. The row must be zero.
func (f *Finder) fill(p Pair, row []uint64) {
	for _, x := range f.live[p.A] {
		ys, more := f.conflicts(p.A, x, p.B)
		if !more {
			return
		}
		row[x.slot] = ys
	}
}

// Fits reports whether the conflict tables of the pairs stay within 64 MB once posted.
func (f *Finder) Fits(pairs []Pair) bool {
	const maxWords = 1 << 23
	words := 0
	for _, p := range pairs {
		words += f.width(p.A)
	}
	return words <= maxWords
}

// width returns the length of a row for a pair that reads a.
func (f *Finder) width(a int32) int {
	w, _ := f.store.Span(a)
	return bits.Len64(f.store.Next(w))
}
