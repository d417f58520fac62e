package large_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/large"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/kdtree"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

func inSpace(t *testing.T, points []oracle.Point) *graph.Problem {
	space := &kdtree.Space{Round: 0.5, Error: 1e-9}
	for _, p := range points {
		space.Sites = append(space.Sites, kdtree.Site{p.X, p.Y})
	}
	return graph.NewProblemIn(t.Context(), space, oracle.Rounded(points), points)
}

// run returns the best tour with its length, added up here, and the bound.
func run(t *testing.T, p *graph.Problem, meter *work.Meter, threads int) (tour []int32, length, bound int64) {
	t.Helper()
	shared := engine.NewShared(p, meter, func() {})
	large.Run(p, shared, large.Config{Threads: threads, Effort: 50_000, Reinforce: func() {}})
	tour, _ = shared.Best()
	if len(slices.Compact(slices.Sorted(slices.Values(tour)))) != p.N {
		t.Fatalf("%v is no tour of %d nodes", tour, p.N)
	}
	for i, a := range tour {
		length += p.Cost(a, tour[(i+1)%p.N])
	}
	return tour, length, shared.LowerBound()
}

func TestTheOptimumLiesBetweenBoundAndTour(t *testing.T) {
	const n, dear = 12, 1 << 30
	for seed := range uint64(oracle.Draws(testing.Short(), 100)) {
		random := rand.New(rand.NewPCG(seed, 1))
		p := inSpace(t, oracle.Points(random, n))
		p.SetMark(0, 1, graph.Required)
		p.SetMark(2, 3, graph.Forbidden)
		optimum := oracle.Shortest(n, func(a, b int) int64 {
			penalty := map[graph.Mark]int64{graph.Free: dear, graph.Forbidden: 3 * dear}[p.Mark(int32(a), int32(b))]
			return p.Cost(int32(a), int32(b)) + penalty
		}) - (n-1)*dear
		if _, length, bound := run(t, p, work.Free(), 1); bound > optimum || length < optimum {
			t.Fatalf("seed %d: got %d to %d, but the optimum is %d", seed, bound, length, optimum)
		}
	}
}

// lattice has an even side, so its shortest tour takes only steps of 100.
func lattice(t *testing.T) (p *graph.Problem, optimum int64) {
	const side = 30
	var points []oracle.Point
	for _, i := range rand.New(rand.NewPCG(1, 2)).Perm(side * side) {
		points = append(points, oracle.Point{X: float64(100 * (i % side)), Y: float64(100 * (i / side))})
	}
	return inSpace(t, points), 100 * side * side
}

func TestThreadsComeNearTheOptimumRepeatably(t *testing.T) {
	p, optimum := lattice(t)
	tour, length, bound := run(t, p, work.Free(), 3)
	if bound > optimum || 100*(length-bound) > optimum {
		t.Errorf("got %d to %d, want within 1%% around %d", bound, length, optimum)
	}
	if again, _, _ := run(t, p, work.Free(), 3); !slices.Equal(tour, again) {
		t.Error("a second run gave another tour")
	}
}

func TestAStopAtAnyStageLeavesATourAndABound(t *testing.T) {
	p, optimum := lattice(t)
	for limit := int64(1); limit < 30_000_000; limit *= 3 {
		if _, _, bound := run(t, p, work.NewLedger(limit, false).Meter("test"), 1); bound > optimum {
			t.Errorf("after %d units the bound is %d, above %d", limit, bound, optimum)
		}
	}
}
