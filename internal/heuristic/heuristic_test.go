package heuristic

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

func TestKicksNeverLengthenAndNearlyAlwaysReachTheOptimum(t *testing.T) {
	const draws = 300
	misses := 0
	for seed := range uint64(draws) {
		random := rand.New(rand.NewPCG(seed, 0))
		n := 4 + random.IntN(9)
		cost := oracle.Rounded(oracle.Points(random, n))
		p, _ := graph.NewProblem(t.Context(), n, cost, nil)
		near := graph.Nearest(p, 6)
		im := New(p, near, seed, work.Free())
		tour := Greedy(p, near)
		length, _ := p.TourCost(tour)
		im.Start(tour)
		for range 3 * n {
			im.Kick(1)
			now, _ := p.TourCost(im.Tour())
			if nodes := slices.Compact(slices.Sorted(slices.Values(im.Tour()))); now > length || len(nodes) != n {
				t.Fatalf("seed %d: %v costs %d, after %d", seed, im.Tour(), now, length)
			}
			length = now
		}
		if length != oracle.Shortest(n, cost) {
			misses++
		}
	}
	if misses > draws/50 {
		t.Errorf("%d of %d tours are not optimal", misses, draws)
	}
}
