package temporal

import (
	"fmt"
	"slices"
)

// A Scenario places intervals in a forest of time points. The points are
// numbered from 0, depth first: each is followed at once by its whole future.
type Scenario struct {
	parent []int    // of each point; -1 for a root
	last   []int    // the highest point in the future of each, or the point itself
	spans  [][2]int // the two endpoints of each interval
}

// Points returns the number of points.
func (s *Scenario) Points() int { return len(s.parent) }

// Parent returns the point just before p, or -1 if p is a root.
func (s *Scenario) Parent(p int) int { return s.parent[p] }

// Span returns the points at which interval i starts and ends.
func (s *Scenario) Span(i int) (from, to int) { return s.spans[i][start], s.spans[i][end] }

// Relation returns the basic relation of interval i to interval j, as read from the forest.
func (s *Scenario) Relation(i, j int) Relation {
	var seen signature
	for place := range seen {
		seen[place] = s.order(s.spans[i][place/2], s.spans[j][place%2])
	}
	for b := range basics {
		if basics[b].signature == seen {
			return 1 << b
		}
	}
	return 0 // only if an interval does not end after its start, which Verify reports
}

func (s *Scenario) order(p, q int) order {
	switch {
	case p == q:
		return eq
	case p < q && q <= s.last[p]:
		return lt
	case q < p && p <= s.last[q]:
		return gt
	default:
		return apart
	}
}

// Verify returns an error unless the scenario satisfies every label of net. It
// looks at the forest alone, and uses neither composition nor the search.
func (s *Scenario) Verify(net *Network) error {
	if len(s.spans) != net.Len() {
		return fmt.Errorf("the scenario has %d intervals and the network %d", len(s.spans), net.Len())
	}
	for j := range s.spans {
		if s.order(s.Span(j)) != lt {
			return fmt.Errorf("interval %s does not end after its start", net.Interval(j))
		}
		for i := range j + 1 {
			if got, want := s.Relation(i, j), net.Label(i, j); got&want == 0 {
				return fmt.Errorf("interval %s is %v to interval %s, not %v", net.Interval(i), got, net.Interval(j), want)
			}
		}
	}
	return nil
}

// newScenario builds the forest of n intervals whose labels are basic and path
// consistent. There always is one: every three endpoints fit in a forest, so all do.
func newScenario(n int, label func(i, j int) Relation) *Scenario {
	// Endpoint e is the start of interval e/2 if e is even, and its end otherwise.
	compare := func(e, f int) order {
		return basics[label(e/2, f/2).first()].of(endpoint(e%2), endpoint(f%2))
	}
	var distinct []int // one endpoint for each point
	pointOf := make([]int, 2*n)
	for e := range pointOf {
		pointOf[e] = slices.IndexFunc(distinct, func(f int) bool { return compare(e, f) == eq })
		if pointOf[e] < 0 {
			pointOf[e] = len(distinct)
			distinct = append(distinct, e)
		}
	}
	parent := make([]int, len(distinct))
	for p, e := range distinct {
		// The past of a point is a line, so it has a latest point.
		parent[p] = -1
		for q, f := range distinct {
			if compare(e, f) == gt && (parent[p] < 0 || compare(f, distinct[parent[p]]) == gt) {
				parent[p] = q
			}
		}
	}
	return numberDepthFirst(parent, pointOf)
}

// numberDepthFirst makes a scenario of a forest and the point of each endpoint in it.
func numberDepthFirst(parent, pointOf []int) *Scenario {
	children := make([][]int, len(parent)+1) // shifted by one, so that the roots come first
	for p, q := range parent {
		children[q+1] = append(children[q+1], p)
	}
	s := &Scenario{last: make([]int, len(parent)), spans: make([][2]int, len(pointOf)/2)}
	number := make([]int, len(parent))
	var visit func(siblings []int, above int)
	visit = func(siblings []int, above int) {
		for _, p := range siblings {
			number[p] = len(s.parent)
			s.parent = append(s.parent, above)
			visit(children[p+1], number[p])
			s.last[number[p]] = len(s.parent) - 1
		}
	}
	visit(children[0], -1)
	for e, p := range pointOf {
		s.spans[e/2][e%2] = number[p]
	}
	return s
}
