// Package separate finds cuts that a fractional solution violates.
package separate

import (
	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// minViolation is how far a solution must fall short of a cut for it to count.
const minViolation = 1e-3

// Short is how far it must do so for a constraint's cuts, which are many and dear to find, to be worth a row.
const Short = 0.02

// HeavySolve is the effort of an LP whose rows have become dense, so that more of them do harm.
const HeavySolve = 20_000_000

// Solution is the edges and loops that a fractional solution uses, by place. Those at each node sum to 2.
type Solution struct {
	N     int
	Edges []graph.Ends
	X     []float64 // by edge
	cut.Net

	// Where the solve stands: the search node's depth, the rounds of cuts at it, and what is left to the incumbent's cost.
	Depth, Round int
	Gap          float64
	// Known holds the cuts that a separator may start from: those that bind, and those found so far in this round.
	Known []Known
	// Effort is the work that the LP took for this solution.
	Effort int64
}

// Known is a cut that the solution violates, or else meets exactly.
type Known struct {
	cut.Cut
	Violated bool
}

// Index must follow any change of the edges.
func (s *Solution) Index(meter *work.Meter) { s.Load(s.N, s.Edges, meter) }

// Violation returns how far the solution falls short of a cut.
func (s *Solution) Violation(c cut.Cut) float64 {
	short := float64(c.RHS())
	for _, t := range s.Terms(c) {
		short -= float64(t.Coefficient) * s.X[t.Edge]
	}
	return short
}

// Visited returns how far the solution visits a node.
func (s *Solution) Visited(node int32) float64 {
	if loop := s.Find(s.Place[node], s.Place[node]); loop >= 0 {
		return 1 - s.X[loop]
	}
	return 1
}

// Leaving returns the weight of the edges that leave a set.
func (s *Solution) Leaving(set cut.Set) (x float64) {
	for _, e := range s.Boundary(set) {
		x += s.X[e]
	}
	return x
}

// A Separator finds one kind of cut. It holds working memory, so each worker needs its own.
type Separator interface {
	// Name identifies it in the statistics.
	Name() string
	// Separate returns violated cuts, the most promising first. It returns no more than most,
	// unless they are as cheap and as sure to bind as subtour cuts.
	Separate(s *Solution, most int, meter *work.Meter) []cut.Cut
}

// An Essential is a separator that is asked in every round, however slowly the bound rises. It can stand
// still for many rounds and then leap, as a solution runs out of ways to stay within clusters.
type Essential interface{ Essential() }
