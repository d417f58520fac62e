package heldkarp

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/kdtree"
)

// exit is what is known of the lightest edge that leaves a part, from one node or from any.
type exit struct {
	weight   int64 // exact, or else a weight that it is not below
	from, to int32 // to is -1 unless the weight is exact
}

// forest is Borůvka's algorithm on all edges: in each round, every part takes its lightest way out.
// A node's way out only gets heavier as parts merge, so most nodes need search only once or twice.
type forest struct {
	*Root
	scanner *graph.Scanner
	merged  graph.Components
	part    []int32 // by node, in this round
	ofNode  []exit
	ofPart  []exit
}

func (r *Root) boruvka() bool {
	n := r.problem.N
	f := forest{Root: r, merged: make(graph.Components, n), part: make([]int32, n), ofPart: make([]exit, n)}
	f.ofNode = slices.Repeat([]exit{{weight: math.MinInt64, to: -1}}, n)
	f.scanner = graph.NewScanner(r.problem, kdtree.Weights{Shift: int(r.scale), Potentials: slices.Clone(r.penalty)}, r.meter)
	f.scanner.Bar(0)
	f.merged.Reset()
	edges := make([]exit, 0, n)
	for len(edges) < n-2 {
		if !f.findExits() {
			return false
		}
		for a := int32(1); int(a) < n; a++ {
			// Parts that choose each other in a ring choose equal weights, so any edge of it may be left out.
			if e := f.ofPart[a]; f.part[a] == a && f.merged.Union(e.from, e.to) {
				edges = append(edges, e)
			}
		}
	}
	r.tree.hang(edges)
	return true
}

func (f *forest) findExits() bool {
	for a := range f.part {
		f.part[a], f.ofPart[a].weight = f.merged.Find(int32(a)), kdtree.Barred/2
	}
	f.scanner.Group(f.part)
	for a := range f.ofNode {
		if e := &f.ofNode[a]; e.to >= 0 && f.part[e.to] == f.part[a] {
			e.to = -1
		} else if e.to >= 0 && e.weight < f.ofPart[f.part[a]].weight {
			f.ofPart[f.part[a]] = *e
		}
	}
	f.meter.Spend(20 * len(f.part))
	var a int32
	visit := func(b int32, weight int64) int64 {
		f.ofNode[a] = exit{weight + f.penalty[a], a, b}
		f.ofPart[f.part[a]] = f.ofNode[a]
		return weight
	}
	for a = 1; int(a) < len(f.part); a++ {
		if least := f.ofPart[f.part[a]].weight; f.ofNode[a].weight < least {
			if f.stopped() {
				return false
			}
			f.ofNode[a].weight = least
			f.scanner.From(a, least-f.penalty[a], visit)
		}
	}
	return true
}

// hang roots the tree at node 1 by peeling off leaves. Until a node goes, its parent and weight
// hold the XOR over all its edges.
func (t *fullTree) hang(edges []exit) {
	clear(t.parent)
	clear(t.up)
	degree := make([]int32, len(t.parent))
	toggle := func(a, b int32, weight int64, count int32) {
		t.parent[a], t.up[a], degree[a] = t.parent[a]^b, t.up[a]^weight, degree[a]+count
	}
	for _, e := range edges {
		toggle(e.from, e.to, e.weight, 1)
		toggle(e.to, e.from, e.weight, 1)
	}
	free := len(t.order)
	for start := range int32(len(degree)) {
		for a := start; a > 1 && degree[a] == 1; a = t.parent[a] {
			free--
			t.order[free], degree[a] = a, 0
			toggle(t.parent[a], a, t.up[a], -1)
		}
	}
	t.order[0] = 1
}
