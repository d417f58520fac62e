package precedence

import (
	"math/bits"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
	"github.com/nocross-solver/nocross/internal/work"
)

type evaluator struct {
	order         *Order
	before, after []graph.Bits
	named         []bool // by stop: it has some before or after it
}

// Evaluator implements [constraint.Constraint]. A chain of required legs is travelled in one go, so an order
// between two chains also holds of their first stops. With those orders closed too, a route that keeps them
// has a place for any chain that it lacks. The start's chain is apart, as it lies at both ends of a route.
func (o *Order) Evaluator() ruin.Evaluator {
	first := make([]int32, len(o.After))
	for _, chain := range ruin.Chains(o.problem) {
		for _, a := range chain {
			first[a] = chain[0]
		}
	}
	pairs := slices.Clone(o.Pairs)
	for _, e := range o.Pairs {
		if a, b := first[e.A], first[e.B]; a != b && a != first[o.Start] && b != first[o.Start] {
			pairs = append(pairs, graph.Ends{A: a, B: b})
		}
	}
	e := evaluator{order: o}
	e.before, e.after = closure(len(first), pairs)
	for a := range first {
		e.named = append(e.named, !e.before[a].Empty() || !e.after[a].Empty())
	}
	return e
}

// Terms implements [ruin.Evaluator].
func (e evaluator) Terms() ruin.Terms {
	return ruin.Terms{Starts: []int32{e.order.Start}, Bars: func(a, b int32) bool { return !e.order.MayFollow(a, b) }}
}

// NewSummary implements [ruin.Evaluator].
func (e evaluator) NewSummary(meter *work.Meter) ruin.Summary {
	n := len(e.named)
	return &inversions{evaluator: e, meter: meter, heads: graph.NewBits(n+1, n), ahead: make([]int, n+1), seen: graph.NewBits(1, n)[0]}
}

// inversions counts the pairs of stops that a route has in the wrong order.
type inversions struct {
	evaluator
	meter *work.Meter

	route []int32
	count int64
	heads []graph.Bits // the route's first named stops: none, one, two and so on
	ahead []int        // by position: how many named stops lie before it
	seen  graph.Bits
}

// Load implements [ruin.Summary].
func (s *inversions) Load(route []int32) int64 {
	s.route, s.count = route, 0
	k := 0
	for i, a := range route {
		if s.named[a] {
			for w, head := range s.heads[k] {
				s.count += int64(bits.OnesCount64(head & s.after[a][w]))
				s.heads[k+1][w] = head
			}
			k++
			s.heads[k].Add(a)
		}
		s.ahead[i+1] = k
	}
	s.meter.Tally(len(route) + 3*k*len(s.seen))
	return s.count
}

// Splice implements [ruin.Summary].
func (s *inversions) Splice(head int, middle []int32, tail int) int64 {
	count := s.count + s.involving(head, middle, tail)
	if s.count > 0 {
		count -= s.involving(head, s.route[head:tail], tail)
	}
	return count
}

// involving counts the inversions of a spliced route that have a stop in the middle.
func (s *inversions) involving(head int, middle []int32, tail int) (count int64) {
	all, passed := s.heads[s.ahead[len(s.route)]], s.heads[s.ahead[tail]]
	copy(s.seen, s.heads[s.ahead[head]])
	for _, a := range middle {
		if s.named[a] {
			for w, seen := range s.seen {
				count += int64(bits.OnesCount64(seen&s.after[a][w] | all[w]&^passed[w]&s.before[a][w]))
			}
			s.seen.Add(a)
			s.meter.Tally(3 * len(s.seen))
		}
	}
	s.meter.Tally(10 + len(middle))
	return count
}
