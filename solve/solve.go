package solve

import (
	"context"
	"time"

	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/tsp"
)

// MaxNodes is the size of the largest instance that is solved.
const MaxNodes = 5000

// Solve returns the shortest tour of an instance, or the best one found when a limit is met
// or ctx ends. It fails only on bad options, or an instance of more than [MaxNodes] nodes.
func Solve(ctx context.Context, in *tsp.Instance, o Options) (Result, error) {
	r, err := newRun(ctx, in, o, false)
	if err != nil {
		return Result{}, err
	}
	defer r.close()
	if r.root() {
		var posted []pairs.Pair
		if len(r.candidates) > 0 {
			if posted, err = r.choose(); err != nil && r.ctx.Err() == nil {
				return Result{}, err
			}
		}
		r.search(posted, false)
	}
	return r.finish()
}

// Measure solves on one thread with every candidate posted, and returns each with its features
// and counters. It ignores Options.Select, Model and Threads. The instance must have features.
func Measure(ctx context.Context, in *tsp.Instance, o Options) (Result, []Pair, error) {
	o.Select, o.Model, o.Threads = SelectAll, nil, 1
	r, err := newRun(ctx, in, o, true)
	if err != nil {
		return Result{}, nil, err
	}
	defer r.close()
	var measured []Pair
	if r.root() {
		start := time.Now()
		if measured, err = r.describe(); err != nil {
			return Result{}, nil, err
		}
		r.result.Times.Features = time.Since(start)
		for i, c := range r.search(r.candidates, true) {
			measured[i].Activations, measured[i].Pruned, measured[i].Failures = c.Activations, c.Pruned, c.Failures
		}
	}
	result, err := r.finish()
	return result, measured, err
}
