// Package dynamic is the redundant constraint that a tour is one of a labelling program's.
//
// The program knows windows, an order and optional stops, and is a relaxation of whatever else holds. So its
// bound and the legs that it rules out are always valid, and its tours are judged like any others.
package dynamic

import (
	"sync"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/labelling"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/property"
	"github.com/nocross-solver/nocross/internal/work"
)

const (
	// Lead is the work that the program should get before branch-and-cut begins, where windows leave the LP weak.
	Lead = 1_000_000_000
	// Lag is for an order alone, most of which branch-and-cut proves in less than this.
	Lag = -100_000_000
	// From then on it gets so many times as much as everything else, or just as much while the LP has the better bound.
	share = 4
)

// Labelling implements [constraint.Constraint] and [constraint.Opener]. All workers share it.
type Labelling struct {
	constraint.Lazy
	build     func(cutoff int64) *labelling.Network
	headStart int64

	mu      sync.Mutex
	program *labelling.Program
	spent   int64
}

// New takes what gives it a network for the tours that beat a cutoff, and [Lead] or [Lag].
func New(build func(cutoff int64) *labelling.Network, headStart int64) *Labelling {
	return &Labelling{build: build, headStart: headStart}
}

// Keeps implements [graph.Constraint].
func (*Labelling) Keeps() (property.Set, string) { return ^property.Set(0), "" }

// Admits implements [graph.Constraint].
func (*Labelling) Admits([]int32) bool { return true }

// Open implements [constraint.Opener].
func (l *Labelling) Open(s *engine.Shared) bool {
	meter := s.MainMeter
	defer meter.Leave(meter.Enter(meter.Part(l.Name())))
	if l.program == nil {
		l.program = labelling.New(l.build(s.Cutoff()), s.Cutoff(), meter)
	}
	if l.headStart > 0 {
		l.step(s, meter)
	}
	return l.spent < l.headStart && !l.program.Done()
}

func (l *Labelling) step(s *engine.Shared, meter *work.Meter) {
	began := meter.Spent()
	var cycle []int32
	for _, v := range l.program.Step(s.Cutoff(), meter) {
		cycle = append(cycle, graph.Arrival(v), graph.Departure(v))
	}
	if cycle != nil {
		s.Offer(cycle)
	}
	s.Prove(l.program.Bound())
	l.spent += meter.Spent() - began
}

// Propagators implements [constraint.Constraint].
func (l *Labelling) Propagators(s *engine.Store) []engine.Propagator {
	if l.program == nil {
		return nil
	}
	usable := graph.NewBits(s.Stops(), s.Stops())
	for leg := range l.program.Usable {
		usable[leg.From].Add(leg.To)
	}
	for _, e := range s.Edges {
		if a, b := graph.Leg(e.Ends); a != b && !usable[a].Has(b) {
			s.RemoveEdge(e.Arc)
		}
	}
	return []engine.Propagator{l}
}

// Name implements [engine.Propagator].
func (*Labelling) Name() string { return "labelling" }

// Propagate implements [engine.Propagator]. The program works on the whole problem, wherever the search is.
func (l *Labelling) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	if l.mu.TryLock() {
		for !l.program.Done() && !s.Stopped() && l.isDue(s) {
			l.step(s.Shared, s.Meter)
		}
		l.mu.Unlock()
	}
	if s.LowerBound() >= s.Cutoff() {
		return engine.Failed
	}
	return engine.Fixpoint
}

func (l *Labelling) isDue(s *engine.Store) bool {
	others := s.Meter.Ledger().Posted() - l.spent + min(l.headStart, 0)
	return l.spent < others || l.spent < share*others && l.program.Bound() >= s.LowerBound()
}
