package separate

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// whole is the weight from which an edge counts as fully used.
const whole = 1 - 1e-6

// contraction is the graph of a solution, in which groups of nodes can be merged.
// A group goes by the number of one of its nodes.
type contraction struct {
	links  [][]link // by group
	group  graph.Components
	groups int
}

type link struct {
	to int32
	x  float64
}

func (c *contraction) load(s *Solution) {
	c.links, c.group, c.groups = emptied(c.links, s.N), zeroed(c.group, s.N), s.N
	c.group.Reset()
	for i, e := range s.Edges {
		c.links[e.A] = append(c.links[e.A], link{e.B, s.X[i]})
		c.links[e.B] = append(c.links[e.B], link{e.A, s.X[i]})
	}
}

// boundary returns the weight of the edges that leave a group.
func (c *contraction) boundary(u int32) (x float64) {
	for _, l := range c.links[u] {
		x += l.x
	}
	return x
}

func (c *contraction) find(u, v int32) int {
	return slices.IndexFunc(c.links[u], func(l link) bool { return l.to == v })
}

// merge makes group v part of group u.
func (c *contraction) merge(u, v int32) {
	for _, l := range c.links[v] {
		back, i := c.links[l.to], c.find(l.to, v)
		back[i] = back[len(back)-1]
		c.links[l.to] = back[:len(back)-1]
		if l.to != u {
			c.add(u, l.to, l.x)
			c.add(l.to, u, l.x)
		}
	}
	c.links[v], c.group[v] = c.links[v][:0], u
	c.groups--
}

func (c *contraction) add(u, v int32, x float64) {
	if i := c.find(u, v); i >= 0 {
		c.links[u][i].x += x
	} else {
		c.links[u] = append(c.links[u], link{v, x})
	}
}

// shrinkPaths merges two groups that a whole edge joins, wherever their edges to some third
// group add up to a whole one too. That hides no violated comb (Padberg and Grötschel).
func (c *contraction) shrinkPaths() {
	for before := 0; before != c.groups; {
		before = c.groups
		for u := range int32(len(c.links)) {
			for i := 0; i < len(c.links[u]) && c.groups > 4; i++ {
				if l := c.links[u][i]; l.x > whole && c.anchored(u, l.to) {
					c.merge(u, l.to)
					i = -1
				}
			}
		}
	}
}

func (c *contraction) anchored(u, v int32) bool {
	for _, l := range c.links[v] {
		if i := c.find(u, l.to); l.to != u && (l.x > whole || i >= 0 && l.x+c.links[u][i].x > whole) {
			return true
		}
	}
	return false
}
