package exchange

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/work"
)

// Task names the choice among tests.
const Task = "exchanges"

// Config says which tests run.
type Config struct {
	// Desk chooses among the tests that are due.
	Desk *selection.Desk
	// Effort is the greatest that is offered, from 1 to MaxEffort.
	Effort int
}

// Rule is the propagator. One run is a pass over the open edges: it offers the selector the tests
// that no earlier failure rules out, cheap efforts first, and acts on those that succeed.
type Rule struct {
	config     Config
	relaxation engine.Fractional
	report     *Report
	pace       pace

	view    *view // nil until the first pass, as many solves need none
	memory  memory
	refuted refutedPaths
	prover  *prover
	twin    *prover // for an idle thread
	errand  work.Errand
	due     [MaxEffort][]test
	wave    []test
	offer   selection.Offer
}

const name = "exchange"

// New returns the rule, which adds what it does to the report.
func New(c Config, report *Report) *Rule { return &Rule{config: c, report: report} }

// Follow implements [engine.Follower]. Under a bound of another kind the rule does nothing.
func (r *Rule) Follow(e *engine.Engine) { r.relaxation, _ = e.Relaxation().(engine.Fractional) }

// Fork implements [engine.Forker]. The copy starts with all that has been shown so far.
func (r *Rule) Fork() engine.Propagator {
	return &Rule{config: r.config, report: r.report, memory: r.memory.clone(), refuted: slices.Clone(r.refuted)}
}

// Name implements [engine.Propagator].
func (*Rule) Name() string { return name }

// waves is the number of offers that the tests of one effort are dealt into. Neighbouring edges
// mostly fall in different ones, so that the later can be judged by how the earlier ended.
const waves = 8

func (r *Rule) pass(s *engine.Store) {
	if r.view == nil {
		if len(r.memory) == 0 {
			r.memory, r.refuted = make(memory, len(s.Edges)), make(refutedPaths, len(s.Arcs))
		}
		r.view = newView(s)
		r.prover = newProver(s, &r.view.prices, r.refuted)
		s.Spend(8*len(s.Edges) + len(s.Arcs))
	}
	r.view.read(s, r.relaxation)
	r.list(s)
	for effort := range r.config.Effort {
		for first := range waves {
			r.wave = r.wave[:0]
			for i := first; i < len(r.due[effort]); i += waves {
				r.wave = append(r.wave, r.due[effort][i])
			}
			r.run(s, r.choose(s, effort), effort)
		}
	}
}

// list finds the tests that could succeed, and files each under the effort that is due.
func (r *Rule) list(s *engine.Store) {
	v := r.view
	for effort := range r.due {
		r.due[effort] = r.due[effort][:0]
	}
	for _, edge := range v.live {
		e := &s.Edges[edge]
		if s.IsMandatory(e.Arc) || max(v.nodes[e.A].degree, v.nodes[e.B].degree) > maxLinks {
			continue
		}
		// No small move shortens a good incumbent, so an edge can go only the incumbent's way.
		t := test{edge, v.inTour(e.A, e.B)}
		if effort := r.memory.of(t).due(v); effort < MaxEffort {
			r.due[effort] = append(r.due[effort], t)
		}
	}
	v.spent += 25 * len(v.live)
	v.charge(s)
}

// choose offers the wave to the selector.
func (r *Rule) choose(s *engine.Store, effort int) []int {
	if len(r.wave) == 0 || s.Stopped() || !r.config.Desk.Open() {
		return nil
	}
	r.offer = selection.Offer{Candidates: r.offer.Candidates[:0], Features: r.features(s, r.wave, effort)}
	for _, t := range r.wave {
		r.offer.Candidates = append(r.offer.Candidates, selection.Candidate(s.Edges[t.edge].Ends))
	}
	s.Spend(200 + 10*len(r.wave))
	return r.config.Desk.Choose(r.offer, s.Meter)
}
