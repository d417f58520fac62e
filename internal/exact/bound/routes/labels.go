package routes

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// parity has a bit for each subset row with a multiplier.
type parity struct{ low, high uint64 }

const mostSubsetRows = 128

func (p parity) and(q parity) parity    { return parity{p.low & q.low, p.high & q.high} }
func (p parity) xor(q parity) parity    { return parity{p.low ^ q.low, p.high ^ q.high} }
func (p parity) andNot(q parity) parity { return parity{p.low &^ q.low, p.high &^ q.high} }

// state is what a label is mostly compared by. Time is the clock's, or without one a measure of the load.
type state struct {
	cost, time int64
	remembered uint64
	odd        parity // the subset rows that its next visit will count in
}

// label is a path from the depot.
type label struct {
	state
	load         int64
	busy, latest int64 // under a longest duration: the time without waits, and how late the path can begin
	parent       int32 // among the labels at from
	from, legs   int16
}

// arc is a leg as one of its ends sees it.
type arc struct {
	cost, time int64
	common     uint64 // what a label still remembers at the other end
	kept       parity // the subset rows that have it in their memory
	other      int32
	next, seen int32 // of the batches at the other end, those before next have come this way, and those before seen in part
}

// side holds the labels that grow from one end of a route. Backwards, time runs down from the horizon.
type side struct {
	in          [][]arc
	open, close []int64
	shelves     []shelf   // by stop
	fronts      [][]rival // by stop, the cheapest first: the labels that no later one would dominate but for its time
	bars        []bar     // by stop, the lowest
	count       int
}

const (
	maxLabels = 1 << 20 // for one side, of 72 bytes each
	sweeps    = 64
)

// begin leaves a side with the label at the depot.
func (p *pricer) begin(s *side) {
	for a := range s.shelves {
		s.shelves[a].clear()
		s.fronts[a], s.bars[a] = s.fronts[a][:0], bar{cost: unreached}
	}
	depot := p.depot()
	s.shelves[depot].labels = append(s.shelves[depot].labels, label{state: state{time: s.open[depot]}, latest: s.close[depot]})
	s.shelves[depot].closeBatch()
	s.count = 0
}

// grow makes the labels of a span of time, and reports whether it has got them all.
//
// The clock advances in sweeps. In each, every stop draws on the labels of its predecessors that are due by then, so
// that its own rivals stay in the cache. A label that is made too late for its sweep waits for the next. The clock
// waits for any that lag further, as the rivals that would dominate them are dropped when it moves on.
func (p *pricer) grow(s *side, w sweep) bool {
	defer p.indexShelves(s, w.until)
	for _, in := range s.in {
		for i := range in {
			in[i].next, in[i].seen = 0, 0
		}
	}
	p.whole, p.oldest = true, math.MaxInt64
	w.now = max(w.after, s.open[p.depot()])
	width := max(0, w.until-w.now)/sweeps + 1
	for count := -1; w.now < w.until || s.count > count; {
		w.before, count = w.now, s.count
		if p.oldest > w.now-2*width {
			w.now = min(w.now+width, w.until)
		}
		p.oldest = math.MaxInt64
		for b := range p.customers {
			if s.open[b] <= w.now {
				p.draw(s, b, &w)
				p.settle(s, b)
			}
			if s.count > maxLabels || p.meter.Spent() > p.deadline || p.meter.Stopped() {
				return false
			}
		}
		if s.count > maxLabels/32 {
			p.rest()
		}
	}
	return p.whole
}

func (p *pricer) indexShelves(s *side, until int64) {
	for a := range s.shelves {
		s.shelves[a].index(s.open[p.depot()], until)
	}
	p.meter.Spend(2 * cells * len(s.shelves))
}

// sweep is one step of the clock, from before to now, in the making of the labels after one time and until another.
type sweep struct {
	after, before, now, until int64
	// If other is set, a label goes over an arc only if that side can finish it below the limit.
	other *side
	limit int64
}

// draw lists the labels that reach a stop in a sweep, unless an older one dominates them.
func (p *pricer) draw(s *side, b int32, w *sweep) {
	p.fresh = p.fresh[:0]
	in, last := s.in[b], w.now == w.until
	for i := range in {
		over := &in[i]
		from, due, k := &s.shelves[over.other], w.now-over.time, over.next
		for ; int(k) < len(from.batches) && (from.batches[k].earliest <= due || last); k++ {
			batch, drawn := &from.batches[k], int64(-1)
			if k < over.seen {
				drawn = w.before - over.time
			}
			if batch.earliest+over.time <= min(w.now, s.close[b]) && (batch.latest+over.time > w.after || s.open[b] > w.after) {
				p.drawBatch(s, b, over, batch, drawn, w)
			}
			if batch.latest <= due || last {
				over.next = k + 1
			}
		}
		over.seen = k
	}
	p.meter.Spend(10 + 3*len(in))
}

// drawBatch does so for the labels of one batch that are later than those drawn before.
func (p *pricer) drawBatch(s *side, b int32, over *arc, batch *batch, drawn int64, w *sweep) {
	var next label
	labels, due, k := s.shelves[over.other].labels[batch.from:batch.to], w.now-over.time, 0
	for ceiling := p.tooDear(s, b, max(batch.earliest, drawn+1)+over.time, w) - over.cost; k < len(labels) && labels[k].cost < ceiling; k++ {
		l := &labels[k]
		if l.time <= drawn || l.time > due || !p.follow(s, l, over, b, &next) || next.time <= w.after {
			continue
		}
		if p.dominated(s, b, &next) || w.other != nil && !p.finishes(l, over, &w.other.shelves[b], w.limit) {
			continue
		}
		if int32(l.legs) >= p.longest()/2 {
			p.whole = false // it would outgrow the room that the proof leaves
			continue
		}
		next.parent, next.from = batch.from+int32(k), int16(over.other)
		p.fresh = append(p.fresh, next)
	}
	p.meter.Tally(10 + 6*k)
}

// follow makes the label at the end of an arc, and reports whether a route can go that way.
func (p *pricer) follow(s *side, l *label, over *arc, b int32, next *label) bool {
	remembered, bit := l.remembered&over.common, p.bit[b]
	next.time, next.load = max(l.time+over.time, s.open[b]), l.load+p.Demands[b]
	if remembered&bit != 0 || next.time > s.close[b] || next.load > p.capacity {
		return false
	}
	odd := l.odd.and(over.kept)
	next.cost = l.cost + over.cost + p.penalty(odd.and(p.counts[b]))
	next.remembered, next.odd, next.legs = remembered|bit, odd.xor(p.counts[b]), l.legs+1
	if p.maxDuration == 0 {
		return true
	}
	next.busy = l.busy + over.time
	next.latest = min(l.latest, s.close[b]-next.busy)
	return max(next.busy, next.time-next.latest) <= p.maxDuration
}

// settle shelves the fresh labels of a stop that do not dominate each other, as one batch.
func (p *pricer) settle(s *side, b int32) {
	if len(p.fresh) == 0 {
		return
	}
	p.order = p.order[:0]
	for i := range p.fresh {
		p.order = append(p.order, ranked{p.fresh[i].cost, int32(i)})
	}
	slices.SortFunc(p.order, compareRanked)
	shelf := &s.shelves[b]
	p.batch = p.batch[:0]
	for _, r := range p.order {
		l := &p.fresh[r.at]
		if p.beaten(p.batch, shelf.labels, l) {
			continue
		}
		if bar, ok := p.bar(b, l.state); ok && bar.cost < s.bars[b].cost {
			s.bars[b] = bar
		}
		p.batch, shelf.labels = append(p.batch, rival{p.asRival(l.state), int32(len(shelf.labels))}), append(shelf.labels, *l)
	}
	shelf.closeBatch()
	p.oldest = min(p.oldest, shelf.batches[len(shelf.batches)-1].earliest)
	s.count += len(p.batch)
	p.meter.Spend(30 + (10+5*bits.Len(uint(len(p.order))))*len(p.order) + 20*len(p.batch))
	p.renewFront(s, b)
}

// ranked is a position with what it is sorted by.
type ranked struct {
	key int64
	at  int32
}

func compareRanked(r, s ranked) int {
	if r.key != s.key {
		return cmp.Compare(r.key, s.key)
	}
	return int(r.at - s.at)
}
