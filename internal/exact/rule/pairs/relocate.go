package pairs

import (
	"math"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
)

// relocate runs the pair constraints of a directed problem.
//
// A reversal can break a constraint that moving a stop keeps, unless it is pinned. The constraint
// (a, b), on the departures of two stops, removes b→y if a is cheaper to visit on that leg than between any
// two neighbours that it has left.
type relocate struct {
	first    []int32 // by node a, into posted; one more at the end
	posted   []Pair
	cheapest []int64 // by constraint: the least that a adds to any leg of b
	counters []Counters
}

func newRelocate(f *Finder, posted []Pair) *relocate {
	p := &relocate{first: firstByNode(f.store.N, posted), posted: posted}
	for _, pair := range posted {
		p.cheapest = append(p.cheapest, f.cheapestInsertion(pair))
	}
	return p
}

// relocations lists the pairs that could ever prune.
func (f *Finder) relocations() (found []Pair) {
	s := f.store
	for stop := int32(0); int(stop) < s.N/2 && !s.Stopped(); stop++ {
		if s.Pinned(stop) {
			continue
		}
		_, most := detours(s, stop)
		for other := range int32(s.N / 2) {
			if pair := (Pair{A: graph.Departure(stop), B: graph.Departure(other)}); other != stop && f.cheapestInsertion(pair) < most {
				found = append(found, pair)
			}
		}
	}
	return found
}

func (f *Finder) cheapestInsertion(p Pair) int64 {
	least := int64(math.MaxInt64)
	for _, y := range f.live[p.B] {
		least = min(least, insertion(f.store, f.store.StopOf(p.A), p.B, y.Head))
	}
	return least
}

// insertion returns what a stop adds to the leg from the node b to the node y, or the most of all if it cannot go there.
func insertion(s *engine.Store, stop, b, y int32) int64 {
	s.Spend(40)
	in, out := graph.Arrival(stop), graph.Departure(stop)
	if y == in || isBound(s, b, y) || s.Mark(b, in) == graph.Forbidden || s.Mark(out, y) == graph.Forbidden {
		return math.MaxInt64
	}
	return s.Cost(b, in) + s.Cost(out, y) - s.Cost(b, y)
}

// isBound reports whether a tour that has a leg may not give it up.
func isBound(s *engine.Store, a, b int32) bool {
	return s.Mark(a, b) == graph.Required || s.AreJoined(s.StopOf(a), s.StopOf(b))
}

// detours returns the least and the most that taking out a stop can save. Where the marks forbid
// that, it saves the least of all.
func detours(s *engine.Store, stop int32) (least, most int64) {
	least, most = math.MaxInt64, math.MinInt64
	in, out := graph.Arrival(stop), graph.Departure(stop)
	for i, w := range s.Out(in) {
		s.Meter.Tally(2)
		if w.Head == out || !s.IsAlive(s.FirstArc(in)+int32(i)) {
			continue
		}
		for j, x := range s.Out(out) {
			s.Meter.Tally(2)
			if x.Head == in || !s.IsAlive(s.FirstArc(out)+int32(j)) || s.StopOf(w.Head) == s.StopOf(x.Head) {
				continue
			}
			saved := w.Cost + x.Cost - s.Cost(w.Head, x.Head)
			s.Spend(30)
			if isBound(s, w.Head, in) || isBound(s, out, x.Head) || s.Mark(w.Head, x.Head) == graph.Forbidden {
				saved = math.MinInt64
			}
			least, most = min(least, saved), max(most, saved)
		}
	}
	return least, most
}

// Count implements [Constraints].
func (p *relocate) Count() []Counters {
	p.counters = make([]Counters, len(p.posted))
	return p.counters
}

// Name implements [engine.Propagator].
func (*relocate) Name() string { return "relocate" }

// Propagate implements [engine.Propagator].
func (p *relocate) Propagate(s *engine.Store, changed engine.NodeSet) engine.Outcome {
	for stop := range int32(s.N / 2) {
		a := graph.Departure(stop)
		if p.first[a] == p.first[a+1] || !changed.Has(a) && !changed.Has(graph.Arrival(stop)) {
			continue
		}
		saved, _ := detours(s, stop)
		for i := p.first[a]; i < p.first[a+1]; i++ {
			b, doomed := p.posted[i].B, uint64(0)
			word, _ := s.Span(b)
			for set := s.Next(word); set != 0 && p.cheapest[i] < saved; set &= set - 1 {
				if insertion(s, stop, b, s.Arcs[engine.Lowest(word, set)].Head) < saved {
					doomed |= set & -set
				}
			}
			s.Meter.Tally(4)
			s.RemoveNext(word, doomed)
			if p.counters != nil {
				record(&p.counters[i], doomed, doomed != 0 && s.Next(word) == 0)
			}
		}
	}
	return engine.Again
}
