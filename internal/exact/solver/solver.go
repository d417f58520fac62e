// Package solver puts the engine, its propagators and the search together.
package solver

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/nocross-solver/nocross/internal/exact/bound/basic"
	"github.com/nocross-solver/nocross/internal/exact/bound/cuts"
	"github.com/nocross-solver/nocross/internal/exact/bound/heldkarp"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
	"github.com/nocross-solver/nocross/internal/exact/rule/exchange"
	"github.com/nocross-solver/nocross/internal/exact/rule/hull"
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
func (s *Solver) Proved() bool { return s.Floor() == s.Cutoff() }

// Nodes returns the number of search nodes so far, the root included.
func (s *Solver) Nodes() int64 {
	if tree := s.search.Load(); tree != nil {
		return 1 + tree.Nodes()
	}
	return 1
}

// Run ends with a proof, at the node limit, or when the solver is stopped. It fails only if a selector does.
func (s *Solver) Run() error {
	if !s.root() {
		return nil
	}
	return s.branch()
}

// root finds a first tour and propagates the root node. It reports whether a search is due.
func (s *Solver) root() bool {
	if s.fit(); !s.problem.Properties().Grants(plainNeeds) {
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
	s.opening = newOpening(s.problem, s.Shared, s.config)
	if !s.opening.run() {
		return false
	}
	filter := s.opening.survivors
	if s.config.Bound >= Cuts {
		filter = s.cutCompleteGraph
	}
	edges, ok := filter()
	return ok && s.build(edges)
}

const fewEdges = 10

// cutCompleteGraph works on the root until the gap has ruled out all but a few edges, and returns those.
func (s *Solver) cutCompleteGraph() ([]graph.Ends, bool) {
	const roundsPerPricing = 5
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
		s.Prove(s.relaxation.Price())
		if edges, ok := s.relaxation.Survivors(few); ok || s.over() {
			return edges, !s.over()
		}
		if s.relaxation.Grown() || s.cutter.Round() {
			continue
		}
		if edges, ok := s.relaxation.Survivors(maxEdges); ok || s.config.NodeLimit < math.MaxInt64 {
			return edges, ok
		}
		s.opening.kick(s.problem.N)
		s.cutter.Restart()
	}
	return nil, false
}

func (s *Solver) startCutting(core []graph.Ends) {
	s.relaxation = cuts.NewRelaxation(s.problem, s.Shared, s.opening.improver.Tour(), core)
	s.cutter, s.guide = cuts.NewCutter(s.relaxation), cuts.NewGuide(s.relaxation, s.opening.improver)
}

func (s *Solver) over() bool { return s.Proved() || s.Stopped() }

// build makes the store and its propagators, and propagates the root node.
func (s *Solver) build(edges []graph.Ends) bool {
	s.store = engine.NewStore(graph.New(s.problem, edges), s.Shared)
	s.cheap = []engine.Propagator{circuit.New(s.store)}
	if !s.relax() {
		return false
	}
	// The geometric guards look at live edges only, so they pass more often after the bound.
	if s.config.Geometry != 0 && !s.propagate(s.engine()) {
		return false
	}
	s.orient()
	return s.propagate(s.engine())
}

// relax sets up the bound, and reports whether the solve goes on.
func (s *Solver) relax() bool {
	if s.config.Bound == Basic {
		s.bound = basic.New(s.store)
		return true
	}
	s.costly = append(s.costly, circuit.NewCutsets(s.store))
	s.bound = heldkarp.New(s.store, s.opening.root)
	if s.config.Bound == HeldKarp {
		return true
	}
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
	// Pair constraints and the geometric guards act only on small domains, and are far cheaper then.
	for e := s.engine(); s.propagate(e); e.Review() {
		if bound.Live() <= 3*s.problem.N || !s.cutter.Round() {
			return true
		}
	}
	return false
}

// orient posts the geometric rules that are safe, and keeps one direction of each tour.
func (s *Solver) orient() {
	rules := s.config.Geometry
	if rules&Through != 0 {
		hull.RemoveThrough(s.store)
	}
	if rules&Turns != 0 {
		if why := hull.Obstacle(s.store); why != "" && !s.Stopped() {
			s.Notes, rules = append(s.Notes, "hull rules off: "+why), 0
		}
	}
	if rules&Turns == 0 || s.Stopped() {
		s.cheap = append(s.cheap, circuit.BreakSymmetry(s.store))
		return
	}
	s.cheap = append(s.cheap, hull.Turns(s.store)...)
	if rules&Chains != 0 {
		s.costly = append(s.costly, hull.NewChains(s.store))
	}
	if rules&InnerHulls != 0 {
		s.costly = append(s.costly, hull.NewInner(s.store))
	}
}

// branch posts the selected pair constraints, and searches below the root node.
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
