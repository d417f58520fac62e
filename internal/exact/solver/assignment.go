package solver

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/assignment"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// maxAssigned is the most stops whose legs are worth a matrix of their own.
const maxAssigned = 5001

// assign gives a directed problem a tour and a bound, from the cheapest way to give each departure an
// arrival. Heuristics and trees that know no direction are slow to find either. A relaxed model gives better ones.
func (s *Solver) assign() {
	p, meter := s.model.Problem, s.MainMeter
	if !p.Directed || p.HasOptional() || p.Stops() > maxAssigned || s.model.Relaxed != nil {
		return
	}
	defer meter.Leave(meter.Enter(meter.Part("assignment")))
	legs := legCosts(p, meter)
	if legs == nil {
		return
	}
	next, bound, prices := assignment.Solve(legs, meter)
	if next == nil {
		return
	}
	var cycle []int32
	for _, v := range assignment.Patch(legs, next, meter) {
		cycle = append(cycle, graph.Arrival(v), graph.Departure(v))
	}
	s.recorder.Assigned(p, prices, bound)
	s.Prove(bound)
	if cycle != nil {
		s.Offer(cycle)
	}
}

// legCosts bars the forbidden legs, and all that leave where a required one does.
func legCosts(p *graph.Problem, meter *work.Meter) [][]int64 {
	m := int32(p.N / 2)
	legs := make([][]int64, m)
	for a := range m {
		meter.Spend(8 * int(m))
		if meter.Stopped() {
			return nil
		}
		legs[a] = slices.Repeat([]int64{assignment.Barred}, int(m))
		for b := range m {
			if a != b && p.Mark(graph.Departure(a), graph.Arrival(b)) != graph.Forbidden {
				legs[a][b] = p.Cost(graph.Departure(a), graph.Arrival(b))
			}
		}
	}
	for _, e := range p.RequiredEdges() {
		a, b := graph.Leg(e)
		for other := range legs[a] {
			if a != b && int32(other) != b {
				legs[a][other] = assignment.Barred
			}
		}
	}
	return legs
}
