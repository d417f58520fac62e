//go:build !purego

package lp

import "golang.org/x/sys/cpu"

func addScaled(dst, src []float64, factor float64) {
	if cpu.X86.HasAVX2 {
		addScaledAVX2(dst, src[:len(dst)], factor)
	} else {
		addScaledPlain(dst, src, factor)
	}
}

func eliminate(dst, src, eta, sum []float64, factor float64) {
	if n := len(eta); cpu.X86.HasAVX2 {
		eliminateAVX2(dst[:n], src[:n], eta, sum[:n], factor)
	} else {
		eliminatePlain(dst, src, eta, sum, factor)
	}
}

//go:noescape
func addScaledAVX2(dst, src []float64, factor float64)

//go:noescape
func eliminateAVX2(dst, src, eta, sum []float64, factor float64)
