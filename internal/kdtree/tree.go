// Package kdtree finds the cheap edges of a problem with coordinates, without looking at the
// others. It is Bentley's k-d tree, searched from the leaves up.
package kdtree

import (
	"math/bits"
	"math/rand/v2"

	"github.com/nocross-solver/nocross/internal/work"
)

const (
	leafSize = 8       // the most nodes in a leaf
	instant  = 1 << 14 // a tree of so few nodes takes no time worth saving
)

// Tree halves the nodes again and again, by count and not by place, so that duplicates and
// clusters leave it balanced. Cell 1 holds all nodes, and cell c those of 2c and 2c+1.
// It never changes once built.
type Tree struct {
	*Space
	order  []int32 // the nodes, leaf by leaf
	boxes  []box   // by cell
	leaf   []int32 // by node: its cell
	leaves int     // their number, a power of two, and the first one's cell

	flat    bool // all sites have the same third coordinate
	tangled bool // the meter stopped the build, so cells may overlap
}

// entry is a node with its site at hand.
type entry struct {
	site Site
	node int32
}

// New builds the tree of a space. If the meter stops it, searches are slower but still exact.
func New(s *Space, m *work.Meter) *Tree {
	n := len(s.Sites)
	t := &Tree{Space: s, order: make([]int32, n), leaf: make([]int32, n), leaves: 1 << bits.Len(uint((n-1)/leafSize))}
	t.boxes = make([]box, 2*t.leaves)
	entries := make([]entry, n)
	for a, site := range s.Sites {
		entries[a] = entry{site, int32(a)}
	}
	t.split(1, entries, rand.NewPCG(0, 0), m)
	t.flat, t.tangled = t.boxes[1].lo[2] == t.boxes[1].hi[2], m.Stopped() && n > instant
	return t
}

// span returns the part of the order that a cell holds.
func (t *Tree) span(cell int) (from, to int) {
	depth := bits.Len(uint(cell)) - 1
	i, n := int64(cell-1<<depth), int64(len(t.order))
	return int(i * n >> depth), int((i + 1) * n >> depth)
}

// split arranges the entries of a cell.
func (t *Tree) split(cell int, entries []entry, random *rand.PCG, m *work.Meter) {
	from, to := t.span(cell)
	if cell >= t.leaves {
		t.boxes[cell] = box{entries[from].site, entries[from].site}
		for i := from; i < to; i++ {
			t.order[i], t.leaf[entries[i].node] = entries[i].node, int32(cell)
			t.boxes[cell].cover(&entries[i].site)
		}
		return
	}
	if !m.Stopped() || len(entries) <= instant {
		m.Spend(14 * (to - from))
		_, middle := t.span(2 * cell)
		bisect(entries[from:to], middle-from, random)
	}
	t.split(2*cell, entries, random, m)
	t.split(2*cell+1, entries, random, m)
	t.boxes[cell] = t.boxes[2*cell]
	t.boxes[cell].cover(&t.boxes[2*cell+1].lo)
	t.boxes[cell].cover(&t.boxes[2*cell+1].hi)
}

// bisect parts the first k entries from the rest, across their widest extent.
func bisect(entries []entry, k int, random *rand.PCG) {
	within := box{entries[0].site, entries[0].site}
	for i := range entries {
		within.cover(&entries[i].site)
	}
	axis, _ := within.axes()
	selectRank(entries, k, axis, random)
}

// selectRank is Hoare's selection: no entry before k is left above one from k on. Both scans
// stop at ties, which keeps it linear among equal coordinates.
func selectRank(entries []entry, k, axis int, random *rand.PCG) {
	for lo, hi := 0, len(entries)-1; lo < hi; {
		pivot, i, j := entries[lo+int(random.Uint64()%uint64(hi-lo+1))].site[axis], lo, hi
		for i <= j {
			for entries[i].site[axis] < pivot {
				i++
			}
			for entries[j].site[axis] > pivot {
				j--
			}
			if i <= j {
				entries[i], entries[j] = entries[j], entries[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			lo = i
		}
		if k < i {
			hi = j
		}
	}
}

// nodes returns those of a cell.
func (t *Tree) nodes(cell int) []int32 {
	from, to := t.span(cell)
	return t.order[from:to]
}
