package sets

import "github.com/nocross-solver/nocross/internal/heuristic/ruin"

// Evaluator implements [constraint.Constraint]: each set is a choice.
func (s *Sets) Evaluator() ruin.Evaluator { return ruin.Terms{Choices: s.Members} }
