package sets

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/flow"
	"github.com/nocross-solver/nocross/internal/work"
)

// separator finds the generalised subtour cuts of Fischetti, Salazar González and Toth (1997).
//
// Take a group S of stops and two sets H and K. A tour that visits H inside S, and K outside it, crosses
// the boundary twice. With x for edges and y for stops:
//
//	x(boundary of S) ≥ 2 (y(H inside S) + y(K outside S) - 1)
//
// The most violated is a minimum cut, if each stop of H may send twice its y and each of K take as much.
// Where S is one set and one more stop, the cut is a fan: that stop has at most one edge into the set.
type separator struct {
	*Sets
	network flow.Network
	turn    int // the set last tried as H

	places  *cut.Places
	y       []float64 // by stop: how far the solution visits it
	anchors []int32   // by stop, once a cut needs them
	meter   *work.Meter
	found   []cut.Cut
	total   int // of this round's cuts
	// By set tried as H in this round: the sets that lie wholly behind one of its cuts, and are passed over.
	behind map[int][]bool
}

// Name implements [separate.Separator].
func (*separator) Name() string { return "set cuts" }

// Essential implements [separate.Essential]: these cuts are what connects a tour.
func (*separator) Essential() {}

// Separate implements [separate.Separator].
func (s *separator) Separate(x *separate.Solution, _ int, meter *work.Meter) []cut.Cut {
	return separate.Routine(s, x, meter)
}

// Attempts implements [separate.Attempter]: some sets in turn as H, each with every other as K.
func (s *separator) Attempts(dst []separate.Attempt, _ bool) []separate.Attempt {
	const mostSources = 12
	const stride = 7919 // a prime, so that every set has its turn
	m := len(s.Members)
	for i := range min(m, mostSources) {
		h := (s.turn + (i+1)*stride) % m
		for k, members := range s.Members {
			if k != h {
				dst = append(dst, separate.Attempt{Kind: separate.TwoSets, A: s.Members[h][0], B: members[0], Via: -1})
			}
		}
		s.meter.Spend(8 * m)
	}
	return dst
}

// Hints implements [separate.Attempter]: how far the solution has settled on one stop of H, and of K.
func (s *separator) Hints(a separate.Attempt) (hints [3]float32) {
	for i, stop := range [2]int32{a.A, a.B} {
		for _, member := range s.Members[s.Of[stop]] {
			hints[i] = max(hints[i], float32(s.y[member]))
		}
	}
	return hints
}

// Load implements [separate.Attempter]. It makes a network of the stops, and finds the violated fans on the way.
func (s *separator) Load(x *separate.Solution, meter *work.Meter) []cut.Cut {
	s.places, s.meter, s.found, s.behind = x.Places, meter, nil, map[int][]bool{}
	s.y, s.anchors = s.y[:0], s.anchors[:0]
	for stop := range int32(len(s.Of)) {
		s.y = append(s.y, x.Visited(s.node(stop)))
	}
	s.network.Reset(len(s.y))
	type fan struct{ stop, set int32 }
	loads := make(map[fan]float64, 2*len(s.Members))
	for i, e := range x.Edges {
		a, b := s.problem.StopOf(x.Node[e.A]), s.problem.StopOf(x.Node[e.B])
		if s.meter.Tally(10); a == b {
			continue
		}
		s.meter.Spend(150)
		for _, leg := range [2]graph.Ends{{A: a, B: b}, {A: b, B: a}} {
			s.network.Add(leg.A, leg.B, x.X[i])
			f := fan{leg.A, s.Of[leg.B]}
			before, most := loads[f], s.y[f.stop]+separate.Short
			if loads[f] += x.X[i]; before <= most && loads[f] > most {
				s.keepFan(f.stop, f.set)
			}
		}
	}
	s.total = len(s.found)
	return s.found
}

func (s *separator) keepFan(stop, set int32) {
	c := (&cut.Linear{Least: -1}).Add(-1, cut.Loop(s.node(stop)))
	for _, b := range s.Members[set] {
		c.Add(-1, s.problem.EdgesBetween(stop, b)...)
	}
	s.found = append(s.found, c)
}

// Try implements [separate.Attempter]. It takes up no further H once the round has a cut for each set.
func (s *separator) Try(a separate.Attempt) (_ []cut.Cut, slack float64) {
	const enough = 2 - separate.Short
	h, k := int(s.Of[a.A]), int(s.Of[a.B])
	if s.behind[h] == nil && (len(s.behind) == 0 || s.total < len(s.Members)) {
		s.behind[h], s.turn = make([]bool, len(s.Members)), h
	}
	behind := s.behind[h]
	if behind == nil || behind[k] {
		return nil, 0
	}
	weight := s.network.Max(s.terminals(h), s.terminals(k), enough, s.meter)
	if weight >= enough {
		return nil, 0
	}
	group := s.network.SinkSide()
	for set, members := range s.Members {
		behind[set] = behind[set] || s.share(members, group) > 1-separate.Short
	}
	s.found, s.total = nil, s.total+2
	s.keepSubtour(group, k, h)
	s.keepSubtour(s.network.SourceSide(), h, k)
	return s.found, weight - 2
}

// share returns how much of a set the solution visits within a group.
func (s *separator) share(members []int32, group []bool) (y float64) {
	for _, a := range members {
		if group[a] {
			y += s.y[a]
		}
	}
	return y
}

func (s *separator) terminals(set int) (nodes []flow.Terminal) {
	for _, a := range s.Members[set] {
		nodes = append(nodes, flow.Terminal{Node: a, Amount: 2 * s.y[a]})
	}
	return nodes
}

// anchor gives each stop the nearest that the solution visits.
func (s *separator) anchor() {
	var visited []int32
	for stop, y := range s.y {
		if y > 1e-6 {
			visited = append(visited, int32(stop))
		}
	}
	s.anchors = s.anchors[:0]
	for stop, y := range s.y {
		nearest := int32(stop)
		if _, from := s.problem.NodesOf(nearest); y <= 1e-6 {
			nearest = slices.MinFunc(visited, func(a, b int32) int {
				return cmp.Compare(s.problem.Cost(from, s.node(a)), s.problem.Cost(from, s.node(b)))
			})
		}
		s.anchors = append(s.anchors, nearest)
	}
	s.meter.Spend(4 * len(visited) * (len(s.y) - len(visited)))
}

// keepSubtour builds the cut of a group. The stops that the solution does not visit may stand on either
// side. Most join their anchor, or the next solution would cross the boundary cheaply by way of them.
func (s *separator) keepSubtour(reached []bool, h, k int) {
	s.meter.Spend(200 + 12*len(reached))
	if len(s.anchors) == 0 {
		s.anchor()
	}
	inside := make([]bool, len(reached))
	for a, anchor := range s.anchors {
		inside[a] = reached[anchor]
		if set := int(s.Of[a]); int(anchor) != a && (set == h || set == k) {
			inside[a] = set == h // where it needs no term
		}
	}
	boundary := s.places.SetOf(func(a int32) bool { return inside[s.problem.StopOf(a)] })
	c := &cut.Linear{Boundary: boundary.Smaller(s.problem.N), Least: 2}
	// Each set's stops add up to one, so the terms are those of H outside and K inside. Each y is 1 less the loop.
	for _, a := range slices.Concat(s.Members[h], s.Members[k]) {
		if inside[a] == (int(s.Of[a]) == k) {
			c.Add(-2, cut.Loop(s.node(a))).Least -= 2
		}
	}
	s.found = append(s.found, c)
}
