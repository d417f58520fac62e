package solve

import (
	"fmt"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/solver"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// admit checks a tour, from any node and in either direction, and returns it in standard form.
// It reads only the instance, and shares nothing with the solver.
func (s sides) admit(tour tsp.Tour) (tsp.Tour, error) {
	if _, err := s.instance.TourCost(tour); err != nil {
		return nil, err
	}
	n, first := len(tour), 0
	if s.path != nil {
		first = s.path.A
	}
	at := slices.Index(tour, first)
	tour = slices.Concat(tour[at:], tour[:at])
	if s.path == nil && n > 2 && tour[1] > tour[n-1] || s.path != nil && tour[1] == s.path.B {
		slices.Reverse(tour[1:])
	}
	if s.path != nil && tour[n-1] != s.path.B {
		return nil, input.Errorf("it is no path from node %d to node %d", s.path.A+1, s.path.B+1)
	}
	used := s.edges(tour)
	slices.SortFunc(used, compareEdges)
	for _, e := range s.require {
		if !has(used, e) {
			return nil, input.Errorf("it lacks the required edge %d:%d", e.A+1, e.B+1)
		}
	}
	for _, e := range s.forbid {
		if has(used, e) {
			return nil, input.Errorf("it uses the forbidden edge %d:%d", e.A+1, e.B+1)
		}
	}
	return tour, nil
}

// edges lists what a tour in standard form pays for.
func (s sides) edges(tour tsp.Tour) (edges []tsp.Edge) {
	for i, b := range tour[1:] {
		edges = append(edges, ordered(tour[i], b))
	}
	if s.path == nil {
		edges = append(edges, ordered(tour[0], tour[len(tour)-1]))
	}
	return edges
}

// certify returns the standard form and the cost of a tour that the solver, if any, vouches for.
// An error here is a fault of the solver, so it is not marked as the user's.
func (s sides) certify(tour tsp.Tour, by *solver.Solver) (tsp.Tour, int64, error) {
	tour, err := s.admit(tour)
	if err != nil {
		return nil, 0, fmt.Errorf("internal error: the solver's tour is invalid: %s", err.Error())
	}
	var cost int64
	for _, e := range s.edges(tour) {
		cost += s.instance.Cost(e.A, e.B)
	}
	if by != nil && by.Cutoff() != cost {
		return nil, 0, fmt.Errorf("internal error: the solver's tour costs %d, not %d", cost, by.Cutoff())
	}
	return tour, cost, nil
}

// anyTour is for a solve that was stopped before it began. It returns the initial tour, else
// the nodes in their own order if the side constraints allow that, else nil.
func (s sides) anyTour(initial tsp.Tour) tsp.Tour {
	if initial != nil {
		return initial
	}
	tour := make(tsp.Tour, s.instance.Len())
	for i := range tour {
		tour[i] = i
	}
	tour, _ = s.admit(tour)
	return tour
}
