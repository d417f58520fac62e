package heldkarp

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// clusters is the single-linkage hierarchy of the nodes: first the nodes themselves, then each
// union of two in the order of Kruskal's algorithm.
//
// The best penalties shift a remote cluster as a whole by about its distance from the rest,
// and its nodes among themselves by far less. No one step size suits both. So the ascent moves
// each cluster by its total excess, times the width of the empty moat around it.
type clusters []cluster

type cluster struct {
	parent int32 // the last cluster, of all nodes, is its own
	moat   float64
}

// newClusters builds the hierarchy from edges that connect all n nodes, cheapest first.
// An edge that costs no more than base counts as no distance at all.
func newClusters(n int, edges []edge, base int64) clusters {
	all, parts := make(clusters, n, 2*n-1), make(graph.Components, 2*n-1)
	parts.Reset()
	var total float64
	for _, e := range edges {
		if u, v := parts.Find(e.a), parts.Find(e.b); u != v {
			union, height := int32(len(all)), float64(max(0, e.cost-base))
			all = append(all, cluster{parent: union, moat: -height})
			for _, part := range [2]int32{u, v} {
				parts[part], all[part] = union, cluster{parent: union, moat: all[part].moat + height}
			}
			total += height
		}
	}
	all[len(all)-1].moat = 0
	all.dampGiants(total / float64(n))
	// Nodes that coincide must still be able to part.
	for a := range n {
		all[a].moat += 1 + 0.2*total/float64(n)
	}
	return all
}

// dampGiants all but closes the narrow moats of huge clusters. Evenly spread nodes give a long
// series of those, each one node more than the last. Their excess grows with their size, and would
// hold back the step of all the others.
func (c clusters) dampGiants(meanEdge float64) {
	const giant = 2000
	if len(c) < 2*giant {
		return
	}
	sizes := slices.Repeat([]float64{1}, len(c))
	c.gather(sizes)
	for i, size := range sizes {
		if moat := c[i].moat; size > giant && moat > 0 {
			c[i].moat *= moat / (moat + meanEdge)
		}
	}
}

// gather completes a vector by cluster with the sums over each union.
func (c clusters) gather(sums []float64) {
	clear(sums[len(c)/2+1:])
	for i, part := range c[:len(c)-1] {
		sums[part.parent] += sums[i]
	}
}
