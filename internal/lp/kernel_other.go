//go:build !amd64 || purego

package lp

func addScaled(dst, src []float64, factor float64) { addScaledPlain(dst, src, factor) }

func eliminate(dst, src, eta, sum []float64, factor float64) {
	eliminatePlain(dst, src, eta, sum, factor)
}
