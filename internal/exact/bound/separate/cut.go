// Package separate finds inequalities that every tour satisfies and a fractional solution does not.
package separate

import "math/bits"

// Edge is an edge that the fractional solution uses. Those at each node must sum to 2.
type Edge struct {
	A, B int32
	X    float64
}

// Cut is the inequality Σ Coefficient(a, b)·x(a, b) ≥ Least.
//
// A subtour cut says that at least two edges leave the handle.
//
// The others are Letchford's domino-parity inequalities, of which blossoms and combs are the
// simplest. A domino is two disjoint, non-empty sets of nodes that leave some node out. A tour
// has at least 3 edges that leave their union or run between them. Sum this over an odd number
// of dominoes, and count once more each edge that leaves the handle or runs within an odd
// number of dominoes, but not both. A tour crosses each boundary an even number of times, so
// its total is even, and thus exceeds 3 per domino.
type Cut struct {
	Least  int32
	places []place // by node
}

// place says which sets hold a node. Bit i of left and right is for the halves of domino i.
type place struct{ left, right, handle uint32 }

const maxDominoes = 31

// Coefficient returns the weight of the edge ab, which is at most 32.
func (c *Cut) Coefficient(a, b int32) int32 {
	p, q := c.places[a], c.places[b]
	within := bits.OnesCount32(p.left&q.right | p.right&q.left)
	leaving := bits.OnesCount32((p.left | p.right) ^ (q.left | q.right))
	return int32(leaving + within + (within^int(p.handle^q.handle))&1)
}

// minViolation is how far a solution must fall short of a cut for it to count.
const minViolation = 1e-3

// Separator holds the working memory for graphs of one size.
type Separator struct {
	graph    contraction
	cut      Cut
	ordering ordering
	family   family
	decoder  decoder
}

// New returns a separator for n nodes.
func New(n int) *Separator {
	return &Separator{graph: newContraction(n), cut: Cut{places: make([]place, n)}, ordering: newOrdering(n)}
}
