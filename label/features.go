package label

import (
	"slices"

	"github.com/nocross-solver/nocross/solve"
)

// WithFeatures returns a labeller whose tables have columns of one's own too, after the others.
// A model that reads them needs the same features in [solve.Options].
func (l *Labeller) WithFeatures(features ...solve.Feature) (*Labeller, error) {
	other := *l
	other.solver.Features = slices.Concat(l.solver.Features, features)
	if _, err := other.solver.Resolve(); err != nil {
		return nil, err
	}
	return &other, nil
}

func (l *Labeller) featureNames() []string {
	names := solve.FeatureNamesOf(l.solver.Task)
	for _, f := range l.solver.Features {
		names = append(names, f.Name)
	}
	return names
}
