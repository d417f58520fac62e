// Package cuts is the bound of a linear relaxation, tightened by cutting planes.
//
// There is a variable for each edge and an equation for each node. Cuts hold for all tours, so
// one program serves the whole search: only its bounds follow the domains.
package cuts

import (
	"math"
	"math/bits"

	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/heuristic"
	"github.com/nocross-solver/nocross/internal/lp"
)

const (
	maxNodes, maxEdges = 1500, 300_000

	fractional     = 1e-6 // how far from 0 and 1 a value must be to count as neither
	firstColumns   = 5    // each node's cheapest edges, which the simplex starts with
	cutsPerRound   = 30
	enoughRecalled = 10 // so many cuts from the pool spare the search for new combs
	probePivots    = 20
)

// Bound is the propagator. It fixes edges by reduced cost.
type Bound struct {
	program *lp.Program
	arcs    []int32 // by column: an arc of its edge
	columns []int32 // by edge
	rows    rowBuilder
	pool    pool

	separator *separate.Separator
	support   []separate.Edge
	rounder   rounder

	pace    pace
	rounded bool  // the search node's last solution has been made into a tour
	pause   int   // no cuts are added while at most so many edges are alive
	solved  bool  // the program's solution is optimal
	visit   int64 // the search node last propagated
}

// Fits reports whether the program for s is of a size that the dense simplex handles well.
func Fits(s *engine.Store) bool {
	arcs := 0
	for w := range int32(s.Words()) {
		arcs += bits.OnesCount64(s.Alive(w))
	}
	return s.N <= maxNodes && arcs/2 <= maxEdges
}

// New returns the bound for s, which must be at depth 0. The improver turns fractional solutions into tours.
func New(s *engine.Store, improver *heuristic.Improver) *Bound {
	b := &Bound{columns: make([]int32, len(s.Edges)), separator: separate.New(s.N), rounder: rounder{improver: improver}, visit: -1}
	var costs []int64
	for i, e := range s.Edges {
		if s.IsAlive(e.Arc) {
			b.columns[i], b.arcs, costs = int32(len(costs)), append(b.arcs, e.Arc), append(costs, e.Cost)
		}
	}
	b.program = lp.New(costs, s.N, s.Stopped)
	b.rows = newRowBuilder(s.Graph, b.arcs, b.program.Columns())
	b.program.Reserve(s.N)
	for _, incident := range b.rows.incident {
		row := &lp.Row{Terms: make([]lp.Term, len(incident)), Low: 2, High: 2}
		for k, column := range incident {
			if row.Terms[k] = (lp.Term{Column: column, Coefficient: 1}); k < firstColumns {
				b.program.Suggest(column)
			}
		}
		b.program.Add(row)
	}
	b.pool.first = s.N
	return b
}

// PauseAt makes the bound stop adding cuts once at most so many edges are alive, so that other
// rules can be chosen for the few that are left. PauseAt(0) lets it go on.
func (b *Bound) PauseAt(edges int) { b.pause, b.solved = edges, false }

// Fork implements [engine.Forker].
func (b *Bound) Fork() engine.Propagator {
	return &Bound{
		program: b.program.Clone(), arcs: b.arcs, columns: b.columns, rows: b.rows.fork(), pool: b.pool.clone(),
		separator: separate.New(len(b.rows.incident)), rounder: rounder{improver: b.rounder.improver.Fork()},
		visit: -1,
	}
}

// Name implements [engine.Propagator].
func (*Bound) Name() string { return "cuts" }

// Propagate implements [engine.Propagator]. It solves and cuts in turn while the bound rises well.
func (b *Bound) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	again := b.visit == s.Visit()
	if b.visit = s.Visit(); b.follow(s) && again && b.solved {
		return engine.Fixpoint
	}
	if !again {
		b.pace, b.rounded = newPace(s.Depth()), false
	}
	for {
		var proof *lp.Proof
		proof, b.solved = b.program.Solve(s.Cutoff() - 1)
		if b.solved && proof.Bound() < s.Cutoff() {
			b.read(s)
			b.rounder.try(s, b.support, false)
		}
		if !s.Raise(proof.Bound()) {
			return engine.Failed
		}
		if b.fix(s, proof) <= b.pause || !b.solved || s.Stopped() {
			return engine.Fixpoint
		}
		// The count of rounds is a guard against cycling, where costs are too large to perturb.
		if b.pace.rounds > 200+s.N || !b.separate(s) {
			break
		}
	}
	if !b.rounded {
		b.rounded = true
		b.rounder.try(s, b.support, true)
	}
	if !s.Raise(s.Bound()) {
		return engine.Failed
	}
	return engine.Fixpoint
}

// follow copies the domains to the program's bounds, and reports whether its solution lies within them.
func (b *Bound) follow(s *engine.Store) (within bool) {
	within = true
	for _, column := range b.program.Columns() {
		var low, high float64
		if s.IsAlive(b.arcs[column]) {
			high = 1
		}
		if s.IsMandatory(b.arcs[column]) {
			low = high
		}
		b.program.Bound(column, low, high)
		x := b.program.Value(column)
		within = within && x > low-fractional && x < high+fractional
	}
	return within
}

// read lists the edges that the solution uses.
func (b *Bound) read(s *engine.Store) {
	b.support = b.support[:0]
	for _, column := range b.program.Columns() {
		if x := b.program.Value(column); x > fractional {
			arc := &s.Arcs[b.arcs[column]]
			b.support = append(b.support, separate.Edge{A: arc.Tail, B: arc.Head, X: x})
		}
	}
}

// fix decides each edge whose other state would lift the bound to the incumbent's cost,
// and returns the number left alive.
func (b *Bound) fix(s *engine.Store, proof *lp.Proof) (alive int) {
	cutoff := s.Cutoff()
	for _, column := range b.program.Columns() {
		arc := b.arcs[column]
		switch {
		case !s.IsOpen(arc):
		case proof.BoundAt(column, true) >= cutoff:
			s.RemoveEdge(arc)
			b.program.Bound(column, 0, 0)
		case proof.BoundAt(column, false) >= cutoff:
			s.Require(arc)
			b.program.Bound(column, 1, 1)
		}
		if s.IsAlive(arc) {
			alive++
		}
	}
	if s.Depth() == 0 && 5*alive < 4*len(b.program.Columns()) {
		b.program.Discard()
		b.rows.index(b.program.Columns())
	}
	return alive
}

// separate adds violated cuts, and reports whether it found any.
func (b *Bound) separate(s *engine.Store) bool {
	before := len(b.pool.active)
	add := func(c *separate.Cut) {
		if !s.Stopped() {
			b.pool.add(b.program, b.rows.build(c))
		}
	}
	b.separator.Subtours(b.support, add)
	if b.pace.good(b.Value(), float64(s.Cutoff()-1)) && b.pool.recall(b.program, cutsPerRound) < enoughRecalled {
		b.separator.Combs(b.support, cutsPerRound, add)
	}
	if len(b.pool.active) == before {
		return false
	}
	b.pool.age(b.program)
	return true
}

// Value implements [engine.Bound].
func (b *Bound) Value() float64 { return b.program.Objective() }

// Doubts implements [engine.Bound]: the edges with fractional values.
func (b *Bound) Doubts(s *engine.Store, dst []engine.Doubt) []engine.Doubt {
	if !b.solved {
		return dst
	}
	for _, column := range b.program.Columns() {
		if x, arc := b.program.Value(column), b.arcs[column]; math.Abs(x-0.5) < 0.5-fractional && s.IsOpen(arc) {
			dst = append(dst, engine.Doubt{Edge: s.Arcs[arc].Edge, Share: x})
		}
	}
	return dst
}

// Probe implements [engine.Bound] by a few pivots.
func (b *Bound) Probe(s *engine.Store, edge int32, take bool) float64 {
	value := 0.0
	if take {
		value = 1
	}
	return b.program.Probe(b.columns[edge], value, s.Cutoff()-1, probePivots)
}
