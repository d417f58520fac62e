// Package round holds a job in the user's terms: an instance, where its tour starts and ends, and
// the edges that it must and must not use. It has the one checker of tours, which reads only the
// instance and shares nothing with the solver.
package round

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// Free stands for an end of a path that may be any node.
const Free = -1 << 31

// Sides are the side constraints as the user gives them.
type Sides struct {
	Start           int       // the node from which a closed tour is listed
	Path            *tsp.Edge // the ends of an open path, either of which may be Free
	Require, Forbid []tsp.Edge
	Visit           []int // stops that must be the ones of their sets, as a Start other than 0 must
}

// Round is an instance with side constraints that name its nodes. Where the instance is not
// symmetric, an edge leads from A to B, and says nothing of the way back.
type Round struct {
	Instance *tsp.Instance
	Open     bool
	// First and Last are a path's ends, or Free. A closed tour is listed from First, and its Last is Free.
	First, Last int
	// Required, which includes the instance's fixed edges, and Forbidden are sorted, and hold each
	// edge once. Under symmetric costs its lower node comes first.
	Required, Forbidden []tsp.Edge
	// Visited holds stops that must be the ones of their sets.
	Visited []int
	// Order holds the instance's orders, but for those that First and Last imply. If there are any, a
	// tour has a direction even under symmetric costs.
	Order []tsp.Edge
}

// New checks that the side constraints make sense, though not that a tour can meet them.
func New(in *tsp.Instance, s Sides) (r *Round, err error) {
	r = &Round{Instance: in, First: s.Start, Last: Free}
	switch p := cmp.Or(s.Path, in.Path()); {
	case p == nil && !r.isNode(s.Start):
		return nil, input.Errorf("the start %d is a node outside 1 to %d", s.Start+1, in.Len())
	case p != nil && s.Start != 0 && s.Start != p.A:
		return nil, input.Errorf("the start, node %d, is not the first node of the path", s.Start+1)
	case p != nil && (p.A != Free && !r.isNode(p.A) || p.B != Free && !r.isNode(p.B)):
		return nil, r.outside("the path", *p)
	case p != nil && p.A == p.B && p.A != Free:
		return nil, loop("the path", *p)
	case p != nil:
		r.Open, r.First, r.Last = true, p.A, p.B
	}
	if r.Required, err = r.normalise("the required edge", slices.Concat(in.FixedEdges(), s.Require)); err != nil {
		return nil, err
	}
	if r.Forbidden, err = r.normalise("the forbidden edge", s.Forbid); err != nil {
		return nil, err
	}
	if err = cmp.Or(r.setVisited(s), r.setOrder()); err != nil {
		return nil, err
	}
	return r, nil
}

func (r *Round) isNode(v int) bool { return 0 <= v && v < r.Instance.Len() }

func (r *Round) outside(what string, e tsp.Edge) error {
	return input.Errorf("%s %d:%d names a node outside 1 to %d", what, e.A+1, e.B+1, r.Instance.Len())
}

func loop(what string, e tsp.Edge) error {
	return input.Errorf("%s %d:%d needs two different nodes", what, e.A+1, e.B+1)
}

func (r *Round) normalise(what string, edges []tsp.Edge) ([]tsp.Edge, error) {
	sorted := make([]tsp.Edge, len(edges))
	for i, e := range edges {
		if !r.isNode(e.A) || !r.isNode(e.B) {
			return nil, r.outside(what, e)
		}
		if e.A == e.B {
			return nil, loop(what, e)
		}
		sorted[i] = r.edge(e.A, e.B)
	}
	slices.SortFunc(sorted, compareEdges)
	return slices.Compact(sorted), nil
}

// edge returns the leg from a to b as the lists hold it.
func (r *Round) edge(a, b int) tsp.Edge {
	if r.Instance.Symmetric() {
		a, b = min(a, b), max(a, b)
	}
	return tsp.Edge{A: a, B: b}
}

func compareEdges(e, f tsp.Edge) int { return cmp.Or(e.A-f.A, e.B-f.B) }

// Requires reports whether every tour must have the leg from a to b.
func (r *Round) Requires(a, b int) bool {
	_, found := slices.BinarySearchFunc(r.Required, r.edge(a, b), compareEdges)
	return found
}

// Allows reports whether there is a way from a to b that is not forbidden.
func (r *Round) Allows(a, b int) bool {
	_, forbidden := slices.BinarySearchFunc(r.Forbidden, r.edge(a, b), compareEdges)
	return !forbidden && r.Instance.Passable(a, b)
}

// Legs returns the edges that a tour pays for, in the order and direction of travel.
func (r *Round) Legs(tour tsp.Tour) []tsp.Edge {
	legs := make([]tsp.Edge, len(tour))
	for i, v := range tour {
		legs[i] = tsp.Edge{A: v, B: tour[(i+1)%len(tour)]}
	}
	if r.Open {
		return legs[:len(legs)-1]
	}
	return legs
}

// Cost returns a valid tour's length in the instance's integer costs.
func (r *Round) Cost(tour tsp.Tour) (cost int64) {
	for _, leg := range r.Legs(tour) {
		cost += r.Instance.Cost(leg.A, leg.B)
	}
	return cost
}

// Length returns a valid tour's length in the user's units. Where costs are exact it goes by
// those, so that 0.1 and 0.2 make 0.3.
func (r *Round) Length(tour tsp.Tour) (length float64) {
	if !r.Instance.Rounded() {
		return float64(r.Cost(tour)) / r.Instance.Scale()
	}
	for _, leg := range r.Legs(tour) {
		length += r.Instance.Distance(leg.A, leg.B)
	}
	return length
}
