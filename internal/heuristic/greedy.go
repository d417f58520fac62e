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
		m.Spend(20 * len(list))
		if m.Stopped() {
			return nil
		}
	}
	return radix.Values(edges, m)
}

// Assemble takes the required edges, then each of the given ones that fits, in order, and then the
// cheapest edges between the ends of the paths so made. Once the meter is stopped it takes any.
func Assemble(p *graph.Problem, edges []graph.Ends, m *work.Meter) []int32 {
	f := newFragments(p)
	f.join(edges)
	m.Spend(20*len(edges) + 20*p.N)
	var ends []int32
	potentials := make([]int64, p.N)
	for a := range int32(p.N) {
		potentials[a] = kdtree.Barred
		if !f.links.Full(a) {
			ends, potentials[a] = append(ends, a), 0
		}
	}
	scanner := graph.NewScanner(p, kdtree.Weights{Potentials: potentials}, m)
	// Where all ends prefer the same few, a round joins next to none, and is not worth another.
	for before := 2 * p.N; len(ends) > 2 && 10*len(ends) < 9*before && !m.Stopped(); {
		before = len(ends)
		f.join(bridges(scanner, ends, m))
		ends = slices.DeleteFunc(ends, func(a int32) bool {
			if f.links.Full(a) {
				scanner.Bar(a)
			}
			return f.links.Full(a)
		})
	}
	tour, closest := make([]int32, 0, p.N), graph.NewShortlist(1)
	for start := ends[0]; ; {
		if tour = f.links.AppendWalk(tour, start); len(tour) == p.N {
			return avoidForbidden(p.Plain(), tour)
		}
		last := tour[len(tour)-1]
		potentials[start], potentials[last] = kdtree.Barred, kdtree.Barred
		for potentials[ends[0]] == kdtree.Barred {
			ends = ends[1:]
		}
		first := start
		start = ends[0]
		if !m.Stopped() {
			scanner.Bar(first)
			scanner.Bar(last)
			start = scanner.Lightest(last, closest)[0]
		}
	}
}

// bridges lists a few of the lightest edges at each end, lightest first.
func bridges(scanner *graph.Scanner, ends []int32, m *work.Meter) []graph.Ends {
	const few = 4
	edges, closest := make([]radix.Item[graph.Ends], 0, few*len(ends)), graph.NewShortlist(few)
	for _, a := range ends {
		if m.Stopped() {
			return nil
		}
		for i, b := range scanner.Lightest(a, closest) {
			edges = append(edges, radix.Item[graph.Ends]{Key: closest.Keys[i], Value: graph.Ends{A: a, B: b}})
		}
	}
	return radix.Values(edges, m)
}

// Follow builds a tour that keeps to the given order of the nodes as far as the marks let it.
// It may return the order itself.
func Follow(p *graph.Problem, order []int32) []int32 {
	if !p.Plain().Marked() {
		return order
	}
	links, seen := newFragments(p).links, make([]bool, p.N)
	tour := make([]int32, 0, p.N)
	for _, a := range order {
		if !seen[a] && !links.Full(a) {
			tour = links.AppendWalk(tour, a)
			seen[tour[len(tour)-1]] = true
		}
	}
	return avoidForbidden(p.Plain(), tour)
}

// fragments is a set of paths that cover all nodes.
type fragments struct {
	links graph.Links
	parts graph.Components
}

// newFragments starts from the required edges.
func newFragments(p *graph.Problem) fragments {
	f := fragments{graph.NewLinks(p.N), make(graph.Components, p.N)}
	f.parts.Reset()
	f.join(p.Plain().RequiredEdges())
	return f
}

// join takes each edge that neither branches nor closes a cycle.
func (f fragments) join(edges []graph.Ends) {
	for _, e := range edges {
		if !f.links.Full(e.A) && !f.links.Full(e.B) && f.parts.Union(e.A, e.B) {
			f.links.Join(e.A, e.B)
		}
	}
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
