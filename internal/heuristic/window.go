package heuristic

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// open makes the improver's tour a window on a large one: the nodes of a region, numbered in the order
// of that tour, with a locked edge for each path outside. Any tour of the window then stands for
// a tour of the whole, while its reversals stay short and its memory stays in the cache.
//
// local is room for a number by node of the whole, and is all 0 before and after.
func (im *Improver) open(q *Quilt, region, local []int32) {
	// With the far ends of the edges that leave the region, even the longest can be shortened.
	// With the hub, a path can end here.
	nodes := im.names[:0]
	include := func(a int32) {
		if local[a] == 0 {
			nodes, local[a] = append(nodes, q.pos[a]), 1
		}
	}
	if hub := q.problem.Hub(); hub >= 0 {
		region = append(region, hub)
	}
	for _, a := range region {
		include(a)
		include(q.step(a, 1))
		include(q.step(a, -1))
	}
	slices.Sort(nodes)
	n := len(nodes)
	im.resize(n)
	im.names, im.bridged, im.partners = nodes, resized(im.bridged, n), im.partners[:0]
	for i, at := range nodes {
		a := q.order[at]
		nodes[i], local[a] = a, int32(i)+1
		if q.potentials != nil {
			im.setPotential(int32(i), q.potentials[a])
		}
	}
	var near []int32
	for i, a := range nodes {
		near = near[:0]
		for _, b := range q.near[a] {
			if local[b] > 0 {
				near = append(near, local[b]-1)
			}
		}
		im.list(int32(i), near)
		im.bridged[i] = q.step(a, 1) != nodes[(i+1)%n]
	}
	for _, a := range nodes {
		local[a] = 0
	}
	im.meter.Spend(100 * n)
	im.adopt(count(n))
}

func count(n int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

func (im *Improver) bridges(a, b int32) bool {
	return im.bridged[a] && (b == a+1 || b == 0 && int(a) == len(im.bridged)-1)
}

// changes returns what has become of the window since it was opened, in the large tour's numbers.
func (im *Improver) changes() []patch {
	var opened cycle
	opened.load(count(len(im.order)))
	patches := differences(&opened, &im.cycle, im.cost, im.meter)
	for _, p := range patches {
		for _, edges := range [2][]graph.Ends{p.out, p.in} {
			for i, e := range edges {
				edges[i] = graph.Ends{A: im.names[e.A], B: im.names[e.B]}
			}
		}
	}
	return patches
}
