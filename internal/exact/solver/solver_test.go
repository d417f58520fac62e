package solver

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/primal"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

func randomConfig(random *rand.Rand) Config {
	branchers := []func(*engine.Engine) search.Brancher{search.MaxRegret, search.LastConflict, search.Strong}
	return Config{
		Bound: BoundKind(random.IntN(4)), Pairs: PairConfig{Rule: pairs.Rule(random.IntN(3))},
		Geometry: []Geometry{0, AllGeometry, AllGeometry, Geometry(random.IntN(16))}[random.IntN(4)],
		Brancher: branchers[random.IntN(3)], Threads: 1 + random.IntN(3)*random.IntN(2), NodeLimit: math.MaxInt64,
	}
}

func run(t testing.TB, p *graph.Problem, c Config) *Solver {
	t.Helper()
	s := New(constraint.Model{Problem: p}, c, work.Free(), func() {})
	s.Run()
	return s
}

// solveUnaided solves with no tour heuristic, which on small problems would find the optimum
// at once and leave the propagators nothing to lose. It posts a random share of the pairs.
func solveUnaided(random *rand.Rand, p *graph.Problem, c Config, start []int32) *Solver {
	c.Desks = selection.Desks{pairs.Task: {Selector: selection.Random{Share: min(1, 2*random.Float64()), Seed: random.Uint64()}}}
	s := New(constraint.Model{Problem: p}, c, work.Free(), func() {})
	if start != nil {
		s.Offer(start)
	}
	s.fit()
	s.opening = &opening{Shared: s.Shared, penalised: p, root: plainRoot(p), draft: anyTour(p)}
	s.opening.search = primal.LinKernighan{Shared: s.Shared, Improver: idleImprover(p), Costs: p}
	if s.build(graph.AllEdges(p)) {
		s.branch()
	}
	return s
}

// TestEveryMixFindsTheOptimumFromTheRunnerUp starts from the second-best cost, where bounds
// prune hardest and geometric guards pass most often while the optimum is still to be found.
func TestEveryMixFindsTheOptimumFromTheRunnerUp(t *testing.T) {
	t.Parallel()
	for seed := range uint64(oracle.Draws(testing.Short(), 5000)) {
		random := rand.New(rand.NewPCG(seed, 1))
		p := randomProblem(t, random, 4+random.IntN(5))
		want, second, start := p.Ceiling(), p.Ceiling(), []int32(nil)
		tours := allTours(p)
		for _, tour := range tours {
			cost, _ := p.TourCost(tour)
			want = min(want, cost)
		}
		for _, tour := range tours {
			if cost, _ := p.TourCost(tour); cost > want && cost < second {
				second, start = cost, tour
			}
		}
		c := randomConfig(random)
		if s := solveUnaided(random, p, c, start); !s.Proved() || s.Cutoff() != want {
			t.Fatalf("seed %d, %+v: bounds %d to %d, want %d", seed, c, s.LowerBound(), s.Cutoff(), want)
		}
	}
}

func TestEveryMixEqualsDynamicProgramming(t *testing.T) {
	t.Parallel()
	for seed := range uint64(oracle.Draws(testing.Short(), 2000)) {
		random := rand.New(rand.NewPCG(seed, 2))
		n := 8 + random.IntN(5)
		points := oracle.Points(random, n)
		cost, c := oracle.Rounded(points), randomConfig(random)
		if matrix := oracle.Matrix(random, n); random.IntN(5) == 0 {
			cost = func(a, b int) int64 { return matrix[a][b] } // the points now only mislead
		}
		p, _ := graph.NewProblem(t.Context(), n, cost, points)
		want := oracle.Shortest(n, cost)
		if c.Bound == Basic && p.N > 10 {
			c.Bound = Cuts
		}
		if s := solveUnaided(random, p, c, nil); !s.Proved() || s.Cutoff() != want {
			t.Fatalf("seed %d, %+v: bounds %d to %d, want %d", seed, c, s.LowerBound(), s.Cutoff(), want)
		}
	}
}

// TestBoundsAgreeBeyondDynamicProgramming uses sizes at which combs are needed. The two bounds
// share no arithmetic.
func TestBoundsAgreeBeyondDynamicProgramming(t *testing.T) {
	t.Parallel()
	for seed := range uint64(oracle.Draws(testing.Short(), 100)) {
		random := rand.New(rand.NewPCG(seed, 3))
		points := make([]oracle.Point, 35+random.IntN(35))
		for i := range points {
			points[i] = oracle.Point{X: float64(random.IntN(150)), Y: float64(random.IntN(150))}
		}
		p, _ := graph.NewProblem(t.Context(), len(points), oracle.Rounded(points), points)
		c := Config{Bound: HeldKarp, Brancher: search.Strong, Threads: 1, NodeLimit: math.MaxInt64}
		reference := run(t, p, c)
		c.Bound, c.Geometry, c.Threads = Cuts, AllGeometry, 1+random.IntN(2)
		if s := solveUnaided(random, p, c, nil); !s.Proved() || s.Cutoff() != reference.Cutoff() {
			t.Fatalf("seed %d: cuts give %d to %d, Held-Karp %d", seed, s.LowerBound(), s.Cutoff(), reference.Cutoff())
		}
	}
}

func TestANodeLimitLeavesValidBounds(t *testing.T) {
	t.Parallel()
	stopped := 0
	for seed := range uint64(oracle.Draws(testing.Short(), 600)) {
		random := rand.New(rand.NewPCG(seed, 4))
		points := oracle.Points(random, 10)
		p, _ := graph.NewProblem(t.Context(), len(points), oracle.Rounded(points), points)
		c, want := randomConfig(random), oracle.Shortest(p.N, oracle.Rounded(points))
		c.Bound, c.NodeLimit = BoundKind(random.IntN(2)), 1+random.Int64N(200)
		s := solveUnaided(random, p, c, nil)
		if s.LowerBound() > want || s.Cutoff() < want || s.Nodes() >= c.NodeLimit+int64(c.Threads) {
			t.Fatalf("seed %d, %+v: bounds %d to %d in %d nodes; the optimum is %d", seed, c, s.LowerBound(), s.Cutoff(), s.Nodes(), want)
		}
		if !s.Proved() {
			stopped++
		}
	}
	if stopped == 0 {
		t.Error("no search met its limit")
	}
}

func TestTheOpeningKeepsEveryEdgeOfABetterTour(t *testing.T) {
	t.Parallel()
	for seed := range uint64(oracle.Draws(testing.Short(), 600)) {
		random := rand.New(rand.NewPCG(seed, 5))
		p := randomProblem(t, random, 5+random.IntN(3))
		tours := allTours(p)
		if len(tours) == 0 {
			continue
		}
		o := newOpening(p, engine.NewShared(p, work.Free(), func() {}), Config{})
		o.Offer(tours[random.IntN(len(tours))])
		o.root = plainRoot(o.penalised)
		o.ascend(random.IntN(50))
		edges, _ := o.promising(maxEdges)
		for _, tour := range tours {
			cost, _ := p.TourCost(tour)
			used := 0
			for _, e := range edges {
				if follows(tour, e.A, e.B) || follows(tour, e.B, e.A) {
					used++
				}
			}
			if cost < o.LowerBound() || cost < o.Cutoff() && used != p.N {
				t.Fatalf("seed %d: the tour %v costs %d, within %d to %d, and keeps %d edges", seed, tour, cost, o.LowerBound(), o.Cutoff(), used)
			}
		}
	}
}
