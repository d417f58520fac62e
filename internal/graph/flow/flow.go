// Package flow finds minimum cuts in the small, sparse networks of fractional solutions, by shortest
// augmenting paths.
package flow

import "github.com/nocross-solver/nocross/internal/work"

// dry is the capacity that counts as none.
const dry = 1e-7

// Terminal is a node at which so much flow may enter or leave the network.
type Terminal struct {
	Node   int32
	Amount float64
}

// Network is a directed graph. Its zero value is ready for Reset.
type Network struct {
	// Capacity goes by arc, in the order in which they were added. The caller may change it between flows.
	Capacity []float64

	first          []int32 // by node: its latest half-arc, or -1. Half 2k runs along arc k, and 2k+1 against it.
	next, head     []int32 // by half-arc
	room           []float64
	supply, demand []float64 // by node: what is left
	via            []int32   // by node: the half-arc that reached it
	reached        []bool
	queue          []int32
	steps          int
}

// Reset leaves n nodes and no arcs.
func (t *Network) Reset(n int) {
	if len(t.first) != n {
		t.first, t.via, t.reached = make([]int32, n), make([]int32, n), make([]bool, n)
		t.supply, t.demand = make([]float64, n), make([]float64, n)
	}
	for a := range t.first {
		t.first[a] = -1
	}
	t.Capacity, t.next, t.head, t.room = t.Capacity[:0], t.next[:0], t.head[:0], t.room[:0]
}

// Add appends an arc from a to b.
func (t *Network) Add(a, b int32, capacity float64) {
	half := int32(len(t.head))
	t.Capacity, t.room = append(t.Capacity, capacity), append(t.room, 0, 0)
	t.head, t.next = append(t.head, b, a), append(t.next, t.first[a], t.first[b])
	t.first[a], t.first[b] = half, half+1
}

// Max returns the greatest flow from the sources to the sinks, or some value of at least limit.
// Below the limit, SourceSide and SinkSide then give the two extremes among the minimum cuts.
func (t *Network) Max(sources, sinks []Terminal, limit float64, meter *work.Meter) (total float64) {
	for k, c := range t.Capacity {
		t.room[2*k], t.room[2*k+1] = c, 0
	}
	clear(t.supply)
	clear(t.demand)
	for _, s := range sources {
		t.supply[s.Node] += s.Amount
	}
	for _, s := range sinks {
		t.demand[s.Node] += s.Amount
	}
	for total < limit {
		end := t.search(t.supply, t.demand, 0)
		if end < 0 {
			break
		}
		total += t.augment(end)
	}
	meter.Spend(len(t.room) + 4*t.steps)
	t.steps = 0
	return total
}

// SourceSide marks the nodes that further flow could reach. It is valid until the next call.
func (t *Network) SourceSide() []bool {
	t.search(t.supply, t.demand, 0)
	return t.reached
}

// SinkSide marks the nodes from which further flow could drain. It is valid until the next call.
func (t *Network) SinkSide() []bool {
	t.search(t.demand, t.supply, 1)
	return t.reached
}

// search spreads from the nodes that have some of from, against the arcs if backwards is 1. It
// returns the first that has some of to, or -1.
func (t *Network) search(from, to []float64, backwards int32) int32 {
	t.queue = t.queue[:0]
	for a, left := range from {
		if t.reached[a] = left > dry; t.reached[a] {
			t.queue, t.via[a] = append(t.queue, int32(a)), -1
		}
	}
	t.steps += len(from) / 2
	for i := 0; i < len(t.queue); i++ {
		a := t.queue[i]
		if to[a] > dry {
			return a
		}
		for half := t.first[a]; half >= 0; half = t.next[half] {
			if b := t.head[half]; !t.reached[b] && t.room[half^backwards] > dry {
				t.reached[b], t.via[b], t.queue = true, half, append(t.queue, b)
			}
			t.steps++
		}
	}
	return -1
}

// augment sends as much as fits along the path that the search found.
func (t *Network) augment(end int32) float64 {
	amount, a := t.demand[end], end
	for ; t.via[a] >= 0; a = t.head[t.via[a]^1] {
		amount = min(amount, t.room[t.via[a]])
	}
	amount = min(amount, t.supply[a])
	t.supply[a] -= amount
	t.demand[end] -= amount
	for a = end; t.via[a] >= 0; a = t.head[t.via[a]^1] {
		t.room[t.via[a]] -= amount
		t.room[t.via[a]^1] += amount
		t.steps++
	}
	return amount
}
