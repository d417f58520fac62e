package general

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
)

// Cutter adds rounds of cuts to a relaxation. As a propagator it adds one round in each run.
type Cutter struct {
	relaxation *Relaxation
	separator  Separator
	values     []float64 // the bound before each round at the present search node
	visit      int64
}

// NewCutter returns a cutter for the root.
func NewCutter(r *Relaxation, s Separator) *Cutter { return &Cutter{relaxation: r, separator: s} }

const (
	minViolation   = 0.02
	cutsPerRound   = 100 // and one more for each node
	enoughRecalled = 5   // from the pool, to spare a node below the root the search for new cuts

	// So many rounds must close this share of the gap.
	rootWindow, rootShare = 10, 0.02
	treeWindow, treeShare = 2, 0.1
	// A whole solution that is no tour leaves nothing good to branch on, so it gets up to so many.
	wholeRounds = 100
)

// Round adds the cuts that the solution violates most, and reports whether there were any. It adds none
// once the bound has stopped rising well.
func (c *Cutter) Round() bool {
	r := c.relaxation
	if !r.solved || r.meter.Stopped() || c.tailedOff() {
		return false
	}
	defer r.meter.Leave(r.meter.Enter(r.meter.Part("cuts")))
	found := c.violated(r.pool, nil)
	if len(found) < enoughRecalled || c.visit == 0 {
		found = c.violated(c.separate(), found)
	}
	if len(found) == 0 {
		return false
	}
	r.age()
	slices.SortStableFunc(found, func(v, w violation) int { return cmp.Compare(w.by, v.by) })
	most := len(r.rows) + cutsPerRound + r.problem.N
	for _, v := range found {
		if len(r.rows) < most {
			r.addRow(v.Cut)
		}
	}
	return true
}

// tailedOff records the bound, and reports whether the last rounds closed too little of the gap.
func (c *Cutter) tailedOff() bool {
	window, share := rootWindow, rootShare
	if c.visit > 0 {
		window, share = treeWindow, treeShare
	}
	r := c.relaxation
	if len(r.solution.Edges) == r.problem.Visits() {
		window = wholeRounds
	}
	value, target := r.Value(), float64(r.shared.Cutoff()-1)
	if c.values = append(c.values, value); len(c.values) <= window {
		return false
	}
	earlier := c.values[len(c.values)-1-window]
	return value-earlier <= share*max(target-earlier, 0)+fractional
}

// Restart forgets the rounds so far, whose bounds were those of a program with fewer edges.
func (c *Cutter) Restart() { c.values = c.values[:0] }

type violation struct {
	*Cut
	by float64
}

func (c *Cutter) violated(cuts []*Cut, found []violation) []violation {
	r := c.relaxation
	for _, cut := range cuts {
		if by := r.solution.Violation(cut, r.meter); by > minViolation && !r.held[cut.identity()] {
			found = append(found, violation{cut, by})
		}
	}
	return found
}

func (c *Cutter) separate() []*Cut {
	r, name := c.relaxation, c.separator.Name()
	defer r.meter.Leave(r.meter.Enter(r.meter.Part(name)))
	cuts := c.separator.Separate(&r.solution, r.meter)
	if w := r.shared.Debug; w != nil {
		for _, cut := range cuts {
			w.CheckCut(name, int64(cut.Least), cut.along)
		}
	}
	return cuts
}

// along returns what a tour adds to a cut by going from a to b.
func (c *Cut) along(a, b int32) (sum int64) {
	if c.Crosses(graph.Ends{A: a, B: b}) {
		sum = int64(c.Weight)
	}
	for _, t := range c.Nodes {
		if t.Column == b {
			sum += int64(t.Coefficient)
		}
	}
	return sum
}

// Name implements [engine.Propagator].
func (*Cutter) Name() string { return "cuts" }

// Fork implements [engine.Forker].
func (c *Cutter) Fork() engine.Propagator { return NewCutter(nil, c.separator.Fork()) }

// Follow implements [engine.Follower].
func (c *Cutter) Follow(e *engine.Engine) { c.relaxation = e.Relaxation().(*Bound).Relaxation }

// Propagate implements [engine.Propagator].
func (c *Cutter) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	if s.Depth() > 0 && c.visit != s.Visit() {
		c.visit = s.Visit()
		c.Restart()
	}
	if c.Round() {
		return engine.Tightened
	}
	return engine.Fixpoint
}
