package exchange

import "math/bits"

const maxStrokes = 64 // so that a set of strokes is a word

// stroke is a directed edge of a sketch. Its level counts the strokes that were drawn before it.
type stroke struct {
	tail, head place
	level      uint8
}

// reason is a set of a sketch's strokes, by level, that is enough to close a case: no tour worth
// finding has them in those directions and in that order.
type reason uint64

func (s stroke) reason() reason { return 1 << (s.level % maxStrokes) }

func (r reason) size() int { return bits.OnesCount64(uint64(r)) }

// sketch is what a case assumes of the tour: some of its edges, their directions and their order
// round it. They form paths, and in the gap from one path to the next the tour is unknown.
type sketch struct {
	region
	strokes []stroke // in the tour's order
	// By place, the strokes that enter and leave it, where hasIn and hasOut say that there are any.
	in, out       [maxPlaces]stroke
	hasIn, hasOut uint64
}

func has(set uint64, p place) bool { return set>>(p%maxPlaces)&1 != 0 }

// next returns the reason that stands for the stroke to be drawn next.
func (k *sketch) next() reason { return 1 << len(k.strokes) }

// paths counts the paths, and so the gaps.
func (k *sketch) paths() int { return bits.OnesCount64(k.hasOut &^ k.hasIn) }

// draw puts a new stroke at a position of the order.
func (k *sketch) draw(tail, head place, at int) {
	s := stroke{tail, head, uint8(len(k.strokes))}
	k.strokes = append(k.strokes, s)
	copy(k.strokes[at+1:], k.strokes[at:])
	k.strokes[at], k.out[tail], k.in[head] = s, s, s
	k.hasOut, k.hasIn = k.hasOut|1<<tail, k.hasIn|1<<head
}

// erase undoes the last draw.
func (k *sketch) erase(at int) {
	s := k.strokes[at]
	k.strokes = append(k.strokes[:at], k.strokes[at+1:]...)
	k.hasOut, k.hasIn = k.hasOut&^(1<<s.tail), k.hasIn&^(1<<s.head)
}

func (k *sketch) position(s stroke) (at int) {
	for k.strokes[at].level != s.level {
		at++
	}
	return at
}

// span adds to a reason the strokes that lie between two of its own on one path. They are why a
// further stroke cannot lie between those two.
func (k *sketch) span(why reason) reason {
	for _, s := range k.strokes {
		if why&s.reason() == 0 {
			continue
		}
		for between := reason(0); has(k.hasOut, s.head); between |= s.reason() {
			if s = k.out[s.head]; why&s.reason() != 0 {
				why |= between
				break
			}
		}
	}
	k.spent += 8 * len(k.strokes)
	return why
}

// passage returns the two arcs of a witness whose strokes are both drawn. Both leave the witness.
func (k *sketch) passage(c place) (arcs [2]int32) {
	for _, l := range k.links[c] {
		switch l.to {
		case k.in[c].tail:
			arcs[0] = l.arc
		case k.out[c].head:
			arcs[1] = l.arc
		}
	}
	return arcs
}
