package labelling

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/work"
)

// Tighten narrows the windows, adds the orders that they imply, and deletes the legs that no tour can use,
// after Desrochers, Desrosiers and Solomon (1992) and Ascheuer, Fischetti and Grötschel (2001).
// It loses no tour, and reports whether any may be left.
func (n *Network) Tighten(meter *work.Meter) bool {
	const rounds = 4
	n.Return = min(n.Return, n.Close[n.Start]+n.MaxDuration)
	certain := n.Certain()
	for round, legs := 0, -1; round < rounds && legs != len(n.Legs) && !meter.Stopped(); round++ {
		legs = len(n.Legs)
		n.findLeast(meter)
		n.narrow(certain, meter)
		n.order(certain, meter)
		n.Legs = slices.DeleteFunc(n.Legs, func(leg Leg) bool { return !meter.Stopped() && !n.usable(leg, certain, meter) })
	}
	left, reached := make([]bool, n.stops()), make([]bool, n.stops())
	for _, leg := range n.Legs {
		left[n.Group[leg.From]], reached[n.Group[leg.To]] = true, true
	}
	for g := range n.mandatory().All {
		if !left[g] || !reached[g] {
			return false
		}
	}
	return true
}

// findLeast is Floyd's method. Times need not obey the triangle inequality.
func (n *Network) findLeast(meter *work.Meter) {
	n.least = make([][]int64, n.stops())
	for a := range n.least {
		n.least[a] = slices.Repeat([]int64{Never}, len(n.least))
		n.least[a][a] = 0
	}
	for _, leg := range n.Legs {
		n.least[leg.From][leg.To] = min(leg.Time, Never)
	}
	for via, onward := range n.least {
		for _, row := range n.least {
			if first := row[via]; first < Never && int32(via) != n.Start {
				for b, second := range onward[:len(row)] {
					row[b] = min(row[b], first+second)
				}
			}
		}
		meter.Spend(len(onward) * len(onward))
	}
}

// narrow opens each window no sooner than a tour can get there, and closes it when a tour must go on.
func (n *Network) narrow(certain []int32, meter *work.Meter) {
	const sweeps = 3
	for range sweeps {
		earliest, latest := slices.Repeat([]int64{Never}, len(n.Open)), slices.Repeat([]int64{-1}, len(n.Open))
		for _, leg := range n.Legs {
			earliest[leg.To] = min(earliest[leg.To], n.Open[leg.From]+leg.Time)
			latest[leg.From] = max(latest[leg.From], n.deadline(leg.To)-leg.Time)
		}
		for v := range n.stops() {
			n.Close[v] = min(n.Close[v], latest[v])
			if v == n.Start {
				continue
			}
			n.Open[v] = min(Never, max(n.Open[v], earliest[v], n.Open[n.Start]+n.least[n.Start][v]))
			n.Close[v] = max(-1, min(n.Close[v], n.Return-n.least[v][n.Start]))
			for _, w := range certain {
				if n.Before[v].Has(w) {
					n.Open[v] = min(Never, max(n.Open[v], n.Open[w]+n.least[w][v]))
				}
				if n.Before[w].Has(v) {
					n.Close[v] = max(-1, min(n.Close[v], n.Close[w]-n.least[v][w]))
				}
			}
		}
		meter.Spend(4*len(n.Legs) + 4*len(n.Open)*len(certain))
	}
}

// order puts a before b if there is no time for it after b. Orders chain through the stops that every tour visits.
func (n *Network) order(certain []int32, meter *work.Meter) {
	for b := range n.stops() {
		for a := range n.stops() {
			if a != b && a != n.Start && b != n.Start && (n.least[b][a] == Never || n.Open[b]+n.least[b][a] > n.Close[a]) {
				n.Before[b].Add(a)
			}
		}
	}
	for _, via := range certain {
		for _, before := range n.Before {
			if before.Has(via) {
				before.Include(n.Before[via])
			}
		}
	}
	meter.Spend(8 * len(n.Open) * len(n.Open))
}

// usable reports whether a leg is in time, and leaves each certain stop a place before or after it.
func (n *Network) usable(leg Leg, certain []int32, meter *work.Meter) bool {
	a, b := leg.From, leg.To
	leaveBy := min(n.Close[a], n.deadline(b)-leg.Time)
	if n.Open[a] > leaveBy || n.Before[a].Has(b) || n.Group[a] == n.Group[b] || leg.Time > n.MaxDuration {
		return false
	}
	meter.Spend(5 * len(certain))
	reached := max(n.Open[b], n.Open[a]+leg.Time)
	return !slices.ContainsFunc(certain, func(w int32) bool {
		before := a != n.Start && n.Open[w]+n.least[w][a] <= leaveBy && !n.Before[w].Has(a) && !n.Before[w].Has(b)
		after := b != n.Start && reached+n.least[b][w] <= n.Close[w] && !n.Before[a].Has(w) && !n.Before[b].Has(w)
		return w != a && w != b && !before && !after
	})
}
