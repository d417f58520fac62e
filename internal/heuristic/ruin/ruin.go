// Package ruin finds tours under constraints by ruin and recreate (Schrimpf, Schneider, Stamm-Wilbrandt
// and Dueck): it takes out some stops, puts them back where they cost least, improves the result by
// local moves, and goes on from it unless it is much worse.
//
// It knows a constraint by its [Evaluator], or else only by whether the problem admits a tour.
package ruin

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// Search holds a present tour and the best one.
type Search struct {
	*layout
	random        *rand.Rand
	meter         *work.Meter
	costs, leaned []int64 // costs is the layout's matrix, or during Lean the leaned copy of it
	prices        prices
	met           []bool // by price: a present tour has paid it
	skipping      bool   // some visit is optional
	fewest        int    // stops on the first route, if any are skipped
	wary          bool   // a tour has been refused for a reason that no evaluator gave
	blinking      int    // an insertion passes over one in so many places, unless this is 0

	routes, touched   []*route
	vacant            *route   // the last that was found empty
	home              []*route // by stop; nil if the tour lacks it
	present, proposed state    // sums over the routes, without and with the pending changes
	best              state    // its stops are a list of routes; its length is unknown unless it is admitted

	missing        []int32 // visits
	out            []bool  // by visit: it is missing
	round          int     // counts ruins and insertions
	place          []int   // by stop: its position in its route
	next, from     []int32 // by stop: its successor before the kick, and for choose
	into, distance []int64 // by stop, for around and choose
	awake          []int32 // the stops at which a local move may help
	middle         []int32 // the stops of a splice
	legs           []int64 // and their costs; or detours
}

const unknown = math.MaxInt64

// New builds a first tour, which the problem may not admit.
func New(p *graph.Problem, evaluators []Evaluator, seed uint64, meter *work.Meter) *Search {
	defer meter.Leave(meter.Enter(meter.Part("heuristic")))
	s := newSearch(newLayout(p, evaluators, meter), seed, meter)
	first := s.routes[0].stops[0]
	// Only one direction of the start's chain may be admitted, and no kick takes that chain out.
	for _, way := range s.ways[s.visit[first]] {
		if at := slices.Index(way, first); at >= 0 {
			s.mend(slices.Concat(way[at:], way[:at]))
		}
	}
	return s
}

func newSearch(l *layout, seed uint64, meter *work.Meter) *Search {
	s := &Search{
		layout: l, random: rand.New(rand.NewPCG(seed, 17)), meter: meter, costs: l.matrix, best: state{length: unknown},
		skipping: slices.Contains(l.optional, true), out: make([]bool, len(l.ways)), home: make([]*route, l.n), place: make([]int, l.n),
		next: make([]int32, l.n), from: make([]int32, l.n), into: make([]int64, l.n), distance: make([]int64, l.n),
	}
	if !l.several() {
		s.fewest = (l.problem.Visits()*l.n + l.problem.N - 1) / l.problem.N
	}
	first := l.start
	if first < 0 {
		first = l.ways[max(0, slices.Index(l.optional, false))][0][0]
	}
	s.vacant = s.addRoute(first)
	s.present = state{length: l.base, excess: slices.Clone(s.vacant.excess)}
	s.prices = slices.Repeat(prices{float64(l.penalty)}, len(s.present.excess))
	s.met = make([]bool, len(s.prices))
	return s
}

// Fork returns a search for another goroutine, which goes on from the best tour. Its first call must be ChargeTo.
func (s *Search) Fork() *Search {
	f := newSearch(s.layout, s.random.Uint64(), work.Free())
	f.best.set(&s.best)
	f.resume(s.best.stops)
	return f
}

// resume makes a list of routes the present tour.
func (s *Search) resume(stops []int32) {
	s.lay(stops)
	s.commit()
}

// ChargeTo makes the search spend on another meter.
func (s *Search) ChargeTo(meter *work.Meter) {
	if meter != s.meter {
		s.meter = meter
		for _, r := range s.routes {
			s.summarise(r)
		}
	}
}

func (s *Search) cost(a, b int32) int64 {
	if s.costs == nil {
		return s.computed(a, b)
	}
	return s.costs[int(a)*s.n+int(b)]
}

//go:noinline
func (l *layout) computed(a, b int32) int64 {
	cost, _ := l.compute(a, b)
	return cost
}

// along returns the length of a path.
func (s *Search) along(stops []int32) (sum int64) {
	for i, b := range stops[1:] {
		sum += s.cost(stops[i], b)
	}
	return sum
}

// dearest returns a price of excess that no saving outweighs.
func (s *Search) dearest() float64 { return float64(s.penalty) * float64(s.n) }

// loss returns what the pending changes add to the length and the fines.
func (s *Search) loss() int64 {
	t := s.made()
	return t.length - s.present.length + s.prices.of(t.excess) - s.prices.of(s.present.excess)
}

// Tour returns the best tour. The problem admits it, unless none has been found that it does.
func (s *Search) Tour() []int32 { return s.cycle(s.best.stops) }

// Consider takes note of a cycle that was found elsewhere. One that is not admitted is mended, in each direction.
func (s *Search) Consider(cycle []int32) {
	defer s.meter.Leave(s.meter.Enter(s.meter.Part("heuristic")))
	first := s.start
	if first < 0 {
		first = s.problem.StopOf(cycle[0])
	}
	stops := s.problem.Route(cycle, first)
	for i, a := range stops {
		if int(a) >= s.n {
			stops[i] = s.start
		}
	}
	cost, ok := s.problem.FineCost(cycle)
	if !ok {
		s.mend(stops)
		slices.Reverse(stops[1:])
		s.mend(stops)
	} else if cost < s.best.length {
		s.resume(stops)
		s.record()
	}
}

// mend makes a tour of any list of stops, and goes on from it if it is better than the present one.
func (s *Search) mend(given []int32) {
	var stops []int32
	held, seen := make([]int, len(s.ways)), make([]bool, s.n)
	for _, a := range given {
		if v := s.visit[a]; v >= 0 && held[v] < len(s.ways[v][0]) && !seen[a] || a == s.start && s.several() {
			stops, seen[a] = append(stops, a), true
			held[v]++
		}
	}
	if v := s.visit[given[0]]; v < 0 || held[v] < len(s.ways[v][0]) {
		return
	}
	fresh, usual := s.best.stops == nil, s.prices
	s.prices, s.blinking = slices.Repeat(prices{s.dearest()}, len(usual)), 0
	s.lay(stops)
	for v, ways := range s.ways {
		if held[v] < len(ways[0]) {
			s.take(ways[0][0])
		}
	}
	for _, r := range s.routes {
		s.sift(r)
	}
	s.recreate()
	s.polish()
	if fresh || s.loss() < 0 {
		s.commit()
	}
	s.undo()
	if s.best.stops == nil {
		s.best.stops = s.list()
	}
	s.prices = usual
}

// polish tries the local moves at every stop. It records the tour before that too, as they may lead to a refusal.
func (s *Search) polish() {
	s.record()
	for _, r := range s.routes {
		s.awake = append(s.awake, r.stops...)
		s.descend(r)
		s.shed(r)
	}
	s.record()
}

// record commits the pending changes and makes the tour the best one, if it is admitted and shorter.
func (s *Search) record() bool {
	t := s.made()
	better := t.length < s.best.length && !t.exceeds() && s.admits(t.length)
	if better {
		s.best.stops, s.best.length = s.list(), t.length
		s.commit()
	}
	return better
}

// admits asks the problem about the tour with the pending changes, which has the given length.
func (s *Search) admits(length int64) bool {
	cycle := s.cycle(s.list())
	s.meter.Spend(25 * len(cycle))
	cost, ok := s.problem.FineCost(cycle)
	s.wary = s.wary || !ok && cost == length
	return ok
}
