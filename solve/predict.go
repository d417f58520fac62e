package solve

import (
	"cmp"
	"context"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/tsp"
)

// Predict propagates the root node and returns each candidate with its features and the model's
// verdict, which is what [Solve] acts on. The candidates are those of Options.Task, by default the
// task of Options.Model, or else pairs. There are none if the root settles the instance before any
// is offered. An exchange test is listed each time that it is offered, with its counters if it ran.
//
// It ignores Options.Select, Selector, WorkLimit and Gap, and fails if ctx or the time limit ends first.
func Predict(ctx context.Context, in *tsp.Instance, o Options) ([]Pair, error) {
	o.Select, o.Selector, o.WorkLimit, o.Gap = SelectPredicted, nil, 0, 0
	if m := cmp.Or(o.Model, o.ExchangeModel); m != nil {
		o.Task = cmp.Or(o.Task, m.Task())
	}
	o.Task = cmp.Or(o.Task, models.Pairs)
	r, err := newRun(ctx, in, o, true)
	if err != nil {
		return nil, err
	}
	defer r.close()
	model, err := r.options.ModelOf(o.Task)
	if err != nil {
		return nil, err
	}
	var judged []Pair
	var acted []int
	r.config.NodeLimit = 1
	r.watch(func(offer selection.Offer, meter *work.Meter) ([]int, error) {
		if o.Task == models.Pairs {
			defer r.solver.Stop() // they are offered once
		}
		described, err := r.describe(offer, meter)
		chosen := judge(model, described, r.featureNames())
		for _, i := range chosen {
			acted = append(acted, len(judged)+i)
		}
		judged = append(judged, described...)
		return chosen, err
	})
	if err = cmp.Or(r.solve(), r.ctx.Err()); err != nil {
		return nil, err
	}
	r.count(func(k int) *Pair { return &judged[acted[k]] })
	return judged, nil
}

// judge sets the model's verdict on each candidate, given the names of all their features, and
// returns the positions of those that it chooses.
func judge(model selection.Scorer, described []Pair, all []string) (chosen []int) {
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
		described[i].Score = score
		if score >= model.Cutoff() {
			described[i].Posted, chosen = true, append(chosen, i)
		}
	}
	return chosen
}
