package general

import (
	"encoding/binary"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/lp"
	"github.com/nocross-solver/nocross/internal/work"
)

// Cut is an inequality that every tour satisfies: Weight times the number of its edges that cross,
// plus the terms of the nodes that it visits, is at least Least.
//
// A cut has up to four layers, in each of which a node may be a [Tail], a [Head], both or neither.
// An edge crosses if it joins a tail to a head in any one layer.
type Cut struct {
	Sides  []Side // by node
	Weight int32  // 1 or -1
	Nodes  []lp.Term
	Least  int32

	key string
}

// Side is the union of a node's roles.
type Side = uint8

// Tail returns that role in a layer.
func Tail(layer int) Side { return 1 << layer }

// Head likewise.
func Head(layer int) Side { return 16 << layer }

// Boundary returns the cut that asks for two edges between the marked nodes and the others.
func Boundary(inside []bool) *Cut {
	c := &Cut{Sides: make([]Side, len(inside)), Weight: 1, Least: 2}
	for a, in := range inside {
		c.Sides[a] = Head(0)
		if in {
			c.Sides[a] = Tail(0)
		}
	}
	return c
}

// Crosses reports whether an edge counts.
func (c *Cut) Crosses(e graph.Ends) bool {
	a, b := c.Sides[e.A], c.Sides[e.B]
	return a&(b>>4)|b&(a>>4) != 0
}

// identity returns a text that equal cuts, and no others, share.
func (c *Cut) identity() string {
	if c.key == "" {
		key := append([]byte{byte(c.Weight), byte(c.Least)}, c.Sides...)
		for _, t := range c.Nodes {
			key = binary.AppendVarint(binary.AppendVarint(key, int64(t.Column)), int64(t.Coefficient))
		}
		c.key = string(key)
	}
	return c.key
}

// Solution is what a fractional solution uses.
type Solution struct {
	Edges []graph.Ends
	X     []float64 // by edge
	Y     []float64 // by node: how far it is visited
}

// Violation returns how far the solution falls short of a cut.
func (s *Solution) Violation(c *Cut, meter *work.Meter) float64 {
	var crossing, nodes float64
	for i, e := range s.Edges {
		if c.Crosses(e) {
			crossing += s.X[i]
		}
	}
	for _, t := range c.Nodes {
		nodes += float64(t.Coefficient) * s.Y[t.Column]
	}
	meter.Spend(10 + 2*len(s.Edges))
	return float64(c.Least) - float64(c.Weight)*crossing - nodes
}

// A Separator finds the cuts of one kind of problem. It holds working memory.
type Separator interface {
	// Name identifies it in the statistics.
	Name() string
	// Separate returns cuts that are likely to be violated: at least one if the solution is whole and no tour.
	Separate(s *Solution, meter *work.Meter) []*Cut
	// Fork returns the separator for another worker.
	Fork() Separator
}
