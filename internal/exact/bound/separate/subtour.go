package separate

// ordering is the memory of a maximum-adjacency order of the groups.
type ordering struct {
	order    []int32
	frontier []int32
	attached []float64 // by group: the weight of its edges to those before it
	placed   []bool
}

func newOrdering(n int) ordering {
	return ordering{attached: make([]float64, n), placed: make([]bool, n)}
}

// Subtours yields violated subtour cuts, at least one if there is any. A cut is valid until the next.
//
// It merges groups that some minimum cut does not separate, by the tests of Padberg and Rinaldi
// and of Nagamochi and Ibaraki, and reports every group with a light boundary that it comes by.
func (s *Separator) Subtours(edges []Edge, yield func(*Cut)) {
	g := &s.graph
	g.load(edges)
	join := func(u, v int32) {
		if g.merge(u, v); g.groups > 1 && g.boundary(u) < 2-minViolation {
			s.cut.Least = 2
			for a := range s.cut.places {
				s.cut.places[a] = place{handle: bit(g.group.Find(int32(a)) == u)}
			}
			yield(&s.cut)
		}
	}
	for {
		s.mergeHeavy(join)
		if g.groups <= 2 {
			return
		}
		// The last of the order is as well connected to the one before it as its boundary allows.
		order, attached := s.orderGroups(), s.ordering.attached
		if len(order) < 2 {
			return
		}
		for i := len(order) - 1; i > 0; i-- {
			if i == len(order)-1 || attached[order[i]] >= 2-minViolation {
				join(order[i-1], order[i])
			}
		}
	}
}

// mergeHeavy joins each two groups where the edge between them is half the boundary of each.
// Groups that are violated already stay apart, so that they do not hide each other.
func (s *Separator) mergeHeavy(join func(u, v int32)) {
	g := &s.graph
	for before := 0; before != g.groups; {
		before = g.groups
		for u := range int32(len(g.links)) {
			for i := 0; i < len(g.links[u]) && g.groups > 2; i++ {
				if l := g.links[u][i]; l.x > whole && 2*l.x > whole*max(g.boundary(u), g.boundary(l.to)) {
					join(u, l.to)
					i = -1
				}
			}
		}
	}
}

// orderGroups lists the groups of one component that has several, each next one being the
// most strongly attached to those before it.
func (s *Separator) orderGroups() []int32 {
	o, g := &s.ordering, &s.graph
	o.order, o.frontier = o.order[:0], o.frontier[:0]
	clear(o.attached)
	clear(o.placed)
	for u, links := range g.links {
		if len(links) > 0 {
			o.frontier = append(o.frontier, int32(u))
			break
		}
	}
	for len(o.frontier) > 0 {
		u := takeHeaviest(&o.frontier, o.attached)
		o.order, o.placed[u] = append(o.order, u), true
		for _, l := range g.links[u] {
			if !o.placed[l.to] {
				if o.attached[l.to] == 0 {
					o.frontier = append(o.frontier, l.to)
				}
				o.attached[l.to] += l.x
			}
		}
	}
	return o.order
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
