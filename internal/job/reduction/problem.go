package reduction

import (
	"context"
	"slices"

	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/internal/placement"
	"github.com/nocross-solver/nocross/tsp"
)

// Problem builds the graph of a job that is not Contradictory. It fails only if ctx ends.
func (r *Reduction) Problem(ctx context.Context) (*graph.Problem, error) {
	dearest, gaps := r.survey()
	p, err := r.unmarked(ctx, r.costs(dearest, gaps))
	if err != nil {
		return nil, err
	}
	r.vary(p)
	r.state(p)
	mark := func(m graph.Mark, legs ...tsp.Edge) {
		for _, leg := range legs {
			if a, b := r.edge(leg); p.Mark(a, b) == graph.Free {
				p.SetMark(a, b, m)
			}
		}
	}
	j := r.job
	switch {
	case r.hasBothEnds():
		p.Waive(r.edge(tsp.Edge{A: j.Last, B: j.First}))
		mark(graph.Required, tsp.Edge{A: j.Last, B: j.First})
	case r.hub && j.First != job.Free:
		mark(graph.Required, tsp.Edge{A: r.n, B: j.First})
	case r.hub && j.Last != job.Free:
		mark(graph.Required, tsp.Edge{A: j.Last, B: r.n})
	}
	for v := 0; r.doubled && v < p.N/2; v++ {
		mark(graph.Required, tsp.Edge{A: v, B: v})
	}
	required, forbidden := r.markedLegs()
	mark(graph.Required, required...)
	mark(graph.Forbidden, forbidden...)
	if r.doubled || gaps {
		p.ForbidWhere(func(u, v int) bool { return !r.exists(u, v) })
	}
	return p, nil
}

// state tells the solver what the reduction has taken from the problem.
func (r *Reduction) state(p *graph.Problem) {
	if r.doubled {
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
		return u, v, true
	case u%2 == 1:
		return u / 2, v / 2, v%2 == 0
	}
	return v / 2, u / 2, v%2 == 1
}

// exists reports whether an edge stands for a way that the instance has, or for one at the hub.
func (r *Reduction) exists(u, v int) bool {
	from, to, ok := r.leg(u, v)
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
	if r.Plain() && !gaps {
		return in.Cost
	}
	return func(u, v int) int64 {
		switch from, to, _ := r.leg(u, v); {
		case !r.exists(u, v):
			return dearest
		case from == r.n || to == r.n:
			return 0
		default:
			return in.Cost(from, to)
		}
	}
}

// unmarked keeps the instance's space, so that a large problem needs no matrix. The hub has no
// place in the plane, so with it the geometric rules get no points.
func (r *Reduction) unmarked(ctx context.Context, cost func(u, v int) int64) (p *graph.Problem, err error) {
	var points []geom.Point
	if r.Plain() {
		given := r.job.Instance.Points()
		points = slices.Grow(points, len(given))
		for _, point := range given {
			points = append(points, point)
		}
	}
	if space := placement.Of(r.job.Instance); space != nil && !r.doubled {
		if r.hub {
			space.Sites = append(space.Sites, space.Sites[0])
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
