package solve

import (
	"math"

	"github.com/nocross-solver/nocross/tsp"
)

// conclude takes a result with the solver's tour and bound, and says what they come to. It reports whether that is proved.
func (r *run) conclude(result *Result, proved bool) bool {
	bound := r.reduction.Value(result.LowerBound)
	result.Tour = r.orShort(result.Tour)
	result.Status = Unknown
	switch {
	case result.Tour != nil:
		value := r.job.Value(result.Tour)
		result.Status, result.Cost = Feasible, r.job.Cost(result.Tour)
		proved = proved || r.job.Objective != nil && bound >= value
		if proved {
			result.Status, bound = Optimal, value
		}
	case proved:
		result.Status, result.LowerBound = Infeasible, 0
		result.Conflict, result.OverBudget = r.reduction.Conflict(r.meter)
		return true
	}
	result.LowerBound = bound
	if r.job.Objective != nil {
		result.LowerBound, result.Prize, result.PrizeBound = r.inPrizes(result.Tour, bound)
	}
	return proved
}

// orShort returns the better of a tour, which may be nil, and the best that the solver cannot have.
func (r *run) orShort(tour tsp.Tour) tsp.Tour {
	if r.short != nil && (tour == nil || r.job.Value(r.short) < r.job.Value(tour)) {
		return r.short
	}
	return tour
}

// inPrizes restates a bound on the job's value.
func (r *run) inPrizes(tour tsp.Tour, bound int64) (lowerBound int64, prize, prizeBound float64) {
	j, o := r.job, r.job.Objective
	prize = j.Prize(tour)
	if tour != nil {
		bound = min(bound, j.Value(tour))
	}
	switch {
	case !j.Limited():
		return bound / o.Weight, prize, 0
	case tour == nil:
		return 0, 0, j.Prize(j.Skipped(nil)) - float64(bound)/o.PerPrize
	}
	return 0, prize, prize + float64(j.Value(tour)-bound)/o.PerPrize
}

func (r *run) withPrizes(p Progress, cycle []int32) Progress {
	var tour tsp.Tour
	if cycle != nil {
		tour = r.reduction.Tour(cycle)
	}
	tour = r.orShort(tour)
	if tour != nil {
		p.HasTour, p.Cost = true, r.job.Cost(tour)
	}
	p.LowerBound, p.Prize, p.PrizeBound = r.inPrizes(tour, r.reduction.Value(p.LowerBound))
	return p
}

// setGap sees to it that under a budget the gap is a share of the prize, and not of what is forgone.
func (r *run) setGap() {
	gap := r.options.Gap
	if !r.job.Limited() || gap == 0 {
		r.solver.Gap = gap
		return
	}
	all := math.Round(r.job.Prize(r.job.Skipped(nil)) * r.job.Objective.PerPrize)
	r.solver.Proving = func(bound int64) {
		least, found := float64(r.reduction.Value(bound)), float64(r.reduction.Value(r.solver.Cutoff()))
		if found <= all && found-least <= gap*(all-least) {
			r.closeEnough.Store(true)
			r.solver.Stop()
		}
	}
}
