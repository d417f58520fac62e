package heldkarp

import (
	"math"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/radix"
)

// rises returns, for each b, how far the bound rises if the 1-tree must hold the edge ab:
// its weight less the heaviest on the tree path, which is Helsgaun's α.
func (r *Root) rises(a int32) []int64 {
	t, rise, second := &r.tree, r.weights, r.weight(0, r.tree.zeroTo[1])
	if a == 0 {
		for b := range rise {
			rise[b] = max(0, r.weight(0, int32(b))-second)
		}
		return rise
	}
	const unset = infinite
	for b := range rise {
		rise[b] = unset
	}
	rise[a] = math.MinInt64 / 2
	for b := a; b != t.order[0]; b = t.parent[b] {
		rise[t.parent[b]] = max(rise[b], t.up[b])
	}
	for _, b := range t.order {
		if rise[b] == unset {
			rise[b] = max(rise[t.parent[b]], t.up[b])
		}
	}
	rise[0] = min(second, r.weight(0, a))
	for b, cost := range r.costs(a) {
		rise[b] = r.scale.of(cost) + r.penalty[a] + r.penalty[b] - rise[b]
	}
	return rise
}

// Neighbours returns each node's k edges that raise the bound least. They suit a tour
// heuristic far better than the k cheapest, and the next Ascend uses them too.
func (r *Root) Neighbours(k int) graph.Neighbours {
	const maxScanned = 3000 // beyond this, the few edges that only a scan finds are not worth its time
	if r.problem.N > maxScanned && r.problem.Spatial() {
		return r.listedNeighbours(k)
	}
	near := make(graph.Neighbours, r.problem.N)
	for a := 0; a < len(near) && !r.stopped(); a++ {
		near[a] = graph.Smallest(r.rises(int32(a)), int32(a), k)
	}
	r.list(edgesOf(near))
	return near
}

// listedNeighbours chooses among the ascent's edges alone, and so is not quadratic.
func (r *Root) listedNeighbours(k int) graph.Neighbours {
	n := r.problem.N
	near, all := make(graph.Neighbours, n), make([]int32, n*k)
	if r.stopped() {
		return near
	}
	joins, second := r.tree.joins(r), r.weight(0, r.tree.zeroTo[1])
	edges := make([]radix.Item[graph.Ends], 0, len(r.open))
	for i := 0; i < len(r.open) && !r.stopped(); i++ {
		e, heaviest := &r.open[i], second
		if e.a != 0 {
			heaviest = joins.heaviest(e.a, e.b)
		}
		edges = append(edges, radix.Item[graph.Ends]{Key: e.weight(r.penalty) - heaviest, Value: graph.Ends{A: e.a, B: e.b}})
	}
	r.meter.Spend(50 * len(edges))
	for a := range near {
		near[a] = all[a*k : a*k : (a+1)*k]
	}
	for _, item := range radix.Sort(edges, r.meter) {
		for _, e := range [2]graph.Ends{item.Value, {A: item.Value.B, B: item.Value.A}} {
			if len(near[e.A]) < k {
				near[e.A] = append(near[e.A], e.B)
			}
		}
		if r.stopped() {
			break
		}
	}
	return near
}

// Survivors returns the edges that a tour cheaper than cutoff may use, unless they number
// more than most or the solve is stopped.
func (r *Root) Survivors(cutoff int64, most int) (edges []graph.Ends, ok bool) {
	slack := r.scale.of(cutoff-1) - r.tree.value
	for a := range int32(r.problem.N) {
		if r.stopped() {
			return nil, false
		}
		for b, rise := range r.rises(a)[:a] {
			if rise <= slack {
				edges = append(edges, graph.Ends{A: int32(b), B: a})
			}
		}
		if len(edges) > most {
			return nil, false
		}
	}
	return edges, true
}
