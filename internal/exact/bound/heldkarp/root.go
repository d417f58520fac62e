package heldkarp

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/radix"
	"github.com/nocross-solver/nocross/internal/work"
)

// Root is the bound on the complete graph, before there is a sparse one. It ignores marks;
// give it a penalised problem.
//
// The ascent runs on a few edges per node. A 1-tree over all edges then gives the true bound,
// and shows which edges the ascent lacked. Once the meter is stopped, only [Root.Bound] and
// [Root.Ascend] still mean anything.
type Root struct {
	problem *graph.Problem
	scale   scale
	meter   *work.Meter
	ascent
	plan    schedule
	tree    fullTree // under the ascent's penalties
	best    int64    // the highest value of any such tree
	bestBy  []int64  // and its penalties
	weights []int64  // by node: a buffer
	row     []int64  // another
}

// NewRoot starts from the neighbour lists and a tour, which keeps the few edges connected.
func NewRoot(p *graph.Problem, near graph.Neighbours, tour []int32, m *work.Meter) *Root {
	r := &Root{
		problem: p, scale: scaleFor(p), ascent: newAscent(p.N, m.Stopped), meter: m,
		plan: rootSchedule(0), tree: newFullTree(p.N), weights: make([]int64, p.N),
	}
	r.base = r.scale.of(p.Penalty) * int64(max(0, p.N-len(p.Plain().RequiredEdges())))
	edges := edgesOf(near)
	for i, a := range tour {
		edges = append(edges, graph.Ends{A: a, B: tour[(i+1)%len(tour)]})
	}
	r.list(edges)
	if r.spanAll() {
		r.clusters = newClusters(p.N, r.tree.sorted(r), r.scale.of(p.Penalty))
	}
	return r
}

func edgesOf(near graph.Neighbours) []graph.Ends {
	edges := make([]graph.Ends, 0, len(near)*(len(near[len(near)-1])+2))
	for a, list := range near {
		for _, b := range list {
			edges = append(edges, graph.Ends{A: int32(a), B: b})
		}
	}
	return edges
}

// list adds to the ascent's edges those that it lacks, as far as there is room.
func (r *Root) list(edges []graph.Ends) {
	if r.stopped() {
		return
	}
	// The edges are chained by their lower end, old before new, and repeats are found in each chain.
	n, old := r.problem.N, len(r.open)
	ends := func(i int32) (a, b int32) {
		if int(i) < old {
			return r.open[i].a, r.open[i].b
		}
		e := edges[int(i)-old]
		return min(e.A, e.B), max(e.A, e.B)
	}
	first, next, seenFrom := slices.Repeat([]int32{-1}, n), make([]int32, old+len(edges)), slices.Repeat([]int32{-1}, n)
	for i := int32(len(next)) - 1; i >= 0; i-- {
		a, _ := ends(i)
		first[a], next[i] = i, first[a]
	}
	r.open = slices.Grow(r.open, len(edges)*2/3)
	for a := int32(0); int(a) < n && !r.stopped(); a++ {
		for i := first[a]; i >= 0; i = next[i] {
			_, b := ends(i)
			if int(i) >= old && seenFrom[b] != a && len(r.open) < 1<<r.layout {
				r.open = append(r.open, edge{a: a, b: b, cost: r.scale.of(r.problem.Cost(a, b))})
			}
			seenFrom[b] = a
		}
	}
	r.meter.Spend(8*len(next) + 15*(len(r.open)-old))
}

// Ascend runs so many iterations towards the cost of a known tour, and returns the bound.
func (r *Root) Ascend(iterations int, cutoff int64) int64 {
	r.plan = rootSchedule(10 + r.problem.N/25) // between two trees over all edges
	if r.tree.searched(r.problem) {
		r.plan.iterations = min(iterations, 100)
	}
	penalty := slices.Clone(r.penalty)
	for best := r.tree.value; iterations > 0 && r.Bound() < cutoff && r.climbOnce(cutoff); iterations -= r.plan.iterations {
		if r.tree.value > best {
			best = r.tree.value
			copy(penalty, r.penalty)
		}
	}
	if r.tree.value < r.best && !r.stopped() {
		copy(r.penalty, penalty)
		r.spanAll()
	}
	return r.Bound()
}

// Resume carries on the ascent where it left off, and takes one tree over all edges at the end.
// It keeps the penalties even if that tree is poor, as its edges will put them right.
func (r *Root) Resume(iterations int, cutoff int64) int64 {
	// Once the first climb is made, a longer memory gains as much, and gives smoother favourites.
	r.plan.iterations = iterations
	if r.plan.step == 0 {
		r.plan.memory = 0.7
	}
	r.climbOnce(cutoff)
	return r.Bound()
}

// climbOnce reports whether it ran to its end.
func (r *Root) climbOnce(cutoff int64) bool {
	if r.stopped() {
		return false
	}
	r.prepare()
	r.climb(r.plan, r.scale.of(cutoff-1))
	r.meter.Spend(r.unpaid)
	r.unpaid = 0
	r.plan.step = 0
	return r.spanAll()
}

// Bound returns a cost that no tour beats.
func (r *Root) Bound() int64 { return r.scale.cost(r.best) }

// Multipliers returns the exact penalties behind [Root.Bound] and [Root.Survivors], and the shift of their fixed point.
func (r *Root) Multipliers() (best, last []int64, shift int) {
	return r.bestBy, r.penalty, int(r.scale)
}

// Penalties returns the present ones, in units of cost.
func (r *Root) Penalties() []float64 {
	penalties, unit := make([]float64, r.problem.N), math.Ldexp(1, -int(r.scale))
	for a, p := range r.penalty {
		penalties[a] = float64(p) * unit
	}
	return penalties
}

// Favourites lists the edges of the recent trees, the most used first. Their mean is near the
// solution of the subtour relaxation, so they make a far better tour than the cheapest edges do.
func (r *Root) Favourites() []graph.Ends {
	var edges []radix.Item[graph.Ends]
	for i, share := range r.share {
		if e := &r.open[i]; share > 0.01 {
			edges = append(edges, radix.Item[graph.Ends]{Key: -int64(share * 2000), Value: graph.Ends{A: e.a, B: e.b}})
		}
	}
	return radix.Values(edges, r.meter)
}

func (r *Root) costs(a int32) []int64 {
	r.meter.Spend(2 * r.problem.RowWork())
	r.row = r.problem.RowIn(r.row, a)
	return r.row
}

func (r *Root) weight(a, b int32) int64 {
	return r.scale.of(r.problem.Cost(a, b)) + r.penalty[a] + r.penalty[b]
}
