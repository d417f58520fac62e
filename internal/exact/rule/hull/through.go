package hull

import (
	"math"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/graph"
)

// RemoveThrough removes each edge that passes through a third node, where moving that node
// onto the edge must make the tour strictly cheaper.
func RemoveThrough(s *engine.Store) {
	s.As("through", func() {
		for e, c := range touches(s) {
			if rise, _ := worstMove(s, e, c); rise < 0 {
				s.RemoveEdge(e.Arc)
			}
		}
	})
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
			s.Spend(40 + 8*(to-from))
			for _, c := range nodes[from+1 : to] {
				if geom.Between(s.Points[e.A], s.Points[e.B], s.Points[c]) && s.IsAlive(e.Arc) && !yield(e, c) {
					return
				}
			}
		}
	}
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
	s.Spend(10 * len(s.Out(c)))
	detour := s.Cost(e.A, c) + s.Cost(c, e.B) - e.Cost
	rise = math.MinInt64
	for i, p := range around {
		s.Spend(10 * i)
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
