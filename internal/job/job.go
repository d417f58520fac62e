// Package job holds a job in the user's terms: an instance, where its tour starts and ends, and
// the edges that it must and must not use. It has the one checker of tours, which reads only the
// instance and shares nothing with the solver.
package job

import (
	"cmp"
	"iter"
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
	NoCrossing      bool
	Own             []Own
}

// Job is an instance with side constraints that name its nodes. Where the instance is not
// symmetric, an edge leads from A to B, and says nothing of the way back.
type Job struct {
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
	// Drawing holds the points between which no two legs may cross, or is nil if they may.
	Drawing []tsp.Point
	// Own gives a tour a direction too.
	Own []Own
	// Timed says that a tour must keep the instance's schedule, which gives it a direction as well.
	Timed bool
	// Objective is nil unless the instance has prizes.
	Objective *Objective
	// Fleet is nil unless vehicles share the stops. A tour is then a plan; see [tsp.Fleet].
	Fleet *Fleet
}

// Own is a constraint of the caller's.
type Own struct {
	Name   string
	Admits func(tsp.Tour) bool // in standard form
	Prune  func(Legs) bool     // it may be nil
}

// Legs is what a propagator sees of a search node.
type Legs interface {
	Successors(stop int) iter.Seq[int]
	Next(stop int) (int, bool)
	Forbid(from, to int)
}

// New checks that the side constraints make sense, though not that a tour can meet them.
func New(in *tsp.Instance, s Sides) (j *Job, err error) {
	j = &Job{Instance: in, First: s.Start, Last: Free, Own: s.Own, Timed: limitsTime(in.Schedule())}
	switch p := cmp.Or(s.Path, in.Path()); {
	case p == nil && !j.isNode(s.Start):
		return nil, input.Errorf("the start %d is a node outside 1 to %d", s.Start+1, in.Len())
	case p != nil && s.Start != 0 && s.Start != p.A:
		return nil, input.Errorf("the start, node %d, is not the first node of the path", s.Start+1)
	case p != nil && (p.A != Free && !j.isNode(p.A) || p.B != Free && !j.isNode(p.B)):
		return nil, j.outside("the path", *p)
	case p != nil && p.A == p.B && p.A != Free:
		return nil, loop("the path", *p)
	case p != nil:
		j.Open, j.First, j.Last = true, p.A, p.B
	}
	if j.Required, err = j.normalise("the required edge", slices.Concat(in.FixedEdges(), s.Require)); err != nil {
		return nil, err
	}
	if j.Forbidden, err = j.normalise("the forbidden edge", s.Forbid); err != nil {
		return nil, err
	}
	if err = cmp.Or(j.setOrder(), j.setVisited(s), j.setDrawing(s), j.setObjective(), j.setFleet()); err != nil {
		return nil, err
	}
	return j, nil
}

func (j *Job) isNode(v int) bool { return 0 <= v && v < j.Instance.Len() }

func (j *Job) outside(what string, e tsp.Edge) error {
	return input.Errorf("%s %d:%d names a node outside 1 to %d", what, e.A+1, e.B+1, j.Instance.Len())
}

func loop(what string, e tsp.Edge) error {
	return input.Errorf("%s %d:%d needs two different nodes", what, e.A+1, e.B+1)
}

func (j *Job) normalise(what string, edges []tsp.Edge) ([]tsp.Edge, error) {
	sorted := make([]tsp.Edge, len(edges))
	for i, e := range edges {
		if !j.isNode(e.A) || !j.isNode(e.B) {
			return nil, j.outside(what, e)
		}
		if e.A == e.B {
			return nil, loop(what, e)
		}
		sorted[i] = j.edge(e.A, e.B)
	}
	slices.SortFunc(sorted, compareEdges)
	return slices.Compact(sorted), nil
}

// edge returns the leg from a to b as the lists hold it.
func (j *Job) edge(a, b int) tsp.Edge {
	if j.Instance.Symmetric() {
		a, b = min(a, b), max(a, b)
	}
	return tsp.Edge{A: a, B: b}
}

func compareEdges(e, f tsp.Edge) int { return cmp.Or(e.A-f.A, e.B-f.B) }

// Requires reports whether every tour must have the leg from a to b.
func (j *Job) Requires(a, b int) bool {
	_, found := slices.BinarySearchFunc(j.Required, j.edge(a, b), compareEdges)
	return found
}

// Allows reports whether there is a way from a to b that is not forbidden.
func (j *Job) Allows(a, b int) bool {
	_, forbidden := slices.BinarySearchFunc(j.Forbidden, j.edge(a, b), compareEdges)
	return !forbidden && j.Instance.Passable(a, b)
}

// Legs returns the edges that a tour pays for, in the order and direction of travel.
func (j *Job) Legs(tour tsp.Tour) []tsp.Edge {
	legs := make([]tsp.Edge, len(tour))
	for i, v := range tour {
		legs[i] = tsp.Edge{A: v, B: tour[(i+1)%len(tour)]}
	}
	if j.Open {
		return legs[:len(legs)-1]
	}
	return legs
}

// Cost returns a valid tour's length in the instance's integer costs.
func (j *Job) Cost(tour tsp.Tour) (cost int64) {
	for _, leg := range j.Legs(tour) {
		cost += j.Instance.Cost(leg.A, leg.B)
	}
	return cost
}

// Length returns a valid tour's length in the user's units. Where costs are exact it goes by
// those, so that 0.1 and 0.2 make 0.3.
func (j *Job) Length(tour tsp.Tour) (length float64) {
	if !j.Instance.Rounded() {
		return float64(j.Cost(tour)) / j.Instance.Scale()
	}
	for _, leg := range j.Legs(tour) {
		length += j.Instance.Distance(leg.A, leg.B)
	}
	return length
}
