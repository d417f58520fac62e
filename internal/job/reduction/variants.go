package reduction

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/tsp"
)

// MaxVariantNodes is the most nodes of a job with sets or an order, whose solver looks at every edge.
const MaxVariantNodes = 2000

// Unsupported says why the job cannot be solved, or returns nil.
func (r *Reduction) Unsupported() error {
	switch in := r.job.Instance; {
	case r.sets != nil && r.doubled:
		return input.Errorf("sets (--set-column, GTSP) cannot be combined with asymmetric costs, which %s has", in.Name())
	case (r.sets != nil || r.job.Order != nil) && r.n > MaxVariantNodes:
		return input.Errorf("%s has %d nodes; with sets or an order, at most %d are solved", in.Name(), r.n, MaxVariantNodes)
	}
	return nil
}

// choices returns the stops of each set that the side constraints leave, or nil if a tour visits all nodes.
func choices(r *job.Job) (sets [][]int32) {
	if r.Visits() == r.Instance.Len() {
		return nil
	}
	needed := make([]bool, r.Instance.Len())
	for _, v := range r.Visited {
		needed[v] = true
	}
	for _, e := range r.Required {
		needed[e.A], needed[e.B] = true, true
	}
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

// vary gives the graph the job's sets or order.
func (r *Reduction) vary(p *graph.Problem) {
	switch j := r.job; {
	case r.sets != nil && r.hub:
		p.SetSets(append(slices.Clip(r.sets), []int32{int32(r.n)}))
	case r.sets != nil:
		p.SetSets(r.sets)
	case j.Order != nil:
		var beside []tsp.Edge
		if j.Instance.Symmetric() {
			beside = j.Required
		}
		start := j.First
		if start == job.Free {
			start = r.n
		}
		p.SetOrder(int32(start), asEnds(j.Order), asEnds(beside))
	}
}

func asEnds(edges []tsp.Edge) (ends []graph.Ends) {
	for _, e := range edges {
		ends = append(ends, graph.Ends{A: int32(e.A), B: int32(e.B)})
	}
	return ends
}

// markedLegs returns the legs that the graph requires and forbids. An edge under symmetric costs has no
// direction. So if an order has doubled the nodes it is two legs, and [graph.Order.Beside] requires one.
func (r *Reduction) markedLegs() (required, forbidden []tsp.Edge) {
	j := r.job
	if !r.doubled || !j.Instance.Symmetric() {
		return j.Required, j.Forbidden
	}
	for _, e := range j.Forbidden {
		forbidden = append(forbidden, e, tsp.Edge{A: e.B, B: e.A})
	}
	return nil, forbidden
}

// Tiny reports whether the graph's cycle would have too few edges for a solver. [Reduction.InOrder] then
// returns the best tour, if there is any.
func (r *Reduction) Tiny() bool {
	if r.sets != nil {
		return len(r.sets) < 3 && !r.hub
	}
	return r.Len() < 4
}

// anyChoice returns one stop of each set, which is the best choice if there are only one or two sets.
func (r *Reduction) anyChoice() (tour tsp.Tour) {
	if len(r.sets) != 2 {
		for _, set := range r.sets {
			if len(set) > 0 {
				tour = append(tour, int(set[0]))
			}
		}
		return tour
	}
	least := int64(math.MaxInt64)
	for _, a := range r.sets[0] {
		for _, b := range r.sets[1] {
			if a, b := int(a), int(b); r.job.Allows(a, b) && r.job.Instance.Cost(a, b) < least {
				tour, least = tsp.Tour{a, b}, r.job.Instance.Cost(a, b)
			}
		}
	}
	return tour
}

// anyOrder returns the nodes in their own order, except that each comes after all that must precede it.
func (r *Reduction) anyOrder() tsp.Tour {
	before := map[int][]int{}
	for _, e := range r.job.Order {
		before[e.B] = append(before[e.B], e.A)
	}
	tour, placed := make(tsp.Tour, 0, r.n), make([]bool, r.n)
	var place func(v int)
	place = func(v int) {
		if !placed[v] {
			for _, u := range before[v] {
				place(u)
			}
			tour, placed[v] = append(tour, v), true
		}
	}
	for v := range r.n {
		place(v)
	}
	return tour
}
