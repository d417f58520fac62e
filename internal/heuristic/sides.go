package heuristic

// adopt makes a tour the current one.
func (im *Improver) adopt(tour []int32) {
	im.load(tour)
	a := tour[len(tour)-1]
	for _, b := range tour {
		to := im.side(a, b)
		im.nodes[a].sides[1], im.nodes[b].sides[0] = to, partner{to.weight, a}
		a = b
	}
	for a := range im.nodes {
		im.settled[a] = im.nodes[a].sides
	}
	im.touched = im.touched[:0]
	im.meter.Spend(15 * len(tour))
}

// side describes the edge from a to b, which has entered the tour. Only a required edge costs
// less than the penalty, and it never leaves again.
func (im *Improver) side(a, b int32) partner {
	cost := im.cost(a, b)
	if cost < im.problem.Penalty || im.bridged != nil && (im.bridges(a, b) || im.bridges(b, a)) {
		return partner{locked, b}
	}
	return partner{cost<<(im.shift&63) + im.nodes[a].potential + im.nodes[b].potential, b}
}

// sideTo returns a's side that leads to b.
func (im *Improver) sideTo(a, b int32) *partner {
	sides := &im.nodes[a].sides
	if sides[0].node == b {
		return &sides[0]
	}
	return &sides[1]
}

// refresh brings the sides of the given nodes up to date with the order, and wakes them.
func (im *Improver) refresh(nodes ...int32) {
	for _, a := range nodes {
		old := im.nodes[a].sides
		for i, b := range [2]int32{im.step(a, -1), im.step(a, 1)} {
			switch b {
			case old[0].node:
				im.nodes[a].sides[i] = old[0]
			case old[1].node:
				im.nodes[a].sides[i] = old[1]
			default:
				im.nodes[a].sides[i] = im.side(a, b)
			}
		}
	}
	im.touched = append(im.touched, nodes...)
	im.activate(nodes...)
	im.meter.Spend(25 * len(nodes))
}

// wasSide reports whether the edge ab was in the tour before the present kick.
func (im *Improver) wasSide(a, b int32) bool {
	return im.settled[a][0].node == b || im.settled[a][1].node == b
}

// unchanged reports whether the tour is the one before the present kick.
func (im *Improver) unchanged() bool {
	for _, a := range im.touched {
		if sides := &im.nodes[a].sides; !im.wasSide(a, sides[0].node) || !im.wasSide(a, sides[1].node) {
			return false
		}
	}
	return true
}

// accept keeps the changes since the last call.
func (im *Improver) accept() {
	for _, a := range im.touched {
		im.settled[a] = im.nodes[a].sides
	}
	im.touched, im.log = im.touched[:0], im.log[:0]
}

// reject takes them back, in time that is proportional to their size.
func (im *Improver) reject() {
	for _, a := range im.touched {
		im.nodes[a].sides = im.settled[a]
	}
	im.touched = im.touched[:0]
	im.undo()
}
