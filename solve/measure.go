package solve

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/task"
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
	o.Select, o.Model, o.ExchangeModel, o.Models = SelectAll, nil, nil, nil
	return (&listing{explore: 1}).run(ctx, in, o)
}

// Explore is [Measure] for the search that the task's model steers, which by default is the task of the
// first model given. Of the candidates that the model declines, a share from 0 to 1 is chosen even so,
// at random. It returns all that were chosen, with the model's verdict.
func Explore(ctx context.Context, in *tsp.Instance, o Options, share float64) (Result, []Pair, error) {
	if !(share >= 0 && share <= 1) {
		return Result{}, nil, input.Errorf("the share to explore must be from 0 to 1, not %v", share)
	}
	o.Select = SelectPredicted
	return (&listing{explore: share}).run(ctx, in, o)
}

// Predict propagates the root node and returns each candidate with its features and the model's
// verdict, which is what [Solve] acts on. The candidates are those of Options.Task, by default the
// task of Options.Model, or else pairs. There are none if the root settles the instance before any
// is offered. A step such as an exchange test is listed each time that it is offered, with its counters if it ran.
//
// It ignores Options.Select, Selector, WorkLimit and Gap, and fails if ctx or the time limit ends first.
func Predict(ctx context.Context, in *tsp.Instance, o Options) ([]Pair, error) {
	o.Select, o.WorkLimit, o.Gap = SelectPredicted, 0, 0
	_, judged, err := (&listing{rootOnly: true}).run(ctx, in, o)
	return judged, err
}

// listing is a solve that keeps the candidates of one task.
type listing struct {
	explore  float64 // the share that is chosen whatever the model says
	rootOnly bool    // it ends with the root node, and keeps the declined candidates too

	model  *models.Model // nil where all are chosen
	random *rand.Rand
	kept   []Pair
	chosen []int // positions in kept
}

func (l *listing) run(ctx context.Context, in *tsp.Instance, o Options) (Result, []Pair, error) {
	if given := o.givenModels(); len(given) > 0 {
		o.Task = cmp.Or(o.Task, given[0].Task())
	}
	o.Task, o.Selector, o.Threads = cmp.Or(o.Task, models.Pairs), nil, 1
	r, err := newRun(ctx, in, o, true)
	if err != nil {
		return Result{}, nil, err
	}
	defer r.close()
	if o.Select == SelectPredicted {
		if l.model, err = r.options.ModelOf(o.Task); err != nil {
			return Result{}, nil, err
		}
	}
	if l.rootOnly {
		r.config.NodeLimit = 1
	}
	l.random = rand.New(rand.NewPCG(o.Seed, 3))
	desk := &selection.Desk{Counting: true}
	desk.Selector = selection.Func(func(offer selection.Offer, meter *work.Meter) ([]int, error) { return l.choose(r, offer, meter) })
	r.config.Desks[string(o.Task)] = desk
	switch err = r.solve(); {
	case l.rootOnly && r.ctx.Err() != nil:
		return Result{}, nil, r.ctx.Err()
	case err != nil && r.ctx.Err() == nil:
		return Result{}, nil, err
	}
	result, err := r.finish()
	for k, c := range desk.Counters {
		p := &l.kept[l.chosen[k]]
		p.Activations, p.Pruned, p.Failures = c.Activations, c.Pruned, c.Failures
		p.Work, p.Shift, p.Gain, p.Benefit = c.Work, c.Shift, c.Gain, c.Benefit
	}
	if !l.rootOnly {
		l.kept = append([]Pair(nil), l.kept[:len(desk.Counters)]...) // a solve may end before the last are acted on
	}
	return result, l.kept, err
}

func (l *listing) choose(r *run, offer selection.Offer, meter *work.Meter) (chosen []int, err error) {
	if l.rootOnly && !task.Named(r.options.Task).Steps {
		defer r.solver.Stop() // there is no further offer
	}
	start, names := time.Now(), r.options.featureNames(r.options.Task)
	rows, err := offer.Rows(names, meter)
	if err != nil {
		return nil, err
	}
	r.result.Times.Features += time.Since(start)
	meter.Spend(len(rows))
	for i, score := range l.scores(rows, names) {
		c := offer.Candidates[i]
		p := Pair{A: int(c.A), B: int(c.B), Features: rows[i], Score: score, Posted: l.model != nil && score >= l.model.Cutoff()}
		if p.Posted || l.random.Float64() < l.explore {
			chosen, l.chosen = append(chosen, i), append(l.chosen, len(l.kept))
		} else if !l.rootOnly {
			continue
		}
		l.kept = append(l.kept, p)
	}
	return chosen, nil
}

// scores returns the model's for rows of the named features, which include its own.
func (l *listing) scores(rows [][]float64, names []string) []float64 {
	scores := make([]float64, len(rows))
	if l.model == nil {
		return scores
	}
	inputs := l.model.Features()
	narrow := make([]float64, len(rows)*len(inputs))
	for column, name := range inputs {
		place := slices.Index(names, name)
		for i, row := range rows {
			narrow[i*len(inputs)+column] = row[place]
		}
	}
	l.model.Score(narrow, scores)
	return scores
}
