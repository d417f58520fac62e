package heldkarp

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// Root is the bound on the complete graph, before there is a sparse one. It ignores marks;
// give it a penalised problem.
//
// The ascent runs on a few edges per node. A 1-tree over all edges then gives the true bound,
// and shows which edges the ascent lacked.
type Root struct {
	problem *graph.Problem
	scale   scale
	meter   *work.Meter
	row     []int64 // a buffer
	ascent
	listed [][]int32 // by node: its higher partners in the ascent's edges

	// The cheapest 1-tree over all edges, under the ascent's penalties.
	value   int64
	order   []int32 // nodes 1 to n-1, parents first
	parent  []int32
	up      []int64  // by node: the weight of the edge to its parent
	zeroTo  [2]int32 // node 0's partners, cheapest first
	weights []int64
}

// NewRoot starts from the neighbour lists and a tour, which keeps the few edges connected.
func NewRoot(p *graph.Problem, near graph.Neighbours, tour []int32, m *work.Meter) *Root {
	r := &Root{
		problem: p, scale: scaleFor(p), ascent: newAscent(p.N, m.Stopped), meter: m, listed: make([][]int32, p.N),
		order: make([]int32, p.N-1), parent: make([]int32, p.N), up: make([]int64, p.N), weights: make([]int64, p.N),
	}
	r.listAll(near)
	for i, a := range tour {
		r.list(a, tour[(i+1)%len(tour)])
	}
	r.spanAll()
	r.clusters = newClusters(p.N, r.open, r.scale.of(p.Penalty))
	return r
}

func (r *Root) list(a, b int32) {
	if a, b = min(a, b), max(a, b); !slices.Contains(r.listed[a], b) {
		r.listed[a] = append(r.listed[a], b)
		r.open = append(r.open, edge{a: a, b: b, cost: r.scale.of(r.problem.Cost(a, b))})
	}
}

func (r *Root) listAll(near graph.Neighbours) {
	for a, list := range near {
		for _, b := range list {
			r.list(int32(a), b)
		}
	}
}

// Ascend runs so many iterations towards the cost of a known tour, and returns the bound.
func (r *Root) Ascend(iterations int, cutoff int64) int64 {
	plan := rootSchedule(10 + r.problem.N/25) // between two trees over all edges
	best, penalty := r.value, slices.Clone(r.penalty)
	limit := r.scale.of(cutoff - 1)
	for ; iterations > 0 && best <= limit && !r.stopped(); iterations -= plan.iterations {
		r.prepare()
		r.climb(plan, limit)
		r.meter.Spend(25 * plan.iterations * len(r.open))
		if r.spanAll(); r.value > best {
			best = r.value
			copy(penalty, r.penalty)
		}
		plan.step = 0
	}
	if r.value < best {
		copy(r.penalty, penalty)
		r.spanAll()
	}
	return r.Bound()
}

// Bound returns a cost that no tour beats.
func (r *Root) Bound() int64 { return r.scale.cost(r.value) }

// spanAll is Prim's algorithm on all edges. It lists the edges that it uses.
func (r *Root) spanAll() {
	order, up, penalty := r.order, r.up, r.penalty
	for i := range order {
		order[i], up[i+1] = int32(i+1), infinite
	}
	r.value = 0
	for done := 1; done < len(order); done++ {
		a, rest := order[done-1], order[done:]
		row, nearest, least := r.costs(a), 0, int64(infinite)
		for i, b := range rest {
			if w := r.scale.of(row[b]) + penalty[a] + penalty[b]; w < up[b] {
				up[b], r.parent[b] = w, a
			}
			if up[b] < least {
				nearest, least = i, up[b]
			}
		}
		rest[0], rest[nearest] = rest[nearest], rest[0]
		r.value += least
		r.list(rest[0], r.parent[rest[0]])
	}
	for b := range r.weights {
		r.weights[b] = r.weightAtZero(int32(b))
		r.value -= 2 * penalty[b]
	}
	for i, b := range graph.Smallest(r.weights, 0, 2) {
		r.zeroTo[i] = b
		r.value += r.weights[b]
		r.list(0, b)
	}
}

func (r *Root) costs(a int32) []int64 {
	r.meter.Spend(r.problem.RowWork())
	r.row = r.problem.RowIn(r.row, a)
	return r.row
}

func (r *Root) weightAtZero(b int32) int64 {
	return r.scale.of(r.problem.Cost(0, b)) + r.penalty[0] + r.penalty[b]
}

// rises returns, for each b, how far the bound rises if the 1-tree must hold the edge ab:
// its weight less the heaviest on the tree path, which is Helsgaun's α.
func (r *Root) rises(a int32) []int64 {
	rise, second := r.weights, r.weightAtZero(r.zeroTo[1])
	if a == 0 {
		for b := range rise {
			rise[b] = max(0, r.weightAtZero(int32(b))-second)
		}
		return rise
	}
	const unset = infinite
	for b := range rise {
		rise[b] = unset
	}
	rise[a] = math.MinInt64 / 2
	for b := a; b != r.order[0]; b = r.parent[b] {
		rise[r.parent[b]] = max(rise[b], r.up[b])
	}
	for _, b := range r.order {
		if rise[b] == unset {
			rise[b] = max(rise[r.parent[b]], r.up[b])
		}
	}
	rise[0] = min(second, r.weightAtZero(a))
	for b, cost := range r.costs(a) {
		rise[b] = r.scale.of(cost) + r.penalty[a] + r.penalty[b] - rise[b]
	}
	return rise
}

// Neighbours returns each node's k edges that raise the bound least. They suit a tour
// heuristic far better than the k cheapest, and the next Ascend uses them too.
func (r *Root) Neighbours(k int) graph.Neighbours {
	near := make(graph.Neighbours, r.problem.N)
	for a := range near {
		near[a] = graph.Smallest(r.rises(int32(a)), int32(a), k)
	}
	r.listAll(near)
	return near
}

// Survivors returns the edges that a tour cheaper than cutoff may use, unless they number
// more than most or the solve is stopped.
func (r *Root) Survivors(cutoff int64, most int) (edges []graph.Ends, ok bool) {
	slack := r.scale.of(cutoff-1) - r.value
	for a := range int32(r.problem.N) {
		for b, rise := range r.rises(a)[:a] {
			if rise <= slack {
				edges = append(edges, graph.Ends{A: int32(b), B: a})
			}
		}
		if len(edges) > most || r.stopped() {
			return nil, false
		}
	}
	return edges, true
}
