package train

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/setup"
	"github.com/nocross-solver/nocross/internal/learn/trial"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// Trials says what [FitForSpeed] chose, and how that did on the instances that it chose by.
type Trials struct {
	// One of these is set, by the kind of model.
	Forest ForestOptions
	MLP    MLPOptions
	// The work of each instance's solve with all candidates, with none, and with the model.
	All, None, Predicted []int64
}

// FitForSpeed is [Fit] for the model of o.Kind that makes solving fastest, under the data's settings. It
// chooses the target, the size, the cut-off, and among o.Features those that save more than they cost.
//
// The counters forecast what a model saves, and real solves price it and then settle its cut-off.
// They count work, so the outcome does not depend on the machine's load. They run on the given
// instances, less those that are trained on, or else on generated ones of the data's sizes and classes.
func FitForSpeed(ctx context.Context, d *Data, o Options, instances []*tsp.Instance) (*models.Model, *Report, *Trials, error) {
	if err := d.checkSolvable(); err != nil {
		return nil, nil, nil, fmt.Errorf("cannot train for speed: %w", err)
	}
	progress := o.progress(speedSteps)
	o.Target, o.Cutoff, o.Folds, o.Progress = models.RTIO, 0, 0, nil
	d, o, err := d.prepare(o)
	if err != nil {
		return nil, nil, nil, err
	}
	training, _ := d.instances.split(o.Holdout, o.Seed)
	const fewest = 3 // two to learn from, of which a network validates on one, and one to judge by
	if training.count() < fewest {
		return nil, nil, nil, input.Errorf("training for speed takes %d training instances with rows, and there are %d", fewest, training.count())
	}
	panel, err := d.panel(ctx, training, instances)
	if err != nil {
		return nil, nil, nil, err
	}
	s := newDesigner(d, training, panel, progress)
	best, err := s.design(ctx, o)
	if err != nil {
		return nil, nil, nil, err
	}
	trials := &Trials{Forest: best.options.Forest, All: panel.All, None: panel.None}
	if o.Kind == models.MLP {
		trials.Forest, trials.MLP = ForestOptions{}, best.options.MLP
	}
	if best.options.Cutoff, trials.Predicted, err = s.settleCutoff(ctx, training, best); err != nil {
		return nil, nil, nil, err
	}
	model, report, err := Fit(ctx, d, best.options)
	return model, report, trials, err
}

// panel leaves out the longer searches, which would take most of the time and count as one each.
func (d *Data) panel(ctx context.Context, training group, instances []*tsp.Instance) (_ *trial.Panel, err error) {
	const standIns, longest, shortSearch = 96, 0.5, 100
	if instances == nil {
		if instances, err = generate(ctx, d.standIns(), standIns); err != nil {
			return nil, err
		}
	}
	instances = slices.DeleteFunc(slices.Clone(instances), func(in *tsp.Instance) bool {
		hash := in.Hash()
		return slices.ContainsFunc(training, func(seen instance) bool { return seen.Hash == hash })
	})
	if len(instances) == 0 {
		return nil, input.Errorf("the model is trained on every one of the instances that it should be tried on")
	}
	return trial.NewPanel(ctx, instances, setup.Apply(setup.Of(d.settings), solve.Options{
		Task: d.task(), NodeLimit: max(cmp.Or(d.searchNodes(longest), 100_000), shortSearch),
	}))
}

// settleCutoff solves the panel at cut-offs that post more and fewer than the forecast's best.
func (s *designer) settleCutoff(ctx context.Context, training group, r recipe) (cutoff float64, work []int64, err error) {
	f, err := s.data.fit(ctx, training, r.options)
	if err != nil {
		return 0, nil, err
	}
	model, err := f.model(training)
	if err != nil {
		return 0, nil, err
	}
	curve, err := s.validation.yields(ctx, f)
	if err != nil {
		return 0, nil, err
	}
	var tried []float64
	for _, factor := range postedFactors {
		at, _ := slices.BinarySearchFunc(curve, factor*r.posted, func(y yield, posted float64) int { return cmp.Compare(y.posted, posted) })
		candidate := max(curve[min(at, len(curve)-1)].cutoff, 1e-9) // 0 would ask Fit for its default
		s.step()
		if slices.Contains(tried, candidate) {
			continue
		}
		tried = append(tried, candidate)
		outcome, err := s.panel.Try(ctx, model.WithCutoff(candidate))
		if err != nil {
			return 0, nil, err
		}
		if work == nil || s.panel.Ratio(outcome) < s.panel.Ratio(work) {
			cutoff, work = candidate, outcome
		}
	}
	return cutoff, work, nil
}

// postedFactors multiply the share of the candidates that the forecast would post.
var postedFactors = [...]float64{1, 0.7, 1.4, 0.45, 2}
