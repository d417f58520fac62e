// Package graph holds the two views of an instance that the solver works on: the complete
// [Problem], and the sparse [Graph] of the edges that survive the root node.
package graph

import (
	"context"
	"slices"

	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/graph/property"
	"github.com/nocross-solver/nocross/internal/kdtree"
)

// The most nodes whose costs are kept in a matrix. With a space, nothing needs to look at all
// edges, and a lookup that misses the cache is slower than a square root.
const (
	maxTabulated        = 5000
	maxTabulatedInSpace = 2500
)

// Ends names an undirected edge by its nodes.
type Ends struct{ A, B int32 }

// Problem asks for the cheapest closed tour of a complete graph that respects the marks and the constraints.
// Once it is set up, any number of goroutines may read it.
type Problem struct {
	N       int
	Points  []geom.Point // nil without coordinates in the plane
	MaxCost int64        // no edge costs more
	Penalty int64        // what Penalised has added to the cost of a free edge

	// Grain, if it is not 0, rounds the cost of a whole tour down to a multiple of it. Finer differences only guide the search.
	Grain int64

	// Directed says that each stop is two nodes, its [Arrival] and its [Departure]. The edge between them is
	// required unless the stop is optional, and every other edge that is not forbidden is a [Leg].
	Directed bool
	// Joined holds pairs of stops of a directed problem that a tour must join by a leg, in either direction.
	Joined []Ends

	matrix []int64 // N by N, or nil
	cost   func(a, b int) int64
	space  *space // nil without coordinates
	hub    int32  // see SetHub; -1 if there is none

	constraints []Constraint
	optional    optional
	pinned      []bool // by stop
	stated      property.Statement
	marks       *marks
	required    []Ends
	plain       *Problem // the one that Penalised made this from
}

// NewProblem takes a symmetric, non-negative cost function, and calls it for every edge.
// It fails only if ctx ends.
func NewProblem(ctx context.Context, n int, cost func(a, b int) int64, points []geom.Point) (*Problem, error) {
	p := &Problem{N: n, Points: points, cost: cost, hub: -1}
	if err := p.survey(ctx, n <= maxTabulated); err != nil {
		return nil, err
	}
	return p, nil
}

// NewProblemIn is for costs that a space bounds. Its time and memory are linear in the nodes, but
// for a small problem's matrix, which it does without if ctx ends.
func NewProblemIn(ctx context.Context, s *kdtree.Space, cost func(a, b int) int64, points []geom.Point) *Problem {
	p := &Problem{N: len(s.Sites), Points: points, cost: cost, space: &space{Space: s}, hub: -1}
	if p.N > maxTabulatedInSpace || p.survey(ctx, true) != nil {
		p.MaxCost = s.Ceiling()
	}
	return p
}

// survey finds the greatest cost, and fills the matrix if told to.
func (p *Problem) survey(ctx context.Context, tabulate bool) error {
	n := p.N
	var matrix []int64
	if tabulate {
		matrix = make([]int64, n*n)
	}
	// Square tiles keep the mirrored writes in the cache.
	const tile = 64
	for top := 0; top < n; top += tile {
		for left := 0; left <= top; left += tile {
			if top > 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			for a := top; a < min(top+tile, n); a++ {
				for b := left; b < min(left+tile, a); b++ {
					c := p.cost(a, b)
					p.MaxCost = max(p.MaxCost, c)
					if tabulate {
						matrix[a*n+b], matrix[b*n+a] = c, c
					}
				}
			}
		}
	}
	p.matrix = matrix
	return nil
}

// Cost returns the cost of the edge ab. It is just small enough to be inlined.
func (p *Problem) Cost(a, b int32) int64 {
	if p.matrix == nil {
		return p.compute(a, b)
	}
	return p.matrix[int(a)*p.N+int(b)]
}

func (p *Problem) compute(a, b int32) int64 {
	switch {
	case p.plain != nil:
		return p.plain.Cost(a, b) + p.surcharge(p.plain.Mark(a, b))
	case a == b:
		return 0
	}
	return p.cost(int(a), int(b))
}

// Tabulated reports whether [Problem.Row] takes no time.
func (p *Problem) Tabulated() bool { return p.matrix != nil }

// Row returns the costs of the edges at a, indexed by their other end. Nobody may change them.
func (p *Problem) Row(a int32) []int64 {
	if p.matrix == nil {
		return p.RowIn(nil, a)
	}
	return p.matrix[int(a)*p.N:][:p.N]
}

// RowIn is Row for loops over a problem of any size: where it must compute, it uses the buffer.
func (p *Problem) RowIn(buffer []int64, a int32) []int64 {
	if p.matrix != nil {
		return p.matrix[int(a)*p.N:][:p.N]
	}
	row := slices.Grow(buffer[:0], p.N)[:p.N]
	if p.plain == nil {
		for b := range row {
			row[b] = p.compute(a, int32(b))
		}
		return row
	}
	for b, cost := range p.plain.RowIn(row, a) {
		row[b] = cost + p.Penalty
	}
	if ruled := p.plain.marks.ruled; ruled != nil {
		for b := range row {
			row[b] += p.Penalty * int64(ruled[a][b>>6]>>(b&63)&1)
		}
	}
	for _, e := range p.plain.marks.at(a) {
		row[e.node] += p.surcharge(e.mark) - p.Penalty
	}
	return row
}

// SetHub declares that a's site in the space means nothing: its edges may cost any less than
// their length. Such a node joins the two free ends of a path.
func (p *Problem) SetHub(a int32) { p.hub = a }

// Hub returns the node so declared, or -1.
func (p *Problem) Hub() int32 { return p.hub }

// Waive makes the edge ab cost nothing. The caller must also require it.
func (p *Problem) Waive(a, b int32) {
	if p.matrix != nil {
		p.Row(a)[b], p.Row(b)[a] = 0, 0
		return
	}
	cost, u, v := p.cost, int(a), int(b)
	p.cost = func(a, b int) int64 {
		if a == u && b == v || a == v && b == u {
			return 0
		}
		return cost(a, b)
	}
}
