// Package heldkarp is the Lagrangian 1-tree bound.
//
// A 1-tree spans all nodes but node 0, and adds two edges at node 0. Every tour is one, so
// the cheapest 1-tree is a lower bound, and stays one when each node charges a penalty on
// its edges and is refunded twice that. An ascent looks for the best penalties.
//
// Costs and penalties are fixed-point integers, so the bound is exact and needs no tolerance.
package heldkarp

import (
	"math"
	"math/bits"

	"github.com/nocross-solver/nocross/internal/graph"
)

// MaxEdges is the size of the largest graph that the bound takes, whatever its nodes.
const MaxEdges = 1 << 20

const infinite = math.MaxInt64

// layout is the number of low bits of a sort key that hold an edge's index. The others hold its
// weight, so a large problem has coarser weights.
type layout uint8

func layoutFor(n int) layout { return layout(max(20, bits.Len(uint(n))+4)) }

// costBits leaves room in a weight for two penalties.
func (l layout) costBits() int     { return 57 - int(l) }
func (l layout) maxPenalty() int64 { return 1 << (l.costBits() + 3) }

func (l layout) clamp(penalty int64) int64 { return max(-l.maxPenalty(), min(l.maxPenalty(), penalty)) }

// scale converts costs to fixed point. It rounds down, which keeps every bound valid.
type scale int

func scaleFor(p *graph.Problem) scale {
	return scale(layoutFor(p.N).costBits() - bits.Len64(uint64(p.MaxCost)))
}

func (s scale) of(cost int64) int64 {
	if s < 0 {
		return cost >> -s
	}
	return cost << s
}

// cost returns the least cost of a tour whose scaled cost is at least v.
func (s scale) cost(v int64) int64 {
	if s < 0 {
		return min(v, 1<<(62+s)) << -s
	}
	return (v + 1<<s - 1) >> s
}

// edge is an edge with its scaled cost, and the number that the caller knows it by.
type edge struct {
	a, b, id int32
	cost     int64
}

// relaxation finds cheapest 1-trees that hold all the fixed edges and any of the open ones.
type relaxation struct {
	open, fixed []edge
	layout      layout

	// What prepare derives.
	inner       []link  // the open edges between different parts, but not at node 0
	atZero      []int32 // the open edges at node 0
	part        []int32 // by node: its part, once fixed edges are contracted
	parts       int
	fixedCost   int64
	fixedExcess []int32

	// The last tree.
	chosen []int32 // its open edges
	excess []int32 // by node: its degree less 2

	merged   graph.Components
	links    []link
	cheapest []int64
	roots    []int32

	unpaid int // work that the owner has yet to charge
}

// link is an edge between two parts.
type link struct {
	key  int64
	u, v int32
}

func newRelaxation(n int) relaxation {
	return relaxation{
		layout: layoutFor(n),
		part:   make([]int32, n), fixedExcess: make([]int32, n), excess: make([]int32, n),
		merged: make(graph.Components, n), cheapest: make([]int64, n), roots: make([]int32, n),
	}
}

// prepare must follow any change of the edges. It reports whether a tour can hold the fixed ones.
func (r *relaxation) prepare() bool {
	r.unpaid += 12*len(r.part) + 5*len(r.open)
	r.merged.Reset()
	r.fixedCost = 0
	for a := range r.fixedExcess {
		r.fixedExcess[a] = -2
	}
	for _, e := range r.fixed {
		r.fixedCost += e.cost
		r.fixedExcess[e.a]++
		r.fixedExcess[e.b]++
		if r.fixedExcess[e.a] > 0 || r.fixedExcess[e.b] > 0 || e.a != 0 && e.b != 0 && !r.merged.Union(e.a, e.b) {
			return false
		}
	}
	r.parts = 0
	for a := int32(1); int(a) < len(r.part); a++ {
		if r.merged[a] == a {
			r.part[a] = int32(r.parts)
			r.parts++
		}
	}
	for a := int32(1); int(a) < len(r.part); a++ {
		r.part[a] = r.part[r.merged.Find(a)]
	}
	r.inner, r.atZero = r.inner[:0], r.atZero[:0]
	for i, e := range r.open {
		if e.a == 0 || e.b == 0 {
			r.atZero = append(r.atZero, int32(i))
		} else if u, v := r.part[e.a], r.part[e.b]; u != v {
			r.inner = append(r.inner, link{int64(i), u, v})
		}
	}
	r.links = append(r.links[:0], r.inner...)
	return true
}

func (e *edge) weight(penalty []int64) int64 { return e.cost + penalty[e.a] + penalty[e.b] }

// span finds the cheapest 1-tree and returns its bound, which is infinite if there is none.
func (r *relaxation) span(penalty []int64) int64 {
	r.unpaid += 18*len(r.part) + 36*r.parts + 10*len(r.inner) // with a step of the ascent
	r.chosen = r.chosen[:0]
	if !r.spanParts(penalty) || !r.attachZero(penalty) {
		return infinite
	}
	value := r.fixedCost
	copy(r.excess, r.fixedExcess)
	for _, i := range r.chosen {
		e := &r.open[i]
		value += e.cost
		r.excess[e.a]++
		r.excess[e.b]++
	}
	for a, excess := range r.excess {
		value += int64(excess) * penalty[a]
	}
	return value
}

// spanParts is Borůvka's algorithm. It needs no sorted edges, so a large step of the
// penalties costs no more than a small one, and its inner loops compile without branches.
func (r *relaxation) spanParts(penalty []int64) bool {
	merged, cheapest, roots := r.merged[:r.parts], r.cheapest[:r.parts], r.roots[:r.parts]
	for u := range roots {
		merged[u], roots[u], cheapest[u] = int32(u), int32(u), infinite
	}
	links, indexBits := r.links[:len(r.inner)], r.layout&63
	for i, l := range r.inner {
		l.key |= r.open[l.key].weight(penalty) << indexBits
		links[i] = l
		cheapest[l.u], cheapest[l.v] = min(cheapest[l.u], l.key), min(cheapest[l.v], l.key)
	}
	for len(r.chosen) < r.parts-1 {
		for _, u := range roots {
			if cheapest[u] == infinite {
				return false
			}
			i := int32(cheapest[u] & (1<<indexBits - 1))
			if e := &r.open[i]; merged.Union(r.part[e.a], r.part[e.b]) {
				r.chosen = append(r.chosen, i)
			}
		}
		left := 0
		for _, u := range roots {
			cheapest[u] = infinite
			merged[u] = merged.Find(u)
			roots[left] = u
			left += bit(merged[u] == u)
		}
		roots, left = roots[:left], 0
		for _, l := range links {
			l.u, l.v = merged[l.u], merged[l.v]
			links[left] = l
			left += bit(l.u != l.v)
		}
		links = links[:left]
		for _, l := range links {
			cheapest[l.u], cheapest[l.v] = min(cheapest[l.u], l.key), min(cheapest[l.v], l.key)
		}
	}
	return true
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// attachZero gives node 0 its cheapest edges, and leaves them first in atZero.
func (r *relaxation) attachZero(penalty []int64) bool {
	needed := int(-r.fixedExcess[0])
	if len(r.atZero) < needed {
		return false
	}
	for k := range needed {
		best, least := k, int64(infinite)
		for j := k; j < len(r.atZero); j++ {
			if w := r.open[r.atZero[j]].weight(penalty); w < least {
				best, least = j, w
			}
		}
		r.atZero[k], r.atZero[best] = r.atZero[best], r.atZero[k]
		r.chosen = append(r.chosen, r.atZero[k])
	}
	return true
}

// isTour reports whether the last tree is a tour.
func (r *relaxation) isTour() bool {
	for _, excess := range r.excess {
		if excess != 0 {
			return false
		}
	}
	return true
}

// tour lists the nodes of the last tree, which must be a tour.
func (r *relaxation) tour() []int32 {
	links := graph.NewLinks(len(r.part))
	for _, e := range r.fixed {
		links.Join(e.a, e.b)
	}
	for _, i := range r.chosen {
		links.Join(r.open[i].a, r.open[i].b)
	}
	return links.AppendWalk(nil, 0)
}
