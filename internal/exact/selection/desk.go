package selection

import (
	"errors"
	"sync/atomic"

	"github.com/nocross-solver/nocross/internal/work"
)

// A Desk is where all threads of a solve offer the candidates of one task, and report what came of them.
type Desk struct {
	Selector Selector
	// Counting asks for an entry in Counters for each chosen candidate in turn, which needs a single thread.
	Counting bool
	Counters []Counters

	Candidates, Chosen atomic.Int64
	err                atomic.Pointer[error]
}

// Desks holds them by task. A task without one has no selector.
type Desks map[string]*Desk

// Counters says what a candidate cost and achieved.
type Counters struct {
	// The times that it was woken, the values that it removed and the domains that it emptied.
	// A step is activated once if it runs, and has Pruned 1 if it succeeds.
	Activations, Pruned, Failures int64
	// Only a step has the rest. Shift is how far its result lies from the LP's solution, Gain the
	// share of the gap that it closes, and Benefit what a model should seek for the Work.
	Work                 int64
	Shift, Gain, Benefit float64
}

// Open reports whether there is a selector to ask. A nil desk has none.
func (d *Desk) Open() bool { return d != nil && d.Selector != nil && d.Err() == nil }

// Counts reports whether counters are wanted.
func (d *Desk) Counts() bool { return d.Open() && d.Counting }

// Choose asks the selector. After an error it chooses nothing, and the desk is closed. Any
// but [Unavailable] also stops the solve.
func (d *Desk) Choose(offer Offer, meter *work.Meter) []int {
	if len(offer.Candidates) == 0 || !d.Open() || meter.Stopped() {
		return nil
	}
	offer.Earlier = d.Candidates.Add(int64(len(offer.Candidates))) - int64(len(offer.Candidates))
	chosen, err := d.Selector.Select(offer, meter)
	if err != nil {
		if _, harmless := errors.AsType[Unavailable](err); !harmless {
			meter.Ledger().Stop()
		}
		d.err.CompareAndSwap(nil, &err)
		return nil
	}
	d.Chosen.Add(int64(len(chosen)))
	return chosen
}

// Err returns the selector's first error.
func (d *Desk) Err() error {
	if d == nil || d.err.Load() == nil {
		return nil
	}
	return *d.err.Load()
}
