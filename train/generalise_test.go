package train_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/train"
)

func TestJoinedDataKeepsAnInstanceOnOneSide(t *testing.T) {
	again := tables(0, 10, 30)
	for _, table := range again[:6] {
		table.Activations = slices.Repeat([]int64{50}, 30)
	}
	d, err := load(t, tables(0, 10, 30)...).Join(load(t, again...))
	if err != nil {
		t.Fatal(err)
	}
	model, report := fit(t, d, train.Options{Holdout: 0.3, Forest: train.ForestOptions{Trees: 1}})
	if info := model.Info(); info.Instances != 7 || report.Instances != 3 || info.Rows+report.Rows != 16*30 {
		t.Errorf("trained on %d instances and %d rows, tested on %d and %d", info.Instances, info.Rows, report.Instances, report.Rows)
	}
}

// Each instance's labels are a coin's toss, and a feature gives the instance away.
func TestFoldsDoNotLeak(t *testing.T) {
	all, rng := tables(0, 120, 10), rand.New(rand.NewPCG(1, 1))
	for i, table := range all {
		table.Features[1], table.Pruned = slices.Repeat([]float64{float64(i)}, 10), slices.Repeat([]int64{rng.Int64N(2)}, 10)
	}
	o := train.Options{Folds: 4, Forest: train.ForestOptions{Trees: 5}}
	model, report := fit(t, load(t, all...), o)
	if report.ROCAUC > 0.65 || len(report.Folds) != 4 || report.Rows != 1200 || model.Info().Instances != 120 {
		t.Errorf("%+v in %d folds of %d rows", report.Scores, len(report.Folds), report.Rows)
	}
	if _, report = fit(t, load(t, tables(0, 8, 100)...), o); report.ROCAUC < 0.95 {
		t.Errorf("ROC AUC %v on a rule that can be learned", report.ROCAUC)
	}
}

func TestALearningCurveEndsAtTheWholeFit(t *testing.T) {
	d, o := load(t, tables(0, 20, 20)...), train.Options{Holdout: 0.2, Forest: train.ForestOptions{Trees: 5}}
	curve, err := train.LearningCurve(t.Context(), d, o)
	if err != nil || len(curve) != 4 {
		t.Fatalf("%d steps, error %v", len(curve), err)
	}
	_, report := fit(t, d, o)
	if first, last := curve[0], curve[3]; first.Name != "2" || last.Name != "16" || last.Scores != report.Scores || first.Scores == last.Scores {
		t.Errorf("from %s with %+v to %s with %+v; Fit gives %+v", first.Name, first.Scores, last.Name, last.Scores, report.Scores)
	}
}

func TestAGroupScoresAsItWouldAlone(t *testing.T) {
	model, _ := fit(t, load(t, tables(0, 4, 50)...), train.Options{Forest: train.ForestOptions{Trees: 2}})
	all := tables(10, 5, 50)
	for i, table := range all {
		table.Nodes, table.Name = []int{9, 10}[i/2%2], []string{"netgen9", "a-10"}[i/2%2]
	}
	want, err := train.Evaluate(t.Context(), model, load(t, all[2:4]...))
	if err != nil {
		t.Fatal(err)
	}
	want.Importance = nil
	for by, names := range map[string][2]string{"nodes": {"9", "10"}, "class": {"a", "clustered"}} {
		groups, err := train.EvaluateBy(t.Context(), model, load(t, all...), by)
		if err != nil || len(groups) != 2 || groups[0].Name != names[0] || groups[1].Name != names[1] {
			t.Fatalf("by %s: %v, error %v", by, groups, err)
		}
		if got := groups[slices.IndexFunc(groups, func(g train.Subset) bool { return g.Instances == 2 })]; !reflect.DeepEqual(got.Report, want) {
			t.Errorf("by %s: got %+v, want %+v", by, got.Scores, want.Scores)
		}
	}
}

// Only distance matters, so shuffling it leaves chance, and shuffling another changes next to nothing.
func TestPermutationImportanceFindsTheOneFeature(t *testing.T) {
	d := load(t, tables(0, 20, 100)...)
	for _, kind := range []models.Kind{models.Forest, models.MLP} {
		model, report := fit(t, d, train.Options{
			Kind: kind, Holdout: 0.5, Forest: train.ForestOptions{Trees: 10}, MLP: train.MLPOptions{Layers: "8", LearningRate: 0.03, Epochs: 6},
		})
		ranked, err := train.PermutationImportance(t.Context(), model, d, 0)
		if err != nil || ranked[0].Feature != "distance" || math.Abs(report.ROCAUC-ranked[0].Drop-0.5) > 0.06 || ranked[1].Drop > 0.02 {
			t.Errorf("%s: %v from %v, error %v", kind, ranked, report.ROCAUC, err)
		}
	}
}
