// Package hull holds Bertagnon and Gavanelli's convex-hull rules. A tour that is a simple
// polygon meets the hull's vertices in their cyclic order, and the rules take it clockwise.
// Rounded costs can make every optimal tour cross itself, so ask [Obstacle] before posting them.
package hull

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/circuit"
	"github.com/nocross-solver/nocross/internal/geom"
)

// byPlace returns the nodes in order of x, then y.
func byPlace(points []geom.Point) []int32 {
	nodes := make([]int32, len(points))
	for a := range nodes {
		nodes[a] = int32(a)
	}
	slices.SortFunc(nodes, func(a, b int32) int { return geom.Compare(points[a], points[b]) })
	return nodes
}

// vertices returns the corners of the hull of the nodes, clockwise (Andrew's monotone chain).
// The nodes must be distinct points, in the order of byPlace.
func vertices(points []geom.Point, nodes []int32) []int32 { return appendVertices(nil, points, nodes) }

func appendVertices(hull []int32, points []geom.Point, nodes []int32) []int32 {
	for half := range 2 {
		base := len(hull)
		for i := range nodes {
			a := nodes[i+half*(len(nodes)-1-2*i)]
			for k := len(hull); k >= base+2 && geom.Orient(points[hull[k-2]], points[hull[k-1]], points[a]) >= 0; k-- {
				hull = hull[:k-1]
			}
			hull = append(hull, a)
		}
		hull = hull[:len(hull)-1]
	}
	return hull
}

// Turns returns, for each hull vertex, the rule that the tour turns right there.
// Together they also choose the tour's direction.
func Turns(s *engine.Store) []engine.Propagator {
	var rules []engine.Propagator
	for _, h := range vertices(s.Points, byPlace(s.Points)) {
		arcs := s.Out(h)
		clockwise, rank := make([]int32, len(arcs)), make([]int32, len(arcs))
		for k := range clockwise {
			clockwise[k] = int32(k)
		}
		slices.SortFunc(clockwise, func(j, k int32) int {
			return geom.Orient(s.Points[h], s.Points[arcs[j].Head], s.Points[arcs[k].Head])
		})
		for r, k := range clockwise {
			rank[k] = int32(r)
		}
		rules = append(rules, circuit.NewOrder("hull-turn", h, rank))
	}
	return rules
}

// Chains is the rule that a chain from a hull vertex, be it only that vertex, can reach no
// hull vertex but the following one.
type Chains struct {
	ring []int32
	sequencer
}

// NewChains returns the rule for s.
func NewChains(s *engine.Store) *Chains {
	ring := vertices(s.Points, byPlace(s.Points))
	return &Chains{ring: append(ring, ring[0]), sequencer: newSequencer(s.N)}
}

// Fork implements [engine.Forker].
func (c *Chains) Fork() engine.Propagator {
	return &Chains{ring: c.ring, sequencer: newSequencer(len(c.leadsTo))}
}

// Name implements [engine.Propagator].
func (*Chains) Name() string { return "hull-chain" }

// Propagate implements [engine.Propagator].
func (c *Chains) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	if !c.enforce(s, c.ring) {
		return engine.Failed
	}
	return engine.Again
}

// sequencer makes the tour meet a list of stops in order.
type sequencer struct {
	leadsTo []int32 // by node: 1 more than the stop that it is or is bound to reach first, or 0
	marked  []int32
}

func newSequencer(n int) sequencer { return sequencer{leadsTo: make([]int32, n)} }

// enforce lets each stop but the last reach no stop before the next one in the list.
// The store must be at the fixpoint of the circuit rule, or have only shrunk since.
func (q *sequencer) enforce(s *engine.Store, stops []int32) bool {
	for _, a := range q.marked {
		q.leadsTo[a] = 0
	}
	q.marked = append(q.marked[:0], stops...)
	for _, stop := range stops {
		q.leadsTo[stop] = stop + 1
	}
	for _, stop := range stops {
		for arc := s.Predecessor(stop); arc >= 0 && q.leadsTo[s.Arcs[arc].Head] == 0; {
			a := s.Arcs[arc].Head
			q.leadsTo[a], q.marked = stop+1, append(q.marked, a)
			arc = s.Predecessor(a)
		}
	}
	s.Spend(40*len(stops) + 12*len(q.marked))
	for i, end := range stops[:len(stops)-1] {
		for steps := 0; ; steps++ {
			arc := s.Successor(end)
			if arc < 0 || q.leadsTo[s.Arcs[arc].Head] != 0 {
				break
			}
			end = s.Arcs[arc].Head
			if steps > s.N {
				return false // a subtour
			}
		}
		for w, last := s.Span(end); w < last; w++ {
			for set := s.Next(w); set != 0; set &= set - 1 {
				if stop := q.leadsTo[s.Arcs[engine.Lowest(w, set)].Head]; stop != 0 && stop != stops[i+1]+1 {
					s.RemoveNext(w, set&-set)
				}
			}
		}
	}
	return true
}
