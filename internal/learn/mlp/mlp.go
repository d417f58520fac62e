// Package mlp trains multilayer perceptrons with Gorgonia, and hands them over as plain
// arrays. All randomness comes from the seed: Gorgonia's own initialisers and dropout
// follow the clock, so they are not used.
package mlp

import (
	"context"
	"errors"
	"io"
	"math"
	"math/rand/v2"

	"github.com/nocross-solver/nocross/internal/learn/predictor"
)

// Layer describes a hidden layer.
type Layer struct {
	Width     int
	BatchNorm bool
}

// Config describes a network and its training. No field has a default.
type Config struct {
	Layers       []Layer
	Dropout      float64
	SGD          bool // with momentum, in place of Adam
	LearningRate float64
	Decay        float64 // multiplies the learning rate after each epoch
	Batch        int
	Epochs       int
	Patience     int // epochs without a better validation loss before training stops
	Seed         uint64
	// Progress, if set, is told how many epochs are finished.
	Progress func(epochs int)
}

// Data is a table with a target from 0 to 1 for each row.
type Data struct {
	Columns [][]float32
	Targets []float32
}

// ErrDiverged says that the weights overflowed before any epoch gave a usable network.
var ErrDiverged = errors.New("training diverged: lower the learning rate")

// Train minimises cross-entropy on data, and returns the network of the epoch that did best
// on validation.
func Train(ctx context.Context, data, validation Data, c Config) (*predictor.Network, error) {
	c.Batch = min(c.Batch, len(data.Targets))
	t, err := newTrainer(data, c)
	if err != nil {
		return nil, err
	}
	defer io.Closer(t.graph.machine).Close()

	var best *predictor.Network
	bestLoss, bestEpoch := math.Inf(1), -1
	for epoch := 0; epoch < c.Epochs && epoch-bestEpoch <= c.Patience; epoch++ {
		if err := t.epoch(ctx, c.LearningRate*math.Pow(c.Decay, float64(epoch))); err != nil {
			return nil, err
		}
		network := t.export()
		if !network.Finite() {
			break
		}
		loss, err := crossEntropy(ctx, network, validation)
		if err != nil {
			return nil, err
		}
		if loss < bestLoss {
			best, bestLoss, bestEpoch = network, loss, epoch
		}
		if c.Progress != nil {
			c.Progress(epoch + 1)
		}
	}
	if best == nil {
		return nil, ErrDiverged
	}
	return best, nil
}

type trainer struct {
	data        Data
	mean, scale []float32
	order       []int
	rng         *rand.Rand
	graph       *graph
}

func newTrainer(data Data, c Config) (*trainer, error) {
	t := &trainer{data: data, rng: rand.New(rand.NewPCG(c.Seed, 0))}
	t.order = t.rng.Perm(len(data.Targets))
	for _, column := range data.Columns {
		mean, variance := meanAndVariance(column, 1)
		scale := 0.0 // a constant column is ignored, whatever it holds later
		if sd := math.Sqrt(variance); sd > 1e-6*math.Abs(mean) && sd > 1e-30 {
			scale = 1 / sd
		}
		t.mean, t.scale = append(t.mean, float32(mean)), append(t.scale, float32(scale))
	}
	var err error
	t.graph, err = newGraph(len(data.Columns), c, t.rng)
	return t, err
}

// epoch takes one step for each full batch of a fresh shuffle.
func (t *trainer) epoch(ctx context.Context, learningRate float64) error {
	t.rng.Shuffle(len(t.order), func(i, j int) { t.order[i], t.order[j] = t.order[j], t.order[i] })
	inputs, targets := values(t.graph.inputs), values(t.graph.targets)
	for rows := t.order; len(rows) >= len(targets); rows = rows[len(targets):] {
		if err := ctx.Err(); err != nil {
			return err
		}
		t.standardise(rows[:len(targets)], inputs)
		for i := range targets {
			targets[i] = t.data.Targets[rows[i]]
		}
		if err := t.graph.step(learningRate, t.rng); err != nil {
			return err
		}
	}
	return nil
}

// standardise lays the given rows end to end in dst.
func (t *trainer) standardise(rows []int, dst []float32) {
	for f, column := range t.data.Columns {
		for i, row := range rows {
			dst[i*len(t.mean)+f] = (column[row] - t.mean[f]) * t.scale[f]
		}
	}
}

// meanAndVariance summarises every stride-th value.
func meanAndVariance(values []float32, stride int) (mean, variance float64) {
	n := float64((len(values) + stride - 1) / stride)
	for i := 0; i < len(values); i += stride {
		mean += float64(values[i])
	}
	mean /= n
	for i := 0; i < len(values); i += stride {
		d := float64(values[i]) - mean
		variance += d * d
	}
	return mean, variance / n
}

func crossEntropy(ctx context.Context, network *predictor.Network, data Data) (float64, error) {
	scores, err := predictor.ScoreColumns(ctx, network.Score, data.Columns)
	const floor = 1e-9 // keeps one confident mistake from making the loss infinite
	loss := 0.0
	for i, p := range scores {
		y := float64(data.Targets[i])
		loss -= y*math.Log(p+floor) + (1-y)*math.Log(1-p+floor)
	}
	return loss / float64(len(scores)), err
}
