package bench

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// verdict is what a run has found and proved of the objective: the length, with any prizes forgone, or under a budget those alone.
type verdict struct {
	variant      string
	status       solve.Status
	value, bound int64
}

const noTour = math.MaxInt64

func (v Variant) verdict(in *tsp.Instance, r solve.Result) (verdict, error) {
	c := verdict{v.Name, r.Status, r.Cost, r.LowerBound}
	switch {
	case r.Tour == nil:
		c.value = noTour
	case in.Prizes() != nil:
		j, err := job.New(in, job.Sides{Start: v.Options.Start, Path: v.Options.Path})
		if err != nil {
			return c, err
		}
		c.value = j.Value(r.Tour) / max(1, j.Objective.Weight)
	}
	return c, nil
}

// agree checks that no run has a tour which another has proved impossible.
// That covers two optima that differ, and also bounds from runs that did not finish.
func agree(verdicts []verdict) error {
	best := slices.MinFunc(verdicts, func(a, b verdict) int { return cmp.Compare(a.value, b.value) })
	for _, c := range verdicts {
		var proved string
		switch {
		case c.status == solve.Infeasible && best.value != noTour:
			proved = "that there is no tour"
		case c.status == solve.Optimal && c.value > best.value:
			proved = fmt.Sprintf("an optimum of %d", c.value)
		case c.bound > best.value:
			proved = fmt.Sprintf("a lower bound of %d", c.bound)
		default:
			continue
		}
		return fmt.Errorf("the variants disagree, which is a fault in the solver: %s proves %s, and %s finds a tour of %d",
			c.variant, proved, best.variant, best.value)
	}
	return nil
}
