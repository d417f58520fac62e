package solver

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/constraint/direction"
	"github.com/nocross-solver/nocross/internal/exact/constraint/precedence"
	"github.com/nocross-solver/nocross/internal/exact/constraint/sets"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/internal/job/reduction"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/tsp"
)

// bestRoute finds the shortest closed route from start through one node of each group, by dynamic
// programming over subsets. needs holds, by group, those that must come before it.
func bestRoute(start int32, groups [][]int32, needs []uint, n int, cost func(a, b int32) int64) (route []int32, length int64) {
	type state struct {
		length int64
		group  int
		from   int32
	}
	best, all := slices.Repeat([]state{{length: math.MaxInt64}}, n<<len(groups)), uint(1)<<len(groups)-1
	at := func(seen uint, a int32) *state { return &best[int(seen)*n+int(a)] }
	at(0, start).length = 0
	for seen := range all {
		for a := range int32(n) {
			for k := 0; k < len(groups) && at(seen, a).length < math.MaxInt64; k++ {
				for _, b := range groups[k] {
					if l := at(seen, a).length + cost(a, b); seen>>k&1 == 0 && needs[k]&^seen == 0 && l < at(seen|1<<k, b).length {
						*at(seen|1<<k, b) = state{l, k, a}
					}
				}
			}
		}
	}
	last, length := start, int64(math.MaxInt64)
	for a := range int32(n) {
		if l := at(all, a).length; l < math.MaxInt64 && l+cost(a, start) < length {
			last, length = a, l+cost(a, start)
		}
	}
	for seen := all; seen != 0; {
		s := at(seen, last)
		route, seen, last = append(route, last), seen&^(1<<s.group), s.from
	}
	route = append(route, start)
	slices.Reverse(route)
	return route, length
}

// knownWithSets draws 10 sets that overlap in the plane, which leaves the relaxation weak.
func knownWithSets(t *testing.T, random *rand.Rand) (constraint.Model, []int32) {
	t.Helper()
	const n, m = 28, 10
	points, members := oracle.Points(random, n), make([][]int32, m)
	for a := range int32(n) {
		members[a%m] = append(members[a%m], a)
	}
	p, _ := graph.NewProblem(t.Context(), n, oracle.Rounded(points), points)
	model := constraint.Model{Problem: p}
	model.Impose(sets.New(p, members))
	var tour []int32
	least := int64(math.MaxInt64)
	for _, start := range members[m-1] {
		if route, length := bestRoute(start, members[:m-1], make([]uint, m), n, p.Cost); length < least {
			tour, least = route, length
		}
	}
	return model, tour
}

func knownInOrder(t *testing.T, random *rand.Rand) (constraint.Model, []int32) {
	t.Helper()
	const n = 12
	distance := oracle.Rounded(oracle.Points(random, n))
	p, _ := graph.NewProblem(t.Context(), 2*n, func(a, b int) int64 { return distance(a/2, b/2) }, nil)
	groups, needs := make([][]int32, n-1), make([]uint, n-1)
	for a := range int32(n) {
		if p.SetMark(graph.Arrival(a), graph.Departure(a), graph.Required); a < n-1 {
			groups[a] = []int32{a}
		}
	}
	p.ForbidWhere(func(a, b int) bool { return a%2 == b%2 })
	var order []graph.Ends
	for range 1 + random.IntN(9) {
		b := 1 + random.Int32N(n-2)
		a := random.Int32N(b)
		order, needs[b] = append(order, graph.Ends{A: a, B: b}), needs[b]|1<<a
	}
	p.Directed = true
	model := constraint.Model{Problem: p}
	model.Impose(precedence.New(p, n-1, order))
	model.Impose(direction.New(p))
	route, _ := bestRoute(n-1, groups, needs, n, func(a, b int32) int64 { return distance(int(a), int(b)) })
	var tour []int32
	for _, a := range route {
		tour = append(tour, graph.Arrival(a), graph.Departure(a))
	}
	return model, tour
}

// The cutoff is held above the optimum, so that the rules and cuts must act with the optimal tour still to be found.
func TestNoPartLosesAnOptimalTourWithSetsOrOrder(t *testing.T) {
	for name, draw := range map[string]func(*testing.T, *rand.Rand) (constraint.Model, []int32){"sets": knownWithSets, "order": knownInOrder} {
		var pruned int64
		for seed := range uint64(16) {
			random := rand.New(rand.NewPCG(seed, 5))
			m, tour := draw(t, random)
			p := m.Problem
			cost, _ := p.TourCost(tour)
			c := Config{
				Bound: Cuts, Pairs: PairConfig{Rule: pairs.Rule(seed % 3)},
				Desks: selection.Desks{
					pairs.Task:    {Selector: selection.All{}, Counting: true},
					separate.Task: {Selector: selection.Random{Share: random.Float64()}},
					search.Task:   {Selector: selection.Random{Share: random.Float64()}},
				},
				Brancher: []func(*engine.Engine) search.Brancher{search.Strong, search.LastConflict}[seed%2],
				Threads:  1, NodeLimit: math.MaxInt64,
			}
			s := New(m, c, work.Free(), func() {})
			s.Debug = engine.NewDebugSolution(p, tour)
			s.Debug.Margin = 1 + random.Int64N(1+cost/8)
			s.Run()
			if err := s.Debug.Err(); err != nil {
				t.Fatalf("%s, seed %d: %v", name, seed, err)
			}
			for _, counters := range c.Desks[pairs.Task].Counters {
				pruned += counters.Pruned
			}
		}
		if pruned == 0 {
			t.Errorf("%s: no pair constraint pruned", name)
		}
	}
}

// The two optima are those that release 3f84e63 proves, with an LP and a graph of its own for each kind.
func TestNoPartLosesTheOptimumOfAnyKind(t *testing.T) {
	long := []tsp.Edge{{A: 0, B: 1}, {A: 1, B: 4}}
	for name, c := range map[string]struct {
		file       string
		order      []tsp.Edge
		sides      job.Sides
		optimum    int64
		separators []string
	}{
		"sets":             {file: "sets.gtsp", optimum: 4734619, separators: []string{"set cuts", "combs"}},
		"order":            {file: "order.tsp", optimum: 5611595, separators: []string{"order cuts", "subtours", "combs"}},
		"sets in order":    {file: "sets.gtsp", order: []tsp.Edge{{A: 10, B: 20}, {A: 30, B: 40}}, separators: []string{"set cuts", "order cuts"}},
		"with no crossing": {file: "order.tsp", order: []tsp.Edge{}, sides: job.Sides{NoCrossing: true, Require: long}, separators: []string{"crossing cuts", "subtours", "combs"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			in, err := tsp.ReadFile("testdata/kinds/" + c.file)
			if err == nil && c.order != nil {
				in, err = in.WithOrder(c.order)
			}
			if err != nil {
				t.Fatal(err)
			}
			j, err := job.New(in, c.sides)
			if err != nil {
				t.Fatal(err)
			}
			m, _ := reduction.New(j).Model(t.Context())
			config := Config{Bound: Cuts, Pairs: PairConfig{Rule: pairs.Local}, Brancher: search.Strong, Threads: 1, NodeLimit: math.MaxInt64}
			config.Desks = selection.Desks{pairs.Task: {Selector: selection.All{}}}
			first := New(m, config, work.Free(), func() {})
			first.Run()
			tour, cost := first.Best()
			if tour == nil || !first.Proved() || c.optimum != 0 && cost != c.optimum {
				t.Fatalf("got %d, want %d", cost, c.optimum)
			}

			fired := map[string]int{}
			config.NodeLimit = 12
			s := New(m, config, work.Free(), func() {})
			s.Debug = engine.NewDebugSolution(m.Problem, tour)
			s.Debug.Margin, s.Debug.Checked = cost/100, func(part string) { fired[part]++ }
			s.Run()
			if err := s.Debug.Err(); err != nil || s.Nodes() < 3 {
				t.Errorf("%v, after %d search nodes", err, s.Nodes())
			}
			for _, separator := range c.separators {
				if fired[separator] == 0 {
					t.Errorf("%s found no cut: %v", separator, fired)
				}
			}
		})
	}
}
