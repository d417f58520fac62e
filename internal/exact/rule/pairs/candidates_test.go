package pairs_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/kdtree"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

// nearStore holds the few cheapest edges at each of n points, some of which coincide.
func nearStore(t *testing.T, n int) *engine.Store {
	t.Helper()
	random, points, space := rand.New(rand.NewPCG(1, 5)), make([]oracle.Point, n), &kdtree.Space{Round: 0.5, Error: 1e-9}
	for i := range points {
		points[i] = oracle.Point{X: float64(random.IntN(600)), Y: float64(random.IntN(600))}
		space.Sites = append(space.Sites, kdtree.Site{points[i].X, points[i].Y})
	}
	p := graph.NewProblemIn(t.Context(), space, oracle.Rounded(points), points)
	var edges []graph.Ends
	near := graph.Nearest(p, 5)
	for a := range int32(n) {
		for _, b := range near[a] {
			if a < b || !slices.Contains(near[b], a) {
				edges = append(edges, graph.Ends{A: a, B: b})
			}
		}
	}
	return engine.NewStore(graph.New(p, edges), engine.NewShared(p, work.Free(), func() {}))
}

func TestCandidatesMatchTheirDefinitionAtAnySize(t *testing.T) {
	for _, n := range []int{150, 20_000} {
		s := nearStore(t, n)
		got, ok := pairs.NewFinder(s, pairs.TwoOpt).Candidates()
		if !ok || !slices.IsSortedFunc(got, func(p, q pairs.Pair) int { return cmp.Or(cmp.Compare(p.A, q.A), cmp.Compare(p.B, q.B)) }) {
			t.Fatalf("%d nodes: the list is missing or out of order", n)
		}
		if perNode := s.Meter.Spent() / int64(n); perNode > 50_000 {
			t.Errorf("%d nodes: listing took %d units of work for each", n, perNode)
		}
		checked := int32(min(n, 200_000/n))
		var want []pairs.Pair
		for a := range checked {
			for b := range int32(n) {
				if a != b && conflict(s, a, b) {
					want = append(want, pairs.Pair{A: a, B: b})
				}
			}
		}
		if got = slices.DeleteFunc(got, func(p pairs.Pair) bool { return p.A >= checked }); len(want) == 0 || !slices.Equal(got, want) {
			t.Errorf("%d nodes: got %v, want %v", n, got, want)
		}
	}
}

func conflict(s *engine.Store, a, b int32) bool {
	for _, x := range s.Out(a) {
		for _, y := range s.Out(b) {
			if x.Head != b && y.Head != a && x.Head != y.Head && s.Cost(a, b)+s.Cost(x.Head, y.Head) < x.Cost+y.Cost {
				return true
			}
		}
	}
	return false
}

func TestShortOfMemoryTheNearestPairsAreKept(t *testing.T) {
	s := nearStore(t, 150)
	finder := pairs.NewFinder(s, pairs.TwoOpt)
	all, _ := finder.Candidates()
	narrow, whole := pairs.Listable(finder, len(all))
	few, _ := narrow.Candidates()
	if whole || len(few) == 0 || len(few) >= len(all) || slices.ContainsFunc(few, func(p pairs.Pair) bool { return !slices.Contains(all, p) }) {
		t.Errorf("the nearer of %d candidates are %v", len(all), few)
	}
	kept, words, farthest := pairs.Nearest(finder, all, 2000), 0, int64(0)
	for _, p := range kept {
		words, farthest = words+len(s.Out(p.A)), max(farthest, s.Cost(p.A, p.B))
	}
	want := slices.DeleteFunc(slices.Clone(all), func(p pairs.Pair) bool { return s.Cost(p.A, p.B) >= farthest && !slices.Contains(kept, p) })
	if words > 2000 || words < 1980 || !slices.Equal(kept, want) {
		t.Errorf("%d of %d pairs take %d words, and %d are as near", len(kept), len(all), words, len(want))
	}
}
