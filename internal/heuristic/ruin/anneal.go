package ruin

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// heat is the share of a mean leg by which the first of a run of kicks may typically lengthen the tour.
const heat = 0.6

// Kick tries so many changes. It accepts ever smaller losses, as in simulated annealing. If the solve's
// limits would cut that short, it cools faster.
func (s *Search) Kick(times int) {
	defer s.meter.Leave(s.meter.Enter(s.meter.Part("heuristic")))
	s.anneal(times, heat)
}

func (s *Search) anneal(times int, heat float64) {
	plain, _ := s.problem.FineCost(s.Tour())
	leg := max(1, float64(plain)/float64(len(s.best.stops)))
	ledger := s.meter.Ledger()
	granted, temperature, pace := ledger.Left(), 0.0, 1.0
	// To record a large tour costs many kicks, so it waits for as many.
	wait, due := s.problem.N/200*(1+s.n/1000), 0
	for i := 0; i < times && !s.meter.Stopped(); i++ {
		if i%16 == 0 {
			left := 1 - float64(i)/float64(times)
			if i > 1000 {
				left = min(left, ledger.Left()/granted)
			}
			temperature, pace = s.cooled(heat*leg, left, i)
		}
		s.adjust(pace)
		s.kick()
		if i >= due && s.record() {
			if !s.several() {
				s.polish()
			}
			due = i + wait
		} else if s.accepts(temperature) {
			s.commit()
		}
		s.undo()
	}
	s.record()
	if s.several() {
		s.resume(s.best.stops)
		s.polish()
		s.undo()
	}
}

// cooled returns the temperature with a share of a run left, and the pace at which prices change. A kick
// touches few of several routes, so there an excess takes long to go, and prices must settle to a slow pace.
func (s *Search) cooled(first, left float64, kicks int) (temperature, pace float64) {
	if !s.several() {
		return first * left, 1
	}
	// A run through many stops is short for each of them, and could not undo what much heat does.
	start, end := min(max(200/float64(s.n), 0.4), 1.2), 0.03
	return start * first * math.Pow(end/start, 1-left), max(5/float64(s.n), 200/float64(200+kicks))
}

// accepts judges the pending changes. Without a measure of what a constraint refuses, the search roams
// until a tour is admitted, and then keeps to those.
func (s *Search) accepts(temperature float64) bool {
	roaming := s.wary && s.best.length == unknown
	bearable := temperature * s.random.ExpFloat64()
	if roaming {
		bearable = float64(s.problem.MaxCost)
	}
	return float64(s.loss()) <= bearable && (!s.wary || roaming || s.made().exceeds() || s.admits(s.made().length))
}

// Lean looks for tours of one route near a fractional solution: for half the kicks, each of its edges is
// cheaper by the share that the solution uses.
func (s *Search) Lean(edges []graph.Ends, values []float64, times int) {
	// A solution's paths know nothing of directions, chains or choices.
	if s.skipping && s.start >= 0 && !s.several() && !s.problem.Directed && s.required == 0 && s.choices == nil {
		s.follow(edges, values, times)
		return
	}
	if s.matrix == nil {
		s.anneal(times, heat)
		return
	}
	s.leaned = append(s.leaned[:0], s.matrix...)
	s.meter.Spend(len(s.matrix))
	for i, e := range edges {
		if from, to := leg(s.problem, e); from != to {
			discount := int64(values[i] * float64(s.problem.Cost(e.A, e.B)))
			s.leaned[int(from)*s.n+int(to)] -= discount
			if !s.problem.Directed {
				s.leaned[int(to)*s.n+int(from)] -= discount
			}
		}
	}
	best, present := state{stops: slices.Clone(s.best.stops), length: s.best.length}, s.list()
	s.costs = s.leaned
	if best.length != unknown {
		s.resume(best.stops)
		s.best.length = s.present.length
	}
	s.resume(present)
	s.anneal(times/2, heat)
	s.costs = s.matrix
	s.resume(s.best.stops)
	s.best = best
	s.polish()
	s.commit()
	s.anneal(times/2, heat/4)
}
