package solve

import (
	"context"
	"slices"

	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/placement"
	"github.com/nocross-solver/nocross/tsp"
)

// sides holds an instance's side constraints. To the solver, an open path is a closed tour
// with a required edge of no cost between its ends.
type sides struct {
	instance        *tsp.Instance
	path            *tsp.Edge
	require, forbid []tsp.Edge // each edge once, lower node first
	contradictory   bool       // they plainly admit no tour
}

func newSides(in *tsp.Instance, o Options) (sides, error) {
	s := sides{instance: in, path: o.Path}
	var ends []tsp.Edge
	if o.Path != nil {
		ends = append(ends, *o.Path)
	}
	var err error
	if ends, err = s.normalise("the path", ends); err != nil {
		return s, err
	}
	if s.require, err = s.normalise("the required edge", slices.Concat(in.FixedEdges(), o.Require)); err != nil {
		return s, err
	}
	if s.forbid, err = s.normalise("the forbidden edge", o.Forbid); err != nil {
		return s, err
	}
	s.contradictory = slices.ContainsFunc(s.require, func(e tsp.Edge) bool { return has(s.forbid, e) })
	// A path uses the edge between its ends just if there are no other nodes.
	if len(ends) > 0 && (in.Len() > 2 && has(s.require, ends[0]) || in.Len() == 2 && has(s.forbid, ends[0])) {
		s.contradictory = true
	}
	return s, nil
}

func (s sides) normalise(what string, edges []tsp.Edge) ([]tsp.Edge, error) {
	n, sorted := s.instance.Len(), make([]tsp.Edge, len(edges))
	for i, e := range edges {
		if sorted[i] = ordered(e.A, e.B); sorted[i].A < 0 || sorted[i].B >= n {
			return nil, input.Errorf("%s %d:%d names a node outside 1 to %d", what, e.A+1, e.B+1, n)
		}
		if e.A == e.B {
			return nil, input.Errorf("%s %d:%d needs two different nodes", what, e.A+1, e.B+1)
		}
	}
	slices.SortFunc(sorted, compareEdges)
	return slices.Compact(sorted), nil
}

func ordered(a, b int) tsp.Edge { return tsp.Edge{A: min(a, b), B: max(a, b)} }

func compareEdges(e, f tsp.Edge) int {
	if e.A != f.A {
		return e.A - f.A
	}
	return e.B - f.B
}

func has(sorted []tsp.Edge, e tsp.Edge) bool {
	_, found := slices.BinarySearchFunc(sorted, e, compareEdges)
	return found
}

// problem returns the solver's view. It fails only if ctx ends.
func (s sides) problem(ctx context.Context) (*graph.Problem, error) {
	in := s.instance
	var points []geom.Point
	for _, p := range in.Points() {
		points = append(points, p)
	}
	p, err := placement.Problem(ctx, in, points)
	if err != nil {
		return nil, err
	}
	if s.path != nil {
		p.Waive(int32(s.path.A), int32(s.path.B))
		p.SetMark(int32(s.path.A), int32(s.path.B), graph.Required)
	}
	mark := func(edges []tsp.Edge, m graph.Mark) {
		for _, e := range edges {
			if p.Mark(int32(e.A), int32(e.B)) == graph.Free {
				p.SetMark(int32(e.A), int32(e.B), m)
			}
		}
	}
	mark(s.require, graph.Required)
	mark(s.forbid, graph.Forbidden)
	return p, nil
}
