package nocrossing_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/constraint/direction"
	"github.com/nocross-solver/nocross/internal/exact/constraint/nocrossing"
	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/kindtest"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
)

func TestNoCrossingKeepsToItsDefinition(t *testing.T) {
	for _, directed := range []bool{false, true} {
		tally := kindtest.Check(t, directed, func(m *constraint.Model, points []oracle.Point, random *rand.Rand) func([]int32) bool {
			if directed {
				m.Impose(direction.New(m.Problem))
			}
			// The last stop may have no place, and the leg between 0 and 1 is not drawn.
			drawn := points[:len(points)-random.IntN(2)]
			m.Impose(nocrossing.New(m.Problem, drawn, graph.Ends{A: 1, B: 0}))
			return func(route []int32) bool {
				var legs [][2]geom.Point
				for i, a := range route {
					if b := route[(i+1)%len(route)]; a+b > 1 && int(max(a, b)) < len(drawn) {
						if slices.ContainsFunc(legs, func(l [2]geom.Point) bool { return geom.Cross(l[0], l[1], drawn[a], drawn[b]) }) {
							return false
						}
						legs = append(legs, [2]geom.Point{drawn[a], drawn[b]})
					}
				}
				return len(route) == len(points)
			}
		})
		if tally.Pruned == 0 || tally.Cuts == 0 {
			t.Errorf("directed %t: some part did nothing: %+v", directed, tally)
		}
	}
}
