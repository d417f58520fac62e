package cuts

import (
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/primal"
	"github.com/nocross-solver/nocross/internal/work"
)

// PrimalHeuristic makes tours of the relaxation's solutions. As a propagator it prunes by lowering the cutoff.
type PrimalHeuristic struct {
	relaxation *Relaxation
	search     primal.Search
	errand     work.Errand
	spent      int64 // the work that it has done
	failures   int   // rounds since the last that found a better tour
	since      int64 // where the relaxation's meter stood at the start
}

const (
	tourShare = 0.1 // of the work, which tours get as long as there is progress,
	lastShare = 0.1 // and at most so much more when there is none
)

// NewPrimalHeuristic takes over a search.
func NewPrimalHeuristic(r *Relaxation, search primal.Search) *PrimalHeuristic {
	return &PrimalHeuristic{relaxation: r, search: search, since: r.meter.Spent()}
}

// Try looks for a better tour, unless tours have had their share of the work. It does so on another thread
// if one is idle, and otherwise reports whether it found one.
func (h *PrimalHeuristic) Try() bool {
	r, shared := h.relaxation, h.relaxation.shared
	if !r.solved || h.errand.Busy() {
		return false
	}
	share := tourShare * min(1, float64(h.search.Patience())/float64(h.failures+1))
	if float64(h.spent) > share*float64(r.meter.Spent()-h.since) {
		return false
	}
	hints, cutoff := r.hints(), shared.Cutoff()
	round := func(m *work.Meter) {
		before := m.Spent()
		h.search.Round(hints, m)
		h.spent, h.failures = h.spent+m.Spent()-before, h.failures+1
		if shared.Cutoff() < cutoff {
			h.failures = 0
		}
	}
	if h.errand.Start(&shared.Crew, r.meter.Ledger(), h.Name(), round) {
		return false
	}
	defer r.meter.Leave(r.meter.Enter(r.meter.Part(h.Name())))
	round(r.meter)
	return shared.Cutoff() < cutoff
}

func (r *Relaxation) hints() []primal.Hint {
	hints := make([]primal.Hint, 0, len(r.edges))
	for j := int32(r.loops); int(j) < len(r.edges); j++ {
		hints = append(hints, primal.Hint{Ends: r.Nodes(r.edges[j]), Value: float32(r.lp.Value(j)), Reduced: r.lp.ColumnStatus(j).Reduced})
	}
	r.meter.Spend(10 * len(hints))
	return hints
}

// Insist works on the best tour itself, for as long as that shortens it.
func (h *PrimalHeuristic) Insist() {
	r := h.relaxation
	defer r.meter.Leave(r.meter.Enter(r.meter.Part(h.Name())))
	h.errand.Wait()
	enough := int64((1 + lastShare) * float64(r.meter.Spent()))
	for !r.meter.Stopped() && r.meter.Spent() < enough {
		cutoff := r.shared.Cutoff()
		h.search.Improve(r.meter)
		if r.shared.Cutoff() < cutoff {
			enough = int64((1 + lastShare) * float64(r.meter.Spent()))
		}
	}
}

// Name implements [engine.Propagator].
func (*PrimalHeuristic) Name() string { return "rounding" }

// Fork implements [engine.Forker].
func (h *PrimalHeuristic) Fork() engine.Propagator {
	h.errand.Wait()
	return &PrimalHeuristic{search: h.search.Fork()}
}

// Follow implements [engine.Follower].
func (h *PrimalHeuristic) Follow(e *engine.Engine) {
	if h.relaxation == nil {
		h.relaxation = e.Relaxation().(*Bound).Relaxation
	}
}

// Propagate implements [engine.Propagator].
func (h *PrimalHeuristic) Propagate(*engine.Store, engine.NodeSet) engine.Outcome {
	if h.Try() {
		return engine.Tightened
	}
	return engine.Fixpoint
}
