package reduction

import (
	"context"
	"slices"
	"strconv"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/constraint/custom"
	"github.com/nocross-solver/nocross/internal/exact/constraint/direction"
	"github.com/nocross-solver/nocross/internal/exact/constraint/nocrossing"
	"github.com/nocross-solver/nocross/internal/exact/constraint/precedence"
	"github.com/nocross-solver/nocross/internal/exact/constraint/sets"
	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/tsp"
)

// Unsupported says why the job cannot be solved, or returns nil.
func (r *Reduction) Unsupported() error {
	if (r.sets != nil || r.job.Directed() || r.job.Objective != nil) && r.n > job.MaxConstrained {
		return input.Errorf("%s has %d nodes; with sets, an order, windows, prizes or constraints of one's own, at most %d are solved", r.job.Instance.Name(), r.n, job.MaxConstrained)
	}
	if r.job.Fleet != nil && r.doubled && r.n > job.MaxConstrained {
		return input.Errorf("%s has %d nodes; with vehicles and asymmetric costs, at most %d are solved", r.job.Instance.Name(), r.n, job.MaxConstrained)
	}
	return nil
}

// Model builds the graph and the constraints of a job that is neither Tiny nor Contradictory. It fails only if ctx ends.
func (r *Reduction) Model(ctx context.Context) (m constraint.Model, err error) {
	if m.Problem, err = r.problem(ctx); err != nil {
		return m, err
	}
	r.impose(&m, work.FromContext(ctx))
	r.finish(m.Problem)
	relaxed := r.job.Relaxed()
	if relaxed == nil || New(relaxed).Tiny() {
		return m, nil
	}
	inner := New(relaxed)
	model, err := inner.Model(ctx)
	m.Relaxed, m.Lift = &model, func(cycle []int32) [][]int32 {
		tour := inner.Tour(cycle)
		forwards := r.Cycle(tour)
		slices.Reverse(tour)
		return [][]int32{forwards, r.Cycle(tour)}
	}
	return m, err
}

// impose gives the model each of the job's constraints. A new kind gets its line here.
func (r *Reduction) impose(m *constraint.Model, meter *work.Meter) {
	j, p := r.job, m.Problem
	if j.Fleet != nil {
		r.imposeFleet(m, meter)
		return
	}
	var before []graph.Bits
	if j.Order != nil {
		order := precedence.New(p, r.start(), asEnds(j.Order))
		m.Impose(order)
		before = order.Before
	}
	if r.doubled && (r.sets != nil || j.Directed() || j.Objective != nil) {
		m.Impose(direction.New(p))
	}
	if j.Objective != nil {
		r.imposePrizes(m, meter)
	} else if r.sets != nil {
		m.Impose(sets.New(p, r.groups()))
	}
	r.imposeSequence(m, before, meter)
	if j.Drawing != nil {
		m.Impose(nocrossing.New(p, asPoints(j.Drawing), graph.Ends{A: int32(j.Last), B: int32(j.First)}))
	}
	for _, own := range j.Own {
		m.Impose(r.custom(own))
	}
}

func (r *Reduction) custom(own job.Own) *custom.Constraint {
	j := r.job
	c := &custom.Constraint{
		Label: strconv.Quote(own.Name),
		Test:  func(cycle []int32) bool { return own.Admits(j.Standard(r.Tour(cycle))) },
		Real:  func(from, to int) bool { return to < r.n && (from != j.Last || to != j.First) },
	}
	if own.Prune != nil {
		c.Prune = func(legs custom.Legs) bool { return own.Prune(legs) }
	}
	return c
}

// choices returns the stops of each set that the side constraints leave, or nil if a tour visits all nodes.
func choices(r *job.Job) (sets [][]int32) {
	if r.Visits() == r.Instance.Len() {
		return nil
	}
	needed := r.Needed()
	for _, set := range r.Instance.Sets() {
		var all, named []int32
		for _, v := range set {
			all = append(all, int32(v))
			if needed[v] {
				named = append(named, int32(v))
			}
		}
		switch len(named) {
		case 0:
			sets = append(sets, all)
		case 1:
			sets = append(sets, named)
		default:
			sets = append(sets, nil)
		}
	}
	return sets
}

func asPoints(given []tsp.Point) []geom.Point {
	points := slices.Grow([]geom.Point(nil), len(given))
	for _, point := range given {
		points = append(points, point)
	}
	return points
}

func asEnds(edges []tsp.Edge) (ends []graph.Ends) {
	for _, e := range edges {
		ends = append(ends, graph.Ends{A: int32(e.A), B: int32(e.B)})
	}
	return ends
}
