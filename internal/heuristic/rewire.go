package heuristic

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/work"
)

// route cuts the cycle at the edges that the patches take out, and follows the ones that they put
// in. It returns the stretches in their new order, each as its first and last position and its
// direction, or nil if they make no single tour. Its time does not grow with the cycle.
func (c *cycle) route(m *work.Meter, patches []patch) []stretch {
	var cuts []int32 // the positions after which the cycle is cut
	for _, p := range patches {
		for _, e := range p.out {
			switch e.B {
			case c.step(e.A, 1):
				cuts = append(cuts, c.pos[e.A])
			case c.step(e.A, -1):
				cuts = append(cuts, c.pos[e.B])
			default:
				return nil // the edge has gone already
			}
		}
	}
	slices.Sort(cuts)
	m.Spend(150 * len(cuts))
	// Stretch i ends at cut i. Its start is port 2i and its end port 2i+1.
	k, n := len(cuts), int32(len(c.order))
	joined := slices.Repeat([]int{-1}, 2*k)
	port := func(a int32) int {
		i, isEnd := slices.BinarySearch(cuts, c.pos[a])
		if isEnd && joined[2*i+1] < 0 {
			return 2*i + 1
		}
		return 2 * (i % k)
	}
	for _, p := range patches {
		for _, e := range p.in {
			u, v := port(e.A), port(e.B)
			joined[u], joined[v] = v, u
		}
	}
	route := make([]stretch, 0, k)
	for at := 0; at != 0 || len(route) == 0; at = joined[at^1] {
		i := at / 2
		route = append(route, stretch{(cuts[(i+k-1)%k] + 1) % n, cuts[i], at%2 == 1})
	}
	if len(route) < k {
		return nil
	}
	return route
}

// stretch is the positions from first to last, which may wrap round.
type stretch struct {
	first, last int32
	reversed    bool
}

func (c *cycle) fits(m *work.Meter, patches ...patch) bool { return c.route(m, patches) != nil }

// rewire applies the patches, which change something, if together they leave a tour.
func (c *cycle) rewire(m *work.Meter, patches ...patch) bool {
	route := c.route(m, patches)
	if route == nil {
		return false
	}
	order := c.spare[:0]
	for _, s := range route {
		from := len(order)
		if s.first > s.last {
			order, s.first = append(order, c.order[s.first:]...), 0
		}
		order = append(order, c.order[s.first:s.last+1]...)
		if s.reversed {
			slices.Reverse(order[from:])
		}
	}
	c.order, c.spare = order, c.order
	for i, a := range order {
		c.pos[a] = int32(i)
	}
	m.Spend(len(order))
	return true
}
