package sets_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/constraint/direction"
	"github.com/nocross-solver/nocross/internal/exact/constraint/sets"
	"github.com/nocross-solver/nocross/internal/testkit/kindtest"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
)

func TestSetsKeepToTheirDefinition(t *testing.T) {
	for _, directed := range []bool{false, true} {
		tally := kindtest.Check(t, directed, func(m *constraint.Model, points []oracle.Point, random *rand.Rand) func([]int32) bool {
			members := make([][]int32, 3+random.IntN(2))
			for i, stop := range random.Perm(len(points))[random.IntN(2):] {
				members[i%len(members)] = append(members[i%len(members)], int32(stop))
			}
			if directed {
				m.Impose(direction.New(m.Problem))
			}
			m.Impose(sets.New(m.Problem, members))
			return func(route []int32) bool {
				missed := func(set []int32) bool {
					return !slices.ContainsFunc(set, func(stop int32) bool { return slices.Contains(route, stop) })
				}
				return len(route) == len(members) && !slices.ContainsFunc(members, missed)
			}
		})
		if tally.Pruned == 0 {
			t.Errorf("directed %t: the propagators did nothing", directed)
		}
	}
}
