package reduction

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/tsp"
)

// Reduction maps between a job and its graph.
type Reduction struct {
	job     *job.Job
	n       int
	hub     bool // node n joins the ends of a path
	copies  int  // of the depot, from node n on
	doubled bool
	sets    [][]int32 // see choices
}

// New chooses the steps that a job needs.
func New(r *job.Job) *Reduction {
	n := r.Instance.Len()
	return &Reduction{
		job: r, n: n, sets: choices(r), copies: copies(r),
		hub:     r.Visits() > 1 && r.Open && (r.First == job.Free || r.Last == job.Free),
		doubled: r.Directed() || n > 1 && !r.Instance.Symmetric() && (len(r.Required)+len(r.Forbidden) > 0 || !reversible(r.Instance)),
	}
}

func reversible(in *tsp.Instance) bool {
	for a := range in.Len() {
		for b := range a {
			if in.Cost(a, b) != in.Cost(b, a) || in.Passable(a, b) != in.Passable(b, a) {
				return false
			}
		}
	}
	return true
}

// Len returns the number of nodes of the graph.
func (r *Reduction) Len() int {
	m := r.n + r.copies
	if r.hub {
		m++
	}
	if r.doubled {
		return 2 * m
	}
	return m
}

// Plain reports whether the nodes of the graph are just those of the instance.
func (r *Reduction) Plain() bool { return !r.hub && !r.doubled && r.copies == 0 }

// Named reports whether pair constraints can be listed, in terms of the instance's nodes.
func (r *Reduction) Named() bool {
	return !r.hub && r.job.Fleet == nil && (!r.doubled || r.job.Directed())
}

// hasBothEnds reports whether the job is a path that a leg of no cost closes.
func (r *Reduction) hasBothEnds() bool {
	return r.job.First != job.Free && r.job.Last != job.Free
}

// Contradictory reports whether the side constraints plainly admit no tour.
func (r *Reduction) Contradictory() bool {
	j := r.job
	switch {
	case slices.ContainsFunc(j.Required, func(e tsp.Edge) bool { return !j.Allows(e.A, e.B) }):
		return true
	case slices.ContainsFunc(r.sets, func(set []int32) bool { return set == nil }):
		return true
	case !r.hasBothEnds():
		return false
	case j.Visits() == 2:
		return !j.Allows(j.First, j.Last) || !j.Instance.Symmetric() && j.Requires(j.Last, j.First)
	}
	return j.Requires(j.Last, j.First)
}

// Cycle returns the cycle of a tour in the job's standard form.
func (r *Reduction) Cycle(tour tsp.Tour) []int32 {
	if r.hub {
		tour = append(slices.Clip(tour), r.n)
	}
	if r.copies > 0 {
		tour = r.withCopies(tour)
	}
	cycle := make([]int32, 0, r.Len())
	for _, v := range tour {
		if r.doubled {
			cycle = append(cycle, int32(2*v), int32(2*v+1))
		} else {
			cycle = append(cycle, int32(v))
		}
	}
	return cycle
}

// Tour returns the tour of a cycle that respects the marks, from whichever node and in whichever
// direction that is listed. The job's checker has the last word on it.
func (r *Reduction) Tour(cycle []int32) tsp.Tour {
	tour := make(tsp.Tour, 0, len(cycle))
	for _, v := range cycle {
		if !r.doubled {
			tour = append(tour, r.original(int(v)))
		} else if v%2 == 0 {
			tour = append(tour, r.original(int(v/2)))
		}
	}
	if r.doubled && (cycle[1] == cycle[0]^1) != (cycle[0]%2 == 0) {
		slices.Reverse(tour)
	}
	j, at := r.job, 0
	switch {
	case j.Fleet != nil:
		at = slices.Index(tour, j.First)
	case r.hub:
		hub := slices.Index(tour, r.n)
		tour = slices.Concat(tour[hub+1:], tour[:hub])
		if tour[0] == j.Last || tour[len(tour)-1] == j.First {
			slices.Reverse(tour) // which only a cycle of no direction can need
		}
	case r.hasBothEnds():
		if tour[(slices.Index(tour, j.Last)+1)%len(tour)] != j.First {
			slices.Reverse(tour)
		}
		at = slices.Index(tour, j.First)
	}
	return slices.Concat(tour[at:], tour[:at])
}
