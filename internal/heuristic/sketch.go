package heuristic

import (
	"cmp"
	"slices"
)

// The size of Sketch's sample, and how far it looks ahead.
const landmarks, lookAhead = 100, 300

// Sketch reorders nodes into a fair path from the first, where there is no time to look at all edges
// and no coordinates say which to look at. It groups them about a few landmarks, and then always
// goes on to the nearest of the next few hundred. Costs need not be symmetric.
func Sketch[Node int | int32](nodes []Node, cost func(from, to Node) int64) {
	if len(nodes) > lookAhead {
		marks := make([]Node, landmarks)
		for i := range marks {
			marks[i] = nodes[i*len(nodes)/landmarks]
		}
		Sketch(marks, cost)
		group := make([]int, slices.Max(nodes)+1)
		for _, a := range nodes {
			group[a] = nearest(a, marks, cost)
		}
		slices.SortStableFunc(nodes[1:], func(a, b Node) int { return cmp.Compare(group[a], group[b]) })
	}
	for i := 1; i < len(nodes); i++ {
		next := i + nearest(nodes[i-1], nodes[i:min(i+lookAhead, len(nodes))], cost)
		nodes[i], nodes[next] = nodes[next], nodes[i]
	}
}

// nearest returns the index of the node that is cheapest to reach.
func nearest[Node int | int32](from Node, nodes []Node, cost func(from, to Node) int64) (best int) {
	least := cost(from, nodes[0])
	for i, b := range nodes {
		if c := cost(from, b); c < least {
			best, least = i, c
		}
	}
	return best
}
