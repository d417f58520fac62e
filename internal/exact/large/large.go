// Package large finds a near-optimal tour and a lower bound for a problem of up to a million
// nodes, in memory that is linear in them.
//
// It does not know when it will be stopped. So each stage takes a few times as long as those
// before it, and leaves a better tour or a better bound.
package large

import (
	"github.com/nocross-solver/nocross/internal/exact/bound/heldkarp"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic"
	"github.com/nocross-solver/nocross/internal/work"
)

// Config says how to run.
type Config struct {
	Threads int
	Seed    uint64
	// Effort is the work for each node after which Run returns. With 0 it goes on until it is stopped.
	Effort int64
	// Reinforce is called once, before the ascent, for another way to a bound.
	Reinforce func()
}

// Run offers its tours to shared and proves its bounds there. It starts from the best tour so far,
// and offers one of its own even if the solve is stopped already. The marks must not block p.
func Run(p *graph.Problem, shared *engine.Shared, c Config) {
	r := &run{Shared: shared, meter: shared.MainMeter, config: c}
	defer r.meter.Leave(r.meter.Enter(r.meter.Part(tourPart)))
	r.layOut(p)
	if r.over() {
		return
	}
	r.construct()
	if r.over() {
		return
	}
	c.Reinforce()
	r.guide()
	if r.over() {
		return
	}
	r.refine()
}

// The heuristic's partners for each node: first by cost, then by the Held-Karp bound.
const nearest, promising = 6, 5

// The names of the parts that the work is charged to.
const tourPart, boundPart = "large-tour", "large-bound"

type run struct {
	*engine.Shared
	meter  *work.Meter
	config Config

	// The run has its own numbers for the nodes, and sees side constraints as costs.
	names     []int32 // by node: the caller's number
	problem   *graph.Problem
	surcharge int64

	near    graph.Neighbours // by cost
	quilt   *heuristic.Quilt
	root    *heldkarp.Root
	cost    int64 // of the quilt's tour, when it was last offered
	offered int64 // the work at that time
}

func (r *run) over() bool { return r.Stopped() || r.LowerBound() == r.Cutoff() }

// sweep reports the tour at its end, and on the way as often as that takes little of the time.
func (r *run) sweep(improve func(*heuristic.Improver)) {
	if r.over() {
		return
	}
	r.quilt.Sweep(improve, func() {
		if r.meter.Spent()-r.offered > 2000*int64(r.problem.N) && !r.Stopped() {
			r.offer()
		}
	})
	r.offer()
}

func (r *run) offer() {
	tour := r.quilt.Tour()
	if !r.Stopped() { // it would only delay the end
		r.cost, _ = r.problem.TourCost(tour)
	}
	r.Offer(translate(tour, r.names))
	r.meter.Spend(25 * len(tour))
	r.offered = r.meter.Spent()
}

func translate(tour, names []int32) []int32 {
	named := make([]int32, len(tour))
	for i, a := range tour {
		named[i] = names[a]
	}
	return named
}
