package engine

import "github.com/nocross-solver/nocross/internal/graph"

// A ProofLog is told of the search tree, whose nodes it numbers as cases. The root is case 0.
type ProofLog interface {
	// Edge returns the case below another in which an edge is taken, or dropped.
	Edge(at int32, e graph.Ends, take bool) int32
	// Region returns the case below another in which the tour passes through some nodes once, or more often.
	Region(at int32, nodes []int32, once bool) int32
}

// Case returns the present search node, as the proof log knows it.
func (s *Store) Case() int32 { return int32(s.Get(s.recorded)) }

// Pruned reports whether the propagator that is running has changed any domain.
func (s *Store) Pruned() bool { return !s.changed.empty() }
