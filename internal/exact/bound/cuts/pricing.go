package cuts

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/graph"
)

// Price extends the last solve's proof to the complete graph, and returns a cost that no tour beats.
// The edges that would lower the objective most join the LP, which has then grown.
func (r *Relaxation) Price() (bound int64, grown bool) {
	defer r.meter.Leave(r.meter.Enter(r.meter.Part("pricing")))
	before := r.meter.Spent()
	var best []wanted
	for e, reduced := range r.cheaperThan(0) {
		if r.net.Find(e.A, e.B) >= 0 {
			continue
		}
		r.proof.Include(reduced)
		if best = append(best, wanted{e, reduced}); len(best) == 2*wantedPerNode*r.problem.N {
			best = r.spread(best)
		}
	}
	if r.meter.Stopped() {
		return math.MinInt64, false // some edges may have been missed
	}
	r.recordPriced()
	best = r.spread(best)
	if len(best) > 0 {
		edges := make([]graph.Ends, len(best))
		for i, w := range best {
			edges[i] = w.Ends
		}
		r.addColumns(edges)
	}
	r.priced = pricing{solve: r.solves, wanted: len(best), work: r.meter.Spent() - before, end: r.meter.Spent()}
	return r.proof.LowerBound(), len(best) > 0
}

// pricing describes one call of Price.
type pricing struct {
	solve, wanted int
	work, end     int64
}

// wanted is an edge that would lower the objective.
type wanted struct {
	graph.Ends
	reduced int64
}

const (
	wantedPerNode = 3
	pricingRest   = 5 // times the work of a pricing, after which another is cheap
)

// spread keeps the best few edges of each node. The best of all would mostly join the same two clusters.
func (r *Relaxation) spread(edges []wanted) []wanted {
	slices.SortFunc(edges, func(v, w wanted) int { return cmp.Compare(v.reduced, w.reduced) })
	r.meter.Spend(100 * len(edges))
	taken := make([]int, r.problem.N)
	return slices.DeleteFunc(edges, func(w wanted) bool {
		if min(taken[w.A], taken[w.B]) >= wantedPerNode {
			return true
		}
		taken[w.A]++
		taken[w.B]++
		return false
	})
}

// starved reports whether the last pricing found many edges, and so much work has gone by since that another would
// add little to it. Cuts are wasted on a core that lacks the edges by which the solution will escape them.
func (r *Relaxation) starved() bool {
	last := r.priced
	return !r.complete && last.wanted > r.problem.N/10 && r.solves > last.solve+1 && r.meter.Spent() > last.end+pricingRest*last.work
}

// Survivors follows Price. It returns the edges that a better tour may use, unless they
// number more than most or the solve is stopped.
func (r *Relaxation) Survivors(most int) (edges []graph.Ends, ok bool) {
	defer r.meter.Leave(r.meter.Enter(r.meter.Part("pricing")))
	for e := range r.cheaperThan(min(r.proof.Slack(r.shared.Cutoff()-1), 1<<61) + 1) {
		if e = r.Nodes(e); r.problem.Mark(e.A, e.B) == graph.Free {
			edges = append(edges, e)
		}
		if len(edges) > most {
			return nil, false
		}
	}
	return append(edges, r.problem.RequiredEdges()...), !r.meter.Stopped()
}

// cheaperThan yields the placed edges of the complete graph whose reduced costs are below a limit.
//
// Each node gets a potential, such that no edge's reduced cost is less than its cost less those of its
// two ends. Only the edges that pass this test have their coefficients in the cuts worked out.
func (r *Relaxation) cheaperThan(limit int64) iter.Seq2[graph.Ends, int64] {
	return func(yield func(graph.Ends, int64) bool) {
		n := r.problem.N
		duals, potentials := r.nodeDuals(limit)
		net := cut.Net{Places: r.Places}
		var edges []graph.Ends
		var reduced []int64
		flush := func() bool {
			net.Load(n, edges, r.meter)
			r.chargeCuts(&net, reduced)
			for i, e := range edges {
				if reduced[i] < limit && !yield(e, reduced[i]) {
					return false
				}
			}
			edges, reduced = edges[:0], reduced[:0]
			return true
		}
		for e := range r.problem.Underpriced(potentials, r.proof.Shift, r.meter) {
			cost, e := r.proof.Scaled(r.problem.Cost(e.A, e.B)), r.Placed(e)
			edges, reduced = append(edges, e), append(reduced, cost-duals[e.A]-duals[e.B])
			r.meter.Spend(30)
			if len(edges) == 16*n && !flush() {
				return
			}
		}
		flush()
	}
}

// nodeDuals returns, by place, the multipliers of the nodes' equations with the rows' shifts taken back,
// and by node, potentials that add half the limit and the most that the cuts can give.
func (r *Relaxation) nodeDuals(limit int64) (duals, potentials []int64) {
	n := r.problem.N
	stretch := 1.0 // by which the reduced costs grow with the costs
	duals, charged := slices.Clone(r.proof.Duals[:n]), cut.NewPotentials(r.Places)
	for i, y := range r.proof.Duals[n:] {
		for _, s := range r.rows[i].shifts {
			duals[s.node] -= y * int64(s.times)
		}
		r.rows[i].Charge(charged, y)
		if k, ok := r.rows[i].Cut.(*cut.Knapsack); ok && k.OfCosts && y > 0 {
			stretch += r.proof.Real(y)
		}
	}
	potentials = charged.Sums()
	for k, a := range r.Node {
		potentials[a] += duals[k] + (limit+1)/2
		if stretch > 1 {
			x := float64(potentials[a]) / stretch
			potentials[a] = int64(x+1e-12*math.Abs(x)) + 1
		}
	}
	return duals, potentials
}

// chargeCuts takes the cuts' multiples off the reduced costs of a net's edges.
func (r *Relaxation) chargeCuts(net *cut.Net, reduced []int64) {
	for i, y := range r.proof.Duals[r.problem.N:] {
		if y == 0 || r.meter.Stopped() {
			continue
		}
		for _, t := range net.Terms(r.rows[i].Cut) {
			reduced[t.Edge] -= y * int64(t.Coefficient)
		}
	}
}
