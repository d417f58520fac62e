package reduction

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/tsp"
)

// Tiny reports whether the graph's cycle would have too few edges for a solver. [Reduction.InOrder] then
// returns the best tour, if there is any.
func (r *Reduction) Tiny() bool {
	if r.job.Objective != nil && r.job.Fleet == nil {
		return r.n < 4
	}
	if r.sets != nil {
		return len(r.sets) < 3 && !r.hub
	}
	return r.Len() < 4
}

// InOrder returns the nodes in their own order, but for the ends of a path and the job's order. With sets it
// has one stop of each, or none. It is the best tour of a Tiny job, and may break the side constraints.
func (r *Reduction) InOrder() tsp.Tour {
	if r.sets == nil {
		return r.withEnds(r.anyOrder())
	}
	if r.Tiny() && r.job.Objective == nil {
		return r.bestChoice()
	}
	first := make([]bool, r.n)
	for _, set := range r.sets {
		if set != nil {
			first[set[0]] = true
		}
	}
	return r.withEnds(slices.DeleteFunc(r.anyOrder(), func(v int) bool { return !first[v] }))
}

func (r *Reduction) withEnds(stops tsp.Tour) tsp.Tour {
	if at := slices.Index(stops, r.job.First); at >= 0 {
		stops = slices.Insert(slices.Delete(stops, at, at+1), 0, r.job.First)
	}
	if at := slices.Index(stops, r.job.Last); at >= 0 {
		stops = append(slices.Delete(stops, at, at+1), r.job.Last)
	}
	return stops
}

// bestChoice tries every tour through one or two sets.
func (r *Reduction) bestChoice() (best tsp.Tour) {
	least := int64(math.MaxInt64)
	for _, a := range r.sets[0] {
		for _, b := range r.sets[len(r.sets)-1] {
			tour := r.withEnds(tsp.Tour{int(a), int(b)}[:len(r.sets)])
			if cost := r.job.Cost(tour); cost < least {
				if _, err := r.job.Admit(tour); err == nil {
					best, least = tour, cost
				}
			}
		}
	}
	return best
}

// anyOrder returns the nodes in their own order, except that each comes after all that must precede it.
func (r *Reduction) anyOrder() tsp.Tour {
	before := map[int][]int{}
	for _, e := range r.job.Order {
		before[e.B] = append(before[e.B], e.A)
	}
	tour, placed := make(tsp.Tour, 0, r.n), make([]bool, r.n)
	var place func(v int)
	place = func(v int) {
		if !placed[v] {
			for _, u := range before[v] {
				place(u)
			}
			tour, placed[v] = append(tour, v), true
		}
	}
	for v := range r.n {
		place(v)
	}
	return tour
}
