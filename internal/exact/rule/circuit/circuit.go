// Package circuit makes the Next and Prev variables form one tour.
package circuit

import (
	"math/bits"

	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// Circuit gives each chosen node two edges, one in and one out, and keeps chains of mandatory edges
// from closing early (Caseau and Laburthe's rule, on undirected chains).
// It drops an optional node that no tour can pass through. So once no edge is open, the mandatory ones are a cycle.
type Circuit struct {
	linked   engine.Cell // by word: the mandatory edges that are already part of a chain
	otherEnd engine.Cell // by node, valid at the ends of chains
	size     engine.Cell // likewise: the nodes of the chain
}

// New returns the propagator for s.
func New(s *engine.Store) *Circuit {
	c := &Circuit{linked: s.Alloc(s.Words()), otherEnd: s.Alloc(s.N), size: s.Alloc(s.N)}
	for a := range engine.Cell(s.N) {
		s.Set(c.otherEnd+a, uint64(a))
		s.Set(c.size+a, 1)
	}
	return c
}

// Name implements [engine.Propagator].
func (*Circuit) Name() string { return "circuit" }

// Propagate implements [engine.Propagator].
func (c *Circuit) Propagate(s *engine.Store, changed engine.NodeSet) engine.Outcome {
	s.Meter.Tally(6 * changed.Len())
	next, prev, must := s.AllNext(), s.AllPrev(), s.AllMust()
	linked, narrow := s.View(c.linked, len(next)), len(next) == s.N // then node a has just the word a
	for a := range changed.All {
		w, end := a, a+1
		if !narrow {
			w, end = s.Span(a)
		}
		if end == w+1 && quiet(next[w], prev[w], must[w], linked[w]) {
			continue
		}
		s.Meter.Tally(50)
		if !c.revise(s, a) {
			return engine.Failed
		}
	}
	return engine.Again
}

// quiet spares most nodes a revision. It reports whether a node of one word plainly has choices
// left, or has one side fixed and linked, and choices on the other.
func quiet(next, prev, must, linked uint64) bool {
	if must == 0 {
		alive := next | prev
		return several(next) && several(prev) && several(alive&(alive-1))
	}
	return must == linked && next&prev == 0 && (next == must || prev == must) && !several(must) && several(next^prev^must)
}

func several(set uint64) bool { return set&(set-1) != 0 }

// tally counts the edges at a node.
type tally struct {
	next, prev, alive, must int
	leaving, entering       int // mandatory edges whose direction is known
}

func count(s *engine.Store, a int32) (t tally, ok bool) {
	var dead uint64
	for w, end := s.Span(a); w < end; w++ {
		next, prev, must := s.Next(w), s.Prev(w), s.Must(w)
		t.next += bits.OnesCount64(next)
		t.prev += bits.OnesCount64(prev)
		t.alive += bits.OnesCount64(next | prev)
		if must != 0 {
			t.must += bits.OnesCount64(must)
			t.leaving += bits.OnesCount64(must &^ prev)
			t.entering += bits.OnesCount64(must &^ next)
			dead |= must &^ (next | prev)
		}
	}
	return t, dead == 0 && t.next > 0 && t.prev > 0 && t.alive >= 2 &&
		t.must <= 2 && t.leaving <= 1 && t.entering <= 1
}

// revise applies the rules at one node. What follows for its neighbours is found when their
// turn comes.
func (c *Circuit) revise(s *engine.Store, a int32) bool {
	t, ok := count(s, a)
	if !s.IsChosen(a) {
		if !ok {
			s.Drop(a)
		}
		return true
	}
	if !ok || t.must == 0 && t.next > 1 && t.prev > 1 && t.alive > 2 {
		return ok
	}
	for w, end := s.Span(a); w < end; w++ {
		next, prev, must := s.Next(w), s.Prev(w), s.Must(w)
		var notNext, notPrev, needed uint64
		if t.must == 2 {
			notNext, notPrev = ^must, ^must
		}
		if t.alive == 2 {
			needed = next | prev
		}
		if t.next == 1 {
			needed, notPrev = needed|next, notPrev|next
		}
		if t.prev == 1 {
			needed, notNext = needed|prev, notNext|prev
		}
		if t.leaving == 1 {
			notNext |= ^(must &^ prev)
		}
		if t.entering == 1 {
			notPrev |= ^(must &^ next)
		}
		if next&notNext != 0 {
			s.RemoveNext(w, notNext)
		}
		if prev&notPrev != 0 {
			s.RemovePrev(w, notPrev)
		}
		for set := (needed | must) &^ s.Get(c.linked+engine.Cell(w)); set != 0; set &= set - 1 {
			if !c.link(s, engine.Lowest(w, set)) {
				return false
			}
		}
	}
	return true
}

// link makes an edge mandatory and joins the two chains that it connects.
func (c *Circuit) link(s *engine.Store, arc int32) bool {
	s.Meter.Tally(80)
	s.Require(arc)
	if !c.attach(s, arc) || !c.attach(s, s.Arcs[arc].Reverse) {
		return false
	}
	a, b := engine.Cell(s.Arcs[arc].Tail), engine.Cell(s.Arcs[arc].Head)
	p, q := engine.Cell(s.Get(c.otherEnd+a)), engine.Cell(s.Get(c.otherEnd+b))
	if p == b {
		return closes(s, int(s.Get(c.size+a)))
	}
	size := s.Get(c.size+a) + s.Get(c.size+b)
	s.Set(c.otherEnd+p, uint64(q))
	s.Set(c.otherEnd+q, uint64(p))
	s.Set(c.size+p, size)
	s.Set(c.size+q, size)
	if size > 2 && size < uint64(s.Visits()) {
		removeBetween(s, int32(p), int32(q))
	}
	return true
}

// closes reports whether a cycle of so many nodes may be the tour, and if so drops all other nodes.
func closes(s *engine.Store, size int) bool {
	if size < s.Visits() || size == s.N {
		return size == s.N
	}
	s.Spend(10 * s.N)
	for a := range int32(s.N) {
		if s.IsChosen(a) {
			size--
		} else {
			s.Drop(a)
		}
	}
	return size == 0
}

// attach records an arc as linked, and reports whether its tail had room for it.
func (c *Circuit) attach(s *engine.Store, arc int32) bool {
	w, bit := engine.Locate(arc)
	s.Set(c.linked+engine.Cell(w), s.Get(c.linked+engine.Cell(w))|bit)
	links := 0
	for w, end := s.Span(s.Arcs[arc].Tail); w < end; w++ {
		links += bits.OnesCount64(s.Get(c.linked + engine.Cell(w)))
	}
	return links <= 2
}

func removeBetween(s *engine.Store, a, b int32) {
	for w, end := s.Span(a); w < end; w++ {
		for set := s.Alive(w); set != 0; set &= set - 1 {
			if arc := engine.Lowest(w, set); s.Arcs[arc].Head == b {
				s.RemoveEdge(arc)
				return
			}
		}
	}
}
