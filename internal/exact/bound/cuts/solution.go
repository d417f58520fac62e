package cuts

import "github.com/nocross-solver/nocross/internal/exact/engine"

var _ engine.Fractional = (*Bound)(nil)

// Solved implements [engine.Fractional].
func (b *Bound) Solved() bool { return b.solved }

// Share implements [engine.Fractional].
func (b *Bound) Share(edge int32) float64 { return b.program.Value(b.columns[edge]) }

// ReducedCost implements [engine.Fractional].
func (b *Bound) ReducedCost(edge int32) float64 { return b.program.ReducedCost(b.columns[edge]) }
