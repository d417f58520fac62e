package round

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// Visits returns the number of stops on a tour.
func (r *Round) Visits() int {
	if sets := r.Instance.Sets(); sets != nil {
		return len(sets)
	}
	return r.Instance.Len()
}

// Certifiable says why a certificate cannot speak of the round, or returns nil.
func (r *Round) Certifiable() error {
	switch {
	case r.Instance.Sets() != nil:
		return input.Errorf("--certificate cannot be combined with sets (--set-column, GTSP)")
	case r.Instance.Order() != nil:
		return input.Errorf("--certificate cannot be combined with an order (--before, SOP)")
	}
	return nil
}

// setVisited lists the stops that the user has named as the ones to visit, no two of which may share a set.
func (r *Round) setVisited(s Sides) error {
	for _, v := range s.Visit {
		if !r.isNode(v) {
			return input.Errorf("the stop %d to visit is a node outside 1 to %d", v+1, r.Instance.Len())
		}
	}
	if r.Visited = slices.Clone(s.Visit); r.Open || s.Start != 0 {
		r.Visited = slices.DeleteFunc(append(r.Visited, r.First, r.Last), func(v int) bool { return v == Free })
	}
	for _, set := range r.Instance.Sets() {
		named := slices.DeleteFunc(slices.Clone(set), func(v int) bool { return !slices.Contains(r.Visited, v) })
		if len(named) > 1 {
			return input.Errorf("%s and %s are in one set, so no %s has both", r.label(named[0]), r.label(named[1]), r.Noun())
		}
	}
	return nil
}

// setOrder keeps the instance's orders that do not follow from where the tour starts and ends.
func (r *Round) setOrder() error {
	for _, e := range r.Instance.Order() {
		switch {
		case e.B == r.First:
			return input.Errorf("%s cannot come before %s, where the %s starts (see --start and --path)", r.label(e.A), r.label(e.B), r.Noun())
		case e.A == r.Last:
			return input.Errorf("%s cannot come after %s, where the path ends (see --path)", r.label(e.B), r.label(e.A))
		case e.A != r.First && e.B != r.Last:
			r.Order = append(r.Order, e)
		}
	}
	return nil
}

// firstAt returns the position from which a closed tour is listed: that of First, or of the stop of its set.
func (r *Round) firstAt(tour tsp.Tour) int {
	for _, set := range r.Instance.Sets() {
		if slices.Contains(set, r.First) {
			return slices.IndexFunc(tour, func(v int) bool { return slices.Contains(set, v) })
		}
	}
	return slices.Index(tour, r.First)
}

// checkStops checks which stops a tour in standard form visits, and in what order.
func (r *Round) checkStops(tour tsp.Tour) error {
	place := slices.Repeat([]int{-1}, r.Instance.Len())
	for i, v := range tour {
		place[v] = i
	}
	for _, v := range r.Visited {
		if place[v] < 0 {
			return input.Errorf("the %s must visit %s, but has another stop of its set", r.Noun(), r.label(v))
		}
	}
	for _, e := range r.Order {
		if place[e.A] > place[e.B] {
			return input.Errorf("the %s must visit %s before %s, but does so after", r.Noun(), r.label(e.A), r.label(e.B))
		}
	}
	return nil
}
