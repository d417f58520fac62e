// Package cuts is the bound of a linear relaxation, tightened by cutting planes.
//
// There is a variable for each edge, a loop for skipping each optional node, and an equation for each node.
// The parts are:
//
//	Relaxation       the LP over some of the edges, whose rows are made from cuts
//	Cutter           one round of cuts: it asks the pool and a list of separators, at a pace
//	PrimalHeuristic  tours from the LP's solutions
//	Bound            the relaxation as a propagator, once its columns are all the live edges
//
// Until few edges are left the relaxation holds only a core of them, and prices the others against
// the complete graph. Cuts hold for all tours, so one LP serves a worker's whole search.
package cuts

import (
	"cmp"
	"maps"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/record"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/lp"
	"github.com/nocross-solver/nocross/internal/work"
)

// fractional is how far from 0 and 1 a value must be to count as neither.
const fractional = 1e-6

// Relaxation is the LP. Within it, nodes go by their place in a good tour.
type Relaxation struct {
	*cut.Places
	problem  *graph.Problem
	shared   *engine.Shared
	recorder *record.Recorder
	meter    *work.Meter

	lp       *lp.Program
	edges    []graph.Ends // by column, the loops first
	loops    int
	complete bool                // they are all that a better tour may use
	net      cut.Net             // of those edges
	rows     []row               // the cuts, which follow the nodes' equations
	kept     int                 // so many of the first never leave
	held     map[uint64]struct{} // their hashes
	pool     *pool
	builder  rowBuilder

	solves   int     // counts them, so that no solution is worked on twice
	priced   pricing // the last
	proof    *lp.Proof
	solved   bool // the solution is optimal for the present rows and columns
	solution separate.Solution
}

// Start is what a relaxation begins with.
type Start struct {
	Tour     []int32 // it need not meet the marks or the constraints
	Core     []graph.Ends
	Rows     []cut.Cut        // those that stay for good
	Recorder *record.Recorder // nil without a certificate, which knows only combs
}

// NewRelaxation returns one that has yet to be solved.
func NewRelaxation(p *graph.Problem, shared *engine.Shared, start Start) *Relaxation {
	meter := shared.MainMeter
	// The loops that a tour uses must not crowd the edges out of the simplex's working set.
	size := 2*p.N - p.Visits()
	r := &Relaxation{
		Places: cut.NewPlaces(withSkipped(p, start.Tour, meter)), problem: p, shared: shared, recorder: start.Recorder, meter: meter,
		lp: lp.New(size, p.MaxCost, meter), held: map[uint64]struct{}{}, pool: newPool(p.N),
	}
	r.net.Places, r.solution.Places, r.solution.N = r.Places, r.Places, p.N
	r.recorder.SetOrder(r.Node)
	var loops, edges []graph.Ends
	for k, a := range r.Node {
		r.lp.AddRow(lp.Row{Low: 2, High: 2, Reach: 1})
		if p.Optional(a) {
			loops = append(loops, cut.Loop(int32(k)))
		}
	}
	for _, e := range slices.Concat(start.Core, p.RequiredEdges()) {
		if p.Mark(e.A, e.B) != graph.Forbidden {
			edges = append(edges, r.Placed(e))
		}
	}
	slices.SortFunc(edges, compareEnds)
	r.addColumns(append(loops, slices.Compact(edges)...))
	for _, c := range start.Rows {
		r.addRow(r.checked("a constraint's rows", c))
	}
	r.loops, r.kept = len(loops), len(r.rows)
	return r
}

// withSkipped puts each node that a tour skips behind the nearest that it visits.
func withSkipped(p *graph.Problem, tour []int32, meter *work.Meter) (order []int32) {
	behind := make([][]int32, p.N)
	for _, a := range tour {
		behind[a] = []int32{a}
	}
	for a := range int32(p.N) {
		if behind[a] == nil {
			nearest := slices.MinFunc(tour, func(b, c int32) int { return cmp.Compare(p.Cost(a, b), p.Cost(a, c)) })
			behind[nearest] = append(behind[nearest], a)
			meter.Spend(5 * len(tour))
		}
	}
	for _, a := range tour {
		order = append(order, behind[a]...)
	}
	return order
}

// fork returns a copy for another worker. The two share the pool, and neither may change its columns.
func (r *Relaxation) fork(meter *work.Meter) *Relaxation {
	c := &Relaxation{
		Places: r.Places, problem: r.problem, shared: r.shared, recorder: r.recorder, meter: meter, lp: r.lp.Clone(meter),
		edges: r.edges, loops: r.loops, rows: slices.Clone(r.rows), kept: r.kept, held: maps.Clone(r.held), pool: r.pool,
	}
	c.net.Places, c.solution.Places, c.solution.N = r.Places, r.Places, r.problem.N
	c.net.Load(r.problem.N, c.edges, meter)
	return c
}

// Solve optimises over the columns, and gives up once their bound reaches the cutoff.
func (r *Relaxation) Solve() {
	defer r.meter.Leave(r.meter.Enter(r.meter.Part("simplex")))
	r.solves++
	before := r.meter.Spent()
	r.proof, r.solved = r.lp.Solve(r.shared.Cutoff() - 1)
	r.solution.Effort += r.meter.Spent() - before
	r.settleClaims()
	if !r.solved {
		return
	}
	s := &r.solution
	s.Edges, s.X = s.Edges[:0], s.X[:0]
	for j, e := range r.edges {
		if x := r.lp.Value(int32(j)); x > fractional {
			s.Edges, s.X = append(s.Edges, e), append(s.X, x)
		}
	}
	s.Index(r.meter)
	r.offerIfTour()
}

// whole reports whether the solution uses each edge fully or not at all.
func (r *Relaxation) whole() bool { return len(r.solution.Edges) == r.problem.N }

// offerIfTour offers the solution if it is a tour.
func (r *Relaxation) offerIfTour() {
	if !r.whole() {
		return
	}
	links, start, visits := graph.NewLinks(r.problem.N), int32(r.problem.N), 0
	for _, e := range r.solution.Edges {
		if e = r.Nodes(e); e.A != e.B {
			if links.Full(e.A) || links.Full(e.B) {
				return
			}
			links.Join(e.A, e.B)
			start, visits = min(start, e.A, e.B), visits+1
		}
	}
	if visits == 0 {
		return
	}
	if tour := links.AppendWalk(nil, start); len(tour) == visits {
		r.shared.Offer(tour)
	}
}

// Solved reports whether the last Solve reached an optimum, and nothing has been added since.
func (r *Relaxation) Solved() bool { return r.solved }

// Value returns the cost of the last solution.
func (r *Relaxation) Value() float64 { return r.lp.Objective() }

func compareEnds(e, f graph.Ends) int {
	if e.A != f.A {
		return int(e.A - f.A)
	}
	return int(e.B - f.B)
}

// addColumns adds placed edges that the LP lacks.
func (r *Relaxation) addColumns(edges []graph.Ends) {
	n, first := r.problem.N, int32(len(r.edges))
	for _, e := range edges {
		ends := r.Nodes(e)
		if e.A == e.B {
			r.lp.Extend(int(e.A), lp.Term{Column: r.lp.AddColumn(r.problem.Forfeit(ends.A)), Coefficient: 2})
			continue
		}
		j := r.lp.AddColumn(r.problem.Cost(ends.A, ends.B))
		r.lp.Extend(int(e.A), lp.Term{Column: j, Coefficient: 1})
		r.lp.Extend(int(e.B), lp.Term{Column: j, Coefficient: 1})
		if r.problem.Mark(ends.A, ends.B) == graph.Required {
			r.lp.Confine(j, 1, 1)
		}
	}
	r.meter.Spend(100 * len(edges))
	r.net.Load(n, edges, r.meter)
	for i, row := range r.rows {
		// Many edges take seconds to enter into all rows. The LP stays valid without the rest, and no pricing will ask for them.
		if r.complete && i >= r.kept && r.meter.Stopped() {
			r.removeRows(append(make([]bool, i), slices.Repeat([]bool{true}, len(r.rows)-i)...))
			break
		}
		r.builder.start(&r.net, n, edges, row.Cut)
		for _, s := range row.shifts {
			r.builder.shift(s)
		}
		for _, t := range r.builder.finish() {
			r.lp.Extend(n+i, lp.Term{Column: first + t.Column, Coefficient: t.Coefficient})
		}
	}
	r.edges, r.solved = append(r.edges, edges...), false
	r.net.Load(n, r.edges, r.meter)
}

// removeColumns deletes those that are marked.
func (r *Relaxation) removeColumns(gone []bool) {
	r.lp.RemoveColumns(gone)
	r.edges, r.solved = lp.Without(r.edges, gone), false
	r.net.Load(r.problem.N, r.edges, r.meter)
}
