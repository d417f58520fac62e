package prizes

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/constraint/direction"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/kindtest"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

func TestAgainstTheDefinition(t *testing.T) {
	for _, directed := range []bool{false, true} {
		tally := kindtest.Check(t, directed, func(m *constraint.Model, points []oracle.Point, random *rand.Rand) func([]int32) bool {
			p, n, distance := m.Problem, int32(len(points)), oracle.Rounded(points)
			sets, optional := [][]int32{{0}, {1, 2}}, []int32{1, 2}
			for v := int32(3); v < n; v++ {
				sets, optional = append(sets, []int32{v}), append(optional, v)
			}
			skippable := slices.Repeat([]bool{true}, len(sets))
			skippable[0], skippable[1] = false, random.IntN(2) == 0
			lengths := make([][]int64, n)
			for a := range lengths {
				for b := range lengths {
					lengths[a] = append(lengths[a], distance(a, b))
				}
			}
			limit := min(p.MaxCost*int64(20+random.IntN(15))/10, cut.KnapsackLimit)
			if directed {
				m.Impose(direction.New(p))
			}
			m.Impose(New(p, 0, optional, func(int32) int64 { return (limit + 1) * random.Int64N(5) }))
			m.Impose(NewChoices(p, sets, skippable))
			m.Impose(NewBudget(p, 0, lengths, limit, work.Free()))
			return func(route []int32) bool {
				var length int64
				for i, a := range route {
					length += lengths[a][route[(i+1)%len(route)]]
				}
				first, second := slices.Contains(route, 1), slices.Contains(route, 2)
				return route[0] == 0 && length <= limit && (first != second || !first && skippable[1])
			}
		})
		if tally.Rejected == 0 {
			t.Errorf("got %+v, want some routes rejected", tally)
		}
	}
}

// solution has each stop in its own place.
func solution(n int, x map[graph.Ends]float64) *separate.Solution {
	s, order := &separate.Solution{N: n}, make([]int32, n)
	for a := range int32(n) {
		order[a] = a
		for b := a; int(b) < n; b++ {
			if e := (graph.Ends{A: a, B: b}); x[e] > 0 {
				s.Edges, s.X = append(s.Edges, e), append(s.X, x[e])
			}
		}
	}
	s.Places = cut.NewPlaces(order)
	s.Index(work.Free())
	return s
}

func cycle(x map[graph.Ends]float64, value float64, stops ...int32) map[graph.Ends]float64 {
	for i, a := range stops {
		b := stops[(i+1)%len(stops)]
		x[graph.Ends{A: min(a, b), B: max(a, b)}] += value
	}
	return x
}

func TestSeparatorsCutOffWhatNoTourDoes(t *testing.T) {
	p, _ := graph.NewProblem(t.Context(), 6, func(int, int) int64 { return 1 }, nil)
	separators := New(p, 0, []int32{1, 2, 3, 4, 5}, func(int32) int64 { return 1 }).Separators()
	apart := cycle(cycle(map[graph.Ends]float64{{A: 3, B: 3}: 0.5, {A: 4, B: 4}: 0.5, {A: 5, B: 5}: 0.5}, 1, 0, 1, 2), 0.5, 3, 4, 5)
	prism := cycle(cycle(map[graph.Ends]float64{{A: 0, B: 3}: 1, {A: 1, B: 4}: 1, {A: 2, B: 5}: 1}, 0.5, 0, 1, 2), 0.5, 3, 4, 5)
	for k, x := range []*separate.Solution{solution(6, apart), solution(6, prism)} {
		cuts := separators[k].Separate(x, 10, work.Free())
		if len(cuts) == 0 || x.Violation(cuts[0]) < 0.99 {
			t.Fatalf("%s found %v, want a cut that is violated by 1", separators[k].Name(), cuts)
		}
		for order := range oracle.Orders(6, 0) {
			for size := 3; size <= 6; size++ {
				tour := map[graph.Ends]float64{}
				var stops []int32
				for i, v := range order {
					if i < size {
						stops = append(stops, int32(v))
					} else {
						tour[cut.Loop(int32(v))] = 1
					}
				}
				if solution(6, cycle(tour, 1, stops...)).Violation(cuts[0]) > 0 {
					t.Fatalf("%s cuts off the tour %v", separators[k].Name(), stops)
				}
			}
		}
	}
}
