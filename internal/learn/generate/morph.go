package generate

import (
	"context"
	"math"

	"github.com/nocross-solver/nocross/tsp"
)

// Morph pairs the points of from with those of to at the least total distance,
// and returns the midpoints of the pairs in from's order.
func Morph(ctx context.Context, from, to []tsp.Point) ([]tsp.Point, error) {
	m := newMatching(from, to)
	for i := range from {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		m.add(i)
	}
	points := make([]tsp.Point, len(from))
	for j, q := range to {
		p := from[m.partner[j]]
		points[m.partner[j]] = tsp.Point{X: (p.X + q.X) / 2, Y: (p.Y + q.Y) / 2}
	}
	return points, nil
}

// matching is the Hungarian method by shortest augmenting paths. The potentials keep every
// reduced distance non-negative and every matched one zero, which proves the matching least.
type matching struct {
	from, to             []tsp.Point
	fromPrices, toPrices []float64
	// partner[j] is the point of from that is matched with to[j], or unmatched.
	// The extra last entry holds the point being added.
	partner []int
}

const unmatched = -1

func newMatching(from, to []tsp.Point) *matching {
	n := len(from)
	m := &matching{from, to, make([]float64, n), make([]float64, n+1), make([]int, n+1)}
	for j := range m.partner {
		m.partner[j] = unmatched
	}
	return m
}

// add matches from[i], shifting earlier partners along the cheapest path to a free point.
func (m *matching) add(i int) {
	n := len(m.to)
	slack, before, reached := make([]float64, n+1), make([]int, n), make([]bool, n+1)
	for j := range slack {
		slack[j] = math.Inf(1)
	}
	m.partner[n] = i
	at := n
	for m.partner[at] != unmatched {
		reached[at] = true
		owner, next := m.partner[at], n
		for j, q := range m.to {
			if reached[j] {
				continue
			}
			if d := distance(m.from[owner], q) - m.fromPrices[owner] - m.toPrices[j]; d < slack[j] {
				slack[j], before[j] = d, at
			}
			if slack[j] < slack[next] {
				next = j
			}
		}
		m.reprice(slack[next], slack, reached)
		at = next
	}
	for ; at != n; at = before[at] {
		m.partner[at] = m.partner[before[at]]
	}
}

func (m *matching) reprice(step float64, slack []float64, reached []bool) {
	for j := range slack {
		if reached[j] {
			m.fromPrices[m.partner[j]] += step
			m.toPrices[j] -= step
		} else {
			slack[j] -= step
		}
	}
}
