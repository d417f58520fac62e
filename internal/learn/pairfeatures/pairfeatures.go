// Package pairfeatures describes candidate pair constraints to a model: by the geometry of their
// two nodes, which is package features, and by the state of the solver after the root node.
package pairfeatures

import (
	"context"
	"fmt"
	"slices"

	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/tsp"
)

// Names returns the names of all features: the geometric ones, then those of the root node.
func Names() []string { return append(features.Names(), rootNames()...) }

// Source computes the features of one instance's candidates.
type Source struct {
	ctx      context.Context
	instance *tsp.Instance
}

// NewSource returns a source whose slower features fail once ctx ends.
func NewSource(ctx context.Context, in *tsp.Instance) Source { return Source{ctx, in} }

// Of returns the features of the candidates that a finder has listed.
func (s Source) Of(finder *pairs.Finder, candidates []pairs.Pair) selection.Features {
	return func(names []string) (selection.Describer, error) {
		ofRoot := rootNames()
		geometric := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(ofRoot, name) })
		plane, err := s.plane(geometric, finder.Store().Meter)
		if err != nil {
			return nil, err
		}
		root := newRoot(finder, candidates, names)
		computed, places := slices.Concat(ofRoot, geometric), make([]int, len(names))
		for column, name := range names {
			places[column] = slices.Index(computed, name)
		}
		values := make([]float64, len(computed))
		return func(i int, row []float64) {
			root.describe(i, values)
			if plane != nil {
				plane.Row(int(finder.Store().StopOf(candidates[i].A)), int(finder.Store().StopOf(candidates[i].B)), values[rootCount:])
			}
			for column, place := range places {
				row[column] = values[place]
			}
			finder.Store().Spend(20 + 6*len(places))
		}, nil
	}
}

// plane prepares the named geometric features. It returns nil if there are none.
func (s Source) plane(names []string, meter *work.Meter) (*features.Set, error) {
	switch {
	case len(names) == 0:
		return nil, nil
	case s.instance.Points() == nil:
		return nil, selection.Unavailable("the model needs coordinates")
	case s.instance.Len() > features.MaxNodes:
		return nil, selection.Unavailable(fmt.Sprintf("the model reads geometric features, which stop at %d nodes", features.MaxNodes))
	}
	return features.New(work.NewContext(s.ctx, meter), s.instance, names...)
}
