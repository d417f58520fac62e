package separate

import (
	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/work"
)

// Subtours finds violated subtour cuts, at least one if there is any.
//
// It merges groups that some minimum cut does not separate, by the tests of Padberg and Rinaldi
// and of Nagamochi and Ibaraki, and reports every group with a light boundary that it comes by.
type Subtours struct {
	graph contraction
	ring  []int32 // by node: the next of its group
	left  []int32 // the groups, and some that have been merged away
	found []cut.Cut
	ends  []int32
	steps int

	// A maximum-adjacency order of the groups.
	order    []int32
	frontier []int32
	attached []float64 // by group: the weight of its edges to those before it
	placed   []bool
}

// Name implements [Separator].
func (*Subtours) Name() string { return "subtours" }

// Separate implements [Separator].
func (s *Subtours) Separate(x *Solution, _ int, meter *work.Meter) []cut.Cut {
	g := &s.graph
	g.load(x)
	s.ring, s.left, s.found, s.steps = s.ring[:0], s.left[:0], nil, 80*x.N
	s.attached, s.placed = zeroed(s.attached, x.N), zeroed(s.placed, x.N)
	for a := range int32(x.N) {
		s.ring, s.left = append(s.ring, a), append(s.left, a)
	}
	for s.mergeHeavy(); g.groups > 2 && !meter.Stopped(); s.mergeHeavy() {
		// The last of the order is as well connected to the one before it as its boundary allows.
		order := s.orderGroups()
		if len(order) < 2 {
			break
		}
		for i := len(order) - 1; i > 0; i-- {
			if i == len(order)-1 || s.attached[order[i]] >= 2-minViolation {
				s.join(order[i-1], order[i])
			}
		}
	}
	meter.Spend(s.steps)
	return s.found
}

// join merges two groups, and reports the union if it is violated.
func (s *Subtours) join(u, v int32) {
	g := &s.graph
	s.steps += 20 * len(g.links[v])
	g.merge(u, v)
	s.ring[u], s.ring[v] = s.ring[v], s.ring[u]
	if g.groups == 1 || g.boundary(u) >= 2-minViolation {
		return
	}
	s.ends = append(s.ends[:0], u, u+1)
	for a := s.ring[u]; a != u; a = s.ring[a] {
		s.ends = append(s.ends, a, a+1)
	}
	s.steps += 20 * len(s.ends)
	s.found = append(s.found, cut.Subtour(cut.SetOf(s.ends).Smaller(len(s.ring))))
}

// mergeHeavy joins each two groups where the edge between them is half the boundary of each.
// Groups that are violated already stay apart, so that they do not hide each other.
func (s *Subtours) mergeHeavy() {
	g := &s.graph
	for before := 0; before != g.groups; {
		before = g.groups
		left := s.left[:0]
		for _, u := range s.left {
			for i := 0; i < len(g.links[u]) && g.groups > 2; i++ {
				if l := g.links[u][i]; l.x > whole && 2*l.x > whole*max(g.boundary(u), g.boundary(l.to)) {
					s.join(u, l.to)
					i = -1
				}
			}
			if len(g.links[u]) > 0 {
				left = append(left, u)
			}
		}
		s.left, s.steps = left, s.steps+15*len(left)
	}
}

// orderGroups lists the groups of one component that has several, each next one being the
// most strongly attached to those before it.
func (s *Subtours) orderGroups() []int32 {
	s.order, s.frontier = s.order[:0], s.frontier[:0]
	for _, u := range s.left {
		s.attached[u], s.placed[u] = 0, false
		if len(s.frontier) == 0 && len(s.graph.links[u]) > 0 {
			s.frontier = append(s.frontier, u)
		}
	}
	for len(s.frontier) > 0 {
		s.steps += 30 + len(s.frontier)
		u := takeHeaviest(&s.frontier, s.attached)
		s.order, s.placed[u] = append(s.order, u), true
		for _, l := range s.graph.links[u] {
			if !s.placed[l.to] {
				if s.attached[l.to] == 0 {
					s.frontier = append(s.frontier, l.to)
				}
				s.attached[l.to] += l.x
			}
		}
	}
	return s.order
}

// takeHeaviest removes the node of greatest weight from a list, and returns it.
func takeHeaviest(list *[]int32, weight []float64) int32 {
	nodes, best := *list, 0
	for i, u := range nodes {
		if weight[u] > weight[nodes[best]] {
			best = i
		}
	}
	u := nodes[best]
	nodes[best] = nodes[len(nodes)-1]
	*list = nodes[:len(nodes)-1]
	return u
}

func bit(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}
