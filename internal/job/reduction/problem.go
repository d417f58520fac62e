package reduction

import (
	"context"

	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/internal/placement"
	"github.com/nocross-solver/nocross/tsp"
)

// problem builds the graph, with the marks that say which legs it has.
func (r *Reduction) problem(ctx context.Context) (*graph.Problem, error) {
	dearest, gaps := r.survey()
	p, err := r.unmarked(ctx, r.costs(dearest, gaps))
	if err != nil {
		return nil, err
	}
	p.Directed = r.doubled
	j := r.job
	switch {
	case r.hasBothEnds():
		p.Waive(r.edge(tsp.Edge{A: j.Last, B: j.First}))
		r.set(p, graph.Required, tsp.Edge{A: j.Last, B: j.First})
	case r.hub && j.First != job.Free:
		r.set(p, graph.Required, tsp.Edge{A: r.n, B: j.First})
	case r.hub && j.Last != job.Free:
		r.set(p, graph.Required, tsp.Edge{A: j.Last, B: r.n})
	}
	// Under symmetric costs an edge has no direction, so where the nodes are doubled it is two legs.
	if r.doubled && j.Instance.Symmetric() {
		p.Joined = asEnds(j.Required)
		for _, e := range j.Forbidden {
			r.set(p, graph.Forbidden, tsp.Edge{A: e.B, B: e.A})
		}
	} else {
		r.set(p, graph.Required, j.Required...)
	}
	r.set(p, graph.Forbidden, j.Forbidden...)
	if r.doubled || gaps || r.copies > 0 && len(j.Forbidden) > 0 {
		p.ForbidWhere(func(u, v int) bool { return !r.exists(u, v) })
	}
	return p, nil
}

// set marks the legs that are still free.
func (r *Reduction) set(p *graph.Problem, m graph.Mark, legs ...tsp.Edge) {
	for _, leg := range legs {
		if a, b := r.edge(leg); p.Mark(a, b) == graph.Free {
			p.SetMark(a, b, m)
		}
	}
}

// finish follows the constraints, which say what is optional, and give users better reasons for what the problem lacks.
func (r *Reduction) finish(p *graph.Problem) {
	if r.doubled {
		for v := range p.Stops() {
			if !p.Optional(graph.Arrival(int32(v))) {
				r.set(p, graph.Required, tsp.Edge{A: v, B: v})
			}
		}
		p.Lack(property.Plane|property.Reversible, "the costs are asymmetric")
	}
	if r.hub {
		p.Lack(property.Plane|property.Stops, "a free end has no place in the plane")
	}
}

// edge returns the edge of a leg. Under doubling, that of the leg from v to v joins v's two halves.
func (r *Reduction) edge(leg tsp.Edge) (a, b int32) {
	if r.doubled {
		return int32(2*leg.A + 1), int32(2 * leg.B)
	}
	return int32(leg.A), int32(leg.B)
}

// leg inverts edge.
func (r *Reduction) leg(u, v int) (from, to int, ok bool) {
	switch {
	case !r.doubled:
		return r.original(u), r.original(v), true
	case u%2 == 1:
		return r.original(u / 2), r.original(v / 2), v%2 == 0
	}
	return r.original(v / 2), r.original(u / 2), v%2 == 1
}

// exists reports whether an edge stands for a way that the instance has, or for one at the hub.
func (r *Reduction) exists(u, v int) bool {
	from, to, ok := r.leg(u, v)
	if r.copies > 0 && !r.job.Allows(from, to) {
		return false // which forbids an edge at every copy of the depot
	}
	return ok && (from == r.n || to == r.n || r.job.Instance.Passable(from, to))
}

// survey returns the cost of a matrix's dearest way, and whether it lacks any.
func (r *Reduction) survey() (dearest int64, gaps bool) {
	in := r.job.Instance
	if in.Metric() != tsp.Explicit {
		return 0, false
	}
	for a := range r.n {
		for b := range a {
			for _, e := range [...]tsp.Edge{{A: a, B: b}, {A: b, B: a}} {
				if in.Passable(e.A, e.B) {
					dearest = max(dearest, in.Cost(e.A, e.B))
				} else {
					gaps = true
				}
			}
		}
	}
	return dearest, gaps
}

// costs prices an edge that does not exist as the dearest that does, which neither draws a
// heuristic to it nor widens the range of the solver's arithmetic.
func (r *Reduction) costs(dearest int64, gaps bool) func(u, v int) int64 {
	in := r.job.Instance
	if r.Plain() && !gaps && r.job.Objective == nil {
		return in.Cost
	}
	charge := r.legCost()
	return func(u, v int) int64 {
		switch from, to, _ := r.leg(u, v); {
		case !r.exists(u, v):
			return charge(dearest)
		case from == r.n || to == r.n:
			return 0
		default:
			return charge(in.Cost(from, to))
		}
	}
}

// unmarked keeps the instance's space, so that a large problem needs no matrix. The hub has no
// place in the plane, so with it the geometric rules get no points.
func (r *Reduction) unmarked(ctx context.Context, cost func(u, v int) int64) (p *graph.Problem, err error) {
	var points []geom.Point
	if r.Plain() {
		points = asPoints(r.job.Instance.Points())
	}
	if space := placement.Of(r.job.Instance); space != nil && !r.doubled && r.job.Objective == nil {
		if r.hub {
			space.Sites = append(space.Sites, space.Sites[0])
		}
		for range r.copies {
			space.Sites = append(space.Sites, space.Sites[r.job.First])
		}
		p = graph.NewProblemIn(ctx, space, cost, points)
	} else if p, err = graph.NewProblem(ctx, r.Len(), cost, points); err != nil {
		return nil, err
	}
	if r.hub && !r.doubled {
		p.SetHub(int32(r.n))
	}
	return p, nil
}
