// Package ordercuts finds cuts for tours that keep an order.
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
package ordercuts

import (
	"math/rand/v2"

	"github.com/nocross-solver/nocross/internal/exact/bound/general"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/flow"
	"github.com/nocross-solver/nocross/internal/work"
)

// short is how far a solution must miss a cut for it to be built.
const short = 0.02

// Separator implements [general.Separator].
type Separator struct {
	*graph.Order
	random  *rand.Rand
	network flow.Network
	legs    []leg // by arc of the network
	meter   *work.Meter
	found   []*general.Cut
}

type leg struct {
	from, to int32
	x        float64
}

// New returns the separator for an order.
func New(o *graph.Order) *Separator { return &Separator{Order: o, random: rand.New(rand.NewPCG(1, 2))} }

// Name implements [general.Separator].
func (*Separator) Name() string { return "order cuts" }

// Fork implements [general.Separator].
func (s *Separator) Fork() general.Separator { return New(s.Order) }

// How many cuts of two passages are sought in a round, for each order and in all, and how many that break cycles.
const doublesPerOrder, mostDoubles, mostBreaks = 6, 30, 10

// Separate implements [general.Separator].
func (s *Separator) Separate(x *general.Solution, meter *work.Meter) []*general.Cut {
	s.network.Reset(len(s.Before))
	s.legs, s.meter, s.found = s.legs[:0], meter, nil
	for i, e := range x.Edges {
		if from, to := graph.Leg(e); from != to {
			s.legs = append(s.legs, leg{from, to, x.X[i]})
			s.network.Add(from, to, x.X[i])
		}
	}
	for _, e := range s.Beside {
		s.keep(s.direct(e.A, e.B), s.direct(e.B, e.A)).Least = 1
	}
	for a := int32(0); int(a) < len(s.Before) && !meter.Stopped(); a++ {
		if a != s.Start && s.After[a].Empty() {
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

func (s *Separator) anyPair() graph.Ends { return s.Pairs[s.random.IntN(len(s.Pairs))] }

// single finds the lightest cut of one passage.
func (s *Separator) single(from, to int32) {
	if p := s.passage(from, to); s.cut(p, nil, p.ends, 1-short) < 1-short {
		s.keep(p)
	}
}

// twoPassages draws two from a round of three or four that follow one another.
func (s *Separator) twoPassages() (first, second *passage) {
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
func (s *Separator) double(first, second *passage) {
	guess := between([]int32{first.from}, []int32{first.to})
	for _, a := range []int32{second.from, second.to} {
		switch a {
		case first.from, first.to:
		case second.from:
			guess.sources = append(guess.sources, terminal(a))
		default:
			guess.sinks = append(guess.sinks, terminal(a))
		}
	}
	if a := int32(s.random.IntN(len(s.Before))); s.Free(a) {
		guess.sources = append(guess.sources, terminal(a))
	}
	if s.cut(first, nil, guess, 2) >= 2 {
		return
	}
	for weight := 3.0; ; first, second = second, first {
		before, alone := weight, s.weight(first)
		if weight = alone + s.cut(second, first, second.ends, 3); weight >= 3 {
			return
		}
		if weight > before-short {
			if weight < 2-short {
				s.keep(first, second)
			}
			return
		}
	}
}

// breakCycle takes a before b, and c before d. A tour cannot pass just once through a group with a and
// d, and just once through another with b and c, if neither has the start: each would precede the other.
func (s *Separator) breakCycle(ab, cd graph.Ends) {
	one, other := []int32{ab.A, cd.B}, []int32{ab.B, cd.A}
	if ab.A == cd.A || ab.B == cd.B {
		return
	}
	first, second := s.anywhere(), s.anywhere()
	weight := s.cut(first, nil, between(append(other, s.Start), one), 2)
	if weight >= 2 {
		return
	}
	outside := []int32{s.Start}
	for a, side := range first.sides {
		if side == far {
			outside = append(outside, int32(a))
		}
	}
	if weight+s.cut(second, nil, between(outside, other), 3-weight) < 3-short {
		s.keep(first, second).Least++
	}
}
