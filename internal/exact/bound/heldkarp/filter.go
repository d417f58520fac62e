package heldkarp

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// filter prunes by the cost of the cheapest change to a 1-tree. It works on the tree of parts,
// in which fixed edges are contracted and so can never be the ones exchanged.
type filter struct {
	parts  []treePart
	order  []int32 // parts, leaves first
	inTree []bool  // by open edge
}

type treePart struct {
	parent, edge int32 // while leaves are peeled off, the XOR over all neighbours
	degree       int32
	rank         int32 // higher than that of every descendant
	weight       int64 // of the edge to the parent
	substitute   int64 // the lightest edge that could take that edge's place
}

func newFilter(n int) filter { return filter{parts: make([]treePart, n)} }

// run removes each edge whose use, and requires each whose loss, lifts the bound by more than slack.
func (f *filter) run(s *engine.Store, c *ascent, slack int64) {
	s.Spend(30*c.parts + 40*len(c.inner))
	f.hang(c)
	for k, l := range c.inner {
		if k%4096 == 4095 && s.Stopped() {
			return
		}
		if e := &c.open[l.key]; !f.inTree[l.key] {
			if w := e.weight(c.penalty); w-f.offer(l.u, l.v, w) > slack {
				s.RemoveEdge(s.Edges[e.id].Arc)
			}
		}
	}
	for _, u := range f.order {
		if p := &f.parts[u]; p.substitute > p.weight+slack {
			s.Require(s.Edges[c.open[p.edge].id].Arc)
		}
	}
	f.runAtZero(s, c, slack)
}

// hang roots the tree by peeling off leaves, which needs no adjacency lists.
func (f *filter) hang(c *ascent) {
	f.inTree = slices.Grow(f.inTree[:0], len(c.open))[:len(c.open)]
	clear(f.inTree)
	parts := f.parts[:c.parts]
	clear(parts)
	for _, i := range c.chosen[:c.parts-1] {
		f.inTree[i] = true
		u, v := c.part[c.open[i].a], c.part[c.open[i].b]
		parts[u].parent, parts[u].edge, parts[u].degree = parts[u].parent^v, parts[u].edge^i, parts[u].degree+1
		parts[v].parent, parts[v].edge, parts[v].degree = parts[v].parent^u, parts[v].edge^i, parts[v].degree+1
	}
	f.order = f.order[:0]
	parts[0].rank = math.MaxInt32
	for start := range int32(len(parts)) {
		for u := start; u != 0 && parts[u].degree == 1; u = parts[u].parent {
			p := &parts[u]
			p.degree, p.rank = 0, int32(len(f.order))
			p.weight, p.substitute = c.open[p.edge].weight(c.penalty), infinite
			f.order = append(f.order, u)
			q := &parts[p.parent]
			q.parent, q.edge, q.degree = q.parent^u, q.edge^p.edge, q.degree-1
		}
	}
}

// offer notes an edge of weight w as a substitute along the tree path from u to v, and
// returns the heaviest weight on that path.
func (f *filter) offer(u, v int32, w int64) (heaviest int64) {
	heaviest = math.MinInt64
	for u != v {
		if f.parts[u].rank > f.parts[v].rank {
			u, v = v, u
		}
		p := &f.parts[u]
		heaviest, p.substitute = max(heaviest, p.weight), min(p.substitute, w)
		u = p.parent
	}
	return heaviest
}

func (*filter) runAtZero(s *engine.Store, c *ascent, slack int64) {
	used := int(-c.fixedExcess[0])
	if used == 0 {
		return
	}
	heaviest, substitute := c.open[c.atZero[used-1]].weight(c.penalty), int64(infinite)
	for _, i := range c.atZero[used:] {
		w := c.open[i].weight(c.penalty)
		substitute = min(substitute, w)
		if w-heaviest > slack {
			s.RemoveEdge(s.Edges[c.open[i].id].Arc)
		}
	}
	for _, i := range c.atZero[:used] {
		if substitute > c.open[i].weight(c.penalty)+slack {
			s.Require(s.Edges[c.open[i].id].Arc)
		}
	}
}
