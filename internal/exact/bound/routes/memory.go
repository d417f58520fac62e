package routes

import (
	"math/bits"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// memory makes ng-routes (Baldacci, Mingozzi and Roberti): a route may return to a stop, but only by way of one
// that does not have it among its neighbours. What a label remembers is a bit for each neighbour of its stop.
type memory struct {
	neighbours [][]int32 // by stop, itself first
	place      [][]int8  // by stop and stop: where the second is among the neighbours of the first, or -1
}

const firstNeighbours, mostNeighbours = 8, 24

func newMemory(w *Network) memory {
	m := memory{make([][]int32, w.stops()), make([][]int8, w.stops())}
	list := graph.NewShortlist(firstNeighbours - 1)
	for a := range w.stops() {
		m.place[a] = slices.Repeat([]int8{-1}, len(w.Demands))
	}
	for a := range w.customers {
		list.Reset()
		for b := range w.customers {
			if b != a {
				list.Offer(b, min(w.cost(a, b), w.cost(b, a)))
			}
		}
		for _, b := range append([]int32{a}, list.Nodes...) {
			m.add(a, b)
		}
		// Nothing else would end a cycle of stops that take no room.
		for b := range w.customers {
			if w.Clock == nil && w.Demands[a]+w.Demands[b] == 0 {
				m.add(a, b)
			}
		}
	}
	return m
}

// add makes b a neighbour of a if there is room, and reports whether it is a new one.
func (m *memory) add(a, b int32) bool {
	if m.place[a][b] >= 0 || len(m.neighbours[a]) == mostNeighbours {
		return false
	}
	m.place[a][b], m.neighbours[a] = int8(len(m.neighbours[a])), append(m.neighbours[a], b)
	return true
}

// remember makes a stop a neighbour of each on a cycle back to it, if all have room, and reports whether that changes anything.
func (m *memory) remember(stop int32, cycle []int32) (changed bool) {
	if slices.ContainsFunc(cycle, func(a int32) bool { return m.place[a][stop] < 0 && len(m.neighbours[a]) == mostNeighbours }) {
		return false
	}
	for _, a := range cycle {
		changed = m.add(a, stop) || changed
	}
	return changed
}

// carry returns what is left at b of what is remembered at a. Its lowest bit says that b has been visited.
func (m *memory) carry(remembered uint32, a, b int32) (left uint32) {
	neighbours, place := m.neighbours[a], m.place[b]
	for ; remembered != 0; remembered &= remembered - 1 {
		if at := place[neighbours[bits.TrailingZeros32(remembered)]]; at >= 0 {
			left |= 1 << at
		}
	}
	return left
}

// allows reports whether a walk from the depot and back is an ng-route.
func (m *memory) allows(walk []int32) bool {
	var remembered uint32
	for i, b := range walk[1 : len(walk)-1] {
		remembered = m.carry(remembered, walk[i], b)
		if remembered&1 != 0 {
			return false
		}
		remembered |= 1
	}
	return true
}
