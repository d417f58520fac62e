package solver

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/basic"
	"github.com/nocross-solver/nocross/internal/exact/bound/cuts"
	"github.com/nocross-solver/nocross/internal/exact/bound/heldkarp"
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/constraint/nocrossing"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/primal"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
	"github.com/nocross-solver/nocross/internal/exact/rule/exchange"
	"github.com/nocross-solver/nocross/internal/exact/rule/hull"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic"
	"github.com/nocross-solver/nocross/internal/work"
)

// twins lists every rule with its definition. Each kind of constraint has its own in its package.
func twins() []twin {
	return []twin{
		{
			name: "circuit", exact: true,
			post:  func(*engine.Store) ([]engine.Propagator, bool) { return nil, true },
			holds: func(*engine.Store, []int32) bool { return true },
		},
		{
			name: "symmetry", exact: true,
			post:  alone(circuit.BreakSymmetry),
			holds: func(s *engine.Store, tour []int32) bool { return tour[1] < tour[s.N-1] },
		},
		pairRule("twoopt", pairs.TwoOpt),
		pairRule("nocrossing", pairs.NoCrossing),
		{name: "local", of: []string{"pairs"}, holds: survivesLocalMoves, post: postAll(pairs.Local)},
		hullRule("hull-turn", hull.Turns),
		hullRule("hull-chain", func(s *engine.Store) []engine.Propagator { return []engine.Propagator{hull.NewChains(s)} }),
		hullRule("inner-hull", func(s *engine.Store) []engine.Propagator { return []engine.Propagator{hull.NewInner(s)} }),
		{name: "basic", exact: true, holds: beatsIncumbent, post: alone(basic.New)},
		{name: "held-karp", holds: beatsIncumbent, post: alone(func(s *engine.Store) *heldkarp.Bound {
			return heldkarp.New(s, plainRoot(s.Problem))
		})},
		{name: "cuts", of: []string{"relaxation", "rounding"}, holds: beatsIncumbent, post: func(s *engine.Store) ([]engine.Propagator, bool) {
			r, solver := relax(s), New(constraint.Model{Problem: s.Problem}, Config{}, work.Free(), nil)
			penalised, _ := s.Penalised()
			tours := primal.LinKernighan{Shared: s.Shared, Improver: idleImprover(penalised), Costs: penalised}
			return []engine.Propagator{cuts.NewBound(s, r), cuts.NewPrimalHeuristic(r, tours), cuts.NewCutter(r, solver.separators)}, true
		}},
		{name: "cutsets", holds: func(*engine.Store, []int32) bool { return true }, post: alone(circuit.NewCutsets)},
		{name: "through", holds: survivesLocalMoves, post: alone(func(*engine.Store) step { return hull.RemoveThrough })},
		{name: "exchanges", of: []string{"exchanges between rounds"}, holds: isBest, post: func(s *engine.Store) ([]engine.Propagator, bool) {
			tests := exchange.New(exchange.Config{Desk: &selection.Desk{Selector: selection.All{}}, Effort: 2}, &exchange.Report{})
			return []engine.Propagator{cuts.NewBound(s, relax(s)), tests.Between(), tests}, s.N <= 6
		}},
		{name: "constraints", exact: true, holds: isUncrossed, post: func(s *engine.Store) ([]engine.Propagator, bool) {
			return nocrossing.New(s.Problem, s.Points, graph.Ends{}).Propagators(s), true
		}},
	}
}

func alone[P engine.Propagator](post func(*engine.Store) P) func(*engine.Store) ([]engine.Propagator, bool) {
	return func(s *engine.Store) ([]engine.Propagator, bool) { return []engine.Propagator{post(s)}, true }
}

// step makes a propagator of a rule that runs once.
type step func(*engine.Store)

func (step) Name() string { return "step" }

func (run step) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	run(s)
	return engine.Fixpoint
}

func relax(s *engine.Store) *cuts.Relaxation {
	return cuts.NewRelaxation(s.Problem, s.Shared, cuts.Start{Tour: anyTour(s.Problem)})
}

// isBest reports whether a tour beats the incumbent, and no tour beats it.
func isBest(s *engine.Store, tour []int32) bool {
	cost, _ := s.TourCost(tour)
	return cost < s.Cutoff() && survivesLocalMoves(s, tour) && !slices.ContainsFunc(allTours(s.Problem), func(other []int32) bool {
		c, _ := s.TourCost(other)
		return c < cost
	})
}

func isUncrossed(s *engine.Store, tour []int32) bool {
	at := func(i int) geom.Point { return s.Points[tour[i%s.N]] }
	for k := range s.N * s.N {
		if i, j := k/s.N, k%s.N; geom.Cross(at(i), at(i+1), at(j), at(j+1)) {
			return false
		}
	}
	return true
}

func plainRoot(p *graph.Problem) *heldkarp.Root {
	near := graph.Nearest(p, 3)
	return heldkarp.NewRoot(p, near, heuristic.Greedy(p, near), work.Free())
}

func anyTour(p *graph.Problem) []int32 { return heuristic.Greedy(p, graph.Nearest(p, 3)) }

// idleImprover makes no moves, so that no wrong pruning hides behind an incumbent that is optimal already.
func idleImprover(p *graph.Problem) *heuristic.Improver {
	im := heuristic.New(p, make(graph.Neighbours, p.N), 0, work.Free())
	im.Start(anyTour(p))
	return im
}

func beatsIncumbent(s *engine.Store, tour []int32) bool {
	cost, _ := s.TourCost(tour)
	return cost < s.Cutoff()
}

func postAll(kind pairs.Rule) func(*engine.Store) ([]engine.Propagator, bool) {
	return alone(func(s *engine.Store) pairs.Constraints {
		finder := pairs.NewFinder(s, kind)
		candidates, _ := finder.Candidates()
		return pairs.Post(finder, candidates)
	})
}

// survivesLocalMoves reports whether no reversal, relocation or swap gives a cheaper tour.
func survivesLocalMoves(s *engine.Store, tour []int32) bool {
	cost, _ := s.TourCost(tour)
	for k := range s.N * s.N {
		i, j := k/s.N, k%s.N
		reversed, swapped := slices.Clone(tour), slices.Clone(tour)
		slices.Reverse(reversed[min(i, j):max(i, j)])
		swapped[i], swapped[j] = tour[j], tour[i]
		for _, other := range [][]int32{reversed, swapped, slices.Insert(slices.Delete(slices.Clone(tour), i, i+1), j, tour[i])} {
			if c, ok := s.TourCost(other); ok && c < cost {
				return false
			}
		}
	}
	return true
}

func pairRule(name string, kind pairs.Rule) twin {
	conflict := func(s *engine.Store, a, x, b, y int32) bool {
		return a != y && b != x && x != y && s.Cost(a, b)+s.Cost(x, y) < s.Cost(a, x)+s.Cost(b, y) &&
			s.Mark(a, x) != graph.Required && s.Mark(b, y) != graph.Required &&
			s.Mark(a, b) != graph.Forbidden && s.Mark(x, y) != graph.Forbidden &&
			(kind == pairs.TwoOpt || geom.Cross(s.Points[a], s.Points[x], s.Points[b], s.Points[y]))
	}
	return twin{
		name: name, exact: true,
		post: postAll(kind),
		holds: func(s *engine.Store, tour []int32) bool {
			for i, a := range tour {
				for j, b := range tour[:i] {
					if conflict(s, a, tour[(i+1)%s.N], b, tour[j+1]) {
						return false
					}
				}
			}
			return true
		},
		settled: func(s *engine.Store) bool {
			for pair := range int32(s.N * s.N) {
				a, b := pair/int32(s.N), pair%int32(s.N)
				for _, y := range successors(s, b) {
					if a != b && !slices.ContainsFunc(successors(s, a), func(x int32) bool { return !conflict(s, a, x, b, y) }) {
						return false
					}
				}
			}
			return true
		},
	}
}

// hullRule defines a rule that must keep every simple polygon, taken clockwise.
func hullRule(name string, post func(*engine.Store) []engine.Propagator) twin {
	return twin{
		name: name,
		post: func(s *engine.Store) ([]engine.Propagator, bool) {
			if !slices.ContainsFunc(toursIn(s.Graph), func(tour []int32) bool { return isClockwisePolygon(s, tour) }) {
				return nil, false
			}
			return post(s), true
		},
		holds: isClockwisePolygon,
	}
}

func isClockwisePolygon(s *engine.Store, tour []int32) bool {
	at := func(i int) geom.Point { return s.Points[tour[i%s.N]] }
	lowest := 0
	for i := range tour {
		for j := range tour {
			if i != j && at(i) == at(j) || geom.Between(at(i), at(i+1), at(j)) || geom.Cross(at(i), at(i+1), at(j), at(j+1)) {
				return false
			}
		}
		if geom.Compare(at(i), at(lowest)) < 0 {
			lowest = i
		}
	}
	return geom.Orient(at(lowest+s.N-1), at(lowest), at(lowest+1)) < 0
}
