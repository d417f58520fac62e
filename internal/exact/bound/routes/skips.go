package routes

import "github.com/nocross-solver/nocross/internal/lp"

// A plan may skip an optional stop, at a forfeit. The column for that is a walk of just the stop, with no legs. Every
// boundary counts it as a vehicle of its own, so each cut holds as it does without. Only the size of the fleet does not.

// skip is the form that counts one such column.
type skip int32

func (s skip) count(_ *Network, walk []int32) int32 {
	if len(walk) == 1 && walk[0] == int32(s) {
		return 1
	}
	return 0
}

func (w *Network) optional(a int32) bool {
	arrival, _ := w.Problem.NodesOf(a)
	return w.Problem.Optional(arrival)
}

func (w *Network) forfeit(a int32) int64 {
	arrival, _ := w.Problem.NodesOf(a)
	return w.Problem.Forfeit(arrival)
}

// needed yields the customers that every plan visits.
func (w *Network) needed(yield func(int32) bool) {
	for a := range w.customers {
		if !w.optional(a) && !yield(a) {
			return
		}
	}
}

// addSkips gives the LP those columns, and they stay.
func (m *master) addSkips() {
	for a := range m.customers {
		if m.optional(a) {
			m.addColumn([]int32{a}, 2)
		}
	}
}

// priceSkips extends a proof to them, once the potentials are known.
func (m *master) priceSkips(proof *lp.Proof) {
	for a, may := range m.skippable {
		if may {
			proof.Include(proof.Scaled(m.forfeit(int32(a))) - m.potentials[a]*int64(m.passes(1)) - m.entered[a])
		}
	}
}

// skipped returns, by stop, how far the solution skips it.
func (m *master) skipped() []float64 {
	skipped := make([]float64, m.stops())
	for walk, x := range m.used {
		if len(walk) == 1 {
			skipped[walk[0]] = x
		}
	}
	return skipped
}
