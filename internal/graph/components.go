package graph

// Components is a union-find forest over nodes.
type Components []int32

// Reset makes every node a component of its own.
func (c Components) Reset() {
	for a := range c {
		c[a] = int32(a)
	}
}

// Find returns the node that stands for a's component.
func (c Components) Find(a int32) int32 {
	for c[a] != a {
		c[a] = c[c[a]]
		a = c[a]
	}
	return a
}

// Union merges the components of a and b, and reports whether they were apart.
func (c Components) Union(a, b int32) bool {
	a, b = c.Find(a), c.Find(b)
	c[a] = b
	return a != b
}
