package generate

import (
	"math"
	"math/rand/v2"
	"sync"
)

// The ziggurat of Marsaglia and Tsang (2000) covers the bell with layers of equal area.
// The lowest has the tail as well.
const (
	layers    = 128
	layerArea = 9.91256303526217e-3
	tailStart = 3.442619855899
)

type layer struct {
	inner  uint32  // a draw of a smaller size lies under the bell, whatever its height
	scale  float32 // from a draw to x
	height float32 // of the bell at the layer's outer edge
}

// ziggurat has the lowest layer first, and then the others from the top down. Its entries are
// rounded far more coarsely than processors differ.
var ziggurat = sync.OnceValue(func() *[layers]layer {
	const draws = 1 << 31
	z, x := new([layers]layer), float64(tailStart)
	base := layerArea / bell(x)
	z[0] = layer{uint32(x / base * draws), float32(base / draws), 1}
	for i := layers - 1; i > 0; i-- {
		above := 0.0
		if i > 1 {
			above = math.Sqrt(-2 * logarithm(layerArea/x+bell(x)))
		}
		z[i], x = layer{uint32(above / x * draws), float32(x / draws), float32(bell(x))}, above
	}
	return z
})

// bell may differ in its last bit between processors, so it is used only after rounding to 32.
func bell(x float64) float64 { return math.Exp(-.5 * x * x) }

// normal draws what rng.NormFloat64 draws on amd64. Elsewhere that method rounds its tail
// otherwise, and now and then keeps another draw, which shifts all that follow.
func normal(rng *rand.Rand) float64 {
	for z := ziggurat(); ; {
		bits := rng.Uint64()
		draw, i := float64(int32(bits)), bits>>32%layers
		x := draw * float64(z[i].scale)
		switch {
		case math.Abs(draw) < float64(z[i].inner):
			return x
		case i == 0:
			return math.Copysign(tail(rng), x)
		case z[i].height+float32(float32(rng.Float64())*(z[i-1].height-z[i].height)) < float32(bell(x)):
			return x
		}
	}
}

// tail draws from beyond tailStart, by Marsaglia's rejection from an exponential.
func tail(rng *rand.Rand) float64 {
	for {
		excess := float64(-logarithm(rng.Float64()) * (1 / tailStart))
		if -2*logarithm(rng.Float64()) >= excess*excess {
			return tailStart + excess
		}
	}
}

// logarithm is math.Log as amd64 rounds it, for 0 ≤ x < ∞. The method and the coefficients are
// fdlibm's: with x = 2ᵏ(1+f) and s = f/(2+f), log(1+f) is 2s plus s times a polynomial in s².
func logarithm(x float64) float64 {
	const ln2High, ln2Low = 6.93147180369123816490e-01, 1.90821492927058770002e-10
	if x == 0 {
		return math.Inf(-1)
	}
	mantissa, exponent := math.Frexp(x)
	if mantissa <= math.Sqrt2/2 {
		mantissa, exponent = 2*mantissa, exponent-1
	}
	f, k := mantissa-1, float64(exponent)
	s := f / (2 + f)
	s2 := s * s
	s4 := s2 * s2
	odd := horner(s4, 1.479819860511658591e-01, 1.818357216161805012e-01, 2.857142874366239149e-01, 6.666666666666735130e-01)
	even := horner(s4, 1.531383769920937332e-01, 2.222219843214978396e-01, 3.999999999940941908e-01)
	series, halfSquare := float64(s2*odd)+float64(s4*even), float64(0.5*f*f)
	small := float64(s*(halfSquare+series)) + float64(k*ln2Low)
	return float64(k*ln2High) - (halfSquare - small - f)
}

// horner evaluates a polynomial whose highest coefficient comes first.
func horner(x float64, coefficients ...float64) (y float64) {
	for _, c := range coefficients {
		y = float64(y*x) + c
	}
	return y
}
