package tsp

import (
	"github.com/nocross-solver/nocross/internal/input"
)

// Tour lists the nodes in the order they are visited, each once. With sets it has one node of each,
// and with prizes it may skip some. With a [Fleet], its first node comes again at the start of each route.
type Tour []int

// TourCost checks that t visits every node or set once, but for those with prizes, and returns the cost of the closed tour.
// It does not look at fixed edges or the order, nor at whether each leg is [Instance.Passable].
func (in *Instance) TourCost(t Tour) (int64, error) {
	seen := make([]bool, in.n)
	for _, v := range t {
		if v < 0 || v >= in.n {
			return 0, input.Errorf("the tour visits node %d, but the nodes are 1 to %d", v+1, in.n)
		}
		if seen[v] && (v != t[0] || in.variant.fleet == nil) {
			return 0, input.Errorf("the tour visits node %d twice", v+1)
		}
		seen[v] = true
	}
	if in.variant.sets != nil {
		if err := in.checkSets(t); err != nil {
			return 0, err
		}
	}
	for v := 0; v < in.n && in.variant.sets == nil; v++ {
		if !seen[v] && (in.lacksPrize(v) || len(t) == 0) {
			return 0, input.Errorf("the tour visits %d of the %d nodes: node %d is missing", len(t), in.n, v+1)
		}
	}
	var cost int64
	for i, v := range t {
		cost += in.Cost(v, t[(i+1)%len(t)])
	}
	return cost, nil
}

// Length returns the length of a valid closed tour in the user's units; see [Instance.Distance].
func (in *Instance) Length(t Tour) float64 {
	var length float64
	for i, v := range t {
		length += in.Distance(v, t[(i+1)%len(t)])
	}
	return length
}
