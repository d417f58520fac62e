package selection

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/nocross-solver/nocross/internal/work"
)

// The selectors of this file learn nothing. They are what a model is measured against.

// All chooses every candidate.
type All struct{}

// Select implements [Selector].
func (All) Select(offer Offer, meter *work.Meter) ([]int, error) {
	meter.Spend(len(offer.Candidates))
	return positions(len(offer.Candidates)), nil
}

// Random chooses a share of the candidates, from 0 to 1.
type Random struct {
	Share float64
	Seed  uint64
}

// Select implements [Selector].
func (r Random) Select(offer Offer, meter *work.Meter) ([]int, error) {
	meter.Spend(sortWork(len(offer.Candidates)))
	return offer.first(r.Share, rand.New(rand.NewPCG(r.Seed, 2+uint64(offer.Earlier))).Perm(len(offer.Candidates))), nil
}

// Nearest chooses a share of the candidates, from 0 to 1: those whose two nodes are closest.
type Nearest struct {
	Share float64
	Cost  func(a, b int32) int64
}

// Select implements [Selector].
func (n Nearest) Select(offer Offer, meter *work.Meter) ([]int, error) {
	order, cost := positions(len(offer.Candidates)), make([]int64, len(offer.Candidates))
	for i, c := range offer.Candidates {
		cost[i] = n.Cost(c.A, c.B)
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(cost[i], cost[j]), i-j) })
	meter.Spend(3 * sortWork(len(order)))
	return offer.first(n.Share, order), nil
}

func positions(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// first returns the share of a permutation that comes first.
func (o Offer) first(share float64, order []int) []int {
	order = order[:int(math.Round(share*float64(len(order))))]
	if !o.Ranked {
		slices.Sort(order)
	}
	return order
}

func sortWork(n int) int { return 4 * n * bits.Len(uint(n)) }
