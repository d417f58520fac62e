// Package cuts is the bound of a linear relaxation, tightened by cutting planes.
//
// There is a variable for each edge and an equation for each node. The parts are:
//
//	Relaxation  the program over some of the edges, whose rows are made from cuts
//	Cutter      one round of cuts: it asks the pool and the separators, at a pace
//	Guide       tours from the program's solutions
//	Bound       the relaxation as a propagator, once its columns are all the live edges
//
// Until few edges are left the relaxation holds only a core of them, and prices the others against
// the complete graph. Cuts hold for all tours, so one program serves a worker's whole search.
package cuts

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/lp"
	"github.com/nocross-solver/nocross/internal/work"
)

// fractional is how far from 0 and 1 a value must be to count as neither.
const fractional = 1e-6

// Relaxation is the linear program. Within it, nodes go by their place in a good tour.
type Relaxation struct {
	problem *graph.Problem
	shared  *engine.Shared
	order   []int32 // by place: the node
	place   []int32 // by node
	meter   *work.Meter

	program *lp.Program
	edges   []graph.Ends        // by column
	net     cut.Net             // of those edges
	rows    []row               // the cuts, which follow the nodes' equations
	held    map[uint64]struct{} // their hashes
	pool    *pool
	builder rowBuilder

	solves   int // counts them, so that no solution is worked on twice
	proof    *lp.Proof
	solved   bool // the solution is optimal for the present rows and columns
	solution separate.Solution
}

// NewRelaxation starts from a tour, which need not meet the side constraints, and a core of edges.
func NewRelaxation(p *graph.Problem, shared *engine.Shared, tour []int32, core []graph.Ends) *Relaxation {
	meter := shared.MainMeter
	r := &Relaxation{
		problem: p, shared: shared, order: slices.Clone(tour), place: make([]int32, p.N), meter: meter,
		program: lp.New(p.N, p.MaxCost, meter), held: map[uint64]struct{}{}, pool: newPool(p.N),
		solution: separate.Solution{N: p.N},
	}
	for k, a := range tour {
		r.place[a] = int32(k)
		r.program.AddRow(lp.Row{Low: 2, High: 2, Reach: 1})
	}
	shared.Recorder.SetOrder(r.order)
	var edges []graph.Ends
	for _, e := range slices.Concat(core, p.RequiredEdges()) {
		if p.Mark(e.A, e.B) != graph.Forbidden {
			edges = append(edges, r.placed(e))
		}
	}
	slices.SortFunc(edges, compareEnds)
	r.addColumns(slices.Compact(edges))
	return r
}

// fork returns a copy for another worker. The two share the pool, and neither may change its columns.
func (r *Relaxation) fork(meter *work.Meter) *Relaxation {
	c := &Relaxation{
		problem: r.problem, shared: r.shared, order: r.order, place: r.place, meter: meter, program: r.program.Clone(meter),
		edges: r.edges, rows: slices.Clone(r.rows), held: map[uint64]struct{}{}, pool: r.pool,
		solution: separate.Solution{N: r.problem.N},
	}
	for _, row := range c.rows {
		c.held[row.hash] = struct{}{}
	}
	c.net.Load(r.problem.N, c.edges, meter)
	return c
}

// Solve optimises over the columns, and gives up once their bound reaches the cutoff.
func (r *Relaxation) Solve() {
	defer r.meter.Leave(r.meter.Enter(r.meter.Part("simplex")))
	r.solves++
	if r.proof, r.solved = r.program.Solve(r.shared.Cutoff() - 1); !r.solved {
		return
	}
	s := &r.solution
	s.Edges, s.X = s.Edges[:0], s.X[:0]
	for j, e := range r.edges {
		if x := r.program.Value(int32(j)); x > fractional {
			s.Edges, s.X = append(s.Edges, e), append(s.X, x)
		}
	}
	s.Index(r.meter)
	r.offerIfTour()
}

// Solved reports whether the last Solve reached an optimum, and nothing has been added since.
func (r *Relaxation) Solved() bool { return r.solved }

// Value returns the cost of the last solution.
func (r *Relaxation) Value() float64 { return r.program.Objective() }

// placed returns an edge in terms of places, the lower first.
func (r *Relaxation) placed(e graph.Ends) graph.Ends {
	return graph.Ends{A: min(r.place[e.A], r.place[e.B]), B: max(r.place[e.A], r.place[e.B])}
}

// nodes is the inverse of placed.
func (r *Relaxation) nodes(e graph.Ends) graph.Ends {
	return graph.Ends{A: r.order[e.A], B: r.order[e.B]}
}

func compareEnds(e, f graph.Ends) int {
	if e.A != f.A {
		return int(e.A - f.A)
	}
	return int(e.B - f.B)
}

// column returns that of a placed edge, or -1.
func (r *Relaxation) column(e graph.Ends) int32 {
	for _, l := range r.net.At(e.A) {
		if l.To == e.B {
			return l.Edge
		}
	}
	return -1
}

// addColumns adds placed edges that the program lacks.
func (r *Relaxation) addColumns(edges []graph.Ends) {
	n, first := r.problem.N, int32(len(r.edges))
	for _, e := range edges {
		ends := r.nodes(e)
		j := r.program.AddColumn(r.problem.Cost(ends.A, ends.B))
		r.program.Extend(int(e.A), lp.Term{Column: j, Coefficient: 1})
		r.program.Extend(int(e.B), lp.Term{Column: j, Coefficient: 1})
		if r.problem.Mark(ends.A, ends.B) == graph.Required {
			r.program.Confine(j, 1, 1)
		}
	}
	r.meter.Spend(100 * len(edges))
	r.net.Load(n, edges, r.meter)
	for i, row := range r.rows {
		r.builder.start(&r.net, n, edges, row.Cut)
		for _, s := range row.shifts {
			r.builder.shift(s)
		}
		for _, t := range r.builder.finish() {
			r.program.Extend(n+i, lp.Term{Column: first + t.Column, Coefficient: t.Coefficient})
		}
	}
	r.edges, r.solved = append(r.edges, edges...), false
	r.net.Load(n, r.edges, r.meter)
}

// removeColumns deletes those that are marked.
func (r *Relaxation) removeColumns(gone []bool) {
	r.program.RemoveColumns(gone)
	r.edges, r.solved = lp.Without(r.edges, gone), false
	r.net.Load(r.problem.N, r.edges, r.meter)
}
