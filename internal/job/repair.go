package job

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/tsp"
)

// Complete makes a draft of some distinct stops in order. It keeps one of each set, gives a path its ends,
// and puts each stop that must be visited where it adds the least. The draft may break any other constraint.
func (j *Job) Complete(stops tsp.Tour) tsp.Tour {
	in := j.Instance
	groups := in.Sets()
	for v := 0; in.Sets() == nil && v < in.Len(); v++ {
		groups = append(groups, []int{v})
	}
	listed, kept, needed := make([]bool, in.Len()), make([]bool, in.Len()), j.Needed()
	for _, v := range stops {
		listed[v] = true
	}
	var missing []int
	for _, group := range groups {
		at := slices.IndexFunc(group, func(v int) bool { return needed[v] })
		if at < 0 {
			at = max(0, slices.IndexFunc(group, func(v int) bool { return listed[v] }))
		}
		v := group[at]
		kept[v] = listed[v]
		if !listed[v] && (needed[v] || len(group) > 1 || !j.HasPrize(v)) {
			missing = append(missing, v)
		}
	}
	tour := slices.DeleteFunc(slices.Clone(stops), func(v int) bool { return !kept[v] })
	for _, v := range missing {
		tour = slices.Insert(tour, j.cheapestPlace(tour, v), v)
	}
	if !j.Open {
		return j.Standard(tour)
	}
	tour = j.Cut(tour)
	if j.First != Free {
		tour = slices.Insert(slices.DeleteFunc(tour, func(v int) bool { return v == j.First }), 0, j.First)
	}
	if j.Last != Free {
		tour = append(slices.DeleteFunc(tour, func(v int) bool { return v == j.Last }), j.Last)
	}
	return tour
}

func (j *Job) cheapestPlace(tour tsp.Tour, v int) (place int) {
	least := int64(math.MaxInt64)
	for i, a := range tour {
		b := tour[(i+1)%len(tour)]
		if detour := j.Instance.Cost(a, v) + j.Instance.Cost(v, b) - j.Instance.Cost(a, b); detour < least {
			place, least = i+1, detour
		}
	}
	return place
}

// Needed marks the stops that the side constraints name, which a tour visits whatever their sets and prizes.
func (j *Job) Needed() []bool {
	needed := make([]bool, j.Instance.Len())
	for _, v := range j.Visited {
		needed[v] = true
	}
	for _, e := range j.Required {
		needed[e.A], needed[e.B] = true, true
	}
	return needed
}

// HasPrize reports whether a stop has one, and so may be skipped unless it is needed.
func (j *Job) HasPrize(v int) bool {
	return j.Objective != nil && !math.IsNaN(j.Instance.Prizes().Values[v])
}
