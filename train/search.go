package train

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/mlp"
	"github.com/nocross-solver/nocross/models"
)

// Trial is one network that [SearchMLP] tried.
type Trial struct {
	MLP MLPOptions `json:"mlp"`
	// Scores were measured on the validation instances. They are zero if training diverged.
	Scores   models.Scores `json:"scores"`
	Diverged bool          `json:"diverged"`
}

// SearchMLP trains networks with random layers, optimizer, learning rate and dropout, and
// returns them by falling ROC AUC. Everything else comes from o, and o.Progress counts trials.
//
// Trials are judged on a fifth of the training instances. Those that o.Holdout sets aside play
// no part, so [Fit] with o and the best trial's MLP gives a report that the search has not biased.
func SearchMLP(ctx context.Context, d *Data, o Options, trials int) ([]Trial, error) {
	progress := o.progress(trials)
	o.Kind, o.Progress = models.MLP, nil
	d, o, err := d.prepare(o)
	if err = cmp.Or(err, require(trials > 0, "trials", trials, "positive")); err != nil {
		return nil, err
	}
	training, _ := d.instances.split(o.Holdout, o.Seed)
	if training.count() < 3 {
		return nil, input.Errorf("a search takes 3 training instances with rows, and there are %d", training.count())
	}
	const validationShare = 0.2
	learn, validation := training.split(validationShare, o.Seed)

	rng := rand.New(rand.NewPCG(o.Seed, 1))
	var tried []Trial
	for len(tried) < trials {
		o.MLP = drawNetwork(rng, o.MLP)
		trial, err := d.try(ctx, learn, validation, o)
		if err != nil {
			return nil, err
		}
		tried = append(tried, trial)
		if progress != nil {
			progress(len(tried))
		}
	}
	slices.SortStableFunc(tried, func(a, b Trial) int { return cmp.Compare(b.Scores.ROCAUC, a.Scores.ROCAUC) })
	return tried, nil
}

func (d *Data) try(ctx context.Context, learn, validation group, o Options) (Trial, error) {
	f, err := d.fit(ctx, learn, o)
	if errors.Is(err, mlp.ErrDiverged) {
		return Trial{MLP: o.MLP, Diverged: true}, nil
	} else if err != nil {
		return Trial{}, err
	}
	report, err := validation.evaluate(ctx, f.predictor.Score, f.columns, f.info)
	if err != nil {
		return Trial{}, err
	}
	return Trial{MLP: o.MLP, Scores: report.Scores}, nil
}

func drawNetwork(rng *rand.Rand, m MLPOptions) MLPOptions {
	m.Layers = fmt.Sprintf("%d%sx%d", 16<<rng.IntN(4), []string{"", "b"}[rng.IntN(2)], 1+rng.IntN(3))
	m.Dropout = []float64{0, 0, 0.1, 0.2, 0.4}[rng.IntN(5)]
	// Rates are log-uniform over a factor of 30, to two digits. Plain gradients need larger steps.
	digits := math.Round(3 * math.Pow(30, rng.Float64()))
	m.Optimizer, m.LearningRate = Adam, digits/1e4
	if rng.IntN(2) == 0 {
		m.Optimizer, m.LearningRate = SGD, digits/1e3
	}
	return m
}
