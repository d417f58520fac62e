package solve_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/testkit/sharedtest"
	"github.com/nocross-solver/nocross/models"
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

// crosses reports whether any two of a tour's first legs do. It is exact for small whole coordinates.
func crosses(in *tsp.Instance, tour []int, legs int) bool {
	at := func(i int) tsp.Point { return in.Coordinates()[tour[i%len(tour)]] }
	side := func(a, b, c tsp.Point) float64 { return (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X) }
	parts := func(i, j int) bool { return side(at(i), at(i+1), at(j))*side(at(i), at(i+1), at(j+1)) < 0 }
	for k := range legs * legs {
		if parts(k/legs, k%legs) && parts(k%legs, k/legs) {
			return true
		}
	}
	return false
}

// costIfValid is the naive definition of a tour that has one stop of each set.
func costIfValid(in *tsp.Instance, o solve.Options, tour []int) (cost int64, ok bool) {
	legs, last := len(tour), tour[len(tour)-1]
	if p := o.Path; p != nil {
		if legs--; p.A != solve.FreeEnd && p.A != tour[0] || p.B != solve.FreeEnd && p.B != last {
			return 0, false
		}
	} else if (in.Sets() == nil || in.Order() != nil) && tour[0] != o.Start {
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
	late := func(e tsp.Edge) bool { return !slices.Contains(tour[:max(0, slices.Index(tour, e.B))], e.A) }
	if slices.ContainsFunc(in.Order(), late) || o.NoCrossing && crosses(in, tour, legs) ||
		slices.ContainsFunc(o.Constraints, func(c solve.Constraint) bool { return !c.Admits(tour) }) ||
		slices.ContainsFunc(o.Visit, func(v int) bool { return !slices.Contains(tour, v) }) ||
		slices.ContainsFunc(o.Require, func(e tsp.Edge) bool { return !uses(e) }) || slices.ContainsFunc(o.Forbid, uses) {
		return 0, false
	}
	for i := range legs {
		if !in.Passable(tour[i], tour[(i+1)%len(tour)]) {
			return 0, false
		}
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

// drawn returns an instance with small whole coordinates, whose costs follow from them or have nothing to do with them.
func drawn(t *testing.T, random *rand.Rand, n int) *tsp.Instance {
	t.Helper()
	var points, matrix strings.Builder
	side, top := pick(random, 3, 6, 1000), pick(random, 3, 50)
	for v := range n {
		fmt.Fprintln(&points, v+1, random.IntN(side), random.IntN(side))
		for range n {
			fmt.Fprint(&matrix, random.IntN(top), " ")
		}
	}
	file := pick(random, "TYPE: TSP\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n",
		"TYPE: ATSP\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"+matrix.String()+"\nDISPLAY_DATA_SECTION\n")
	in, err := tsp.Read(strings.NewReader(fmt.Sprintf("NAME: drawn\nDIMENSION: %d\n%s%s", n, file, &points)), "drawn", tsp.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func randomSets(random *rand.Rand, n, m int) [][]int {
	sets := make([][]int, m)
	for i, v := range random.Perm(n) {
		k := i
		if i >= m {
			k = random.IntN(m)
		}
		sets[k] = append(sets[k], v)
	}
	return sets
}

func randomOrder(random *rand.Rand, n, most int) (pairs []tsp.Edge) {
	rank := append([]int{-1}, random.Perm(n-1)...)
	for range 1 + random.IntN(most) {
		e := anyEdge(random, n)
		if rank[e.A] > rank[e.B] {
			e.A, e.B = e.B, e.A
		}
		pairs = append(pairs, e)
	}
	return pairs
}

// rises is a constraint of one's own: no leg of the listed tour goes down by more than most, or
// goes to a multiple of 3 in second place.
func rises(most int, start func(int) bool, propagated bool) solve.Constraint {
	c := solve.Constraint{Name: "rises", Admits: func(tour tsp.Tour) bool {
		for i, b := range tour[1:] {
			if tour[i]-b > most || i == 0 && b%3 == 0 {
				return false
			}
		}
		return true
	}}
	if propagated {
		c.Propagate = func(d solve.Domains) bool {
			for b := range d.Successors(most + 1) {
				if b == 0 && !start(b) {
					d.Forbid(most+1, b)
				}
			}
			return true
		}
	}
	return c
}

// mix draws a job with those of sets, an order, no crossings and a constraint of one's own that the bits name.
func mix(t *testing.T, random *rand.Rand, bits uint64) (*tsp.Instance, solve.Options) {
	t.Helper()
	visits := pick(random, 2, 3, 4, 5, 5, 6, 6, 7)
	n, orders := visits, 4
	if bits&1 != 0 {
		visits = pick(random, 1, 2, 3, 4, 4, 5, 5, 6)
		n, orders = visits+1+random.IntN(5), 2
	}
	in, o := pick(random, drawn, awkward, roads)(t, random, n), withSides(random, n, randomOptions(random))
	if o.NoCrossing = bits&4 != 0; o.NoCrossing {
		in = drawn(t, random, n)
	}
	var errSets, errOrder error
	if bits&1 != 0 {
		in, errSets = in.WithSets(randomSets(random, n, visits))
	}
	if bits&2 != 0 {
		in, errOrder = in.WithOrder(randomOrder(random, n, orders))
	}
	if err := errors.Join(errSets, errOrder); err != nil {
		t.Fatal(err)
	}
	if bits&8 != 0 {
		mayStart := func(int) bool { return o.Path == nil } // the leg that closes a tour is not listed
		o.Constraints = []solve.Constraint{rises(random.IntN(n-1), mayStart, random.IntN(2) == 0)}
	}
	return in, o
}

// clash matches the refusals of jobs that plainly have no tour.
var clash = regexp.MustCompile(`are in one set, so no|cannot come before .*, where the .* starts|cannot come after .*, where the path ends`)

func TestEveryMixAgreesWithEnumeration(t *testing.T) {
	t.Parallel()
	outcomes := map[solve.Status]int{}
	for seed := range uint64(oracle.Draws(testing.Short(), 3000)) {
		random := rand.New(rand.NewPCG(seed, 17))
		in, o := mix(t, random, 1+seed%15)
		o.Select, o.Task = pick(random, selections...), pick[models.Task](random, "", models.Pairs)
		least, some := enumerateVariant(in, o)
		if random.IntN(4) == 0 {
			o.InitialTour = some
		}
		result, err := solve.Solve(t.Context(), in, o)
		outcomes[result.Status]++
		if least < 0 && (result.Status == solve.Infeasible || err != nil && clash.MatchString(err.Error())) {
			continue
		}
		what := fmt.Sprintf("seed %d, sets %v, order %v, path %v, %+v", seed, in.Sets(), in.Order(), o.Path, o)
		if err != nil || !isOptimal(result, least) {
			t.Fatalf("%s: got %s at %d, %v; want %d", what, result.Status, result.Cost, err, least)
		}
		if cost, ok := costIfValid(in, o, result.Tour); !ok || cost != least {
			t.Fatalf("%s: the tour %v costs %d and is valid: %t", what, result.Tour, cost, ok)
		}
	}
	if outcomes[solve.Optimal] < outcomes[solve.Infeasible] || outcomes[solve.Infeasible] < outcomes[""] {
		t.Errorf("the cases are lopsided: %v", outcomes)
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
		sets:  {"the basic and Held-Karp bounds" + one, "hull rules" + one},
		order: {"the basic and Held-Karp bounds" + reversal, "pair constraints that reverse" + reversal, "hull rules" + reversal},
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

// Each set has stops in several tight clusters, so the bound stands still for many rounds of cuts.
func TestSetsAcrossClustersNeedLittleSearch(t *testing.T) {
	t.Parallel()
	file, err := os.ReadFile("testdata/clustered-sets-50.csv")
	if err != nil {
		t.Fatal(err)
	}
	in, err := tsp.Read(bytes.NewReader(file), "clustered.csv", tsp.ReadOptions{SetColumn: "kind"})
	if err != nil {
		t.Fatal(err)
	}
	if r := mustSolve(t, in, solve.Options{Path: &tsp.Edge{A: solve.FreeEnd, B: 33}}); r.Status != solve.Optimal || r.SearchNodes > 30 {
		t.Errorf("%s after %d search nodes", r.Status, r.SearchNodes)
	}
}

func TestAnOrderWithRequiredEdgesSoonHasATour(t *testing.T) {
	in := mustRead(t, "testdata/order-and-fixed-60.tsp")
	o := solve.Options{WorkLimit: 20_000_000, Require: in.FixedEdges()}
	r := mustSolve(t, in, o)
	if r.Tour == nil {
		t.Fatalf("%s, with no tour", r.Status)
	}
	if cost, ok := costIfValid(in, o, r.Tour); !ok || cost != r.Cost {
		t.Errorf("the tour costs %d, not %d, and is valid: %t", cost, r.Cost, ok)
	}
}
