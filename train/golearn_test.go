package train_test

import (
	"testing"

	"github.com/sjwhitworth/golearn/base"
	"github.com/sjwhitworth/golearn/evaluation"
	"github.com/sjwhitworth/golearn/trees"

	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/train"
)

func TestGolearnGetsTheRowsOfAFit(t *testing.T) {
	d := labelled(t, generated(t, 1, 5))
	o := train.Options{Kind: models.GoLearn, Features: []string{"root_rank_?"}, Holdout: 0.4, Forest: train.ForestOptions{Trees: 4}}
	model, report := fit(t, d, o)
	training, held, err := d.GoLearn(o)
	must(t, err)
	columns, rows := training.Size()
	if columns != 3 || rows != model.Info().Rows || report.ROCAUC < 0.65 {
		t.Errorf("got %d columns and %d rows, for a model of %+v", columns, rows, model.Info())
	}
	tree := trees.NewID3DecisionTree(0)
	must(t, tree.Fit(training))
	predicted, err := tree.Predict(held)
	must(t, err)
	confusion, err := evaluation.GetConfusionMatrix(held, predicted)
	must(t, err)
	if useful := base.GetClassDistribution(held)["1"]; useful == 0 || evaluation.GetAccuracy(confusion) < 0.6 {
		t.Errorf("%d rows are useful, and golearn's own tree gives %v", useful, confusion)
	}
}
