package round

import (
	"fmt"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// Admit checks a tour, and returns a copy in standard form. A closed tour may be listed from any
// node, and a path from its end if costs are symmetric and there is no order.
//
// In standard form a tour runs from First and in the direction of travel. Where that leaves a
// choice, a closed tour goes on to its lower neighbour, and a path starts at its lower end.
func (r *Round) Admit(tour tsp.Tour) (tsp.Tour, error) {
	if _, err := r.Instance.TourCost(tour); err != nil {
		return nil, err
	}
	tour = r.standard(tour)
	if first, last := tour[0], tour[len(tour)-1]; !r.hasEnds(first, last) {
		return nil, input.Errorf("the path must %s, but it runs %s", r.describeEnds(), r.Between(tsp.Edge{A: first, B: last}))
	}
	if err := r.checkStops(tour); err != nil {
		return nil, err
	}
	next := slices.Repeat([]int{-1}, r.Instance.Len())
	for _, leg := range r.Legs(tour) {
		switch next[leg.A] = leg.B; {
		case !r.Instance.Passable(leg.A, leg.B):
			return nil, input.Errorf("the %s needs a way %s, and there is none", r.Noun(), r.Between(leg))
		case !r.Allows(leg.A, leg.B):
			return nil, input.Errorf("the %s uses the forbidden edge %s", r.Noun(), r.Between(r.edge(leg.A, leg.B)))
		}
	}
	for _, e := range r.Required {
		if next[e.A] != e.B && (next[e.B] != e.A || !r.Instance.Symmetric()) {
			return nil, input.Errorf("the %s lacks the required edge %s", r.Noun(), r.Between(e))
		}
	}
	return tour, nil
}

// Cut turns a cycle into a path with the round's ends, if one cut does so, for [Round.Admit] to
// judge. Whatever has those ends already, or cannot get them, comes back as it is.
func (r *Round) Cut(cycle tsp.Tour) tsp.Tour {
	first, last := slices.Index(cycle, r.First), slices.Index(cycle, r.Last)
	for _, at := range []int{0, first, last + 1, last} {
		if at < 0 || at >= len(cycle) {
			continue
		}
		if path := r.standard(slices.Concat(cycle[at:], cycle[:at])); r.hasEnds(path[0], path[len(path)-1]) {
			return path
		}
	}
	return cycle
}

func (r *Round) hasEnds(first, last int) bool {
	return !r.Open || (r.First == Free || first == r.First) && (r.Last == Free || last == r.Last)
}

func (r *Round) standard(tour tsp.Tour) tsp.Tour {
	n, symmetric := len(tour), r.Instance.Symmetric() && r.Order == nil
	if !r.Open {
		at := max(0, r.firstAt(tour))
		if tour = slices.Concat(tour[at:], tour[:at]); symmetric && n > 2 && tour[1] > tour[n-1] {
			slices.Reverse(tour[1:])
		}
		return tour
	}
	tour = slices.Clone(tour)
	first, last := tour[0], tour[n-1]
	if symmetric && r.hasEnds(last, first) && (last < first || !r.hasEnds(first, last)) {
		slices.Reverse(tour)
	}
	return tour
}

func (r *Round) describeEnds() string {
	switch {
	case r.Last == Free:
		return "start at " + r.label(r.First)
	case r.First == Free:
		return "end at " + r.label(r.Last)
	}
	return "run " + r.Between(tsp.Edge{A: r.First, B: r.Last})
}

// Noun is what messages call the round's tours.
func (r *Round) Noun() string {
	if r.Open {
		return "path"
	}
	return "tour"
}

// Between names an edge's nodes for a message, with its direction if that counts.
func (r *Round) Between(e tsp.Edge) string {
	if r.Instance.Symmetric() {
		return "between " + r.label(e.A) + " and " + r.label(e.B)
	}
	return "from " + r.label(e.A) + " to " + r.label(e.B)
}

func (r *Round) label(v int) string {
	if names := r.Instance.Names(); names != nil && names[v] != "" {
		return fmt.Sprintf("node %d (%s)", v+1, names[v])
	}
	return fmt.Sprintf("node %d", v+1)
}
