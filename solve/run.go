package solve

import (
	"context"
	"errors"
	"time"

	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/exact/solver"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/work"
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
	sides    sides
	meter    *work.Meter

	solver     *solver.Solver // nil if the solve ended before it had one
	reporter   reporter
	finder     *pairs.Finder
	candidates []pairs.Pair
	result     Result
}

// newRun checks everything that the caller can get wrong.
func newRun(ctx context.Context, in *tsp.Instance, o Options, needsFeatures bool) (r *run, err error) {
	r = &run{start: time.Now(), instance: in}
	if err = checkInstance(in, needsFeatures); err != nil {
		return nil, err
	}
	if r.options, r.config, err = o.resolve(); err != nil {
		return nil, err
	}
	r.meter = work.NewLedger(o.WorkLimit, o.Stats).Meter("setup")
	if r.sides, err = newSides(in, o); err != nil {
		return nil, err
	}
	if o.InitialTour != nil {
		if r.options.InitialTour, err = r.sides.admit(o.InitialTour); err != nil {
			return nil, input.Errorf("the initial tour: %w", err)
		}
	}
	if o.Model != nil && r.options.Select == SelectPredicted {
		if err = checkFeatures(o.Model.Features()); err != nil {
			return nil, err
		}
		r.result.Warnings = r.options.mismatches()
	}
	if o.TimeLimit > 0 {
		r.ctx, r.cancel = context.WithDeadline(ctx, r.start.Add(o.TimeLimit))
	} else {
		r.ctx, r.cancel = context.WithCancel(ctx)
	}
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
}

// trivial reports whether there is at most one tour to consider.
func (r *run) trivial() bool { return r.sides.contradictory || r.instance.Len() < solver.MinNodes }

// root runs the root node and lists the candidates. It reports whether a search is due.
func (r *run) root() bool {
	if r.trivial() {
		return false
	}
	problem, err := r.sides.problem(r.ctx)
	if err != nil {
		return false
	}
	r.solver = solver.New(problem, r.config, r.meter, r.reporter.report)
	r.reporter.start(r.options.Progress, r.progress)
	if context.AfterFunc(r.ctx, r.solver.Stop); r.ctx.Err() != nil {
		r.solver.Stop()
	}
	if r.options.InitialTour != nil {
		r.solver.Offer(convert[int32](r.options.InitialTour))
	}
	if !r.solver.Root() {
		return false
	}
	switch {
	case r.options.Select == SelectNone: // listing candidates would only slow it
	case r.instance.Len() > features.MaxNodes:
		r.note("the instance is too large")
	case r.options.Rule == RuleNoCrossing && r.instance.Points() == nil:
		r.note("the nocrossing rule needs coordinates")
	default:
		r.finder = r.solver.Finder()
		r.candidates = r.finder.Candidates()
	}
	return !r.solver.Stopped()
}

func (r *run) note(why string) { r.result.Notes = append(r.result.Notes, "pair constraints off: "+why) }

// search posts the constraints and searches. If told to count, it returns their counters.
func (r *run) search(posted []pairs.Pair, count bool) (counters []pairs.Counters) {
	if len(posted) > 0 && !count && !r.finder.Fits(posted) {
		r.note("too many edges are left after the root node")
		posted = nil
	}
	r.result.Constraints.Posted = len(posted)
	if len(posted) == 0 {
		r.solver.Search()
		return nil
	}
	constraints := pairs.Post(r.finder, posted)
	if count {
		counters = constraints.Count()
	}
	r.solver.Search(constraints)
	return counters
}

func (r *run) progress() Progress {
	p := Progress{LowerBound: r.solver.Floor(), SearchNodes: r.solver.Nodes(), Elapsed: time.Since(r.start)}
	if tour, cost := r.solver.Best(); tour != nil {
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
		best, _ := r.solver.Best()
		tour, proved = convert[int](best), r.solver.Proved()
		result.LowerBound, result.SearchNodes = r.solver.Floor(), r.solver.Nodes()
		result.Notes = append(r.solver.Notes, result.Notes...)
	} else if !r.sides.contradictory {
		tour = r.sides.anyTour(r.options.InitialTour)
	}

	switch result.Status = Unknown; {
	case len(tour) > 0:
		var err error
		if result.Tour, result.Cost, err = r.sides.certify(tour, r.solver); err != nil {
			return Result{}, err
		}
		if result.Status = Feasible; proved {
			result.Status, result.LowerBound = Optimal, result.Cost
		}
	case proved:
		result.Status, result.LowerBound = Infeasible, 0
	}
	result.SearchNodes = max(result.SearchNodes, 1)
	result.Stop = r.whyStopped(proved)
	for _, part := range r.meter.Ledger().Parts() {
		result.Work, result.Components = result.Work+part.Work, append(result.Components, Component(part))
	}
	result.Constraints.Total, result.Constraints.Candidates = n*(n-1), len(r.candidates)
	result.Times.Total = time.Since(r.start)
	result.Times.Search = result.Times.Total - result.Times.Features - result.Times.Predict
	return result, nil
}

func (r *run) whyStopped(proved bool) Stop {
	switch cause := r.ctx.Err(); {
	case proved:
		return Proved
	case errors.Is(cause, context.DeadlineExceeded):
		return TimeLimit
	case cause != nil:
		return Interrupted
	case r.meter.Ledger().Exhausted():
		return WorkLimit
	}
	return NodeLimit
}

func convert[To, From int | int32](nodes []From) []To {
	converted := make([]To, len(nodes))
	for i, a := range nodes {
		converted[i] = To(a)
	}
	return converted
}
