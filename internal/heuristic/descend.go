package heuristic

import "math"

// fresh is the rise of a descent that follows no kick.
const fresh = math.MinInt64

func (im *Improver) activate(nodes ...int32) {
	for _, a := range nodes {
		if !im.waiting[a] {
			im.waiting[a] = true
			im.active = append(im.active, a)
		}
	}
}

// descend applies gaining chains until no active node has one, and returns the total gain.
//
// Until it has made up for the rise of a kick, it starts chains only at edges that are new. It
// ends as soon as the old tour is back, as that has been searched already.
func (im *Improver) descend(e effort, rise int64) (total int64) {
	im.effort = e
	done := false
	for i := 0; i < len(im.active); i++ { //nolint:intrange // the list grows on the way
		a := im.active[i]
		im.waiting[a] = false
		if done = done || im.meter.Stopped(); done {
			continue
		}
		for _, side := range im.nodes[a].sides {
			if side.weight == locked || total <= rise && im.wasSide(a, side.node) {
				continue
			}
			if gain := im.improve(a, side); gain > 0 {
				total += gain
				done = total == rise && im.unchanged()
				break
			}
		}
	}
	im.active = im.active[:0]
	im.meter.Spend(im.moved * 3 / 4)
	im.moved = 0
	return total
}
