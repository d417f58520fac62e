package hull

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/testkit/oracle"
	"github.com/nocross-solver/nocross/internal/work"
)

// area is twice that of a triangle, and positive if it runs anticlockwise. It is exact for small integers.
func area(p, q, r geom.Point) float64 { return (q.X-p.X)*(r.Y-p.Y) - (q.Y-p.Y)*(r.X-p.X) }

func onSegment(p, q, r geom.Point) bool {
	return area(p, q, r) == 0 && (r.X-p.X)*(r.X-q.X)+(r.Y-p.Y)*(r.Y-q.Y) <= 0
}

// isClockwisePolygon reports whether a tour neither crosses nor touches itself, and has its inside on the right.
func isClockwisePolygon(points []geom.Point, tour []int) bool {
	n, enclosed := len(tour), 0.0
	at := func(i int) geom.Point { return points[tour[i%n]] }
	for i := range n {
		p, q := at(i), at(i+1)
		enclosed += area(geom.Point{}, p, q)
		for j := i + 2; j < i+n; j++ {
			r, s := at(j), at(j+1)
			if onSegment(p, q, r) || area(p, q, r)*area(p, q, s) < 0 && area(r, s, p)*area(r, s, q) < 0 {
				return false
			}
		}
	}
	return enclosed < 0
}

// scatter draws distinct points of a small grid, so that many lie in line.
func scatter(random *rand.Rand, n, side int) (points []geom.Point) {
	for _, cell := range random.Perm(side * side)[:n] {
		points = append(points, geom.Point{X: float64(cell % side), Y: float64(cell / side)})
	}
	return points
}

func storeOf(t *testing.T, points []geom.Point, cost func(a, b int) int64) *engine.Store {
	t.Helper()
	p, err := graph.NewProblem(t.Context(), len(points), cost, points)
	if err != nil {
		t.Fatal(err)
	}
	return engine.NewStore(graph.New(p, graph.AllEdges(p)), engine.NewShared(p, work.Free(), func() {}))
}

func arcOf(s *engine.Store, a, b int) int32 {
	return s.FirstArc(int32(a)) + int32(slices.IndexFunc(s.Out(int32(a)), func(arc graph.Arc) bool { return int(arc.Head) == b }))
}

func TestVerticesAreTheCornersInClockwiseOrder(t *testing.T) {
	for seed := range uint64(300) {
		points := scatter(rand.New(rand.NewPCG(seed, 1)), 6+int(seed%8), 5)
		ring := vertices(points, byPlace(points))
		for i, a := range ring {
			p, q := points[a], points[ring[(i+1)%len(ring)]]
			for _, r := range points {
				if area(p, q, r) >= 0 && !onSegment(p, q, r) {
					t.Fatalf("seed %d: %v lies beyond the side from %v to %v", seed, r, p, q)
				}
			}
		}
	}
}

// A tour is fixed leg by leg, so that each rule meets every chain on the way.
func TestTheRulesKeepEveryClockwisePolygon(t *testing.T) {
	refuted := map[string]int{}
	for seed := range uint64(oracle.Draws(testing.Short(), 20)) {
		points := scatter(rand.New(rand.NewPCG(seed, 2)), 7, 6)
		for name, post := range map[string]func(*engine.Store) []engine.Propagator{
			"turns":  Turns,
			"chains": func(s *engine.Store) []engine.Propagator { return []engine.Propagator{NewChains(s)} },
			"inner":  func(s *engine.Store) []engine.Propagator { return []engine.Propagator{NewInner(s)} },
		} {
			s := storeOf(t, points, oracle.Rounded(points))
			e := engine.New(s, append(post(s), circuit.New(s))...)
			e.Propagate()
			for tour := range oracle.Orders(len(points), 0) {
				if survives(e, s, tour) {
					continue
				}
				refuted[name]++
				if isClockwisePolygon(points, tour) {
					t.Fatalf("seed %d: %s loses %v of %v", seed, name, tour, points)
				}
			}
		}
	}
	if len(refuted) < 3 {
		t.Errorf("some rule refuted nothing: %v", refuted)
	}
}

func survives(e *engine.Engine, s *engine.Store, tour []int) bool {
	s.Push()
	defer s.Pop()
	for i, a := range tour {
		arc := arcOf(s, a, tour[(i+1)%len(tour)])
		for k := range int32(len(s.Out(int32(a)))) {
			if other := s.FirstArc(int32(a)) + k; other != arc {
				s.RemoveArc(other)
			}
		}
		if !e.Propagate() {
			return false
		}
	}
	return true
}

func TestWithoutAnObstacleSomeOptimalTourIsAPolygon(t *testing.T) {
	guarded, removed := map[bool]int{}, 0
	for seed := range uint64(oracle.Draws(testing.Short(), 200)) {
		points, scale := scatter(rand.New(rand.NewPCG(seed, 3)), 6, 8), []float64{0.4, 1, 1000}[seed%3]
		cost := func(a, b int) int64 {
			return int64(math.Round(scale * math.Hypot(points[a].X-points[b].X, points[a].Y-points[b].Y)))
		}
		s, optimum, polygon := storeOf(t, points, cost), oracle.Shortest(len(points), cost), false
		RemoveThrough(s)
		for tour := range oracle.Orders(len(points), 0) {
			var length int64
			whole := true
			for i, a := range tour {
				b := tour[(i+1)%len(tour)]
				length, whole = length+cost(a, b), whole && s.HasArc(arcOf(s, a, b))
			}
			if !whole {
				removed++
			}
			if length == optimum && !whole {
				t.Fatalf("seed %d: the optimal tour %v lost an edge", seed, tour)
			}
			polygon = polygon || length == optimum && isClockwisePolygon(points, tour)
		}
		safe := Obstacle(s) == ""
		guarded[safe]++
		if safe && !polygon {
			t.Fatalf("seed %d: no obstacle, but every optimal tour of %v meets itself", seed, points)
		}
	}
	if len(guarded) < 2 || removed == 0 {
		t.Errorf("the cases are lopsided: %v, with %d tours removed", guarded, removed)
	}
}
