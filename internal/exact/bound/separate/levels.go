package separate

import "github.com/nocross-solver/nocross/internal/exact/bound/cut"

// leveller finds the best handles for the teeth of a star, however many they are.
//
// List each tooth's nodes from top to bottom. Levels are valid if the first is at the height, the last at 0, and none
// is more than the tooth's weight below the one before. Among those, the levels that a solution violates most are
// the potentials of a least-cost flow: one more unit than there are teeth goes from the tops to the bottoms, for free
// along each edge up to its value, and beyond that down a tooth, at its weight for each step. This is the primal-dual
// method: it sends what it can at no further cost, and then raises all that the tops can still reach by one level.
type leveller struct {
	*sketch
	spare   []float64 // by edge and direction: what more it can carry
	stops   []stop    // by node
	reached []int32
	pass    int32
}

// stop is a node as the flow sees it.
type stop struct {
	above, below int32   // its neighbours in the list of its tooth, or -1
	down         float64 // the flow to the one below, beyond what edges carry
	pass         int32   // the last that has been here
	inner        bool    // the flow does not end here
}

const trickle = 1e-6 // no flow that is smaller is sent

// level replaces the sketch's levels. It adds handles as long as each is violated by least.
func (l *leveller) level(s *sketch, least float64) {
	l.load(s)
	wanted := float64(len(s.teeth)+1) - least
	for s.height < cut.MaxHandles {
		l.pass, l.reached = l.pass+1, l.reached[:0]
		before := wanted
		for _, t := range s.teeth {
			if top := t.nodes[0]; l.stops[top].pass != l.pass && wanted > trickle {
				wanted -= l.send(top, wanted)
			}
		}
		if wanted <= trickle {
			break
		}
		if wanted == before {
			s.height++
			for _, a := range l.reached {
				s.marks[a].Level++
			}
		}
	}
	for _, a := range s.region {
		l.stops[a].inner = false
	}
}

func (l *leveller) load(s *sketch) {
	if len(l.spare) < 2*len(s.X) {
		l.spare = make([]float64, 4*len(s.X))
	}
	if len(l.stops) < s.N {
		l.stops = make([]stop, s.N)
	}
	l.sketch, l.pass, s.height = s, 0, 0
	for _, a := range s.region {
		l.stops[a], s.marks[a].Level = stop{above: -1, below: -1, inner: true}, 0
		for _, link := range s.At(a) {
			l.spare[way(a, link)] = s.X[link.Edge]
		}
	}
	for _, t := range s.teeth {
		for i, a := range t.nodes[1:] {
			l.stops[a].above, l.stops[t.nodes[i]].below = t.nodes[i], a
		}
		l.stops[t.nodes[len(t.nodes)-1]].inner = false
	}
	s.steps += 25 * len(s.region)
}

// way numbers an edge in the direction away from a.
func way(a int32, l cut.Link) int32 { return 2*l.Edge + int32(bit(a > l.To)) }

// send returns how much of a flow gets from a node to the bottom, by arcs that cost just the levels that they descend.
func (l *leveller) send(a int32, flow float64) float64 {
	at, mark, left := &l.stops[a], l.marks[a], flow
	if !at.inner {
		return flow
	}
	at.pass, l.reached = l.pass, append(l.reached, a)
	links := l.At(a)
	l.steps += 12 + 3*len(links)
	if b := at.below; b >= 0 && l.open(b, mark.Level-l.teeth[mark.Tooth-1].weight) {
		sent := l.send(b, left)
		at.down, left = at.down+sent, left-sent
	}
	for _, link := range links {
		if w := way(a, link); left > trickle && l.spare[w] > trickle && l.open(link.To, mark.Level) {
			sent := l.send(link.To, min(left, l.spare[w]))
			l.spare[w], l.spare[w^1], left = l.spare[w]-sent, l.spare[w^1]+sent, left-sent
		}
	}
	if b := at.above; b >= 0 && left > trickle && l.stops[b].down > trickle && l.stops[b].pass != l.pass {
		sent := l.send(b, min(left, l.stops[b].down))
		l.stops[b].down, left = l.stops[b].down-sent, left-sent
	}
	if left <= trickle {
		at.pass = 0 // it may carry more
	}
	return flow - left
}

func (l *leveller) open(a, level int32) bool {
	return l.marks[a].Level == level && (l.stops[a].pass != l.pass || !l.stops[a].inner)
}
