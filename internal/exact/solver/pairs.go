package solver

import (
	"errors"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/exact/selection"
)

// PairConfig says which pair constraints are posted after the root node.
type PairConfig struct {
	Rule pairs.Rule
	// Selector chooses among the candidates. If it is nil, they are not even listed.
	Selector selection.Selector
	// Features is needed only if the selector asks for any.
	Features func(*pairs.Finder, []pairs.Pair) selection.Features
	// Count keeps counters for each constraint, which needs the search to be on one thread.
	Count bool
}

// PairReport says what became of the pair constraints.
type PairReport struct {
	Candidates, Posted int
	Counters           []pairs.Counters // by posted constraint, if they were counted
}

// selectPairs offers the candidates to the selector, and returns the propagator of those chosen, if any.
func (s *Solver) selectPairs() []engine.Propagator {
	c, meter := s.config.Pairs, s.store.Meter
	defer meter.Leave(meter.Enter(meter.Part("candidates")))
	finder := pairs.NewFinder(s.store, c.Rule)
	finder.Constraints = s.model.Propagators
	candidates, whole := finder.Candidates()
	offer := selection.Offer{Candidates: s.asStops(candidates)}
	if s.Pairs.Candidates = len(offer.Candidates); s.Pairs.Candidates == 0 || s.Stopped() {
		return nil
	}
	if c.Features != nil {
		offer.Features = c.Features(finder, candidates)
	}
	chosen, err := c.Selector.Select(offer, meter)
	if why, ok := errors.AsType[selection.Unavailable](err); ok {
		s.Notes = append(s.Notes, "pair constraints off: "+string(why))
		return nil
	}
	s.err = err
	if err != nil || len(chosen) == 0 || s.Stopped() {
		return nil
	}
	posted := make([]pairs.Pair, len(chosen))
	for k, i := range chosen {
		posted[k] = candidates[i]
	}
	if !c.Count && !finder.Fits(posted) {
		posted, whole = finder.Nearest(posted), false
	}
	if !whole {
		s.Notes = append(s.Notes, "pair constraints for near nodes only: too many edges are left after the root node")
	}
	constraints := pairs.Post(finder, posted)
	s.Pairs.Posted = len(posted)
	if c.Count {
		s.Pairs.Counters = constraints.Count()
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
