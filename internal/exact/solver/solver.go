// Package solver puts the engine, its propagators and the search together. This file is one solve
// from start to end; the others hold the steps that it calls.
package solver

import (
	"slices"
	"sync/atomic"

	"github.com/nocross-solver/nocross/internal/exact/bound/cuts"
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/record"
	"github.com/nocross-solver/nocross/internal/exact/rule/exchange"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
	"github.com/nocross-solver/nocross/internal/work"
)

// Solver proves one problem. Its shared state and Nodes may be read while it runs.
type Solver struct {
	*engine.Shared
	// Notes says which rules were left out, and why.
	Notes     []string
	Posted    int // pair constraints
	Exchanges *exchange.Report

	model    constraint.Model
	config   Config
	recorder *record.Recorder // nil without a certificate
	opening  *opening
	own      *ownBound // nil unless a constraint brings one

	store     *engine.Store
	fitted    []rule
	posted    [tiers][]engine.Propagator
	clockwise bool

	// The parts of branch-and-cut, if that is the bound.
	relaxation *cuts.Relaxation
	bound      *cuts.Bound
	cutter     *cuts.Cutter
	heuristic  *cuts.PrimalHeuristic
	exchange   *exchange.Rule

	search  atomic.Pointer[search.Search]
	relaxed atomic.Pointer[Solver]
}

// MinNodes is the size of the smallest problem that has more than one tour.
const MinNodes = 4

// New returns a solver for a model, which must have at least MinNodes nodes.
// It calls improved, from any of its threads, after each new best tour.
func New(m constraint.Model, c Config, meter *work.Meter, improved func()) *Solver {
	s := &Solver{Shared: engine.NewShared(m.Problem, meter, improved), Exchanges: &exchange.Report{}, model: m, config: c}
	s.Desks = c.Desks
	return s
}

// Proved reports whether the best tour is optimal or, if there is none, that none exists.
func (s *Solver) Proved() bool { return s.LowerBound() == s.Cutoff() }

// Nodes returns the number of search nodes so far, the root included.
func (s *Solver) Nodes() int64 {
	nodes := int64(1)
	if relaxed := s.relaxed.Load(); relaxed != nil {
		nodes = relaxed.Nodes()
	}
	if tree := s.search.Load(); tree != nil {
		nodes += tree.Nodes()
	}
	return nodes
}

// Run ends with a proof, at the node limit, or when the solver is stopped.
func (s *Solver) Run() {
	s.Crew.Rest(s.config.Threads - 1)
	defer s.dismiss()
	if s.open() && s.root() {
		s.branch()
	}
}

// open finds a good tour and a first bound, and reports whether the solve goes on.
func (s *Solver) open() bool {
	s.fit()
	if relaxer := s.model.Relaxer(); relaxer != nil {
		return s.openOwn(relaxer)
	}
	s.assign()
	// A large problem with no tour would never get as far as the propagators.
	if s.model.Blocked() {
		s.Prove(s.Cutoff())
		return false
	}
	if !s.grants(unconstrained) {
		return s.openConstrained()
	}
	if !s.approximate() {
		return false
	}
	s.opening = newOpening(s.model.Problem, s.Shared, s.config)
	return s.opening.run()
}

// root works on the complete graph until the gap between a tour and a bound has ruled out most edges,
// and then propagates the root node on the others. It reports whether a search is due.
func (s *Solver) root() bool {
	survivors := s.opening.survivors
	if s.own != nil {
		survivors = s.relaxCompleteGraph
	} else if s.config.Bound >= Cuts {
		survivors = s.cutCompleteGraph
	}
	edges, ok := survivors()
	return ok && s.build(edges)
}

// build makes the store, posts the rules that do not wait for the search, and propagates the root node.
func (s *Solver) build(edges []graph.Ends) bool {
	s.store = engine.NewStore(graph.New(s.model.Problem, edges), s.Shared)
	e := s.post(atStart)
	if s.own == nil && s.config.Bound >= Cuts && !s.cutLiveEdges(e) {
		return false
	}
	// The geometric guards look at live edges only, so they pass more often after the bound.
	geometric := func(r rule) bool { return r.needs&property.Plane != 0 && r.stage == atFewEdges }
	if slices.ContainsFunc(s.fitted, geometric) && !s.propagate(s.engine()) {
		return false
	}
	return s.propagate(s.post(atFewEdges))
}

const (
	fewEdges         = 10 // for each node: rows over so many cost less than pricing them
	roundsPerPricing = 5
)

// cutCompleteGraph is the cutting loop on a core of edges, for as long as too many of the others survive.
func (s *Solver) cutCompleteGraph() ([]graph.Ends, bool) {
	few, first := 2000+fewEdges*s.model.N, 1
	if s.opening.root == nil {
		// Without Held-Karp the core is poor, so pricing starts at once, and goes on for longer.
		few, first = fewEdges*s.model.N/3, 0
	}
	if edges, ok := s.opening.promising(few); ok {
		return edges, true
	}
	s.startCutting(s.opening.core())
	for round := first; !s.over(); round++ {
		s.relaxation.Solve()
		s.heuristic.Try()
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
		s.heuristic.Insist()
		if edges, ok := s.relaxation.Survivors(maxEdges); ok || s.config.limited() {
			return edges, ok && !s.over()
		}
		s.cutter.Restart()
	}
	return nil, false
}

func (s *Solver) startCutting(core []graph.Ends) {
	s.relaxation = cuts.NewRelaxation(s.model.Problem, s.Shared, cuts.Start{Tour: s.opening.tour(), Core: core, Rows: s.model.Rows(), Recorder: s.recorder})
	s.cutter, s.heuristic = cuts.NewCutter(s.relaxation, s.separators), cuts.NewPrimalHeuristic(s.relaxation, s.opening.search)
}

// cutLiveEdges makes the relaxation the bound, and goes on with the cutting loop until the domains are small.
// It reports whether the solve goes on.
func (s *Solver) cutLiveEdges(before *engine.Engine) bool {
	const small = 3 // edges for each node
	if s.relaxation == nil {
		if s.config.Bound == Auto && !s.propagate(before) {
			return false
		}
		s.startCutting(nil)
	}
	for e := s.post(atCutting); s.propagate(e); e.Review() {
		if s.bound.Live() <= small*s.model.N || !s.cutter.Round() {
			return true
		}
	}
	return false
}

// branch posts the selected rules, finishes the root node, and searches below it.
//
// From here on the engine runs the cutting loop, at each node: the bound solves and fixes edges, the
// cheaper rules follow that up, the primal heuristic looks for a tour, and the cutter adds a round of cuts,
// which makes the bound due again. Once cutting has tailed off, exchange tests have their turn.
func (s *Solver) branch() {
	e := s.post(atSearch)
	if s.Stopped() || !s.propagate(e) {
		return
	}
	defer s.MainMeter.Leave(s.MainMeter.Enter(s.MainMeter.Part("search")))
	limits := search.Limits{Threads: s.config.Threads, Nodes: s.config.NodeLimit - s.Nodes() + 1, OpenBytes: search.MaxOpenBytes}
	tree := search.New(e, s.config.Brancher, limits)
	s.search.Store(tree)
	tree.Run()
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
