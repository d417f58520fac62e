package train_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/label"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/train"
	"github.com/nocross-solver/nocross/tsp"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func generated(t *testing.T, seed uint64, count int) (instances []*tsp.Instance) {
	for i := range count {
		in, err := datasets.Family{Sizes: []int{17, 18}, Seed: seed}.Instance(t.Context(), i)
		must(t, err)
		instances = append(instances, in)
	}
	return instances
}

func labelled(t *testing.T, instances []*tsp.Instance) *train.Data {
	labeller, err := label.New(label.Options{Preset: solve.PresetPaper, Rule: solve.RuleLocal, NodeLimit: 3000})
	must(t, err)
	settings, err := labeller.Settings(t.Context())
	must(t, err)
	dir := t.TempDir()
	w, err := datasets.Create(t.Context(), dir, settings)
	must(t, err)
	for _, in := range instances {
		table, err := labeller.Label(t.Context(), in)
		must(t, err)
		must(t, w.Add(table))
	}
	must(t, w.Commit())
	dataset, err := datasets.Open(t.Context(), dir)
	must(t, err)
	d, err := train.Load(t.Context(), dataset)
	must(t, err)
	return d
}

// Dives make the best classifier, and on such small instances they cost far more than they save.
func TestTrainingForSpeedWeighsTheCosts(t *testing.T) {
	if testing.Short() {
		t.Skip("it solves hundreds of times")
	}
	d := labelled(t, generated(t, 1, 24))
	o := train.Options{Features: []string{"distance", "nn_b", "root_rank_?", "dive_rtio"}}
	fast, _, _, err := train.FitForSpeed(t.Context(), d, o, generated(t, 2, 24))
	must(t, err)
	if slices.ContainsFunc(fast.Features(), func(name string) bool { return strings.HasPrefix(name, "dive_") }) {
		t.Errorf("it reads %v", fast.Features())
	}
	o.Forest.Trees = 20
	accurate, _ := fit(t, d, o)
	var logs [3]float64
	for _, in := range generated(t, 3, 30) {
		for i, o := range []solve.Options{{Model: fast}, {Model: accurate}, {Select: solve.SelectAll}} {
			o.Preset, o.Rule = solve.PresetPaper, solve.RuleLocal
			result, err := solve.Solve(t.Context(), in, o)
			must(t, err)
			logs[i] += math.Log(float64(result.Work)) / 30
		}
	}
	if logs[0] >= min(logs[1], logs[2]) {
		t.Errorf("the mean logarithms of work are %v for speed, for accuracy and under all", logs)
	}
	cheap, err := train.EstimateCost(t.Context(), fast, d)
	must(t, err)
	dear, err := train.EstimateCost(t.Context(), accurate, d)
	must(t, err)
	if cheap.Total() <= 0 || dear.Features < 10*cheap.Features || dear.Scoring < 2*cheap.Scoring || dear.Solve != cheap.Solve {
		t.Errorf("the fast model costs %+v, and the accurate one %+v", cheap, dear)
	}
}

func TestTrainingForSpeedDesignsEveryKind(t *testing.T) {
	if testing.Short() {
		t.Skip("it solves hundreds of times")
	}
	d := labelled(t, generated(t, 1, 5))
	for _, kind := range []models.Kind{models.MLP, models.GoLearn} {
		o := train.Options{Kind: kind, Features: []string{"root_rank_a"}, MLP: train.MLPOptions{Epochs: 2}}
		model, _, trials, err := train.FitForSpeed(t.Context(), d, o, generated(t, 2, 6))
		must(t, err)
		if model.Info().Kind != kind || (trials.MLP.Layers != "") != (kind == models.MLP) || model.Work() > 300 {
			t.Errorf("asked for %s, got %s with %+v, whose work is %d", kind, model.Info().Kind, trials, model.Work())
		}
	}
}
