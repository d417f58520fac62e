package solver

import (
	"github.com/nocross-solver/nocross/internal/exact/record"
	"github.com/nocross-solver/nocross/internal/graph/property"
)

// Record makes the solve leave a proof, and so do without the rules that a checker cannot follow.
// The problem must have no constraints.
func (s *Solver) Record(r *record.Recorder) {
	s.recorder, s.Log = r, r
	s.model.Lack(property.Dominance, "a certificate cannot justify them")
}

// Complete adds what the solver has come to, with the opening's bound, which the recorder is not told of.
func (s *Solver) Complete(c *record.Claim) {
	c.Problem, c.Bound = s.model.Problem, s.LowerBound()
	if o := s.opening; o != nil && o.root != nil {
		c.OneTree = &record.OneTree{Problem: o.penalised, Bound: o.root.Bound() - o.surcharge}
		c.OneTree.Best, c.OneTree.Last, c.OneTree.Shift = o.root.Multipliers()
	}
}
