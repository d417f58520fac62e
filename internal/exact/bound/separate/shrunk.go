package separate

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/graph"
)

// shrunk is what is left of a contraction, with its groups numbered in the order of the tour.
type shrunk struct {
	edges    []graph.Ends
	x        []float64 // by edge
	incident [][]reach // by group
	spans    [][]int32 // by group: where its runs of nodes start and end
	number   []int32   // by node: its group
	ends     []int32
}

// reach is an edge as one of its groups sees it.
type reach struct {
	to, edge int32
	x        float64
	hash     uint64
}

func (s *shrunk) load(g *contraction) {
	s.number = zeroed(s.number, len(g.links)) // from 1 at first, and for the nodes that stand for groups
	groups := int32(0)
	for a := range int32(len(g.links)) {
		if u := g.group.Find(a); s.number[u] == 0 {
			groups++
			s.number[u] = groups
		}
	}
	s.edges, s.x, s.incident, s.spans = s.edges[:0], s.x[:0], emptied(s.incident, g.groups), emptied(s.spans, g.groups)
	for a, links := range g.links {
		u := s.number[g.group.Find(int32(a))] - 1
		if spans := s.spans[u]; len(spans) > 0 && spans[len(spans)-1] == int32(a) {
			spans[len(spans)-1]++
		} else {
			s.spans[u] = append(spans, int32(a), int32(a+1))
		}
		for _, l := range links {
			if v, e := s.number[l.to]-1, int32(len(s.edges)); u < v {
				hash := cut.Mix(uint64(e))
				s.incident[u], s.incident[v] = append(s.incident[u], reach{v, e, l.x, hash}), append(s.incident[v], reach{u, e, l.x, hash})
				s.edges, s.x = append(s.edges, graph.Ends{A: u, B: v}), append(s.x, l.x)
			}
		}
	}
}

// nodes returns those of some disjoint lists of groups.
func (s *shrunk) nodes(lists ...[]int32) cut.Set {
	s.ends = s.ends[:0]
	for _, groups := range lists {
		for _, u := range groups {
			s.ends = append(s.ends, s.spans[u]...)
		}
	}
	return cut.SetOf(s.ends)
}

// emptied returns n empty lists, in the memory of the given ones.
func emptied[T any](lists [][]T, n int) [][]T {
	const usual = 4
	lists = lists[:cap(lists)]
	for memory := make([]T, usual*max(0, n-len(lists))); len(lists) < n; memory = memory[usual:] {
		lists = append(lists, memory[:0:usual])
	}
	for i := range lists[:n] {
		lists[i] = lists[i][:0]
	}
	return lists[:n]
}

func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}
