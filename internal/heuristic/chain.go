package heuristic

// effort says how hard a chain tries.
type effort struct {
	depth   int    // the moves that it may make before it must gain
	breadth [3]int // the alternatives for each of its first moves; later ones have none
}

var (
	hasty      = effort{2, [3]int{1, 1, 1}}
	narrow     = effort{25, [3]int{1, 1, 1}}
	broad      = effort{25, [3]int{3, 2, 1}}
	exhaustive = effort{25, [3]int{maxBreadth, 2, 2}}
)

const maxBreadth = 4

// chain is a sequence of moves on trial. Nearly all come to nothing, so the tour is left alone:
// the chain says where a node would be, and locks the sides that it has used.
//
// Without its first edge the tour is a path that ends at t1. Each move rearranges two stretches
// at the start of that path.
type chain struct {
	t1          int32
	origin, dir int32 // where in the order the path starts, and which way it runs
	moves       []move
	effort      effort
	steps       int // not yet charged for
}

// move removes the edges t1t2, t3t4 and t5t6, and adds t2t3, t4t5 and t6t1.
type move struct {
	shape              shape
	t2, t3, t4, t5, t6 int32
	gain               int64 // of the chain so far, with t6t1 still to pay for
	promise            int64 // that, less a small share of t6t1, so that a chain does not stray far

	// The stretches are the places below split, and from there to end. Place p of stretch k
	// goes to offset[k] + sign[k]·p.
	split, end   int32
	offset, sign [2]int32
}

type shape uint8

const (
	twoOpt     shape = iota // one reversal; t5 and t6 repeat t4
	flipFirst               // the stretches change places, and the first is reversed
	flipSecond              // the same, but the second is
	swap                    // they only change places: the Or-opt move
	flipBoth                // each is reversed in place
)

// place returns how far along the path a lies, after the chain's moves.
func (im *Improver) place(a int32) int32 {
	p := (im.pos[a] - im.origin) * im.dir
	p += p >> 31 & int32(len(im.order))
	for i := range im.moves {
		m := &im.moves[i]
		k := (m.split - 1 - p) >> 31 & 1
		if q := m.offset[k] + m.sign[k]*p; p < m.end {
			p = q
		}
	}
	return p
}

// arrange works out where the move sends each place.
func (m *move) arrange() {
	x, y := m.split, m.end-m.split // the lengths
	switch m.shape {
	case flipFirst:
		m.offset, m.sign = [2]int32{m.end - 1, -x}, [2]int32{-1, 1}
	case flipSecond:
		m.offset, m.sign = [2]int32{y, m.end - 1}, [2]int32{1, -1}
	case swap:
		m.offset, m.sign = [2]int32{y, -x}, [2]int32{1, 1}
	case flipBoth, twoOpt:
		m.offset, m.sign = [2]int32{x - 1, x + m.end - 1}, [2]int32{-1, -1}
	}
}

// improve looks for a gaining chain that starts by removing a side of t1. It makes the first that
// it finds, and returns its gain, or else 0.
func (im *Improver) improve(t1 int32, side partner) int64 {
	t2 := side.node
	im.t1, im.origin, im.dir, im.moves = t1, im.pos[t2], 1, im.moves[:0]
	if im.step(t1, 1) != t2 {
		im.dir = -1
	}
	t0 := im.step(t1, -im.dir)
	first, last := im.lock(t1, t2), im.lock(t1, t0)
	gain := im.deepen(t2, side.weight)
	im.unlock(t1, t2, first)
	im.unlock(t1, t0, last)
	for i := range im.moves {
		im.apply(&im.moves[i])
	}
	for _, m := range im.moves {
		im.refresh(t1, m.t2, m.t3, m.t4, m.t5, m.t6)
	}
	im.meter.Spend(im.steps * 3 / 2)
	im.steps = 0
	return gain
}

// deepen extends the chain, whose path starts at t2. If that leads to a gain it returns it, and
// otherwise leaves the chain as it was.
func (im *Improver) deepen(t2 int32, open int64) int64 {
	depth := len(im.moves)
	best := choices{wanted: 1, bar: locked}
	if depth == im.effort.depth-1 {
		best.bar = -locked // only a move that closes is of use
	} else if depth < len(im.effort.breadth) {
		best.wanted = im.effort.breadth[depth]
	}
	if gain := im.search(t2, open, &best); gain > 0 {
		im.moves = append(im.moves, best.moves[0])
		return gain
	}
	for i := range best.count {
		m := &best.moves[i]
		m.arrange()
		im.moves = append(im.moves, *m)
		third, fifth := im.lock(m.t3, m.t4), im.lock(m.t5, m.t6)
		gain := im.deepen(m.t6, m.gain)
		im.unlock(m.t5, m.t6, fifth)
		im.unlock(m.t3, m.t4, third)
		if gain > 0 {
			return gain
		}
		im.moves = im.moves[:depth]
	}
	return 0
}

// lock bars the sides of a removed edge, and returns its weight. The edges that a chain adds take
// the place of such sides, so it never removes those again.
func (im *Improver) lock(a, b int32) int64 {
	weight := im.sideTo(a, b).weight
	im.unlock(a, b, locked)
	return weight
}

func (im *Improver) unlock(a, b int32, weight int64) {
	im.sideTo(a, b).weight, im.sideTo(b, a).weight = weight, weight
}

func (im *Improver) apply(m *move) {
	t1 := im.t1
	switch m.shape {
	case twoOpt:
		im.exchange(t1, m.t2, m.t4, m.t3)
	case flipFirst, flipSecond:
		im.exchange(t1, m.t2, m.t4, m.t3)
		im.exchange(t1, m.t4, m.t6, m.t5)
	case swap:
		im.exchange(t1, m.t2, m.t3, m.t4)
		im.exchange(t1, m.t3, m.t6, m.t5)
		im.exchange(m.t3, m.t5, m.t2, m.t4)
	case flipBoth:
		im.exchange(t1, m.t2, m.t6, m.t5)
		im.exchange(m.t2, m.t5, m.t3, m.t4)
	}
}
