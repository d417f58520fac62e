package graph

import (
	"github.com/nocross-solver/nocross/internal/kdtree"
	"github.com/nocross-solver/nocross/internal/work"
)

// Neighbours lists a few promising partners for each node, best first. The lists may differ in length.
type Neighbours [][]int32

// Nearest returns each node's k cheapest partners. It cannot be stopped.
func Nearest(p *Problem, k int) Neighbours {
	s, near := NewScanner(p, kdtree.Weights{}, work.Free()), make(Neighbours, p.N)
	best, all := NewShortlist(k), make([]int32, 0, p.N*k)
	for a := range near {
		all = append(all, s.Lightest(int32(a), best)...)
		near[a] = all[len(all)-len(best.Nodes) : len(all) : len(all)]
	}
	return near
}

// Lightest fills the shortlist with the other ends of a's lightest edges, and returns them.
func (s *Scanner) Lightest(a int32, best *Shortlist) []int32 {
	best.Reset()
	s.From(a, kdtree.Barred, best.offer)
	return best.Nodes
}

// Surround appends to a's partners the nearest node in each direction in which it has none, if
// the problem is spatial.
func (s *Scanner) Surround(a int32, partners []int32) []int32 {
	if s.search == nil {
		return partners
	}
	return s.search.Surround(a, partners)
}

// Shortlist keeps the few nodes with the smallest keys, smallest first. Ties go to the earlier.
type Shortlist struct {
	Nodes []int32
	Keys  []int64
	offer func(node int32, key int64) int64 // l.Offer, which is allocated only once
}

// NewShortlist returns a list of at most k nodes, where k is at least 1.
func NewShortlist(k int) *Shortlist {
	l := &Shortlist{Nodes: make([]int32, 0, k), Keys: make([]int64, 0, k)}
	l.offer = l.Offer
	return l
}

// Reset empties the list.
func (l *Shortlist) Reset() { l.Nodes, l.Keys = l.Nodes[:0], l.Keys[:0] }

// Offer enters a node if its key is small enough, and returns the key that the next must be below.
func (l *Shortlist) Offer(node int32, key int64) int64 {
	i, k := len(l.Keys), cap(l.Keys)
	if i < k {
		l.Nodes, l.Keys = l.Nodes[:i+1], l.Keys[:i+1]
	} else if i--; key >= l.Keys[i] {
		return l.Keys[i]
	}
	for ; i > 0 && l.Keys[i-1] > key; i-- {
		l.Nodes[i], l.Keys[i] = l.Nodes[i-1], l.Keys[i-1]
	}
	l.Nodes[i], l.Keys[i] = node, key
	if len(l.Keys) < k {
		return kdtree.Barred
	}
	return l.Keys[k-1]
}

// Smallest returns the indices of the k smallest keys, smallest first, leaving out self.
// Ties go to the indices just after self, so that equal keys do not all pick the same few.
func Smallest(keys []int64, self int32, k int) []int32 {
	best := make([]int32, 0, k)
	var worst int64
	for step := 1; step < len(keys); step++ {
		b := int(self) + step
		if b >= len(keys) {
			b -= len(keys)
		}
		if len(best) < k {
			best = append(best, 0)
		} else if keys[b] >= worst {
			continue
		}
		i := len(best) - 1
		for ; i > 0 && keys[best[i-1]] > keys[b]; i-- {
			best[i] = best[i-1]
		}
		best[i] = int32(b)
		worst = keys[best[len(best)-1]]
	}
	return best
}
