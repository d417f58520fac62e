package exchange

import (
	"cmp"

	"github.com/nocross-solver/nocross/internal/exact/engine"
)

const (
	// Between rounds of cuts, the rest of the solver gets so many times the work of a pass before the next.
	rest = 4
	// Most short solves are settled by cuts alone, so until so much work is spent a pass waits for them to tail off.
	shortSolve = 400_000_000
	// While there are more live edges than this for each node, cuts remove them at less cost.
	denseBetweenRounds = 6
	// Tests stop while they have had more than this share of a worker's work, as they may where ties abound.
	mostWork = 1.0 / 3
)

// pace decides when passes run. It goes by work, and so is the same in every run.
type pace struct {
	spent int64 // on all passes
	wake  int64 // the meter's reading from which one may run between rounds; 0 before the first
}

// Propagate implements [engine.Propagator]. The rule belongs after the propagator that cuts, where it
// runs once cutting has tailed off, and again for as long as its results keep the node changing.
func (r *Rule) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	if r.relaxation == nil || !r.relaxation.Solved() || s.Stopped() {
		return engine.Fixpoint
	}
	before := s.Meter.Spent()
	if !r.config.Desk.Counting && float64(r.pace.spent) > mostWork*float64(before) {
		return engine.Fixpoint
	}
	r.pass(s)
	after := s.Meter.Spent()
	r.pace = pace{r.pace.spent + after - before, after + rest*(after-before)}
	return engine.Again
}

// Between returns a propagator that belongs before the one that cuts, and runs the rule between
// some of its rounds. An engine that is forked must have the rule itself too.
func (r *Rule) Between() engine.Propagator { return &between{r} }

type between struct{ rule *Rule }

func (*between) Name() string { return name }

func (*between) Fork() engine.Propagator { return &between{} }

func (b *between) Follow(e *engine.Engine) {
	if b.rule == nil {
		b.rule, _ = engine.Find[*Rule](e)
	}
	b.rule.Follow(e)
}

func (b *between) Propagate(s *engine.Store, changed engine.NodeSet) engine.Outcome {
	if s.Meter.Spent() < cmp.Or(b.rule.pace.wake, shortSolve) {
		return engine.Fixpoint
	}
	arcs := 0
	for node := range int32(s.N) {
		arcs += degree(s, node)
	}
	s.Spend(3 * s.N)
	if arcs > 2*denseBetweenRounds*s.N {
		return engine.Fixpoint
	}
	return b.rule.Propagate(s, changed)
}
