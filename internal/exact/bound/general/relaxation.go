// Package general is the linear relaxation of tours through sets and of tours in order.
//
// Unlike that of package cuts it has a variable for each node, and takes any [Cut] that a [Separator]
// finds. The edges at a node add up to twice its variable, and the variables of a set to one. The parts are:
//
//	Relaxation  the program over some of the edges, which prices the others
//	Cutter      one round of cuts
//	Bound       the relaxation as a propagator, once its columns are all the live edges
//	Guide       tours near its solutions
package general

import (
	"maps"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/lp"
	"github.com/nocross-solver/nocross/internal/work"
)

// fractional is how far from 0 and 1 a value must be to count as neither.
const fractional = 1e-6

// Relaxation is the linear program. Its first columns are the nodes, and its first rows the equations.
type Relaxation struct {
	problem *graph.Problem
	shared  *engine.Shared
	meter   *work.Meter

	program   *lp.Program
	equations int
	edges     []graph.Ends // by column, after the nodes
	spare     []graph.Ends // the other edges that a better tour may use
	rows      []row        // after the equations
	held      map[string]bool
	pool      []*Cut // those that were rows once, the oldest first

	proof    *lp.Proof
	solved   bool // the solution is optimal for the present rows and columns
	solution Solution
}

// NewRelaxation starts from a core of edges.
func NewRelaxation(p *graph.Problem, shared *engine.Shared) *Relaxation {
	meter := shared.MainMeter
	defer meter.Leave(meter.Enter(meter.Part("pricing")))
	r := &Relaxation{problem: p, shared: shared, meter: meter, program: lp.New(2*p.N, p.MaxCost, meter), held: map[string]bool{}}
	for a := range int32(p.N) {
		r.program.AddRow(lp.Row{Terms: []lp.Term{{Column: r.program.AddColumn(0), Coefficient: -2}}, Reach: 1})
		if p.Sets == nil {
			r.program.Confine(a, 1, 1)
		}
	}
	if p.Sets != nil {
		for _, set := range p.Sets.Members {
			one := lp.Row{Low: 1, High: 1}
			for _, a := range set {
				one.Terms = append(one.Terms, lp.Term{Column: a, Coefficient: 1})
			}
			r.program.AddRow(one)
		}
	}
	r.equations = r.program.Rows()
	r.addColumns(r.core())
	return r
}

// fork returns a copy for another worker, after which neither may change its columns.
func (r *Relaxation) fork(meter *work.Meter) *Relaxation {
	c := *r
	c.meter, c.program, c.solved, c.solution = meter, r.program.Clone(meter), false, Solution{}
	c.rows, c.held, c.pool = slices.Clone(r.rows), maps.Clone(r.held), slices.Clone(r.pool)
	return &c
}

// column returns that of the i-th edge.
func (r *Relaxation) column(i int) int32 { return int32(r.problem.N + i) }

func (r *Relaxation) addColumns(edges []graph.Ends) {
	for _, e := range edges {
		j := r.program.AddColumn(r.problem.Cost(e.A, e.B))
		r.program.Extend(int(e.A), lp.Term{Column: j, Coefficient: 1})
		r.program.Extend(int(e.B), lp.Term{Column: j, Coefficient: 1})
		if r.problem.Mark(e.A, e.B) == graph.Required {
			r.program.Confine(j, 1, 1)
		}
	}
	for i, w := range r.rows {
		for k, e := range edges {
			if w.Crosses(e) {
				r.program.Extend(r.equations+i, lp.Term{Column: r.column(len(r.edges) + k), Coefficient: w.Weight})
			}
		}
	}
	r.meter.Spend(len(edges) * (100 + 3*len(r.rows)))
	r.edges, r.solved = append(r.edges, edges...), r.solved && len(edges) == 0
}

// removeColumns deletes those of the marked edges.
func (r *Relaxation) removeColumns(gone []bool) {
	r.program.RemoveColumns(append(make([]bool, r.problem.N), gone...))
	r.edges, r.solved = lp.Without(r.edges, gone), false
}

// Solve optimises over the columns, and gives up once their bound reaches the cutoff.
func (r *Relaxation) Solve() {
	defer r.meter.Leave(r.meter.Enter(r.meter.Part("simplex")))
	if r.proof, r.solved = r.program.Solve(r.shared.Cutoff() - 1); !r.solved {
		return
	}
	s := &r.solution
	s.Edges, s.X, s.Y = s.Edges[:0], s.X[:0], s.Y[:0]
	for a := range int32(r.problem.N) {
		s.Y = append(s.Y, r.program.Value(a))
	}
	for i, e := range r.edges {
		if x := r.program.Value(r.column(i)); x > fractional {
			s.Edges, s.X = append(s.Edges, e), append(s.X, x)
		}
	}
	r.offerIfTour()
}

func (r *Relaxation) offerIfTour() {
	edges := r.solution.Edges
	if len(edges) != r.problem.Visits() {
		return
	}
	links := graph.NewLinks(r.problem.N)
	for _, e := range edges {
		if links.Full(e.A) || links.Full(e.B) {
			return
		}
		links.Join(e.A, e.B)
	}
	if tour := links.AppendWalk(nil, edges[0].A); len(tour) == len(edges) {
		r.shared.Offer(tour)
	}
}

// Value returns the cost of the last solution.
func (r *Relaxation) Value() float64 { return r.program.Objective() }
