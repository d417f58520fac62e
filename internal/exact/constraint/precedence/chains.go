package precedence

import (
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
)

// chains is the propagator. A chain is some stops that mandatory legs have joined, and that a tour takes in one go.
//
// One chain must precede another if any of their stops do. That relation must have no cycle, and a chain
// may go straight on to another only if that one need not precede it, and no third must come between.
// The start begins the first chain, and the chain that leads back to it is the last.
type chains struct {
	*Order
	next, previous []int32 // by stop, along mandatory legs; -1 is none
	chain, place   []int32 // by stop: the first of its chain, and how far along it is
	last           int32   // the chain that leads to the start, or -1

	// By chain, and about those other than the first and last.
	after, beyond []graph.Bits // all that must follow it, and those that must with a third between
	awaits        []bool       // some must precede it
	state         []state
}

type state uint8

const (
	fresh state = iota
	open
	closed
)

func newChains(o *Order) *chains {
	n := len(o.After)
	return &chains{
		Order: o,
		next:  make([]int32, n), previous: make([]int32, n), chain: make([]int32, n), place: make([]int32, n),
		after: graph.NewBits(n, n), beyond: graph.NewBits(n, n), awaits: make([]bool, n), state: make([]state, n),
	}
}

// Name implements [engine.Propagator].
func (*chains) Name() string { return "precedence" }

// Fork implements [engine.Forker].
func (p *chains) Fork() engine.Propagator { return newChains(p.Order) }

// Propagate implements [engine.Propagator]. The circuit propagator must be at its fixpoint.
func (p *chains) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	s.Spend(40*len(p.next) + 15*len(p.Pairs))
	p.findChains(s)
	if !p.relate() {
		return engine.Failed
	}
	for a, next := range p.next {
		for w, end := s.Span(graph.Departure(int32(a))); next < 0 && w < end; w++ {
			for set := s.Next(w); set != 0; set &= set - 1 {
				arc := engine.Lowest(w, set)
				s.Meter.Tally(8)
				if !p.mayJoin(p.chain[a], s.StopOf(s.Arcs[arc].Head)) {
					s.RemoveArc(arc)
				}
			}
		}
	}
	return engine.Fixpoint
}

func (p *chains) findChains(s *engine.Store) {
	start := p.Start
	for a := range p.next {
		p.next[a], p.previous[a] = -1, -1
	}
	for a := range int32(len(p.next)) {
		if arc := s.Successor(graph.Departure(a)); arc >= 0 && s.IsChosen(graph.Departure(a)) {
			b := s.StopOf(s.Arcs[arc].Head)
			p.next[a], p.previous[b] = b, a
		}
	}
	for first := range int32(len(p.next)) {
		if p.previous[first] >= 0 && first != start {
			continue
		}
		for a, place := first, int32(0); a >= 0 && (a != start || place == 0); a, place = p.next[a], place+1 {
			p.chain[a], p.place[a] = first, place
		}
	}
	if p.last = p.previous[start]; p.last >= 0 {
		p.last = p.chain[p.last]
	}
}

// relate orders the chains, and reports whether that is possible.
func (p *chains) relate() bool {
	for c := range p.state {
		clear(p.after[c])
		clear(p.beyond[c])
		p.awaits[c], p.state[c] = false, fresh
	}
	for _, e := range p.Pairs {
		switch c, d := p.chain[e.A], p.chain[e.B]; {
		case c == d && p.place[e.A] > p.place[e.B], c != d && (d == p.Start || c == p.last):
			return false
		case c != d && c != p.Start && d != p.last:
			p.after[c].Add(d)
			p.awaits[d] = true
		}
	}
	for c := range int32(len(p.state)) {
		if !p.complete(c) {
			return false
		}
	}
	return true
}

// complete adds to a chain's followers those of each follower, and reports false on meeting a cycle.
func (p *chains) complete(c int32) bool {
	if p.state[c] != fresh {
		return p.state[c] == closed
	}
	p.state[c] = open
	for d := range p.after[c].All {
		if !p.complete(d) {
			return false
		}
		p.beyond[c].Include(p.after[d])
	}
	p.after[c].Include(p.beyond[c])
	p.state[c] = closed
	return true
}

// mayJoin reports whether the chain that starts at d may come straight after the chain c.
func (p *chains) mayJoin(c, d int32) bool {
	switch {
	case d == p.Start || d == p.last:
		return p.after[c].Empty()
	case c == p.Start:
		return !p.awaits[d]
	}
	return !p.after[d].Has(c) && !p.beyond[c].Has(d)
}
