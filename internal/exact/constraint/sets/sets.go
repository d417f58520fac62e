// Package sets is the constraint that a tour visits exactly one stop of each set: the generalised TSP.
package sets

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
)

// Sets implements [constraint.Constraint].
type Sets struct {
	constraint.Lazy
	problem *graph.Problem

	Members [][]int32 // by set: its stops
	Of      []int32   // by stop: its set, or -1 if no tour may visit it
}

// New takes three or more disjoint sets of stops, none of them empty. A stop with a required edge must be
// alone in its set. It makes the others optional, and forbids the edges within a set.
func New(p *graph.Problem, members [][]int32) *Sets {
	s := &Sets{problem: p, Members: members, Of: slices.Repeat([]int32{-1}, p.Stops())}
	for k, set := range members {
		for _, stop := range set {
			s.Of[stop] = int32(k)
		}
	}
	for stop, k := range s.Of {
		if k < 0 || len(members[k]) > 1 {
			p.SetOptional(int32(stop), 0)
		}
	}
	p.VisitAtLeast(len(members))
	p.ForbidWhere(func(u, v int) bool {
		a, b := int32(u), int32(v)
		return min(s.setOf(a), s.setOf(b)) < 0 || s.setOf(a) == s.setOf(b) && p.StopOf(a) != p.StopOf(b)
	})
	return s
}

func (s *Sets) setOf(node int32) int32 { return s.Of[s.problem.StopOf(node)] }

// node returns the one that stands for a stop.
func (s *Sets) node(stop int32) int32 {
	arrival, _ := s.problem.NodesOf(stop)
	return arrival
}

// Keeps implements [graph.Constraint].
func (*Sets) Keeps() (property.Set, string) {
	return property.Plane | property.Stops | property.Reversible | property.AnyOrder | property.Movable | property.Unoriented | property.Dominance,
		"a tour visits only one stop of each set"
}

// Admits implements [graph.Constraint].
func (s *Sets) Admits(cycle []int32) bool {
	visits := make([]int, len(s.Members))
	for _, a := range cycle {
		if a == s.node(s.problem.StopOf(a)) {
			visits[s.setOf(a)]++
		}
	}
	return !slices.ContainsFunc(visits, func(n int) bool { return n != 1 })
}

// Propagators implements [constraint.Constraint].
func (s *Sets) Propagators(store *engine.Store) []engine.Propagator {
	posted, stated := []engine.Propagator{oneOfEach{s}}, store.Properties()
	if stated.Grants(property.Unoriented) {
		posted = append(posted, s.breakSymmetry(store)...)
	}
	if stated.Grants(dominatedNeeds) {
		posted = append(posted, dominated{s})
	}
	return posted
}

// Rows implements [constraint.Constraint]: a tour skips all of a set but one.
func (s *Sets) Rows() (rows []cut.Cut) {
	for _, set := range s.Members {
		row := &cut.Linear{Least: int32(len(set) - 1), Equation: true}
		for _, stop := range set {
			row.Add(1, cut.Loop(s.node(stop)))
		}
		if len(set) > 1 {
			rows = append(rows, row)
		}
	}
	return rows
}

// Separators implements [constraint.Constraint].
func (s *Sets) Separators() []separate.Separator {
	// A stop that no tour visits may stand in any group.
	group := func(a int32) int32 { return max(s.setOf(a), 0) }
	return []separate.Separator{&separator{Sets: s}, separate.OnGroups(&separate.Combs{}, group)}
}
