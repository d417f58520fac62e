package reduction

import (
	"math/big"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/routes"
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/constraint/fleet"
	"github.com/nocross-solver/nocross/internal/exact/constraint/windows"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/tsp"
)

// copies returns how many of the depot follow the instance's nodes.
func copies(j *job.Job) int {
	if j.Fleet == nil {
		return 0
	}
	return j.Fleet.Vehicles - 1
}

// original returns the stop that another is a copy of, or else itself.
func (r *Reduction) original(stop int) int {
	if stop >= r.n && r.copies > 0 {
		return r.job.First
	}
	return stop
}

// withCopies gives each route of a plan a depot of its own, and ends with those that are left.
func (r *Reduction) withCopies(plan tsp.Tour) tsp.Tour {
	plan, next := slices.Clone(plan), r.n
	for i := 1; i < len(plan); i++ {
		if plan[i] == plan[0] {
			plan[i], next = next, next+1
		}
	}
	for ; next < r.n+r.copies; next++ {
		plan = append(plan, next)
	}
	return plan
}

// imposeFleet counts loads in the greatest unit that divides them all, which rounds the capacity down.
func (r *Reduction) imposeFleet(m *constraint.Model, meter *work.Meter) {
	given, common := r.job.Fleet, new(big.Int)
	for _, demand := range given.Demands {
		common.GCD(nil, nil, common, big.NewInt(demand))
	}
	unit, demands := max(1, common.Int64()), slices.Clone(given.Demands)
	for v := range demands {
		demands[v] /= unit
	}
	f := fleet.New(m.Problem, r.start(), demands, given.Capacity/unit)
	m.Impose(f)
	if r.job.Objective != nil {
		r.imposePrizes(m, meter)
	}
	if r.job.Timed {
		t := r.times()
		m.Impose(f.Timed(clockOf(t, r.start()), t.NewSummary))
	}
}

// clockOf gives the times the earliest horizon that every route can keep to.
func clockOf(t *windows.Times, depot int32) *routes.Clock {
	c := &routes.Clock{Open: t.Open, Close: t.Close, Leg: func(a, b int32) int64 { return min(t.Service[a]+t.Travel[a][b], windows.Never) }}
	// A route gains nothing by starting after the last window has opened.
	latest := min(slices.Max(t.Open), t.Close[depot])
	busy := slices.Max(t.Open)
	for a, row := range t.Travel {
		busy = min(busy+t.Service[a]+slices.Max(row), windows.Never)
	}
	c.Horizon = min(t.Return, latest+t.MaxDuration, busy)
	if t.MaxDuration < c.Horizon {
		c.MaxDuration = max(1, t.MaxDuration)
	}
	return c
}

// unserved returns a stop that no vehicle can visit even alone, or nil.
func (r *Reduction) unserved() []int {
	for v := range r.n {
		if v != r.job.First && !r.job.HasPrize(v) && r.job.Timed && r.job.CheckRoute(tsp.Tour{r.job.First, v}) != nil {
			return []int{v}
		}
	}
	return nil
}
