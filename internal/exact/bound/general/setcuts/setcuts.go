// Package setcuts finds the generalised subtour cuts of Fischetti, Salazar González and Toth (1997).
//
// Take a group S of nodes and two sets H and K. A tour that visits H inside S, and K outside it, crosses
// the boundary twice. With x for edges and y for nodes:
//
//	x(boundary of S) ≥ 2 (y(H inside S) + y(K outside S) - 1)
//
// The most violated is a minimum cut, if each node of H may send twice its y and each of K take as much.
// Where S is one set and one more node, the cut is a fan: that node has at most one edge into the set.
package setcuts

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/general"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/graph/flow"
	"github.com/nocross-solver/nocross/internal/lp"
	"github.com/nocross-solver/nocross/internal/work"
)

// short is how far a solution must miss a cut for it to be built.
const short = 0.02

// Separator implements [general.Separator].
type Separator struct {
	sets    *graph.Sets
	network flow.Network
	turn    int // moves the sources round the sets from one call to the next
}

// New returns the separator for three or more sets.
func New(sets *graph.Sets) *Separator { return &Separator{sets: sets} }

// Name implements [general.Separator].
func (*Separator) Name() string { return "set cuts" }

// Fork implements [general.Separator].
func (s *Separator) Fork() general.Separator { return New(s.sets) }

// Separate implements [general.Separator]. It tries one set after another as H, until it has enough.
func (s *Separator) Separate(x *general.Solution, meter *work.Meter) []*general.Cut {
	const mostSources = 12
	const stride = 7919 // a prime, so that every set has its turn
	cuts, m := s.fans(x), len(s.sets.Members)
	s.network.Reset(len(x.Y))
	for i, e := range x.Edges {
		s.network.Add(e.A, e.B, x.X[i])
		s.network.Add(e.B, e.A, x.X[i])
	}
	meter.Spend(150 * len(x.Edges))
	for tried := 0; tried < min(m, mostSources) && (tried == 0 || len(cuts) < m); tried++ {
		s.turn = (s.turn + stride) % m
		cuts = s.from(x, s.turn, cuts, meter)
	}
	return cuts
}

// from appends the cuts between one set and each other. It passes over the sets that lie wholly behind one of them.
func (s *Separator) from(x *general.Solution, h int, cuts []*general.Cut, meter *work.Meter) []*general.Cut {
	sources, behind := s.terminals(x, h), make([]bool, len(s.sets.Members))
	for k := 0; k < len(behind) && !meter.Stopped(); k++ {
		if k == h || behind[k] || s.network.Max(sources, s.terminals(x, k), 2-short, meter) >= 2-short {
			continue
		}
		group := s.network.SinkSide()
		for set, members := range s.sets.Members {
			behind[set] = behind[set] || s.share(x, members, group) > 1-short
		}
		cuts = append(cuts, s.subtour(x, group, k, h, meter))
		cuts = append(cuts, s.subtour(x, s.network.SourceSide(), h, k, meter))
	}
	return cuts
}

// share returns how much of a set the solution visits within a group.
func (*Separator) share(x *general.Solution, members []int32, group []bool) (y float64) {
	for _, a := range members {
		if group[a] {
			y += x.Y[a]
		}
	}
	return y
}

func (s *Separator) terminals(x *general.Solution, set int) (nodes []flow.Terminal) {
	for _, a := range s.sets.Members[set] {
		nodes = append(nodes, flow.Terminal{Node: a, Amount: 2 * x.Y[a]})
	}
	return nodes
}

// subtour builds the cut of a group. The nodes that the solution does not visit may stand on either
// side, and join the group where it has the greater part of their set.
func (s *Separator) subtour(x *general.Solution, reached []bool, h, k int, meter *work.Meter) *general.Cut {
	meter.Spend(200 + 12*len(reached))
	inside := slices.Clone(reached)
	for set, members := range s.sets.Members {
		share := s.share(x, members, reached)
		for _, a := range members {
			if x.Y[a] < 1e-6 {
				inside[a] = set == h || set != k && share > 0.5
			}
		}
	}
	// Each set's nodes add up to one, so the terms are those of H outside and K inside.
	c := general.Boundary(inside)
	for _, a := range slices.Concat(s.sets.Members[h], s.sets.Members[k]) {
		if inside[a] == (int(s.sets.Of[a]) == k) {
			c.Nodes = append(c.Nodes, lp.Term{Column: a, Coefficient: 2})
		}
	}
	return c
}

// fans returns all that are violated.
func (s *Separator) fans(x *general.Solution) (cuts []*general.Cut) {
	type fan struct{ node, set int32 }
	load := make(map[fan]float64, 2*len(x.Edges))
	for i, e := range x.Edges {
		for _, f := range [2]fan{{e.A, s.sets.Of[e.B]}, {e.B, s.sets.Of[e.A]}} {
			before, most := load[f], x.Y[f.node]+short
			if load[f] += x.X[i]; before > most || load[f] <= most {
				continue
			}
			c := &general.Cut{Sides: make([]general.Side, len(x.Y)), Weight: -1, Nodes: []lp.Term{{Column: f.node, Coefficient: 1}}}
			for _, b := range s.sets.Members[f.set] {
				c.Sides[b] = general.Head(0)
			}
			c.Sides[f.node], cuts = general.Tail(0), append(cuts, c)
		}
	}
	return cuts
}
