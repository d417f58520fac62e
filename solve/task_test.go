package solve_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// tested returns a small instance whose root node gets as far as exchange tests, and the solve that runs them all.
func tested(t *testing.T) (*tsp.Instance, solve.Result) {
	t.Helper()
	for i := range 40 {
		in, err := datasets.Family{Classes: []datasets.Class{datasets.Uniform}, Sizes: []int{130}, Seed: 7}.Instance(t.Context(), i)
		if err != nil {
			t.Fatal(err)
		}
		if r := mustSolve(t, in, solve.Options{Select: solve.SelectAll, Task: models.Exchanges}); r.Exchanges.Removed > 0 {
			return in, r
		}
	}
	t.Fatal("no exchange test removed an edge")
	return nil, solve.Result{}
}

func TestExchangeTestsGoThroughEverySeam(t *testing.T) {
	t.Parallel()
	in, all := tested(t)
	names := solve.FeatureNamesOf(models.Exchanges)

	t.Run("selections", func(t *testing.T) {
		if e := all.Exchanges; e.Tests != e.Candidates || all.Constraints.Candidates != 0 {
			t.Errorf("all ran %+v beside %+v", e, all.Constraints)
		}
		for _, o := range []solve.Options{{Select: solve.SelectNone}, {Task: models.Pairs}, {Select: solve.SelectAbove("distance", 1)}} {
			if r := mustSolve(t, in, o); r.Exchanges != (solve.Exchanges{}) || !isOptimal(r, all.Cost) {
				t.Errorf("%+v: %+v at %d", o, r.Exchanges, r.Cost)
			}
		}
		for _, o := range []solve.Options{{}, {Threads: 2}, {Select: solve.SelectRandom(0.5)}, {Select: solve.SelectAbove("edge_share", 0.001)}} {
			if r := mustSolve(t, in, o); r.Exchanges.Tests == 0 || r.Exchanges.Tests == r.Exchanges.Candidates || !isOptimal(r, all.Cost) {
				t.Errorf("%+v: %+v at %d", o, r.Exchanges, r.Cost)
			}
		}
	})

	t.Run("a selector's error ends the solve", func(t *testing.T) {
		refusal := errors.New("no")
		o := solve.Options{Task: models.Exchanges, Selector: func(solve.Offer) ([]int, error) { return nil, refusal }}
		if _, err := solve.Solve(t.Context(), in, o); !errors.Is(err, refusal) {
			t.Errorf("got %v", err)
		}
	})

	t.Run("Predict lists what the root node runs", func(t *testing.T) {
		tests, err := solve.Predict(t.Context(), in, solve.Options{Task: models.Exchanges})
		if err != nil {
			t.Fatal(err)
		}
		got := solve.Exchanges{Candidates: int64(len(tests))}
		for _, p := range tests {
			if got.Tests += p.Activations; p.Posted != (p.Activations == 1) || len(p.Features) != len(names) {
				t.Fatalf("got %+v", p)
			}
		}
		if want := mustSolve(t, in, solve.Options{NodeLimit: 1}).Exchanges; got.Candidates != want.Candidates || got.Tests != want.Tests {
			t.Errorf("got %+v, want %+v", got, want)
		}
	})

	t.Run("Measure counts each test", func(t *testing.T) {
		r, tests, err := solve.Measure(t.Context(), in, solve.Options{Task: models.Exchanges})
		if err != nil || !isOptimal(r, all.Cost) {
			t.Fatal(r.Cost, err)
		}
		var decided [2]int64
		for _, p := range tests {
			decided[int(p.Features[slices.Index(names, "test_require")])] += p.Pruned
			if p.Shift != float64(p.Pruned)*p.Features[slices.Index(names, "test_shift")] || p.Pruned == 0 && p.Benefit > 0 {
				t.Fatalf("got %+v", p)
			}
		}
		if got := (solve.Exchanges{Candidates: int64(len(tests)), Tests: int64(len(tests)), Removed: decided[0], Required: decided[1]}); got != r.Exchanges {
			t.Errorf("the rows add up to %+v, not %+v", got, r.Exchanges)
		}
	})
}

func TestOptionsOfATaskAreChecked(t *testing.T) {
	t.Parallel()
	forPairs, errPairs := solve.Options{}.ModelOf(models.Pairs)
	forTests, errTests := solve.Options{}.ModelOf(models.Exchanges)
	if err := errors.Join(errPairs, errTests); err != nil {
		t.Fatal(err)
	}
	for want, o := range map[string]solve.Options{
		`unknown task "edges"`:         {Task: "edges"},
		"need the bound cuts or auto":  {Task: models.Exchanges, Preset: solve.PresetPaper},
		"effort must be from 1 to 3":   {Effort: 4},
		"exchange tests scores pairs":  {ExchangeModel: forPairs},
		"two models for exchanges":     {Model: forTests, ExchangeModel: forTests},
		"needs a feature and a number": {Select: "above:edge_share"},
		`unknown feature, "width"`:     {Select: solve.SelectBelow("width", 1)},
	} {
		if _, err := o.Resolve(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
