package custom_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/constraint/custom"
	"github.com/nocross-solver/nocross/internal/exact/constraint/direction"
	"github.com/nocross-solver/nocross/internal/testkit/kindtest"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
)

// Stop 0 is followed by an odd stop, and that by a greater one.
func TestACallersPropagatorActsOnTheDomains(t *testing.T) {
	tally := kindtest.Check(t, true, func(m *constraint.Model, points []oracle.Point, _ *rand.Rand) func([]int32) bool {
		holds := func(route []int32) bool { return len(route) == len(points) && route[1]%2 == 1 && route[2] > route[1] }
		m.Impose(direction.New(m.Problem))
		m.Impose(&custom.Constraint{
			Test: func(cycle []int32) bool { return holds(m.Route(cycle, 0)) },
			Real: func(int, int) bool { return true },
			Prune: func(legs custom.Legs) bool {
				for b := range legs.Successors(0) {
					if b%2 == 0 {
						legs.Forbid(0, b)
					}
				}
				second, decided := legs.Next(0)
				return !decided || slices.ContainsFunc(slices.Collect(legs.Successors(second)), func(c int) bool { return c > second })
			},
		})
		return holds
	})
	if tally.Pruned == 0 {
		t.Error("the propagator did nothing")
	}
}
