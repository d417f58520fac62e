package heuristic

// choices keeps the moves with the most promise, best first.
type choices struct {
	moves         [maxBreadth]move
	count, wanted int
	bar           int64 // the promise that another must beat
}

func (c *choices) add(m *move) {
	i := min(c.count, c.wanted-1)
	for c.count = i + 1; i > 0 && c.moves[i-1].promise < m.promise; i-- {
		c.moves[i] = c.moves[i-1]
	}
	c.moves[i] = *m
	if c.count == c.wanted {
		c.bar = c.moves[c.count-1].promise
	}
}

// search tries the moves from t2, with open as the gain so far. If one closes the tour with a gain,
// it returns that, with the move as the first choice. Every partial gain must be positive: Lin and
// Kernighan showed that a gaining sequence has some start from which they are.
func (im *Improver) search(t2 int32, open int64, best *choices) int64 {
	im.steps += 30
	for _, to3 := range im.near(t2) {
		t3, g1 := to3.node, open-to3.weight
		if g1 <= 0 {
			break
		}
		im.steps += 25 + 4*len(im.moves)
		at3 := im.place(t3)
		if at3 == 1 {
			continue
		}
		for _, to4 := range &im.nodes[t3].sides {
			if to4.weight == locked {
				continue
			}
			t4, g2 := to4.node, g1+to4.weight
			m, at4 := move{t2: t2, t3: t3, t4: t4, t5: t4, t6: t4}, im.place(t4)
			if at4 < at3 {
				if gain := g2 - im.closing(t4); gain > 0 {
					best.moves[0] = m
					return gain
				}
			}
			if gain := im.extend(&m, at3, at4, g2, best); gain > 0 {
				best.moves[0] = m
				return gain
			}
		}
	}
	return 0
}

// extend tries each third exchange after the first two of m. Few are good enough to matter,
// so only those are checked for giving a tour.
func (im *Improver) extend(m *move, at3, at4 int32, open int64, best *choices) int64 {
	for _, to5 := range im.near(m.t4) {
		t5, g3 := to5.node, open-to5.weight
		if g3 <= 0 {
			break
		}
		if t5 == m.t3 {
			continue
		}
		im.steps += 14
		for _, to6 := range &im.nodes[t5].sides {
			t6, g4 := to6.node, g3+to6.weight
			if to6.weight == locked || t6 == m.t4 {
				continue
			}
			gain := g4 - im.closing(t6)
			promise := g4 - (g4-gain)*3>>4
			if gain <= 0 && promise <= best.bar {
				continue
			}
			im.steps += 15 + 3*len(im.moves)
			if !m.fit(at3, at4, im.place(t5), im.place(t6)) {
				continue
			}
			m.t5, m.t6, m.gain, m.promise = t5, t6, g4, promise
			if gain > 0 {
				return gain
			}
			best.add(m)
		}
	}
	return 0
}

// fit sets the shape of a move from the places of its nodes, and reports whether it gives a tour.
// If t4 lies beyond t3, the stretch from t2 to t3 has become a loop, which t5 must break.
func (m *move) fit(at3, at4, at5, at6 int32) bool {
	switch loop, within, forward := at4 > at3, at5 < at3, at6 > at5; {
	case at5 == at4-1 || at5 == at4+1:
		return false
	case loop && within && forward:
		m.shape, m.split, m.end = swap, at6, at4
	case loop && within:
		m.shape, m.split, m.end = flipBoth, at5, at4
	case within && forward:
		m.shape, m.split, m.end = flipFirst, at6, at3
	case !loop && !within && !forward:
		m.shape, m.split, m.end = flipSecond, at3, at5
	default:
		return false
	}
	return true
}

// closing returns the weight of the edge from a to t1.
func (im *Improver) closing(a int32) int64 {
	if im.nodes[a].closingTo != im.t1 {
		im.weighClosing(a)
	}
	return im.nodes[a].closing
}

func (im *Improver) weighClosing(a int32) {
	im.steps += 10
	im.nodes[a].closing, im.nodes[a].closingTo = im.weigh(im.t1, a), im.t1
}
