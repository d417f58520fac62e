package solve

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/tsp"
)

// Predict propagates the root node and returns each candidate with its features and the
// model's verdict, which is what [Solve] acts on. There are none if the root settles the instance.
// It ignores Options.Select, and fails if ctx or the time limit ends first.
func Predict(ctx context.Context, in *tsp.Instance, o Options) ([]Pair, error) {
	o.Select = SelectPredicted
	r, err := newRun(ctx, in, o, true)
	if err != nil {
		return nil, err
	}
	defer r.close()
	if !r.root() || len(r.candidates) == 0 {
		return nil, r.ctx.Err()
	}
	described, err := r.describe()
	if err != nil {
		return nil, err
	}
	model, err := r.model()
	if err != nil {
		return nil, err
	}
	scores, err := r.score(model)
	for i, score := range scores {
		described[i].Score, described[i].Posted = score, score >= model.Cutoff()
	}
	return described, err
}

// predicted returns the candidates that the model finds worth posting.
func (r *run) predicted() ([]pairs.Pair, error) {
	start := time.Now()
	defer func() { r.result.Times.Predict = time.Since(start) - r.result.Times.Features }()
	model, err := r.model()
	if err != nil {
		return nil, err
	}
	if r.instance.Points() == nil && len(geometric(model.Features())) > 0 {
		r.note("the model needs coordinates")
		return nil, nil
	}
	scores, err := r.score(model)
	var posted []pairs.Pair
	for i, score := range scores {
		if score >= model.Cutoff() {
			posted = append(posted, r.candidates[i])
		}
	}
	return posted, err
}

func (r *run) model() (*models.Model, error) {
	if r.options.Model != nil {
		return r.options.Model, nil
	}
	return models.Default(string(r.options.Bound.trained()), string(r.options.Rule))
}

// trained returns the bound whose models serve b.
func (b Bound) trained() Bound {
	if b == BoundAuto {
		return BoundCuts
	}
	return b
}

// score runs the model on the candidates, a batch at a time so that memory stays small.
func (r *run) score(model *models.Model) ([]float64, error) {
	const batch = 1024
	start := time.Now()
	d, err := newDescriber(r.ctx, r.instance, r.finder, model.Features())
	if err != nil {
		return nil, err
	}
	scores, done := make([]float64, len(r.candidates)), 0
	rows := make([]float64, 0, min(batch, len(scores))*len(d.source))
	for some := range slices.Chunk(r.candidates, batch) {
		if err := r.ctx.Err(); err != nil {
			return nil, err
		}
		rows = rows[:0]
		for _, p := range some {
			rows = d.appendRow(rows, p)
		}
		r.result.Times.Features += time.Since(start)
		model.Score(rows, scores[done:][:len(some)])
		start, done = time.Now(), done+len(some)
	}
	return scores, nil
}

// mismatches warns of each setting that differs from those the user's model was trained under.
func (o Options) mismatches() (warnings []string) {
	info := o.Model.Info()
	for _, s := range []struct{ setting, then, now string }{
		{"bound", string(Bound(info.Bound).trained()), string(o.Bound.trained())},
		{"rule", info.Rule, string(o.Rule)},
		{"hull", info.Hull, string(o.Hull)},
		{"search", info.Search, string(o.Search)},
	} {
		if s.then != s.now {
			warnings = append(warnings, fmt.Sprintf("the model was trained with %s %s, not %s", s.setting, s.then, s.now))
		}
	}
	return warnings
}
