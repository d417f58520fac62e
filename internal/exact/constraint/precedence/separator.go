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
	meter  *work.Meter
	found  []cut.Cut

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

// How many cuts of two passages are sought in a round, for each order and in all, and how many that break cycles.
const doublesPerOrder, mostDoubles, mostBreaks = 6, 60, 10

// Separate implements [separate.Separator].
func (s *separator) Separate(x *separate.Solution, _ int, meter *work.Meter) []cut.Cut {
	s.meter, s.found = meter, nil
	s.shrink(x)
	for _, a := range s.first {
		if a != s.Start && s.After[a].Empty() && !s.problem.Optional(graph.Arrival(a)) {
			s.single(a, s.Start)
		}
		if a != s.Start && !s.Free(a) && s.Before[a].Empty() {
			s.single(s.Start, a)
		}
	}
	for i := 0; i < len(s.Pairs) && !meter.Stopped(); i++ {
		s.single(s.Pairs[i].A, s.Pairs[i].B)
	}
	for range min(mostDoubles, doublesPerOrder*len(s.Pairs)) {
		s.double(s.twoPassages())
	}
	for range min(mostBreaks, len(s.Pairs)*(len(s.Pairs)-1)) {
		s.breakCycle(s.anyPair(), s.anyPair())
	}
	return s.found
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

func (s *separator) anyPair() graph.Ends { return s.Pairs[s.random.IntN(len(s.Pairs))] }

// single finds the lightest cut of one passage.
func (s *separator) single(from, to int32) {
	if p := s.passage(from, to); s.minCut(p, nil, p.ends, 1-separate.Short) < 1-separate.Short {
		s.keep(p)
	}
}

// twoPassages draws two from a round of three or four that follow one another.
func (s *separator) twoPassages() (first, second *passage) {
	pair := s.anyPair()
	stops := []int32{s.Start, pair.A, pair.B, s.Start}
	if later := s.anyPair(); s.After[pair.B].Has(later.B) {
		stops = []int32{s.Start, pair.A, pair.B, later.B, s.Start}
	}
	drawn := s.random.Perm(len(stops) - 1)
	return s.passage(stops[drawn[0]], stops[drawn[0]+1]), s.passage(stops[drawn[1]], stops[drawn[1]+1])
}

// double seeks cuts for two passages with a light union. That is hard, so it starts from a guess at the
// first, and then finds the best cut for each in turn, for which the legs in the other are free.
func (s *separator) double(first, second *passage) {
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
	if a := s.first[s.random.IntN(len(s.first))]; s.Free(a) {
		guess.sources = append(guess.sources, s.terminal(a))
	}
	if s.minCut(first, nil, guess, 2) >= 2 {
		return
	}
	for weight := 3.0; ; first, second = second, first {
		before, alone := weight, s.weight(first)
		if weight = alone + s.minCut(second, first, second.ends, 3); weight >= 3 {
			return
		}
		if weight > before-separate.Short {
			if weight < 2-separate.Short {
				s.keep(first, second)
			}
			return
		}
	}
}

// breakCycle takes a before b, and c before d. A tour cannot pass just once through a group with a and
// d, and just once through another with b and c, if neither has the start: each would precede the other.
func (s *separator) breakCycle(ab, cd graph.Ends) {
	one, other := []int32{ab.A, cd.B}, []int32{ab.B, cd.A}
	if ab.A == cd.A || ab.B == cd.B {
		return
	}
	first, second := s.anywhere(), s.anywhere()
	weight := s.minCut(first, nil, s.between(append(other, s.Start), one), 2)
	if weight >= 2 {
		return
	}
	outside := []int32{s.Start}
	for a, side := range first.sides {
		if side == far {
			outside = append(outside, s.first[a])
		}
	}
	if weight+s.minCut(second, nil, s.between(outside, other), 3-weight) < 3-separate.Short {
		s.keep(first, second).least++
	}
}
