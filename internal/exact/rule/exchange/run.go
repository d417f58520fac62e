package exchange

import (
	"slices"
	"sync/atomic"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/work"
)

// worthSharing is the number of tests that repays waking another thread.
const worthSharing = 16

// outcome is what a test leaves behind.
type outcome struct {
	verdict verdict
	work    int
	open    []passage // if a case stayed open
}

func (p *prover) attempt(s *engine.Store, t test, effort int, meter *work.Meter) outcome {
	o := outcome{verdict: p.prove(s, t, efforts[effort]), work: p.spent}
	meter.Spend(o.work)
	if o.verdict == survived {
		o.open = slices.Clone(p.open)
	}
	return o
}

// run runs the chosen tests of the wave. On one thread each sees what those before it have decided.
func (r *Rule) run(s *engine.Store, chosen []int, effort int) {
	if len(chosen) >= worthSharing && s.Crew.Idle() {
		r.runTogether(s, chosen, effort)
		return
	}
	for _, i := range chosen {
		if s.Stopped() {
			return
		}
		r.act(s, r.wave[i], effort, r.prover.attempt(s, r.wave[i], effort, s.Meter))
	}
}

// runTogether shares the tests with an idle thread. Both read the store, so it changes only afterwards.
func (r *Rule) runTogether(s *engine.Store, chosen []int, effort int) {
	if r.twin == nil {
		r.twin = newProver(s, &r.view.prices, slices.Clone(r.refuted))
	}
	outcomes := make([]outcome, len(chosen))
	var taken atomic.Int64
	serve := func(p *prover, meter *work.Meter) {
		for k := int(taken.Add(1)) - 1; k < len(chosen) && !meter.Stopped(); k = int(taken.Add(1)) - 1 {
			outcomes[k] = p.attempt(s, r.wave[chosen[k]], effort, meter)
		}
	}
	r.errand.Start(&s.Crew, s.Meter.Ledger(), name, func(meter *work.Meter) { serve(r.twin, meter) })
	serve(r.prover, s.Meter)
	r.errand.Wait()
	if s.Stopped() {
		return
	}
	for k, o := range outcomes {
		r.act(s, r.wave[chosen[k]], effort, o)
	}
}

// act decides the edge of a test that succeeded, and remembers one that failed.
func (r *Rule) act(s *engine.Store, t test, effort int, o outcome) {
	arc, h := s.Edges[t.edge].Arc, r.memory.of(t)
	h.verdict, h.work = o.verdict, int32(o.work)
	if r.config.Desk.Counting {
		r.config.Desk.Counters = append(r.config.Desk.Counters, r.count(s, t, h))
	}
	switch {
	case o.verdict != proved:
		h.failures[effort] = &failure{o.open, r.view.gap}
		r.memory.share(s, r.view, h.failures[effort])
		if effort+1 < MaxEffort {
			r.due[effort+1] = append(r.due[effort+1], t)
		}
		r.view.spent += 150
		r.view.charge(s)
	case t.require:
		s.Require(arc)
		r.report.Required.Add(1)
	default:
		s.RemoveEdge(arc)
		r.report.Removed.Add(1)
	}
}
