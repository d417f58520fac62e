package cuts

import (
	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// Cutter adds rounds of cuts to a relaxation. As a propagator it adds one round in each run.
type Cutter struct {
	relaxation *Relaxation
	subtours   separate.Subtours
	separators []separate.Separator // in the order in which they are asked
	pace       pace
	seen       int   // the solution last separated
	visit      int64 // the search node that the pace is about
}

// NewCutter returns a cutter at the pace of the root.
func NewCutter(r *Relaxation) *Cutter {
	return &Cutter{relaxation: r, separators: []separate.Separator{&separate.Combs{}, &separate.Paths{}}, pace: newPace(0)}
}

const (
	cutsPerRound   = 30   // from each source,
	cutsPerNode    = 0.05 // and so many more for each node
	enoughRecalled = 0.33 // this share of them from the pool spares the search for new ones
)

// Round adds cuts that the solution violates, and reports whether there were any. Subtour cuts are
// always sought, as a solution that is no tour must go; the others only while the bound rises well.
func (c *Cutter) Round() bool {
	r, cutoff := c.relaxation, c.relaxation.shared.Cutoff()
	// The count of rounds is a guard against cycling, where costs are too large to perturb.
	if !r.solved || c.seen == r.solves || c.pace.rounds > 200+r.problem.N {
		return false
	}
	defer r.meter.Leave(r.meter.Enter(r.meter.Part("cuts")))
	c.seen = r.solves
	most := cutsPerRound + int(cutsPerNode*float64(r.problem.N))
	found := c.ask(&c.subtours, most)
	if c.pace.good(r.Value(), float64(cutoff-1)) {
		recalled := r.recall(most)
		found = append(found, recalled...)
		for _, s := range c.separators {
			if float64(len(recalled)) < enoughRecalled*float64(most) {
				found = append(found, c.ask(s, most)...)
			}
		}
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

func (c *Cutter) ask(s separate.Separator, most int) (entries []*entry) {
	r := c.relaxation
	defer r.meter.Leave(r.meter.Enter(r.meter.Part(s.Name())))
	for _, each := range s.Separate(&r.solution, most, r.meter) {
		r.check(s.Name(), each)
		entries = append(entries, newEntry(each))
	}
	return entries
}

// check holds a cut against the witness, in tests.
func (r *Relaxation) check(separator string, c *cut.Cut) {
	if w := r.shared.Witness; w != nil {
		w.CheckCut(separator, int64(c.Least()), func(a, b int32) int64 { return int64(c.Coefficient(r.place[a], r.place[b])) })
	}
}

// Restart lets cutting go on after it has tailed off.
func (c *Cutter) Restart() { c.pace, c.seen = newPace(0), 0 }

// Name implements [engine.Propagator].
func (*Cutter) Name() string { return "cuts" }

// Fork implements [engine.Forker].
func (*Cutter) Fork() engine.Propagator { return NewCutter(nil) }

// Follow implements [engine.Follower].
func (c *Cutter) Follow(e *engine.Engine) { c.relaxation = e.Relaxation().(*Bound).Relaxation }

// Propagate implements [engine.Propagator].
func (c *Cutter) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	if s.Depth() > 0 && c.visit != s.Visit() {
		c.visit, c.pace = s.Visit(), newPace(s.Depth())
	}
	if s.Stopped() || !c.Round() {
		return engine.Fixpoint
	}
	return engine.Tightened
}
