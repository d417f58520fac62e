package solve_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/testkit/sharedtest"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

func anyEdge(random *rand.Rand, n int) tsp.Edge {
	a := random.IntN(n)
	return tsp.Edge{A: a, B: (a + 1 + random.IntN(n-1)) % n}
}

// withSides draws ends and edges, of which some will clash.
func withSides(random *rand.Rand, n int, o solve.Options) solve.Options {
	switch ends := anyEdge(random, n); random.IntN(8) {
	case 0:
		o.Start, o.Visit = ends.A, []int{ends.A}
	case 1:
		o.Path = &ends
	case 2:
		o.Path = &tsp.Edge{A: pick(random, ends.A, solve.FreeEnd), B: pick(random, ends.B, solve.FreeEnd)}
	}
	for range pick(random, 0, 0, 0, 1, 2) {
		o.Require = append(o.Require, anyEdge(random, n))
	}
	for range pick(random, 0, 0, 1, 3, n) {
		o.Forbid = append(o.Forbid, anyEdge(random, n))
	}
	return o
}

// costIfValid is the naive definition of a tour that has one stop of each set.
func costIfValid(in *tsp.Instance, o solve.Options, tour []int) (cost int64, ok bool) {
	legs, last := len(tour), tour[len(tour)-1]
	if p := o.Path; p != nil {
		if legs--; p.A != solve.FreeEnd && p.A != tour[0] || p.B != solve.FreeEnd && p.B != last {
			return 0, false
		}
	} else if in.Sets() == nil && tour[0] != o.Start {
		return 0, false
	}
	uses := func(e tsp.Edge) bool {
		for i := range legs {
			if a, b := tour[i], tour[(i+1)%len(tour)]; a == e.A && b == e.B || in.Symmetric() && a == e.B && b == e.A {
				return true
			}
		}
		return false
	}
	if slices.ContainsFunc(in.Order(), func(e tsp.Edge) bool { return slices.Index(tour, e.A) > slices.Index(tour, e.B) }) ||
		slices.ContainsFunc(o.Visit, func(v int) bool { return !slices.Contains(tour, v) }) ||
		slices.ContainsFunc(o.Require, func(e tsp.Edge) bool { return !uses(e) }) || slices.ContainsFunc(o.Forbid, uses) {
		return 0, false
	}
	for i := range legs {
		cost += in.Cost(tour[i], tour[(i+1)%len(tour)])
	}
	return cost, true
}

// enumerateVariant returns the least cost of a valid tour, or -1, and some valid tour.
func enumerateVariant(in *tsp.Instance, o solve.Options) (least int64, some tsp.Tour) {
	sets := in.Sets()
	for v := range in.Len() {
		if in.Sets() == nil {
			sets = append(sets, []int{v})
		}
	}
	least = -1
	var extend func(tour []int, used uint)
	extend = func(tour []int, used uint) {
		if len(tour) == len(sets) {
			if cost, ok := costIfValid(in, o, tour); ok && (least < 0 || cost < least) {
				if least = cost; some == nil {
					some = slices.Clone(tour)
				}
			}
		}
		for k, set := range sets {
			// A closed tour may as well begin with one set.
			if used>>k&1 == 0 && (used != 0 || o.Path != nil || slices.Contains(set, o.Start)) {
				for _, v := range set {
					extend(append(tour, v), used|1<<k)
				}
			}
		}
	}
	extend(make([]int, 0, len(sets)), 0)
	return least, some
}

func randomSets(t *testing.T, random *rand.Rand) *tsp.Instance {
	t.Helper()
	m := pick(random, 1, 2, 3, 4, 4, 5, 5, 6)
	n := m + 1 + random.IntN(6)
	sets := make([][]int, m)
	for i, v := range random.Perm(n) {
		k := i
		if i >= m {
			k = random.IntN(m)
		}
		sets[k] = append(sets[k], v)
	}
	in, err := awkward(t, random, n).WithSets(sets)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func randomOrder(t *testing.T, random *rand.Rand) *tsp.Instance {
	t.Helper()
	n := pick(random, 2, 3, 4, 5, 6, 6, 7, 7, 7, 8)
	in := awkward(t, random, n)
	if random.IntN(3) == 0 {
		rows := make([][]float64, n)
		for i := range n * n {
			rows[i/n] = append(rows[i/n], float64(random.IntN(pick(random, 3, 50))))
		}
		in, _ = tsp.FromDistances("directed", rows)
	}
	var pairs []tsp.Edge
	rank := append([]int{-1}, random.Perm(n-1)...)
	for range 1 + random.IntN(4) {
		if e := anyEdge(random, n); rank[e.A] < rank[e.B] {
			pairs = append(pairs, e)
		} else {
			pairs = append(pairs, tsp.Edge{A: e.B, B: e.A})
		}
	}
	in, err := in.WithOrder(pairs)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestSetsAndOrderAgreeWithEnumeration(t *testing.T) {
	for name, draw := range map[string]func(*testing.T, *rand.Rand) *tsp.Instance{"sets": randomSets, "order": randomOrder} {
		for seed := range uint64(oracle.Draws(testing.Short(), 10_000)) {
			random := rand.New(rand.NewPCG(seed, 17))
			in := draw(t, random)
			o := withSides(random, in.Len(), randomOptions(random))
			if o.Select = selections[seed%uint64(len(selections))]; seed%2 == 0 {
				o.Task = "pairs" // or the model would be offered nothing
			}
			least, some := enumerateVariant(in, o)
			if random.IntN(4) == 0 {
				o.InitialTour = some
			}
			result, err := solve.Solve(t.Context(), in, o)
			if least < 0 && (result.Status == solve.Infeasible || err != nil && !strings.Contains(err.Error(), "internal")) {
				continue
			}
			what := fmt.Sprintf("%s, seed %d, sets %v, order %v, path %v, %+v", name, seed, in.Sets(), in.Order(), o.Path, o)
			if err != nil || !isOptimal(result, least) {
				t.Fatalf("%s: got %s at %d, %v; want %d", what, result.Status, result.Cost, err, least)
			}
			if cost, ok := costIfValid(in, o, result.Tour); !ok || cost != least {
				t.Fatalf("%s: the tour %v costs %d and is valid: %t", what, result.Tour, cost, ok)
			}
		}
	}
}

func TestPublishedOptimaWithSetsAndOrder(t *testing.T) {
	for kind, names := range map[string][]string{"gtsp": {"11eil51", "14st70", "20kroA100"}, "sop": {"ESC07", "ESC12", "ESC25"}} {
		known := optima(t, sharedtest.Path(t, "data", kind))
		for _, name := range names {
			result := mustSolve(t, mustRead(t, sharedtest.Path(t, "data", kind, name+"."+kind)), solve.Options{})
			if !isOptimal(result, known[name]) {
				t.Errorf("%s: %s at %d, want %d", name, result.Status, result.Cost, known[name])
			}
		}
	}
}

func TestNotesSayWhatSetsAndOrderLeaveOut(t *testing.T) {
	plain := uniform(t, 6, 1)
	sets, _ := plain.WithSets([][]int{{0, 1}, {2, 3}, {4}, {5}})
	order, _ := plain.WithOrder([]tsp.Edge{{A: 3, B: 2}})
	const one, reversal = " off: a tour visits only one stop of each set", " off: a reversal can break an order"
	for in, want := range map[*tsp.Instance][]string{
		sets:  {"hull rules" + one, "the basic and Held-Karp bounds" + one},
		order: {"hull rules" + reversal, "the basic and Held-Karp bounds" + reversal, "pair constraints that reverse" + reversal},
	} {
		if got := mustSolve(t, in, solve.Options{Bound: solve.BoundHeldKarp, Select: solve.SelectAll}).Notes; !slices.Equal(got, want) {
			t.Errorf("notes %q, want %q", got, want)
		}
	}
}

func TestSetsAndOrderHaveATourWhenStoppedAtOnce(t *testing.T) {
	plain, groups := uniform(t, 300, 2), make([][]int, 50)
	for v := range plain.Len() {
		groups[v%50] = append(groups[v%50], v)
	}
	sets, _ := plain.WithSets(groups)
	order, _ := plain.WithOrder([]tsp.Edge{{A: 200, B: 2}, {A: 250, B: 200}, {A: 100, B: 9}})
	stopped, stop := context.WithCancel(t.Context())
	stop()
	for _, in := range []*tsp.Instance{sets, order} {
		for ctx, limit := range map[context.Context]int64{stopped: 0, t.Context(): 1000} {
			o := solve.Options{Path: &tsp.Edge{A: 77, B: 5}, WorkLimit: limit}
			result, err := solve.Solve(ctx, in, o)
			if err != nil || result.Status != solve.Feasible {
				t.Fatalf("order %v, work limit %d: %s, %v", in.Order(), limit, result.Status, err)
			}
			if cost, ok := costIfValid(in, o, result.Tour); !ok || cost != result.Cost {
				t.Errorf("order %v, work limit %d: the tour costs %d, not %d, and is valid: %t", in.Order(), limit, cost, result.Cost, ok)
			}
		}
	}
}
