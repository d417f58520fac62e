package cut_test

import (
	"math/rand/v2"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

// randomStar draws any star of three teeth that the definition allows, on at most eleven nodes.
func randomStar(random *rand.Rand) (n int, s *cut.Star) {
	s = &cut.Star{Height: 1 + random.Int32N(3), Weights: []int32{0}}
	var marks []cut.Mark
	for tooth := int32(1); tooth <= 3; tooth++ {
		weight := (s.Height+1)/2 + random.Int32N(2)
		for level := int32(0); level < s.Height; level += weight {
			marks = append(marks, cut.Mark{Level: level, Tooth: tooth})
		}
		marks, s.Weights = append(marks, cut.Mark{Level: s.Height, Tooth: tooth}), append(s.Weights, weight)
	}
	for range random.IntN(3) {
		marks = append(marks, cut.Mark{Level: random.Int32N(s.Height + 1), Tooth: random.Int32N(4)})
	}
	for a, i := range random.Perm(len(marks)) {
		if marks[i] != (cut.Mark{}) {
			s.Runs = append(s.Runs, cut.Run{From: int32(a), To: int32(a + 1), Mark: marks[i]})
		}
	}
	return len(marks), s
}

func TestAStarIsItsCombAndHoldsForAllTours(t *testing.T) {
	var net cut.Net
	tight := 0
	for seed := range uint64(300) {
		n, star := randomStar(rand.New(rand.NewPCG(seed, 3)))
		var edges []graph.Ends
		order := make([]int32, n)
		for a := range int32(n) {
			order[a] = a
			for b := range a {
				edges = append(edges, graph.Ends{A: b, B: a})
			}
		}
		net.Load(n, edges, work.Free())
		comb, got, potentials := star.Comb(), make([]int32, len(edges)), cut.NewPotentials(cut.NewPlaces(order))
		for _, term := range net.Terms(star) {
			got[term.Edge] += term.Coefficient
		}
		star.Charge(potentials, 1)
		share := potentials.Sums()
		for i, e := range edges {
			if want := comb.Coefficient(e.A, e.B); got[i] != want || want > min(int32(share[e.A]+share[e.B]), star.Reach()) {
				t.Fatalf("seed %d, edge %v: the net gives %d and the potentials %d, want %d", seed, e, got[i], share[e.A]+share[e.B], want)
			}
		}
		least := oracle.Shortest(n, func(a, b int) int64 { return int64(comb.Coefficient(int32(a), int32(b))) })
		if least < int64(star.RHS()) || comb.RHS() != star.RHS() || comb.Reach() != star.Reach() {
			t.Fatalf("seed %d: a tour reaches %d, %v demands %d, and its comb %d", seed, least, star, star.RHS(), comb.RHS())
		}
		if least == int64(star.RHS()) {
			tight++
		}
	}
	if tight < 100 {
		t.Errorf("only %d cuts were met exactly", tight)
	}
}
