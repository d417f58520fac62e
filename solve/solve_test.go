package solve_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

func TestOneThreadIsRepeatable(t *testing.T) {
	t.Parallel()
	for n, bound := range map[int]solve.Bound{16: solve.BoundBasic, 70: solve.BoundHeldKarp, 120: solve.BoundAuto} {
		in, o := uniform(t, n, 1), solve.Options{Bound: bound, Seed: 7}
		first, second := mustSolve(t, in, o), mustSolve(t, in, o)
		if !slices.Equal(first.Tour, second.Tour) || first.SearchNodes != second.SearchNodes || first.Constraints != second.Constraints {
			t.Errorf("%s: %+v, then %+v", bound, first, second)
		}
	}
}

func TestAStoppedSolveKeepsItsTour(t *testing.T) {
	t.Parallel()
	in := uniform(t, 60, 2)
	optimum := mustSolve(t, in, solve.Options{}).Cost
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	running, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	for _, c := range []struct {
		ctx  context.Context
		o    solve.Options
		want solve.Stop
	}{
		{t.Context(), solve.Options{NodeLimit: 50}, solve.NodeLimit},
		{t.Context(), solve.Options{TimeLimit: time.Nanosecond}, solve.TimeLimit},
		{t.Context(), solve.Options{TimeLimit: 20 * time.Millisecond, Threads: 2}, solve.TimeLimit},
		{cancelled, solve.Options{}, solve.Interrupted},
		{running, solve.Options{Progress: func(solve.Progress) { interrupt() }}, solve.Interrupted},
	} {
		c.o.Preset = solve.PresetPaper // which has no hope at this size
		got, err := solve.Solve(c.ctx, in, c.o)
		if err != nil {
			t.Fatal(err)
		}
		cost, err := in.TourCost(got.Tour)
		if err != nil || got.Stop != c.want || got.Status != solve.Feasible || cost != got.Cost || got.LowerBound > optimum {
			t.Errorf("%+v: got %+v (%v), want a stop by %s", c.o, got, err, c.want)
		}
	}
}

// Whichever phase the stop falls in, it may only weaken the result.
func TestAStopNeverMakesAFalseProof(t *testing.T) {
	t.Parallel()
	for seed := range uint64(oracle.Draws(testing.Short(), 20)) {
		random := rand.New(rand.NewPCG(seed, 3))
		in := uniform(t, 60, seed)
		full := mustSolve(t, in, solve.Options{})
		for range 15 {
			o := solve.Options{Bound: pick(random, solve.BoundHeldKarp, solve.BoundAuto), Threads: 1 + random.IntN(2)}
			o.TimeLimit = 1 + time.Duration(random.Int64N(int64(full.Times.Total)))
			if got := mustSolve(t, in, o); got.LowerBound > full.Cost || got.Cost < full.Cost {
				t.Fatalf("seed %d, %+v: bounds %d to %d, but the optimum is %d", seed, o, got.LowerBound, got.Cost, full.Cost)
			}
		}
	}
}

func TestProgressClosesInOnTheResult(t *testing.T) {
	t.Parallel()
	var seen []solve.Progress
	got := mustSolve(t, uniform(t, 100, 3), solve.Options{Threads: 2, Progress: func(p solve.Progress) { seen = append(seen, p) }})
	for i, p := range seen[1:] {
		if seen[i].HasTour && p.Cost > seen[i].Cost || p.LowerBound < seen[i].LowerBound {
			t.Errorf("%+v follows %+v", p, seen[i])
		}
	}
	if last := seen[len(seen)-1]; last.Cost != got.Cost || last.LowerBound != got.Cost {
		t.Errorf("the last report is %+v, and the result costs %d", last, got.Cost)
	}
}

func TestAnInitialTourIsNeverMadeWorse(t *testing.T) {
	t.Parallel()
	in := uniform(t, 100, 4)
	best := mustSolve(t, in, solve.Options{})
	turned := slices.Concat(best.Tour[40:], best.Tour[:40])
	slices.Reverse(turned)
	if got := mustSolve(t, in, solve.Options{InitialTour: turned, TimeLimit: time.Nanosecond}); !slices.Equal(got.Tour, best.Tour) {
		t.Errorf("got %v, want %v", got.Tour, best.Tour)
	}
}

func TestSelectionsPostTheirShare(t *testing.T) {
	t.Parallel()
	in := uniform(t, 14, 5)
	for selection, share := range map[solve.Selection]float64{solve.SelectAll: 1, solve.SelectRandom(0.5): 0.5, solve.SelectNearest(0): 0} {
		c := mustSolve(t, in, solve.Options{Preset: solve.PresetPaper, Select: selection}).Constraints
		if c.Candidates == 0 || float64(c.Posted) != share*float64(c.Candidates) {
			t.Errorf("%s: %+v", selection, c)
		}
	}
}

func TestPredictAndMeasureDescribeTheSolve(t *testing.T) {
	t.Parallel()
	in, o := uniform(t, 16, 6), solve.Options{Preset: solve.PresetPaper}
	predicted, err := solve.Predict(t.Context(), in, o)
	if err != nil {
		t.Fatal(err)
	}
	counted, measured, err := solve.Measure(t.Context(), in, o)
	if err != nil || len(measured) != len(predicted) {
		t.Fatalf("%d pairs measured and %d predicted: %v", len(measured), len(predicted), err)
	}
	var posted, pruned int
	for i, p := range predicted {
		m := measured[i]
		if m.A != p.A || m.B != p.B || !slices.Equal(m.Features, p.Features) || m.Failures > m.Pruned || m.Activations == 0 {
			t.Fatalf("predicted %+v, measured %+v", p, m)
		}
		if pruned += int(m.Pruned); p.Posted {
			posted++
		}
	}
	if c := mustSolve(t, in, o).Constraints; c.Posted != posted || c.Candidates != len(predicted) {
		t.Errorf("Predict posts %d of %d, and Solve %+v", posted, len(predicted), c)
	}
	o.Select = solve.SelectAll
	if plain := mustSolve(t, in, o); pruned == 0 || plain.SearchNodes != counted.SearchNodes {
		t.Errorf("%d values pruned in %d nodes, but %d without counters", pruned, counted.SearchNodes, plain.SearchNodes)
	}
}

func TestBadOptionsNameTheirCause(t *testing.T) {
	t.Parallel()
	in := uniform(t, 5, 7)
	for want, o := range map[string]solve.Options{
		`unknown bound "lp"`:       {Bound: "lp"},
		`unknown preset "slow"`:    {Preset: "slow"},
		`unknown selection "some"`: {Select: "some"},
		"a share from 0 to 1":      {Select: "random:NaN"},
		"cannot be negative":       {NodeLimit: -1},
		"threads":                  {Threads: 1e6},
		"outside 1 to 5":           {Require: []tsp.Edge{{A: 0, B: 5}}},
		"two different nodes":      {Path: &tsp.Edge{A: 2, B: 2}},
		"the initial tour":         {InitialTour: tsp.Tour{0, 1, 2, 2, 4}},
		"edge between node 1 and":  {InitialTour: tsp.Tour{0, 1, 2, 3, 4}, Forbid: []tsp.Edge{{A: 1, B: 0}}},
	} {
		if _, err := solve.Solve(t.Context(), in, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want an error with %q", o, err, want)
		}
	}
	if _, err := solve.Solve(t.Context(), nil, solve.Options{}); err == nil {
		t.Error("no instance gives no error")
	}
}

func TestTheResultSaysThatThereAreNoCoordinates(t *testing.T) {
	t.Parallel()
	in, err := tsp.FromMatrix("matrix", oracle.Matrix(rand.New(rand.NewPCG(1, 4)), 6))
	if err != nil {
		t.Fatal(err)
	}
	if notes := mustSolve(t, in, solve.Options{Hull: solve.HullOn}).Notes; !strings.Contains(strings.Join(notes, "\n"), "no coordinates") {
		t.Errorf("got the notes %q", notes)
	}
}

// It is not parallel, because allocations are counted across the process.
func TestSearchAllocatesNothingPerNode(t *testing.T) {
	for bound, n := range map[solve.Bound]int{solve.BoundBasic: 40, solve.BoundHeldKarp: 60} {
		in, o := uniform(t, n, 8), solve.Options{Bound: bound, Search: solve.SearchMaxRegret, Rule: solve.RuleTwoOpt, Hull: solve.HullOff}
		var nodes, allocations [2]float64
		for i, limit := range []int64{100, 2000} {
			o.NodeLimit = limit
			allocations[i] = testing.AllocsPerRun(1, func() { nodes[i] = float64(mustSolve(t, in, o).SearchNodes) })
		}
		if more := nodes[1] - nodes[0]; more < 500 || allocations[1]-allocations[0] > more/20 {
			t.Errorf("%s: %v allocations in %v nodes", bound, allocations, nodes)
		}
	}
}
