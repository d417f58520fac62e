package generate

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nocross-solver/nocross/tsp"
)

// Sets clusters points as Fischetti, Salazar González and Toth (1997) do. Each next centre is the
// point farthest from those so far, and each other point joins its nearest centre.
func Sets(points []tsp.Point, count int) [][]int {
	setOf, distance := make([]int, len(points)), slices.Repeat([]float64{math.Inf(1)}, len(points))
	for k := range count {
		centre := slices.Index(distance, slices.Max(distance))
		for v, p := range points {
			dx, dy := p.X-points[centre].X, p.Y-points[centre].Y
			if d := float64(dx*dx) + float64(dy*dy); d < distance[v] {
				setOf[v], distance[v] = k, d
			}
		}
		setOf[centre], distance[centre] = k, -1 // even if it lies on another
	}
	sets := make([][]int, count)
	for v, k := range setOf {
		sets[k] = append(sets[k], v)
	}
	return sets
}

// Orders draws pick-ups and their deliveries among the nodes after the first. No node is in two pairs.
func Orders(rng *rand.Rand, nodes, count int) (pairs []tsp.Edge) {
	for pair := range slices.Chunk(rng.Perm(nodes - 1)[:2*count], 2) {
		pairs = append(pairs, tsp.Edge{A: 1 + pair[0], B: 1 + pair[1]})
	}
	return pairs
}
