package dynamic

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/labelling"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

func TestOpeningProvesTheShortestTour(t *testing.T) {
	for seed := range uint64(20) {
		costs := oracle.Matrix(rand.New(rand.NewPCG(seed, 25)), 8)
		cost := func(a, b int) int64 { return costs[a][b] }
		p, _ := graph.NewProblem(t.Context(), 16, func(a, b int) int64 { return cost(a/2, b/2) * int64(min(max(a/2-b/2, b/2-a/2), 1)) }, nil)
		p.Directed = true
		network, shared := Network(p, 0, nil), engine.NewShared(p, work.Free(), func() {})
		network.CountSteps()
		for l := New(func(int64) *labelling.Network { return network }, Lead); l.Open(shared); {
			continue
		}
		if want := oracle.Shortest(8, cost); shared.Cutoff() != want || shared.LowerBound() != want {
			t.Errorf("seed %d: got %d with the bound %d, want %d", seed, shared.Cutoff(), shared.LowerBound(), want)
		}
	}
}

func TestFewLongChainsAreNarrow(t *testing.T) {
	var narrow []bool
	for _, chains := range []int32{3, 20} {
		n := labelling.NewNetwork(61, 0)
		for v := 1 + chains; v < 61; v++ {
			n.Before[v].Add(v - chains)
			n.Before[v].Include(n.Before[v-chains])
		}
		narrow = append(narrow, IsNarrow(n))
	}
	if !slices.Equal(narrow, []bool{true, false}) {
		t.Errorf("got %v for 3 and for 20 chains", narrow)
	}
}
