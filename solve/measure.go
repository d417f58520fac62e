package solve

import (
	"context"
	"slices"
	"time"

	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/learn/pairfeatures"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/tsp"
)

// FeatureNames returns the columns of [Pair.Features]: those of package features, then those
// that describe the pair after the root node, whose names start with "root_" or "dive_".
// A later release may append more.
func FeatureNames() []string { return pairfeatures.Names() }

// Measure solves on one thread with every candidate posted, and returns each with its features
// and counters. It ignores Options.Select, Selector, Model and Threads. The instance must have features.
// There are no pairs if the solve ends before they are posted.
func Measure(ctx context.Context, in *tsp.Instance, o Options) (Result, []Pair, error) {
	o.Select, o.Selector, o.Model, o.Threads = SelectAll, nil, nil, 1
	r, err := newRun(ctx, in, o, true)
	if err != nil {
		return Result{}, nil, err
	}
	defer r.close()
	var measured []Pair
	r.config.Pairs.Count = true
	r.config.Pairs.Selector = selection.Func(func(offer selection.Offer, meter *work.Meter) (_ []int, err error) {
		start := time.Now()
		if measured, err = r.describe(offer, meter); err != nil {
			return nil, err
		}
		r.result.Times.Features = time.Since(start)
		return selection.All{}.Select(offer, meter)
	})
	if err = r.solve(); err != nil && r.ctx.Err() == nil {
		return Result{}, nil, err
	}
	result, err := r.finish()
	if result.Constraints.Posted == 0 {
		return result, nil, err
	}
	for i, c := range r.solver.Pairs.Counters {
		measured[i].Activations, measured[i].Pruned, measured[i].Failures = c.Activations, c.Pruned, c.Failures
	}
	return result, measured, err
}

// describe returns the candidates with all their features.
func (r *run) describe(offer selection.Offer, meter *work.Meter) ([]Pair, error) {
	defer meter.Leave(meter.Enter(meter.Part("features")))
	names := r.options.withOwnNames(FeatureNames())
	fill, err := offer.Features(names)
	if err != nil {
		return nil, err
	}
	described, rows := make([]Pair, len(offer.Candidates)), make([]float64, len(offer.Candidates)*len(names))
	for i, c := range offer.Candidates {
		described[i] = Pair{A: int(c.A), B: int(c.B), Features: slices.Clip(rows[i*len(names):][:len(names)])}
		fill(i, described[i].Features)
	}
	return described, nil
}
