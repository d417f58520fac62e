package graph

import (
	"cmp"
	"slices"
)

// WordSize is the number of arcs that one word of a domain covers.
const WordSize = 64

// Graph is a sparse subgraph of a problem, laid out for bit-set domains.
//
// Each node owns a run of whole words, and arc number 64w+k is bit k of word w. A node's
// arcs are in order of rising cost, so the lowest bit of a domain is its cheapest arc.
type Graph struct {
	*Problem
	Edges []Edge
	Arcs  []Arc // the padding between nodes is zero

	firstWord []int32 // by node, with one more at the end
	degree    []int32
}

// Edge is an undirected edge.
type Edge struct {
	Ends
	Arc  int32 // the arc from A to B
	Cost int64
}

// Arc is one direction of an edge.
type Arc struct {
	Tail, Head int32
	Reverse    int32
	Edge       int32
	Cost       int64
}

// New lays out the given distinct edges.
func New(p *Problem, edges []Ends) *Graph {
	g := &Graph{
		Problem:   p,
		Edges:     make([]Edge, len(edges)),
		firstWord: make([]int32, p.N+1),
		degree:    make([]int32, p.N),
	}
	for i, e := range edges {
		g.Edges[i] = Edge{Ends: e, Arc: int32(i), Cost: p.Cost(e.A, e.B)}
		g.degree[e.A]++
		g.degree[e.B]++
	}
	slices.SortFunc(g.Edges, func(e, f Edge) int {
		if e.Cost != f.Cost {
			return cmp.Compare(e.Cost, f.Cost)
		}
		return int(e.Arc - f.Arc)
	})

	free := make([]int32, p.N)
	for a, d := range g.degree {
		free[a] = g.firstWord[a] * WordSize
		g.firstWord[a+1] = g.firstWord[a] + max(1, (d+WordSize-1)/WordSize)
	}
	g.Arcs = make([]Arc, g.Words()*WordSize)
	for i := range g.Edges {
		e := &g.Edges[i]
		forth, back := free[e.A], free[e.B]
		free[e.A]++
		free[e.B]++
		e.Arc = forth
		g.Arcs[forth] = Arc{Tail: e.A, Head: e.B, Reverse: back, Edge: int32(i), Cost: e.Cost}
		g.Arcs[back] = Arc{Tail: e.B, Head: e.A, Reverse: forth, Edge: int32(i), Cost: e.Cost}
	}
	return g
}

// AllEdges lists every edge of p that is not forbidden.
func AllEdges(p *Problem) []Ends {
	edges := make([]Ends, 0, p.N*(p.N-1)/2)
	for a := range int32(p.N) {
		for b := range a {
			if p.Mark(a, b) != Forbidden {
				edges = append(edges, Ends{b, a})
			}
		}
	}
	return edges
}

// Words returns the number of words of all nodes together.
func (g *Graph) Words() int { return int(g.firstWord[g.N]) }

// Span returns the words of node a: from first up to, but not including, end.
func (g *Graph) Span(a int32) (first, end int32) { return g.firstWord[a], g.firstWord[a+1] }

// FirstArc returns the number of a's cheapest arc.
func (g *Graph) FirstArc(a int32) int32 { return g.firstWord[a] * WordSize }

// Out returns the arcs that leave a, cheapest first. Out(a)[k] is arc FirstArc(a)+k.
func (g *Graph) Out(a int32) []Arc { return g.Arcs[g.FirstArc(a):][:g.degree[a]] }
