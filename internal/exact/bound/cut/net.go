package cut

import (
	"math/bits"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// Net is a list of edges, laid out to find those that leave a set without looking at those inside it.
type Net struct {
	// Places is for the cuts that name nodes. Its owner sets it.
	*Places

	first []int32 // by node, into links; one more at the end
	links []Link
	nodes []span // by node: how far its edges reach
	block []span // the same for each run of blockSize nodes

	tallies  []tally // by edge; zero between cuts
	marks    []Mark  // by node; likewise
	boundary []int32
	terms    []Term
	meter    *work.Meter
}

// Link is an edge as one of its ends sees it.
type Link struct{ To, Edge int32 }

// Term is the coefficient of an edge.
type Term struct{ Edge, Coefficient int32 }

type span struct{ lowest, highest int32 }

type tally struct {
	count int32  // of the teeth that the edge leaves and the splits that it crosses, plus 1 once it is listed
	tooth int32  // the last tooth that it leaves, from 1
	odd   uint64 // by handle: whether it counts once more
}

const blockSize = 8

// Load lays out edges among n nodes, in the memory of the last ones.
func (t *Net) Load(n int, edges []graph.Ends, meter *work.Meter) {
	t.meter = meter
	t.first, t.tallies = append(t.first[:0], make([]int32, n+2)...), append(t.tallies[:0], make([]tally, len(edges))...)
	for _, e := range edges {
		t.first[e.A+2]++
		t.first[e.B+2]++
	}
	for a := range n {
		t.first[a+2] += t.first[a+1]
	}
	t.links = slices.Grow(t.links[:0], 2*len(edges))[:2*len(edges)]
	for i, e := range edges {
		t.links[t.first[e.A+1]] = Link{e.B, int32(i)}
		t.first[e.A+1]++
		t.links[t.first[e.B+1]] = Link{e.A, int32(i)}
		t.first[e.B+1]++
	}
	t.nodes, t.block, t.marks = t.nodes[:0], t.block[:0], slices.Grow(t.marks[:0], n)[:n]
	for a := range int32(n) {
		s := span{a, a}
		for _, l := range t.At(a) {
			s = span{min(s.lowest, l.To), max(s.highest, l.To)}
		}
		t.nodes = append(t.nodes, s)
		if a%blockSize == 0 {
			t.block = append(t.block, s)
		}
		b := &t.block[a/blockSize]
		*b = span{min(b.lowest, s.lowest), max(b.highest, s.highest)}
	}
	meter.Spend(10*len(edges) + 10*n)
}

// At returns the edges of a node. A loop comes twice.
func (t *Net) At(a int32) []Link { return t.links[t.first[a]:t.first[a+1]] }

// Boundary returns the edges that leave a set. They are valid until the next call of any method.
func (t *Net) Boundary(s Set) []int32 {
	edges, steps := t.boundary[:0], 0
	for i := 0; i < len(s); i += 2 {
		from, to := s[i], s[i+1]
		for a := from; a < to; a++ {
			steps++
			if b := t.block[a/blockSize]; b.lowest >= from && b.highest < to {
				a |= blockSize - 1
				continue
			}
			if b := t.nodes[a]; b.lowest >= from && b.highest < to {
				continue
			}
			links := t.At(a)
			for _, l := range links {
				if uint32(l.To-from) >= uint32(to-from) && (len(s) == 2 || !s.Has(l.To)) {
					edges = append(edges, l.Edge)
				}
			}
			steps += 2 + len(links)
		}
	}
	t.boundary = edges
	t.meter.Spend(20 + 5*steps + 5*len(edges))
	return edges
}

// Find returns the edge between two places, or -1.
func (t *Net) Find(a, b int32) int32 {
	for _, l := range t.At(a) {
		if l.To == b {
			return l.Edge
		}
	}
	return -1
}

// Spend charges the work of a cut that reads the net.
func (t *Net) Spend(units int) { t.meter.Spend(units) }

// Terms returns those of a cut. They are valid until the next call.
func (t *Net) Terms(c Cut) []Term {
	t.terms = c.Terms(t, t.terms[:0])
	return t.terms
}

// Terms implements [Cut].
func (c *Comb) Terms(t *Net, buffer []Term) []Term {
	t.terms = buffer
	for i, tooth := range c.Teeth {
		number := int32(i + 1)
		for _, e := range t.Boundary(tooth.Set) {
			y := t.listed(e)
			y.count, y.tooth = y.count+1, number
		}
		for _, split := range tooth.Splits {
			for _, e := range t.Boundary(split.Part) {
				if y := t.listed(e); y.tooth != number {
					y.count, y.odd = y.count+1, y.odd^1<<split.Handle
				}
			}
		}
	}
	for h, handle := range c.Handles {
		for _, e := range t.Boundary(handle) {
			t.listed(e).odd ^= 1 << h
		}
	}
	for i := range t.terms {
		y := &t.tallies[t.terms[i].Edge]
		t.terms[i].Coefficient = y.count - 1 + int32(bits.OnesCount64(y.odd))
		*y = tally{}
	}
	return t.terms
}

func (t *Net) listed(edge int32) *tally {
	y := &t.tallies[edge]
	if y.count == 0 {
		y.count, t.terms = 1, append(t.terms, Term{Edge: edge})
	}
	return y
}
