package cuts

import (
	"math"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/lp"
)

// Bound is the relaxation as a propagator, with a column for each live edge. It fixes edges by reduced cost.
type Bound struct {
	*Relaxation
	arcs    []int32 // by column: an arc of its edge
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
		if j := r.column(r.placed(e.Ends)); j >= 0 {
			b.arcs[j] = e.Arc
		} else {
			missing, b.arcs = append(missing, r.placed(e.Ends)), append(b.arcs, e.Arc)
		}
	}
	r.addColumns(missing)
	b.discard(s)
	return b
}

// discard drops the columns of dead edges, at depth 0.
func (b *Bound) discard(s *engine.Store) {
	gone := make([]bool, len(b.arcs))
	for j, arc := range b.arcs {
		gone[j] = arc < 0 || !s.IsAlive(arc)
	}
	b.removeColumns(gone)
	b.arcs = lp.Without(b.arcs, gone)
	for j, arc := range b.arcs {
		b.columns[s.Arcs[arc].Edge] = int32(j)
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

// Live returns the number of edges that were alive after the last run.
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

// follow copies the domains to the program's bounds, and reports whether its solution lies within them.
func (b *Bound) follow(s *engine.Store) (within bool) {
	within, b.live = true, 0
	for j, arc := range b.arcs {
		var low, high int8
		if s.IsAlive(arc) {
			high, b.live = 1, b.live+1
		}
		if s.IsMandatory(arc) {
			low = high
		}
		b.program.Confine(int32(j), low, high)
		x := b.program.Value(int32(j))
		within = within && x > float64(low)-fractional && x < float64(high)+fractional
	}
	s.Spend(6 * len(b.arcs))
	return within
}

// fix decides each edge whose other state would lift the bound to the incumbent's cost.
func (b *Bound) fix(s *engine.Store) {
	b.slack = b.proof.Slack(s.Cutoff() - 1)
	for j, arc := range b.arcs {
		switch reduced := b.proof.Reduced[j]; {
		case reduced > b.slack && s.IsOpen(arc):
			s.RemoveEdge(arc)
			b.live--
		case -reduced > b.slack && s.IsOpen(arc):
			s.Require(arc)
		}
	}
	s.Spend(3 * len(b.arcs))
}

// Share implements [engine.Fractional].
func (b *Bound) Share(edge int32) float64 { return b.program.Value(b.columns[edge]) }

// ReducedCost implements [engine.Fractional].
func (b *Bound) ReducedCost(edge int32) float64 { return b.proof.Real(b.Penalty(edge)) }

// Penalty implements [engine.Fractional].
func (b *Bound) Penalty(edge int32) int64 { return b.proof.Reduced[b.columns[edge]] }

// Slack implements [engine.Fractional].
func (b *Bound) Slack() int64 { return b.slack }

// Doubts implements [engine.Bound]: the edges with fractional values, and some regions.
func (b *Bound) Doubts(s *engine.Store, dst []engine.Doubt) []engine.Doubt {
	if !b.solved {
		return dst
	}
	for j, arc := range b.arcs {
		if x := b.program.Value(int32(j)); math.Abs(x-0.5) < 0.5-fractional && s.IsOpen(arc) {
			dst = append(dst, engine.Doubt{Edge: s.Arcs[arc].Edge, Share: x})
		}
	}
	return dst
}

const probePivots = 20

// Probe implements [engine.Bound] by a few pivots.
func (b *Bound) Probe(s *engine.Store, edge int32, take bool) float64 {
	defer b.meter.Leave(b.meter.Enter(b.meter.Part("probes")))
	var value int8
	if take {
		value = 1
	}
	return b.program.Probe(b.columns[edge], value, s.Cutoff()-1, probePivots)
}
