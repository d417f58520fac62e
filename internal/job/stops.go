package job

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// Visits returns the number of stops on a tour, or with prizes the most.
func (j *Job) Visits() int {
	if sets := j.Instance.Sets(); sets != nil {
		return len(sets)
	}
	return j.Instance.Len()
}

// Certifiable says why a certificate cannot speak of the job, or returns nil.
func (j *Job) Certifiable() error {
	switch {
	case j.Instance.Sets() != nil:
		return input.Errorf("Options.Certificate cannot be combined with sets (ReadOptions.SetColumn, GTSP)")
	case j.Instance.Order() != nil:
		return input.Errorf("Options.Certificate cannot be combined with an order (Instance.WithOrder, SOP)")
	case j.Drawing != nil:
		return input.Errorf("Options.Certificate cannot be combined with Options.NoCrossing")
	case j.Fleet != nil:
		return input.Errorf("Options.Certificate cannot be combined with vehicles")
	case j.Timed:
		return input.Errorf("Options.Certificate cannot be combined with time windows or a longest duration")
	case j.Objective != nil:
		return input.Errorf("Options.Certificate cannot be combined with prizes or a budget")
	case j.Own != nil:
		return input.Errorf("Options.Certificate cannot be combined with Options.Constraints")
	}
	return nil
}

// Directed reports whether a constraint tells a tour from its reverse, whatever the costs.
func (j *Job) Directed() bool { return j.Order != nil || j.Own != nil || j.Timed }

// Relaxed returns the job without its order, times, drawing and the caller's constraints, or nil if it has none of them.
func (j *Job) Relaxed() *Job {
	if !j.Directed() && j.Drawing == nil || j.Fleet != nil {
		return nil
	}
	relaxed := *j
	relaxed.Order, relaxed.Drawing, relaxed.Own, relaxed.Timed = nil, nil, nil, false
	return &relaxed
}

// setVisited lists the stops that the user has named as the ones to visit, no two of which may share a set.
func (j *Job) setVisited(s Sides) error {
	for _, v := range s.Visit {
		if !j.isNode(v) {
			return input.Errorf("the stop %d to visit is a node outside 1 to %d", v+1, j.Instance.Len())
		}
	}
	j.Visited = slices.Clone(s.Visit)
	if j.Open || s.Start != 0 {
		j.Visited = slices.DeleteFunc(append(j.Visited, j.First, j.Last), func(v int) bool { return v == Free })
	}
	for _, e := range j.Instance.Order() {
		j.Visited = append(j.Visited, e.A, e.B)
	}
	if in := j.Instance; !j.Open && (in.Order() != nil || in.Schedule() != nil || in.Prizes() != nil) {
		j.Visited = append(j.Visited, j.First) // from which order and time are counted
	}
	for _, set := range j.Instance.Sets() {
		named := slices.DeleteFunc(slices.Clone(set), func(v int) bool { return !slices.Contains(j.Visited, v) })
		if len(named) > 1 {
			return input.Errorf("%s and %s are in one set, so no %s has both", j.label(named[0]), j.label(named[1]), j.Noun())
		}
	}
	return nil
}

// setOrder keeps the instance's orders that do not follow from where the tour starts and ends.
func (j *Job) setOrder() error {
	for _, e := range j.Instance.Order() {
		switch {
		case e.B == j.First:
			return input.Errorf("%s cannot come before %s, where the %s starts (see Options.Start and Options.Path)", j.label(e.A), j.label(e.B), j.Noun())
		case e.A == j.Last:
			return input.Errorf("%s cannot come after %s, where the path ends (see Options.Path)", j.label(e.B), j.label(e.A))
		case e.A != j.First && e.B != j.Last:
			j.Order = append(j.Order, e)
		}
	}
	return nil
}

// firstAt returns the position from which a closed tour is listed: that of First, or of the stop of its set.
func (j *Job) firstAt(tour tsp.Tour) int {
	for _, set := range j.Instance.Sets() {
		if slices.Contains(set, j.First) {
			return slices.IndexFunc(tour, func(v int) bool { return slices.Contains(set, v) })
		}
	}
	return slices.Index(tour, j.First)
}

// checkStops checks which stops a tour in standard form visits, and in what order.
func (j *Job) checkStops(tour tsp.Tour) error {
	place := slices.Repeat([]int{-1}, j.Instance.Len())
	for i, v := range tour {
		place[v] = i
	}
	for _, v := range j.Visited {
		if place[v] < 0 && j.HasPrize(v) {
			return input.Errorf("the %s must visit %s", j.Noun(), j.label(v))
		} else if place[v] < 0 {
			return input.Errorf("the %s must visit %s, but has another stop of its set", j.Noun(), j.label(v))
		}
	}
	for _, e := range j.Order {
		if place[e.A] > place[e.B] {
			return input.Errorf("the %s must visit %s before %s, but does so after", j.Noun(), j.label(e.A), j.label(e.B))
		}
	}
	return nil
}
