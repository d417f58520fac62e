package hull

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/graph"
)

// RemoveThrough removes each edge that passes through a third node, where moving that node
// onto the edge must make the tour strictly cheaper.
func RemoveThrough(s *engine.Store) {
	for e, c := range touches(s) {
		if rise, _ := worstMove(s, e, c); rise < 0 {
			s.RemoveEdge(e.Arc)
		}
	}
}

// touches yields each live edge with each node that lies strictly between its ends.
func touches(s *engine.Store) func(yield func(graph.Edge, int32) bool) {
	return func(yield func(graph.Edge, int32) bool) {
		nodes := byPlace(s.Points)
		position := make([]int, s.N)
		for i, a := range nodes {
			position[a] = i
		}
		for _, e := range s.Edges {
			if !s.IsAlive(e.Arc) || s.Stopped() {
				continue
			}
			from, to := min(position[e.A], position[e.B]), max(position[e.A], position[e.B])
			for _, c := range nodes[from+1 : to] {
				if geom.Between(s.Points[e.A], s.Points[e.B], s.Points[c]) && s.IsAlive(e.Arc) && !yield(e, c) {
					return
				}
			}
		}
	}
}

// byPlace returns the nodes in order of x, then y.
func byPlace(points []geom.Point) []int32 {
	nodes := make([]int32, len(points))
	for a := range nodes {
		nodes[a] = int32(a)
	}
	slices.SortFunc(nodes, func(a, b int32) int { return geom.Compare(points[a], points[b]) })
	return nodes
}

// worstMove returns the most that a tour's cost can rise when c moves onto its edge e, over
// all neighbours that c may have, and whether c may lie on the straight line between them.
// A move that the side constraints bar counts as an endless rise. Once the rise is known to
// be positive, the search for a worse one ends.
func worstMove(s *engine.Store, e graph.Edge, c int32) (rise int64, straight bool) {
	const barred = math.MaxInt64
	if s.Mark(e.A, e.B) == graph.Required || s.Mark(e.A, c) == graph.Forbidden || s.Mark(c, e.B) == graph.Forbidden {
		return barred, false
	}
	var around []graph.Arc
	for _, arc := range s.Out(c) {
		if s.IsAlive(arc.Reverse) {
			if s.Mark(c, arc.Head) == graph.Required {
				return barred, false
			}
			around = append(around, arc)
		}
	}
	detour := s.Cost(e.A, c) + s.Cost(c, e.B) - e.Cost
	rise = math.MinInt64
	for i, p := range around {
		for _, q := range around[:i] {
			if min(p.Head, q.Head) == min(e.A, e.B) && max(p.Head, q.Head) == max(e.A, e.B) {
				continue // with e, these would close a triangle
			}
			if s.Mark(p.Head, q.Head) == graph.Forbidden {
				return barred, false
			}
			rise = max(rise, detour+s.Cost(p.Head, q.Head)-p.Cost-q.Cost)
			straight = straight || geom.Between(s.Points[p.Head], s.Points[q.Head], s.Points[c])
			if rise > 0 || rise == 0 && straight {
				return barred, straight
			}
		}
	}
	return rise, straight
}

// Obstacle returns why the hull rules might lose the optimum, or "" if they cannot.
//
// They need some optimal tour to be a simple polygon. Take the optimal tour that is shortest
// in the plane. If every crossing or touch among the live edges can be undone by a move that
// shortens it in the plane and does not raise its cost, then that tour has none.
// The store must still hold every optimal tour that beats the incumbent.
func Obstacle(s *engine.Store) string {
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
		for j := range sort.Search(len(rest), func(j int) bool { return rest[j].left > e.right }) {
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
