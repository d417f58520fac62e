package separate

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// Grouped finds the cuts of a plain tour where every tour passes just once through each of some groups
// of nodes. With each group shrunk to a node, such a tour is a plain one.
type Grouped struct {
	// InTree, unless it is 0, is the most cuts that it returns below the root: those most violated for their length.
	InTree int

	inner   Separator
	groupOf func(node int32) int32
	group   []int32   // by place: the groups are numbered in the order of their first places
	runs    [][]int32 // by group: its places, as the ends of runs
	shrunk  Solution
}

// OnGroups takes a separator of combs or subtour cuts. The groups may go by any numbers.
func OnGroups(inner Separator, groupOf func(node int32) int32) *Grouped {
	return &Grouped{inner: inner, groupOf: groupOf}
}

// Name implements [Separator].
func (g *Grouped) Name() string { return g.inner.Name() }

// Separate implements [Separator].
func (g *Grouped) Separate(x *Solution, most int, meter *work.Meter) []cut.Cut {
	if g.group == nil {
		g.number(x.Places)
	}
	s := &g.shrunk
	s.N, s.Edges, s.X = len(g.runs), s.Edges[:0], s.X[:0]
	for a, runs := range g.runs {
		first := len(s.Edges)
		for k := range cut.Set(runs).All {
			for _, l := range x.At(k) {
				e := graph.Ends{A: int32(a), B: g.group[l.To]}
				if i := slices.Index(s.Edges[first:], e); i >= 0 {
					s.X[first+i] += x.X[l.Edge]
				} else if e.A < e.B {
					s.Edges, s.X = append(s.Edges, e), append(s.X, x.X[l.Edge])
				}
			}
		}
	}
	meter.Spend(20 * len(x.Edges))
	s.Index(meter)
	cuts := g.inner.Separate(s, most, meter)
	if x.Depth > 0 && g.InTree > 0 {
		cuts = s.sharpest(cuts, g.InTree)
	}
	for i, c := range cuts {
		cuts[i] = c.(*cut.Comb).Mapped(g.expand)
		meter.Spend(20 * x.N)
	}
	return cuts
}

func (g *Grouped) number(places *cut.Places) {
	numbers := map[int32]int32{}
	for k, a := range places.Node {
		number, known := numbers[g.groupOf(a)]
		if !known {
			number, g.runs = int32(len(g.runs)), append(g.runs, nil)
			numbers[g.groupOf(a)] = number
		}
		g.group, g.runs[number] = append(g.group, number), append(g.runs[number], int32(k), int32(k+1))
	}
}

func (g *Grouped) expand(groups cut.Set) cut.Set {
	var runs []int32
	for a := range groups.All {
		runs = append(runs, g.runs[a]...)
	}
	return cut.SetOf(runs)
}

// sharpest returns up to most of the cuts, by their violation for each edge of the solution that they hold.
func (s *Solution) sharpest(cuts []cut.Cut, most int) []cut.Cut {
	score := make(map[cut.Cut]float64, len(cuts))
	for _, c := range cuts {
		score[c] = s.Violation(c) / float64(1+len(s.Terms(c)))
	}
	slices.SortStableFunc(cuts, func(c, d cut.Cut) int { return cmp.Compare(score[d], score[c]) })
	return cuts[:min(most, len(cuts))]
}
