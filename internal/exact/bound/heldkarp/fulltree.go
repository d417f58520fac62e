package heldkarp

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/radix"
)

// minSearched is the size from which a search of the space beats a scan of the matrix.
const minSearched = 1200

// fullTree is the cheapest 1-tree over all edges.
type fullTree struct {
	value  int64
	order  []int32 // nodes 1 to n-1, parents first
	parent []int32
	up     []int64  // by node: the weight of the edge to its parent
	zeroTo [2]int32 // node 0's partners, cheapest first
}

func newFullTree(n int) fullTree {
	return fullTree{order: make([]int32, n-1), parent: make([]int32, n), up: make([]int64, n)}
}

func (*fullTree) searched(p *graph.Problem) bool {
	return p.Spatial() && (p.N >= minSearched || !p.Plain().Tabulated())
}

// spanAll finds the tree and lists its edges. It reports false if the meter stopped it.
func (r *Root) spanAll() bool {
	t, span := &r.tree, r.prim
	if t.searched(r.problem) {
		span = r.boruvka
	}
	if !span() {
		return false
	}
	t.value = 0
	for b := range r.weights {
		r.weights[b] = r.weight(0, int32(b))
		t.value -= 2 * r.penalty[b]
	}
	copy(t.zeroTo[:], graph.Smallest(r.weights, 0, 2))
	edges := make([]graph.Ends, 0, r.problem.N)
	for _, b := range t.zeroTo {
		t.value, edges = t.value+r.weights[b], append(edges, graph.Ends{B: b})
	}
	for _, a := range t.order[1:] {
		t.value, edges = t.value+t.up[a], append(edges, graph.Ends{A: a, B: t.parent[a]})
	}
	if t.value >= r.best {
		r.best, r.bestBy = t.value, append(r.bestBy[:0], r.penalty...)
	}
	r.list(edges)
	return !r.stopped()
}

// prim is Prim's algorithm, which reads every edge once.
func (r *Root) prim() bool {
	order, parent, up, penalty := r.tree.order, r.tree.parent, r.tree.up, r.penalty
	for i := range order {
		order[i], up[i+1] = int32(i+1), infinite
	}
	for done := 1; done < len(order); done++ {
		if r.stopped() {
			return false
		}
		a, rest := order[done-1], order[done:]
		row, nearest, least := r.costs(a), 0, int64(infinite)
		for i, b := range rest {
			if w := r.scale.of(row[b]) + penalty[a] + penalty[b]; w < up[b] {
				up[b], parent[b] = w, a
			}
			if up[b] < least {
				nearest, least = i, up[b]
			}
		}
		rest[0], rest[nearest] = rest[nearest], rest[0]
	}
	return true
}

// lightestFirst returns the nodes that have a parent, in order of the weight of the edge to it.
func (t *fullTree) lightestFirst(r *Root) []int32 {
	items := make([]radix.Item[int32], 0, len(t.order))
	for _, a := range t.order[1:] {
		items = append(items, radix.Item[int32]{Key: t.up[a], Value: a})
	}
	return radix.Values(items, r.meter)
}

// sorted returns edges that connect all nodes, lightest first.
func (t *fullTree) sorted(r *Root) []edge {
	edges := make([]edge, 0, len(t.order))
	for _, a := range t.lightestFirst(r) {
		edges = append(edges, edge{a: a, b: t.parent[a], cost: t.up[a]})
	}
	zero := edge{b: t.zeroTo[0], cost: r.weight(0, t.zeroTo[0])}
	i := slices.IndexFunc(edges, func(e edge) bool { return e.cost > zero.cost })
	if i < 0 {
		i = len(edges)
	}
	return slices.Insert(edges, i, zero)
}

// joins is the union-find forest of Kruskal's algorithm on a tree, with no paths compressed.
// Smaller parts hang under larger ones, so it is shallow, and weights rise on every way up.
type joins []join

type join struct {
	weight   int64
	to, size int32
}

func (t *fullTree) joins(r *Root) joins {
	j := make(joins, len(t.parent))
	for a := range j {
		j[a] = join{math.MaxInt64, int32(a), 1}
	}
	top := func(a int32) int32 {
		for j[a].to != a {
			a = j[a].to
		}
		return a
	}
	for _, a := range t.lightestFirst(r) {
		u, v := top(a), top(t.parent[a])
		if j[u].size > j[v].size {
			u, v = v, u
		}
		j[u].to, j[u].weight, j[v].size = v, t.up[a], j[v].size+j[u].size
	}
	r.meter.Spend(40 * len(j))
	return j
}

// heaviest returns the greatest weight on the tree's path from a to b.
func (j joins) heaviest(a, b int32) (weight int64) {
	for a != b {
		if j[a].weight > j[b].weight || j[a].weight == j[b].weight && j[a].size > j[b].size {
			a, b = b, a
		}
		weight, a = j[a].weight, j[a].to
	}
	return weight
}
