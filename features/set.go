package features

import (
	"context"
	"math/bits"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/tsp"
)

const (
	// Count is the number of features.
	Count = 44
	// MaxNodes is the size of the largest instance whose features are computed.
	MaxNodes = 1000
)

// Names returns the names of all the features, in their standard order.
func Names() []string {
	names := make([]string, Count)
	for i, f := range catalogue() {
		names[i] = f.name
	}
	return names
}

// Set holds what the pairs of one instance share. It is safe for concurrent use.
type Set struct {
	columns []column
	plane

	// Each of these is filled only if a column needs it.
	cost      moments
	centre    centre
	level     []int
	nearest   nearest
	tree      tree
	circles   []int32
	crossings crossings
	distinct  [4]float64
}

// New prepares the named features of an instance, or all of them if none is named.
// The instance must have coordinates, and at most [MaxNodes] nodes.
func New(ctx context.Context, in *tsp.Instance, names ...string) (*Set, error) {
	columns, needs, err := choose(names)
	switch {
	case err != nil:
		return nil, err
	case !in.Symmetric():
		return nil, input.Errorf("%s has asymmetric costs, so it has no geometric features and no pair constraints; solve and bench take it", in.Name())
	case in.Heights() != nil:
		return nil, input.Errorf("%s has three dimensions, and the geometric features need the plane; solve and bench take it", in.Name())
	case in.Points() == nil:
		return nil, input.Errorf("%s has no coordinates, so it has no geometric features", in.Name())
	case in.Len() > MaxNodes:
		return nil, input.Errorf("%s has %d nodes; features are computed for at most %d", in.Name(), in.Len(), MaxNodes)
	}
	s := &Set{columns: columns, plane: newPlane(in.Points())}
	if err := s.prepare(ctx, needs); err != nil {
		return nil, err
	}
	return s, nil
}

// Row writes the features of the pair (a, b) to dst, in the order given to [New].
// The nodes are numbered from 0, and dst must have room for every feature.
func (s *Set) Row(a, b int, dst []float64) {
	for i, value := range s.columns {
		dst[i] = value(s, a, b)
	}
}

func choose(names []string) (columns []column, needs part, err error) {
	if len(names) == 0 {
		names = Names()
	}
	all := catalogue()
	columns = make([]column, len(names))
	for i, name := range names {
		at := slices.IndexFunc(all[:], func(f feature) bool { return f.name == name })
		if at < 0 {
			return nil, 0, input.Errorf("unknown feature %q", name)
		}
		columns[i] = all[at].value
		needs |= all[at].needs
	}
	return columns, needs, nil
}

func (s *Set) prepare(ctx context.Context, needs part) (err error) {
	n, meter := len(s.unit), work.FromContext(ctx)
	meter.Spend(1000 + 11*n)
	steps := []struct {
		part part
		work int
		fill func()
	}{
		{costPart, 4 * n * n, func() { s.cost = s.costMoments() }},
		{centrePart, 20 * n, func() { s.centre = s.findCentre() }},
		{levelPart, 3 * n * n, func() { s.level = convexLayers(s.exact) }},
		{nearestPart, 2 * n * n, func() { s.nearest = s.findNearest() }},
		{treePart, 4 * n * n, func() { s.tree = s.spanningTree() }},
		{distinctPart, min(55, n/2) * n * n, func() { s.distinct = s.distinctShares() }},
		{circlesPart, n * n * (3 + 3*n/4), func() { s.circles, err = s.countInCircles(ctx) }},
		{crossingsPart, 22 * n * n * bits.Len(uint(n)), func() { s.crossings, err = countCrossings(ctx, s.exact) }},
	}
	for _, step := range steps {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if needs&step.part != 0 {
			step.fill()
			meter.Spend(step.work)
		}
	}
	return err
}

// relative divides a length by the mean distance.
func (s *Set) relative(length float64) float64 { return ratio(length, s.cost.mean) }

// share divides a count by the number of unordered pairs.
func (s *Set) share(count int64) float64 { return ratio(float64(count), float64(s.pairs())) }
