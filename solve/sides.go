package solve

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/heuristic"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/internal/job/reduction"
	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/tsp"
)

// FreeEnd stands for an end of [Options.Path] that may be whichever node is best.
const FreeEnd = job.Free

// setJob checks the side constraints and the initial tour.
func (r *run) setJob(listing bool) (err error) {
	o := &r.options
	sides := job.Sides{Start: o.Start, Path: o.Path, Require: o.Require, Forbid: o.Forbid, Visit: o.Visit, NoCrossing: o.NoCrossing}
	if sides.Own, err = r.ownConstraints(); err != nil {
		return err
	}
	if r.job, err = job.New(r.instance, sides); err != nil {
		return err
	}
	r.reduction = reduction.New(r.job)
	if err = r.reduction.Unsupported(); err != nil {
		return err
	}
	if r.job.Fleet != nil && o.Draft != nil {
		return input.Errorf("vehicles cannot be combined with Options.Draft")
	}
	if listing && r.job.Fleet != nil && o.Task != models.Probes && o.Task != models.Arcs {
		return input.Errorf("vehicles have no %s to predict or measure: set Options.Task to probes or arcs", task.Named(o.Task).Noun)
	}
	if listing && r.job.Fleet == nil && !r.reduction.Named() {
		return input.Errorf("a free end or asymmetric costs are solved on other nodes than the instance's, so there is nothing to predict or measure")
	}
	if o.InitialTour != nil {
		if o.InitialTour, err = r.job.Admit(r.job.Cut(o.InitialTour)); err != nil {
			return cmp.Or(r.guard.failure(), input.Errorf("the initial tour: %w", err))
		}
	}
	return r.completeDraft()
}

// completeDraft makes it the initial tour, if that mends it and it is the better one.
func (r *run) completeDraft() error {
	o := &r.options
	if len(o.Draft) == 0 {
		return nil
	}
	sorted := slices.Compact(slices.Sorted(slices.Values(o.Draft)))
	if len(sorted) < len(o.Draft) || sorted[0] < 0 || sorted[len(sorted)-1] >= r.instance.Len() {
		return input.Errorf("Options.Draft must list distinct nodes from 1 to %d", r.instance.Len())
	}
	o.Draft = r.job.Complete(o.Draft)
	tour, err := r.job.Admit(o.Draft)
	if err == nil && (o.InitialTour == nil || r.job.Value(tour) < r.job.Value(o.InitialTour)) {
		o.InitialTour = tour
	}
	return nil
}

// trivial reports whether there is at most one tour to consider.
func (r *run) trivial() bool {
	return r.reduction.Tiny() || r.reduction.Contradictory()
}

// anyTour is for a solve that needed no solver, or was stopped before it had one. It returns the
// initial tour, else a sketch or the nodes in their own order if the side constraints allow that, else nil.
func (r *run) anyTour() tsp.Tour {
	if r.options.InitialTour != nil && !r.reduction.Tiny() {
		return r.options.InitialTour
	}
	sketch := r.reduction.InOrder()
	if len(sketch) == 0 {
		return nil
	}
	loose := sketch
	if r.job.Last != job.Free {
		loose = sketch[:len(sketch)-1]
	}
	heuristic.Sketch(loose, func(from, to int) int64 {
		if !r.job.Allows(from, to) {
			return math.MaxInt64
		}
		return r.instance.Cost(from, to)
	})
	tour, err := r.job.Admit(sketch)
	if err != nil || r.trivial() {
		tour, _ = r.job.Admit(r.reduction.InOrder())
	}
	return tour
}

// certify returns the standard form of a tour that the solver, if any, vouches for.
// An error here is a fault of the solver, so it is not marked as the user's.
func (r *run) certify(tour tsp.Tour) (tsp.Tour, error) {
	tour, err := r.job.Admit(tour)
	if err != nil {
		return nil, fmt.Errorf("internal error: the solver's tour is invalid: %s", err.Error())
	}
	if value := r.job.Value(tour); r.solver != nil && r.reduction.Value(r.solver.Cutoff()) != value {
		return nil, fmt.Errorf("internal error: the solver's tour costs %d, not %d", value, r.reduction.Value(r.solver.Cutoff()))
	}
	return tour, nil
}
