package heuristic

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/kdtree"
	"github.com/nocross-solver/nocross/internal/work"
)

// scattered returns n random points in a square of the given side.
func scattered(t *testing.T, random *rand.Rand, n, side int) *graph.Problem {
	s := &kdtree.Space{Sites: make([]kdtree.Site, n), Round: 0.5}
	for a := range s.Sites {
		s.Sites[a] = kdtree.Site{float64(random.IntN(side)), float64(random.IntN(side))}
	}
	return graph.NewProblemIn(t.Context(), s, func(a, b int) int64 { return s.Floor(int32(a), int32(b)) }, nil)
}

// lengthOf fails the test unless the tour visits every node and respects the marks.
func lengthOf(t *testing.T, p *graph.Problem, tour []int32) int64 {
	t.Helper()
	cost, ok := p.TourCost(tour)
	if !ok || !slices.Equal(slices.Sorted(slices.Values(tour)), count(p.N)) {
		t.Fatalf("%v is no tour", tour[:min(len(tour), 40)])
	}
	return cost
}

func TestAMergeIsNeverLongerThanEitherTour(t *testing.T) {
	shorter := 0
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := scattered(t, random, 4+random.IntN(30), 50)
		tours := [2][]int32{count(p.N), count(p.N)}
		for range random.IntN(8) {
			i, j := random.IntN(p.N), random.IntN(p.N+1)
			slices.Reverse(tours[random.IntN(2)][min(i, j):max(i, j)])
		}
		got, best := lengthOf(t, p, Merge(p, tours[0], tours[1], work.Free())), min(lengthOf(t, p, tours[0]), lengthOf(t, p, tours[1]))
		if got > best {
			t.Fatalf("seed %d: the merge costs %d, and a parent %d", seed, got, best)
		}
		shorter += int(min(1, best-got))
	}
	if shorter < 100 {
		t.Errorf("only %d merges beat both tours", shorter)
	}
}

func TestAMergeTakesTheBetterOfEachPatch(t *testing.T) {
	p, _ := graph.NewProblem(t.Context(), 12, func(a, b int) int64 { return int64(max(a-b, b-a)) }, nil)
	a, b := []int32{0, 2, 1, 3, 4, 5, 6, 7, 8, 10, 9, 11}, []int32{11, 10, 9, 8, 7, 5, 6, 4, 3, 2, 1, 0}
	if got := lengthOf(t, p, Merge(p, a, b, work.Free())); got != 22 {
		t.Errorf("the merge costs %d, not twice the line's length", got)
	}
}
