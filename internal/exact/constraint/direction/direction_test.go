package direction_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/constraint/direction"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/kindtest"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
)

func TestJoinedStopsAreNeighboursInEitherDirection(t *testing.T) {
	tally := kindtest.Check(t, true, func(m *constraint.Model, points []oracle.Point, random *rand.Rand) func([]int32) bool {
		other := 1 + random.Int32N(int32(len(points)-2))
		m.Joined = []graph.Ends{{A: other, B: 0}}
		m.SetOptional(int32(len(points)-1), 0)
		m.Impose(direction.New(m.Problem))
		return func(route []int32) bool {
			whole := len(route) == len(points) || len(route) == len(points)-1 && !slices.Contains(route, int32(len(route)))
			return whole && (route[1] == other || route[len(route)-1] == other)
		}
	})
	if tally.Rejected == 0 {
		t.Error("no route was rejected")
	}
}
