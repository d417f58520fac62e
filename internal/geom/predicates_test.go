package geom

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func exact(x, y float64) *big.Rat {
	d := new(big.Rat).SetFloat64(x)
	return d.Sub(d, new(big.Rat).SetFloat64(y))
}

func times(p, q *big.Rat) *big.Rat { return p.Mul(p, q) }

// nudged returns a point on or within a few bits of a grid, at one of many scales.
func nudged(random *rand.Rand, scale float64) Point {
	coordinate := func() float64 {
		x := float64(random.IntN(5)) * scale
		for range random.IntN(3) * random.IntN(2) {
			x = math.Nextafter(x, math.Inf(1))
		}
		return x
	}
	return Point{coordinate(), coordinate()}
}

func TestPredicatesEqualRationalArithmetic(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 10000 {
		scale := []float64{1, 0.1, 1e9 + 0.3, 1e-160, 1e160}[random.IntN(5)]
		a, b, c := nudged(random, scale), nudged(random, scale), nudged(random, scale)
		turn := times(exact(b.X, a.X), exact(c.Y, a.Y)).Cmp(times(exact(b.Y, a.Y), exact(c.X, a.X)))
		inside := times(exact(a.X, c.X), exact(b.X, c.X)).Cmp(times(exact(a.Y, c.Y), exact(c.Y, b.Y))) < 0
		if Orient(a, b, c) != turn || InDiameterCircle(a, b, c) != inside || Between(a, b, c) != (turn == 0 && inside) {
			t.Fatalf("%v %v %v: want turn %d, inside %v", a, b, c, turn, inside)
		}
	}
}

func TestCrossNeedsAnInnerPointOfBoth(t *testing.T) {
	a, b := Point{0, 0}, Point{4, 4}
	for _, c := range []struct {
		name string
		p, q Point
		want bool
	}{
		{"crossing", Point{0, 4}, Point{4, 0}, true},
		{"touching", Point{2, 2}, Point{4, 0}, false},
		{"sharing an end", Point{4, 4}, Point{4, 0}, false},
		{"overlapping", Point{1, 1}, Point{5, 5}, false},
		{"beyond the end", Point{4, 6}, Point{6, 4}, false},
	} {
		if Cross(a, b, c.p, c.q) != c.want || Cross(c.q, c.p, a, b) != c.want {
			t.Errorf("%s: want %v", c.name, c.want)
		}
	}
}
