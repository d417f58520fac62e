package routes

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// memory makes ng-routes (Baldacci, Mingozzi and Roberti): a route may return to a stop, but only by way of one
// that does not have it among its neighbours.
//
// What a label remembers is one word. Stops that lie far apart share a bit of it, and no stop has two neighbours that do.
type memory struct {
	bit        []uint64   // by stop
	neighbours []uint64   // by stop, with itself
	holders    [][]int32  // by stop: those that have it for a neighbour
	common     [][]uint64 // by leg: the neighbours of both its ends
}

const firstNeighbours = 8

func newMemory(w *Network) *memory {
	n := w.stops()
	m := &memory{bit: spreadBits(w), neighbours: make([]uint64, n), holders: make([][]int32, n)}
	m.common = slices.Collect(slices.Chunk(make([]uint64, n*n), int(n)))
	list := graph.NewShortlist(firstNeighbours - 1)
	for a := range w.customers {
		list.Reset()
		for b := range w.customers {
			if b != a {
				list.Offer(b, w.apart(a, b))
			}
		}
		for _, b := range append([]int32{a}, list.Nodes...) {
			m.add(a, b)
		}
		// Nothing else would end a cycle that takes no time.
		for b := range w.customers {
			if w.duration(a, b) == 0 || w.duration(b, a) == 0 {
				m.add(a, b)
			}
		}
	}
	return m
}

// spreadBits gives each customer the bit whose nearest owner is farthest from it.
func spreadBits(w *Network) []uint64 {
	bits, places := make([]uint64, w.stops()), make([]int, w.stops())
	for a := range w.customers {
		nearest := slices.Repeat([]int64{math.MaxInt64}, 64)
		for b := range a {
			if b != w.depot() {
				nearest[places[b]] = min(nearest[places[b]], w.apart(a, b))
			}
		}
		places[a] = slices.Index(nearest, slices.Max(nearest))
		bits[a] = 1 << places[a]
	}
	return bits
}

func (m *memory) clone() *memory {
	c := &memory{bit: m.bit, neighbours: slices.Clone(m.neighbours)}
	for a := range m.bit {
		c.holders, c.common = append(c.holders, slices.Clone(m.holders[a])), append(c.common, slices.Clone(m.common[a]))
	}
	return c
}

// add makes b a neighbour of a if its bit is free there, and reports whether it was.
func (m *memory) add(a, b int32) bool {
	if m.neighbours[a]&m.bit[b] != 0 {
		return false
	}
	m.neighbours[a], m.holders[b] = m.neighbours[a]|m.bit[b], append(m.holders[b], a)
	for _, c := range m.holders[b] {
		m.common[a][c] |= m.bit[b]
		m.common[c][a] |= m.bit[b]
	}
	return true
}

// remember makes a stop a neighbour of each on a cycle back to it, if all have room, and reports whether that changes anything.
func (m *memory) remember(stop int32, cycle []int32) (changed bool) {
	if slices.ContainsFunc(cycle, func(a int32) bool { return m.neighbours[a]&^m.common[a][stop]&m.bit[stop] != 0 }) {
		return false
	}
	for _, a := range cycle {
		changed = m.add(a, stop) || changed
	}
	return changed
}

// allows reports whether a walk is an ng-route.
func (m *memory) allows(walk []int32) bool {
	var remembered uint64
	for i, b := range walk[1:] {
		remembered &= m.common[walk[i]][b]
		if remembered&m.bit[b] != 0 {
			return false
		}
		remembered |= m.bit[b]
	}
	return true
}
