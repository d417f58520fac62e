// Package graph holds the two views of an instance that the solver works on: the dense
// [Problem], and the sparse [Graph] of the edges that survive the root node.
package graph

import (
	"context"
	"slices"

	"github.com/nocross-solver/nocross/internal/geom"
)

// Ends names an undirected edge by its nodes.
type Ends struct{ A, B int32 }

// Mark is a side constraint on one edge.
type Mark uint8

// The marks.
const (
	Free Mark = iota
	Required
	Forbidden
)

// Problem asks for the cheapest closed tour of a complete graph that respects the marks.
type Problem struct {
	N       int
	Points  []geom.Point // nil without coordinates
	MaxCost int64
	Penalty int64 // what Penalised has added to the cost of a free edge

	cost     []int64 // N by N
	marks    []Mark  // N by N; nil until an edge is marked
	required []Ends
}

// NewProblem tabulates the symmetric, non-negative cost function. It fails only if ctx ends.
func NewProblem(ctx context.Context, n int, cost func(a, b int) int64, points []geom.Point) (*Problem, error) {
	p := &Problem{N: n, Points: points, cost: make([]int64, n*n)}
	// Square tiles keep the mirrored writes in the cache.
	const tile = 64
	for top := 0; top < n; top += tile {
		for left := 0; left <= top; left += tile {
			if top > 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			for a := top; a < min(top+tile, n); a++ {
				for b := left; b < min(left+tile, a); b++ {
					c := cost(a, b)
					p.cost[a*n+b], p.cost[b*n+a] = c, c
					p.MaxCost = max(p.MaxCost, c)
				}
			}
		}
	}
	return p, nil
}

// Cost returns the cost of the edge ab.
func (p *Problem) Cost(a, b int32) int64 { return p.cost[int(a)*p.N+int(b)] }

// Row returns the costs of the edges at a, indexed by their other end.
func (p *Problem) Row(a int32) []int64 { return p.cost[int(a)*p.N:][:p.N] }

// Waive makes the edge ab cost nothing.
func (p *Problem) Waive(a, b int32) { p.Row(a)[b], p.Row(b)[a] = 0, 0 }

// SetMark places a side constraint on the edge ab, which must still be free.
func (p *Problem) SetMark(a, b int32, m Mark) {
	if p.marks == nil {
		p.marks = make([]Mark, p.N*p.N)
	}
	p.marks[int(a)*p.N+int(b)], p.marks[int(b)*p.N+int(a)] = m, m
	if m == Required {
		p.required = append(p.required, Ends{a, b})
	}
}

// Mark returns the side constraint on the edge ab.
func (p *Problem) Mark(a, b int32) Mark {
	if p.marks == nil {
		return Free
	}
	return p.marks[int(a)*p.N+int(b)]
}

// RequiredEdges lists the edges so marked.
func (p *Problem) RequiredEdges() []Ends { return p.required }

// Blocked reports whether the marks plainly admit no tour: the required edges branch or close
// a cycle too soon, or a node has fewer than two edges left.
func (p *Problem) Blocked() bool {
	links, parts := NewLinks(p.N), make(Components, p.N)
	parts.Reset()
	for i, e := range p.required {
		if links.Full(e.A) || links.Full(e.B) || !parts.Union(e.A, e.B) && i != p.N-1 {
			return true
		}
		links.Join(e.A, e.B)
	}
	for row := range slices.Chunk(p.marks, p.N) {
		allowed := -1 // the diagonal is no edge
		for _, m := range row {
			if m != Forbidden {
				allowed++
			}
		}
		if allowed < 2 {
			return true
		}
	}
	return false
}

// Penalised returns a problem with no marks, whose costs steer tours to respect those of p.
// A tour that does so costs exactly surcharge more there, so bounds carry over too.
func (p *Problem) Penalised() (q *Problem, surcharge int64) {
	if p.marks == nil {
		return p, 0
	}
	penalty := 4*p.MaxCost + 1
	q = &Problem{N: p.N, MaxCost: p.MaxCost + 2*penalty, Penalty: penalty, cost: make([]int64, len(p.cost))}
	extra := [...]int64{Required: 0, Free: penalty, Forbidden: 2 * penalty}
	for i, c := range p.cost {
		q.cost[i] = c + extra[p.marks[i]]
	}
	return q, penalty * int64(p.N-min(len(p.required), p.N))
}

// CanReverse reports whether the side constraints let a tour trade a→x and b→y for ab and xy.
func (p *Problem) CanReverse(a, x, b, y int32) bool {
	return p.marks == nil || p.Mark(a, x) != Required && p.Mark(b, y) != Required &&
		p.Mark(a, b) != Forbidden && p.Mark(x, y) != Forbidden
}

// Ceiling returns a cost that every tour is below.
func (p *Problem) Ceiling() int64 { return int64(p.N)*p.MaxCost + 1 }

// TourCost returns the cost of a closed tour, and whether the tour respects the marks.
func (p *Problem) TourCost(tour []int32) (cost int64, ok bool) {
	missing := len(p.required)
	ok = true
	a := tour[len(tour)-1]
	for _, b := range tour {
		cost += p.Cost(a, b)
		switch p.Mark(a, b) {
		case Required:
			missing--
		case Forbidden:
			ok = false
		case Free:
		}
		a = b
	}
	return cost, ok && missing == 0
}
