package heuristic

// maxChain is the number of 3-opt moves that a chain may make before it must gain.
const maxChain = 5

// move removes the edges t1t2, t3t4 and t5t6, and adds t2t3, t4t5 and t6t1.
type move struct {
	shape                  shape
	t1, t2, t3, t4, t5, t6 int32
}

type shape uint8

const (
	none       shape = iota
	twoOpt           // one reversal; t5 and t6 are unused
	twoTwoOpts       // one reversal after another
	swap             // two adjacent stretches change places: the Or-opt move
	flipBoth         // two adjacent stretches are each reversed in place
)

// improve looks for a gaining chain that starts by removing the edge t1t2. It returns the
// gain, or 0 with the tour as it was.
func (im *Improver) improve(t1, t2 int32) int64 {
	before, open := len(im.log), im.problem.Cost(t1, t2)
	im.chain = im.chain[:0]
	for len(im.chain) < maxChain {
		m := im.bestMove(t1, t2, open)
		im.meter.Spend(400)
		if m.shape == none || !m.closed && len(im.chain) == maxChain-1 {
			break
		}
		im.apply(m.move)
		im.chain = append(im.chain, m.move)
		if m.closed {
			for _, m := range im.chain {
				im.activate(m.t1, m.t2, m.t3, m.t4, m.t5, m.t6)
			}
			return m.gain
		}
		t2, open = m.t6, m.gain
	}
	im.undo(before)
	return 0
}

// choice is the best move so far.
type choice struct {
	move
	gain   int64 // with the last edge put back if closed, else with it still to pay for
	closed bool
}

// bestMove returns the first move that closes with a gain, or else the one that leaves the
// most to spend. open is the gain so far, with the edge t1t2 taken out.
func (im *Improver) bestMove(t1, t2 int32, open int64) (best choice) {
	p, dir := im.problem, int32(1)
	if im.step(t1, 1) != t2 {
		dir = -1
	}
	after2 := im.step(t2, dir)
	for _, to3 := range im.near[t2] {
		t3, g1 := to3.node, open-to3.cost
		if g1 <= 0 {
			break
		}
		if t3 == t1 || t3 == after2 {
			continue
		}
		for _, side := range [2]int32{-dir, dir} {
			t4 := im.step(t3, side)
			if t4 == t1 || im.added(t3, t4) {
				continue
			}
			m, g2 := move{twoOpt, t1, t2, t3, t4, t4, t4}, g1+p.Cost(t3, t4)
			if gain := g2 - p.Cost(t1, t4); side != dir && gain > 0 {
				return choice{m, gain, true}
			}
			if im.extend(&m, g2, dir, side, &best); best.closed {
				return best
			}
		}
	}
	return best
}

// extend tries each third exchange after the first two of m, in which t2 lies on the side dir
// of t1, and t4 on the given side of t3.
func (im *Improver) extend(m *move, open int64, dir, side int32, best *choice) {
	p := im.problem
	reach, beyond4 := im.distance(m.t2, m.t3, dir), im.step(m.t4, side)
	for _, to5 := range im.near[m.t4] {
		t5, g3 := to5.node, open-to5.cost
		if g3 <= 0 {
			return
		}
		if t5 == m.t3 || t5 == beyond4 || t5 == m.t1 {
			continue
		}
		for _, end := range endings(side == dir, im.distance(m.t2, t5, dir) < reach, t5 == m.t2) {
			if end.shape == none {
				break
			}
			t6 := im.step(t5, end.dir*dir)
			m.shape, m.t5, m.t6 = end.shape, t5, t6
			g4 := g3 + p.Cost(t5, t6)
			if gain := g4 - p.Cost(m.t1, t6); gain > 0 {
				*best = choice{*m, gain, true}
				return
			}
			if g4 > best.gain && !im.added(t5, t6) {
				*best = choice{*m, g4, false}
			}
		}
	}
}

// ending is a side of t5 on which t6 may lie.
type ending struct {
	shape shape
	dir   int32
}

// endings lists the ways to finish a move with a tour. If t4 lies beyond t3, the stretch from
// t2 to t3 has become a loop, and t5 must lie within to break it.
func endings(loop, within, atStart bool) [2]ending {
	switch {
	case !loop && within:
		return [2]ending{{twoTwoOpts, 1}}
	case !loop:
		return [2]ending{{twoTwoOpts, -1}}
	case atStart:
		return [2]ending{{swap, 1}}
	case within:
		return [2]ending{{swap, 1}, {flipBoth, -1}}
	}
	return [2]ending{}
}

// added reports whether the current chain put the edge ab in, and so may not take it out.
func (im *Improver) added(a, b int32) bool {
	for i := range im.chain {
		m := &im.chain[i]
		if m.t2 == a && m.t3 == b || m.t2 == b && m.t3 == a || m.t4 == a && m.t5 == b || m.t4 == b && m.t5 == a {
			return true
		}
	}
	return false
}

func (im *Improver) apply(m move) {
	switch m.shape {
	case twoOpt:
		im.exchange(m.t1, m.t2, m.t4, m.t3)
	case twoTwoOpts:
		im.exchange(m.t1, m.t2, m.t4, m.t3)
		im.exchange(m.t1, m.t4, m.t6, m.t5)
	case swap:
		im.exchange(m.t1, m.t2, m.t3, m.t4)
		im.exchange(m.t1, m.t3, m.t6, m.t5)
		im.exchange(m.t3, m.t5, m.t2, m.t4)
	case flipBoth:
		im.exchange(m.t1, m.t2, m.t6, m.t5)
		im.exchange(m.t2, m.t5, m.t3, m.t4)
	case none:
	}
}
