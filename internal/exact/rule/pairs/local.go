package pairs

import (
	"math/bits"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
)

// local runs the pair constraints of the local rule.
//
// A tour passes through a as w→a→x, and through b as v→b→y. The constraint (a, b) removes y
// from Next[b] unless some choice of w, x and v leaves no move between the two passages that
// shortens the tour. Reading both sides of a node lets it prune where edges are mandatory
// and their direction is open, which is the usual state under a bound on undirected edges.
//
// Each arc of b remembers the last choice that supported it (a residue, in the sense of
// Lecoutre and Hemery). A support does not go stale on backtracking, so none is trailed.
type local struct {
	// costs penalises a breach of the side constraints by more than any move gains.
	costs       *graph.Problem
	first       []int32 // by node a, into constraints; one more at the end
	constraints []localConstraint
	supports    []support
	counters    []Counters // nil unless counting
}

type localConstraint struct {
	b   int32
	row int32 // supports[row+k] is that of arc k of b
}

// support holds w and x as positions among the arcs of a, and v among those of b.
type support struct {
	w, x, v uint8
	found   bool
}

// newLocal posts the given pairs, which must be in order of A.
func newLocal(f *Finder, posted []Pair) *local {
	p := &local{first: firstByNode(f.store.N, posted), constraints: make([]localConstraint, len(posted))}
	p.costs, _ = f.store.Penalised()
	size := 0
	for i, pair := range posted {
		p.constraints[i] = localConstraint{b: pair.B, row: int32(size)}
		size += f.width(pair.B)
	}
	p.supports = make([]support, size)
	return p
}

// Count switches the counters on, and returns them in the order of the posted pairs.
// The propagator then belongs to one worker.
func (p *local) Count() []Counters {
	p.counters = make([]Counters, len(p.constraints))
	return p.counters
}

// Fork implements [engine.Forker].
func (p *local) Fork() engine.Propagator {
	fork := *p
	fork.supports = slices.Clone(p.supports)
	return &fork
}

// Name implements [engine.Propagator].
func (*local) Name() string { return "local" }

// Propagate implements [engine.Propagator].
func (p *local) Propagate(s *engine.Store, changed engine.NodeSet) engine.Outcome {
	for a := range changed.All {
		if p.first[a] == p.first[a+1] || !s.IsChosen(a) || s.Stopped() {
			continue
		}
		s.Spend(10 + 35*int(p.first[a+1]-p.first[a]))
		var at, other junction
		if !at.read(s, a) {
			continue
		}
		for i := p.first[a]; i < p.first[a+1]; i++ {
			if other.read(s, p.constraints[i].b) && !p.revise(s, i, &at, &other) {
				return engine.Failed
			}
		}
	}
	return engine.Again
}

// revise removes the arcs of b that have no support, and reports whether any is left.
func (p *local) revise(s *engine.Store, i int32, a, b *junction) bool {
	s.Meter.Tally(5 * bits.OnesCount64(b.next))
	supports, doomed := p.supports[p.constraints[i].row:], uint64(0)
	for set := b.next; set != 0; set &= set - 1 {
		y := uint8(bits.TrailingZeros64(set))
		if last := supports[y]; last.found && a.allows(last.w, last.x) && b.allows(last.v, y) {
			continue
		}
		if found := p.seek(s, a, b, y); found.found {
			supports[y] = found
		} else {
			doomed |= set & -set
		}
	}
	if doomed != 0 {
		s.RemoveNext(b.word, doomed)
	}
	emptied := doomed == b.next && s.IsChosen(b.node)
	if p.counters != nil {
		record(&p.counters[i], doomed, emptied)
	}
	return !emptied
}

// junction is a snapshot of the ways through a node.
type junction struct {
	node, word       int32
	next, prev, must uint64
}

// read reports false for a node that has live arcs beyond its first word.
func (j *junction) read(s *engine.Store, node int32) bool {
	word, end := s.Span(node)
	*j = junction{node, word, s.Next(word), s.Prev(word), s.Must(word)}
	for word++; word < end; word++ {
		if s.Alive(word) != 0 {
			return false
		}
	}
	return true
}

// allows reports whether a tour may come in by one arc and leave by another.
func (j *junction) allows(in, out uint8) bool {
	entry, exit := uint64(1)<<(in&63), uint64(1)<<(out&63)
	return entry&^j.prev|exit&^j.next|j.must&^(entry|exit) == 0
}

// beside returns the arcs of a set that may make a passage with the given one.
func (j *junction) beside(set uint64, arc uint8) uint64 {
	one := uint64(1) << (arc & 63)
	if rest := j.must &^ one; rest != 0 {
		return set & rest
	}
	return set &^ one
}
