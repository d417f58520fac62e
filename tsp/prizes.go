package tsp

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
)

// maxPrize keeps the sum of the prizes exact.
const maxPrize = 1e12

// Prizes makes stops optional. The best tour has the least sum of its length and the prizes that it forgoes,
// unless there is a budget: then it collects the most within that length.
type Prizes struct {
	// Values holds each node's prize, or NaN if the node has none and must be visited. So must the start.
	// A set may be skipped if all its stops have prizes.
	Values []float64
	// Budget is the greatest length, in the unit of [Instance.Distance]. It counts only if Limited is set.
	Budget  float64
	Limited bool
}

// Prizes returns those of the stops, or nil if there are none.
func (in *Instance) Prizes() *Prizes { return in.variant.prizes }

// WithPrizes returns the instance with these prizes in place of any that it had.
func (in *Instance) WithPrizes(p Prizes) (*Instance, error) {
	if len(p.Values) != in.n {
		return nil, input.Errorf("there are %d prizes for %d nodes", len(p.Values), in.n)
	}
	if !(p.Budget >= 0) || math.IsInf(p.Budget, 1) {
		return nil, input.Errorf("the budget must be a length from 0 up, not %v", p.Budget)
	}
	for v, prize := range p.Values {
		if err := in.checkPrize(v, prize); err != nil {
			return nil, err
		}
	}
	with := *in
	p.Values = slices.Clone(p.Values)
	with.variant.prizes = &p
	return &with, nil
}

func (in *Instance) checkPrize(v int, prize float64) error {
	if prize < 0 || prize > maxPrize {
		return input.Errorf("the prize of %s must be from 0 to %g, not %v", in.mention(v), maxPrize, prize)
	}
	return nil
}

// lacksPrize reports whether a node has none for which it may be skipped.
func (in *Instance) lacksPrize(v int) bool {
	return in.variant.prizes == nil || math.IsNaN(in.variant.prizes.Values[v])
}
