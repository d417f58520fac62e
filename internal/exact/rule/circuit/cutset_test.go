package circuit

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// undecidedBoundary returns a set of nodes whose boundary the parity rule could still decide, or 0.
func undecidedBoundary(s *engine.Store) int {
	for set := 1; set < 1<<(s.N-1); set++ {
		var open, mandatory int
		for _, e := range s.Edges {
			switch {
			case (set>>e.A^set>>e.B)&1 == 0:
			case s.IsMandatory(e.Arc):
				mandatory++
			case s.IsAlive(e.Arc):
				open++
			}
		}
		if open == 1 || open == 0 && mandatory%2 == 1 {
			return set
		}
	}
	return 0
}

// The rule needs sparser and larger graphs than brute force can take, so a tour is planted in each.
func TestCutsetsDecideEveryBoundaryAndKeepTheTour(t *testing.T) {
	const n = 12
	pruned := 0
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		place := random.Perm(n)
		planted := func(e graph.Ends) bool { return slices.Contains([]int{1, n - 1}, (place[e.A]-place[e.B]+n)%n) }
		p, _ := graph.NewProblem(t.Context(), n, func(int, int) int64 { return 1 }, nil)
		edges := slices.DeleteFunc(graph.AllEdges(p), func(e graph.Ends) bool {
			apart := place[e.A]/(n/2) != place[e.B]/(n/2)
			return !planted(e) && (random.IntN(2) == 0 || apart && random.IntN(8) > 0)
		})
		s := engine.NewStore(graph.New(p, edges), engine.NewShared(p, work.Free(), func() {}))
		for _, i := range random.Perm(len(edges))[:len(edges)/3] {
			if e := s.Edges[i]; planted(e.Ends) {
				s.Require(e.Arc)
			} else {
				s.RemoveEdge(e.Arc)
			}
		}
		if undecidedBoundary(s) != 0 {
			pruned++
		}
		if !engine.New(s, NewCutsets(s)).Propagate() || undecidedBoundary(s) != 0 {
			t.Fatalf("seed %d: failed, or left the boundary of %b undecided", seed, undecidedBoundary(s))
		}
		for _, e := range s.Edges {
			if planted(e.Ends) && !s.IsAlive(e.Arc) || !planted(e.Ends) && s.IsMandatory(e.Arc) {
				t.Fatalf("seed %d: the planted tour is lost at %v", seed, e.Ends)
			}
		}
	}
	if pruned < 50 {
		t.Errorf("the rule had work in only %d cases", pruned)
	}
}
