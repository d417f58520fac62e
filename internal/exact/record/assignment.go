package record

import (
	"math"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// assignment is the bound of a doubled problem in which each departure 2a+1 only has to find an arrival 2b.
type assignment struct {
	problem *graph.Problem
	prices  []int64 // by b
	bound   int64
}

// Assigned notes such a bound, with the prices that prove it. It does nothing to a nil recorder.
func (r *Recorder) Assigned(p *graph.Problem, prices []int64, bound int64) {
	if r != nil {
		r.assignment = assignment{p, prices, bound}
	}
}

// duals gives each arrival its price, and each departure the most that leaves no reduced cost of
// a leg negative. They go by node.
func (s assignment) duals(meter *work.Meter) Duals {
	p := s.problem
	d := Duals{Places: make([]int64, p.N)}
	for a := range int32(p.N / 2) {
		least := int64(math.MaxInt64)
		for b := range int32(p.N / 2) {
			if a != b && p.Mark(2*a+1, 2*b) != graph.Forbidden {
				least = min(least, p.Cost(2*a+1, 2*b)-s.prices[b])
			}
		}
		d.Places[2*a], d.Places[2*a+1] = s.prices[a], least
	}
	meter.Spend(2 * p.N * p.N)
	return d
}
