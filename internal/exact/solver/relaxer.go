package solver

import (
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/primal"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
)

// ownBound is a constraint's own relaxation, and the search for tours that it gives a share of the work.
type ownBound struct {
	constraint.Relaxation
	tours *primal.Annealing
}

// openOwn is the opening under such a constraint. Its relaxation takes the place of the LP on edges, and of the
// rules that are made for that.
func (s *Solver) openOwn(relaxer constraint.Relaxer) bool {
	stops, meter := relaxer.Size(), s.MainMeter
	// The more stops there are, the less a proof is in reach, and the more a tour has to gain.
	tours := &primal.Annealing{
		RuinAndRecreate: primal.RuinAndRecreate{Shared: s.Shared, Search: ruin.New(s.model.Problem, s.model.Evaluators(), s.config.Seed, meter)},
		Kicks:           min(stops*min(stops, 100), 20_000),
		Share:           min(max(float64(stops-40)/250, 0.08), 0.85),
		Last:            min(max(float64(stops)/300, 0.5), 0.8),
		Enough:          250_000 * int64(stops) * int64(stops),
	}
	s.Offer(tours.Search.Tour())
	s.own, s.config.Brancher = &ownBound{relaxer.Relax(s.Shared, tours.Try), tours}, search.Strong
	s.fitted = []rule{
		{name: "circuit", post: onStore(s, circuit.New)},
		{name: "relaxation", tier: costlyBound, post: func() []engine.Propagator { return one(s.own.Relaxation) }},
	}
	tours.Run(meter)
	return !s.over()
}

// relaxCompleteGraph is cutCompleteGraph under it. If no search can start, the tour gets all the work that is left.
func (s *Solver) relaxCompleteGraph() ([]graph.Ends, bool) {
	edges, ok := s.own.Survivors(maxEdges)
	for !ok && !s.over() && !s.config.limited() { // a node limit would never be met
		s.own.tours.Wait()
		s.own.tours.Run(s.MainMeter)
	}
	return edges, ok
}
