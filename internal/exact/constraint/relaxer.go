package constraint

import (
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// A Relaxer is a constraint that brings its own relaxation, in place of the LP on the problem's edges.
type Relaxer interface {
	// Size returns the number of stops that a tour has to place.
	Size() int
	// Relax returns one that calls pause now and then, for the heuristic to have its share of the work.
	Relax(shared *engine.Shared, pause func(*work.Meter)) Relaxation
}

// A Relaxation works on the complete graph first, and is then the bound on the edges that it has left.
type Relaxation interface {
	// Survivors returns those that a better tour needs, unless they number more than most or the solve is over.
	Survivors(most int) ([]graph.Ends, bool)
	engine.Bound
}

// Relaxer returns the constraint that is one, or nil.
func (m Model) Relaxer() Relaxer {
	for _, c := range m.Constraints {
		if r, ok := c.(Relaxer); ok {
			return r
		}
	}
	return nil
}
