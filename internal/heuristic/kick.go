package heuristic

import "slices"

// kickWalk is the length of the random walks that pick the nodes of a kick: short enough to
// keep the repair local, long enough that it does not simply undo the kick.
const kickWalk = 48

// Kick perturbs and repairs the tour so many times, keeping each result that is no longer.
func (im *Improver) Kick(times int) {
	for ; times > 0 && !im.meter.Stopped(); times-- {
		im.kick(im.nearbyNodes(), narrow, 0)
	}
}

// kick cuts the tour after four nodes, and keeps a result that is at most the tolerance heavier.
func (im *Improver) kick(nodes [4]int32, e effort, tolerance int64) {
	at, ok := im.cuts(nodes)
	if !ok {
		return
	}
	if rise := im.doubleBridge(at); rise-im.descend(e, rise) > tolerance {
		im.reject()
	} else {
		im.accept()
	}
}

// cuts returns, in order, four different positions after which the tour may be cut, each at or
// soon after one of the nodes.
func (im *Improver) cuts(nodes [4]int32) (at [4]int32, ok bool) {
	const patience = 8
	for i, a := range nodes {
		for tries := 0; slices.Contains(at[:i], im.pos[a]) || im.sideTo(a, im.step(a, 1)).weight == locked; tries++ {
			a = im.step(a, 1)
			if tries == patience {
				return at, false
			}
		}
		at[i] = im.pos[a]
	}
	slices.Sort(at[:])
	return at, true
}

// doubleBridge turns the stretches A B C D into A D C B, and returns the rise in weight. No single
// move undoes it. It reverses nothing, so it suits the doubled nodes of directed problems too.
func (im *Improver) doubleBridge(at [4]int32) (rise int64) {
	a, b, c, d := im.order[at[0]], im.order[at[1]], im.order[at[2]], im.order[at[3]]
	w, x, y, z := im.step(a, 1), im.step(b, 1), im.step(c, 1), im.step(d, 1)
	im.exchange(a, w, d, z) // a d..y c..x b..w z
	im.exchange(a, d, y, c) // a y..d c..x b..w z
	im.exchange(d, c, x, b) // a y..d x..c b..w z
	im.exchange(c, b, w, z) // a y..d x..c w..b z
	im.refresh(a, b, c, d, w, x, y, z)
	cost := im.cost
	return (cost(a, y) + cost(d, x) + cost(c, w) + cost(b, z) - cost(a, w) - cost(b, x) - cost(c, y) - cost(d, z)) << im.shift
}

// nearbyNodes returns the ends of four walks from one random node.
func (im *Improver) nearbyNodes() (nodes [4]int32) {
	im.meter.Spend(35 * kickWalk)
	start := int32(im.random.IntN(len(im.order)))
	for i := range nodes {
		nodes[i] = im.wander(start)
	}
	return nodes
}

// wander walks at random along neighbour lists and the tour, which also leads out of clusters.
func (im *Improver) wander(a int32) int32 {
	var dice uint64 // a byte for each step
	for i := range kickWalk {
		dice >>= 8
		if i%8 == 0 {
			dice = im.random.Uint64()
		}
		near := im.near(a)
		if k := int(dice&255) * (len(near) + 2) >> 8; k < len(near) {
			a = near[k].node
		} else {
			a = im.nodes[a].sides[k-len(near)].node
		}
	}
	return a
}
