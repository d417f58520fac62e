package routes

import (
	"cmp"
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

// rival is a label that later ones must hold their own against.
type rival struct {
	state
	at int32
}

// side holds the labels that grow from one end of a route. Backwards, time runs down from the horizon.
type side struct {
	in          [][]arc
	open, close []int64
	shelves     []shelf   // by stop
	fronts      [][]rival // by stop, the cheapest first: the labels that no later one would dominate but for its time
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
		s.fronts[a] = s.fronts[a][:0]
	}
	depot := p.depot()
	s.shelves[depot].labels = append(s.shelves[depot].labels, label{state: state{time: s.open[depot]}, latest: s.close[depot]})
	s.shelves[depot].closeBatch()
	s.count = 0
}

// grow makes the labels of a span of time, and reports whether it has got them all.
//
// The clock advances in sweeps. In each, every stop draws on the labels of its predecessors that are due by then, so
// that its own rivals stay in the cache. A label that is made too late for its sweep merely waits for the next.
func (p *pricer) grow(s *side, w sweep) bool {
	defer p.indexShelves(s, w.until)
	for _, in := range s.in {
		for i := range in {
			in[i].next, in[i].seen = 0, 0
		}
	}
	p.whole = true
	w.now = max(w.after, s.open[p.depot()])
	width := max(0, w.until-w.now)/sweeps + 1
	for count := -1; w.now < w.until || s.count > count; {
		w.before, w.now, count = w.now, min(w.now+width, w.until), s.count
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
	// If wanted is set, a label goes over an arc only if that says so.
	wanted func(l *label, over *arc, to int32) bool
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
	labels, due := s.shelves[over.other].labels[batch.from:batch.to], w.now-over.time
	for k := range labels {
		l := &labels[k]
		if l.time <= drawn || l.time > due || !p.follow(s, l, over, b, &next) || next.time <= w.after {
			continue
		}
		if p.dominated(s, b, &next) || w.wanted != nil && !w.wanted(l, over, b) {
			continue
		}
		if int32(l.legs) >= p.longest()/2 {
			p.whole = false // it would outgrow the room that the proof leaves
			continue
		}
		next.parent, next.from = batch.from+int32(k), int16(over.other)
		p.fresh = append(p.fresh, next)
	}
	p.meter.Tally(8 + 6*len(labels))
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
		own := rival{l.state, int32(len(shelf.labels))}
		if p.effort == crude {
			own.remembered = 0
		}
		if p.effort <= blind {
			own.odd = parity{}
		}
		p.batch, shelf.labels = append(p.batch, own), append(shelf.labels, *l)
	}
	shelf.closeBatch()
	s.count += len(p.batch)
	p.meter.Spend(30 + (10+5*bits.Len(uint(len(p.order))))*len(p.order) + 20*len(p.batch))
	p.renewFront(s, b)
}

// renewFront merges the batch into a stop's rivals, and drops those that it leaves nothing to do.
func (p *pricer) renewFront(s *side, b int32) {
	merged, labels, cheaper, steps := p.merged[:0], s.shelves[b].labels, 0, 0
	for i := range s.fronts[b] {
		old := &s.fronts[b][i]
		for ; cheaper < len(p.batch) && p.batch[cheaper].cost <= old.cost; cheaper++ {
			merged = append(merged, p.batch[cheaper])
		}
		k := 0
		for k < cheaper && (!p.covers(&p.batch[k].state, &old.state) || p.laden && !p.lighter(&labels[p.batch[k].at], &labels[old.at])) {
			k++
		}
		if k == cheaper {
			merged = append(merged, *old)
		}
		steps += 2 + k
	}
	p.merged, s.fronts[b] = s.fronts[b], append(merged, p.batch[cheaper:]...)
	p.meter.Spend(3 * steps)
}

func (p *pricer) dominated(s *side, b int32, l *label) bool {
	return p.beaten(s.fronts[b], s.shelves[b].labels, l)
}

// beaten reports whether one of some rivals can go wherever a label can, at no more cost.
func (p *pricer) beaten(rivals []rival, labels []label, l *label) bool {
	i, cost, forgotten := 0, l.cost, ^l.remembered
	for ; i < len(rivals) && rivals[i].cost <= cost; i++ {
		k := &rivals[i]
		if k.remembered&forgotten == 0 && k.time <= l.time && p.affords(cost-k.cost, k.odd.andNot(l.odd)) && (!p.laden || p.lighter(&labels[k.at], l)) {
			p.meter.Tally(5 + 3*i)
			return true
		}
	}
	p.meter.Tally(5 + 3*i)
	return false
}

// covers is dominance but for the time, between a state and one that is no cheaper.
func (p *pricer) covers(k, l *state) bool {
	return k.remembered&^l.remembered == 0 && p.affords(l.cost-k.cost, k.odd.andNot(l.odd))
}

// lighter compares what states leave out.
func (p *pricer) lighter(k, l *label) bool {
	return (k.load <= l.load || p.capacity == unlimited) && (p.maxDuration == 0 || k.busy <= l.busy && k.latest >= l.latest)
}

// penalty sums what some subset rows charge.
func (p *pricer) penalty(rows parity) (sum int64) {
	for ; rows.low != 0; rows.low &= rows.low - 1 {
		sum += p.penalties[bits.TrailingZeros64(rows.low)]
	}
	for ; rows.high != 0; rows.high &= rows.high - 1 {
		sum += p.penalties[64+bits.TrailingZeros64(rows.high)&63]
	}
	return sum
}

// affords reports whether a margin pays for some subset rows. The dearest have the lowest bits.
func (p *pricer) affords(margin int64, rows parity) bool {
	for ; rows.low != 0 && margin >= 0; rows.low &= rows.low - 1 {
		margin -= p.penalties[bits.TrailingZeros64(rows.low)]
	}
	for ; rows.high != 0 && margin >= 0; rows.high &= rows.high - 1 {
		margin -= p.penalties[64+bits.TrailingZeros64(rows.high)&63]
	}
	return margin >= 0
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
