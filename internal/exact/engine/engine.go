// Package engine is the constraint kernel: a trail, the Next and Prev domains of a tour,
// and a queue that runs propagators to a fixpoint, cheapest first.
package engine

import (
	"math/bits"
	"slices"

	"github.com/nocross-solver/nocross/internal/work"
)

const (
	nodeWork = 100 // the price of saving a state, deciding and going back
	callWork = 20  // and of running a propagator that finds nothing to do
)

// Outcome is what a propagator reports.
type Outcome uint8

// The outcomes.
const (
	Fixpoint  Outcome = iota // running it again on its own changes would prune no more
	Again                    // its own changes should wake it
	Failed                   // no tour within the domains beats the incumbent
	Tightened                // it has added a cut or lowered the cutoff, so the bound and all that follows it are due again
)

// A Propagator removes what cannot be part of a better tour.
// Whatever state must follow the search lives in cells of the store. The engine keeps its
// statistics under its name; it only has to charge its longer loops to [Store.Spend].
type Propagator interface {
	// Name identifies the rule.
	Name() string
	// Propagate is given the nodes whose domains changed since its last run, and may use up the set.
	Propagate(s *Store, changed NodeSet) Outcome
}

// A Forker is a propagator with working memory, which each worker needs its own copy of.
// All other propagators are shared between workers.
type Forker interface {
	Fork() Propagator
}

// A Follower is a propagator that works with another, such as the bound. Each engine that it is part
// of, a forked one too, introduces itself before the first run.
type Follower interface {
	Follow(e *Engine)
}

// A Watcher is a propagator that reads one node, and sleeps through changes at the others.
type Watcher interface {
	Watches() int32
}

// Private returns a slice that shares no cache line with another allocation. Workers that write
// small slices at every node would otherwise stall each other.
func Private[T int32 | int | uint64](n int) []T {
	const margin = 32
	return make([]T, n+2*margin)[margin:][:n]
}

// Padding does the same for a struct, as its first and last field.
type Padding [128]byte

// Engine is a store with its propagators.
type Engine struct {
	*Store
	// Observe, if set, is called after each run of a propagator. A debug solution takes its place.
	Observe func(Propagator, Outcome)

	propagators []Propagator
	parts       []*work.Part // by propagator
	pending     []uint64     // one NodeSet after another, by propagator
	watched     []uint64     // likewise, the nodes that wake it
}

// New returns an engine in which every propagator is due to run on all nodes. Each runs only
// when those before it are at their fixpoint, so cheap ones should come first.
func New(s *Store, propagators ...Propagator) *Engine {
	for a := range int32(s.N) {
		s.changed.add(a)
	}
	return register(s, propagators)
}

func register(s *Store, propagators []Propagator) *Engine {
	e := &Engine{Store: s, propagators: propagators, pending: Private[uint64](len(propagators) * len(s.changed))}
	e.watched = slices.Repeat([]uint64{^uint64(0)}, len(e.pending))
	for i, p := range propagators {
		if w, ok := p.(Watcher); ok {
			nodes := NodeSet(e.watched[i*len(s.changed):][:len(s.changed)])
			clear(nodes)
			nodes.add(w.Watches())
		}
		e.parts = append(e.parts, s.Meter.Part(p.Name()))
		if f, ok := p.(Follower); ok {
			f.Follow(e)
		}
	}
	return e
}

// Relaxation returns the propagator that is a bound, or nil.
func (e *Engine) Relaxation() Bound {
	for _, p := range e.propagators {
		if b, ok := p.(Bound); ok {
			return b
		}
	}
	return nil
}

// Fork returns a copy, for another worker, of an engine that is at its fixpoint at depth 0.
func (e *Engine) Fork() *Engine {
	var propagators []Propagator
	for _, p := range e.propagators {
		if f, ok := p.(Forker); ok {
			p = f.Fork()
		}
		propagators = append(propagators, p)
	}
	return register(e.Copy(e.Meter.Fork()), propagators)
}

// Propagate runs to a fixpoint, and reports whether a better tour may remain.
func (e *Engine) Propagate() bool {
	if e.Debug != nil {
		return e.propagateWatched()
	}
	return e.propagate(e.Observe)
}

func (e *Engine) propagateWatched() bool {
	w := e.Debug
	if !w.admits(e.Store) {
		clear(e.changed)
		return false
	}
	watched := w.Within(e.Store)
	survived := e.propagate(func(p Propagator, outcome Outcome) {
		if watched {
			w.check(e.Store, p.Name(), outcome)
		}
	})
	if survived {
		w.settle(e.Store)
	}
	return survived
}

func (e *Engine) propagate(observe func(Propagator, Outcome)) bool {
	width, meter := len(e.changed), e.Meter
	outer, price := meter.Present(), callWork+width*len(e.propagators)/2
	meter.Tally(nodeWork)
	e.wake(-1)
	for i := 0; i < len(e.propagators); i++ {
		pending := NodeSet(e.pending[i*width:][:width])
		if pending.empty() {
			continue
		}
		meter.Enter(e.parts[i])
		meter.Spend(price)
		outcome := e.propagators[i].Propagate(e.Store, pending)
		if observe != nil {
			observe(e.propagators[i], outcome)
		}
		if outcome == Failed {
			meter.Failed()
			meter.Leave(outer)
			clear(e.pending)
			clear(e.changed)
			return false
		}
		pending.clear()
		if outcome == Tightened {
			e.Review()
			outcome = Again
		} else if e.changed.empty() {
			continue
		}
		if outcome == Again {
			i = -1
		}
		e.wake(i)
		i = -1
	}
	meter.Leave(outer)
	return true
}

// Review makes the bound, and all that follows it, due to run though no domain has changed.
func (e *Engine) Review() {
	for i := slices.Index(e.propagators, Propagator(e.Relaxation())); i < len(e.propagators); i++ {
		NodeSet(e.pending[i*len(e.changed):]).add(0)
	}
}

// wake passes the store's changes on to every propagator but one.
func (e *Engine) wake(except int) {
	for w, set := range e.changed {
		if set == 0 {
			continue
		}
		e.changed[w] = 0
		for i := range e.propagators {
			if at := i*len(e.changed) + w; i != except {
				e.pending[at] |= set & e.watched[at]
			}
		}
	}
}

// NodeSet is a bit set of nodes.
type NodeSet []uint64

func newNodeSet(n int) NodeSet { return Private[uint64]((n + 63) / 64) }

func (s NodeSet) add(a int32) { s[a>>6] |= 1 << (a & 63) }

// clear spares the usual single word a call.
func (s NodeSet) clear() {
	s[0] = 0
	if len(s) > 1 {
		clear(s[1:])
	}
}

func (s NodeSet) empty() bool {
	for _, set := range s {
		if set != 0 {
			return false
		}
	}
	return true
}

// Len returns the number of nodes in the set.
func (s NodeSet) Len() (n int) {
	for _, set := range s {
		n += bits.OnesCount64(set)
	}
	return n
}

// Has reports whether a is in the set.
func (s NodeSet) Has(a int32) bool { return s[a>>6]>>(a&63)&1 != 0 }

// All yields the nodes in rising order.
func (s NodeSet) All(yield func(int32) bool) {
	for w, set := range s {
		for ; set != 0; set &= set - 1 {
			if !yield(int32(w<<6 | bits.TrailingZeros64(set))) {
				return
			}
		}
	}
}
