package train

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/predictor"
	"github.com/nocross-solver/nocross/internal/learn/trial"
	"github.com/nocross-solver/nocross/models"
)

const (
	mostFeatures = 6
	// speedSteps counts, for progress, the panel, each feature, the size, and each cut-off.
	speedSteps = 1 + mostFeatures + 1 + len(postedFactors)
	// worthwhile is the least gain for which a forest gets another feature. Less is noise.
	worthwhile = 0.002
)

// designer searches for the model with the best forecast: features one by one, and then its size.
// Features take hundreds of fits, so for every kind of model they are tried on a small forest.
type designer struct {
	data              *Data
	learn, validation group
	panel             *trial.Panel
	done              int
	progress          func(done int) // may be nil
}

func newDesigner(d *Data, training group, panel *trial.Panel, progress func(int)) *designer {
	const rows, validationShare = 30_000, 0.4
	s := &designer{data: d, panel: panel, progress: progress}
	if sample := training.first(rows); sample.count() >= 8 {
		training = sample
	}
	s.learn, s.validation = training.split(validationShare, 2)
	s.step()
	return s
}

func (s *designer) step() {
	s.done++
	if s.progress != nil {
		s.progress(s.done)
	}
}

// recipe is a model that has been tried on the validation instances.
type recipe struct {
	options Options
	curve   []yield
	// The work that it adds to a solve.
	running, features int64
	// ratio is the forecast at the best cut-off, which posts that share of the candidates.
	ratio, posted float64
}

func (s *designer) design(ctx context.Context, o Options) (recipe, error) {
	columns, err := s.data.match(o.Features)
	if err != nil {
		return recipe{}, err
	}
	names := pick(s.data.settings.Features, columns)
	kind := o.Kind
	o.Kind, o.Features, o.Forest = models.Forest, nil, ForestOptions{Trees: 2, MaxDepth: 5, MinLeaf: 50, Tries: mostFeatures}
	best := recipe{options: o, ratio: math.Inf(1)}
	for range mostFeatures {
		next, err := s.addFeature(ctx, best, names)
		if err != nil {
			return best, err
		}
		if next.ratio > best.ratio-worthwhile || math.IsInf(next.ratio, 1) {
			break
		}
		best = next
		s.step()
	}
	if best.curve == nil {
		return best, input.Errorf("a solve computes none of these features")
	}
	best, err = s.resize(ctx, best, kind)
	s.done = 1 + mostFeatures
	s.step()
	return best, err
}

// addFeature returns the best recipe that has one more of the features, or else base. A price takes
// a solve, so features are first forecast as if free, and priced only while one could still win.
func (s *designer) addFeature(ctx context.Context, base recipe, names []string) (recipe, error) {
	var hopeful []recipe
	for _, name := range names {
		if slices.Contains(base.options.Features, name) {
			continue
		}
		r := base
		r.options.Features = append(slices.Clone(base.options.Features), name)
		if err := s.try(ctx, &r); err != nil {
			return base, err
		}
		hopeful = append(hopeful, r)
	}
	slices.SortStableFunc(hopeful, func(a, b recipe) int { return cmp.Compare(a.ratio, b.ratio) })
	for _, r := range hopeful {
		if r.ratio >= base.ratio {
			break
		}
		var err error
		if r.features, err = s.panel.Price(ctx, r.options.Features); errors.Is(err, trial.ErrUnknownFeature) {
			continue
		} else if err != nil {
			return base, err
		}
		s.forecast(&r)
		if r.ratio < base.ratio {
			base = r
		}
	}
	return base, nil
}

// resize returns the best model of a kind on the features of a forest.
func (s *designer) resize(ctx context.Context, forest recipe, kind models.Kind) (best recipe, err error) {
	best.ratio = math.Inf(1)
	if kind == forest.options.Kind {
		best = forest
	}
	forest.options.Kind = kind
	for _, o := range sizes(forest.options) {
		r := forest
		r.options = o
		if err := s.try(ctx, &r); err != nil {
			return best, err
		}
		if r.ratio < best.ratio || best.curve == nil {
			best = r
		}
	}
	return best, nil
}

// sizes lists the targets and shapes to try. All are small, since loading and scoring count in every solve.
func sizes(o Options) (all []Options) {
	for _, o.Target = range []models.Target{models.RTIO, models.Useful} {
		switch {
		case o.Kind == models.MLP:
			for _, o.MLP.Layers = range []string{"4", "8", "16", "16x2"} {
				all = append(all, o)
			}
		case o.Kind == models.Forest || o.Target == models.Useful:
			for _, o.Forest.Trees = range []int{1, 2, 4, 8} {
				for _, o.Forest.MaxDepth = range []int{3, 5, 7} {
					all = append(all, o)
				}
			}
		}
	}
	return all
}

// try fits the recipe's model, and forecasts at the price that its features have so far.
func (s *designer) try(ctx context.Context, r *recipe) error {
	f, err := s.data.fit(ctx, s.learn, r.options)
	if err != nil {
		return err
	}
	model, err := f.model(nil)
	if err != nil {
		return err
	}
	r.running = trial.LoadingWork(model) + int64(model.Work())*int64(s.validation.rows()/len(s.validation))
	r.curve, err = s.validation.yields(ctx, f)
	s.forecast(r)
	return err
}

func (s *designer) forecast(r *recipe) {
	r.ratio = math.Inf(1)
	for _, y := range r.curve {
		if ratio := s.panel.Forecast(y.benefit, y.cost, r.running+r.features); ratio < r.ratio {
			r.ratio, r.posted = ratio, y.posted
		}
	}
}

// yield is what a cut-off keeps: shares of the candidates, of their benefit and of their cost.
// Each is a mean over the instances.
type yield struct{ cutoff, posted, benefit, cost float64 }

// yields follows a falling cut-off in about a hundred steps.
func (g group) yields(ctx context.Context, f *fitted) ([]yield, error) {
	scores, err := predictor.ScoreColumns(ctx, f.predictor.Score, g.columns(f.columns))
	if err != nil {
		return nil, err
	}
	rows := make([]yield, 0, len(scores))
	for _, in := range g {
		var benefits, costs float64
		for i := range in.Len() {
			benefit, cost := in.Yield(i)
			benefits, costs = benefits+benefit, costs+cost
		}
		for i, score := range scores[len(rows):][:in.Len()] {
			benefit, cost := in.Yield(i)
			rows = append(rows, yield{score, 1 / float64(in.Len()), ratio(benefit, benefits), ratio(cost, costs)})
		}
	}
	slices.SortFunc(rows, func(a, b yield) int { return cmp.Compare(b.cutoff, a.cutoff) })
	var curve []yield
	var sum yield
	for i, next := 0, 0; i < len(rows); i++ {
		sum = yield{rows[i].cutoff, sum.posted + rows[i].posted, sum.benefit + rows[i].benefit, sum.cost + rows[i].cost}
		if i+1 == len(rows) || i >= next && rows[i+1].cutoff != rows[i].cutoff {
			next = i + len(rows)/100
			curve = append(curve, sum)
		}
	}
	for i, y := range curve { // an instance with no benefit or no cost at all has no say in that share
		curve[i] = yield{y.cutoff, y.posted / sum.posted, ratio(y.benefit, sum.benefit), ratio(y.cost, sum.cost)}
	}
	return curve, nil
}
