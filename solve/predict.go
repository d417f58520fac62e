package solve

import (
	"cmp"
	"context"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/predictor"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/tsp"
)

// Predict propagates the root node and returns each candidate with its features and the
// model's verdict, which is what [Solve] acts on. There are none if the root settles the instance.
// It ignores Options.Select, Selector and WorkLimit, and fails if ctx or the time limit ends first.
func Predict(ctx context.Context, in *tsp.Instance, o Options) ([]Pair, error) {
	o.Select, o.Selector, o.WorkLimit = SelectPredicted, nil, 0
	r, err := newRun(ctx, in, o, true)
	if err != nil {
		return nil, err
	}
	defer r.close()
	var described []Pair
	r.config.Pairs.Selector = selection.Func(func(offer selection.Offer, meter *work.Meter) (_ []int, err error) {
		defer r.solver.Stop()
		described, err = r.describe(offer, meter)
		return nil, err
	})
	if err = cmp.Or(r.solve(), r.ctx.Err()); err != nil || len(described) == 0 {
		return nil, err
	}
	model, err := r.loadModel(r.meter)
	if err != nil {
		return nil, err
	}
	judge(model, described, o.withOwnNames(FeatureNames()))
	return described, nil
}

// judge sets the model's verdict on each pair, given the names of all their features.
func judge(model selection.Scorer, described []Pair, all []string) {
	names := model.Features()
	rows, scores := make([]float64, len(described)*len(names)), make([]float64, len(described))
	for column, name := range names {
		place := slices.Index(all, name)
		for i, p := range described {
			rows[i*len(names)+column] = p.Features[place]
		}
	}
	model.Score(rows, scores)
	for i, score := range scores {
		described[i].Score, described[i].Posted = score, score >= model.Cutoff()
	}
}

// loadWork is the price of decoding a model of the embedded ones' size. A caller's model is
// charged the same, so that the two can be compared.
const loadWork = 100_000

func (r *run) loadModel(meter *work.Meter) (selection.Scorer, error) {
	if meter.Spend(loadWork); r.options.Model != nil {
		return r.options.Model, nil
	}
	return models.Default(predictor.TrainedBound(string(r.options.Bound)), string(r.options.Rule))
}

// checkFeatures reports a model that reads a feature which is neither built in nor the caller's own.
func (o Options) checkFeatures(names []string) error {
	known := o.withOwnNames(FeatureNames())
	for _, name := range names {
		if !slices.Contains(known, name) {
			return input.Errorf("the model needs the feature %q, which this version does not compute; a Go program can supply it in solve.Options.Features", name)
		}
	}
	return nil
}

// mismatches warns of each setting that differs from those the user's model was trained under.
func (o Options) mismatches() []string {
	m := o.Model.Info()
	trained := predictor.Settings{Bound: m.Bound, Rule: m.Rule, Hull: m.Hull, Search: m.Search}
	return trained.Mismatches(predictor.Settings{Bound: string(o.Bound), Rule: string(o.Rule), Hull: string(o.Hull), Search: string(o.Search)})
}
