package general

import (
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
)

// Guide looks for tours near the relaxation's solutions. As a propagator it prunes by lowering the cutoff.
type Guide struct {
	relaxation   *Relaxation
	search       *ruin.Search // nil in a fork, as a copy would take a matrix of costs
	spent, since int64
}

// NewGuide returns a guide that takes over a search.
func NewGuide(r *Relaxation, search *ruin.Search) *Guide {
	return &Guide{relaxation: r, search: search, since: r.meter.Spent()}
}

const (
	tourShare     = 0.15 // of the work
	kicksPerVisit = 4
)

// Try looks for a better tour, unless tours have had their share of the work.
func (g *Guide) Try() bool {
	r := g.relaxation
	before := r.meter.Spent()
	if g.search == nil || !r.solved || float64(g.spent) > tourShare*float64(before-g.since) {
		return false
	}
	defer r.meter.Leave(r.meter.Enter(r.meter.Part(g.Name())))
	best, cutoff := r.shared.Best()
	if best != nil {
		g.search.Consider(best)
	}
	g.search.Lean(r.solution.Edges, r.solution.X, kicksPerVisit*r.problem.Visits())
	r.shared.Offer(g.search.Tour())
	g.spent += r.meter.Spent() - before
	return r.shared.Cutoff() < cutoff
}

// Name implements [engine.Propagator].
func (*Guide) Name() string { return "rounding" }

// Fork implements [engine.Forker].
func (*Guide) Fork() engine.Propagator { return &Guide{} }

// Follow implements [engine.Follower].
func (g *Guide) Follow(e *engine.Engine) { g.relaxation = e.Relaxation().(*Bound).Relaxation }

// Propagate implements [engine.Propagator].
func (g *Guide) Propagate(*engine.Store, engine.NodeSet) engine.Outcome {
	if g.Try() {
		return engine.Tightened
	}
	return engine.Fixpoint
}
