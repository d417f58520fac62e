package engine

import "github.com/nocross-solver/nocross/internal/exact/record"

// Case returns the present search node, as the recorder knows it.
func (s *Store) Case() record.Case { return record.Case(s.Get(s.recorded)) }

// RecordDecision tells the recorder, if there is one, that the search enters one side of a choice:
// about a region, or else about the edge of an arc.
func (s *Store) RecordDecision(arc int32, region *Region, take bool) {
	switch {
	case s.Recorder == nil:
	case region != nil:
		s.Set(s.recorded, uint64(s.Recorder.Region(s.Case(), region.Nodes, take)))
	default:
		s.Set(s.recorded, uint64(s.Recorder.Edge(s.Case(), s.Edges[s.Arcs[arc].Edge].Ends, take)))
	}
}

// Pruned reports whether the propagator that is running has changed any domain.
func (s *Store) Pruned() bool { return !s.changed.empty() }
