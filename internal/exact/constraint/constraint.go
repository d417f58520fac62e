// Package constraint is the seam for a kind of problem, after SCIP's constraint handlers. Each package
// below it checks, propagates, separates and evaluates one kind, and nothing else in the solver names it.
package constraint

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
)

// A Constraint is defined by its Admits alone, which judges every tour before it counts. All else only
// makes the proof shorter, and may be left to [Lazy].
type Constraint interface {
	graph.Constraint
	// Propagators run in this order, once the circuit propagator is at its fixpoint.
	Propagators(*engine.Store) []engine.Propagator
	// Rows returns cuts that stay in the LP.
	Rows() []cut.Cut
	// Separators returns new ones for each worker.
	Separators() []separate.Separator
	// Evaluator is nil if the heuristic is to know the constraint by Admits alone.
	Evaluator() ruin.Evaluator
}

// An Opener is a constraint with a method of its own for tours and bounds, which has its turn before the LP.
type Opener interface {
	// Open takes one step, and reports whether it wants another.
	Open(*engine.Shared) bool
}

// Lazy supplies the parts that a constraint does without.
type Lazy struct{}

// Propagators implements [Constraint].
func (Lazy) Propagators(*engine.Store) []engine.Propagator { return nil }

// Rows implements [Constraint].
func (Lazy) Rows() []cut.Cut { return nil }

// Separators implements [Constraint].
func (Lazy) Separators() []separate.Separator { return nil }

// Evaluator implements [Constraint].
func (Lazy) Evaluator() ruin.Evaluator { return nil }

// Model is a problem with its constraints.
type Model struct {
	*graph.Problem
	Constraints []Constraint

	// Draft, if set, is a cycle for the heuristic to mend.
	Draft []int32

	// Relaxed, if set, is the same problem with fewer constraints, and Lift returns the cycles of this
	// one that a cycle of it may stand for, at the same cost.
	Relaxed *Model
	Lift    func(cycle []int32) [][]int32
}

// Impose adds a constraint.
func (m *Model) Impose(c Constraint) {
	m.Problem.Impose(c)
	m.Constraints = append(m.Constraints, c)
}

// Propagators posts those of all the constraints.
func (m Model) Propagators(s *engine.Store) []engine.Propagator {
	return gather(m, func(c Constraint) []engine.Propagator { return c.Propagators(s) })
}

// Rows returns those of all the constraints.
func (m Model) Rows() []cut.Cut { return gather(m, Constraint.Rows) }

// Separators does likewise.
func (m Model) Separators() []separate.Separator { return gather(m, Constraint.Separators) }

// Evaluators does likewise.
func (m Model) Evaluators() []ruin.Evaluator {
	all := gather(m, func(c Constraint) []ruin.Evaluator { return []ruin.Evaluator{c.Evaluator()} })
	return slices.DeleteFunc(all, func(e ruin.Evaluator) bool { return e == nil })
}

func gather[T any](m Model, parts func(Constraint) []T) (all []T) {
	for _, c := range m.Constraints {
		all = append(all, parts(c)...)
	}
	return all
}
