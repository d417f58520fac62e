package exchange

import (
	"sync/atomic"

	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// Report says what the tests of all workers have done.
type Report struct {
	Offered, Tests    atomic.Int64
	Removed, Required atomic.Int64
	// Counters has an entry for each chosen test in turn, if they were counted.
	Counters []Counters

	err atomic.Pointer[error]
}

// Err returns the selector's first error, after which no test was offered.
func (r *Report) Err() error {
	if err := r.err.Load(); err != nil {
		return *err
	}
	return nil
}

func (r *Report) fail(err error) { r.err.CompareAndSwap(nil, &err) }

// Counters says what one test cost and achieved.
type Counters struct {
	Work      int64
	Succeeded bool
	// Shift is how far the result lies from the relaxation's solution, and Gain the share of the gap
	// that it closes, as a probe estimates it. Benefit weighs them all.
	Shift, Gain, Benefit float64
}

// count describes the test that has just run, before its result is acted on.
func (r *Rule) count(s *engine.Store, t test, h *history) Counters {
	c, v := Counters{Work: int64(h.work), Succeeded: h.verdict == proved}, r.view
	if !c.Succeeded {
		return c
	}
	if c.Shift = float64(v.shift(t)); c.Shift > 0 {
		rise := r.relaxation.Probe(s, engine.Candidate{Edge: t.edge}, t.require) - r.relaxation.Value()
		c.Gain = max(0, min(rise/float64(v.gap), 1))
	}
	// A result that leaves the solution standing still bars a way that later ones could take, the more
	// likely the lower its price. Gains are capped, as every test gains all of a gap that is nearly closed.
	room := max(1-float64(v.price(t)), 0)
	c.Benefit = c.Shift + min(10*c.Gain, 1) + room*room*room/4
	return c
}
