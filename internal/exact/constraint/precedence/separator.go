package precedence

import (
	"math/rand/v2"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/flow"
	"github.com/nocross-solver/nocross/internal/work"
)

// separator finds cuts for tours that keep an order.
//
// If u comes before v, the tour has a passage from u to v, which avoids the start and all stops that must come
// before u or after v. The start counts as before all stops and after them too. Each passage crosses
// every cut between its ends, and passages that follow one another share no leg. So for k such passages,
// each with a cut of its own, the tour has k legs in the union of the cuts.
//
//   - One passage gives the subtour cuts and the precedence cuts of Balas, Fischetti and Pulleyblank (1995).
//   - Two in a row give the 2-path cuts of Gouveia and Pesneau (2006).
//   - Two with the same cut say that the tour crosses a boundary four times.
//
// The cycle-breaking cuts, also by Balas, Fischetti and Pulleyblank, tie two separate orders together.
type separator struct {
	*Order
	random *rand.Rand
	turn   int // of the two orders last tried for a cycle
	meter  *work.Meter
	found  []cut.Cut

	solution *separate.Solution
	times    []float32 // by stop: its place along the solution, for a selector

	// The solution, shrunk: see shrink.
	group   []int32 // by stop
	first   []int32 // by group: one of its stops
	network flow.Network
	legs    []leg // by arc of the network
}

type leg struct {
	from, to int32
	x        float64
}

func newSeparator(o *Order) *separator {
	return &separator{Order: o, random: rand.New(rand.NewPCG(1, 2))}
}

// Name implements [separate.Separator].
func (*separator) Name() string { return "order cuts" }

// Separate implements [separate.Separator].
func (s *separator) Separate(x *separate.Solution, _ int, meter *work.Meter) []cut.Cut {
	return separate.Routine(s, x, meter)
}

// Load implements [separate.Attempter].
func (s *separator) Load(x *separate.Solution, meter *work.Meter) []cut.Cut {
	s.solution, s.meter = x, meter
	s.shrink(x)
	return nil
}

// shrink makes a network of the solution. Free stops that it keeps side by side, in whichever direction, become
// one node: some lightest cut of a passage does not part them (after Padberg and Rinaldi).
func (s *separator) shrink(x *separate.Solution) {
	n := len(s.Before)
	parts := make(graph.Components, n)
	parts.Reset()
	s.legs = s.legs[:0]
	for i, e := range x.Edges {
		from, to := graph.Leg(x.Nodes(e))
		if from == to {
			continue
		}
		s.legs = append(s.legs, leg{from, to, x.X[i]})
		both := x.X[i]
		if back := x.Find(x.Place[graph.Departure(to)], x.Place[graph.Arrival(from)]); back >= 0 {
			both += x.X[back]
		}
		if both > 1-1e-6 && s.Free(from) && s.Free(to) {
			parts.Union(from, to)
		}
	}
	s.group, s.first = append(s.group[:0], make([]int32, n)...), s.first[:0]
	for a := range int32(n) {
		if parts.Find(a) == a {
			s.group[a], s.first = int32(len(s.first)), append(s.first, a)
		}
	}
	for a := range int32(n) {
		s.group[a] = s.group[parts.Find(a)]
	}
	s.network.Reset(len(s.first))
	between := s.legs[:0]
	for _, l := range s.legs {
		if l.from, l.to = s.group[l.from], s.group[l.to]; l.from != l.to {
			between = append(between, l)
			s.network.Add(l.from, l.to, l.x)
		}
	}
	s.legs = between
	s.meter.Spend(40*len(x.Edges) + 20*n)
}

// Try implements [separate.Attempter].
func (s *separator) Try(a separate.Attempt) (_ []cut.Cut, slack float64) {
	s.found = s.found[:0]
	switch a.Kind {
	case separate.TwoPassages:
		first, second := s.passages(a)
		slack = s.double(s.passage(first.A, first.B), s.passage(second.A, second.B), a.Via)
	case separate.BrokenCycle:
		slack = s.breakCycle(graph.Ends{A: a.A, B: a.B}, s.Pairs[a.Form/separate.Forms])
	default:
		slack = s.single(s.passage(a.A, a.B))
	}
	return s.found, slack
}

// single finds the lightest cut of one passage. Like the next two, it returns the slack.
func (s *separator) single(p *passage) float64 {
	const enough = 1 - separate.Short
	weight := s.minCut(p, nil, p.ends, enough)
	if weight >= enough {
		return 0
	}
	s.keep(p)
	return weight - 1
}

// double seeks cuts for two passages with a light union. That is hard, so it starts from a guess at the
// first, and then finds the best cut for each in turn, for which the legs in the other are free.
func (s *separator) double(first, second *passage, via int32) float64 {
	guess := s.between([]int32{first.from}, []int32{first.to})
	for _, a := range []int32{second.from, second.to} {
		switch a {
		case first.from, first.to:
		case second.from:
			guess.sources = append(guess.sources, s.terminal(a))
		default:
			guess.sinks = append(guess.sinks, s.terminal(a))
		}
	}
	if via >= 0 {
		guess.sources = append(guess.sources, s.terminal(via))
	}
	if s.minCut(first, nil, guess, 2) >= 2 {
		return 1
	}
	for weight := 3.0; ; first, second = second, first {
		before, alone := weight, s.weight(first)
		weight = alone + s.minCut(second, first, second.ends, 3)
		if weight >= 3 {
			return 1
		}
		if weight > before-separate.Short {
			if weight < 2-separate.Short {
				s.keep(first, second)
			}
			return weight - 2
		}
	}
}

// breakCycle takes a before b, and c before d. A tour cannot pass just once through a group with a and
// d, and just once through another with b and c, if neither has the start: each would precede the other.
func (s *separator) breakCycle(ab, cd graph.Ends) float64 {
	one, other := []int32{ab.A, cd.B}, []int32{ab.B, cd.A}
	first, second := s.anywhere(), s.anywhere()
	weight := s.minCut(first, nil, s.between(append(other, s.Start), one), 2)
	if weight >= 2 {
		return 1
	}
	outside := []int32{s.Start}
	for a, side := range first.sides {
		if side == far {
			outside = append(outside, s.first[a])
		}
	}
	slack := weight + s.minCut(second, nil, s.between(outside, other), 3-weight) - 3
	if slack < -separate.Short {
		s.keep(first, second).least++
	}
	return slack
}
