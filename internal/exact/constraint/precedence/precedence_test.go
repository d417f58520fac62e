package precedence_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/constraint/direction"
	"github.com/nocross-solver/nocross/internal/exact/constraint/precedence"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/kindtest"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
)

func TestAnOrderKeepsToItsDefinition(t *testing.T) {
	tally := kindtest.Check(t, true, func(m *constraint.Model, points []oracle.Point, random *rand.Rand) func([]int32) bool {
		var pairs []graph.Ends
		rank := random.Perm(len(points) - 1)
		for range 1 + random.IntN(3) {
			later := 1 + random.IntN(len(rank)-1)
			pairs = append(pairs, graph.Ends{A: int32(1 + rank[random.IntN(later)]), B: int32(1 + rank[later])})
		}
		m.Impose(precedence.New(m.Problem, 0, pairs))
		m.Impose(direction.New(m.Problem))
		return func(route []int32) bool {
			late := func(e graph.Ends) bool { return slices.Index(route, e.A) > slices.Index(route, e.B) }
			return len(route) == len(points) && !slices.ContainsFunc(pairs, late)
		}
	})
	if tally.Pruned == 0 || tally.Cuts == 0 {
		t.Errorf("some part did nothing: %+v", tally)
	}
}
