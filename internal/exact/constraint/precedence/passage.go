package precedence

import (
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/flow"
)

// passage is the part of a tour from one stop to another, with a cut between them.
type passage struct {
	from, to int32
	ends     terminals
	sides    []side // by group
}

type side uint8

const (
	near side = iota
	far
	avoided
)

func (p *passage) crosses(l leg) bool { return p.sides[l.from] == near && p.sides[l.to] == far }

// terminals are the stops that a cut must keep apart.
type terminals struct{ sources, sinks []flow.Terminal }

// terminal has room for more than any flow that is asked for.
func (s *separator) terminal(stop int32) flow.Terminal {
	return flow.Terminal{Node: s.group[stop], Amount: 100}
}

func (s *separator) between(sources, sinks []int32) (t terminals) {
	for _, a := range sources {
		t.sources = append(t.sources, s.terminal(a))
	}
	for _, a := range sinks {
		t.sinks = append(t.sinks, s.terminal(a))
	}
	return t
}

// anywhere returns a passage that avoids no stop.
func (s *separator) anywhere() *passage { return &passage{sides: make([]side, len(s.first))} }

func (s *separator) passage(from, to int32) *passage {
	p := s.anywhere()
	p.from, p.to, p.ends = from, to, s.between([]int32{from}, []int32{to})
	if from != s.Start && to != s.Start {
		p.sides[s.group[s.Start]] = avoided
	}
	s.avoid(p, s.Before[from])
	s.avoid(p, s.After[to])
	s.meter.Spend(200)
	return p
}

func (s *separator) avoid(p *passage, stops graph.Bits) {
	for a := range stops.All {
		p.sides[s.group[a]] = avoided
	}
}

// minCut gives a passage a lightest cut between the terminals, and returns its weight, unless that is limit or
// more. The legs that cross another passage's cut weigh nothing.
func (s *separator) minCut(p, other *passage, t terminals, limit float64) float64 {
	for i, l := range s.legs {
		s.network.Capacity[i] = l.x
		if p.sides[l.from] == avoided || p.sides[l.to] == avoided || other != nil && other.crosses(l) {
			s.network.Capacity[i] = 0
		}
	}
	s.meter.Spend(3 * len(s.legs))
	weight := s.network.Max(t.sources, t.sinks, limit, s.meter)
	if weight >= limit {
		return weight
	}
	reached, mark := s.network.SinkSide(), far
	if p.to == s.Start && len(t.sources)+len(t.sinks) == 2 && other == nil {
		reached, mark = s.network.SourceSide(), near
	}
	for a, in := range reached {
		switch {
		case p.sides[a] == avoided:
		case in:
			p.sides[a] = mark
		default:
			p.sides[a] = near + far - mark
		}
	}
	return weight
}

// weight returns how far the solution crosses a passage's cut.
func (s *separator) weight(p *passage) (x float64) {
	for _, l := range s.legs {
		if p.crosses(l) {
			x += l.x
		}
	}
	s.meter.Spend(2 * len(s.legs))
	return x
}

// keep builds the inequality of some passages.
func (s *separator) keep(passages ...*passage) *crossing {
	for _, p := range passages {
		s.lift(p)
	}
	c := newCrossing(passages, s.group)
	s.meter.Spend(200 + 20*len(s.Before))
	s.found = append(s.found, c)
	return c
}

// lift narrows the cut of a passage from or to the start. When a tour first enters the far side, it has met
// no stop that must come after any stop there. Likewise backwards, when it last leaves the near side.
func (s *separator) lift(p *passage) {
	inner, barred := far, s.After
	switch {
	case p.ends.sources == nil || p.from != s.Start && p.to != s.Start:
		return
	case p.to == s.Start:
		inner, barred = near, s.Before
	}
	union := graph.NewBits(1, len(s.group))[0]
	for a, side := range p.sides {
		if side == inner {
			union.Include(barred[s.first[a]])
		}
	}
	s.avoid(p, union)
}
