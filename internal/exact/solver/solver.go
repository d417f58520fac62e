// Package solver puts the engine, its propagators and the search together. This file is one solve
// from start to end; the others hold the steps that it calls.
package solver

import (
	"slices"
	"sync/atomic"

	"github.com/nocross-solver/nocross/internal/exact/bound/basic"
	"github.com/nocross-solver/nocross/internal/exact/bound/cuts"
	"github.com/nocross-solver/nocross/internal/exact/bound/heldkarp"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
	"github.com/nocross-solver/nocross/internal/exact/rule/exchange"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// Solver proves one problem. Its shared state and Nodes may be read while it runs.
type Solver struct {
	*engine.Shared
	// Notes says which rules were left out, and why.
	Notes     []string
	Pairs     PairReport
	Exchanges exchange.Report

	problem *graph.Problem
	config  Config
	opening *opening

	store  *engine.Store
	cheap  []engine.Propagator // run before the pair constraints
	costly []engine.Propagator // run after them
	bound  engine.Bound
	rounds []engine.Propagator // run after the bound, which they tighten

	// The parts of branch-and-cut, if that is the bound.
	relaxation *cuts.Relaxation
	cutter     *cuts.Cutter
	guide      *cuts.Guide
	exchange   *exchange.Rule // nil if no test is to run

	search atomic.Pointer[search.Search]
}

// MinNodes is the size of the smallest problem that has more than one tour.
const MinNodes = 4

// New returns a solver for p, which must have at least MinNodes nodes.
// It calls improved, from any of its threads, after each new best tour.
func New(p *graph.Problem, c Config, meter *work.Meter, improved func()) *Solver {
	return &Solver{Shared: engine.NewShared(p, meter, improved), problem: p, config: c}
}

// Proved reports whether the best tour is optimal or, if there is none, that none exists.
func (s *Solver) Proved() bool { return s.LowerBound() == s.Cutoff() }

// Nodes returns the number of search nodes so far, the root included.
func (s *Solver) Nodes() int64 {
	if tree := s.search.Load(); tree != nil {
		return 1 + tree.Nodes()
	}
	return 1
}

// Run ends with a proof, at the node limit, or when the solver is stopped. It fails only if a selector does.
func (s *Solver) Run() error {
	s.Crew.Rest(s.config.Threads - 1)
	defer s.dismiss()
	if !s.root() {
		return nil
	}
	return s.branch()
}

// root works on the complete graph until the gap between a tour and a bound has ruled out most edges,
// and then propagates the root node on the others. It reports whether a search is due.
func (s *Solver) root() bool {
	s.fit()
	if !s.problem.Properties().Grants(plainNeeds) {
		return s.variantRoot()
	}
	// A large problem with no tour would never get as far as the propagators.
	if s.problem.Blocked() {
		s.Prove(s.Cutoff())
		return false
	}
	if !s.approximate() {
		return false
	}
	if s.opening = newOpening(s.problem, s.Shared, s.config); !s.opening.run() {
		return false
	}
	survivors := s.opening.survivors
	if s.config.Bound >= Cuts {
		survivors = s.cutCompleteGraph
	}
	edges, ok := survivors()
	return ok && s.build(edges)
}

const (
	fewEdges         = 10 // for each node: rows over so many cost less than pricing them
	roundsPerPricing = 5
)

// cutCompleteGraph is the cutting loop on a core of edges, for as long as too many of the others survive.
func (s *Solver) cutCompleteGraph() ([]graph.Ends, bool) {
	few := 2000 + fewEdges*s.problem.N
	if edges, ok := s.opening.promising(few); ok {
		return edges, true
	}
	s.startCutting(s.opening.core())
	for round := 1; !s.over(); round++ {
		s.relaxation.Solve()
		s.guide.Try()
		if round%roundsPerPricing != 0 && s.cutter.Round() {
			continue
		}
		bound, grown := s.relaxation.Price()
		s.Prove(bound)
		if edges, ok := s.relaxation.Survivors(few); ok || s.over() {
			return edges, !s.over()
		}
		if grown || s.cutter.Round() {
			continue
		}
		// Cutting has tailed off with a wide gap, so the tour may be at fault.
		s.guide.Insist()
		if edges, ok := s.relaxation.Survivors(maxEdges); ok || s.config.limited() {
			return edges, ok && !s.over()
		}
		s.cutter.Restart()
	}
	return nil, false
}

func (s *Solver) startCutting(core []graph.Ends) {
	o := s.opening
	s.relaxation = cuts.NewRelaxation(s.problem, s.Shared, o.tour(), core)
	s.cutter, s.guide = cuts.NewCutter(s.relaxation), cuts.NewGuide(s.relaxation, o.improver, o.penalised)
}

// build makes the store and its propagators, and propagates the root node.
func (s *Solver) build(edges []graph.Ends) bool {
	s.store = engine.NewStore(graph.New(s.problem, edges), s.Shared)
	s.cheap = []engine.Propagator{circuit.New(s.store)}
	if s.config.Bound == Basic {
		s.bound = basic.New(s.store)
	} else {
		s.bound, s.costly = heldkarp.New(s.store, s.opening.root), []engine.Propagator{circuit.NewCutsets(s.store)}
	}
	if s.config.Bound >= Cuts && !s.cutLiveEdges() {
		return false
	}
	// The geometric guards look at live edges only, so they pass more often after the bound.
	if s.config.Geometry != 0 && !s.propagate(s.engine()) {
		return false
	}
	s.orient()
	return s.propagate(s.engine())
}

// cutLiveEdges makes the relaxation the bound, and goes on with the cutting loop until the domains are small.
// The geometric rules act only on those, and cost far less then. It reports whether the solve goes on.
func (s *Solver) cutLiveEdges() bool {
	const small = 3 // edges for each node
	if s.relaxation == nil {
		if s.config.Bound == Auto && !s.propagate(s.engine()) {
			return false
		}
		s.startCutting(nil)
	}
	bound := cuts.NewBound(s.store, s.relaxation)
	s.bound, s.rounds = bound, []engine.Propagator{s.guide}
	if c := s.config.Exchanges; c.Selector != nil {
		s.exchange = exchange.New(c, &s.Exchanges)
		s.rounds = append(s.rounds, s.exchange.Between())
	}
	for e := s.engine(); s.propagate(e); e.Review() {
		if bound.Live() <= small*s.problem.N || !s.cutter.Round() {
			return true
		}
	}
	return false
}

// branch posts the selected rules, finishes the root node, and searches below it.
//
// From here on the engine runs the cutting loop, at each node: the bound solves and fixes edges, the
// cheaper rules follow that up, the guide looks for a tour, and the cutter adds a round of cuts, which
// makes the bound due again. Once cutting has tailed off, exchange tests have their turn.
func (s *Solver) branch() error {
	posted, err := s.selectPairs()
	if err != nil || s.Stopped() {
		return err
	}
	if s.cutter != nil {
		s.rounds = append(s.rounds, s.cutter)
	}
	if s.exchange != nil {
		s.rounds = append(s.rounds, s.exchange)
	}
	e := s.engine(posted...)
	if !s.propagate(e) {
		return nil
	}
	defer s.MainMeter.Leave(s.MainMeter.Enter(s.MainMeter.Part("search")))
	tree := search.New(e, s.config.Brancher, search.Limits{Threads: s.config.Threads, Nodes: s.config.NodeLimit, OpenBytes: search.MaxOpenBytes})
	s.search.Store(tree)
	tree.Run()
	return nil
}

// engine orders the propagators by cost. The basic bound is cheaper than the pair constraints.
func (s *Solver) engine(posted ...engine.Propagator) *engine.Engine {
	bound := []engine.Propagator{s.bound}
	if s.config.Bound == Basic {
		return engine.New(s.store, slices.Concat(s.cheap, bound, posted, s.costly)...)
	}
	return engine.New(s.store, s.justified(slices.Concat(s.cheap, posted, s.costly, bound, s.rounds))...)
}

// propagate runs the root node to its fixpoint, and reports whether the solve goes on.
func (s *Solver) propagate(e *engine.Engine) bool {
	if !e.Propagate() {
		s.Prove(s.Cutoff())
	}
	return !s.over()
}

func (s *Solver) over() bool { return s.Proved() || s.Stopped() }

// dismiss ends what other threads are still doing for a solve that is over.
func (s *Solver) dismiss() {
	if s.config.Threads > 1 {
		s.Stop()
		s.Crew.Wait()
	}
}
