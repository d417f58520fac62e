package solve

import (
	"context"
	"slices"

	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// FeatureNames returns the columns of [Pair.Features]: those of package features, then those
// that describe the pair after the root node, whose names start with "root_" or "dive_".
// A later release may append more.
func FeatureNames() []string { return append(features.Names(), pairs.FeatureNames()...) }

// describer computes the named features of candidates, and no others.
type describer struct {
	plane *features.Set // nil if no geometric feature is named
	root  *pairs.Describer

	source []int     // by column: its place in values
	values []float64 // the root's features, then the named geometric ones
}

// geometric returns the names that need coordinates.
func geometric(names []string) []string {
	root := pairs.FeatureNames()
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(root, name) })
}

func newDescriber(ctx context.Context, in *tsp.Instance, finder *pairs.Finder, names []string) (*describer, error) {
	plane := geometric(names)
	known := append(pairs.FeatureNames(), plane...)
	d := &describer{root: finder.Describer(names), values: make([]float64, len(known))}
	for _, name := range names {
		d.source = append(d.source, slices.Index(known, name))
	}
	var err error
	if len(plane) > 0 {
		d.plane, err = features.New(ctx, in, plane...)
	}
	return d, err
}

// appendRow appends the features of one candidate.
func (d *describer) appendRow(rows []float64, p pairs.Pair) []float64 {
	d.root.Describe(p, d.values)
	if d.plane != nil {
		d.plane.Row(int(p.A), int(p.B), d.values[pairs.FeatureCount:])
	}
	for _, i := range d.source {
		rows = append(rows, d.values[i])
	}
	return rows
}

// checkFeatures reports a model that reads a feature which this release lacks.
func checkFeatures(names []string) error {
	known := FeatureNames()
	for _, name := range names {
		if !slices.Contains(known, name) {
			return input.Errorf("the model needs the feature %q, which this version does not compute", name)
		}
	}
	return nil
}

// describe returns the candidates with all their features.
func (r *run) describe() ([]Pair, error) {
	if len(r.candidates) == 0 {
		return nil, nil
	}
	names := FeatureNames()
	d, err := newDescriber(r.ctx, r.instance, r.finder, names)
	if err != nil {
		return nil, err
	}
	described, rows := make([]Pair, len(r.candidates)), make([]float64, 0, len(r.candidates)*len(names))
	for i, p := range r.candidates {
		rows = d.appendRow(rows, p)
		described[i] = Pair{A: int(p.A), B: int(p.B), Features: slices.Clip(rows[i*len(names):])}
	}
	return described, nil
}
