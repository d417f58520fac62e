package cuts

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/work"
)

// Cutter adds rounds of cuts to a relaxation. As a propagator it adds one round in each run.
type Cutter struct {
	relaxation *Relaxation
	pace       pace
	seen       int   // the solution last separated
	visit      int64 // the search node that the pace is about

	subtours separate.Subtours
	combs    separate.Combs

	// Combs take as long as all the rest, so an idle thread seeks them, in a solution of its own.
	errand work.Errand
	twin   separate.Solution
}

// NewCutter returns a cutter at the pace of the root.
func NewCutter(r *Relaxation) *Cutter {
	return &Cutter{relaxation: r, pace: rootPace()}
}

const (
	cutsPerRound   = 12   // from each source,
	cutsPerNode    = 0.06 // and so many more for each node
	enoughRecalled = 0.33 // this share of them from the pool spares the search for new ones
)

// Round adds cuts that the solution violates, and reports whether there were any. Subtour cuts are
// always sought, as a solution that is no tour must go; the others only while the bound rises well.
func (c *Cutter) Round() bool {
	r := c.relaxation
	// The count of rounds is a guard against cycling, where costs are too large to perturb.
	if !r.solved || c.seen == r.solves || c.pace.rounds > 200+r.problem.N {
		return false
	}
	defer r.meter.Leave(r.meter.Enter(r.meter.Part(c.Name())))
	c.seen = r.solves
	var found []*entry
	if c.pace.good(r.Value(), float64(r.shared.Cutoff()-1)) {
		found = c.seekAll()
	} else {
		found = c.ask(&c.subtours)
	}
	for _, e := range found {
		if !r.meter.Stopped() {
			r.addRow(e)
		}
	}
	if r.solved {
		return false
	}
	r.age()
	return true
}

func (c *Cutter) most() int { return cutsPerRound + int(cutsPerNode*float64(c.relaxation.problem.N)) }

func (c *Cutter) seekAll() []*entry {
	r := c.relaxation
	var combs []*entry
	aside := c.errand.Start(&r.shared.Crew, r.meter.Ledger(), c.combs.Name(), func(m *work.Meter) {
		c.twin.N, c.twin.Edges, c.twin.X = r.solution.N, r.solution.Edges, r.solution.X
		c.twin.Index(m)
		combs = r.entries(&c.combs, c.combs.Separate(&c.twin, c.most(), m))
	})
	subtours, recalled := c.ask(&c.subtours), r.recall(c.most())
	if !aside && float64(len(recalled)) < enoughRecalled*float64(c.most()) {
		combs = c.ask(&c.combs)
	}
	c.errand.Wait()
	return slices.Concat(subtours, recalled, combs)
}

func (c *Cutter) ask(s separate.Separator) []*entry {
	r := c.relaxation
	defer r.meter.Leave(r.meter.Enter(r.meter.Part(s.Name())))
	return r.entries(s, s.Separate(&r.solution, c.most(), r.meter))
}

func (r *Relaxation) entries(by separate.Separator, found []*cut.Cut) []*entry {
	entries := make([]*entry, len(found))
	for i, c := range found {
		r.check(by.Name(), c)
		entries[i] = newEntry(c)
	}
	return entries
}

// check holds a cut against the debug solution, in tests.
func (r *Relaxation) check(separator string, c *cut.Cut) {
	if w := r.shared.Debug; w != nil {
		w.CheckCut(separator, int64(c.Least()), func(a, b int32) int64 { return int64(c.Coefficient(r.place[a], r.place[b])) })
	}
}

// Restart lets cutting go on after it has tailed off.
func (c *Cutter) Restart() { c.pace.rounds, c.seen = 0, 0 }

// Name implements [engine.Propagator].
func (*Cutter) Name() string { return "cuts" }

// Fork implements [engine.Forker].
func (*Cutter) Fork() engine.Propagator { return &Cutter{} }

// Follow implements [engine.Follower].
func (c *Cutter) Follow(e *engine.Engine) { c.relaxation = e.Relaxation().(*Bound).Relaxation }

// Propagate implements [engine.Propagator].
func (c *Cutter) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	if s.Depth() > 0 && c.visit != s.Visit() {
		c.visit, c.pace = s.Visit(), treePace()
	}
	if s.Stopped() || !c.Round() {
		return engine.Fixpoint
	}
	return engine.Tightened
}
