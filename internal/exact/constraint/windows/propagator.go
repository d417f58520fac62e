package windows

import (
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
)

// propagator finds the earliest time at each stop over the live legs from the start, and the latest over those
// back to it. It removes each leg that does not fit between the two (Pesant, Gendreau, Potvin and Rousseau, 1998).
type propagator struct {
	*Windows
	earliest []int64
	latest   []int64 // negated, so that both are least sums
	queue    []int32
	queued   []bool
}

func newPropagator(w *Windows) *propagator {
	n := len(w.Open)
	return &propagator{Windows: w, earliest: make([]int64, n), latest: make([]int64, n), queued: make([]bool, n)}
}

// Name implements [engine.Propagator].
func (*propagator) Name() string { return "windows" }

// Fork implements [engine.Forker].
func (p *propagator) Fork() engine.Propagator { return newPropagator(p.Windows) }

// Propagate implements [engine.Propagator].
func (p *propagator) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	t := p.narrow
	p.spread(s, p.earliest, t.Open[p.start], graph.Departure, func(a, b int32) int64 { return max(p.earliest[a]+t.leg(a, b), t.Open[b]) })
	p.spread(s, p.latest, -t.Return, graph.Arrival, func(b, a int32) int64 { return max(p.latest[b]+t.leg(a, b), -t.Close[a]) })
	for a := range int32(len(p.earliest)) {
		for arc, b := range legsAt(s, graph.Departure(a)) {
			if max(p.earliest[a]+t.leg(a, b), t.Open[b]) > -p.latest[b] {
				s.RemoveEdge(arc)
			}
		}
	}
	return engine.Fixpoint
}

// spread is Bellman and Ford's method, along the legs at one side of each stop.
func (p *propagator) spread(s *engine.Store, times []int64, first int64, side func(int32) int32, reach func(from, to int32) int64) {
	for v := range times {
		times[v] = 2 * Never
	}
	times[p.start], p.queue = first, append(p.queue[:0], p.start)
	for i := 0; i < len(p.queue); i++ {
		from := p.queue[i]
		p.queued[from] = false
		for _, to := range legsAt(s, side(from)) {
			if time := reach(from, to); time < times[to] && to != p.start {
				times[to] = time
				if !p.queued[to] {
					p.queued[to], p.queue = true, append(p.queue, to)
				}
			}
		}
	}
	s.Spend(10 * len(p.queue))
}

// legsAt yields the live arcs from a node to other stops, with those stops.
func legsAt(s *engine.Store, node int32) func(yield func(arc, stop int32) bool) {
	return func(yield func(arc, stop int32) bool) {
		for w, end := s.Span(node); w < end; w++ {
			for set := s.Alive(w); set != 0; set &= set - 1 {
				arc := engine.Lowest(w, set)
				s.Meter.Tally(6)
				if head := s.Arcs[arc].Head; head != node^1 && !yield(arc, head/2) {
					return
				}
			}
		}
	}
}
