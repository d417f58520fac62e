// Package geom holds exact plane geometry: no answer depends on rounding.
package geom

import (
	"math"
	"math/big"
)

// Point is a place in the plane. Both coordinates are finite.
type Point = struct{ X, Y float64 }

// Shewchuk's bound on the relative error of the floating-point determinant, rounded up,
// and the size below which underflow would void it.
const (
	orientError = 3.4e-16
	underflow   = 1e-290
)

// Orient returns +1 if c lies to the left of the line from a to b, -1 if it lies to the
// right, and 0 if it lies on it.
func Orient(a, b, c Point) int {
	l, r := float64((b.X-a.X)*(c.Y-a.Y)), float64((b.Y-a.Y)*(c.X-a.X))
	det, slack := l-r, orientError*(math.Abs(l)+math.Abs(r))+underflow
	switch {
	case det > slack:
		return 1
	case det < -slack:
		return -1
	}
	return exactSign(b.X, a.X, c.Y, a.Y, b.Y, a.Y, c.X, a.X)
}

// InDiameterCircle reports whether c lies strictly inside the circle whose diameter is ab.
func InDiameterCircle(a, b, c Point) bool {
	l, r := float64((a.X-c.X)*(b.X-c.X)), float64((a.Y-c.Y)*(c.Y-b.Y))
	if det := l - r; math.Abs(det) > orientError*(math.Abs(l)+math.Abs(r))+underflow {
		return det < 0
	}
	return exactSign(a.X, c.X, b.X, c.X, a.Y, c.Y, c.Y, b.Y) < 0
}

// exactSign returns the sign of (a-b)(c-d) - (e-f)(g-h).
func exactSign(a, b, c, d, e, f, g, h float64) int {
	if (a == b || c == d) && (e == f || g == h) {
		return 0
	}
	p, okP := exactDifference(a, b)
	q, okQ := exactDifference(c, d)
	r, okR := exactDifference(e, f)
	s, okS := exactDifference(g, h)
	if okP && okQ && okR && okS {
		// Grids end here. Each product is its rounded value plus a remainder that FMA gives exactly.
		pq, rs := float64(p*q), float64(r*s)
		if size := math.Abs(pq) + math.Abs(rs); size > 1e-200 && size < 1e200 {
			if pq == rs {
				pq, rs = math.FMA(p, q, -pq), math.FMA(r, s, -rs)
			}
			return sign(pq - rs)
		}
	}
	return product(a, b, c, d).Cmp(product(e, f, g, h))
}

// exactDifference returns a-b and whether no bit of it was lost (Knuth's two-sum).
func exactDifference(a, b float64) (float64, bool) {
	d := a - b
	v := a - d
	return d, (a-(d+v))+(v-b) == 0
}

// product returns (a-b)(c-d), with bits enough for any finite arguments.
func product(a, b, c, d float64) *big.Float {
	const bits = 4400
	l := new(big.Float).SetPrec(bits).Sub(big.NewFloat(a), big.NewFloat(b))
	r := new(big.Float).SetPrec(bits).Sub(big.NewFloat(c), big.NewFloat(d))
	return l.Mul(l, r)
}

func sign(x float64) int {
	switch {
	case x > 0:
		return 1
	case x < 0:
		return -1
	}
	return 0
}

// Cross reports whether the segments ab and cd meet in one point that is inside both.
// Touching does not count.
func Cross(a, b, c, d Point) bool {
	return Orient(a, b, c)*Orient(a, b, d) < 0 && Orient(c, d, a)*Orient(c, d, b) < 0
}

// Between reports whether c lies on the segment ab and at neither end.
func Between(a, b, c Point) bool {
	inBox := (a.X < c.X) == (c.X < b.X) && (a.X > c.X) == (c.X > b.X) &&
		(a.Y < c.Y) == (c.Y < b.Y) && (a.Y > c.Y) == (c.Y > b.Y)
	return inBox && c != a && Orient(a, b, c) == 0
}

// Compare orders points by x, then y.
func Compare(p, q Point) int {
	if p.X != q.X {
		return sign(p.X - q.X)
	}
	return sign(p.Y - q.Y)
}
