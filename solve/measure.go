package solve

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/tsp"
)

// Measure solves on one thread with every candidate of Options.Task chosen, by default of pairs,
// and returns each with its features and counters. There are none if the solve ends before they are
// acted on. For pairs the instance must have features.
//
// It ignores Options.Select, Selector, the models and Threads.
func Measure(ctx context.Context, in *tsp.Instance, o Options) (Result, []Pair, error) {
	o.Select, o.Selector, o.Model, o.ExchangeModel, o.Threads = SelectAll, nil, nil, nil, 1
	o.Task = cmp.Or(o.Task, models.Pairs)
	r, err := newRun(ctx, in, o, true)
	if err != nil {
		return Result{}, nil, err
	}
	defer r.close()
	var measured []Pair
	r.watch(func(offer selection.Offer, meter *work.Meter) ([]int, error) {
		start := time.Now()
		described, err := r.describe(offer, meter)
		if err != nil {
			return nil, err
		}
		measured = append(measured, described...)
		r.result.Times.Features += time.Since(start)
		return selection.All{}.Select(offer, meter)
	})
	if err = r.solve(); err != nil && r.ctx.Err() == nil {
		return Result{}, nil, err
	}
	result, err := r.finish()
	if n := r.count(func(k int) *Pair { return &measured[k] }); n > 0 {
		return result, measured[:n], err
	}
	return result, nil, err
}

func (r *run) featureNames() []string { return r.options.withOwnNames(FeatureNamesOf(r.options.Task)) }

// describe returns the candidates with all their features.
func (r *run) describe(offer selection.Offer, meter *work.Meter) ([]Pair, error) {
	defer meter.Leave(meter.Enter(meter.Part("features")))
	names := r.featureNames()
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
