package solve_test

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/testkit/sharedtest"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

func TestEveryMixOfOptionsEqualsDynamicProgramming(t *testing.T) {
	t.Parallel()
	for seed := range uint64(oracle.Draws(testing.Short(), 4000)) {
		random := rand.New(rand.NewPCG(seed, 0))
		in, o := awkward(t, random, 3+random.IntN(8)), randomOptions(random)
		if got, want := mustSolve(t, in, o), oracle.Shortest(in.Len(), in.Cost); !isOptimal(got, want) {
			t.Fatalf("seed %d, %+v: got %+v, want %d", seed, o, got, want)
		}
	}
}

// On these instances, the textbook rules lose every optimal tour.
func TestRoundingMisleadsNoSelection(t *testing.T) {
	t.Parallel()
	const folder = "testdata/rounding"
	random := rand.New(rand.NewPCG(1, 1))
	for name, want := range optima(t, folder) {
		in := mustRead(t, filepath.Join(folder, name+".tsp"))
		for i := range 100 {
			o := randomOptions(random)
			o.Select = selections[i%len(selections)]
			if got := mustSolve(t, in, o); !isOptimal(got, want) {
				t.Errorf("%s, %+v: got %+v, want %d", name, o, got, want)
			}
		}
	}
}

func TestTheOptimumThatCrossesItself(t *testing.T) {
	t.Parallel()
	in := mustRead(t, sharedtest.Path(t, "data/ml-etsp/instances/netgen22-5-16.tsp"))
	options := []solve.Options{{Preset: solve.PresetPaper, Rule: solve.RuleTwoOpt, Hull: solve.HullOn}}
	for _, selection := range selections {
		options = append(options, solve.Options{Select: selection}, solve.Options{Select: selection, Bound: solve.BoundHeldKarp})
		if selection == solve.SelectAll && !testing.Short() {
			options = append(options, solve.Options{Select: selection, Preset: solve.PresetPaper})
		}
	}
	for _, o := range options {
		if got := mustSolve(t, in, o); !isOptimal(got, 318) {
			t.Errorf("%+v: got %+v, want 318", o, got)
		}
	}
}

func TestPublishedOptima(t *testing.T) {
	t.Parallel()
	largest := 200
	if testing.Short() {
		largest = 21
	}
	for _, set := range [][2]string{{"tsplib", "."}, {"waterloo", "."}, {"ml-etsp", "instances"}} {
		folder := sharedtest.Path(t, "data", set[0])
		for name, want := range optima(t, folder) {
			if in := mustRead(t, filepath.Join(folder, set[1], name+".tsp")); in.Len() <= largest {
				if got := mustSolve(t, in, solve.Options{}); !isOptimal(got, want) {
					t.Errorf("%s: %s at %d, want %d", name, got.Status, got.Cost, want)
				}
			}
		}
	}
}

func TestTheModelPostsSomeCandidatesAndNotAll(t *testing.T) {
	t.Parallel()
	in := mustRead(t, sharedtest.Path(t, "data/tsplib/kroA100.tsp"))
	if c := mustSolve(t, in, solve.Options{Task: models.Pairs}).Constraints; c.Posted == 0 || c.Posted >= c.Candidates || c.Total != 9900 {
		t.Errorf("got %+v", c)
	}
}

func randomEdges(random *rand.Rand, n, most int) (edges []tsp.Edge) {
	for range random.IntN(most + 1) {
		ends := random.Perm(n)
		edges = append(edges, tsp.Edge{A: ends[0], B: ends[1]})
	}
	return edges
}

// walk returns the cost of an order, and whether it meets the side constraints.
func walk(in *tsp.Instance, o solve.Options, order []int) (cost int64, ok bool) {
	if o.Path == nil {
		order = append(slices.Clone(order), order[0])
	} else if order[0] != o.Path.A || order[len(order)-1] != o.Path.B {
		return 0, false
	}
	uses := func(e tsp.Edge) bool {
		for i, b := range order[1:] {
			if a := order[i]; a == e.A && b == e.B || a == e.B && b == e.A {
				return true
			}
		}
		return false
	}
	for i, b := range order[1:] {
		cost += in.Cost(order[i], b)
	}
	return cost, !slices.ContainsFunc(o.Forbid, uses) && !slices.ContainsFunc(o.Require, func(e tsp.Edge) bool { return !uses(e) })
}

func TestSideConstraintsEqualBruteForce(t *testing.T) {
	t.Parallel()
	infeasible := 0
	for seed := range uint64(oracle.Draws(testing.Short(), 4000)) {
		random := rand.New(rand.NewPCG(seed, 2))
		n, first := 2+random.IntN(7), 0
		in, o := awkward(t, random, n), randomOptions(random)
		o.Require, o.Forbid = randomEdges(random, n, n/2), randomEdges(random, n, n)
		for _, path := range randomEdges(random, n, 1) {
			o.Path, first = &path, path.A
		}
		want := int64(-1)
		for order := range oracle.Orders(n, first) {
			if cost, ok := walk(in, o, order); ok && (want < 0 || cost < want) {
				want = cost
			}
		}
		got := mustSolve(t, in, o)
		if want < 0 {
			if infeasible++; got.Status != solve.Infeasible || got.Stop != solve.Proved || got.Tour != nil {
				t.Fatalf("seed %d, %+v: got %+v, want no tour", seed, o, got)
			}
		} else if cost, ok := walk(in, o, got.Tour); !ok || cost != want || !isOptimal(got, want) {
			t.Fatalf("seed %d, %+v: got %+v, want %d", seed, o, got, want)
		}
	}
	if infeasible == 0 {
		t.Error("no case was infeasible")
	}
}

// Beyond brute force, two solves that share the least must still agree.
func TestCutsAndGeometryAgreeWithPlainHeldKarp(t *testing.T) {
	t.Parallel()
	for seed := range uint64(oracle.Draws(testing.Short(), 300)) {
		random := rand.New(rand.NewPCG(seed, 5))
		n := 12 + random.IntN(30)
		in, o := awkward(t, random, n), solve.Options{Seed: seed, Threads: 1 + random.IntN(2)}
		if random.IntN(2) == 0 {
			o.Require, o.Forbid = randomEdges(random, n, n/4), randomEdges(random, n, n*n/4)
			for _, path := range randomEdges(random, n, 1) {
				o.Path = &path
			}
		}
		got := mustSolve(t, in, o)
		o.Bound, o.Hull, o.Select, o.NodeLimit = solve.BoundHeldKarp, solve.HullOff, solve.SelectNone, 2000
		want := mustSolve(t, in, o)
		if got.Stop != solve.Proved || got.Cost < want.LowerBound && got.Tour != nil ||
			want.Tour != nil && (got.Tour == nil || got.Cost > want.Cost) {
			t.Fatalf("seed %d, %+v: got %+v, want %+v", seed, o, got, want)
		}
	}
}

func TestPlainContradictionsAreFoundAtAnySize(t *testing.T) {
	t.Parallel()
	in := uniform(t, 1200, 1)
	var cutOff []tsp.Edge
	for b := 2; b < in.Len(); b++ {
		cutOff = append(cutOff, tsp.Edge{A: 0, B: b})
	}
	for name, o := range map[string]solve.Options{
		"three edges at a node": {Require: cutOff[:3]},
		"a short cycle":         {Require: cutOff[:2], Path: &tsp.Edge{A: 2, B: 3}},
		"one edge at a node":    {Forbid: cutOff},
	} {
		o.NodeLimit = 1
		if got := mustSolve(t, in, o); got.Status != solve.Infeasible {
			t.Errorf("%s: got %s", name, got.Status)
		}
	}
}
