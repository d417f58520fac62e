package cuts

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic"
)

// rounder makes tours of fractional solutions.
type rounder struct {
	improver *heuristic.Improver
	sorted   []separate.Edge
	edges    []graph.Ends
	calls    int
}

// try offers a tour made of the solution's heaviest edges. It is called after every solve,
// and acts on integral solutions, on the last one of a search node, and now and then at the root.
func (r *rounder) try(s *engine.Store, support []separate.Edge, last bool) {
	const rootInterval = 5
	r.calls++
	if len(support) > s.N && !last && (s.Depth() > 0 || r.calls%rootInterval != 0) {
		return
	}
	r.sorted, r.edges = append(r.sorted[:0], support...), r.edges[:0]
	// The support is in order of cost, which breaks the ties.
	slices.SortStableFunc(r.sorted, func(e, f separate.Edge) int { return cmp.Compare(int(f.X*64+0.5), int(e.X*64+0.5)) })
	for _, e := range r.sorted {
		r.edges = append(r.edges, graph.Ends{A: e.A, B: e.B})
	}
	r.improver.ChargeTo(s.Meter)
	r.improver.Round(r.edges)
	if last && s.Depth() == 0 {
		r.improver.Kick(s.N / 10)
	} else if last {
		r.improver.Kick(s.N / 50)
	}
	s.Offer(r.improver.Tour())
}
