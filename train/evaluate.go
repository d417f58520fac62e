package train

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/sjwhitworth/golearn/evaluation"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/predictor"
	"github.com/nocross-solver/nocross/models"
)

// Evaluate measures a model at its own θ and cut-off. It leaves out the instances that the
// model was trained on, under whatever name, and refuses data that has no others.
func Evaluate(ctx context.Context, model *models.Model, d *Data) (*Report, error) {
	unseen, columns, err := d.unseenBy(model)
	if err != nil {
		return nil, err
	}
	report, err := unseen.evaluate(ctx, model.Score, columns, model.Info())
	if err != nil {
		return nil, err
	}
	report.Skipped = d.instances.count() - report.Instances
	return report, nil
}

// unseenBy returns the instances that can test a model, and the columns that it reads.
func (d *Data) unseenBy(model *models.Model) (unseen group, columns []int, err error) {
	if d.task() != model.Task() {
		return nil, nil, input.Errorf("the model scores %s, and the dataset's rows are %s", model.Task(), d.task())
	}
	info := model.Info()
	if columns, err = d.columnsOf(info.Features); err != nil {
		return nil, nil, err
	}
	if d, err = d.aimedAt(info.Target, info.Theta); err != nil {
		return nil, nil, err
	}
	if unseen, _ = d.instances.part(func(i int) bool { return model.TrainedOn(d.instances[i].Hash) }); len(unseen) == 0 {
		return nil, nil, input.Errorf("the model was trained on every instance of the dataset; evaluate it on others")
	}
	return unseen, columns, nil
}

func (g group) evaluate(ctx context.Context, score func(rows, scores []float64), columns []int, info models.Info) (*Report, error) {
	scores, err := predictor.ScoreColumns(ctx, score, g.columns(columns))
	if err != nil {
		return nil, err
	}
	return g.report(ctx, scores, info)
}

// report measures the scores of the group's rows.
func (g group) report(ctx context.Context, scores []float64, info models.Info) (r *Report, err error) {
	r = &Report{Instances: g.count(), Rows: len(scores), Theta: info.Theta, Cutoff: info.Cutoff, Importance: rankImportance(info)}
	r.addShares(g, scores)

	ranked := rank(g, scores, info.Theta)
	all := ranked.sweep(slices.Repeat([]float64{1}, len(g)), info.Cutoff)
	r.Scores, r.Curve = all.scores(), ranked.curve()
	r.addClasses(all)
	if r.Intervals, err = ranked.bootstrap(ctx, r.Instances, info.Cutoff); err != nil {
		return nil, err
	}
	return r, nil
}

// measure returns the report's four scores alone.
func (g group) measure(scores []float64, info models.Info) models.Scores {
	return rank(g, scores, info.Theta).sweep(slices.Repeat([]float64{1}, len(g)), info.Cutoff).scores()
}

func (r *Report) addShares(g group, scores []float64) {
	for _, in := range g {
		var posted, activations, pruned share
		for i, score := range scores[:in.Len()] {
			posted.add(1, score >= r.Cutoff)
			benefit, cost := in.Yield(i)
			activations.add(cost, score >= r.Cutoff)
			pruned.add(benefit, score >= r.Cutoff)
		}
		scores = scores[in.Len():]
		r.Posted += posted.value() / float64(len(g))
		r.Activations += activations.value() / float64(len(g))
		r.Pruned += pruned.value() / float64(len(g))
	}
}

// share is the part of a count that is kept. Of nothing, all is kept.
type share struct{ lost, total float64 }

func (s *share) add(count float64, kept bool) {
	s.total += count
	s.lost += count * indicator(!kept)
}

func (s share) value() float64 { return 1 - ratio(s.lost, s.total) }

func (r *Report) addClasses(s sweep) {
	const useful, useless = "useful", "useless"
	c := Confusion{
		TruePositives: int(s.posted.useful), FalseNegatives: int(s.total.useful - s.posted.useful),
		FalsePositives: int(s.posted.useless), TrueNegatives: int(s.total.useless - s.posted.useless),
	}
	matrix := evaluation.ConfusionMatrix{
		useful:  {useful: c.TruePositives, useless: c.FalseNegatives},
		useless: {useful: c.FalsePositives, useless: c.TrueNegatives},
	}
	class := func(name string, rows, averagePrecision float64) Class {
		return Class{
			Rows:      int(rows),
			Precision: zeroIfNaN(evaluation.GetPrecision(name, matrix)),
			Recall:    zeroIfNaN(evaluation.GetRecall(name, matrix)),
			FMeasure:  zeroIfNaN(evaluation.GetF1Score(name, matrix)),
			PRAUC:     averagePrecision,
		}
	}
	r.Confusion, r.FalsePositiveRate = c, ratio(s.posted.useless, s.total.useless)
	r.Useful = class(useful, s.total.useful, s.precision.useful)
	r.Useless = class(useless, s.total.useless, s.precision.useless)
}

// zeroIfNaN mends golearn's measures of a class that is never predicted.
func zeroIfNaN(x float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return x
}

func rankImportance(info models.Info) (ranked []Importance) {
	for f, share := range info.Importance {
		ranked = append(ranked, Importance{info.Features[f], share})
	}
	slices.SortStableFunc(ranked, func(a, b Importance) int { return cmp.Compare(b.Share, a.Share) })
	return ranked
}
