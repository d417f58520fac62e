package precedence

import (
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/graph"
)

// The forms of an attempt at one passage.
const (
	freeToStart = iota
	toStart
	fromStart
	inOrder
)

// quota says how many attempts a round draws, beside those at one passage of an order.
type quota struct {
	free              float64 // the share of the free stops
	doubles, perOrder int     // at two passages: in all, and for each order
	breaks            int
}

// Most cuts of two passages never bind, and subtour cuts do most of the work for free stops, so the routine tries few of either.
var routine, wider = quota{free: 0.2, doubles: 30, perOrder: 1, breaks: 45}, quota{free: 1, doubles: 60, perOrder: 8, breaks: 120}

const stride = 1_000_003 // a prime, so that every two orders have their turn

// Attempts implements [separate.Attempter].
func (s *separator) Attempts(dst []separate.Attempt, wide bool) []separate.Attempt {
	q, first := routine, len(dst)
	if wide {
		q = wider
		s.estimateTimes()
	}
	single := func(a, b, form int32) {
		dst = append(dst, separate.Attempt{Kind: separate.Passage, A: a, B: b, Form: form, Via: -1})
	}
	for _, a := range s.first {
		switch {
		case a == s.Start || s.problem.Optional(graph.Arrival(a)):
		case s.Free(a):
			if s.random.Float64() < q.free {
				single(a, s.Start, freeToStart)
			}
		case s.After[a].Empty():
			single(a, s.Start, toStart)
		case s.Before[a].Empty():
			single(s.Start, a, fromStart)
		}
	}
	for _, e := range s.Pairs {
		single(e.A, e.B, inOrder)
	}
	for range min(q.doubles, 2+q.perOrder*len(s.Pairs)) {
		dst = append(dst, s.drawDouble())
	}
	k := len(s.Pairs)
	for range min(2*q.breaks, k*k) { // in turn, as draws would repeat some and miss others
		s.turn = (s.turn + stride) % (k * k)
		if ab, cd := s.Pairs[s.turn/k], s.Pairs[s.turn%k]; s.turn/k < s.turn%k && ab.A != cd.A && ab.B != cd.B {
			dst = append(dst, separate.Attempt{Kind: separate.BrokenCycle, A: ab.A, B: ab.B, Form: int32(s.turn%k) * separate.Forms, Via: -1})
		}
	}
	s.meter.Spend(20 * (len(dst) - first))
	return dst
}

func (s *separator) anyPair() graph.Ends { return s.Pairs[s.random.IntN(len(s.Pairs))] }

// drawDouble picks two of the three passages into which an order divides a tour, or of the four with a later stop.
func (s *separator) drawDouble() separate.Attempt {
	pair, passages := s.anyPair(), int32(3)
	a := separate.Attempt{Kind: separate.TwoPassages, A: pair.A, B: pair.B, Via: -1}
	if later := s.anyPair().B; s.After[pair.B].Has(later) {
		passages, a.Form = 4, (later+1)*separate.Forms
	}
	first := s.random.Int32N(passages)
	a.Form += 4*first + (first+1+s.random.Int32N(passages-1))%passages
	if via := s.first[s.random.IntN(len(s.first))]; s.Free(via) {
		a.Via = via
	}
	return a
}

// passages is the inverse of drawDouble.
func (s *separator) passages(a separate.Attempt) (first, second graph.Ends) {
	stops := [5]int32{s.Start, a.A, a.B, s.Start, s.Start}
	if a.Form >= separate.Forms {
		stops[3] = a.Form/separate.Forms - 1
	}
	i, j := a.Form/4%4, a.Form%4
	return graph.Ends{A: stops[i], B: stops[i+1]}, graph.Ends{A: stops[j], B: stops[j+1]}
}

// estimateTimes places each stop along the solution, as one step after the mean of its predecessors. The
// last round's places are a good start, so a few sweeps will do.
func (s *separator) estimateTimes() {
	const sweeps = 2
	if s.times == nil {
		s.times = make([]float32, len(s.Before))
	}
	x, step := s.solution, 1/float32(len(s.times))
	for sweep := range int32(sweeps) {
		for k := range int32(x.N) {
			place := k + sweep%2*(int32(x.N)-1-2*k)
			stop := s.problem.StopOf(x.Node[place])
			if x.Node[place] != graph.Arrival(stop) || stop == s.Start {
				continue
			}
			time := step
			for _, l := range x.At(place) {
				if from := s.problem.StopOf(x.Node[l.To]); from != stop {
					time += float32(x.X[l.Edge]) * s.times[from]
				}
			}
			s.times[stop] = time
		}
	}
	s.meter.Spend(sweeps * 8 * len(x.Edges))
}

// Hints implements [separate.Attempter] by the stops' places along the solution: how far B lies after A, and
// the guess after each of them. For a cycle they say how far apart the stops lie that must share a group.
func (s *separator) Hints(a separate.Attempt) [3]float32 {
	t := s.times
	switch {
	case a.Kind == separate.BrokenCycle:
		cd := s.Pairs[a.Form/separate.Forms]
		one, other := max(t[cd.B]-t[a.A], t[a.A]-t[cd.B]), max(t[cd.A]-t[a.B], t[a.B]-t[cd.A])
		return [3]float32{one + other, max(one, other), min(t[a.B]-t[a.A], t[cd.B]-t[cd.A])}
	case a.Via >= 0:
		return [3]float32{t[a.B] - t[a.A], t[a.Via] - t[a.A], t[a.Via] - t[a.B]}
	}
	return [3]float32{t[a.B] - t[a.A], t[a.A], t[a.B]}
}
