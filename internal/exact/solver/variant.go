package solver

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/general"
	"github.com/nocross-solver/nocross/internal/exact/bound/general/ordercuts"
	"github.com/nocross-solver/nocross/internal/exact/bound/general/setcuts"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
	"github.com/nocross-solver/nocross/internal/exact/rule/precedence"
	"github.com/nocross-solver/nocross/internal/exact/rule/sets"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
)

// variant is the root node of a problem with sets or an order, for which the tour heuristic and the bounds
// of the plain problem do not hold. Selection and search then go on as for any problem.
type variant struct {
	*Solver
	tours      *ruin.Search
	relaxation *general.Relaxation
	cutter     *general.Cutter
	guide      *general.Guide
}

// firstKicks is how many the first tour gets for each node that it visits.
const firstKicks = 20

// variantRoot finds a first tour and propagates the root node. It reports whether a search is due.
func (s *Solver) variantRoot() bool {
	if slices.ContainsFunc(s.problem.RequiredEdges(), func(e graph.Ends) bool { return !s.problem.Usable(e.A, e.B) }) {
		s.Prove(s.Cutoff())
		return false
	}
	v := &variant{Solver: s, tours: ruin.New(s.problem, s.config.Seed, s.MainMeter)}
	if tour, _ := s.Best(); tour != nil {
		v.tours.Consider(tour)
	}
	v.kick()
	if s.over() {
		return false
	}
	v.relaxation = general.NewRelaxation(s.problem, s.Shared)
	v.cutter, v.guide = general.NewCutter(v.relaxation, v.separator()), general.NewGuide(v.relaxation, v.tours)
	edges, ok := v.survivors()
	return ok && v.build(edges)
}

func (v *variant) kick() {
	v.Offer(v.tours.Tour())
	v.tours.Kick(firstKicks * v.problem.Visits())
	v.Offer(v.tours.Tour())
}

func (v *variant) separator() general.Separator {
	if v.problem.Sets != nil {
		return setcuts.New(v.problem.Sets)
	}
	return ordercuts.New(v.problem.Order)
}

// survivors cuts and prices until the gap has ruled out all but a few edges, or stops shrinking.
func (v *variant) survivors() ([]graph.Ends, bool) {
	const roundsPerPricing = 4
	for round := 0; !v.over(); round++ {
		v.relaxation.Solve()
		if round%roundsPerPricing != 0 && v.cutter.Round() {
			continue
		}
		v.guide.Try()
		bound, grown := v.relaxation.Price()
		v.Prove(bound)
		if grown {
			v.cutter.Restart()
			continue
		}
		if v.relaxation.Spare() > v.problem.N && v.cutter.Round() {
			continue
		}
		if edges, ok := v.relaxation.Survivors(maxEdges); ok || v.config.NodeLimit < math.MaxInt64 {
			return edges, ok && !v.over()
		}
		v.kick()
		v.cutter.Restart()
	}
	return nil, false
}

// build makes the store and its propagators, and propagates the root node.
func (v *variant) build(edges []graph.Ends) bool {
	v.store = engine.NewStore(graph.New(v.problem, edges), v.Shared)
	if v.problem.Sets != nil {
		v.cheap = slices.Concat([]engine.Propagator{sets.OneOfEach{}, circuit.New(v.store)}, sets.BreakSymmetry(v.store))
		if v.admits("removal of dominated stops", sets.DominatedNeeds) {
			v.costly = []engine.Propagator{sets.Dominated{}}
		}
	} else {
		v.cheap = []engine.Propagator{circuit.New(v.store), precedence.New(v.store)}
	}
	v.bound, v.rounds = general.NewBound(v.store, v.relaxation), []engine.Propagator{v.guide, v.cutter}
	return v.propagate(v.engine())
}
