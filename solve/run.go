package solve

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/internal/exact/record"
	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/exact/solver"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/internal/job/reduction"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/tsp"
)

// run is one solve, from its options to its result.
type run struct {
	ctx      context.Context // ends at the time limit too
	cancel   context.CancelFunc
	start    time.Time
	instance *tsp.Instance
	options  Options
	config   solver.Config
	meter    *work.Meter

	job       *job.Job
	reduction *reduction.Reduction
	short     tsp.Tour // the best that is too short for the solver; nil without prizes

	solver      *solver.Solver   // nil if the solve ended before it had one
	recorder    *record.Recorder // nil without a certificate
	reporter    reporter
	predictors  []*selection.Model
	listed      *listed // nil unless a list has pairs of this instance
	own         ownFeatures
	guard       guard
	closeEnough atomic.Bool // under a budget, the gap has stopped the solve
	result      Result
}

// newRun checks everything that the caller can get wrong. A listing run is to return its candidates.
func newRun(ctx context.Context, in *tsp.Instance, o Options, listing bool) (r *run, err error) {
	r = &run{start: time.Now(), instance: in}
	if err = checkInstance(in, listing && o.Task == models.Pairs); err != nil {
		return nil, err
	}
	scores, err := o.prepareScores(ctx, in)
	if err != nil {
		return nil, err
	}
	if r.options, r.config, err = o.resolve(); err != nil {
		return nil, err
	}
	r.meter = work.NewLedger(o.WorkLimit, o.Stats).Meter("setup")
	if err = r.setJob(listing); err != nil {
		return nil, err
	}
	r.config.Scores = r.reduction.Scores(scores)
	if r.result.Warnings, err = r.options.checkModels(); err != nil {
		return nil, err
	}
	if r.options.List != nil {
		if err = r.findListed(); err != nil {
			return nil, err
		}
	}
	if o.Certificate != nil && !listing {
		if err = r.startCertificate(); err != nil {
			return nil, err
		}
	}
	if o.TimeLimit > 0 {
		r.ctx, r.cancel = context.WithDeadline(ctx, r.start.Add(o.TimeLimit))
	} else {
		r.ctx, r.cancel = context.WithCancel(ctx)
	}
	if deadline, ok := r.ctx.Deadline(); ok {
		r.meter.Ledger().Expect(deadline)
	}
	r.openDesks()
	return r, nil
}

func checkInstance(in *tsp.Instance, needsFeatures bool) error {
	switch {
	case in == nil || in.Len() == 0:
		return input.Errorf("there is no instance to solve")
	case in.Len() > MaxNodes:
		return input.Errorf("%s has %d nodes; at most %d are solved", in.Name(), in.Len(), MaxNodes)
	case needsFeatures:
		_, err := features.New(context.Background(), in, "distance")
		return err
	}
	return nil
}

func (r *run) close() {
	r.reporter.stop()
	r.cancel()
	r.recorder.Close()
}

// solve runs the solver, if the instance needs one.
func (r *run) solve() error {
	r.short = r.reduction.Short()
	if r.trivial() {
		return nil
	}
	context.AfterFunc(r.ctx, r.meter.Ledger().Stop)
	model, err := r.reduction.Model(work.NewContext(r.ctx, r.meter))
	if err != nil {
		return err
	}
	if r.reduction.IsCycle(r.options.Draft) {
		model.Draft = r.reduction.Cycle(r.options.Draft)
	}
	for _, desk := range r.config.Desks {
		desk.Selector = r.withOwnFeatures(desk.Selector)
	}
	r.solver = solver.New(model, r.config, r.meter, r.reporter.report)
	if r.recorder != nil {
		r.solver.Record(r.recorder)
	}
	r.setGap()
	r.reporter.start(r.options.Progress, r.progress)
	if r.ctx.Err() != nil {
		r.solver.Stop()
	}
	if r.reduction.IsCycle(r.options.InitialTour) {
		r.solver.Offer(r.reduction.Cycle(r.options.InitialTour))
	}
	r.solver.Run()
	return r.selectorError()
}

func (r *run) progress() Progress {
	p := Progress{LowerBound: r.solver.LowerBound(), SearchNodes: r.solver.Nodes(), Elapsed: time.Since(r.start)}
	cycle, cost := r.solver.Best()
	if r.job.Objective != nil {
		return r.withPrizes(p, cycle)
	}
	if cycle != nil {
		p.HasTour, p.Cost, p.LowerBound = true, cost, min(p.LowerBound, cost)
	}
	return p
}

// finish checks the best tour against the instance itself, and completes the result.
func (r *run) finish() (Result, error) {
	n, result, proved := r.instance.Len(), r.result, r.trivial()
	var tour tsp.Tour
	if r.solver != nil {
		r.reporter.report()
		if best, _ := r.solver.Best(); best != nil {
			tour = r.reduction.Tour(best)
		}
		proved = r.solver.Proved()
		result.LowerBound, result.SearchNodes = r.solver.LowerBound(), r.solver.Nodes()
		result.Notes = append(r.solver.Notes, result.Notes...)
		r.reportChoices(&result)
	} else {
		tour = r.anyTour()
	}

	if len(tour) > 0 {
		var err error
		result.Tour, err = r.certify(tour)
		if err != nil {
			return Result{}, cmp.Or(r.guard.failure(), err)
		}
	}
	proved = r.conclude(&result, proved)
	if r.job.Fleet != nil {
		for _, route := range result.Tour.Routes() {
			result.Routes, result.Loads = append(result.Routes, route), append(result.Loads, r.job.Load(route))
		}
	}
	result.SearchNodes = max(result.SearchNodes, 1)
	result.Stop = r.whyStopped(proved)
	if err := r.guard.failure(); err != nil {
		return Result{}, err
	}
	err := r.writeCertificate(result)
	for _, part := range r.meter.Ledger().Parts() {
		result.Work, result.Components = result.Work+part.Work, append(result.Components, Component(part))
	}
	result.Constraints.Total = n * (n - 1)
	result.Times.complete(time.Since(r.start), r.predictors...)
	return result, err
}

func (r *run) whyStopped(proved bool) Stop {
	switch cause := r.ctx.Err(); {
	case proved:
		return Proved
	case r.solver != nil && r.solver.CloseEnough() || r.closeEnough.Load():
		return Gap
	case errors.Is(cause, context.DeadlineExceeded):
		return TimeLimit
	case cause != nil:
		return Interrupted
	case r.meter.Ledger().Exhausted():
		return WorkLimit
	}
	return NodeLimit
}
