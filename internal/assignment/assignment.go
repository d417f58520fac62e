// Package assignment gives each node a successor at the least total cost, and patches the cycles
// that result into one tour.
//
// Every tour is such an assignment, so the least cost is a lower bound. Where costs are far from
// symmetric it is nearly the optimum, and so is the patched tour (Karp, 1979).
package assignment

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/work"
)

// Barred is the cost of an arc that may not be used, such as one from a node to itself.
// The others must be from 0 to 2^54 divided by the number of nodes.
const Barred = math.MaxInt64 / 4

// Solve returns each node's successor, and a cost that no assignment beats, with the successors'
// prices that prove it. It returns nil if there is no assignment, or if the meter stops it.
func Solve(costs [][]int64, meter *work.Meter) (next []int32, bound int64, prices []int64) {
	n := len(costs)
	m := matcher{
		costs: costs, meter: meter, price: make([]int64, n), next: slices.Repeat([]int32{-1}, n), prev: slices.Repeat([]int32{-1}, n),
		distance: make([]int64, n), via: make([]int32, n), order: make([]int32, n),
	}
	m.startPrices()
	for a := range int32(n) {
		if !m.augment(a) {
			return nil, 0, nil
		}
	}
	return m.next, m.bound(), m.price
}

// matcher adds one node at a time along a shortest augmenting path, as Jonker and Volgenant (1987)
// do. Throughout, a node's successor b is among those with the least cost less price[b].
type matcher struct {
	costs      [][]int64
	meter      *work.Meter
	price      []int64
	next, prev []int32 // -1 where there is none yet

	// Dijkstra's search, over successors.
	distance []int64
	via      []int32
	order    []int32 // those that are settled come first
}

// startPrices takes out what it costs to arrive anywhere, which shortens the paths.
func (m *matcher) startPrices() {
	copy(m.price, m.costs[0])
	for _, row := range m.costs {
		for b, cost := range row {
			m.price[b] = min(m.price[b], cost)
		}
		m.meter.Spend(len(row))
	}
}

func (m *matcher) augment(start int32) bool {
	for b := range m.order {
		m.order[b], m.distance[b] = int32(b), Barred
	}
	a, offset := start, int64(0)
	for settled := 0; !m.meter.Stopped(); settled++ {
		open := m.order[settled:]
		nearest := m.relax(a, offset, open)
		b := open[nearest]
		open[0], open[nearest] = b, open[0]
		if m.distance[b] == Barred {
			return false
		}
		if a = m.prev[b]; a >= 0 {
			offset = m.distance[b] - (m.costs[a][b] - m.price[b])
			continue
		}
		for _, c := range m.order[:settled] {
			m.price[c] += m.distance[c] - m.distance[b]
		}
		for b >= 0 {
			a = m.via[b]
			m.prev[b], m.next[a], b = a, b, m.next[a]
		}
		return true
	}
	return false
}

// relax follows the arcs out of a, and returns the place of the nearest open node. Among equals
// it takes one that is free, which ends the search.
func (m *matcher) relax(a int32, offset int64, open []int32) (nearest int) {
	row, least := m.costs[a], int64(math.MaxInt64)
	for i, b := range open {
		if d := offset + row[b] - m.price[b]; d < m.distance[b] && row[b] != Barred {
			m.distance[b], m.via[b] = d, a
		}
		if d := m.distance[b]; d < least || d == least && m.prev[b] < 0 {
			least, nearest = d, i
		}
	}
	m.meter.Spend(2 * len(open))
	return nearest
}

// bound holds whatever the prices are, so it does not rest on the search: an assignment pays each
// price once, and beyond that each node pays at least its least cost less price.
func (m *matcher) bound() (sum int64) {
	for a, row := range m.costs {
		least := int64(Barred)
		for b, cost := range row {
			if cost != Barred {
				least = min(least, cost-m.price[b])
			}
		}
		sum += least + m.price[m.next[a]]
		m.meter.Spend(len(row))
	}
	return sum
}
