package search

import "github.com/nocross-solver/nocross/internal/exact/engine"

// lastConflict stays at the node of the last failure and takes its costliest edge
// (Fages, Lorca and Rousseau).
type lastConflict struct{ node int32 }

// LastConflict returns the strategy.
func LastConflict(*engine.Engine) Brancher { return &lastConflict{node: -1} }

func (c *lastConflict) Choose(e *engine.Engine) (engine.Decision, bool) {
	arc := int32(-1)
	if c.node >= 0 {
		first, end := e.Span(c.node)
		arc = costliestOpen(e.Store, first, end)
	}
	if arc < 0 {
		c.node = -1
		arc = costliestOpen(e.Store, 0, int32(e.Words()))
	}
	return engine.Decision{Arc: arc, Take: true}, arc >= 0
}

func (c *lastConflict) Learn(e *engine.Engine, d engine.Decision, survived bool) {
	if !survived {
		c.node = e.Arcs[d.Arc].Tail
	}
}

func (*lastConflict) Fork() Brancher { return &lastConflict{node: -1} }

// costliestOpen returns an arc of the costliest open edge in a range of words, or -1.
func costliestOpen(s *engine.Store, word, end int32) int32 {
	s.Spend(3 * int(end-word))
	best := int32(-1)
	for ; word < end; word++ {
		if open := s.Open(word); open != 0 {
			if arc := engine.Highest(word, open); best < 0 || s.Arcs[arc].Cost > s.Arcs[best].Cost {
				best = arc
			}
		}
	}
	return best
}
