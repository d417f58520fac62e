package primal_test

import (
	"math/rand/v2"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/primal"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

func TestEachSearchAndItsForkOfferAShortestSmallTour(t *testing.T) {
	for seed := range uint64(40) {
		points := oracle.Points(rand.New(rand.NewPCG(seed, 0)), 8)
		p, _ := graph.NewProblem(t.Context(), len(points), oracle.Rounded(points), points)
		shared, near := engine.NewShared(p, work.Free(), func() {}), graph.Nearest(p, 7)
		var search primal.Search = primal.RuinAndRecreate{Shared: shared, Search: ruin.New(p, nil, seed, work.Free())}
		if seed%2 == 0 {
			search = primal.LinKernighan{Shared: shared, Improver: heuristic.New(p, near, seed, work.Free()), Costs: p}
		}
		var hints []primal.Hint
		for _, e := range graph.AllEdges(p) {
			hints = append(hints, primal.Hint{Ends: e, Reduced: float32(p.Cost(e.A, e.B))})
		}
		search.Round(hints, work.Free())
		if tour, _ := shared.Best(); tour == nil {
			t.Fatalf("seed %d: a round offered no tour", seed)
		}
		search.Fork().Improve(work.Free())
		if got, want := shared.Cutoff(), oracle.Shortest(p.N, oracle.Rounded(points)); got != want {
			t.Errorf("seed %d: got %d, want %d", seed, got, want)
		}
	}
}
