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

// solveBy is the opening and the root under a constraint's own relaxation, and then the search. The table's
// rules are left out, as they are made for the LP on edges.
func (s *Solver) solveBy(relaxer constraint.Relaxer) {
	p, meter := s.model.Problem, s.MainMeter
	stops := relaxer.Size()
	// The more stops there are, the less a proof is in reach, and the more a tour has to gain.
	tours := &primal.Annealing{
		RuinAndRecreate: primal.RuinAndRecreate{Shared: s.Shared, Search: ruin.New(p, s.model.Evaluators(), s.config.Seed, meter)},
		Kicks:           min(stops*min(stops, 100), 20_000),
		Share:           min(max(float64(stops-40)/250, 0.08), 0.85),
		Last:            min(max(float64(stops)/300, 0.5), 0.8),
	}
	tours.Run(meter)
	relaxation := relaxer.Relax(s.Shared, tours.Try)
	edges, ok := relaxation.Survivors(maxEdges)
	if !ok {
		// No search can start, so a node limit would never be met.
		for !s.over() && !s.config.limited() {
			tours.Wait()
			tours.Run(meter)
		}
		return
	}
	s.store, s.fitted, s.config.Brancher = engine.NewStore(graph.New(p, edges), s.Shared), nil, search.Strong
	s.posted[cheap], s.posted[costlyBound] = one(circuit.New(s.store)), one(relaxation)
	s.branch()
}
