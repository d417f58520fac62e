// Package ruin finds tours through sets, and tours that keep an order, by ruin and recreate (Schrimpf,
// Schneider, Stamm-Wilbrandt and Dueck): it takes out some stops, puts them back where they cost least,
// improves the result by local moves, and goes on from it unless it is much worse.
package ruin

import (
	"math/rand/v2"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// moves is what differs between the kinds of problem. A route lists stops, and always meets the
// sets or the order. Marks are left to the costs.
type moves interface {
	// first builds a route from nothing.
	first() []int32
	// kick returns a changed route that local moves cannot improve. It may use up its argument.
	kick(route []int32) []int32
	// polish does what is too slow for every route, to one that is the best so far.
	polish(route []int32) []int32
	// route and tour convert from and to the problem's nodes, and leg does so for one edge.
	route(tour []int32) []int32
	tour(route []int32) []int32
	leg(e graph.Ends) (from, to int32, both bool)
}

// field is what the moves work with.
type field struct {
	n      int
	costs  []int64 // from each stop to each
	random *rand.Rand
	meter  *work.Meter
}

func (f *field) cost(a, b int32) int64 { return f.costs[int(a)*f.n+int(b)] }

func (f *field) length(route []int32) (sum int64) {
	a := route[len(route)-1]
	for _, b := range route {
		sum, a = sum+f.cost(a, b), b
	}
	return sum
}

// mostRuined is the most stops that a kick takes out.
const mostRuined = 20

// victims marks, by position, some stops of a route: a stretch, those nearest to one, or any.
func (f *field) victims(route []int32) []bool {
	n := len(route)
	count, at, marked := 1+f.random.IntN(min(n-1, mostRuined)), f.random.IntN(n), make([]bool, n)
	f.meter.Spend(100 + 10*n)
	switch f.random.IntN(4) {
	case 0:
		for range count {
			marked[f.random.IntN(n)] = true
		}
	case 1:
		for i := range count {
			marked[(at+i)%n] = true
		}
	default:
		distances := make([]int64, n)
		for i, a := range route {
			distances[i] = min(f.cost(route[at], a), f.cost(a, route[at]))
		}
		reach := slices.Sorted(slices.Values(distances))[count-1]
		for i := 0; i < n && count > 0; i++ {
			if j := (at + i) % n; distances[j] <= reach {
				marked[j], count = true, count-1
			}
		}
		f.meter.Spend(40 * n)
	}
	return marked
}

// Search holds a present route and the best one.
type Search struct {
	field
	moves         moves
	problem       *graph.Problem
	present, best []int32
}

// New takes a problem with sets or with an order, and builds a first tour.
func New(p *graph.Problem, seed uint64, meter *work.Meter) *Search {
	defer meter.Leave(meter.Enter(meter.Part("heuristic")))
	s := &Search{field: field{random: rand.New(rand.NewPCG(seed, 17)), meter: meter}, problem: p}
	penalised, _ := p.Penalised()
	if p.Sets != nil {
		s.tabulate(p.N, penalised.Cost)
		s.moves = &throughSets{field: &s.field, Sets: p.Sets}
	} else {
		s.tabulate(p.N/2, func(a, b int32) int64 { return penalised.Cost(graph.Departure(a), graph.Arrival(b)) })
		for _, e := range p.Order.Beside {
			s.costs[int(e.A)*s.n+int(e.B)] -= penalised.Penalty
			s.costs[int(e.B)*s.n+int(e.A)] -= penalised.Penalty
		}
		s.moves = newInOrder(&s.field, p.Order)
	}
	s.present = s.moves.first()
	s.best = slices.Clone(s.present)
	return s
}

func (s *Search) tabulate(n int, cost func(a, b int32) int64) {
	s.n, s.costs = n, make([]int64, n*n)
	for a := range int32(n) {
		for b := range int32(n) {
			if a != b {
				s.costs[int(a)*n+int(b)] = cost(a, b)
			}
		}
	}
	s.meter.Spend(4 * n * n)
}

// Tour returns the best tour. It breaks a mark only if no tour has been found that keeps them all.
func (s *Search) Tour() []int32 { return s.moves.tour(s.best) }

// Consider takes note of a tour that was found elsewhere.
func (s *Search) Consider(tour []int32) {
	if route := s.moves.route(tour); s.length(route) < s.length(s.best) {
		s.present, s.best = route, slices.Clone(route)
	}
}

// heat is the share of a mean leg by which the first of a run of kicks may typically lengthen the route.
const heat = 0.6

// Kick tries so many changes. It accepts ever smaller losses, as in simulated annealing.
func (s *Search) Kick(times int) {
	defer s.meter.Leave(s.meter.Enter(s.meter.Part("heuristic")))
	s.anneal(times, heat)
}

func (s *Search) anneal(times int, heat float64) {
	present, best := s.length(s.present), s.length(s.best)
	plain, _ := s.problem.TourCost(s.Tour())
	leg := max(1, float64(plain)/float64(len(s.best)))
	var route []int32
	for i := 0; i < times && !s.meter.Stopped(); i++ {
		route = s.moves.kick(append(route[:0], s.present...))
		length := s.length(route)
		if length < best {
			route = s.moves.polish(route)
			length = s.length(route)
			s.best, best = append(s.best[:0], route...), length
		}
		if float64(length-present) <= heat*leg*float64(times-i)/float64(times)*s.random.ExpFloat64() {
			s.present, route, present = route, s.present, length
		}
	}
}

// Lean looks for tours near a fractional solution: for half the kicks, each of its edges is
// cheaper by the share that the solution uses.
func (s *Search) Lean(edges []graph.Ends, shares []float64, times int) {
	discount := func(sign int64) {
		for i, e := range edges {
			amount := sign * int64(shares[i]*float64(s.problem.Cost(e.A, e.B)))
			if from, to, both := s.moves.leg(e); from != to {
				s.costs[int(from)*s.n+int(to)] -= amount
				if both {
					s.costs[int(to)*s.n+int(from)] -= amount
				}
			}
		}
	}
	best := slices.Clone(s.best)
	discount(1)
	s.anneal(times/2, heat)
	discount(-1)
	s.present = s.moves.polish(slices.Clone(s.best))
	s.best = best
	if s.length(s.present) < s.length(best) {
		s.best = slices.Clone(s.present)
	}
	s.anneal(times/2, heat/4)
}
