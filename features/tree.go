package features

import (
	"cmp"
	"math"
	"slices"
)

// tree is the minimum spanning tree, rooted at node 0.
type tree struct {
	parent []int     // -1 at the root
	rank   []int     // when each node joined: after its parent
	up     []float64 // the length of the edge to the parent
	degree []float64

	edges, degrees moments
	bottleneck     moments // over all pairs, of the longest edge on the path between them
}

// link is an edge with its squared length.
type link struct {
	square    float64
	low, high int
}

// before is a total order, so the tree is unique and Prim's algorithm finds Kruskal's.
func (l link) before(m link) bool {
	if l.square != m.square {
		return l.square < m.square
	}
	return l.low < m.low || l.low == m.low && l.high < m.high
}

func (p *plane) spanningTree() tree {
	n := len(p.unit)
	t := tree{parent: make([]int, n), rank: make([]int, n), up: make([]float64, n), degree: make([]float64, n)}
	t.parent[0] = -1
	outside, best := make([]int, n-1), make([]link, n-1)
	for i := range outside {
		outside[i], best[i].square = i+1, math.Inf(1)
	}
	for last := 0; len(outside) > 0; {
		next := 0
		for i, v := range outside {
			if l := (link{squared(p.unit[last], p.unit[v]), min(last, v), max(last, v)}); l.before(best[i]) {
				best[i] = l
			}
			if best[i].before(best[next]) {
				next = i
			}
		}
		last = outside[next]
		parent := best[next].low + best[next].high - last
		t.parent[last], t.rank[last], t.up[last] = parent, n-len(outside), p.length(best[next].square)
		t.degree[last]++
		t.degree[parent]++
		end := len(outside) - 1
		outside[next], best[next] = outside[end], best[end]
		outside, best = outside[:end], best[:end]
	}
	t.edges, t.degrees, t.bottleneck = summarise(t.up[1:], nil), summarise(t.degree, nil), t.bottleneckMoments()
	return t
}

// bottleneckMoments joins the tree's edges from the shortest. Each is the longest edge on
// the path of just those pairs that have one node in either of the two parts it joins.
func (t *tree) bottleneckMoments() moments {
	n := len(t.parent)
	order, leader, size := make([]int, n), make([]int, n), make([]float64, n)
	for v := range n {
		order[v], leader[v], size[v] = v, v, 1
	}
	slices.SortFunc(order[1:], func(u, v int) int { return cmp.Compare(t.up[u], t.up[v]) })
	pairs := make([]float64, n)
	for _, v := range order[1:] {
		// A part is led by its topmost node, so v still leads its own.
		top := t.parent[v]
		for leader[top] != top {
			leader[top] = leader[leader[top]]
			top = leader[top]
		}
		pairs[v] = size[v] * size[top]
		leader[v] = top
		size[top] += size[v]
	}
	return summarise(t.up, pairs)
}

// path returns the length of the tree path from a to b.
func (t *tree) path(a, b int) float64 {
	length := 0.0
	for a != b {
		if t.rank[a] < t.rank[b] {
			a, b = b, a
		}
		length += t.up[a]
		a = t.parent[a]
	}
	return length
}

// indicator returns 1 if ab is an edge of the tree, and 0 otherwise.
func (t *tree) indicator(a, b int) float64 {
	if t.parent[a] == b || t.parent[b] == a {
		return 1
	}
	return 0
}
