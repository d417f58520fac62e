package exchange

import "math/bits"

const (
	maxMove  = 6 // the most strokes that a move exchanges
	noReason = ^reason(0)
)

// A move drops some strokes and joins the pieces of the tour in another way. The sketch fixes the
// order and direction of the pieces, so what shortens one tour that looks like it shortens them all.

// term is a stroke, with what is gained by dropping it and joining u or v to its tail or head.
type term struct {
	stroke
	ut, uh, vt, vh int64
}

// mover looks for moves.
type mover struct {
	terms [maxStrokes]term

	// A stroke at position i has the ends 2i and 2i+1, its tail and its head.
	ends [2 * maxStrokes]place
	mate [2 * maxStrokes]uint8 // by end: the one that the move joins it to
	near [maxPlaces][]offer
	room [maxPlaces][breadth]offer
}

// quick looks for a 2-opt or 3-opt move that would drop u→v, were it drawn at a position. It
// returns the other strokes of the move, the earliest that will do, or 0.
func (m *mover) quick(k *sketch, u, v place, at int) reason {
	fromU, fromV := &k.cost[u%maxPlaces], &k.cost[v%maxPlaces]
	uv, terms, best := fromU[v%maxPlaces], m.terms[:len(k.strokes)], noReason
	for i := range terms {
		if at == len(terms) {
			at = 0
		}
		s := k.strokes[at]
		at++
		t, h := s.tail%maxPlaces, s.head%maxPlaces
		w := k.cost[t][h]
		terms[i] = term{s, w - fromU[t], w - fromU[h], w - fromV[t], w - fromV[h]}
		if uv+w > fromU[t]+fromV[h] {
			best = min(best, s.reason())
		}
	}
	k.spent += 15 + 6*len(terms)
	if best != noReason {
		return best
	}
	// From v on, the tour meets e and then f. Three pieces can be rejoined in four new ways.
	for i := range terms {
		e, rest := &terms[i], terms[i+1:]
		fromT, fromH := &k.cost[e.tail%maxPlaces], &k.cost[e.head%maxPlaces]
		ut, uh, vh := uv+e.ut, uv+e.uh, uv+e.vh
		for j := range rest {
			f := &rest[j]
			t, h := f.tail%maxPlaces, f.head%maxPlaces
			// Each bracket is the change in length of one way, so one test of the sign serves all.
			if (fromT[h]-uh-f.vt)|(fromH[h]-ut-f.vt)|(fromT[t]-uh-f.vh)|(fromT[h]-vh-f.ut) < 0 {
				best = min(best, e.reason()|f.reason())
			}
		}
	}
	k.spent += len(terms) * (6 + 2*len(terms))
	if best != noReason {
		return best
	}
	return 0
}

// breadth is how many ends a deep move may go on to from each place.
const breadth = 6

// offer is an end that a place may be joined to.
type offer struct {
	cost int64
	end  uint8
}

// deep looks for a sequential move of up to so many strokes, by Lin and Kernighan's criterion that
// every partial gain is positive. It returns the move's strokes, or 0.
func (m *mover) deep(k *sketch, strokes int) (why reason) {
	for i, s := range k.strokes {
		m.ends[2*i], m.ends[2*i+1] = s.tail, s.head
	}
	for set := k.hasIn | k.hasOut; set != 0; set &= set - 1 {
		m.rank(k, place(bits.TrailingZeros64(set)))
	}
	for first := range uint8(2 * len(k.strokes)) {
		dropped := m.extend(k, first, first^1, k.cost[m.ends[first]][m.ends[first^1]], 1<<(first/2), strokes-1)
		for ; dropped != 0; dropped &= dropped - 1 {
			why |= k.strokes[bits.TrailingZeros64(dropped)].reason()
		}
		if why != 0 {
			break
		}
	}
	return why
}

// rank lists the cheapest ends that a place is not joined to already.
func (m *mover) rank(k *sketch, p place) {
	joined := uint64(1) << p
	if has(k.hasIn, p) {
		joined |= 1 << k.in[p].tail
	}
	if has(k.hasOut, p) {
		joined |= 1 << k.out[p].head
	}
	near := m.room[p][:0]
	for end, q := range m.ends[:2*len(k.strokes)] {
		cost, i := k.cost[p][q%maxPlaces], len(near)
		if has(joined, q) || i == breadth && cost >= near[i-1].cost {
			continue
		}
		near = near[:min(i+1, breadth)]
		for i = len(near) - 1; i > 0 && near[i-1].cost > cost; i-- {
			near[i] = near[i-1]
		}
		near[i] = offer{cost, uint8(end)}
	}
	m.near[p] = near
	k.spent += 130 + 8*len(k.strokes)
}

// extend goes on with a move that has left the ends first and last loose, and has dropped the
// strokes at a set of positions. It returns that set for a whole move, or 0.
func (m *mover) extend(k *sketch, first, last uint8, gain int64, dropped uint64, left int) uint64 {
	home := m.ends[first] % maxPlaces
	for _, o := range m.near[m.ends[last]%maxPlaces] {
		k.spent += 9
		if o.cost >= gain {
			break
		}
		if has(dropped, o.end/2) {
			continue
		}
		loose := m.ends[o.end^1] % maxPlaces
		gain, dropped := gain-o.cost+k.cost[m.ends[o.end]%maxPlaces][loose], dropped|1<<(o.end/2)
		m.mate[last], m.mate[o.end] = o.end, last
		if loose != home && gain > k.cost[home][loose] {
			m.mate[first], m.mate[o.end^1] = o.end^1, first
			k.spent += 40
			if m.whole(dropped) {
				return dropped
			}
		}
		if left > 1 {
			if found := m.extend(k, first, o.end^1, gain, dropped, left-1); found != 0 {
				return found
			}
		}
	}
	return 0
}

// whole reports whether the pieces between the dropped strokes, joined by mate, make one tour.
func (m *mover) whole(dropped uint64) bool {
	lowest, highest := uint8(bits.TrailingZeros64(dropped)), uint8(bits.Len64(dropped)-1)
	start := 2*lowest + 1
	for end, pieces := start, 1; ; pieces++ {
		// A piece runs from the head of one dropped stroke to the tail of the next.
		switch i := end / 2; {
		case end == 2*highest+1:
			end = 2 * lowest
		case end == 2*lowest:
			end = 2*highest + 1
		case end&1 == 1:
			end = uint8(2 * bits.TrailingZeros64(dropped&^(2<<i-1)))
		default:
			end = uint8(2*bits.Len64(dropped&(1<<i-1)) - 1)
		}
		if end = m.mate[end]; end == start {
			return pieces == bits.OnesCount64(dropped)
		}
	}
}
