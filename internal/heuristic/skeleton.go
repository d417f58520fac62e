package heuristic

import (
	"math"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/radix"
)

// Skeleton has improve work on one window, that of the tour's longest edges, in which their ends
// are each other's neighbours. Those edges settle the order of the clusters, and may lie too far
// apart for a region, or for the neighbour lists of the whole.
func (q *Quilt) Skeleton(improve func(window *Improver)) {
	if q.meter.Stopped() {
		return
	}
	edges := make([]radix.Item[int32], len(q.order))
	for i, a := range q.order {
		edges[i] = radix.Item[int32]{Key: -q.problem.Cost(a, q.step(a, 1)), Value: a}
	}
	q.meter.Spend(15 * len(edges))
	// With so few, a look at all pairs of them takes linear time.
	longest := radix.Values(edges, q.meter)[:int(2*math.Sqrt(float64(len(edges))))]
	if q.meter.Stopped() {
		return
	}
	h := &q.hands[0]
	h.work(q, longest, func(window *Improver) {
		window.listPeers()
		improve(window)
	})
	q.sew(h.patches)
}

// listPeers replaces the neighbour lists by looking at all pairs. It favours the nodes whose longer
// edge is as long as a's own, or the short edges of a's cluster would crowd out the next cluster.
func (im *Improver) listPeers() {
	const partners, favour = 10, 1.5
	reach, peers := make([]int64, len(im.nodes)), graph.NewShortlist(partners)
	for _, a := range im.order {
		reach[a] = int64(favour * im.longerSide(a))
	}
	im.partners = im.partners[:0]
	for a := range int32(len(reach)) {
		peers.Reset()
		for b := int32(0); int(b) < len(reach) && !im.meter.Stopped(); b++ {
			if b != a && !im.has(a, b) {
				peers.Offer(b, im.cost(a, b)-min(reach[a], reach[b]))
			}
		}
		im.list(a, peers.Nodes)
		im.meter.Spend(15 * len(reach))
	}
}
