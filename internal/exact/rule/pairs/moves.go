package pairs

import (
	"math/bits"

	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// seek looks for passages w→a→x and v→b→y, with y given, that can lie on one tour and that
// none of nine moves improves. Below, uv is the cost of the edge between u and v.
//
// Reversing the stretch between an arc at a and an arc at b joins their tails and their heads.
// That makes four moves, each of which helps if the new edges cost less than the old:
//
//	w→a and b→y   wb + ay < wa + by
//	a→x and b→y   ab + xy < ax + by
//	a→x and v→b   va + bx < ax + vb
//	w→a and v→b   wv + ab < wa + vb
//
// Taking a out of the tour saves its detour, wa + ax - wx. Putting it into an arc at b helps if the
// detour there is smaller, and likewise for b:
//
//	a into b→y    ab + ay - by < a's detour
//	a into v→b    va + ab - vb < a's detour
//	b into a→x    ab + bx - ax < b's detour
//	b into w→a    wb + ab - wa < b's detour
//
// The ninth move swaps a and b, and helps if va + ay + wb + bx < wa + ax + vb + by.
//
// Each test stands in the outermost loop that knows its nodes. Cheap arcs come first, as they
// conflict least and are the last that a bound removes.
func (p *local) seek(s *engine.Store, a, b *junction, exitB uint8) support {
	arcsA, arcsB, costs, price := s.Out(a.node), s.Out(b.node), p.costs, 5*p.costs.CostWork()
	y := arcsB[exitB].Head
	ab, ay, by := costs.Cost(a.node, b.node), costs.Cost(a.node, y), costs.Cost(b.node, y)
	entriesB := b.beside(b.prev, exitB)

	for ws := a.prev; ws != 0; ws &= ws - 1 {
		s.Meter.Tally(price)
		entryA := uint8(bits.TrailingZeros64(ws))
		w := arcsA[entryA].Head
		wa, wb := costs.Cost(a.node, w), costs.Cost(b.node, w)
		// If either passage has b→a, both must. That arc cannot be reversed against itself.
		if (w == b.node) != (y == a.node) || w != b.node && wb+ay < wa+by {
			continue
		}
		for xs := a.beside(a.next, entryA); xs != 0; xs &= xs - 1 {
			s.Meter.Tally(price)
			exitA := uint8(bits.TrailingZeros64(xs))
			x := arcsA[exitA].Head
			ax, bx := costs.Cost(a.node, x), costs.Cost(b.node, x)
			detourA := wa + ax - costs.Cost(w, x)
			// No node has two predecessors, and a cannot go into an arc of its own.
			if x == y || ab+costs.Cost(y, x) < ax+by || y != a.node && ab+ay-by < detourA {
				continue
			}
			for vs := entriesB; vs != 0; vs &= vs - 1 {
				s.Meter.Tally(price)
				entryB := uint8(bits.TrailingZeros64(vs))
				v := arcsB[entryB].Head
				va, vb := costs.Cost(a.node, v), costs.Cost(b.node, v)
				detourB := vb + by - costs.Cost(y, v)
				switch {
				case v == w || (v == a.node) != (x == b.node): // no tour has both passages
				case v == a.node: // w→a→b→y, where every move is the reversal tested above
					return support{entryA, exitA, entryB, true}
				case va+bx < vb+ax:
				case y == a.node: // v→b→a→x, likewise
					return support{entryA, exitA, entryB, true}
				case costs.Cost(w, v)+ab < wa+vb:
				case va+ab-vb < detourA, ab+bx-ax < detourB, wb+ab-wa < detourB:
				case va+ay+wb+bx >= wa+ax+vb+by:
					return support{entryA, exitA, entryB, true}
				}
			}
		}
	}
	return support{}
}
