// Package cut holds inequalities that every tour satisfies, and works out their coefficients on any
// list of edges. A loop, the edge from a node to itself, stands for skipping that node.
//
// Nodes go by their place in some good tour, in which the sets that matter are a few runs each.
package cut

import "github.com/nocross-solver/nocross/internal/graph"

// A Cut says that the coefficients of a tour's edges and loops add up to at least its right-hand side.
// It never changes.
type Cut interface {
	// Terms fills an empty buffer with its coefficients on a net. Terms of one edge add up.
	Terms(t *Net, buffer []Term) []Term
	RHS() int32
	// Reach returns a number that no coefficient exceeds in magnitude.
	Reach() int32
	// Charge raises potentials, so that those of an edge's ends cover its coefficient times the dual.
	// Loops need no cover.
	Charge(p *Potentials, dual int64)
	// Hash is the same for equal cuts.
	Hash() uint64
}

// A Regional is a cut that suggests sets to branch on. Every tour has nodes both in and outside each.
type Regional interface {
	Regions(*Places) []Set
}

// Places numbers the nodes along a tour.
type Places struct {
	Node  []int32 // by place
	Place []int32 // by node
}

// NewPlaces takes all nodes in order.
func NewPlaces(order []int32) *Places { return &Places{Node: order, Place: graph.Inverse(order)} }

// Placed returns an edge in terms of places, the lower first.
func (p *Places) Placed(e graph.Ends) graph.Ends {
	return graph.Ends{A: min(p.Place[e.A], p.Place[e.B]), B: max(p.Place[e.A], p.Place[e.B])}
}

// Nodes is the inverse of Placed.
func (p *Places) Nodes(e graph.Ends) graph.Ends { return graph.Ends{A: p.Node[e.A], B: p.Node[e.B]} }

// SetOf returns the places of the nodes that pass a test.
func (p *Places) SetOf(has func(node int32) bool) (s Set) {
	for k, a := range p.Node {
		if has(a) != (len(s)%2 == 1) {
			s = append(s, int32(k))
		}
	}
	if len(s)%2 == 1 {
		s = append(s, int32(len(p.Node)))
	}
	return s
}

// Potentials sums amounts by node, in constant time for each run of a set.
type Potentials struct {
	*Places
	steps []int64 // by place: how far its sum is above that of the place before
}

// NewPotentials returns zeros.
func NewPotentials(p *Places) *Potentials { return &Potentials{p, make([]int64, len(p.Node)+1)} }

// AddSet adds to each node of a set.
func (p *Potentials) AddSet(s Set, amount int64) {
	for k, end := range s {
		p.steps[end] += amount * int64(1-2*(k%2))
	}
}

// AddNode adds to one node.
func (p *Potentials) AddNode(a int32, amount int64) {
	p.AddSet(Set{p.Place[a], p.Place[a] + 1}, amount)
}

// Sums returns them by node.
func (p *Potentials) Sums() []int64 {
	sums, sum := make([]int64, len(p.Node)), int64(0)
	for k, a := range p.Node {
		sum += p.steps[k]
		sums[a] = sum
	}
	return sums
}
