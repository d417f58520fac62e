package lp

import "math"

// ReducedCost returns that of a column under the multipliers of the last proof.
func (p *Program) ReducedCost(column int32) float64 {
	return math.Ldexp(float64(p.proof.reduced[column]), -p.proof.shift)
}
