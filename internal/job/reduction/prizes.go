package reduction

import (
	"math/big"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/constraint/prizes"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/tsp"
)

// groups returns the lists of stops of which a tour has at most one each: the sets or else the single stops, and the hub.
func (r *Reduction) groups() [][]int32 {
	groups := slices.DeleteFunc(slices.Clone(r.sets), func(set []int32) bool { return set == nil })
	for v := 0; r.sets == nil && v < r.n; v++ {
		groups = append(groups, []int32{int32(v)})
	}
	if r.hub {
		groups = append(groups, []int32{int32(r.n)})
	}
	return groups
}

// skippable says, by group, whether a tour may have none of it.
func (r *Reduction) skippable() (may []bool) {
	needed := r.job.Needed()
	for _, group := range r.groups() {
		may = append(may, !slices.ContainsFunc(group, func(v int32) bool { return int(v) == r.n || needed[v] || !r.job.HasPrize(int(v)) }))
	}
	return may
}

// imposePrizes adds the optional stops with their sets, and the budget.
func (r *Reduction) imposePrizes(m *constraint.Model, meter *work.Meter) {
	j, p, skippable := r.job, m.Problem, r.skippable()
	certain := make([]bool, r.stops())
	for k, group := range r.groups() {
		certain[group[0]] = len(group) == 1 && !skippable[k]
	}
	var optional []int32
	for v, is := range certain {
		if !is {
			optional = append(optional, int32(v))
		}
	}
	if optional != nil {
		unit, grain := r.forfeitScale()
		m.Impose(prizes.New(p, r.start(), optional, func(v int32) int64 { return j.Objective.Forfeits[v] / unit * grain }))
	}
	if r.sets != nil {
		m.Impose(prizes.NewChoices(p, r.groups(), skippable))
	}
	if j.Limited() {
		m.Impose(prizes.NewBudget(p, r.start(), r.table(j.Instance.Cost), j.Objective.Budget, meter))
	}
}

// forfeitScale returns how much of the job's value so much of the problem's cost stands for.
func (r *Reduction) forfeitScale() (value, cost int64) {
	if !r.job.Limited() {
		return 1, 1
	}
	common := new(big.Int)
	for _, forfeit := range r.job.Objective.Forfeits {
		common.GCD(nil, nil, common, big.NewInt(forfeit))
	}
	_, grain := prizes.Scale(r.job.Objective.Budget)
	return max(1, common.Int64()), grain
}

// Value turns the cost of a cycle, or a bound on it, into the same for [job.Job.Value].
func (r *Reduction) Value(cost int64) int64 {
	unit, grain := r.forfeitScale()
	return cost / grain * unit
}

// legCost returns what the problem charges for a leg, given the instance's cost.
func (r *Reduction) legCost() func(cost int64) int64 {
	o := r.job.Objective
	if o == nil {
		return func(cost int64) int64 { return cost }
	}
	if !r.job.Limited() {
		return func(cost int64) int64 { return cost * o.Weight }
	}
	unit, grain := prizes.Scale(o.Budget)
	return func(cost int64) int64 { return min(cost/unit, grain) }
}

// Short returns the best of the tours that skip so many stops for their prizes that they are no cycle of the
// graph, or nil. Of a Tiny job it returns the best of all.
func (r *Reduction) Short() (best tsp.Tour) {
	j := r.job
	if j.Objective == nil {
		return nil
	}
	most := 2
	if r.Tiny() {
		most = r.n
	} else if r.hub {
		most = 1
	}
	if certain := slices.DeleteFunc(r.skippable(), func(may bool) bool { return may }); len(certain) > most+1 {
		return nil
	}
	var extend func(tour tsp.Tour)
	extend = func(tour tsp.Tour) {
		if len(tour) > 0 && (best == nil || j.Value(tour) < j.Value(best)) {
			admitted, err := j.Admit(tour)
			if err == nil {
				best = admitted
			}
		}
		for v := 0; v < r.n && len(tour) < most; v++ {
			if !slices.Contains(tour, v) && (len(tour) > 0 || v == j.First || j.First == job.Free) {
				extend(append(tour, v))
			}
		}
	}
	extend(nil)
	return best
}

// IsCycle reports whether a tour has stops enough for a cycle of the graph.
func (r *Reduction) IsCycle(tour tsp.Tour) bool { return len(tour) > 0 && len(r.Cycle(tour)) >= 3 }
