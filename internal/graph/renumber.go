package graph

import "github.com/nocross-solver/nocross/internal/kdtree"

// Space returns where the nodes lie, or nil if their costs do not come from that.
func (p *Problem) Space() *kdtree.Space {
	if p.space == nil {
		return nil
	}
	return p.space.Space
}

// Renumbered returns the problem whose node i is p's node order[i]. It has no matrix and no points.
// p must have a space.
func (p *Problem) Renumbered(order []int32) *Problem {
	rank, cost := Inverse(order), p.cost
	if p.matrix != nil {
		cost = func(a, b int) int64 { return p.Cost(int32(a), int32(b)) }
	}
	q := &Problem{
		N: p.N, MaxCost: p.MaxCost, space: &space{Space: p.space.Select(order)}, hub: -1,
		cost: func(a, b int) int64 { return cost(int(order[a]), int(order[b])) },
	}
	if p.hub >= 0 {
		q.hub = rank[p.hub]
	}
	for a, old := range order {
		for _, e := range p.marks.at(old) {
			if b := rank[e.node]; b < int32(a) {
				q.SetMark(int32(a), b, e.mark)
			}
		}
	}
	if p.marks != nil && p.marks.ruled != nil {
		q.ForbidWhere(func(a, b int) bool { return p.Mark(order[a], order[b]) == Forbidden })
	}
	return q
}

// Inverse returns the place of each node in an order of all of them.
func Inverse(order []int32) []int32 {
	rank := make([]int32, len(order))
	for i, a := range order {
		rank[a] = int32(i)
	}
	return rank
}
