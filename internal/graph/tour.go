package graph

// Links records each node's two neighbours in a set of disjoint paths or cycles; -1 is none.
type Links [][2]int32

// NewLinks returns n nodes with no neighbours.
func NewLinks(n int) Links {
	l := make(Links, n)
	for a := range l {
		l[a] = [2]int32{-1, -1}
	}
	return l
}

// Full reports whether a has both its neighbours.
func (l Links) Full(a int32) bool { return l[a][1] >= 0 }

// Join makes neighbours of a and b, neither of which may be full.
func (l Links) Join(a, b int32) {
	l[a] = [2]int32{b, l[a][0]}
	l[b] = [2]int32{a, l[b][0]}
}

// AppendWalk appends the nodes of the cycle through start, or of the path that ends at start.
func (l Links) AppendWalk(nodes []int32, start int32) []int32 {
	for from, at := int32(-1), start; at >= 0; {
		nodes = append(nodes, at)
		next := l[at][0]
		if next == from {
			next = l[at][1]
		}
		if from, at = at, next; at == start {
			break
		}
	}
	return nodes
}
