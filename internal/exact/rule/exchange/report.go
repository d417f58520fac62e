package exchange

import (
	"sync/atomic"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/selection"
)

// Report says what the tests of all workers have decided.
type Report struct{ Removed, Required atomic.Int64 }

// count describes the test that has just run, before its result is acted on.
func (r *Rule) count(s *engine.Store, t test, h *history) selection.Counters {
	c, v := selection.Counters{Activations: 1, Work: int64(h.work)}, r.view
	if h.verdict != proved {
		return c
	}
	c.Pruned = 1
	if c.Shift = float64(v.shift(t)); c.Shift > 0 {
		rise := r.relaxation.Probe(s, engine.Candidate{Edge: t.edge, Pivots: 20}, t.require) - r.relaxation.Value()
		c.Gain = max(0, min(rise/float64(v.gap), 1))
	}
	// A result that leaves the solution standing still bars a way that later ones could take, the more
	// likely the lower its price. Gains are capped, as every test gains all of a gap that is nearly closed.
	room := max(1-float64(v.price(t)), 0)
	c.Benefit = c.Shift + min(10*c.Gain, 1) + room*room*room/4
	return c
}
