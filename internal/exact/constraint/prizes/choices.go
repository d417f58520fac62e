package prizes

import (
	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
)

// Choices is the constraint that a tour visits one stop of each set, or none of a set that it may skip. The cuts
// and rules of package sets all take every set to be visited.
type Choices struct {
	constraint.Lazy
	problem *graph.Problem
	terms   ruin.Terms
	setOf   map[int32]int
}

// NewChoices takes disjoint sets, whose stops must be optional unless they are alone. It rules out every other stop.
func NewChoices(p *graph.Problem, sets [][]int32, skippable []bool) *Choices {
	c := &Choices{problem: p, terms: ruin.Terms{Choices: sets, Skippable: skippable}, setOf: map[int32]int{}}
	for k, set := range sets {
		for _, stop := range set {
			c.setOf[stop] = k
		}
	}
	p.ForbidWhere(func(u, v int) bool {
		a, b := p.StopOf(int32(u)), p.StopOf(int32(v))
		h, hasA := c.setOf[a]
		k, hasB := c.setOf[b]
		return !hasA || !hasB || h == k && a != b
	})
	return c
}

// Keeps implements [graph.Constraint].
func (*Choices) Keeps() (property.Set, string) {
	return property.Plane | property.Stops | property.Reversible | property.AnyOrder | property.Movable | property.Unoriented | property.Dominance,
		"a tour visits only one stop of each set"
}

// Admits implements [graph.Constraint].
func (c *Choices) Admits(cycle []int32) bool {
	visits := make([]int, len(c.terms.Choices))
	for _, stop := range c.problem.Route(cycle, c.problem.StopOf(cycle[0])) {
		visits[c.setOf[stop]]++
	}
	for k, n := range visits {
		if n > 1 || n == 0 && !c.terms.Skippable[k] {
			return false
		}
	}
	return true
}

// Rows implements [constraint.Constraint].
func (c *Choices) Rows() (rows []cut.Cut) {
	for k, set := range c.terms.Choices {
		row := &cut.Linear{Least: int32(len(set) - 1), Equation: !c.terms.Skippable[k]}
		for _, stop := range set {
			arrival, _ := c.problem.NodesOf(stop)
			row.Add(1, cut.Loop(arrival))
		}
		if len(set) > 1 {
			rows = append(rows, row)
		}
	}
	return rows
}

// Evaluator implements [constraint.Constraint].
func (c *Choices) Evaluator() ruin.Evaluator { return c.terms }
