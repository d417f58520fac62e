// Package direction makes the cycles of a directed problem run forwards, so that other constraints
// can take a node's successor for the next in the direction of travel.
package direction

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
)

// Forwards also ties each optional arrival to its departure, and keeps [graph.Problem.Joined].
type Forwards struct {
	constraint.Lazy
	problem *graph.Problem
}

// New takes a directed problem.
func New(p *graph.Problem) *Forwards { return &Forwards{problem: p} }

// Keeps implements [graph.Constraint].
func (*Forwards) Keeps() (property.Set, string) {
	return property.Stops | property.EveryNode | property.Movable | property.Dominance, "the tour has a direction"
}

// Admits implements [graph.Constraint].
func (f *Forwards) Admits(cycle []int32) bool {
	n, place := len(cycle), slices.Repeat([]int{-1}, f.problem.N)
	for i, a := range cycle {
		place[a] = i
	}
	used := func(e graph.Ends) bool {
		return place[e.A] >= 0 && (cycle[(place[e.A]+1)%n] == e.B || cycle[(place[e.A]+n-1)%n] == e.B)
	}
	split := func(a int32) bool { return !used(graph.Ends{A: a, B: a ^ 1}) }
	apart := func(e graph.Ends) bool { return !slices.ContainsFunc(f.problem.EdgesBetween(e.A, e.B), used) }
	return !slices.ContainsFunc(cycle, split) && !slices.ContainsFunc(f.problem.Joined, apart)
}

// Propagators implements [constraint.Constraint]. It removes the arcs that run backwards, and
// the circuit propagator does the rest.
func (*Forwards) Propagators(s *engine.Store) []engine.Propagator {
	for _, e := range s.Edges {
		// From an arrival a tour goes to its own departure, and from there to another stop.
		if s.StopOf(e.A) == s.StopOf(e.B) == (e.A == graph.Departure(s.StopOf(e.A))) {
			s.RemoveArc(e.Arc)
		} else {
			s.RemoveArc(s.Arcs[e.Arc].Reverse)
		}
	}
	return nil
}

// Rows implements [constraint.Constraint].
func (f *Forwards) Rows() (rows []cut.Cut) {
	for a := range int32(f.problem.N) {
		if f.problem.Optional(a) {
			rows = append(rows, (&cut.Linear{Least: 1, Equation: true}).Add(1, cut.Loop(a), graph.Ends{A: a, B: a ^ 1}))
		}
	}
	for _, e := range f.problem.Joined {
		rows = append(rows, (&cut.Linear{Least: 1}).Add(1, f.problem.EdgesBetween(e.A, e.B)...))
	}
	return rows
}

// Separators implements [constraint.Constraint]: the combs of the stops, whatever the direction.
func (f *Forwards) Separators() []separate.Separator {
	if f.problem.HasOptional() {
		return nil
	}
	combs := separate.OnGroups(&separate.Combs{}, f.problem.StopOf)
	if f.problem.Ordered() {
		combs.InTree = 3 // a wide gap leaves many edges alive, and so makes their rows long
	}
	return []separate.Separator{combs}
}
