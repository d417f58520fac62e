package record

import (
	"cmp"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// OneTree is a Held-Karp bound on the complete graph.
type OneTree struct {
	Problem *graph.Problem // with no marks: see [graph.Problem.Penalised]
	Bound   int64          // less the surcharge
	// The penalties, by node and in fixed point, that gave the bound, and those that filtered the edges.
	Best, Last []int64
	Shift      int
}

// merge is a step of Kruskal's algorithm. Clusters are first the nodes, and then the results of these.
type merge struct {
	parts  [2]int32
	weight int64
}

// restate gives the bound of a 1-tree as duals of subtour cuts, so the checker need know nothing of trees.
//
// Each cluster of Kruskal's algorithm gets a moat, of half the weight from its birth to its next
// merge. The moats between two nodes then add up to the heaviest edge on the tree's path, so an
// edge's reduced cost is just what the 1-tree gains by taking it. The shift grows by one for the
// halves. If no places are set yet, they are chosen so that each cluster is one run.
func (r *Recorder) restate(t *OneTree, penalties []int64, meter *work.Meter) Duals {
	p, n, shift := t.Problem, int32(t.Problem.N), max(t.Shift, 0)
	penalty := func(a int32) int64 { return penalties[a] << (shift - t.Shift) }
	weight := func(a, b int32) int64 { return p.Cost(a, b)<<shift + penalty(a) + penalty(b) }
	merges := kruskal(n, weight)
	meter.Spend(p.N * p.RowWork())
	if r.order == nil {
		r.SetOrder(leaves(n, merges))
	}
	d, place := Duals{Shift: shift + 1, Places: make([]int64, n)}, r.place

	atZero := make([]int64, 0, n)
	sets := make([]cut.Set, n, 2*n)
	for a := int32(1); a < n; a++ {
		atZero, sets[a] = append(atZero, weight(0, a)), cut.Set{place[a], place[a] + 1}
	}
	slices.Sort(atZero)
	d.Places[place[0]] = 2*atZero[1] - merges[len(merges)-1].weight
	for _, m := range merges {
		for _, part := range m.parts {
			if part < n {
				d.Places[place[part]] = m.weight
			} else if moat := m.weight - merges[part-n].weight; moat > 0 {
				c := cut.Subtour(sets[part])
				d.Cuts = append(d.Cuts, Multiple{c, c.Hash(), moat})
			}
		}
		sets = append(sets, cut.SetOf(slices.Concat(sets[m.parts[0]], sets[m.parts[1]])))
	}
	for a := range n {
		d.Places[place[a]] -= 2*penalty(a) + p.Penalty<<shift
	}
	return d
}

// kruskal returns the merges of a cheapest tree on all nodes but 0, which it finds by Prim's algorithm.
func kruskal(n int32, weight func(a, b int32) int64) (merges []merge) {
	var rest []merge // each node outside the tree, and its nearest within
	for a := int32(2); a < n; a++ {
		rest = append(rest, merge{[2]int32{a, 1}, math.MaxInt64})
	}
	for last := int32(1); len(rest) > 0; rest = rest[1:] {
		nearest := 0
		for i := range rest {
			m := &rest[i]
			if w := weight(last, m.parts[0]); w < m.weight {
				m.parts[1], m.weight = last, w
			}
			if m.weight < rest[nearest].weight {
				nearest = i
			}
		}
		rest[0], rest[nearest] = rest[nearest], rest[0]
		merges, last = append(merges, rest[0]), rest[0].parts[0]
	}
	slices.SortFunc(merges, func(l, m merge) int { return cmp.Compare(l.weight, m.weight) })
	clusters := make(graph.Components, 2*n)
	clusters.Reset()
	for i := range merges {
		for side, a := range merges[i].parts {
			merges[i].parts[side] = clusters.Find(a)
			clusters.Union(a, n+int32(i))
		}
	}
	return merges
}

// leaves lists node 0, and then the others as a walk down the merges meets them.
func leaves(n int32, merges []merge) []int32 {
	order := []int32{0}
	for stack := []int32{n + int32(len(merges)) - 1}; len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if top < n {
			order = append(order, top)
		} else {
			stack = append(stack, merges[top-n].parts[:]...)
		}
	}
	return order
}
