package cuts

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

// poorCore returns a relaxation of no more than the greedy tour's edges, with that tour as the incumbent.
func poorCore(t *testing.T, points []oracle.Point) *Relaxation {
	t.Helper()
	p, err := graph.NewProblem(t.Context(), len(points), oracle.Rounded(points), points)
	if err != nil {
		t.Fatal(err)
	}
	shared, tour := engine.NewShared(p, work.Free(), func() {}), heuristic.Greedy(p, graph.Nearest(p, 3))
	shared.Offer(tour)
	var core []graph.Ends
	for i, a := range tour {
		core = append(core, graph.Ends{A: a, B: tour[(i+1)%p.N]})
	}
	return NewRelaxation(p, shared, Start{Tour: tour, Core: core})
}

func plain() Separators {
	return Separators{Always: []separate.Separator{&separate.Subtours{}}, Paced: []separate.Separator{&separate.Combs{}}}
}

// naiveReduced works a placed edge's reduced cost out row by row.
func naiveReduced(r *Relaxation, e graph.Ends) int64 {
	ends, duals := r.Nodes(e), r.proof.Duals
	reduced := r.proof.Scaled(r.problem.Cost(ends.A, ends.B)) - duals[e.A] - duals[e.B]
	for i, y := range duals[r.problem.N:] {
		k := r.rows[i].Cut.(*cut.Comb).Coefficient(e.A, e.B)
		for _, s := range r.rows[i].shifts {
			if s.node == e.A || s.node == e.B {
				k -= s.times
			}
		}
		reduced -= y * int64(k)
	}
	return reduced
}

func TestPricingMissesNoEdge(t *testing.T) {
	combs := 0
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 0))
		points := make([]oracle.Point, 30+random.IntN(30))
		for i := range points {
			points[i] = oracle.Point{X: float64(random.IntN(100) + 500*(i%2)), Y: float64(random.IntN(100))}
		}
		r := poorCore(t, points)
		for cutter, more := NewCutter(r, plain), true; more; {
			r.Solve()
			for j, e := range r.edges {
				if got, want := r.proof.Reduced[j], naiveReduced(r, e); got != want {
					t.Fatalf("seed %d: the rows give the column of %v the reduced cost %d, want %d", seed, e, got, want)
				}
			}
			limit, got := r.proof.Scaled(random.Int64N(5)), map[graph.Ends]int64{}
			for e, reduced := range r.cheaperThan(limit) {
				got[e] = reduced
			}
			for _, e := range graph.AllEdges(r.problem) {
				want := naiveReduced(r, e)
				if reduced, ok := got[e]; ok != (want < limit) || ok && reduced != want {
					t.Fatalf("seed %d: the edge %v is priced at %d (%v), want %d under %d", seed, e, reduced, ok, want, limit)
				}
			}
			if slices.ContainsFunc(r.rows, func(w row) bool { return len(w.Cut.(*cut.Comb).Teeth) > 0 }) {
				combs++
			}
			if more = cutter.Round(); !more {
				_, more = r.Price()
			}
		}
	}
	if combs < 20 {
		t.Errorf("only %d LPs held combs", combs)
	}
}

func TestPricedBoundsRiseToNoMoreThanTheOptimum(t *testing.T) {
	met := 0
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 1))
		points := oracle.Points(random, 6+random.IntN(6))
		r, optimum := poorCore(t, points), oracle.Shortest(len(points), oracle.Rounded(points))
		var bound int64
		for cutter, grown := NewCutter(r, plain), true; grown || cutter.Round(); {
			r.Solve()
			if bound, grown = r.Price(); bound > optimum {
				t.Fatalf("seed %d: proved %d, but a tour costs %d", seed, bound, optimum)
			}
		}
		if bound == optimum {
			met++
		}
	}
	if met < 290 {
		t.Errorf("only %d bounds met the optimum", met)
	}
}
