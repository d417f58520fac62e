package job

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

// Admit checks a tour, and returns a copy in standard form. A closed tour may be listed from any
// node, and a path from its end if costs are symmetric and the job is not directed.
//
// In standard form a tour runs from First and in the direction of travel. Where that leaves a
// choice, a closed tour goes on to its lower neighbour, and a path starts at its lower end.
func (j *Job) Admit(tour tsp.Tour) (tsp.Tour, error) {
	if _, err := j.Instance.TourCost(tour); err != nil {
		return nil, err
	}
	if j.Fleet != nil {
		return j.admitPlan(tour)
	}
	tour = j.Standard(tour)
	if first, last := tour[0], tour[len(tour)-1]; !j.hasEnds(first, last) {
		return nil, input.Errorf("the path must %s, but it runs %s", j.describeEnds(), j.Between(tsp.Edge{A: first, B: last}))
	}
	if err := j.checkStops(tour); err != nil {
		return nil, err
	}
	next := slices.Repeat([]int{-1}, j.Instance.Len())
	for _, leg := range j.Legs(tour) {
		next[leg.A] = leg.B
		if err := j.checkLeg(leg); err != nil {
			return nil, err
		}
	}
	for _, e := range j.Required {
		if next[e.A] != e.B && (next[e.B] != e.A || !j.Instance.Symmetric()) {
			return nil, input.Errorf("the %s lacks the required edge %s", j.Noun(), j.Between(e))
		}
	}
	if err := cmp.Or(j.checkTimes(tour), j.checkBudget(tour), j.checkCrossings(tour)); err != nil {
		return nil, err
	}
	for _, own := range j.Own {
		if !own.Admits(slices.Clone(tour)) {
			return nil, input.Errorf("the %s breaks the constraint %q", j.Noun(), own.Name)
		}
	}
	return tour, nil
}

func (j *Job) checkLeg(leg tsp.Edge) error {
	switch {
	case !j.Instance.Passable(leg.A, leg.B):
		return input.Errorf("the %s needs a way %s, and there is none", j.Noun(), j.Between(leg))
	case !j.Allows(leg.A, leg.B):
		return input.Errorf("the %s uses the forbidden edge %s", j.Noun(), j.Between(j.edge(leg.A, leg.B)))
	}
	return nil
}

// Cut turns a cycle into a path with the job's ends, if one cut does so, for [Job.Admit] to
// judge. Whatever has those ends already, or cannot get them, comes back as it is.
func (j *Job) Cut(cycle tsp.Tour) tsp.Tour {
	if j.Fleet != nil {
		return cycle
	}
	first, last := slices.Index(cycle, j.First), slices.Index(cycle, j.Last)
	for _, at := range []int{0, first, last + 1, last} {
		if at < 0 || at >= len(cycle) {
			continue
		}
		if path := j.Standard(slices.Concat(cycle[at:], cycle[:at])); j.hasEnds(path[0], path[len(path)-1]) {
			return path
		}
	}
	return cycle
}

func (j *Job) hasEnds(first, last int) bool {
	return !j.Open || (j.First == Free || first == j.First) && (j.Last == Free || last == j.Last)
}

// Standard returns a copy of a tour in standard form.
func (j *Job) Standard(tour tsp.Tour) tsp.Tour {
	if j.Fleet != nil {
		return j.standardPlan(tour)
	}
	n, symmetric := len(tour), j.Instance.Symmetric() && !j.Directed()
	if !j.Open {
		at := max(0, j.firstAt(tour))
		if tour = slices.Concat(tour[at:], tour[:at]); symmetric && n > 2 && tour[1] > tour[n-1] {
			slices.Reverse(tour[1:])
		}
		return tour
	}
	tour = slices.Clone(tour)
	first, last := tour[0], tour[n-1]
	if symmetric && j.hasEnds(last, first) && (last < first || !j.hasEnds(first, last)) {
		slices.Reverse(tour)
	}
	return tour
}

func (j *Job) describeEnds() string {
	switch {
	case j.Last == Free:
		return "start at " + j.label(j.First)
	case j.First == Free:
		return "end at " + j.label(j.Last)
	}
	return "run " + j.Between(tsp.Edge{A: j.First, B: j.Last})
}

// Noun is what messages call the job's tours.
func (j *Job) Noun() string {
	if j.Open {
		return "path"
	}
	if j.Fleet != nil {
		return "plan"
	}
	return "tour"
}

// Between names an edge's nodes for a message, with its direction if that counts.
func (j *Job) Between(e tsp.Edge) string {
	if j.Instance.Symmetric() {
		return "between " + j.label(e.A) + " and " + j.label(e.B)
	}
	return "from " + j.label(e.A) + " to " + j.label(e.B)
}

func (j *Job) label(v int) string {
	if names := j.Instance.Names(); names != nil && names[v] != "" {
		return fmt.Sprintf("node %d (%s)", v+1, names[v])
	}
	return fmt.Sprintf("node %d", v+1)
}
