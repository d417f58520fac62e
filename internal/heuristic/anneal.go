package heuristic

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

const (
	// The first kick's mean tolerance, in mean edges. A long run has time to cool from a greater one.
	leastHeat, mostHeat = 0.1, 0.45

	longEdge  = 3 // in mean edges
	longShare = 4 // one kick in so many cuts long edges
)

// Anneal is Kick for long runs. Its kicks take about twice the work, some are aimed at the long
// edges, and the tour may get a little longer on the way, by less and less. In the end it is
// merged with the one that it started from, so it is never left longer.
func (im *Improver) Anneal(times int) {
	if times == 0 || im.random.IntN(len(im.order)) < 2*times { // which keeps this a small share of the work
		im.settle(exhaustive, im.strained())
	}
	var start cycle
	start.load(im.order)
	mean := im.meanEdge()
	long := im.longEnds(longEdge * mean)
	heat := min(mostHeat, leastHeat+0.3*float64(times)/float64(len(im.order)))
	for i := 0; i < times && !im.meter.Stopped(); i++ {
		temperature := heat * mean * float64(int64(1)<<im.shift) * (1 - float64(i)/float64(times))
		tolerance := int64(temperature * im.random.ExpFloat64())
		if i%longShare == 0 && len(long) >= 8 && i < longShare*len(long) {
			im.kick(im.longNodes(long), broad, tolerance)
		} else {
			im.kick(im.nearbyNodes(), broad, tolerance)
		}
	}
	im.adopt(merge(&im.cycle, &start, im.cost, im.meter).order)
}

// strained lists the nodes with an edge that is heavier than any to a neighbour. Those are few,
// and in need of a hard look more often than the others.
func (im *Improver) strained() (nodes []int32) {
	for _, a := range im.order {
		near, sides := im.near(a), &im.nodes[a].sides
		if len(near) > 0 && max(sides[0].weight, sides[1].weight) > near[len(near)-1].weight {
			nodes = append(nodes, a)
		}
	}
	im.meter.Spend(30 * len(im.order)) // for the next two passes too
	return nodes
}

// length returns the cost of a side, less the penalty that all free edges have, or 0 if it is locked.
func (im *Improver) length(a int32, side partner) float64 {
	if side.weight == locked {
		return 0
	}
	return float64((side.weight-im.nodes[a].potential-im.nodes[side.node].potential)>>im.shift - im.problem.Penalty)
}

func (im *Improver) longerSide(a int32) float64 {
	return max(im.length(a, im.nodes[a].sides[0]), im.length(a, im.nodes[a].sides[1]))
}

func (im *Improver) meanEdge() float64 {
	total, count := 0.0, 0
	for _, a := range im.order {
		for _, side := range im.nodes[a].sides {
			if side.weight != locked {
				total, count = total+im.length(a, side), count+1
			}
		}
	}
	return total / float64(max(1, count))
}

func (im *Improver) longEnds(long float64) (nodes []int32) {
	for _, a := range im.order {
		if im.longerSide(a) > long {
			nodes = append(nodes, a)
		}
	}
	return nodes
}

// longNodes picks the longer edges of four ends that lie fairly near each other. Such edges settle
// the order in which clusters and rows are visited, and a walk seldom finds more than one.
func (im *Improver) longNodes(ends []int32) [4]int32 {
	draw := func() int32 { return ends[im.random.IntN(len(ends))] }
	start, closest, draws := draw(), graph.NewShortlist(3), 3+len(ends)/5
	for range draws {
		if b := draw(); b != start && !slices.Contains(closest.Nodes, b) {
			closest.Offer(b, im.cost(start, b))
		}
	}
	im.meter.Spend(25 * draws)
	nodes := [4]int32{start, start, start, start}
	copy(nodes[1:], closest.Nodes)
	for i, a := range nodes {
		if before := im.step(a, -1); im.cost(a, before) > im.cost(a, im.step(a, 1)) {
			nodes[i] = before
		}
	}
	return nodes
}
