// Package prizes makes stops optional, at a forfeit each: the prize-collecting TSP. With a [Budget] it is
// the orienteering problem.
package prizes

import (
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
)

// Prizes implements [constraint.Constraint]. The problem itself knows the forfeits.
type Prizes struct {
	constraint.Lazy
	problem *graph.Problem
	start   int32
}

// New makes some stops optional. Neither the start nor a stop with a required edge may be among them.
func New(p *graph.Problem, start int32, optional []int32, forfeit func(stop int32) int64) *Prizes {
	for _, stop := range optional {
		p.SetOptional(stop, forfeit(stop))
	}
	return &Prizes{problem: p, start: start}
}

// Keeps implements [graph.Constraint].
func (*Prizes) Keeps() (property.Set, string) {
	return property.Plane | property.Stops | property.Reversible | property.AnyOrder | property.Movable | property.Unoriented | property.Dominance,
		"a tour may skip stops"
}

// Admits implements [graph.Constraint].
func (*Prizes) Admits([]int32) bool { return true }

// Separators implements [constraint.Constraint].
func (z *Prizes) Separators() []separate.Separator {
	return []separate.Separator{&connections{Prizes: z}, &blossoms{}}
}

// Evaluator implements [constraint.Constraint].
func (z *Prizes) Evaluator() ruin.Evaluator { return ruin.Terms{Starts: []int32{z.start}} }
