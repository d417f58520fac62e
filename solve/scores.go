package solve

import (
	"context"
	"slices"

	"github.com/nocross-solver/nocross/tsp"
)

// EdgeScore names the feature that [Options.EdgeScores] gives to the candidates of every task.
const EdgeScore = "edge_score"

// prepareScores returns the instance's scores, or nil. It leaves options that do not prepare them again.
func (o *Options) prepareScores(ctx context.Context, in *tsp.Instance) (func(a, b int) float64, error) {
	if o.EdgeScores == nil {
		return nil, nil
	}
	score, err := o.EdgeScores(ctx, in)
	o.EdgeScores = func(context.Context, *tsp.Instance) (func(a, b int) float64, error) { return score, nil }
	return score, err
}

// resolveScores lists the scores among the features, once.
func (o *Options) resolveScores() {
	if o.EdgeScores != nil {
		o.Features = slices.DeleteFunc(slices.Clone(o.Features), func(f Feature) bool { return f.Name == EdgeScore })
		o.Features = append(o.Features, Feature{EdgeScore, o.EdgeScores})
	}
}
