package train

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/predictor"
	"github.com/nocross-solver/nocross/models"
)

// This file measures how far a model carries: across folds, amounts of data, and kinds of instance.

// crossValidate scores each instance by a model that was fitted to the other folds, and reports on
// those scores together, at the cut-off of info.
func (d *Data) crossValidate(ctx context.Context, o Options, info models.Info) (*Report, error) {
	var tested group
	var scores []float64
	var folds []models.Scores
	places, _ := d.instances.places(o.Seed)
	for fold := range o.Folds {
		training, held := d.instances.part(func(i int) bool { return places[i]%o.Folds == fold })
		f, err := d.fit(ctx, training, o.step(1+fold, 1+o.Folds))
		if err != nil {
			return nil, fmt.Errorf("fold %d: %w", fold+1, err)
		}
		some, err := predictor.ScoreColumns(ctx, f.predictor.Score, held.columns(f.columns))
		if err != nil {
			return nil, err
		}
		tested, scores, folds = append(tested, held...), append(scores, some...), append(folds, held.measure(some, info))
	}
	report, err := tested.report(ctx, scores, info)
	if err == nil {
		report.Folds = folds
	}
	return report, err
}

// Subset is a report on one of the parts into which [LearningCurve] or [EvaluateBy] cuts the data.
type Subset struct {
	// Name is the number of training instances, the size or the class.
	Name string `json:"name"`
	*Report
}

// LearningCurve fits models to all the training instances, to half of them, to a quarter and so on,
// and reports on each from the smallest up. All are tested on the instances that o.Holdout sets aside.
func LearningCurve(ctx context.Context, d *Data, o Options) ([]Subset, error) {
	if o.Holdout == 0 {
		return nil, input.Errorf("a learning curve needs a holdout above 0, to test on")
	}
	d, o, err := d.prepare(o)
	if err != nil {
		return nil, err
	}
	training, held := d.instances.split(o.Holdout, o.Seed)
	places, count := training.places(o.Seed)
	sizes := []int{count}
	for sizes[0]/2 >= 2 {
		sizes = slices.Insert(sizes, 0, sizes[0]/2)
	}
	curve := make([]Subset, len(sizes))
	for step, size := range sizes {
		some, _ := training.part(func(i int) bool { return places[i] >= size })
		f, err := d.fit(ctx, some, o.step(step, len(sizes)))
		if err == nil {
			curve[step].Report, err = held.evaluate(ctx, f.predictor.Score, f.columns, f.info)
		}
		if err != nil {
			return nil, fmt.Errorf("on %d instances: %w", size, err)
		}
		curve[step].Name, curve[step].Importance = strconv.Itoa(size), nil
	}
	return curve, nil
}

// EvaluateBy is [Evaluate] for each size of instance, if by is "nodes", or each class, if it is "class".
func EvaluateBy(ctx context.Context, model *models.Model, d *Data, by string) ([]Subset, error) {
	name := map[string]func(instance) string{
		"nodes": func(in instance) string { return strconv.Itoa(in.Nodes) },
		"class": func(in instance) string { return string(in.Class()) },
	}[by]
	if name == nil {
		return nil, input.Errorf("a breakdown is by nodes or by class, not by %q", by)
	}
	unseen, columns, err := d.unseenBy(model)
	if err != nil {
		return nil, err
	}
	if by == "nodes" {
		slices.SortStableFunc(unseen, func(a, b instance) int { return cmp.Compare(a.Nodes, b.Nodes) })
	} else {
		slices.SortStableFunc(unseen, func(a, b instance) int { return cmp.Compare(a.Class(), b.Class()) })
	}
	var subsets []Subset
	for len(unseen) > 0 {
		var alike group
		first := name(unseen[0])
		unseen, alike = unseen.part(func(i int) bool { return name(unseen[i]) == first })
		report, err := alike.evaluate(ctx, model.Score, columns, model.Info())
		if err != nil {
			return nil, err
		}
		report.Importance = nil
		subsets = append(subsets, Subset{first, report})
	}
	return subsets, nil
}
