package heuristic

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// Greedy builds a tour from the cheapest edges between neighbours.
func Greedy(p *graph.Problem, near graph.Neighbours) []int32 {
	edges := make([]graph.Ends, 0, p.N*len(near[0]))
	for a, list := range near {
		for _, b := range list {
			if int32(a) < b || !slices.Contains(near[b], int32(a)) {
				edges = append(edges, graph.Ends{A: int32(a), B: b})
			}
		}
	}
	slices.SortFunc(edges, func(e, f graph.Ends) int { return cmp.Compare(p.Cost(e.A, e.B), p.Cost(f.A, f.B)) })
	return Assemble(p, edges)
}

// Assemble takes each edge that fits, in order, and strings the resulting paths together,
// always going on to the nearest.
func Assemble(p *graph.Problem, edges []graph.Ends) []int32 {
	links, parts := graph.NewLinks(p.N), make(graph.Components, p.N)
	parts.Reset()
	for _, e := range edges {
		if !links.Full(e.A) && !links.Full(e.B) && parts.Union(e.A, e.B) {
			links.Join(e.A, e.B)
		}
	}
	var ends []int32
	for a := range int32(p.N) {
		if !links.Full(a) {
			ends = append(ends, a)
		}
	}
	tour := make([]int32, 0, p.N)
	for start := ends[0]; ; {
		tour = links.AppendWalk(tour, start)
		last := tour[len(tour)-1]
		if ends = slices.DeleteFunc(ends, func(a int32) bool { return a == start || a == last }); len(ends) == 0 {
			return tour
		}
		row := p.Row(last)
		start = slices.MinFunc(ends, func(a, b int32) int { return cmp.Compare(row[a], row[b]) })
	}
}
