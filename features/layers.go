package features

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/tsp"
)

// convexLayers peels convex hulls off the points and returns the layer of each, from 1
// outermost. Points on a hull's sides, and points that coincide with those, belong to it.
func convexLayers(points []tsp.Point) []int {
	level, left := make([]int, len(points)), make([]int, len(points))
	for i := range left {
		left[i] = i
	}
	slices.SortFunc(left, func(a, b int) int { return geom.Compare(points[a], points[b]) })
	chain := make([]int, 0, len(points))
	for layer := 1; len(left) > 0; layer++ {
		for _, inward := range [2]int{-1, 1} {
			for _, v := range hullChain(points, left, inward, chain) {
				level[v] = layer
			}
		}
		for i := 1; i < len(left); i++ {
			if points[left[i]] == points[left[i-1]] {
				level[left[i]] = level[left[i-1]]
			}
		}
		left = slices.DeleteFunc(left, func(v int) bool { return level[v] != 0 })
	}
	return level
}

// hullChain returns half the hull of the sorted nodes by Andrew's scan: the chain that never
// makes the given turn. Of points that coincide it keeps the first.
func hullChain(points []tsp.Point, sorted []int, turn int, chain []int) []int {
	for i, v := range sorted {
		if i > 0 && points[v] == points[sorted[i-1]] {
			continue
		}
		for k := len(chain); k >= 2 && geom.Orient(points[chain[k-2]], points[chain[k-1]], points[v]) == turn; k-- {
			chain = chain[:k-1]
		}
		chain = append(chain, v)
	}
	return chain
}
