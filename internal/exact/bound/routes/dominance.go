package routes

import "math/bits"

// rival is a label that later ones must hold their own against.
type rival struct {
	state
	at int32
}

// asRival forgets what the effort overlooks.
func (p *pricer) asRival(s state) state {
	if p.effort == crude {
		s.remembered = 0
	}
	if p.effort <= blind {
		s.odd = parity{}
	}
	return s
}

// bar says that a stop needs no further label that is as late and as dear. It is far quicker to test than the rivals are.
type bar struct{ cost, time int64 }

// bar returns the one that a label sets, if it remembers no other stop: its cost with every penalty that it may yet pay.
func (p *pricer) bar(b int32, s state) (bar, bool) {
	s = p.asRival(s)
	if p.laden || s.remembered&^p.bit[b] != 0 {
		return bar{}, false
	}
	return bar{s.cost + p.penalty(s.odd), s.time}, true
}

// tooDear returns a cost from which no label is needed at a stop, if it arrives no sooner than a time.
// Over a long arc, whole batches cost more.
func (p *pricer) tooDear(s *side, b int32, arrival int64, w *sweep) int64 {
	cost := int64(unreached)
	if bar := &s.bars[b]; bar.time <= max(arrival, s.open[b]) {
		cost = bar.cost
	}
	if w.other != nil {
		cost = min(cost, w.limit-w.other.shelves[b].until(p.horizon-arrival).least)
	}
	return cost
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
