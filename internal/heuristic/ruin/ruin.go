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
	present, best tour
	careless      bool // the kick passes over cheap places, and makes no local moves
	wary          bool // a tour has been refused for a reason that no evaluator gave

	route    route
	missing  []int32 // visits
	out      []bool  // by visit: it is missing
	place    []int   // by stop: its position in the route, or -1
	next     []int32 // by stop: its successor before the kick
	awake    []int32 // the stops at which a local move may help
	middle   []int32 // the stops of a splice
	distance []int64 // by stop, for choose
	from     []int32 // likewise
}

type tour struct {
	stops  []int32
	length int64 // for the best one, unknown unless it is admitted
	excess []int64
}

const unknown = math.MaxInt64

// New builds a first tour, which the problem may not admit.
func New(p *graph.Problem, evaluators []Evaluator, seed uint64, meter *work.Meter) *Search {
	defer meter.Leave(meter.Enter(meter.Part("heuristic")))
	s := newSearch(newLayout(p, evaluators, meter), seed, meter)
	first := s.ways[0][0][0]
	if s.start >= 0 {
		first = s.start
	}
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
		layout: l, random: rand.New(rand.NewPCG(seed, 17)), costs: l.matrix, best: tour{length: unknown}, out: make([]bool, len(l.ways)),
		place: make([]int, l.n), next: make([]int32, l.n), distance: make([]int64, l.n), from: make([]int32, l.n),
	}
	s.ChargeTo(meter)
	s.prices = slices.Repeat(prices{float64(l.penalty)}, len(s.route.summaries))
	return s
}

// Fork returns a search for another goroutine, which goes on from the best tour.
func (s *Search) Fork() *Search {
	f := newSearch(s.layout, s.random.Uint64(), s.meter)
	f.present.set(s.best)
	f.best.set(s.best)
	return f
}

// ChargeTo makes the search spend on another meter.
func (s *Search) ChargeTo(meter *work.Meter) {
	s.meter, s.route = meter, route{}
	for _, e := range s.evaluators {
		if summary := e.NewSummary(meter); summary != nil {
			s.route.summaries, s.route.excess = append(s.route.summaries, summary), append(s.route.excess, 0)
		}
	}
}

func (t *tour) set(u tour) {
	t.stops, t.length, t.excess = append(t.stops[:0], u.stops...), u.length, append(t.excess[:0], u.excess...)
}

func (s *Search) cost(a, b int32) int64 { return s.costs[int(a)*s.n+int(b)] }

func (s *Search) row(a int32) []int64 { return s.costs[int(a)*s.n:][:s.n] }

// dearest returns a price of excess that no saving outweighs.
func (s *Search) dearest() float64 { return float64(s.penalty) * float64(s.n) }

// along returns the length of a path.
func (s *Search) along(stops []int32) (sum int64) {
	for i, b := range stops[1:] {
		sum += s.cost(stops[i], b)
	}
	return sum
}

// length returns that of a route, with a penalty for each mark that it breaks.
func (s *Search) length(stops []int32) int64 {
	return s.along(stops) + s.cost(stops[len(stops)-1], stops[0]) + s.required*s.penalty
}

func (s *Search) value(t tour) int64 { return s.length(t.stops) + s.prices.of(t.excess) }

// Tour returns the best tour. The problem admits it, unless none has been found that it does.
func (s *Search) Tour() []int32 { return s.cycle(s.best.stops) }

func (s *Search) cycle(stops []int32) []int32 {
	if !s.problem.Directed {
		return slices.Clone(stops)
	}
	cycle := make([]int32, 0, 2*len(stops))
	for _, a := range stops {
		cycle = append(cycle, graph.Arrival(a), graph.Departure(a))
	}
	return cycle
}

// Consider takes note of a cycle that was found elsewhere. One that is not admitted is mended, in each direction.
func (s *Search) Consider(cycle []int32) {
	defer s.meter.Leave(s.meter.Enter(s.meter.Part("heuristic")))
	first := s.start
	if first < 0 {
		first = s.problem.StopOf(cycle[0])
	}
	stops := s.problem.Route(cycle, first)
	if _, ok := s.problem.TourCost(cycle); ok {
		s.route.set(stops)
		s.record()
		return
	}
	s.mend(stops)
	slices.Reverse(stops[1:])
	s.mend(stops)
}

// mend makes a tour of any list of stops, and goes on from it if it is better than the present one.
func (s *Search) mend(stops []int32) {
	r := &s.route
	r.set(nil)
	held := make([]int, len(s.ways))
	for _, a := range stops {
		if v := s.visit[a]; v >= 0 && held[v] < len(s.ways[v][0]) && !slices.Contains(r.stops, a) {
			r.stops = append(r.stops, a)
			held[v]++
		}
	}
	if v := s.visit[stops[0]]; v < 0 || held[v] < len(s.ways[v][0]) {
		return
	}
	for v, ways := range s.ways {
		if held[v] < len(ways[0]) {
			s.take(ways[0][0])
		}
	}
	usual := s.prices
	s.prices = slices.Repeat(prices{s.dearest()}, len(usual))
	s.careless = false
	s.sift()
	s.recreate()
	s.polish()
	if s.present.stops == nil || s.value(s.made()) < s.value(s.present) {
		s.present.set(s.made())
	}
	s.prices = usual
}

// polish tries the local moves at every stop. It records the route before that too, as they may lead to a refusal.
func (s *Search) polish() {
	s.record()
	s.awake = append(s.awake[:0], s.route.stops...)
	s.descend()
	s.record()
}

// made returns the route as a tour, which is valid until the route changes.
func (s *Search) made() tour { return tour{s.route.stops, s.length(s.route.stops), s.route.load()} }

// record makes the route the best tour and the present one, if it is admitted and shorter.
func (s *Search) record() bool {
	t := s.made()
	better := t.length < s.best.length && !t.exceeds() && s.admits(t)
	if better {
		s.best.set(t)
		s.present.set(t)
	} else if s.best.stops == nil {
		s.best.set(tour{t.stops, unknown, t.excess})
	}
	return better
}

func (t tour) exceeds() bool {
	return slices.ContainsFunc(t.excess, func(e int64) bool { return e > 0 })
}

func (s *Search) admits(t tour) bool {
	s.meter.Spend(40 * len(t.stops))
	cost, ok := s.problem.TourCost(s.cycle(t.stops))
	s.wary = s.wary || !ok && cost == t.length
	return ok
}

// heat is the share of a mean leg by which the first of a run of kicks may typically lengthen the tour.
const heat = 0.6

// Kick tries so many changes. It accepts ever smaller losses, as in simulated annealing.
func (s *Search) Kick(times int) {
	defer s.meter.Leave(s.meter.Enter(s.meter.Part("heuristic")))
	s.anneal(times, heat)
}

func (s *Search) anneal(times int, heat float64) {
	plain, _ := s.problem.TourCost(s.Tour())
	leg := max(1, float64(plain)/float64(len(s.best.stops)))
	s.present.length = s.length(s.present.stops)
	for i := 0; i < times && !s.meter.Stopped(); i++ {
		s.prices.adjust(s.present.excess, s.dearest())
		s.route.set(s.present.stops)
		s.kick()
		t := s.made()
		if t.length < s.best.length && s.record() {
			s.polish()
			continue
		}
		loss := float64(t.length + s.prices.of(t.excess) - s.present.length - s.prices.of(s.present.excess))
		bearable := heat * leg * float64(times-i) / float64(times) * s.random.ExpFloat64()
		// Without a measure of what is refused, the search roams until a tour is admitted, and then keeps to those.
		roaming := s.wary && s.best.length == unknown
		if roaming {
			bearable = float64(s.problem.MaxCost)
		}
		if loss <= bearable && (!s.wary || roaming || t.exceeds() || s.admits(t)) {
			s.present.set(t)
		}
	}
}

// Lean looks for tours near a fractional solution: for half the kicks, each of its edges is
// cheaper by the share that the solution uses.
func (s *Search) Lean(edges []graph.Ends, values []float64, times int) {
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
	var best tour
	best.set(s.best)
	s.costs = s.leaned
	if best.length != unknown {
		s.best.length = s.length(best.stops)
	}
	s.anneal(times/2, heat)
	s.present.set(s.best)
	s.route.set(s.best.stops)
	s.costs, s.best = s.matrix, best
	s.polish()
	s.anneal(times/2, heat/4)
}
