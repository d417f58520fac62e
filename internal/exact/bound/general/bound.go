package general

import (
	"math"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/lp"
)

// Bound is the relaxation as a propagator. It decides edges and nodes by their reduced costs.
type Bound struct {
	*Relaxation
	arcs    []int32 // by edge of the relaxation
	columns []int32 // by edge of the store, if it is alive
	visit   int64   // the search node last propagated
}

// NewBound gives a relaxation all its spare edges. The store must be that of its survivors.
func NewBound(s *engine.Store, r *Relaxation) *Bound {
	r.addColumns(r.spare)
	r.spare = nil
	arcs := make(map[graph.Ends]int32, len(s.Edges))
	for _, e := range s.Edges {
		arcs[e.Ends] = e.Arc
	}
	b := &Bound{Relaxation: r, columns: make([]int32, len(s.Edges)), visit: -1}
	for _, e := range r.edges {
		b.arcs = append(b.arcs, arcs[e])
	}
	b.discard(s)
	return b
}

// discard drops the columns of dead edges, at depth 0.
func (b *Bound) discard(s *engine.Store) {
	gone := make([]bool, len(b.arcs))
	for i, arc := range b.arcs {
		gone[i] = !s.IsAlive(arc)
	}
	b.removeColumns(gone)
	b.arcs = lp.Without(b.arcs, gone)
	for i, arc := range b.arcs {
		b.columns[s.Arcs[arc].Edge] = b.column(i)
	}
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

// Propagate implements [engine.Propagator].
func (b *Bound) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	if b.visit != s.Visit() {
		b.visit, b.solved = s.Visit(), false
		b.confine(s)
	}
	if dead := b.follow(s); s.Depth() == 0 && 10*dead > len(b.arcs) {
		b.discard(s)
	}
	if !b.solved {
		b.Solve()
	}
	if !s.Raise(b.proof.LowerBound()) {
		return engine.Failed
	}
	b.fix(s)
	return engine.Fixpoint
}

// follow copies the domains to the program's bounds, and returns the number of dead edges.
func (b *Bound) follow(s *engine.Store) (dead int) {
	for a := range int32(s.N) {
		b.limit(a, s.IsChosen(a), s.IsReachable(a))
	}
	for i, arc := range b.arcs {
		b.limit(b.column(i), s.IsMandatory(arc), s.IsAlive(arc))
		if !s.IsAlive(arc) {
			dead++
		}
	}
	s.Spend(6 * b.program.Columns())
	return dead
}

func (b *Bound) limit(column int32, must, may bool) {
	var low, high int8
	if may {
		high = 1
	}
	if must {
		low = high
	}
	b.program.Confine(column, low, high)
	x := b.program.Value(column)
	b.solved = b.solved && x > float64(low)-fractional && x < float64(high)+fractional
}

// fix decides each edge and node whose other state would lift the bound to the incumbent's cost.
func (b *Bound) fix(s *engine.Store) {
	slack, reduced := b.proof.Slack(s.Cutoff()-1), b.proof.Reduced
	for a := range int32(s.N) {
		switch open := !s.IsChosen(a) && s.IsReachable(a); {
		case open && reduced[a] > slack:
			s.Drop(a)
		case open && -reduced[a] > slack:
			s.Choose(a)
		}
	}
	for i, arc := range b.arcs {
		switch cost := reduced[b.column(i)]; {
		case cost > slack && s.IsOpen(arc):
			s.RemoveEdge(arc)
		case -cost > slack && s.IsOpen(arc):
			s.Require(arc)
		}
	}
	s.Spend(3 * len(reduced))
}

func isFractional(x float64) bool { return math.Abs(x-0.5) < 0.5-fractional }

// Doubts implements [engine.Bound].
func (b *Bound) Doubts(s *engine.Store, dst []engine.Doubt) []engine.Doubt {
	for i, arc := range b.arcs {
		if x := b.program.Value(b.column(i)); b.solved && isFractional(x) && s.IsOpen(arc) {
			dst = append(dst, engine.Doubt{Edge: s.Arcs[arc].Edge, Share: x})
		}
	}
	return dst
}

const probePivots = 20

// Probe implements [engine.Bound] by a few pivots.
func (b *Bound) Probe(s *engine.Store, edge int32, take bool) float64 {
	return b.probe(s, b.columns[edge], take)
}

func (b *Bound) probe(s *engine.Store, column int32, take bool) float64 {
	defer b.meter.Leave(b.meter.Enter(b.meter.Part("probes")))
	var value int8
	if take {
		value = 1
	}
	return b.program.Probe(column, value, s.Cutoff()-1, probePivots)
}
