package solve_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// branching returns a small instance of a family that takes some search without a model, and that solve.
func branching(t *testing.T, family datasets.Family) (*tsp.Instance, solve.Result) {
	t.Helper()
	for i := range 40 {
		in, err := family.Instance(t.Context(), i)
		if err != nil {
			t.Fatal(err)
		}
		if r := mustSolve(t, in, solve.Options{Select: solve.SelectNone, NodeLimit: 8}); r.SearchNodes > 2 && r.Status == solve.Optimal {
			return in, r
		}
	}
	t.Fatal("no instance branched")
	return nil, solve.Result{}
}

func TestSeparationsAndProbesGoThroughEverySeam(t *testing.T) {
	t.Parallel()
	for kind, family := range map[string]datasets.Family{"order": {Sizes: []int{26}, Orders: 7, Seed: 7}, "sets": {Sizes: []int{90}, SetSize: 3, Seed: 7}} {
		if testing.Short() && kind == "sets" {
			continue
		}
		in, routine := branching(t, family)
		if routine.Choices != nil {
			t.Errorf("%s: the routine reports %+v", kind, routine.Choices)
		}
		for _, task := range []models.Task{models.Separations, models.Probes} {
			t.Run(kind+" "+string(task), func(t *testing.T) {
				t.Parallel()
				holdsTheOptimum(t, in, task, routine.Cost)
				if !testing.Short() {
					listsWhatItCounts(t, in, task)
				}
			})
		}
	}
}

func holdsTheOptimum(t *testing.T, in *tsp.Instance, task models.Task, optimum int64) {
	random := rand.New(rand.NewPCG(1, 2))
	erratic := func(offer solve.Offer) ([]int, error) {
		chosen := random.Perm(len(offer.Candidates))[:random.IntN(len(offer.Candidates))]
		return append(chosen, chosen...), nil
	}
	options := []solve.Options{{Threads: 2}}
	if !testing.Short() {
		options = append(options, solve.Options{Select: solve.SelectAll}, solve.Options{Select: solve.SelectNone}, solve.Options{Selector: erratic})
	}
	for _, o := range options {
		o.Task = task
		r := mustSolve(t, in, o)
		if !isOptimal(r, optimum) || len(r.Choices) > 1 || len(r.Choices) == 0 && o.Select != "" {
			t.Fatalf("%+v: %d with %+v, want %d", o, r.Cost, r.Choices, optimum)
		}
		for _, c := range r.Choices {
			if c.Task != task || o.Select == solve.SelectAll && c.Chosen != c.Candidates || (o.Select == solve.SelectNone) != (c.Chosen == 0) {
				t.Errorf("%s: %+v", o.Select, c)
			}
		}
	}
}

func listsWhatItCounts(t *testing.T, in *tsp.Instance, task models.Task) {
	o := solve.Options{Task: task, NodeLimit: 4}
	r, rows, err := solve.Explore(t.Context(), in, o, 0.5)
	if err != nil || len(rows) == 0 || int64(len(rows)) != r.Choices[0].Chosen {
		t.Fatalf("%d rows for %+v: %v", len(rows), r.Choices, err)
	}
	if !slices.ContainsFunc(rows, func(p solve.Pair) bool { return p.Benefit > 0 && p.Work > 0 }) {
		t.Error("no step had a benefit")
	}
	for _, p := range rows {
		if p.Activations != 1 || p.Benefit < 0 || p.Benefit > 1 || max(p.A, p.B) >= in.Len() {
			t.Fatalf("got %+v", p)
		}
	}
	if judged, err := solve.Predict(t.Context(), in, o); err != nil || len(judged) == 0 {
		t.Errorf("the root has %d candidates: %v", len(judged), err)
	}
}

func TestAnOldSelectorSeesNoNewTask(t *testing.T) {
	t.Parallel()
	in, _ := branching(t, datasets.Family{Sizes: []int{26}, Orders: 7, Seed: 7})
	mustSolve(t, in, solve.Options{Selector: func(offer solve.Offer) ([]int, error) {
		if offer.Task != models.Pairs && offer.Task != models.Exchanges {
			t.Errorf("it is offered %s", offer.Task)
		}
		return nil, nil
	}})
}
