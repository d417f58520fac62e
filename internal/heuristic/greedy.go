package heuristic

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/kdtree"
	"github.com/nocross-solver/nocross/internal/radix"
	"github.com/nocross-solver/nocross/internal/work"
)

// Greedy builds a tour from the cheapest edges between neighbours.
func Greedy(p *graph.Problem, near graph.Neighbours) []int32 {
	return Assemble(p, Cheapest(p, near, work.Free()), work.Free())
}

// Cheapest lists the edges between neighbours, cheapest first. If the meter is stopped, it lists none.
func Cheapest(p *graph.Problem, near graph.Neighbours, m *work.Meter) []graph.Ends {
	edges := make([]radix.Item[graph.Ends], 0, p.N*len(near[0])*2/3)
	for a, list := range near {
		for _, b := range list {
			if a := int32(a); a < b || !slices.Contains(near[b], a) {
				edges = append(edges, radix.Item[graph.Ends]{Key: p.Cost(a, b), Value: graph.Ends{A: a, B: b}})
			}
		}
		if m.Spend(20 * len(list)); m.Stopped() {
			return nil
		}
	}
	return radix.Values(edges, m)
}

// Assemble takes the required edges, then each of the given ones that fits, in order. It strings the
// resulting paths together, always going on to the nearest for as long as the meter runs.
func Assemble(p *graph.Problem, edges []graph.Ends, m *work.Meter) []int32 {
	links := paths(p.N, p.Plain().RequiredEdges(), edges)
	m.Spend(10*len(edges) + 20*p.N)
	var ends []int32
	tolls := make([]int64, p.N)
	for a := range int32(p.N) {
		if tolls[a] = kdtree.Barred; !links.Full(a) {
			ends, tolls[a] = append(ends, a), 0
		}
	}
	scanner, nearest := graph.NewScanner(p, kdtree.Weights{Tolls: tolls}, m), graph.NewShortlist(1)
	tour := make([]int32, 0, p.N)
	for start := ends[0]; ; {
		if tour = links.AppendWalk(tour, start); len(tour) == p.N {
			return avoidForbidden(p.Plain(), tour)
		}
		last := tour[len(tour)-1]
		scanner.Bar(start)
		scanner.Bar(last)
		for tolls[ends[0]] == kdtree.Barred {
			ends = ends[1:]
		}
		if start = ends[0]; !m.Stopped() {
			start = scanner.Lightest(last, nearest)[0]
		}
	}
}

// Follow builds a tour that keeps to the given order of the nodes as far as the marks let it.
// It may return the order itself.
func Follow(p *graph.Problem, order []int32) []int32 {
	if !p.Plain().Marked() {
		return order
	}
	links, seen := paths(p.N, p.Plain().RequiredEdges()), make([]bool, p.N)
	tour := make([]int32, 0, p.N)
	for _, a := range order {
		if !seen[a] && !links.Full(a) {
			tour = links.AppendWalk(tour, a)
			seen[tour[len(tour)-1]] = true
		}
	}
	return avoidForbidden(p.Plain(), tour)
}

// paths joins n nodes by each edge that neither branches nor closes a cycle.
func paths(n int, lists ...[]graph.Ends) graph.Links {
	links, parts := graph.NewLinks(n), make(graph.Components, n)
	parts.Reset()
	for _, edges := range lists {
		for _, e := range edges {
			if !links.Full(e.A) && !links.Full(e.B) && parts.Union(e.A, e.B) {
				links.Join(e.A, e.B)
			}
		}
	}
	return links
}

// avoidForbidden gets rid of each forbidden edge that a reversal can remove, by the shortest one.
func avoidForbidden(p *graph.Problem, tour []int32) []int32 {
	n, effort := len(tour), 100*len(tour)
	at := func(i int) *int32 { return &tour[i%n] }
	for i := range n {
		if p.Mark(tour[i], *at(i + 1)) != graph.Forbidden {
			continue
		}
		for j := i + 2; j < i+n-1 && effort > 0; j, effort = j+1, effort-1 {
			if p.CanReverse(tour[i], *at(i + 1), *at(j), *at(j + 1)) {
				for u, v := i+1, j; u < v; u, v = u+1, v-1 {
					*at(u), *at(v) = *at(v), *at(u)
				}
				break
			}
		}
	}
	return tour
}
