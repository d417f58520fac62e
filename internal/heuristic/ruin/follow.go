package ruin

import (
	"cmp"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// follow starts afresh from a fractional solution. Which stops to visit is a choice among whole regions, which kicks
// seldom change, and which the solution has mostly right (Fischetti, Salazar González and Toth, 1998).
func (s *Search) follow(edges []graph.Ends, values []float64, times int) {
	s.lay(s.joined(s.likelyPaths(edges, values)))
	r := s.routes[0]
	for v, ways := range s.ways {
		if !s.optional[v] && s.home[ways[0][0]] == nil {
			s.take(ways[0][0])
		}
	}
	s.recreate()
	s.awake = append(s.awake, r.stops...)
	s.descend(r)
	s.commit()
	s.anneal(times/3, heat/4)
}

// likelyPaths takes the legs that the solution uses most, with some noise, for as long as they make paths.
func (s *Search) likelyPaths(edges []graph.Ends, values []float64) (paths [][]int32) {
	type choice struct {
		graph.Ends
		value float64
	}
	var choices []choice
	visited, least := make([]float64, s.n), 0.3+0.4*s.random.Float64()
	for i, e := range edges {
		if from, to := leg(s.problem, e); from != to {
			choices = append(choices, choice{graph.Ends{A: from, B: to}, values[i] + 0.2*s.random.Float64()})
			visited[from], visited[to] = visited[from]+values[i]/2, visited[to]+values[i]/2
		}
	}
	slices.SortFunc(choices, func(a, b choice) int { return cmp.Compare(b.value, a.value) })
	s.meter.Spend(150 * len(choices))
	visited[s.start] = 1
	links, parts := graph.NewLinks(s.n), make(graph.Components, s.n)
	parts.Reset()
	for _, c := range choices {
		if min(visited[c.A], visited[c.B]) >= least && !links.Full(c.A) && !links.Full(c.B) && parts.Union(c.A, c.B) {
			links.Join(c.A, c.B)
		}
	}
	for a := range int32(s.n) {
		if visited[a] >= least && !links.Full(a) {
			if path := links.AppendWalk(nil, a); a <= path[len(path)-1] {
				paths = append(paths, path)
			}
		}
	}
	return paths
}

// joined goes on from each path to the nearest end of another, and lists the result from the start.
func (s *Search) joined(paths [][]int32) []int32 {
	stops, paths := paths[0], paths[1:]
	for len(paths) > 0 {
		last, nearest, least := stops[len(stops)-1], 0, int64(math.MaxInt64)
		for k, path := range paths {
			if s.cost(last, path[len(path)-1]) < s.cost(last, path[0]) {
				slices.Reverse(path)
			}
			if cost := s.cost(last, path[0]); cost < least {
				nearest, least = k, cost
			}
		}
		s.meter.Spend(15 * len(paths))
		stops = append(stops, paths[nearest]...)
		paths = slices.Delete(paths, nearest, nearest+1)
	}
	swap(stops, slices.Index(stops, s.start))
	return stops
}
