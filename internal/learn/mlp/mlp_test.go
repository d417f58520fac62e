package mlp

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/nocross-solver/nocross/internal/learn/predictor"
)

// disc labels points by whether they lie in a disc, which no linear model can tell.
// Its columns have wild scales, and one is constant.
func disc(n int, seed uint64) Data {
	rng := rand.New(rand.NewPCG(seed, 0))
	d := Data{Columns: make([][]float32, 3), Targets: make([]float32, n)}
	for i := range n {
		x, y := 2*rng.Float32()-1, 2*rng.Float32()-1
		d.Columns[0], d.Columns[1], d.Columns[2] = append(d.Columns[0], 5000+1000*x), append(d.Columns[1], y/1000), append(d.Columns[2], 7)
		if x*x+y*y < 2/math.Pi {
			d.Targets[i] = 1
		}
	}
	return d
}

func accuracy(t *testing.T, network *predictor.Network, d Data) float64 {
	t.Helper()
	scores, err := predictor.ScoreColumns(t.Context(), network.Score, d.Columns)
	if err != nil {
		t.Fatal(err)
	}
	right := 0.0
	for i, s := range scores {
		if (s > 0.5) == (d.Targets[i] == 1) {
			right++
		}
	}
	return right / float64(len(scores))
}

func small() Config {
	return Config{Layers: []Layer{{Width: 24}, {Width: 24}}, LearningRate: 0.01, Decay: 0.9, Batch: 32, Epochs: 8, Patience: 8, Seed: 1}
}

func TestLearnsRepeatably(t *testing.T) {
	for name, change := range map[string]func(*Config){
		"adam":       func(*Config) {},
		"sgd":        func(c *Config) { c.SGD, c.LearningRate = true, 0.05 },
		"dropout":    func(c *Config) { c.Dropout = 0.1 },
		"batch norm": func(c *Config) { c.Layers[0].BatchNorm, c.Layers[1].BatchNorm = true, true },
	} {
		t.Run(name, func(t *testing.T) {
			c := small()
			change(&c)
			first, err := Train(t.Context(), disc(1000, 1), disc(200, 2), c)
			if err != nil {
				t.Fatal(err)
			}
			if got := accuracy(t, first, disc(1000, 3)); got < 0.93 {
				t.Errorf("accuracy %v on fresh points", got)
			}
			second, err := Train(t.Context(), disc(1000, 1), disc(200, 2), c)
			if err != nil || !reflect.DeepEqual(first, second) {
				t.Errorf("the same seed gave another network (error %v)", err)
			}
		})
	}
}

// The gradients that Gorgonia finds must be the slopes of the exported network's loss. With the
// whole table as one batch, that checks the graph and the folding of batch normalisation at once.
func TestGradientMatchesExportedNetwork(t *testing.T) {
	data, c := disc(64, 1), small()
	c.Batch, c.SGD, c.Layers = 64, true, []Layer{{5, false}, {4, true}, {3, true}}
	tr, err := newTrainer(data, c)
	if err != nil {
		t.Fatal(err)
	}
	loss := func() float64 {
		l, err := crossEntropy(t.Context(), tr.export(), data)
		if err != nil {
			t.Fatal(err)
		}
		return l
	}
	const h, rate = 2e-4, 1.0
	var want []float32
	for _, node := range tr.graph.learned {
		w := values(node)
		for i, old := range w {
			w[i] = old + h
			above := loss()
			w[i] = old - h
			want = append(want, old-rate*float32((above-loss())/(2*h)))
			w[i] = old
		}
	}
	if err := tr.epoch(t.Context(), rate); err != nil {
		t.Fatal(err)
	}
	for n, node := range tr.graph.learned {
		for i, got := range values(node) {
			if math.Abs(float64(got-want[0])) > 0.01 {
				t.Errorf("matrix %d, weight %d became %v, want %v", n, i, got, want[0])
			}
			want = want[1:]
		}
	}
}

func TestStopsEarlyWhenValidationWorsens(t *testing.T) {
	opposite := disc(200, 2)
	for i, y := range opposite.Targets {
		opposite.Targets[i] = 1 - y
	}
	c, epochs := small(), 0
	c.Patience, c.Progress = 2, func(n int) { epochs = n }
	if _, err := Train(t.Context(), disc(1000, 1), opposite, c); err != nil || epochs != 3 {
		t.Errorf("ran %d epochs with error %v, want 3", epochs, err)
	}
}

func TestTinyShapes(t *testing.T) {
	for _, rows := range []int{1, 2, 5} {
		data, c := disc(rows, 1), small()
		data.Columns, c.Layers = data.Columns[:1], []Layer{{1, true}, {2, true}}
		if _, err := Train(t.Context(), data, data, c); err != nil {
			t.Errorf("%d rows: %v", rows, err)
		}
	}
}

func TestFailures(t *testing.T) {
	c := small()
	c.SGD, c.LearningRate = true, 1e30
	if _, err := Train(t.Context(), disc(200, 1), disc(50, 2), c); !errors.Is(err, ErrDiverged) {
		t.Errorf("a huge learning rate gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Train(ctx, disc(200, 1), disc(50, 2), small()); !errors.Is(err, context.Canceled) {
		t.Errorf("an ended context gave %v", err)
	}
}
