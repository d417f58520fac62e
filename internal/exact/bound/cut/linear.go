package cut

import "github.com/nocross-solver/nocross/internal/graph"

// Linear is a cut that lists its terms. Each edge that leaves Boundary has a 1 besides.
type Linear struct {
	Boundary Set
	Edges    []Weighted
	Least    int32
	Equation bool // the terms add up to exactly Least
}

// Weighted is the coefficient of an edge or a loop, which it names by nodes. A cut has each at most once.
type Weighted struct {
	graph.Ends
	Coefficient int32
}

// Add gives some edges a coefficient.
func (c *Linear) Add(coefficient int32, edges ...graph.Ends) *Linear {
	for _, e := range edges {
		c.Edges = append(c.Edges, Weighted{e, coefficient})
	}
	return c
}

// Loop returns the edge that stands for skipping a node. If the node is not optional, no tour has it.
func Loop(a int32) graph.Ends { return graph.Ends{A: a, B: a} }

// Terms implements [Cut].
func (c *Linear) Terms(t *Net, terms []Term) []Term {
	for _, e := range t.Boundary(c.Boundary) {
		terms = append(terms, Term{e, 1})
	}
	for _, w := range c.Edges {
		if e := t.Find(t.Place[w.A], t.Place[w.B]); e >= 0 {
			terms = append(terms, Term{e, w.Coefficient})
		}
	}
	t.Spend(15 * len(c.Edges))
	return terms
}

// RHS implements [Cut].
func (c *Linear) RHS() int32 { return c.Least }

// Reach implements [Cut].
func (c *Linear) Reach() (most int32) {
	for _, w := range c.Edges {
		most = max(most, w.Coefficient, -w.Coefficient)
	}
	return most + 1
}

// Charge implements [Cut].
func (c *Linear) Charge(p *Potentials, dual int64) {
	p.AddSet(c.Boundary, max(dual, 0))
	for _, w := range c.Edges {
		if w.A != w.B {
			p.AddNode(w.A, max(dual*int64(w.Coefficient), 0))
		}
	}
}

// Hash implements [Cut], whatever the order of the terms.
func (c *Linear) Hash() uint64 {
	hash := Mix(c.Boundary.Hash() + uint64(c.Least))
	for _, w := range c.Edges {
		hash += Mix(Mix(uint64(min(w.A, w.B))<<32|uint64(max(w.A, w.B))) + uint64(w.Coefficient))
	}
	return hash
}
