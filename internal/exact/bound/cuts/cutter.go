package cuts

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/work"
)

// Separators lists those of one worker.
type Separators struct {
	// Always are asked in every round.
	Always []separate.Separator
	// Paced are asked while the bound rises well, or the solution is whole and leaves nothing good to branch on.
	Paced []separate.Separator
	// Refining follow those, and start from their cuts and from the binding ones.
	Refining []separate.Separator
}

// Cutter adds rounds of cuts to a relaxation. As a propagator it adds one round in each run.
type Cutter struct {
	Separators
	list       func() Separators
	relaxation *Relaxation
	pace       pace
	seen       int   // the solution last separated
	visit      int64 // the search node that the pace is about
	depth      int

	// The paced separators take as long as all the rest, so an idle thread runs them, on a solution of its own.
	// It refines its own cuts too, with separators of its own, and leaves the binding ones to this thread.
	errand   work.Errand
	twin     separate.Solution
	refining []separate.Separator
}

// NewCutter returns a cutter at the pace of the root. It calls list once for each worker.
func NewCutter(r *Relaxation, list func() Separators) *Cutter {
	return &Cutter{Separators: list(), list: list, relaxation: r, pace: rootPace()}
}

const (
	cutsPerRound   = 12   // from each source,
	cutsPerNode    = 0.06 // and so many more for each node
	enoughRecalled = 0.33 // this share of them from the pool spares the search for new ones
)

// Round adds cuts that the solution violates, and reports whether there were any.
// It adds none while the relaxation is better priced first.
func (c *Cutter) Round() bool {
	r := c.relaxation
	// The count of rounds is a guard against cycling, where costs are too large to perturb.
	if !r.solved || c.seen == r.solves || c.pace.rounds > 200+r.problem.N || r.starved() {
		return false
	}
	defer r.meter.Leave(r.meter.Enter(r.meter.Part(c.Name())))
	c.seen = r.solves
	r.solution.Depth, r.solution.Round, r.solution.Gap = c.depth, c.pace.rounds, max(float64(r.shared.Cutoff()-1)-r.Value(), fractional)
	var found []*entry
	if c.pace.good(r.Value(), float64(r.shared.Cutoff()-1), r.patience()) || r.whole() {
		found = c.seekAll()
	} else {
		found = c.ask(c.Always, &r.solution, r.meter)
	}
	for _, e := range found {
		if !r.meter.Stopped() {
			r.addRow(e)
		}
	}
	r.solution.Effort = 0
	if r.solved {
		return false
	}
	r.age()
	return true
}

// most returns how many cuts a source may give. Where rows are dense, a solve's work grows faster than their number.
func (c *Cutter) most() int {
	more := cutsPerNode * float64(c.relaxation.problem.N)
	if c.relaxation.solution.Effort > separate.HeavySolve {
		more /= 3
	}
	return cutsPerRound + int(more)
}

func (c *Cutter) seekAll() []*entry {
	r, x := c.relaxation, &c.relaxation.solution
	var paced, refined []*entry
	x.Known = r.binding(x.Known[:0])
	aside := c.errand.Start(&r.shared.Crew, r.meter.Ledger(), c.Name(), func(m *work.Meter) { paced = c.seekAside(m) })
	always, recalled := c.ask(c.Always, x, r.meter), r.recall(c.most())
	if aside || float64(len(recalled)) < enoughRecalled*float64(c.most()) {
		if !aside {
			paced = c.ask(c.Paced, x, r.meter)
		}
		refined = c.ask(c.Refining, x, r.meter)
	}
	c.errand.Wait()
	return slices.Concat(always, recalled, paced, refined)
}

// seekAside is the share of the idle thread.
func (c *Cutter) seekAside(m *work.Meter) []*entry {
	if len(c.refining) < len(c.Refining) {
		c.refining = c.list().Refining
	}
	x, twin := &c.relaxation.solution, &c.twin
	twin.Places, twin.N, twin.Edges, twin.X, twin.Known = x.Places, x.N, x.Edges, x.X, twin.Known[:0]
	twin.Depth, twin.Round, twin.Gap, twin.Effort = x.Depth, x.Round, x.Gap, x.Effort/4
	twin.Index(m)
	return c.ask(slices.Concat(c.Paced, c.refining), twin, m)
}

func (c *Cutter) ask(separators []separate.Separator, x *separate.Solution, m *work.Meter) (found []*entry) {
	for _, s := range separators {
		outer := m.Enter(m.Part(s.Name()))
		for _, cut := range s.Separate(x, c.most(), m) {
			e := c.relaxation.checked(s.Name(), cut)
			found, x.Known = append(found, e), append(x.Known, separate.Known{Cut: e.Cut, Violated: true})
		}
		m.Leave(outer)
	}
	return found
}

// Restart lets cutting go on after it has tailed off.
func (c *Cutter) Restart() { c.pace.rounds, c.seen = 0, 0 }

// Name implements [engine.Propagator].
func (*Cutter) Name() string { return "cuts" }

// Fork implements [engine.Forker].
func (c *Cutter) Fork() engine.Propagator { return NewCutter(nil, c.list) }

// Follow implements [engine.Follower].
func (c *Cutter) Follow(e *engine.Engine) { c.relaxation = e.Relaxation().(*Bound).Relaxation }

// Propagate implements [engine.Propagator].
func (c *Cutter) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	if s.Depth() > 0 && c.visit != s.Visit() {
		c.visit, c.depth, c.pace = s.Visit(), s.Depth(), treePace(c.relaxation.problem)
	}
	if s.Stopped() || !c.Round() {
		return engine.Fixpoint
	}
	return engine.Tightened
}
