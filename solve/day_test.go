package solve_test

import (
	"cmp"
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/testkit/sharedtest"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

var days = flag.Int("days", 300, "how many small cases with windows or prizes to hold against enumeration")

// day is a small case in whole numbers, with its own definition of a good tour.
type day struct {
	costs    [][]float64
	schedule *tsp.Schedule
	prizes   *tsp.Prizes
	sets     [][]int
	order    []tsp.Edge
	options  solve.Options

	symmetric bool
}

func drawDay(random *rand.Rand) *day {
	n := 1 + max(random.IntN(8), random.IntN(7))
	d := &day{options: solve.Options{Seed: random.Uint64(), Start: random.IntN(n), Threads: pick(random, 1, 1, 1, 2)}}
	d.options.Select = pick(random, solve.SelectAll, solve.SelectNone)
	d.options.Search = pick(random, solve.SearchStrong, solve.SearchStrong, solve.SearchMaxRegret, solve.SearchLastConflict)
	d.drawCosts(random, n)
	kinds := 1 + random.IntN(3)
	if kinds&1 != 0 {
		d.drawSchedule(random, n)
	}
	if kinds&2 != 0 {
		d.prizes = &tsp.Prizes{Limited: random.IntN(2) == 0, Budget: float64(random.IntN(14 * n))}
		for range n {
			d.prizes.Values = append(d.prizes.Values, pick(random, math.NaN(), 0, 7.5, 10, float64(random.IntN(40)), float64(random.IntN(40))))
		}
	}
	stops := random.Perm(n)
	for rest := stops; len(rest) > 0 && d.options.Seed%4 == 0; {
		size := 1 + random.IntN(min(3, len(rest)))
		d.sets, rest = append(d.sets, rest[:size]), rest[size:]
	}
	if n > 2 {
		d.drawSides(random, stops)
	}
	return d
}

func (d *day) drawCosts(random *rand.Rand, n int) {
	style := random.IntN(3)
	d.costs = make([][]float64, n)
	at := random.Perm(100)
	for a := range n {
		d.costs[a] = make([]float64, n)
		for b := range a {
			x := pick(random, float64(random.IntN(25)), float64(random.IntN(25)), float64(random.IntN(25)), 10)
			if style == 0 {
				x = math.Round(2 * math.Hypot(float64(at[a]%10-at[b]%10), float64(at[a]/10-at[b]/10)))
			}
			d.costs[a][b], d.costs[b][a] = x, x
			if style == 1 {
				d.costs[a][b] = pick(random, x, x+3, float64(random.IntN(25)), float64(random.IntN(25)), math.Inf(1))
			}
		}
	}
}

func (d *day) drawSchedule(random *rand.Rand, n int) {
	d.schedule = &tsp.Schedule{Pace: pick(random, 1, 1, 2.0), MaxDuration: pick(random, 0, 0, float64(6*n+random.IntN(12*n)))}
	for v := range n {
		open := float64(random.IntN(12 * n))
		if v == d.options.Start {
			open = float64(random.IntN(5))
		}
		w := tsp.Window{Open: pick(random, 0, open, open), Close: open + pick(random, math.Inf(1), float64(random.IntN(20)), float64(20+random.IntN(90)))}
		if v == d.options.Start {
			w.Close += float64(12 * n)
		}
		d.schedule.Windows, d.schedule.Service = append(d.schedule.Windows, w), append(d.schedule.Service, float64(random.IntN(5)))
	}
}

func (d *day) drawSides(random *rand.Rand, stops []int) {
	o := &d.options
	if random.IntN(3) == 0 {
		o.Start, o.Path = 0, &tsp.Edge{A: pick(random, solve.FreeEnd, stops[0], stops[0]), B: pick(random, solve.FreeEnd, stops[len(stops)-1])}
	}
	for range pick(random, 0, 0, 0, 1, 2) {
		if i, j := random.IntN(len(stops)), random.IntN(len(stops)); i < j && (o.Path != nil || stops[j] != o.Start) {
			d.order = append(d.order, tsp.Edge{A: stops[i], B: stops[j]})
		}
	}
	for range pick(random, 0, 0, 0, 0, 1) {
		o.Require = append(o.Require, anyEdge(random, len(stops)))
	}
	for range pick(random, 0, 0, 0, 2) {
		o.Forbid = append(o.Forbid, anyEdge(random, len(stops)))
	}
}

func (d *day) instance() (in *tsp.Instance, err error) {
	in, err = tsp.FromDistances("day", d.costs)
	if err == nil && d.schedule != nil {
		in, err = in.WithSchedule(*d.schedule)
	}
	if err == nil && d.prizes != nil {
		in, err = in.WithPrizes(*d.prizes)
	}
	if err == nil && d.sets != nil {
		in, err = in.WithSets(d.sets)
	}
	if err == nil && d.order != nil {
		in, err = in.WithOrder(d.order)
	}
	d.symmetric = err == nil && in.Symmetric()
	return in, err
}

// value returns what a tour costs, or under a budget forgoes. It is infinite if the tour is not valid.
func (d *day) value(tour []int) float64 {
	o, legs, length, forgone := d.options, make([]tsp.Edge, 0, 8), 0.0, 0.0
	for i, a := range tour {
		if b := tour[(i+1)%len(tour)]; i+1 < len(tour) || o.Path == nil {
			legs, length = append(legs, tsp.Edge{A: a, B: b}), length+d.costs[a][b]
		}
	}
	uses := func(e tsp.Edge) bool {
		return slices.Contains(legs, e) || d.symmetric && slices.Contains(legs, tsp.Edge{A: e.B, B: e.A})
	}
	misses := func(e tsp.Edge) bool { return !uses(e) }
	breaks := func(e tsp.Edge) bool {
		return !slices.Contains(tour, e.A) || slices.Index(tour, e.B) < slices.Index(tour, e.A)
	}
	if !d.hasStops(tour) || slices.ContainsFunc(o.Forbid, uses) || slices.ContainsFunc(o.Require, misses) ||
		slices.ContainsFunc(d.order, breaks) || math.IsInf(length, 1) || !d.isInTime(tour) {
		return math.Inf(1)
	}
	for v := range d.costs {
		if d.prizes != nil && !slices.Contains(tour, v) && !math.IsNaN(d.prizes.Values[v]) {
			forgone += d.prizes.Values[v]
		}
	}
	switch {
	case d.prizes == nil || !d.prizes.Limited:
		return length + forgone
	case length > d.prizes.Budget:
		return math.Inf(1)
	}
	return forgone
}

func (d *day) ends() tsp.Edge {
	if d.options.Path != nil {
		return *d.options.Path
	}
	return tsp.Edge{A: d.options.Start, B: solve.FreeEnd}
}

func (d *day) hasStops(tour []int) bool {
	var visits [8]int
	for _, v := range tour {
		visits[d.setOf(v)]++
	}
	for v := range d.costs {
		if k := visits[d.setOf(v)]; k > 1 || k == 0 && (d.prizes == nil || math.IsNaN(d.prizes.Values[v])) {
			return false
		}
	}
	ends := d.ends()
	return (ends.A == solve.FreeEnd || ends.A == tour[0]) && (ends.B == solve.FreeEnd || ends.B == tour[len(tour)-1])
}

func (d *day) setOf(v int) int {
	if d.sets == nil {
		return v
	}
	return slices.IndexFunc(d.sets, func(set []int) bool { return slices.Contains(set, v) })
}

// isInTime tries each time of departure until one is too late.
func (d *day) isInTime(tour []int) bool {
	s := d.schedule
	if s == nil {
		return true
	}
	for start := s.Windows[tour[0]].Open; start < 100; start++ {
		now := start
		for i, v := range tour {
			now = max(now, s.Windows[v].Open)
			if now > s.Windows[v].Close {
				return false
			}
			now += s.Service[v]
			if i+1 < len(tour) || d.options.Path == nil {
				now += s.Pace * d.costs[v][tour[(i+1)%len(tour)]]
			}
		}
		if d.options.Path == nil && now > s.Windows[tour[0]].Close {
			return false
		}
		if s.MaxDuration == 0 || now-start <= s.MaxDuration {
			return true
		}
	}
	return false
}

// best returns the least value of the tours that begin with the given stops.
func (d *day) best(tour []int) float64 {
	least := math.Inf(1)
	if len(tour) > 0 && d.hasStops(tour) && d.isInTime(tour) {
		least = d.value(tour)
	}
	for v := range d.costs {
		if first := d.ends().A; !slices.Contains(tour, v) && (len(tour) > 0 || first == solve.FreeEnd || v == first) {
			least = min(least, d.best(append(tour, v)))
		}
	}
	return least
}

func TestWindowsAndPrizesAgreeWithEnumeration(t *testing.T) {
	statuses, explained := map[solve.Status]int{}, 0
	for seed := range uint64(oracle.Draws(testing.Short(), *days)) {
		d := drawDay(rand.New(rand.NewPCG(seed, 25)))
		in, err := d.instance()
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		want := d.best(make([]int, 0, 8))
		result, err := solve.Solve(t.Context(), in, d.options)
		statuses[result.Status]++
		switch {
		case math.IsInf(want, 1) && (result.Status == solve.Infeasible || isInputError(err)):
		case err != nil || result.Status != solve.Optimal || d.value(result.Tour) != want:
			t.Fatalf("seed %d: got %s %v, %v, want the value %v of %+v, %+v, %+v", seed, result.Status, result.Tour, err, want, d, d.schedule, d.prizes)
		}
		if result.Conflict != nil {
			explained++
			d.checkConflict(t, seed, result)
		}
	}
	if all := statuses[solve.Optimal] + statuses[solve.Infeasible]; 2*statuses[solve.Optimal] < all || 10*statuses[solve.Infeasible] < all || explained == 0 {
		t.Errorf("got %v with %d explained, want many of each", statuses, explained)
	}
	t.Logf("%v, of which %d explained", statuses, explained)
}

func isInputError(err error) bool {
	_, ok := errors.AsType[*tsp.InputError](err)
	return ok
}

// checkConflict lets a tour skip all other stops, and drops the limit that is not to blame. There must still be none.
func (d *day) checkConflict(t *testing.T, seed uint64, result solve.Result) {
	t.Helper()
	prizes := tsp.Prizes{Values: make([]float64, len(d.costs))}
	for _, v := range result.Conflict {
		prizes.Values[v] = math.NaN()
	}
	if result.OverBudget {
		prizes.Budget, prizes.Limited, d.schedule = d.prizes.Budget, true, nil
	}
	d.prizes = &prizes
	if value := d.best(make([]int, 0, 8)); !math.IsInf(value, 1) {
		t.Fatalf("seed %d: the stops %v are said to conflict, but have a tour of the value %v", seed, result.Conflict, value)
	}
}

// Three chains of 13 stops leave 14³ sets with which a tour can begin, so a plain table gives the optimum.
func TestLongChainsOfOrdersAreProvedByLabelling(t *testing.T) {
	const chains, length = 3, 13
	in := uniform(t, 1+chains*length, 5)
	var order []tsp.Edge
	for v := 1; v+chains < in.Len(); v++ {
		order = append(order, tsp.Edge{A: v, B: v + chains})
	}
	type state struct {
		done [chains]int
		last int
	}
	known := map[state]int64{}
	var rest func(s state) int64
	rest = func(s state) int64 {
		if least, ok := known[s]; ok {
			return least
		}
		var ways []int64
		for c, done := range s.done {
			if next := (state{s.done, 1 + c + chains*done}); done < length {
				next.done[c]++
				ways = append(ways, in.Cost(s.last, next.last)+rest(next))
			}
		}
		known[s] = in.Cost(s.last, 0)
		if ways != nil {
			known[s] = slices.Min(ways)
		}
		return known[s]
	}
	ordered, err := in.WithOrder(order)
	if err != nil {
		t.Fatal(err)
	}
	if result := mustSolve(t, ordered, solve.Options{WorkLimit: 500_000_000}); !isOptimal(result, rest(state{})) {
		t.Errorf("got %s at %d after %d work, want the optimum %d", result.Status, result.Cost, result.Work, rest(state{}))
	}
}

func TestPublishedWindowsAndPrizes(t *testing.T) {
	for file, want := range map[string]float64{
		"tsptw/n40w100.001.txt": 429, "tsptw/rbg041a.tw": 2598, "tsptw/rc_202.1.txt": 771.776,
		"oplib/att48-gen3-50.oplib": 1049, "oplib/eil51-gen2-50.oplib": 1674,
	} {
		in := mustRead(t, sharedtest.Path(t, "data/"+file))
		result := mustSolve(t, in, solve.Options{})
		if got := cmp.Or(result.Prize, float64(result.Cost)/in.Scale()); result.Status != solve.Optimal || math.Abs(got-want) > 0.005 {
			t.Errorf("%s: got %s at %v, want %v", file, result.Status, got, want)
		}
	}
}
