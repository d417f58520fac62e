package exchange

// outlay is what a sketch uses of the slack, and the strokes that it does so by.
type outlay struct {
	used int64
	by   reason
}

// answer reports whether the case of the stroke u→v is closed, wherever in the order it may lie,
// and why. Take is the price of its edge.
func (p *prover) answer(u, v place, take int64) (why reason, ok bool) {
	own, after, before := p.next(), has(p.hasIn, u), has(p.hasOut, v)
	p.spent += 30
	switch {
	case has(p.hasOut, u):
		return own | p.out[u].reason(), true
	case has(p.hasIn, v):
		return own | p.in[v].reason(), true
	case after && before && p.paths() == 1 && len(p.strokes)+1 < p.store.N:
		return own<<1 - 1, true // a subtour
	}
	t, at := p.outlay, -1
	if take > 0 {
		t = outlay{t.used + take, t.by | own}
	}
	if after {
		if why = own | p.in[u].reason(); !p.pass(p.in[u].tail, u, v, why, &t) {
			return why, true
		}
		at = (p.position(p.in[u]) + 1) % len(p.strokes)
	}
	if before {
		both := own | p.out[v].reason()
		if !p.pass(u, v, p.out[v].head, both, &t) {
			return both, true
		}
		why |= both
		if !after {
			at = p.position(p.out[v])
		} else if p.strokes[at] != p.out[v] {
			return why | p.strokes[at].reason(), true // another path lies between the two
		}
	}
	if t.used > p.prices.slack {
		return t.by | own, true
	}

	t, p.outlay = p.outlay, t
	if at < 0 {
		why, ok = p.anywhere(u, v)
	} else if r, closed := p.try(u, v, at); r&own == 0 {
		why, ok = r, closed
	} else {
		why, ok = why|r, closed
	}
	p.outlay = t
	return why, ok
}

// pass reports whether a tour may run x→c→y, and adds the price of c's other edges, which it then
// lacks, to an outlay. The two strokes are the given reason.
func (p *prover) pass(x, c, y place, strokes reason, t *outlay) bool {
	if p.require && c == 0 && x < y {
		return false // the mirror image is a case too
	}
	done, arcs, found := p.hasIn&p.hasOut, [2]int32{}, 0
	p.spent += 20 + 6*len(p.links[c])
	for _, l := range p.links[c] {
		switch {
		case l.to == x || l.to == y:
			arcs[found&1] = l.arc
			found++
		case l.must:
			return false
		case l.drop > 0 && (!has(done, l.to) || p.links[l.to] == nil): // or else its other end has paid
			*t = outlay{t.used + l.drop, t.by | strokes}
		}
	}
	return found < 2 || !p.refuted.has(arcs)
}

// anywhere is try for a stroke that touches no other, and so may lie in any gap.
func (p *prover) anywhere(u, v place) (why reason, ok bool) {
	if len(p.strokes) == 0 {
		return p.try(u, v, 0)
	}
	for at := range p.strokes {
		if has(p.hasIn, p.strokes[at].tail) {
			continue
		}
		r, ok := p.try(u, v, at)
		if !ok || r&p.next() == 0 || r.size() <= 2 { // two strokes have but one order
			return r, ok
		}
		why |= r
	}
	return p.span(why), true
}

// try reports whether the case of u→v at one position is closed, and why.
func (p *prover) try(u, v place, at int) (why reason, ok bool) {
	if others := p.quick(&p.sketch, u, v, at); others != 0 {
		return others | p.next(), true
	}
	if u == p.culprit || v == p.culprit {
		p.culprit = nowhere
	}
	p.draw(u, v, at)
	// What is shown below the root, or without the edge under test, holds only there.
	if why, ok = p.refute(); ok && why.size() == 2 && !p.require && p.store.Depth() == 0 {
		p.learn(u, why)
		p.learn(v, why)
	}
	p.erase(at)
	p.spent += 40
	return why, ok
}

// learn remembers the path through c as refuted, if its two strokes alone have closed a case.
func (p *prover) learn(c place, why reason) {
	if has(p.hasIn&p.hasOut, c) && p.links[c] != nil && why == p.in[c].reason()|p.out[c].reason() {
		p.refuted.add(p.passage(c))
	}
}
