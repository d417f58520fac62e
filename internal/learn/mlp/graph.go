package mlp

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gorgonia.org/gorgonia"
	"gorgonia.org/tensor"
)

// epsilon keeps batch normalisation from dividing by zero.
const epsilon = 1e-5

// graph is the network as Gorgonia differentiates it, for batches of one size.
type graph struct {
	expr            *gorgonia.ExprGraph
	inputs, targets *gorgonia.Node
	// ones is a column of ones. Its product with a row repeats the row for the whole batch,
	// far faster than Gorgonia's broadcasting does.
	ones    *gorgonia.Node
	layers  []layer
	masks   gorgonia.Nodes
	dropout float64

	learned gorgonia.Nodes
	machine gorgonia.VM
	solver  gorgonia.Solver
	// err is the first error met in building. After it, building does nothing.
	err error
}

// layer holds the learned values of a layer. Gain is nil without batch normalisation.
type layer struct{ weights, gain, bias *gorgonia.Node }

func newGraph(width int, c Config, rng *rand.Rand) (*graph, error) {
	g := &graph{expr: gorgonia.NewGraph(), dropout: c.Dropout, solver: gorgonia.NewAdamSolver()}
	if c.SGD {
		g.solver = gorgonia.NewMomentum()
	}
	g.inputs, g.targets, g.ones = g.matrix(c.Batch, width, 0), g.matrix(c.Batch, 1, 0), g.matrix(c.Batch, 1, 1)

	x := g.inputs
	for _, l := range c.Layers {
		x = g.unary(gorgonia.Rectify, g.affine(x, width, l, rng))
		if c.Dropout > 0 {
			mask := g.matrix(c.Batch, l.Width, 0)
			g.masks = append(g.masks, mask)
			x = g.binary(gorgonia.HadamardProd, x, mask)
		}
		width = l.Width
	}
	// The cross-entropy of sigmoid(z) is softplus(z) - yz, which cannot overflow.
	z := g.affine(x, width, Layer{Width: 1}, rng)
	losses := g.binary(gorgonia.Sub, g.unary(gorgonia.Softplus, z), g.binary(gorgonia.HadamardProd, g.targets, z))
	loss := g.unary(func(n *gorgonia.Node) (*gorgonia.Node, error) { return gorgonia.Mean(n) }, losses)
	if g.err == nil {
		_, g.err = gorgonia.Grad(loss, g.learned...)
	}
	if g.err != nil {
		return nil, fmt.Errorf("building the network: %w", g.err)
	}
	g.machine = gorgonia.NewTapeMachine(g.expr, gorgonia.BindDualValues(g.learned...))
	return g, nil
}

// affine adds a layer, with He's initial weights, and returns its value before ReLU.
func (g *graph) affine(x *gorgonia.Node, width int, spec Layer, rng *rand.Rand) *gorgonia.Node {
	l := layer{weights: g.matrix(width, spec.Width, 0), bias: g.matrix(1, spec.Width, 0)}
	weights := values(l.weights)
	for i := range weights {
		weights[i] = float32(rng.NormFloat64() * math.Sqrt(2/float64(width)))
	}
	g.learned = append(g.learned, l.weights, l.bias)
	z := g.binary(gorgonia.Mul, x, l.weights)
	if spec.BatchNorm {
		l.gain = g.matrix(1, spec.Width, 1)
		g.learned = append(g.learned, l.gain)
		z = g.normalise(z, l.gain)
	}
	g.layers = append(g.layers, l)
	return g.binary(gorgonia.Add, z, g.repeat(l.bias))
}

// normalise centres each column of z and scales it to the standard deviation gain.
func (g *graph) normalise(z, gain *gorgonia.Node) *gorgonia.Node {
	batch := g.ones.Shape()[0]
	average := g.matrix(1, batch, 1/float32(batch))
	centred := g.binary(gorgonia.Sub, z, g.repeat(g.binary(gorgonia.Mul, average, z)))
	variance := g.binary(gorgonia.Mul, average, g.unary(gorgonia.Square, centred))
	sd := g.unary(gorgonia.Sqrt, g.binary(gorgonia.Add, variance, g.matrix(1, gain.Shape()[1], epsilon)))
	return g.binary(gorgonia.HadamardProd, centred, g.repeat(g.binary(gorgonia.HadamardDiv, gain, sd)))
}

func (g *graph) repeat(row *gorgonia.Node) *gorgonia.Node { return g.binary(gorgonia.Mul, g.ones, row) }

// matrix adds an input filled with one value. Gorgonia merges inputs that share a name.
func (g *graph) matrix(rows, columns int, fill float32) *gorgonia.Node {
	value := tensor.New(tensor.WithShape(rows, columns), tensor.WithBacking(slices.Repeat([]float32{fill}, rows*columns)))
	return gorgonia.NewMatrix(g.expr, tensor.Float32, gorgonia.WithShape(rows, columns),
		gorgonia.WithName(fmt.Sprint("m", len(g.expr.AllNodes()))), gorgonia.WithValue(value))
}

func (g *graph) unary(op func(*gorgonia.Node) (*gorgonia.Node, error), x *gorgonia.Node) (y *gorgonia.Node) {
	if g.err == nil {
		y, g.err = op(x)
	}
	return y
}

func (g *graph) binary(op func(a, b *gorgonia.Node) (*gorgonia.Node, error), a, b *gorgonia.Node) *gorgonia.Node {
	return g.unary(func(x *gorgonia.Node) (*gorgonia.Node, error) { return op(x, b) }, a)
}

// values returns the memory behind a matrix.
func values(n *gorgonia.Node) []float32 { return n.Value().(*tensor.Dense).Float32s() }

// step descends once on the batch now in the inputs.
func (g *graph) step(learningRate float64, rng *rand.Rand) error {
	for _, mask := range g.masks {
		keep := values(mask)
		for i := range keep {
			keep[i] = 0
			if rng.Float64() >= g.dropout {
				keep[i] = float32(1 / (1 - g.dropout))
			}
		}
	}
	defer g.machine.Reset()
	if err := g.machine.RunAll(); err != nil {
		return fmt.Errorf("running the network: %w", err)
	}
	gorgonia.WithLearnRate(learningRate)(g.solver)
	if err := g.solver.Step(gorgonia.NodesToValueGrads(g.learned)); err != nil {
		return fmt.Errorf("updating the weights: %w", err)
	}
	return nil
}
