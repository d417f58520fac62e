// Package work counts what a solve does, in a way that is the same in every run, and tells its
// loops when to stop.
//
// A unit of work is about a nanosecond of a current processor. Code charges for the steps of its
// loops, at rates that `solve --stats` shows to be right when work and seconds agree. Whatever is
// charged goes to the [Part] that was last entered, so the parts always add up to the total.
package work

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// Part holds the statistics of one rule, bound, separator, heuristic or model.
type Part struct {
	Name     string
	Calls    int64
	Removals int64 // of values from domains
	Failures int64 // search nodes refuted
	Work     int64
	Time     time.Duration // zero unless the ledger is timed
}

// Ledger is the account of one solve, over all its goroutines.
type Ledger struct {
	limit          int64
	timed          bool
	from, deadline time.Time    // zero without a time limit
	posted         atomic.Int64 // the work that the meters have passed on
	stopped        atomic.Bool

	mu     sync.Mutex
	meters []*Meter
}

// NewLedger returns a ledger that stops itself at limit, unless that is 0. If it is timed, it
// reads the clock on the way into and out of each part, which slows the cheapest ones.
func NewLedger(limit int64, timed bool) *Ledger {
	if limit == 0 {
		limit = math.MaxInt64
	}
	return &Ledger{limit: limit, timed: timed}
}

// Stop tells every loop to wind up. Stopping only ever makes pruning weaker.
func (l *Ledger) Stop() { l.stopped.Store(true) }

// Stopped is cheap enough to poll in inner loops.
func (l *Ledger) Stopped() bool { return l.stopped.Load() }

// Exhausted reports whether the limit has been met.
func (l *Ledger) Exhausted() bool { return l.posted.Load() >= l.limit }

// Expect tells the ledger, before any work begins, when it will be stopped.
func (l *Ledger) Expect(deadline time.Time) { l.from, l.deadline = time.Now(), deadline }

// Left returns the share of the work or of the time that remains, whichever is less.
func (l *Ledger) Left() float64 {
	left := 1 - float64(l.posted.Load())/float64(l.limit)
	if !l.deadline.IsZero() {
		left = min(left, float64(time.Until(l.deadline))/float64(max(1, l.deadline.Sub(l.from))))
	}
	return max(left, 1e-9)
}

// Parts returns the statistics of the parts that ran, summed by name, in the order in which they
// were registered. No meter may be in use.
func (l *Ledger) Parts() (parts []Part) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, m := range l.meters {
		m.settle()
		for _, p := range m.parts {
			i := slices.IndexFunc(parts, func(q Part) bool { return q.Name == p.Name })
			if i < 0 {
				i, parts = len(parts), append(parts, Part{Name: p.Name})
			}
			sum := &parts[i]
			sum.Calls, sum.Removals, sum.Failures = sum.Calls+p.Calls, sum.Removals+p.Removals, sum.Failures+p.Failures
			sum.Work, sum.Time = sum.Work+p.Work, sum.Time+p.Time
		}
	}
	return slices.DeleteFunc(parts, func(p Part) bool { return p.Calls == 0 && p.Work == 0 })
}

// Meter returns a meter for one goroutine. What it is charged outside any other part goes to the named one.
func (l *Ledger) Meter(name string) *Meter {
	m := &Meter{ledger: l, due: min(l.limit, postEvery)}
	m.current = m.Part(name)
	m.current.Calls++
	if l.timed {
		m.since = time.Now()
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.meters = append(l.meters, m)
	return m
}

// Posted returns about how much work all meters have done.
func (l *Ledger) Posted() int64 { return l.posted.Load() }
