package search

import "github.com/nocross-solver/nocross/internal/exact/engine"

// node is an open subtree, as data that any worker can take up.
type node struct {
	parent   []engine.Change  // how its parent's domains differ from the root's
	start    engine.WarmStart // where its parent's relaxation stood; nil if the bound keeps nothing
	decision engine.Decision
	bound    int64 // proved
	number   int64 // in the order of making
}

func (n *node) bytes() int {
	const overhead = 128
	if n.start == nil {
		return overhead + 16*len(n.parent)
	}
	return overhead + 16*len(n.parent) + n.start.Bytes()
}

// queue is a heap of nodes: the lowest bound first, and of those the newest.
type queue []*node

func (q queue) before(i, j int) bool {
	return q[i].bound < q[j].bound || q[i].bound == q[j].bound && q[i].number > q[j].number
}

func (q *queue) push(n *node) {
	*q = append(*q, n)
	for h, i := *q, len(*q)-1; i > 0 && h.before(i, (i-1)/2); i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
}

func (q *queue) pop() *node {
	h := *q
	first, last := h[0], len(h)-1
	h[0], h[last] = h[last], nil
	*q = h[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && h.before(child+1, child) {
			child++
		}
		if !h.before(child, i) {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	return first
}
