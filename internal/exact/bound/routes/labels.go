package routes

import (
	"cmp"
	"math/bits"
	"slices"
)

// parity has a bit for each subset row with a multiplier.
type parity [2]uint64

const mostSubsetRows = 128

// label is a path from the depot. Time is the clock's, or without one a measure of the load.
type label struct {
	cost, time, load int64
	busy, latest     int64  // under a longest duration: the time without waits, and how late the path can begin
	least            int64  // the lowest cost of this label and those settled before it at its stop
	odd              parity // the subset rows that its next visit will count in
	remembered       uint32
	stop, from       int16 // from and parent name the label that it extends
	parent, legs     int32
}

type arc struct {
	to         int32
	cost, time int64
}

// side holds the labels that grow from one end of a route. Backwards, time runs down from the horizon.
type side struct {
	out         [][]arc
	open, close []int64
	settled     [][]label // by stop, in order of time
	count       int
}

const (
	maxLabels = 1 << 20 // for one side, of 80 bytes each
	buckets   = 1024
)

// grow settles the labels of a side up to a time, and reports whether that was all of them. It does not
// extend or keep those that useless rules out.
func (p *pricer) grow(s *side, until int64, useless func(*label) bool) bool {
	for a := range s.settled {
		s.settled[a] = s.settled[a][:0]
	}
	for k := range p.waiting {
		p.waiting[k] = p.waiting[k][:0]
	}
	first := s.open[p.depot()]
	p.first, p.width, p.whole, s.count = first, max(0, until-first)/buckets+1, true, 0
	p.waiting[0] = append(p.waiting[0], label{time: first, latest: s.close[p.depot()], stop: int16(p.depot())})
	for k := range p.waiting {
		slices.SortFunc(p.waiting[k], compareLabels)
		p.meter.Spend(60 * len(p.waiting[k]))
		if s.count > maxLabels/32 {
			p.pause(p.meter)
		}
		for p.bucket, p.next = k, 0; p.next < len(p.waiting[k]); {
			l := p.waiting[k][p.next]
			p.next++
			if s.count > maxLabels || p.meter.Stopped() {
				clear(p.waiting[:])
				return false
			}
			if p.dominated(s, &l) || useless != nil && useless(&l) {
				s.count--
				continue
			}
			earlier := s.settled[l.stop]
			l.least = l.cost
			if len(earlier) > 0 {
				l.least = min(l.cost, earlier[len(earlier)-1].least)
			}
			s.settled[l.stop] = append(earlier, l)
			p.extend(s, &l, until)
		}
		if cap(p.waiting[k]) > maxLabels/buckets {
			p.waiting[k] = nil
		}
	}
	return p.whole
}

func compareLabels(k, l label) int {
	if k.time != l.time {
		return cmp.Compare(k.time, l.time)
	}
	return cmp.Compare(k.cost, l.cost)
}

// extend makes the labels that follow the one last settled at its stop.
func (p *pricer) extend(s *side, l *label, until int64) {
	a := int32(l.stop)
	if l.legs >= p.longest()/2 {
		p.whole = false // it would outgrow the room that the proof leaves
		return
	}
	p.meter.Spend(20 + 8*len(s.out[a]))
	for _, over := range s.out[a] {
		if l.time+over.time > until || over.to == p.depot() {
			continue
		}
		next, ok := p.follow(s, l, over)
		if !ok || next.time > until || p.dominated(s, &next) {
			continue
		}
		next.parent = int32(len(s.settled[a]) - 1)
		k := int((next.time - p.first) / p.width)
		at := len(p.waiting[k])
		if k == p.bucket {
			at, _ = slices.BinarySearchFunc(p.waiting[k][p.next:], next, compareLabels)
			at += p.next
		}
		p.waiting[k], s.count = slices.Insert(p.waiting[k], at, next), s.count+1
	}
}

// follow returns the label at the end of an arc, and whether a route can go that way.
func (p *pricer) follow(s *side, l *label, over arc) (label, bool) {
	b := over.to
	next := label{time: max(l.time+over.time, s.open[b]), load: l.load + p.loads[b], odd: l.odd, stop: int16(b), from: l.stop, legs: l.legs + 1}
	if next.time > s.close[b] || next.load > p.Capacity {
		return next, false
	}
	if p.maxDuration > 0 {
		next.busy = l.busy + over.time
		next.latest = min(l.latest, s.close[b]-next.busy)
	}
	next.remembered, next.cost = p.carry(l.remembered, int32(l.stop), b)^1, l.cost+over.cost+p.visit(&next.odd, b)
	return next, next.remembered&1 != 0 && (p.maxDuration == 0 || max(next.busy, next.time-next.latest) <= p.maxDuration)
}

// visit returns what the subset rows charge for going to a stop, and notes it.
func (p *pricer) visit(odd *parity, b int32) (cost int64) {
	for w := range (len(p.penalties) + 63) / 64 {
		kept := odd[w] & p.remembers[b][w]
		cost, odd[w] = cost+p.penalty(w, kept&p.counts[b][w]), kept^p.counts[b][w]
	}
	return cost
}

// penalty sums what some subset rows of one word charge.
func (p *pricer) penalty(word int, rows uint64) (sum int64) {
	for ; rows != 0; rows &= rows - 1 {
		sum += p.penalties[word<<6|bits.TrailingZeros64(rows)]
	}
	return sum
}

// dominated reports whether a settled label, which is no later, can go wherever this one can at no more cost.
func (p *pricer) dominated(s *side, l *label) bool {
	settled := s.settled[l.stop]
	i := len(settled) - 1
	for ; i >= 0 && settled[i].least <= l.cost; i-- {
		k := &settled[i]
		if p.effort == crude || k.cost <= l.cost && k.remembered&^l.remembered == 0 && k.load <= l.load && k.busy <= l.busy && k.latest >= l.latest &&
			k.cost+p.penalty(0, k.odd[0]&^l.odd[0])+p.penalty(1, k.odd[1]&^l.odd[1]) <= l.cost {
			p.meter.Tally(15 + 3*(len(settled)-i))
			return true
		}
	}
	p.meter.Tally(15 + 3*(len(settled)-i))
	return false
}

// within returns the labels at a stop that are no later than a time.
func (s *side) within(stop int32, time int64) []label {
	settled := s.settled[stop]
	low, high := 0, len(settled)
	for low < high {
		if middle := (low + high) / 2; settled[middle].time <= time {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return settled[:low]
}

// path appends the stops of a label, from its own back to the depot.
func (s *side) path(stops []int32, l *label) []int32 {
	for ; l.legs > 0; l = &s.settled[l.from][l.parent] {
		stops = append(stops, int32(l.stop))
	}
	return append(stops, int32(l.stop))
}
