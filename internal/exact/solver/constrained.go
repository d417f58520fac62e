package solver

import (
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/primal"
	"github.com/nocross-solver/nocross/internal/exact/rule/exchange"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
)

// openConstrained is the opening by ruin and recreate, from the tour of the relaxed model if there is one.
func (s *Solver) openConstrained() bool {
	p, meter := s.model.Problem, s.MainMeter
	defer meter.Leave(meter.Enter(meter.Part("first-tour")))
	tours := ruin.New(p, s.model.Evaluators(), s.config.Seed, meter)
	s.Offer(tours.Tour())
	for _, seed := range s.solveRelaxed() {
		if !s.over() {
			tours.Consider(seed)
		}
	}
	if s.Proved() {
		return false
	}
	if s.model.Draft != nil {
		tours.Consider(s.model.Draft)
	}
	o := newOpening(p, s.Shared, s.config)
	s.opening, o.search = o, primal.RuinAndRecreate{Shared: s.Shared, Search: tours}
	if !s.runOpeners(tours) {
		o.search.Improve(meter)
	}
	if s.over() {
		return false
	}
	o.draft, o.near = tours.Tour(), graph.Nearest(o.penalised, partners)
	meter.Spend(p.N * o.penalised.RowWork())
	o.leanOnScores()
	return true
}

// runOpeners reports whether there are any. The heuristic gets a little work first, and a share of it between their
// steps, as a better tour shortens them.
func (s *Solver) runOpeners(tours *ruin.Search) (ran bool) {
	const share, patience = 8, 8000 // the second for each pair of nodes
	meter := s.MainMeter
	for _, c := range s.model.Constraints {
		opener, more := c.(constraint.Opener)
		for due := int64(1); more && !s.over(); ran = true {
			if best, _ := s.Best(); best != nil {
				tours.Consider(best)
			}
			s.Offer(tours.Tour())
			s.kickFor(tours, due, max(share*due, patience*int64(s.model.N*s.model.N)))
			began := meter.Spent()
			more = !s.over() && opener.Open(s.Shared)
			due = (meter.Spent() - began) / share
		}
	}
	return ran
}

// kickFor spends so much work on the tour, or up to the greater amount while there is none.
func (s *Solver) kickFor(tours *ruin.Search, least, most int64) {
	began := s.MainMeter.Spent()
	for enough := least; s.MainMeter.Spent()-began < enough && !s.over(); {
		tours.Kick(s.model.N)
		s.Offer(tours.Tour())
		enough = least
		if best, _ := s.Best(); best == nil {
			enough = most
		}
	}
}

// solveRelaxed opens the relaxed model, whose bounds hold for this one too, and returns the cycles that its
// tour stands for. If one of them is admitted, the constraints may not bind at all. It then goes on to
// prove the relaxed model, with all the rules that they forbid.
func (s *Solver) solveRelaxed() [][]int32 {
	m, c := s.model, s.config
	if m.Relaxed == nil {
		return nil
	}
	config := Config{Bound: Auto, Geometry: c.Geometry, Brancher: search.Strong, Threads: 1, NodeLimit: c.NodeLimit, Seed: c.Seed}
	if tests := c.Desks[exchange.Task]; !tests.Counts() {
		config.Desks, config.Effort = selection.Desks{exchange.Task: tests}, c.Effort
	}
	var relaxed *Solver
	relaxed = New(*m.Relaxed, config, s.MainMeter, func() {
		best, _ := relaxed.Best()
		for _, cycle := range m.Lift(best) {
			s.Offer(cycle)
		}
	})
	relaxed.Proving, relaxed.Exchanges = s.Prove, s.Exchanges
	s.relaxed.Store(relaxed)
	if relaxed.open() && s.Cutoff() <= relaxed.Cutoff() && !s.Proved() && relaxed.root() {
		relaxed.branch()
	}
	best, _ := relaxed.Best()
	if best == nil {
		if relaxed.Proved() {
			s.Prove(s.Cutoff())
		}
		return nil
	}
	return m.Lift(best)
}
