package lp

// lanes divides the length of every vector that a kernel is given.
const lanes = 8

// The plain kernels round each product before they add it, as the vector ones do, so a solve
// takes the same pivots with either.

// addScaledPlain adds factor·src to dst.
func addScaledPlain(dst, src []float64, factor float64) {
	for i, x := range src[:len(dst)] {
		dst[i] += float64(factor * x)
	}
}

// eliminatePlain adds factor·src to sum, and sets dst to src - factor·eta. dst may be src.
func eliminatePlain(dst, src, eta, sum []float64, factor float64) {
	dst, sum = dst[:len(eta)], sum[:len(eta)]
	for i, x := range src[:len(eta)] {
		sum[i] += float64(factor * x)
		dst[i] = x - float64(factor*eta[i])
	}
}
