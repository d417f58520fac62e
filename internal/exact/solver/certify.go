package solver

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cuts"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/record"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
)

// justified keeps, while a proof is recorded, only the propagators whose work a checker can follow:
// the rules that it has itself, the bound, which records its duals, and those that change no domain.
func (s *Solver) justified(propagators []engine.Propagator) []engine.Propagator {
	if s.Recorder == nil {
		return propagators
	}
	return slices.DeleteFunc(propagators, func(p engine.Propagator) bool {
		switch p.(type) {
		case *circuit.Circuit, *cuts.Bound, *cuts.Cutter, *cuts.Guide:
			return false
		}
		return true
	})
}

// Complete adds what the solver has come to, with the opening's bound, which the recorder is not told of.
func (s *Solver) Complete(c *record.Claim) {
	c.Problem, c.Bound = s.problem, s.LowerBound()
	if o := s.opening; o != nil && o.root != nil {
		c.OneTree = &record.OneTree{Problem: o.penalised, Bound: o.root.Bound() - o.surcharge}
		c.OneTree.Best, c.OneTree.Last, c.OneTree.Shift = o.root.Multipliers()
	}
}
