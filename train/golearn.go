package train

import (
	"context"
	"slices"

	"github.com/sjwhitworth/golearn/base"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/forest"
	"github.com/nocross-solver/nocross/internal/learn/golearn"
)

// GoLearn returns the rows for any of golearn's classifiers: those that [Fit] would train on, and
// those of the instances that it would hold out, or nil. The features are floats under their own
// names, and the class "useful" is "0" or "1". Of the options, Features, Target, Theta, Holdout and Seed count.
func (d *Data) GoLearn(o Options) (training, held *base.DenseInstances, err error) {
	d, o, err = d.prepare(o)
	if err != nil {
		return nil, nil, err
	}
	columns, err := d.match(o.Features)
	if err != nil {
		return nil, nil, err
	}
	convert := func(g group) *base.DenseInstances {
		rows := make([]int, g.rows())
		if len(rows) == 0 {
			return nil
		}
		for i := range rows {
			rows[i] = i
		}
		return golearn.Instances(pick(d.settings.Features, columns), g.columns(columns), g.targets(o.Target, o.Theta), rows)
	}
	learn, test := d.instances.split(o.Holdout, o.Seed)
	return convert(learn), convert(test), nil
}

func (f *fitted) growWithGolearn(ctx context.Context, columns [][]float32, targets []float32, o Options) error {
	if slices.ContainsFunc(targets, fractional) {
		return input.Errorf("golearn's trees classify, and the target %s has values between 0 and 1", o.Target)
	}
	trees, err := golearn.Grow(ctx, columns, targets, forest.Config{
		Trees: o.Forest.Trees, MaxDepth: o.Forest.MaxDepth, Tries: o.Forest.Tries, Seed: o.Seed, Progress: o.progress(o.Forest.Trees),
	})
	if err != nil {
		return err
	}
	f.predictor, f.columns = trees, pick(f.columns, forest.Narrow(trees))
	return nil
}
