package pairs

import (
	"math/bits"

	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// seek looks for passages w→a→x and v→b→y, with y given, that can lie on one tour and that
// none of nine moves improves:
//
//   - reversing the stretch between an arc at a and an arc at b (four moves);
//   - putting a into an arc at b, or b into an arc at a (four);
//   - swapping a and b.
//
// Each test stands in the outermost loop that knows its nodes. Cheap arcs come first, as they
// conflict least and are the last that a bound removes.
func (p *local) seek(s *engine.Store, a, b *junction, exitB uint8) support {
	arcsA, arcsB, fromA, fromB := s.Out(a.node), s.Out(b.node), p.costs.Row(a.node), p.costs.Row(b.node)
	y := arcsB[exitB].Head
	fromY := p.costs.Row(y)
	ab, ay, by := fromA[b.node], fromA[y], fromB[y]
	entriesB := b.beside(b.prev, exitB)

	for ws := a.prev; ws != 0; ws &= ws - 1 {
		entryA := uint8(bits.TrailingZeros64(ws))
		w := arcsA[entryA].Head
		fromW, wa, wb := p.costs.Row(w), fromA[w], fromB[w]
		if (w == b.node) != (y == a.node) || w != b.node && wb+ay < wa+by {
			continue
		}
		for xs := a.beside(a.next, entryA); xs != 0; xs &= xs - 1 {
			exitA := uint8(bits.TrailingZeros64(xs))
			x := arcsA[exitA].Head
			ax, bx := fromA[x], fromB[x]
			detourA := wa + ax - fromW[x]
			if x == y || ab+fromY[x] < ax+by || y != a.node && ab+ay-by < detourA {
				continue
			}
			for vs := entriesB; vs != 0; vs &= vs - 1 {
				entryB := uint8(bits.TrailingZeros64(vs))
				v := arcsB[entryB].Head
				va, vb := fromA[v], fromB[v]
				detourB := vb + by - fromY[v]
				switch {
				case v == w || (v == a.node) != (x == b.node):
				case v == a.node: // w→a→b→y, where every move is the reversal tested above
					return support{entryA, exitA, entryB, true}
				case va+bx < vb+ax:
				case y == a.node: // v→b→a→x, likewise
					return support{entryA, exitA, entryB, true}
				case fromW[v]+ab < wa+vb:
				case va+ab-vb < detourA, ab+bx-ax < detourB, wb+ab-wa < detourB:
				case va+ay+wb+bx >= wa+ax+vb+by:
					return support{entryA, exitA, entryB, true}
				}
			}
		}
	}
	return support{}
}
