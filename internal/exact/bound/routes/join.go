package routes

import "slices"

// joint is a route: a label from each side, and the stops that they are at.
type joint struct {
	head, tail *label
	from, to   int32
	cost       int64
}

// walk returns the stops of a joint, from the depot and back.
func (j joint) walk(forward, backward *side) []int32 {
	walk := forward.path(make([]int32, 0, j.head.legs+j.tail.legs+2), j.from, j.head)
	slices.Reverse(walk)
	return backward.path(walk, j.to, j.tail)
}

// path appends the stops of a label, from its own back to the depot.
func (s *side) path(stops []int32, at int32, l *label) []int32 {
	for ; l.legs > 0; at, l = int32(l.from), &s.shelves[l.from].labels[l.parent] {
		stops = append(stops, at)
	}
	return append(stops, at)
}

// heads yields the forward labels that pass the middle on an arc to a stop, or that end there, unless no tail
// could keep them below a limit. The limit may fall meanwhile.
func (p *pricer) heads(forward, backward *side, over *arc, to int32, limit *int64, yield func(at int32) bool) {
	early := p.middle - over.time
	if to == p.depot() || forward.open[to] > p.middle {
		early = -1
	}
	p.headsAfter(early, &forward.shelves[over.other], over, &backward.shelves[to], limit, yield)
}

func (p *pricer) headsAfter(early int64, heads *shelf, over *arc, tails *shelf, limit *int64, yield func(at int32) bool) {
	p.meter.Spend(6)
	for k := len(heads.batches) - 1; k >= 0 && heads.batches[k].latest > early; k-- {
		b := &heads.batches[k]
		rest := over.cost + tails.until(p.horizon-over.time-b.earliest).least
		p.meter.Tally(4)
		for i := b.from; i < b.to && heads.labels[i].cost+rest < *limit; i++ {
			if heads.labels[i].time > early && !yield(i) {
				return
			}
		}
	}
}

// tails yields the labels of the other side that make a route with one over an arc, with its cost, if that is below
// a limit. The limit may fall meanwhile.
func (p *pricer) tails(l *label, over *arc, other *shelf, limit *int64, yield func(at int32, cost int64) bool) {
	base, room := l.cost+over.cost, p.horizon-l.time-over.time
	remembered, odd, steps := l.remembered&over.common, l.odd.and(over.kept), 0
	for k := other.until(room).batches - 1; k >= 0 && base+other.batches[k].least < *limit; k-- {
		b := &other.batches[k]
		for i := b.from; i < b.to && base+other.labels[i].cost < *limit; i++ {
			t := &other.labels[i]
			steps++
			if remembered&t.remembered != 0 || t.time > room || !p.affords(*limit-1-base-t.cost, odd.and(t.odd)) || p.laden && !p.bears(l, over, t) {
				continue
			}
			if !yield(i, base+t.cost+p.penalty(odd.and(t.odd))) {
				p.meter.Tally(15 + 3*steps)
				return
			}
		}
		steps++
	}
	p.meter.Tally(10 + 3*steps)
}

// finishes reports whether some label of the other side makes a route with one, below a limit.
func (p *pricer) finishes(l *label, over *arc, other *shelf, limit int64) (found bool) {
	p.tails(l, over, other, &limit, func(int32, int64) bool {
		found = true
		return false
	})
	return found
}

// bears reports whether the route that joins two labels keeps the capacity and the longest duration. It is the same from either side.
func (p *pricer) bears(l *label, over *arc, k *label) bool {
	if l.load+k.load > p.capacity || p.maxDuration == 0 {
		return l.load+k.load <= p.capacity
	}
	leaves := min(l.latest, p.horizon-k.time-over.time-l.busy)
	returns := max(p.horizon-k.latest, l.time+over.time+k.busy)
	return max(l.busy+over.time+k.busy, returns-leaves) <= p.maxDuration
}

// joinAll returns, for each stop, the cheapest route of negative reduced cost that is joined there: where it
// passes the middle, or at its end. These differ far more than the cheapest of all would.
func (p *pricer) joinAll() (joints []joint) {
	for to, in := range p.forward.in {
		best, tails := joint{to: int32(to)}, &p.backward.shelves[to]
		for i := 0; i < len(in) && !p.meter.Stopped(); i++ {
			over := &in[i]
			p.heads(p.forward, p.backward, over, best.to, &best.cost, func(k int32) bool {
				head := &p.forward.shelves[over.other].labels[k]
				p.tails(head, over, tails, &best.cost, func(at int32, cost int64) bool {
					best.head, best.tail, best.from, best.cost = head, &tails.labels[at], over.other, cost
					return true
				})
				return true
			})
			// All routes that end before the middle are joined at the depot.
			if best.head != nil && (best.to == p.depot() || i == len(in)-1) {
				joints, best = append(joints, best), joint{to: best.to}
			}
		}
	}
	return joints
}

// complete follows an exact pricing. It grows each side on to the far end, as far as the other side can
// finish its labels within the slack, and reports whether it has got them all.
func (p *pricer) complete(slack int64) bool {
	finish := func(s, other *side, middle int64) bool {
		return p.grow(s, sweep{after: middle, until: p.horizon, other: other, limit: slack + 1})
	}
	p.allow(mostWork)
	return slack < 1<<60 && finish(p.forward, p.backward, p.middle) && (p.backward == p.forward || finish(p.backward, p.forward, p.horizon-p.middle))
}

// dear follows complete, and reports whether every route with a link costs more than the slack.
func (p *pricer) dear(l link, slack int64) bool {
	over, tails, limit, found := p.arc(l, l.from), &p.backward.shelves[l.to], slack+1, false
	heads := &p.forward.shelves[l.from]
	p.headsAfter(-1, heads, &over, tails, &limit, func(k int32) bool {
		found = p.finishes(&heads.labels[k], &over, tails, limit)
		return !found
	})
	return !found
}
