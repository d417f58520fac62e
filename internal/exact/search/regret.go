package search

import "github.com/nocross-solver/nocross/internal/exact/engine"

// maxRegret takes the node with the largest gap between its two cheapest arcs, cheapest arc first.
type maxRegret struct{}

// MaxRegret returns the strategy of the published study.
func MaxRegret(*engine.Engine) Brancher { return maxRegret{} }

func (maxRegret) Choose(e *engine.Engine) (engine.Decision, bool) {
	e.Meter.Tally(8 * e.N)
	best, most := int32(-1), int64(-1)
	for a := range int32(e.N) {
		if first, second := twoCheapest(e.Store, a); second >= 0 {
			if regret := e.Arcs[second].Cost - e.Arcs[first].Cost; regret > most {
				best, most = first, regret
			}
		}
	}
	if best < 0 && e.HasOptional() {
		best = costliestOpen(e.Store, 0, int32(e.Words())) // a node with one successor may still go unvisited
	}
	return engine.Decision{Arc: best, Directed: true, Take: true}, best >= 0
}

func (maxRegret) Learn(*engine.Engine, engine.Decision, bool) {}

func (m maxRegret) Fork() Brancher { return m }

// twoCheapest returns the two cheapest arcs out of a; -1 is none.
func twoCheapest(s *engine.Store, a int32) (first, second int32) {
	first = -1
	for w, end := s.Span(a); w < end; w++ {
		for set := s.Next(w); set != 0; set &= set - 1 {
			if first >= 0 {
				return first, engine.Lowest(w, set)
			}
			first = engine.Lowest(w, set)
		}
	}
	return first, -1
}
