package hull

import (
	"cmp"
	"slices"
	"sort"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/graph"
)

// Obstacle returns why the hull rules might lose the optimum, or "" if they cannot.
//
// They need some optimal tour to be a simple polygon. Take the optimal tour that is shortest
// in the plane. If every crossing or touch among the live edges can be undone by a move that
// shortens it in the plane and does not raise its cost, then that tour has none.
// The store must still hold every optimal tour that beats the incumbent.
func Obstacle(s *engine.Store) string {
	defer s.Meter.Leave(s.Meter.Enter(s.Meter.Part("hull-guard")))
	s.Spend(300 * s.N)
	nodes := byPlace(s.Points)
	for i, a := range nodes[1:] {
		if s.Points[a] == s.Points[nodes[i]] {
			return "some points coincide"
		}
	}
	if len(vertices(s.Points, nodes)) < 3 {
		return "all points lie on a line"
	}
	for e, c := range touches(s) {
		if rise, straight := worstMove(s, e, c); rise > 0 || straight {
			return "an optimal tour may touch itself"
		}
	}
	if s.Stopped() || mayCross(s) {
		return "an optimal tour may cross itself"
	}
	return ""
}

// mayCross reports whether two live edges cross, with a way of uncrossing them that is dearer or barred.
// If it is stopped before it knows, they may.
func mayCross(s *engine.Store) bool {
	type box struct {
		graph.Edge
		left, right, bottom, top float64
	}
	var boxes []box
	for _, e := range s.Edges {
		if p, q := s.Points[e.A], s.Points[e.B]; s.IsAlive(e.Arc) {
			boxes = append(boxes, box{e, min(p.X, q.X), max(p.X, q.X), min(p.Y, q.Y), max(p.Y, q.Y)})
		}
	}
	slices.SortFunc(boxes, func(e, f box) int { return cmp.Compare(e.left, f.left) })
	for i := range boxes {
		if s.Stopped() {
			return true
		}
		e, rest := &boxes[i], boxes[i+1:]
		overlapping := sort.Search(len(rest), func(j int) bool { return rest[j].left > e.right })
		s.Spend(300 + 8*overlapping)
		for j := range overlapping {
			f := &rest[j]
			if f.bottom > e.top || f.top < e.bottom {
				continue
			}
			harmless := max(s.Cost(e.A, f.A)+s.Cost(e.B, f.B), s.Cost(e.A, f.B)+s.Cost(e.B, f.A)) <= e.Cost+f.Cost &&
				s.CanReverse(e.A, e.B, f.A, f.B) && s.CanReverse(e.A, e.B, f.B, f.A)
			shared := e.A == f.A || e.A == f.B || e.B == f.A || e.B == f.B
			if !harmless && !shared && geom.Cross(s.Points[e.A], s.Points[e.B], s.Points[f.A], s.Points[f.B]) {
				return true
			}
		}
	}
	return false
}
