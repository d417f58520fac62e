// Package windows is the constraint that a tour keeps time windows and a longest duration.
package windows

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/exact/constraint/precedence"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/labelling"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
	"github.com/nocross-solver/nocross/internal/work"
)

// Windows implements [constraint.Constraint].
type Windows struct {
	*Times
	problem *graph.Problem
	start   int32

	// What follows from the times, for every tour: narrower windows, legs that are ruled out, and perhaps an order.
	narrow  *Times
	barred  []graph.Bits
	order   *precedence.Order
	network *labelling.Network
}

// New takes a directed problem whose optional stops are known, and forbids the legs that the times rule out.
// Given the problem's network, which it takes over, it finds many more of them.
func New(p *graph.Problem, start int32, t *Times, n *labelling.Network, meter *work.Meter) *Windows {
	defer meter.Leave(meter.Enter(meter.Part("windows")))
	w := &Windows{Times: t, narrow: t, problem: p, start: start, network: n, barred: graph.NewBits(p.Stops(), p.Stops())}
	usable := func(a, b int32) bool { return t.Open[a]+t.leg(a, b) <= w.deadline(b) }
	if n != nil {
		usable = w.tighten(meter)
	}
	meter.Spend(4 * p.N * p.N)
	p.ForbidWhere(func(u, v int) bool {
		a, b := graph.Leg(graph.Ends{A: int32(u), B: int32(v)})
		if u%2 == v%2 || a == b || p.Mark(int32(u), int32(v)) != graph.Free || usable(a, b) {
			return false
		}
		w.barred[a].Add(b)
		return true
	})
	if n != nil && !meter.Stopped() && len(n.Legs) > 0 {
		w.inferOrder()
	}
	return w
}

// deadline is the latest time at which a leg may reach a stop.
func (w *Windows) deadline(v int32) int64 {
	if v == w.start {
		return w.narrow.Return
	}
	return w.narrow.Close[v]
}

// tighten gives the network its times, and returns which legs are then left.
func (w *Windows) tighten(meter *work.Meter) func(a, b int32) bool {
	n := w.network
	n.Open, n.Close, n.Return, n.MaxDuration = slices.Clone(w.Open), slices.Clone(w.Close), w.Return, w.MaxDuration
	for i, leg := range n.Legs {
		n.Legs[i].Time = w.leg(leg.From, leg.To)
	}
	if n.Tighten(meter) {
		w.narrow = &Times{Open: slices.Clone(n.Open), Close: slices.Clone(n.Close), Return: n.Return, MaxDuration: w.MaxDuration, Service: w.Service, Travel: w.Travel}
	} else {
		n.Legs = nil
	}
	left := graph.NewBits(len(n.Open), len(n.Open))
	for _, leg := range n.Legs {
		left[leg.From].Add(leg.To)
	}
	return func(a, b int32) bool { return left[a].Has(b) }
}

// inferOrder lets the cuts and the propagator of an order work on the one that the windows imply.
func (w *Windows) inferOrder() {
	var pairs []graph.Ends
	certain := w.network.Certain()
	for _, b := range certain {
		for _, a := range certain {
			if w.network.Before[b].Has(a) {
				pairs = append(pairs, graph.Ends{A: a, B: b})
			}
		}
	}
	if pairs != nil {
		w.order = precedence.Implied(w.problem, w.start, pairs)
	}
}

// Network returns that of the tours which beat a cutoff. Such a tour ends by the time that it can pay for.
func (w *Windows) Network(cutoff int64) *labelling.Network {
	n, pace, end := w.network, 0.0, float64(slices.Max(w.Open))
	for _, leg := range n.Legs {
		pace = max(pace, float64(w.Travel[leg.From][leg.To])/float64(1+w.problem.Cost(graph.Departure(leg.From), graph.Arrival(leg.To))))
	}
	for _, service := range w.Service {
		end += float64(service) + pace
	}
	// A tour that starts after the last window has opened could as well start then.
	end = 1.001 * (end + pace*float64(cutoff))
	if end < Never/2 {
		n.Horizon = 1 + int64(end)
	}
	return n
}

// Keeps implements [graph.Constraint].
func (*Windows) Keeps() (property.Set, string) {
	return property.Stops | property.EveryNode | property.Dominance, "a change of order can break a time window"
}

// Admits implements [graph.Constraint].
func (w *Windows) Admits(cycle []int32) bool {
	return w.NewSummary(work.Free()).Load(w.problem.Route(cycle, w.start)) == 0
}

// Propagators implements [constraint.Constraint].
func (w *Windows) Propagators(s *engine.Store) []engine.Propagator {
	if w.order == nil {
		return []engine.Propagator{newPropagator(w)}
	}
	return append(w.order.Propagators(s), newPropagator(w))
}

// Rows implements [constraint.Constraint]: the legs fit into the day.
func (w *Windows) Rows() []cut.Cut {
	day := min(w.MaxDuration, max(0, w.Return-w.Open[w.start]))
	if day > Never/2 {
		return nil
	}
	unit := cut.Coarsen(day)
	return []cut.Cut{&cut.Knapsack{Name: 'w', Limit: int32(day / unit), Weight: func(u, v int32) int64 {
		if a, b := graph.Leg(graph.Ends{A: u, B: v}); a != b {
			return w.leg(a, b) / unit
		}
		return 0
	}}}
}

// Separators implements [constraint.Constraint].
func (w *Windows) Separators() []separate.Separator {
	if w.order == nil {
		return []separate.Separator{&latePaths{Windows: w}}
	}
	return append(w.order.Separators(), &latePaths{Windows: w})
}

// Evaluator implements [constraint.Constraint].
func (w *Windows) Evaluator() ruin.Evaluator { return w }

// Terms implements [ruin.Evaluator].
func (w *Windows) Terms() ruin.Terms {
	return ruin.Terms{Starts: []int32{w.start}, Bars: func(a, b int32) bool { return w.barred[a].Has(b) }}
}
