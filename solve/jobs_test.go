package solve_test

import (
	"bytes"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/testkit/sharedtest"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// roads draws a matrix with ties, and by turns with directions, decimals and missing ways.
func roads(t *testing.T, random *rand.Rand, n int) *tsp.Instance {
	t.Helper()
	directed, gaps, top, unit := random.IntN(4) > 0, pick(random, 0, 0, 0.1, 0.4), pick(random, 2, 10, 1_000_000), pick(random, 1.0, 1, 100)
	ways := make([][]float64, n)
	for a := range ways {
		ways[a] = make([]float64, n)
		for b := range n {
			if ways[a][b] = float64(random.IntN(top)) / unit; random.Float64() < gaps {
				ways[a][b] = math.Inf(1)
			}
		}
		for b := 0; b < a && !directed; b++ {
			ways[a][b] = ways[b][a]
		}
	}
	in, err := tsp.FromDistances("roads", ways)
	if err == nil && random.IntN(4) == 0 {
		// This claims a direction, whether or not the costs have one.
		var file bytes.Buffer
		_ = in.Write(&file)
		in, err = tsp.Read(strings.NewReader(strings.Replace(file.String(), ": TSP", ": ATSP", 1)), "roads", tsp.ReadOptions{})
	}
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func withRandomSides(random *rand.Rand, n int, o solve.Options) solve.Options {
	order := random.Perm(n)
	switch random.IntN(5) {
	case 0:
		o.Start = order[0]
	case 1:
		o.Path = &tsp.Edge{A: order[0], B: solve.FreeEnd}
	case 2:
		o.Path = &tsp.Edge{A: solve.FreeEnd, B: pick(random, order[0], solve.FreeEnd)}
	case 3:
		if n > 1 {
			o.Path = &tsp.Edge{A: order[0], B: order[1]}
		}
	}
	for i := pick(random, 0, 0, 1, 3); i > 0 && n > 1; i-- {
		list, ends := pick(random, &o.Require, &o.Forbid), random.Perm(n)
		*list = append(*list, tsp.Edge{A: ends[0], B: ends[1]})
	}
	return o
}

// travel is the definition of a job: the cost of going through the nodes in just this order.
func travel(in *tsp.Instance, o solve.Options, order []int) (cost int64, ok bool) {
	first, last := order[0], order[len(order)-1]
	if p := o.Path; p == nil {
		order, ok = append(slices.Clone(order), first), first == o.Start
	} else {
		ok = (p.A == solve.FreeEnd || p.A == first) && (p.B == solve.FreeEnd || p.B == last)
	}
	used := func(e tsp.Edge) bool {
		for i, b := range order[1:] {
			if a := order[i]; a == e.A && b == e.B || in.Symmetric() && a == e.B && b == e.A {
				return true
			}
		}
		return false
	}
	for i, b := range order[1:] {
		cost, ok = cost+in.Cost(order[i], b), ok && !math.IsInf(in.Distance(order[i], b), 1)
	}
	return cost, ok && !slices.ContainsFunc(o.Forbid, used) && !slices.ContainsFunc(o.Require, func(e tsp.Edge) bool { return !used(e) })
}

// enumerate returns the least cost of a job, and its worst tour, which is nil if it has none.
func enumerate(in *tsp.Instance, o solve.Options) (least int64, worst tsp.Tour) {
	least, most := int64(math.MaxInt64), int64(-1)
	for first := range in.Len() {
		for order := range oracle.Orders(in.Len(), first) {
			if cost, ok := travel(in, o, order); ok {
				if least = min(least, cost); cost > most {
					most, worst = cost, slices.Clone(order)
				}
			}
		}
	}
	return least, worst
}

func TestJobsAgreeWithEnumeration(t *testing.T) {
	for seed := range uint64(oracle.Draws(testing.Short(), 3000)) {
		random := rand.New(rand.NewPCG(seed, 15))
		n := 1 + random.IntN(7)
		in := pick(random, roads, roads, awkward)(t, random, n)
		o := withRandomSides(random, n, randomOptions(random))
		least, worst := enumerate(in, o)
		if random.IntN(3) == 0 {
			o.InitialTour = worst
		}
		r := mustSolve(t, in, o)
		if worst == nil {
			if r.Status != solve.Infeasible {
				t.Fatalf("seed %d: %+v, but there is no tour", seed, r)
			}
			continue
		}
		if !isOptimal(r, least) || len(r.Tour) != n {
			t.Fatalf("seed %d: %+v, want the cost %d", seed, r, least)
		}
		if cost, ok := travel(in, o, r.Tour); !ok || cost != least {
			t.Fatalf("seed %d: the tour %v costs %d, is valid: %v; want %d", seed, r.Tour, cost, ok, least)
		}
	}
}

// At these sizes the first tour is not always the best, so the bounds and the search are tested too.
func TestDirectedRoundsAgreeWithDynamicProgramming(t *testing.T) {
	const missing = 1 << 40
	for seed := range uint64(oracle.Draws(testing.Short(), 150)) {
		random := rand.New(rand.NewPCG(seed, 16))
		n, open := 10+random.IntN(4), random.IntN(2)
		in, o := roads(t, random, n), solve.Options{Bound: pick(random, solve.BoundHeldKarp, solve.BoundCuts, solve.BoundAuto)}
		if open == 1 {
			o.Path = &tsp.Edge{A: 0, B: solve.FreeEnd}
		}
		want := oracle.Shortest(n, func(a, b int) int64 {
			switch {
			case b == 0 && open == 1:
				return 0
			case !in.Passable(a, b):
				return missing
			}
			return in.Cost(a, b)
		})
		if r := mustSolve(t, in, o); want < missing && !isOptimal(r, want) || want >= missing && r.Status != solve.Infeasible {
			t.Fatalf("seed %d: %+v, want the cost %d", seed, r, want)
		}
	}
}

func TestPublishedAsymmetricOptima(t *testing.T) {
	folder := sharedtest.Path(t, "data", "atsp")
	known := optima(t, folder)
	for _, name := range []string{"br17", "ftv33", "ftv47", "ry48p", "ft53", "ft70", "kro124p", "rbg323", "rbg443"} {
		in := mustRead(t, filepath.Join(folder, name+".atsp"))
		r := mustSolve(t, in, solve.Options{})
		if cost, err := in.TourCost(r.Tour); !isOptimal(r, known[name]) || err != nil || cost != r.Cost {
			t.Errorf("%s: %+v, want %d", name, r, known[name])
		}
	}
}

func TestInitialPathMayBeACycle(t *testing.T) {
	in, ends := uniform(t, 6, 1), &tsp.Edge{A: 2, B: 3}
	for _, cycle := range []tsp.Tour{{0, 1, 2, 3, 4, 5}, {5, 4, 3, 2, 1, 0}, {3, 4, 5, 0, 1, 2}} {
		r := mustSolve(t, in, solve.Options{Path: ends, InitialTour: cycle})
		if r.Tour[0] != 2 || r.Tour[5] != 3 {
			t.Errorf("from %v came the path %v", cycle, r.Tour)
		}
	}
	if _, err := solve.Solve(t.Context(), in, solve.Options{Path: ends, InitialTour: tsp.Tour{2, 0, 3, 1, 4, 5}}); !input.Is(err) {
		t.Errorf("a cycle that parts the ends gave the error %v", err)
	}
}

func TestLearningRefusesAFreeEnd(t *testing.T) {
	_, err := solve.Predict(t.Context(), uniform(t, 9, 1), solve.Options{Path: &tsp.Edge{A: 0, B: solve.FreeEnd}})
	if !input.Is(err) || !strings.Contains(err.Error(), "free end") {
		t.Errorf("got the error %v", err)
	}
}
