package train_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/train"
)

// synthetic returns a table in which short pairs prune most, and no other feature matters.
func synthetic(number, rows int) *datasets.Table {
	rng := rand.New(rand.NewPCG(uint64(number), 0))
	t := &datasets.Table{
		Instance: datasets.Instance{Name: fmt.Sprint("i", number), Hash: fmt.Sprint("hash", number), Nodes: 2},
		A:        make([]int32, rows), B: slices.Repeat([]int32{1}, rows), Features: make([][]float64, 4),
		Activations: slices.Repeat([]int64{100}, rows), Failures: make([]int64, rows),
	}
	for range rows {
		distance := rng.Float64()
		for f, x := range []float64{distance, 5, rng.Float64(), rng.Float64()} {
			t.Features[f] = append(t.Features[f], x)
		}
		t.Pruned = append(t.Pruned, int64(max(0, 100-200*distance+10*rng.NormFloat64())))
	}
	return t
}

func store(ctx context.Context, dir string, tables ...*datasets.Table) (*train.Data, error) {
	w, err := datasets.Create(ctx, dir, datasets.Settings{
		Rule: "nocrossing", Bound: "basic", Hull: "off", Search: "max-regret", Theta: 0.6,
		Features: []string{"distance", "radius", "root_x", "root_y"},
	})
	if err != nil {
		return nil, err
	}
	for _, table := range tables {
		err = errors.Join(err, w.Add(table))
	}
	if err = errors.Join(err, w.Commit()); err != nil {
		return nil, err
	}
	dataset, err := datasets.Open(ctx, dir)
	if err != nil {
		return nil, err
	}
	return train.Load(ctx, dataset)
}

func tables(first, count, rows int) (all []*datasets.Table) {
	for i := range count {
		all = append(all, synthetic(first+i, rows))
	}
	return all
}

func load(t *testing.T, tables ...*datasets.Table) *train.Data {
	t.Helper()
	d, err := store(t.Context(), t.TempDir(), tables...)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func fit(t *testing.T, d *train.Data, o train.Options) (*models.Model, *train.Report) {
	t.Helper()
	model, report, err := train.Fit(t.Context(), d, o)
	if err != nil {
		t.Fatal(err)
	}
	return model, report
}

func encode(t *testing.T, m *models.Model) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := m.Write(&file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestEveryKindLearnsRepeatably(t *testing.T) {
	d := load(t, tables(0, 20, 100)...)
	for _, kind := range []models.Kind{models.Forest, models.MLP} {
		for _, target := range []models.Target{models.Useful, models.RTIO} {
			o := train.Options{
				Kind: kind, Target: target, Holdout: 0.25,
				Forest: train.ForestOptions{Trees: 10}, MLP: train.MLPOptions{Layers: "16", LearningRate: 0.02, Epochs: 6},
			}
			model, report := fit(t, d, o)
			if report.ROCAUC < 0.97 || report.BalancedAccuracy < 0.88 || report.Instances != 5 || model.Info().Instances != 15 {
				t.Errorf("%s on %s: %+v on %d instances", kind, target, report.Scores, report.Instances)
			}
			if again, _ := fit(t, d, o); !bytes.Equal(encode(t, model), encode(t, again)) {
				t.Errorf("%s on %s: the same seed gave another file", kind, target)
			}
			evaluated, err := train.Evaluate(t.Context(), model, d)
			if report.Skipped = 15; err != nil || !reflect.DeepEqual(evaluated, report) {
				t.Errorf("%s on %s: Evaluate differs from the report of Fit (error %v)", kind, target, err)
			}
		}
	}
}

func TestPaperNetworkLearns(t *testing.T) {
	if testing.Short() {
		t.Skip("four million weights are slow under the race detector")
	}
	o := train.Options{Kind: models.MLP, Holdout: 0.25, MLP: train.MLPOptions{Layers: "paper", LearningRate: 0.001, Batch: 32, Epochs: 1}}
	if _, report := fit(t, load(t, tables(0, 12, 32)...), o); report.ROCAUC < 0.85 {
		t.Errorf("ROC AUC %v", report.ROCAUC)
	}
}

// Each instance's labels follow its own secret rule, and a feature gives the instance away.
// A split by row would score nearly 1.
func TestHeldOutInstancesDoNotLeak(t *testing.T) {
	all := tables(0, 200, 20)
	rng := rand.New(rand.NewPCG(1, 1))
	for i, table := range all {
		flipped := rng.IntN(2) == 0
		for row, distance := range table.Features[0] {
			table.Features[1][row], table.Pruned[row] = float64(i), 0
			if distance < 0.5 != flipped {
				table.Pruned[row] = 9
			}
		}
	}
	if _, report := fit(t, load(t, all...), train.Options{Holdout: 0.5, Forest: train.ForestOptions{Trees: 10}}); report.ROCAUC > 0.65 {
		t.Errorf("ROC AUC %v on rules that cannot be known", report.ROCAUC)
	}
}

func TestFeatureChoice(t *testing.T) {
	d := load(t, tables(0, 4, 100)...)
	for patterns, want := range map[string]string{
		"*":               "distance root_x root_y", // radius is constant, so no tree reads it
		"geometry":        "distance",
		"root_* root_y":   "root_x root_y",
		"root_y distance": "distance root_y",
	} {
		model, _ := fit(t, d, train.Options{Features: strings.Fields(patterns), Forest: train.ForestOptions{Trees: 3}})
		if got := strings.Join(model.Features(), " "); got != want {
			t.Errorf("%q gave %q, want %q", patterns, got, want)
		}
	}
}

func TestReportAgreesWithCounting(t *testing.T) {
	model, _ := fit(t, load(t, tables(0, 5, 100)...), train.Options{Features: []string{"distance"}, Cutoff: 0.5, Forest: train.ForestOptions{Trees: 4}})
	table := synthetic(99, 300)
	report, err := train.Evaluate(t.Context(), model, load(t, table))
	if err != nil {
		t.Fatal(err)
	}
	scores := make([]float64, 300)
	model.Score(table.Features[0], scores)
	count := map[[2]bool]int{}
	var kept, pruned float64
	for i, useful := range table.Useful(0.6) {
		count[[2]bool{useful, scores[i] >= 0.5}]++
		if pruned += float64(table.Pruned[i]); scores[i] >= 0.5 {
			kept += float64(table.Pruned[i])
		}
	}
	c := train.Confusion{
		TruePositives: count[[2]bool{true, true}], FalsePositives: count[[2]bool{false, true}],
		FalseNegatives: count[[2]bool{true, false}], TrueNegatives: count[[2]bool{false, false}],
	}
	tp, fp, fn, tn := float64(c.TruePositives), float64(c.FalsePositives), float64(c.FalseNegatives), float64(c.TrueNegatives)
	got := []float64{report.Accuracy, report.BalancedAccuracy, report.Useful.Precision, report.Useless.Recall, report.Useful.FMeasure, report.FalsePositiveRate, report.Posted, report.Pruned}
	want := []float64{(tp + tn) / 300, (tp/(tp+fn) + tn/(tn+fp)) / 2, tp / (tp + fp), tn / (tn + fp), 2 * tp / (2*tp + fp + fn), fp / (fp + tn), (tp + fp) / 300, kept / pruned}
	if report.Confusion != c || !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
		t.Errorf("got %+v and %v, want %+v and %v", report.Confusion, got, c, want)
	}
	if report, err = train.Evaluate(t.Context(), model.WithCutoff(2), load(t, table)); err != nil || report.Useful.Precision != 0 || report.Useful.FMeasure != 0 {
		t.Errorf("a class never predicted gave %+v, %v", report, err)
	}
}

func TestSearchRanksTrials(t *testing.T) {
	d, o := load(t, tables(0, 12, 60)...), train.Options{Holdout: 0.2, MLP: train.MLPOptions{Epochs: 3, Batch: 32}}
	trials, err := train.SearchMLP(t.Context(), d, o, 4)
	if err != nil || len(trials) != 4 {
		t.Fatalf("%d trials, error %v", len(trials), err)
	}
	if best, worst := trials[0], trials[3]; best.Scores.ROCAUC < max(0.95, worst.Scores.ROCAUC) || best.MLP == worst.MLP {
		t.Errorf("best %+v, worst %+v", best, worst)
	}
}

func TestRefusals(t *testing.T) {
	d, idle := load(t, tables(0, 2, 20)...), synthetic(7, 20)
	clear(idle.Pruned)
	refused := func(want string, err error) {
		t.Helper()
		if !input.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an input error with %q", err, want)
		}
	}
	for want, o := range map[string]train.Options{
		"kind must be":      {Kind: "svm"},
		"target must be":    {Target: "time"},
		"theta must be":     {Theta: math.NaN()},
		"holdout must be":   {Holdout: 1},
		"trees must be":     {Forest: train.ForestOptions{Trees: -1}},
		`"8x" is not`:       {MLP: train.MLPOptions{Layers: "8x"}},
		"at most 32 layers": {MLP: train.MLPOptions{Layers: "8x999999999999"}},
		`no feature "[a"`:   {Features: []string{"[a"}},
		"this takes 3":      {Kind: models.MLP, Holdout: 0.2},
		"nothing to learn":  {Theta: 1000},
	} {
		_, _, err := train.Fit(t.Context(), d, o)
		refused(want, err)
	}
	model, report := fit(t, d, train.Options{Forest: train.ForestOptions{Trees: 1}})
	_, err := train.Evaluate(t.Context(), model, d)
	refused("trained on every instance", err)
	if report != nil {
		t.Error("a report without held-out instances")
	}
	if report, err = train.Evaluate(t.Context(), model, load(t, idle)); err != nil || report.ROCAUC != 0.5 {
		t.Errorf("data of one class gave %+v, %v", report, err)
	}
	empty := synthetic(0, 0)
	_, err = store(t.Context(), t.TempDir(), empty)
	refused("no rows", err)
}
