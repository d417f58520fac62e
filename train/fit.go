package train

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/forest"
	"github.com/nocross-solver/nocross/internal/learn/mlp"
	"github.com/nocross-solver/nocross/internal/learn/predictor"
	"github.com/nocross-solver/nocross/internal/learn/setup"
	"github.com/nocross-solver/nocross/models"
)

// Fit trains a model, and reports on the instances held out from it, or on those of all the folds.
// The report is nil where Options.Holdout and Folds are 0.
func Fit(ctx context.Context, d *Data, o Options) (*models.Model, *Report, error) {
	d, o, err := d.prepare(o)
	if err != nil {
		return nil, nil, err
	}
	training, held := d.instances.split(o.Holdout, o.Seed)
	f, err := d.fit(ctx, training, o.step(0, 1+o.Folds))
	if err != nil {
		return nil, nil, err
	}
	var report *Report
	if o.Folds > 0 {
		report, err = d.crossValidate(ctx, o, f.info)
	} else if len(held) > 0 {
		report, err = held.evaluate(ctx, f.predictor.Score, f.columns, f.info)
	}
	if err != nil {
		return nil, nil, err
	}
	if report != nil {
		f.info.Scores = report.Scores
	}
	model, err := f.model(training)
	return model, report, err
}

// prepare resolves the options, checks that the data suits them, and aims it at their target.
func (d *Data) prepare(o Options) (*Data, Options, error) {
	o, err := o.resolve(d.settings.Theta)
	if err != nil {
		return nil, o, err
	}
	need := max(1, o.Folds)
	if o.Holdout > 0 {
		need++
	}
	if o.Kind == models.MLP { // which validates on one more, even in the smallest of two folds
		need += 1 + int(indicator(o.Folds == 2))
	}
	if have := d.instances.count(); have < need {
		return nil, o, input.Errorf("instances are held out whole, so this takes %d with rows, and the dataset has %d", need, have)
	}
	d, err = d.aimedAt(o.Target, o.Theta)
	return d, o, err
}

// fitted is a model before it is sealed.
type fitted struct {
	info      models.Info
	columns   []int // the dataset's columns that the predictor reads
	predictor predictor.Predictor
}

// fit takes resolved options.
func (d *Data) fit(ctx context.Context, training group, o Options) (*fitted, error) {
	columns, err := d.match(o.Features)
	if err != nil {
		return nil, err
	}
	targets, mean := training.targets(o.Target, o.Theta), 0.0
	for _, y := range targets {
		mean += float64(y) / float64(len(targets))
	}
	if mean == 0 {
		return nil, input.Errorf("no training row is useful at theta %v, so there is nothing to learn", o.Theta)
	}
	s := d.settings
	f := &fitted{columns: columns, info: setup.Apply(setup.Of(s), models.Info{
		Task: models.Task(s.Task), Kind: o.Kind, Target: o.Target, Theta: o.Theta, Cutoff: cmp.Or(o.Cutoff, min(mean, 1)),
		Dataset: d.hash, Instances: training.count(), Rows: len(targets), Seed: o.Seed,
	})}
	switch o.Kind {
	case models.MLP:
		err = f.trainNetwork(ctx, training, o)
	case models.GoLearn:
		err = f.growWithGolearn(ctx, training.columns(columns), targets, o)
	default:
		err = f.growForest(ctx, training.columns(columns), targets, o)
	}
	if err != nil {
		return nil, err
	}
	f.info.Features = pick(s.Features, f.columns)
	return f, nil
}

func (f *fitted) growForest(ctx context.Context, columns [][]float32, targets []float32, o Options) error {
	trees, importance, err := forest.Grow(ctx, columns, targets, forest.Config{
		Trees: o.Forest.Trees, MaxDepth: o.Forest.MaxDepth, MinLeaf: min(o.Forest.MinLeaf, len(targets)), Tries: o.Forest.Tries,
		Regression: o.Target == models.RTIO || slices.ContainsFunc(targets, fractional), Seed: o.Seed, Progress: o.progress(o.Forest.Trees),
	})
	if err != nil {
		return err
	}
	read := forest.Narrow(trees)
	f.predictor, f.columns, f.info.Importance = trees, pick(f.columns, read), pick(importance, read)
	return nil
}

func fractional(y float32) bool { return y != 0 && y != 1 }

func (f *fitted) trainNetwork(ctx context.Context, training group, o Options) error {
	layers, err := mlp.ParseLayers(o.MLP.Layers)
	if err != nil {
		return err
	}
	table := func(g group) mlp.Data {
		return mlp.Data{Columns: g.columns(f.columns), Targets: g.targets(o.Target, o.Theta)}
	}
	const validationShare = 0.1
	learn, validation := training.split(validationShare, o.Seed)
	m := o.MLP
	f.predictor, err = mlp.Train(ctx, table(learn), table(validation), mlp.Config{
		Layers: layers, Dropout: m.Dropout, SGD: m.Optimizer == SGD, LearningRate: m.LearningRate, Decay: m.Decay,
		Batch: m.Batch, Epochs: m.Epochs, Patience: m.Patience, Seed: o.Seed, Progress: o.progress(m.Epochs),
	})
	if errors.Is(err, mlp.ErrDiverged) {
		return input.Errorf("%w", err)
	}
	return err
}

// model goes through the file format, so a model that was fitted is one that can be loaded.
func (f *fitted) model(training group) (*models.Model, error) {
	header, err := json.Marshal(f.info)
	if err != nil {
		return nil, fmt.Errorf("describing the model: %w", err)
	}
	hashes := make([]string, len(training))
	for i, in := range training {
		hashes[i] = in.Hash
	}
	file := predictor.File{Header: header, Seen: predictor.Fingerprints(hashes), Predictor: f.predictor}
	return models.Read(bytes.NewReader(file.Bytes()), "the new model")
}

func pick[T any](values []T, at []int) []T {
	picked := make([]T, len(at))
	for i, j := range at {
		picked[i] = values[j]
	}
	return picked
}
