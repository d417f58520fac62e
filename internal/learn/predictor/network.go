package predictor

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Network is a multilayer perceptron: standardised inputs, ReLU after every layer but the
// last, and a sigmoid on the one output. Batch normalisation is folded into the weights.
type Network struct {
	// Input i is (x - Mean[i]) * Scale[i].
	Mean, Scale []float32
	Layers      []Layer
}

// Layer is an affine map.
type Layer struct {
	Weights []float32 // a row of len(Bias) values for each input
	Bias    []float32
}

// Inputs returns the number of features in a row.
func (n *Network) Inputs() int { return len(n.Mean) }

// Finite reports whether every weight is a number.
func (n *Network) Finite() bool {
	overflowed := func(x float32) bool { return !finite(x) }
	return !slices.ContainsFunc(n.Layers, func(l Layer) bool {
		return slices.ContainsFunc(l.Weights, overflowed) || slices.ContainsFunc(l.Bias, overflowed)
	})
}

// Score writes one score for each row.
func (n *Network) Score(rows, scores []float64) {
	widest := n.Inputs()
	for _, l := range n.Layers {
		widest = max(widest, len(l.Bias))
	}
	in, out := make([]float32, widest), make([]float32, widest)
	for r := range scores {
		in = in[:n.Inputs()]
		for i, x := range rows[r*len(in):][:len(in)] {
			in[i] = (float32(x) - n.Mean[i]) * n.Scale[i]
		}
		for depth, l := range n.Layers {
			out = l.apply(in, out, depth > 0)
			in, out = out, in
		}
		scores[r] = sigmoid(float64(in[0]))
	}
}

// apply returns the layer's outputs, in the memory of out.
// It applies ReLU to its inputs by skipping them, which saves half the work.
func (l Layer) apply(in, out []float32, rectify bool) []float32 {
	out = append(out[:0], l.Bias...)
	for i, x := range in {
		if rectify && x <= 0 {
			continue
		}
		for j, w := range l.Weights[i*len(out):][:len(out)] {
			out[j] += x * w
		}
	}
	return out
}

// sigmoid maps an overflow's NaN to 0, so that scores can always be ranked.
func sigmoid(x float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return 1 / (1 + math.Exp(-x))
}

func (n *Network) appendTo(data []byte) []byte {
	data = appendCounts(data, networkKind, n.Inputs())
	data = appendFloats(appendFloats(data, n.Mean), n.Scale)
	data = appendCounts(data, len(n.Layers))
	for _, l := range n.Layers {
		data = appendCounts(data, len(l.Bias))
		data = appendFloats(appendFloats(data, l.Bias), l.Weights)
	}
	return data
}

func readNetwork(r *reader) (*Network, error) {
	width := r.width()
	n := &Network{Mean: r.floats(width), Scale: r.floats(width)}
	n.Layers = make([]Layer, r.count(12))
	for i := range n.Layers {
		outputs := r.count(4 * (width + 1))
		if outputs == 0 {
			return nil, fmt.Errorf("layer %d has no outputs", i+1)
		}
		n.Layers[i] = Layer{Bias: r.floats(outputs), Weights: r.floats(width * outputs)}
		width = outputs
	}
	if len(n.Layers) == 0 || width != 1 {
		return nil, errors.New("the network does not end in one output")
	}
	return n, nil
}
