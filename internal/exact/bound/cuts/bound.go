package cuts

import (
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/lp"
)

// Bound is the relaxation as a propagator, with a column for each live edge. It fixes edges and
// nodes by reduced cost.
type Bound struct {
	*Relaxation
	arcs    []int32 // by column: an arc of its edge, or -1 for a loop
	columns []int32 // by edge of the store, if it is alive
	slack   int64
	visit   int64 // the search node last propagated
	live    int
}

var _ engine.Fractional = (*Bound)(nil)

// NewBound moves a relaxation onto the live edges of a store at depth 0.
func NewBound(s *engine.Store, r *Relaxation) *Bound {
	b := &Bound{Relaxation: r, columns: make([]int32, len(s.Edges)), visit: -1}
	defer r.meter.Leave(r.meter.Enter(r.meter.Part(b.Name())))
	var missing []graph.Ends
	b.arcs = make([]int32, len(r.edges))
	for j := range b.arcs {
		b.arcs[j] = -1
	}
	for _, e := range s.Edges {
		if !s.IsAlive(e.Arc) {
			continue
		}
		if j := r.net.Find(r.Place[e.A], r.Place[e.B]); j >= 0 {
			b.arcs[j] = e.Arc
		} else {
			missing, b.arcs = append(missing, r.Placed(e.Ends)), append(b.arcs, e.Arc)
		}
	}
	r.complete = true
	r.addColumns(missing)
	b.discard(s)
	return b
}

// discard drops the columns of dead edges, at depth 0.
func (b *Bound) discard(s *engine.Store) {
	gone := make([]bool, len(b.arcs))
	for j, arc := range b.arcs {
		gone[j] = j >= b.loops && (arc < 0 || !s.IsAlive(arc))
	}
	b.removeColumns(gone)
	b.arcs = lp.Without(b.arcs, gone)
	for j := b.loops; j < len(b.arcs); j++ {
		b.columns[s.Arcs[b.arcs[j]].Edge] = int32(j)
	}
	b.live = len(b.arcs)
}

// Name implements [engine.Propagator].
func (*Bound) Name() string { return "relaxation" }

// Fork implements [engine.Forker]. Follow completes the copy.
func (b *Bound) Fork() engine.Propagator {
	return &Bound{Relaxation: b.Relaxation, arcs: b.arcs, columns: b.columns, visit: -1}
}

// Follow implements [engine.Follower]: another worker needs a relaxation of its own.
func (b *Bound) Follow(e *engine.Engine) {
	if e.Meter != b.meter {
		b.Relaxation = b.fork(e.Meter)
	}
}

// Live returns the number of edges and loops that were alive after the last run.
func (b *Bound) Live() int { return b.live }

// Propagate implements [engine.Propagator].
func (b *Bound) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	again := b.visit == s.Visit()
	b.visit = s.Visit()
	if !again {
		b.confine(s)
	}
	if within := b.follow(s); !within || !again || !b.solved {
		if s.Depth() == 0 && 10*b.live < 9*len(b.arcs) {
			b.discard(s)
		}
		b.Solve()
	} else if b.slack == b.proof.Slack(s.Cutoff()-1) {
		return engine.Fixpoint
	}
	defer b.record(s)
	if !s.Raise(b.proof.LowerBound()) {
		return engine.Failed
	}
	b.fix(s)
	return engine.Fixpoint
}

// domain reports whether a column must be 1, and whether it may be.
func (b *Bound) domain(s *engine.Store, j int) (must, may bool) {
	if j < b.loops {
		a := b.Node[b.edges[j].A]
		return !s.IsReachable(a), !s.IsChosen(a)
	}
	return s.IsMandatory(b.arcs[j]), s.IsAlive(b.arcs[j])
}

// follow copies the domains to the LP's bounds, and reports whether its solution lies within them.
func (b *Bound) follow(s *engine.Store) (within bool) {
	within, b.live = true, 0
	for j := range b.arcs {
		var low, high int8
		must, may := b.domain(s, j)
		if may {
			high, b.live = 1, b.live+1
		}
		if must {
			low = high
		}
		b.lp.Confine(int32(j), low, high)
		x := b.lp.Value(int32(j))
		within = within && x > float64(low)-fractional && x < float64(high)+fractional
	}
	s.Spend(6 * len(b.arcs))
	return within
}

// fix decides each column whose other value would lift the bound to the incumbent's cost.
func (b *Bound) fix(s *engine.Store) {
	b.slack = b.proof.Slack(s.Cutoff() - 1)
	for j, e := range b.edges[:b.loops] {
		switch a, reduced := b.Node[e.A], b.proof.Reduced[j]; {
		case reduced > b.slack && s.IsReachable(a):
			s.Choose(a)
		case -reduced > b.slack && !s.IsChosen(a):
			s.Drop(a)
		}
	}
	for j := b.loops; j < len(b.arcs); j++ {
		switch arc, reduced := b.arcs[j], b.proof.Reduced[j]; {
		case reduced > b.slack && s.IsOpen(arc):
			s.RemoveEdge(arc)
			b.live--
		case -reduced > b.slack && s.IsOpen(arc):
			s.Require(arc)
		}
	}
	s.Spend(3 * len(b.arcs))
}

// LPValue implements [engine.Fractional].
func (b *Bound) LPValue(edge int32) float64 { return b.lp.Value(b.columns[edge]) }

// ReducedCost implements [engine.Fractional].
func (b *Bound) ReducedCost(edge int32) float64 { return b.proof.Real(b.Penalty(edge)) }

// Penalty implements [engine.Fractional].
func (b *Bound) Penalty(edge int32) int64 { return b.proof.Reduced[b.columns[edge]] }

// Slack implements [engine.Fractional].
func (b *Bound) Slack() int64 { return b.slack }
