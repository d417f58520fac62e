package reduction

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/assignment"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
	"github.com/nocross-solver/nocross/internal/work"
)

// maxAssigned is the most nodes, before doubling, whose legs are worth a matrix of their own.
const maxAssigned = 5001

// HeadStart returns a cycle of a doubled problem and a lower bound, from the cheapest way to give
// each departure an arrival. Heuristics and trees that know no direction are slow to find either.
// The cycle may be nil, and the bound 0. The prices, by arrival, are for a certificate.
func (r *Reduction) HeadStart(p *graph.Problem, meter *work.Meter) (cycle []int32, bound int64, prices []int64) {
	if !r.doubled || !p.Properties().Grants(property.EveryNode) || p.N/2 > maxAssigned {
		return nil, 0, nil
	}
	defer meter.Leave(meter.Enter(meter.Part("assignment")))
	legs := r.legCosts(p, meter)
	if legs == nil {
		return nil, 0, nil
	}
	next, bound, prices := assignment.Solve(legs, meter)
	if next == nil {
		return nil, 0, nil
	}
	for _, v := range assignment.Patch(legs, next, meter) {
		cycle = append(cycle, 2*v, 2*v+1)
	}
	return cycle, bound, prices
}

// legCosts bars the forbidden legs, and all that leave where a required one does.
func (r *Reduction) legCosts(p *graph.Problem, meter *work.Meter) [][]int64 {
	m := int32(p.N / 2)
	legs := make([][]int64, m)
	for a := range m {
		meter.Spend(8 * int(m))
		if meter.Stopped() {
			return nil
		}
		legs[a] = slices.Repeat([]int64{assignment.Barred}, int(m))
		for b := range m {
			if a != b && p.Mark(2*a+1, 2*b) != graph.Forbidden {
				legs[a][b] = p.Cost(2*a+1, 2*b)
			}
		}
	}
	for _, e := range p.RequiredEdges() {
		a, b, _ := r.leg(int(e.A), int(e.B))
		for other := range legs[a] {
			if a != b && other != b {
				legs[a][other] = assignment.Barred
			}
		}
	}
	return legs
}
