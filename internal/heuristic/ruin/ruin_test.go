package ruin_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/constraint/direction"
	"github.com/nocross-solver/nocross/internal/exact/constraint/precedence"
	"github.com/nocross-solver/nocross/internal/exact/constraint/sets"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
	"github.com/nocross-solver/nocross/internal/work"
)

// newModel returns a problem of n stops with random costs.
func newModel(t *testing.T, random *rand.Rand, n int, directed bool) *constraint.Model {
	t.Helper()
	if directed {
		n *= 2
	}
	p, err := graph.NewProblem(t.Context(), n, func(a, b int) int64 {
		if directed && a/2 == b/2 {
			return 0
		}
		return random.Int64N(100)
	}, nil)
	if err != nil {
		t.Fatal(err)
	}
	m := &constraint.Model{Problem: p}
	if p.Directed = directed; directed {
		p.ForbidWhere(func(a, b int) bool { return a%2 == b%2 })
		m.Impose(direction.New(p))
	}
	return m
}

func newSearch(m *constraint.Model, seed uint64) *ruin.Search {
	var evaluators []ruin.Evaluator
	for _, c := range m.Constraints {
		if e := c.Evaluator(); e != nil {
			evaluators = append(evaluators, e)
		}
	}
	return ruin.New(m.Problem, evaluators, seed, work.Free())
}

func cycleOf(p *graph.Problem, stops []int32) (cycle []int32) {
	for _, a := range stops {
		arrival, departure := p.NodesOf(a)
		cycle = slices.Compact(append(cycle, arrival, departure))
	}
	return cycle
}

// cheapest tries every list of stops that goes on from the given ones. It returns math.MaxInt64 if none is admitted.
func cheapest(p *graph.Problem, stops []int32) int64 {
	least := int64(math.MaxInt64)
	if cycle := cycleOf(p, stops); len(cycle) >= p.Visits() {
		if cost, ok := p.TourCost(cycle); ok {
			least = cost
		}
	}
	for a := range int32(p.Stops()) {
		if len(stops) == 0 || a > stops[0] && !slices.Contains(stops, a) {
			least = min(least, cheapest(p, append(stops, a)))
		}
	}
	return least
}

// apart is known only by its test: stops 0 and 1 have two others between them, either way round.
type apart struct {
	constraint.Lazy
	problem *graph.Problem
}

func (apart) Keeps() (property.Set, string) { return 0, "" }

func (c apart) Admits(cycle []int32) bool {
	route := c.problem.Route(cycle, 0)
	at := slices.Index(route, 1)
	return at > 2 && at < len(route)-2
}

// mixed returns a problem of 7 stops with the constraints that the bits of mix call for.
func mixed(t *testing.T, random *rand.Rand, mix int) *constraint.Model {
	t.Helper()
	withSets, withOrder, withMarks, withTest := mix&1 != 0, mix&2 != 0, mix&4 != 0, mix&8 != 0
	m := newModel(t, random, 7, withOrder || mix&16 != 0)
	if withMarks {
		for _, pair := range slices.Collect(slices.Chunk([]int32{0, 2, 2, 3, 1, 4}, 2))[random.IntN(3):] {
			edges := m.EdgesBetween(pair[0], pair[1])
			if e := edges[random.IntN(len(edges))]; m.Directed && random.IntN(2) == 0 {
				m.Joined = append(m.Joined, graph.Ends{A: pair[0], B: pair[1]})
			} else {
				m.SetMark(e.A, e.B, graph.Required)
			}
		}
		e := m.EdgesBetween(5, random.Int32N(5))[0]
		m.SetMark(e.A, e.B, graph.Forbidden)
	}
	if withSets {
		m.Impose(sets.New(m.Problem, [][]int32{{0}, {1}, {2}, {3}, {4}, {5, 6}}))
	}
	if withOrder {
		s := random.Perm(4)
		m.Impose(precedence.New(m.Problem, 0, []graph.Ends{{A: int32(1 + s[0]), B: int32(1 + s[1])}, {A: int32(1 + s[2]), B: int32(1 + s[3])}}))
	}
	if withTest {
		m.Impose(apart{problem: m.Problem})
	}
	return m
}

func TestEveryMixReachesTheOptimum(t *testing.T) {
	for seed := range uint64(128) {
		m := mixed(t, rand.New(rand.NewPCG(seed, 1)), int(seed%32))
		s, want := newSearch(m, seed), cheapest(m.Problem, nil)
		s.Kick(1000)
		if got, ok := m.TourCost(s.Tour()); ok != (want != math.MaxInt64) || ok && got != want {
			t.Errorf("seed %d: a tour of %d, admitted %t; want %d", seed, got, ok, want)
		}
	}
}

func TestOptionalStopsReachTheOptimum(t *testing.T) {
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 5))
		m := newModel(t, random, 7, seed%2 == 0)
		for a := int32(seed % 3); a < 7; a++ {
			m.SetOptional(a, random.Int64N(40))
		}
		s, want := newSearch(m, seed), cheapest(m.Problem, nil)
		s.Kick(500)
		if got, ok := m.TourCost(s.Tour()); !ok || got != want {
			t.Errorf("seed %d: a tour of %d, admitted %t; want %d", seed, got, ok, want)
		}
	}
}

func TestSetsWithNoFixedStopReachTheOptimum(t *testing.T) {
	for seed := range uint64(6) {
		m := newModel(t, rand.New(rand.NewPCG(seed, 2)), 8, seed%2 == 0)
		m.Impose(sets.New(m.Problem, [][]int32{{1, 2, 3}, {4, 5}, {6, 7}}))
		s := newSearch(m, seed)
		s.Consider(cycleOf(m.Problem, []int32{1, 0, 2, 3, 4, 5, 6, 7}))
		s.Kick(200)
		want := int64(math.MaxInt64)
		for k := range int32(24) {
			stops := []int32{1 + k%3, 4 + k/3%2, 6 + k/6%2}
			slices.Reverse(stops[:k/12*3])
			cost, _ := m.TourCost(cycleOf(m.Problem, stops))
			want = min(want, cost)
		}
		if got, ok := m.TourCost(s.Tour()); !ok || got != want {
			t.Errorf("seed %d: a tour of %d, admitted %t; want %d", seed, got, ok, want)
		}
	}
}

// planted returns a problem whose orders and chains all hold of one hidden tour.
func planted(t *testing.T, random *rand.Rand, n int) *constraint.Model {
	t.Helper()
	m, hidden := newModel(t, random, n, true), random.Perm(n)
	pair := func(i, j int) graph.Ends { return graph.Ends{A: int32(hidden[i]), B: int32(hidden[j%n])} }
	var orders []graph.Ends
	for i := range n {
		if random.IntN(2) == 0 {
			m.Joined = append(m.Joined, pair(i, i+1))
		}
		if j := i + 1 + random.IntN(12); i > 0 && j < n {
			orders = append(orders, pair(i, j))
		}
	}
	m.Impose(precedence.New(m.Problem, int32(hidden[0]), orders))
	return m
}

func TestOrdersAndChainsGetATourWithoutAKick(t *testing.T) {
	for seed := range uint64(10) {
		m := planted(t, rand.New(rand.NewPCG(seed, 3)), 200)
		if _, ok := m.TourCost(newSearch(m, seed).Tour()); !ok {
			t.Errorf("seed %d: the first tour is not admitted", seed)
		}
	}
}

func TestNoStepLosesTheBestTour(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	m := planted(t, random, 40)
	s := newSearch(m, 1)
	var stops []int32
	for _, a := range random.Perm(40) {
		stops = append(stops, int32(a))
	}
	first, _ := m.TourCost(s.Tour())
	best := first
	for i, step := range []func(){
		func() { s.Consider(cycleOf(m.Problem, stops)) },
		func() { s.Lean(m.EdgesBetween(1, 2), []float64{1, 0.5}, 50) },
		func() { s = s.Fork() },
		func() { s.Kick(300) },
	} {
		step()
		cost, ok := m.TourCost(s.Tour())
		if !ok || cost > best {
			t.Fatalf("step %d: a tour of %d, admitted %t, after one of %d", i, cost, ok, best)
		}
		best = cost
	}
	other := newSearch(m, 2)
	other.Consider(s.Tour())
	if cost, _ := m.TourCost(other.Tour()); cost != best || best == first {
		t.Errorf("from %d to %d, of which another search makes %d", first, best, cost)
	}
}
