package mlp

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas32"

	"github.com/nocross-solver/nocross/internal/learn/predictor"
)

// export copies the network out of the graph. Batch normalisation becomes part of the
// weights, with statistics measured afresh on a sample of rows: unlike running averages,
// these belong to the present weights and see no dropout.
func (t *trainer) export() *predictor.Network {
	const sampleSize = 2048
	rows := t.order[:min(len(t.order), sampleSize)]
	x := matrix(make([]float32, len(rows)*len(t.mean)), len(t.mean))
	t.standardise(rows, x.Data)

	network := &predictor.Network{Mean: t.mean, Scale: t.scale}
	for _, l := range t.graph.layers {
		plain := predictor.Layer{Weights: slices.Clone(values(l.weights)), Bias: slices.Clone(values(l.bias))}
		width := len(plain.Bias)
		z := matrix(make([]float32, len(rows)*width), width)
		blas32.Gemm(blas.NoTrans, blas.NoTrans, 1, x, matrix(plain.Weights, width), 0, z)
		if l.gain != nil {
			fold(plain, values(l.gain), z.Data)
		}
		for i, v := range z.Data {
			z.Data[i] = max(0, v+plain.Bias[i%width])
		}
		network.Layers, x = append(network.Layers, plain), z
	}
	return network
}

// fold changes a layer, and its products z, so that each output has the standard deviation
// gain and the old bias as its mean.
func fold(l predictor.Layer, gain, z []float32) {
	width := len(gain)
	for j := range width {
		mean, variance := meanAndVariance(z[j:], width)
		factor := gain[j] / float32(math.Sqrt(variance+epsilon))
		l.Bias[j] -= factor * float32(mean)
		for _, m := range [][]float32{l.Weights, z} {
			for i := j; i < len(m); i += width {
				m[i] *= factor
			}
		}
	}
}

func matrix(data []float32, width int) blas32.General {
	return blas32.General{Rows: len(data) / width, Cols: width, Stride: width, Data: data}
}
