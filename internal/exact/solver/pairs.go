package solver

import (
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/exact/selection"
)

// PairConfig describes the pair constraints, which are offered after the root node. Without a desk they are not even listed.
type PairConfig struct {
	Rule pairs.Rule
	// Features is needed only if the selector asks for any.
	Features func(*pairs.Finder, []pairs.Pair) selection.Features
}

// selectPairs offers the candidates to the selector, and returns the propagator of those chosen, if any.
func (s *Solver) selectPairs() []engine.Propagator {
	c, desk, meter := s.config.Pairs, s.Desks[pairs.Task], s.store.Meter
	defer meter.Leave(meter.Enter(meter.Part("candidates")))
	finder := pairs.NewFinder(s.store, c.Rule)
	finder.Constraints = s.model.Propagators
	candidates, whole := finder.Candidates()
	offer := selection.Offer{Candidates: s.asStops(candidates)}
	if len(candidates) == 0 || s.Stopped() {
		return nil
	}
	if c.Features != nil {
		offer.Features = c.Features(finder, candidates)
	}
	chosen := desk.Choose(offer, meter)
	if len(chosen) == 0 || s.Stopped() {
		return nil
	}
	posted := make([]pairs.Pair, len(chosen))
	for k, i := range chosen {
		posted[k] = candidates[i]
	}
	if !desk.Counting && !finder.Fits(posted) {
		posted, whole = finder.Nearest(posted), false
	}
	if !whole {
		s.Notes = append(s.Notes, "pair constraints for near nodes only: too many edges are left after the root node")
	}
	constraints := pairs.Post(finder, posted)
	s.Posted = len(posted)
	if desk.Counting {
		desk.Counters = constraints.Count()
	}
	return []engine.Propagator{constraints}
}

// asStops names the candidates as selectors and their users know them.
func (s *Solver) asStops(candidates []pairs.Pair) []pairs.Pair {
	if !s.model.Directed {
		return candidates
	}
	stops := make([]pairs.Pair, len(candidates))
	for i, p := range candidates {
		stops[i] = pairs.Pair{A: s.model.StopOf(p.A), B: s.model.StopOf(p.B)}
	}
	return stops
}
