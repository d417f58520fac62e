package train

import (
	"cmp"
	"math"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/mlp"
	"github.com/nocross-solver/nocross/models"
)

// Options describes the model to fit. The zero value fits 100 unpruned trees to all the data.
type Options struct {
	Kind models.Kind // default: models.Forest
	// Target is models.Useful, the default, or models.RTIO, or the name of a label column of an
	// imported dataset, with values from 0 to 1.
	Target models.Target
	// Theta is the threshold of usefulness. Default: the dataset's.
	Theta float64
	// Features lists the inputs by name or by pattern, such as "root_*"; "geometry" stands for
	// those of package features. Default: all.
	Features []string
	// Cutoff is the least score at which the model posts a constraint. Default: the mean of the
	// training targets, which gives a classifier its best balanced accuracy.
	Cutoff float64
	// Holdout is the share of the instances kept out of training, to evaluate the model on.
	Holdout float64
	// Folds, in place of Holdout, trains on all the instances and reports by cross-validation:
	// each is tested on a model that was fitted without its fold.
	Folds int
	Seed  uint64

	Forest ForestOptions
	MLP    MLPOptions

	// Progress, if set, is called after each tree or epoch. Calls never overlap.
	Progress func(done, total int)
}

// ForestOptions shapes a random forest.
type ForestOptions struct {
	Trees    int // default: 100
	MaxDepth int // default: no limit
	MinLeaf  int // the least number of rows in a leaf, which golearn does not limit; default: 1
	Tries    int // the features drawn at each split; default: log2(features) + 1
}

// MLPOptions shapes a multilayer perceptron and its training.
type MLPOptions struct {
	// Layers gives the widths of the hidden layers, such as "128,64" or "128x2". A "b" after a
	// width adds batch normalisation, as in "256bx2", and "paper" is the published study's
	// network. Default: "64x2".
	Layers       string    `json:"layers"`
	Optimizer    Optimizer `json:"optimizer"`     // default: Adam
	LearningRate float64   `json:"learning_rate"` // default: 0.003
	Decay        float64   `json:"decay"`         // multiplies the rate after each epoch; default: 0.85
	Dropout      float64   `json:"dropout"`       // the share of hidden units dropped at each step
	Batch        int       `json:"batch"`         // default: 128
	Epochs       int       `json:"epochs"`        // at most; default: 20
	// Patience is the number of epochs without progress that ends training. Progress is measured
	// on a tenth of the training instances, and the best epoch's network is kept. Default: 4.
	Patience int `json:"patience"`
}

// Optimizer names a method of gradient descent.
type Optimizer string

// The optimizers.
const (
	Adam Optimizer = "adam"
	SGD  Optimizer = "sgd" // with momentum 0.9
)

// resolve fills in the defaults and checks the outcome.
func (o Options) resolve(theta float64) (Options, error) {
	o.Kind, o.Target, o.Theta = cmp.Or(o.Kind, models.Forest), cmp.Or(o.Target, models.Useful), cmp.Or(o.Theta, theta)
	f, m := &o.Forest, &o.MLP
	f.Trees, f.MinLeaf = cmp.Or(f.Trees, 100), cmp.Or(f.MinLeaf, 1)
	m.Layers, m.Optimizer = cmp.Or(m.Layers, "64x2"), cmp.Or(m.Optimizer, Adam)
	m.LearningRate, m.Decay = cmp.Or(m.LearningRate, 0.003), cmp.Or(m.Decay, 0.85)
	m.Batch, m.Epochs, m.Patience = cmp.Or(m.Batch, 128), cmp.Or(m.Epochs, 20), cmp.Or(m.Patience, 4)

	const maxTrees, maxBatch = 100_000, 16_384
	_, layersErr := mlp.ParseLayers(m.Layers)
	return o, cmp.Or(
		require(o.Kind == models.Forest || o.Kind == models.MLP || o.Kind == models.GoLearn, "kind", o.Kind, "forest, mlp or golearn"),
		require(o.Theta >= 0 && o.Theta < math.Inf(1), "theta", o.Theta, "a positive number"),
		require(o.Cutoff >= 0 && o.Cutoff <= 1, "cutoff", o.Cutoff, "from 0 to 1"),
		require(o.Holdout >= 0 && o.Holdout < 1, "holdout", o.Holdout, "at least 0 and below 1"),
		require(o.Folds == 0 || o.Folds >= 2, "folds", o.Folds, "at least 2"),
		require(o.Folds == 0 || o.Holdout == 0, "holdout", o.Holdout, "0 where there are folds"),
		require(f.Trees > 0 && f.Trees <= maxTrees, "trees", f.Trees, "from 1 to 100000"),
		require(f.MaxDepth >= 0, "depth", f.MaxDepth, "positive"),
		require(f.MinLeaf > 0, "min-leaf", f.MinLeaf, "positive"),
		require(f.Tries >= 0, "tries", f.Tries, "positive"),
		layersErr,
		require(m.Optimizer == Adam || m.Optimizer == SGD, "optimizer", m.Optimizer, "adam or sgd"),
		require(m.LearningRate > 0 && m.LearningRate < math.Inf(1), "learning-rate", m.LearningRate, "a positive number"),
		require(m.Decay > 0 && m.Decay <= 1, "decay", m.Decay, "above 0 and at most 1"),
		require(m.Dropout >= 0 && m.Dropout < 1, "dropout", m.Dropout, "at least 0 and below 1"),
		require(m.Batch > 1 && m.Batch <= maxBatch, "batch", m.Batch, "from 2 to 16384"),
		require(m.Epochs > 0, "epochs", m.Epochs, "positive"),
		require(m.Patience > 0, "patience", m.Patience, "positive"),
	)
}

func require[T ~string | int | float64](ok bool, name string, value T, want string) error {
	if ok {
		return nil
	}
	return input.Errorf("%s must be %s, not %v", name, want, value)
}

func (o Options) progress(total int) func(done int) {
	if o.Progress == nil {
		return nil
	}
	return func(done int) { o.Progress(done, total) }
}

// step returns the options of fit i of several, whose progress counts as one.
func (o Options) step(i, fits int) Options {
	if whole := o.Progress; whole != nil {
		o.Progress = func(done, total int) { whole(i*total+done, fits*total) }
	}
	return o
}
