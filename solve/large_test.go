package solve_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

const largeSide = 74 // its square is just large enough for the large path

// largeInstance places node i, of largeSide², in a random order.
func largeInstance(t *testing.T, metric tsp.Metric, place func(i int, random *rand.Rand) tsp.Point) *tsp.Instance {
	random, points := rand.New(rand.NewPCG(5, 0)), make([]tsp.Point, largeSide*largeSide)
	for at, i := range random.Perm(len(points)) {
		points[at] = place(i, random)
	}
	in, err := tsp.New("large", metric, points)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func onLattice(i int, _ *rand.Rand) tsp.Point {
	return tsp.Point{X: float64(i % largeSide * 100), Y: float64(i / largeSide * 100)}
}

func uniformly(_ int, random *rand.Rand) tsp.Point {
	return tsp.Point{X: 1e6 * random.Float64(), Y: 1e6 * random.Float64()}
}

// The work allowed is linear: one pass over all edges would take a good part of it.
func TestLargeInstancesGetATourAndABoundAroundTheOptimum(t *testing.T) {
	if testing.Short() {
		t.Skip("package large races the same threads on fewer nodes")
	}
	const n = largeSide * largeSide
	free := &tsp.Edge{A: solve.FreeEnd, B: solve.FreeEnd}
	for name, c := range map[string]struct {
		metric  tsp.Metric
		place   func(int, *rand.Rand) tsp.Point
		options solve.Options
		optimum int64   // 0 if it is not known
		gap     float64 // the most allowed
	}{
		"lattice":   {tsp.Man2D, onLattice, solve.Options{Threads: 3}, 100 * n, 0.01},
		"free ends": {tsp.Euc2D, onLattice, solve.Options{Path: free}, 100 * (n - 1), 0.01},
		"sides": {tsp.Ceil2D, uniformly, solve.Options{
			Path: &tsp.Edge{A: 0, B: 1}, Require: []tsp.Edge{{A: 2, B: 3}, {A: 3, B: 4}}, Forbid: []tsp.Edge{{A: 5, B: 6}},
		}, 0, 0.03},
		"globe": {tsp.GreatCircle, func(_ int, random *rand.Rand) tsp.Point {
			return tsp.Point{X: 360*random.Float64() - 180, Y: math.Asin(2*random.Float64()-1) * 180 / math.Pi}
		}, solve.Options{}, 0, 0.02},
		"line":           {tsp.Euc2D, func(i int, _ *rand.Rand) tsp.Point { return tsp.Point{X: float64(3 * i), Y: float64(4 * i)} }, solve.Options{}, 10 * (n - 1), 0.06},
		"line with ends": {tsp.Euc2D, func(i int, _ *rand.Rand) tsp.Point { return tsp.Point{X: float64(100 * i)} }, solve.Options{Path: &tsp.Edge{A: 0, B: 1}}, 0, 0.01},
		"heaps":          {tsp.Euc2D, func(i int, _ *rand.Rand) tsp.Point { return uniformly(0, rand.New(rand.NewPCG(uint64(i%50), 0))) }, solve.Options{}, 0, 0.03},
		"clusters": {tsp.Euc2D, func(i int, random *rand.Rand) tsp.Point {
			return tsp.Point{X: float64(i%6)*1e8 + 100*random.Float64(), Y: float64(i/6%6)*1e8 + 100*random.Float64()}
		}, solve.Options{}, 0, 0.04},
		"one place": {tsp.Geo, func(int, *rand.Rand) tsp.Point { return tsp.Point{X: 5, Y: 5} }, solve.Options{}, n, 0},
		"four heaps": {tsp.Euc2D, func(i int, _ *rand.Rand) tsp.Point {
			return tsp.Point{X: float64(i % 2 * 1000), Y: float64(i / 2 % 2 * 1000)}
		}, solve.Options{}, 4000, 0.01},
	} {
		c.options.WorkLimit = 50_000 * n
		r, err := solve.Solve(t.Context(), largeInstance(t, c.metric, c.place), c.options)
		if err != nil || r.Tour == nil {
			t.Fatalf("%s: no tour, %v", name, err)
		}
		if c.optimum > 0 && (r.LowerBound > c.optimum || float64(r.Cost) > 1.01*float64(c.optimum)) || float64(r.Cost-r.LowerBound) > c.gap*float64(r.Cost) {
			t.Errorf("%s: the tour costs %d and the bound is %d, around %d", name, r.Cost, r.LowerBound, c.optimum)
		}
	}
}

func TestASolveThatIsStoppedAtOnceHasASensibleTour(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	large := largeInstance(t, tsp.Euc2D, uniformly)
	for _, n := range []int{300, 3000, large.Len()} {
		in, _ := tsp.New("part", tsp.Euc2D, large.Points()[:n])
		first, err := solve.Solve(ended, in, solve.Options{})
		if err != nil {
			t.Fatal(err)
		}
		// Forbid some of the very edges that it would take.
		o := solve.Options{Require: []tsp.Edge{{A: first.Tour[0], B: first.Tour[9]}}}
		for pair := range slices.Chunk(first.Tour[:40], 2) {
			o.Forbid = append(o.Forbid, tsp.Edge{A: pair[0], B: pair[1]})
		}
		// The constant of Beardwood, Halton and Hammersley gives a little less than the optimum.
		limit := int64(1.5 * 0.7124e6 * math.Sqrt(float64(n)))
		if r, err := solve.Solve(ended, in, o); err != nil || r.Tour == nil || max(r.Cost, first.Cost) > limit {
			t.Errorf("%d nodes: tours of %d and %d against %d, %v", n, first.Cost, r.Cost, limit, err)
		}
	}
}

func TestALargeSolveKeepsAnInitialTourThatItCannotBeat(t *testing.T) {
	in := largeInstance(t, tsp.Euc2D, uniformly)
	first, _ := solve.Solve(t.Context(), in, solve.Options{WorkLimit: 30_000 * int64(in.Len())})
	again, err := solve.Solve(t.Context(), in, solve.Options{WorkLimit: 8_000 * int64(in.Len()), InitialTour: first.Tour})
	if err != nil || again.Cost > first.Cost {
		t.Errorf("from a tour of %d came one of %d, %v", first.Cost, again.Cost, err)
	}
}

func TestAMatrixThatThereIsNoTimeToReadGetsASensibleTour(t *testing.T) {
	const n = 1000
	points, costs := largeInstance(t, tsp.Euc2D, uniformly), make([][]int64, n)
	for a := range costs {
		for b := range n {
			costs[a] = append(costs[a], points.Cost(a, b))
		}
	}
	in, _ := tsp.FromMatrix("matrix", costs)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	r, err := solve.Solve(ended, in, solve.Options{Forbid: []tsp.Edge{{A: 0, B: 1}}})
	if limit := 1.5 * 0.7124e6 * math.Sqrt(n); err != nil || r.Tour == nil || float64(r.Cost) > limit {
		t.Errorf("the tour costs %d against %.0f, %v", r.Cost, limit, err)
	}
}
