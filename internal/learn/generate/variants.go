package generate

import (
	"cmp"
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

// Windows lays one around each arrival of a tour that goes on to a random one of the three nearest stops, much as Dumas,
// Desrosiers, Gélinas and Solomon (1995) do. So there is a tour. On average a window is as wide as so many of its legs.
func Windows(rng *rand.Rand, in *tsp.Instance, legs int) []tsp.Window {
	left, arrivals, last := rng.Perm(in.Len()), make([]float64, in.Len()), 0
	left = slices.DeleteFunc(left, func(v int) bool { return v == 0 })
	for len(left) > 0 {
		slices.SortStableFunc(left, func(a, b int) int { return cmp.Compare(in.Cost(last, a), in.Cost(last, b)) })
		k := rng.IntN(min(3, len(left)))
		arrivals[left[k]], last = arrivals[last]+in.Distance(last, left[k]), left[k]
		left = slices.Delete(left, k, k+1)
	}
	width := float64(legs) * arrivals[last] / float64(in.Len())
	windows := []tsp.Window{{Close: math.Inf(1)}}
	for _, at := range arrivals[1:] {
		windows = append(windows, tsp.Window{Open: max(0, at-math.Floor(width*rng.Float64())), Close: at + math.Floor(width*rng.Float64())})
	}
	return windows
}

// Prizes draws one from 1 to 100 for each node. The budget is a percentage of the tour that always goes to the nearest stop.
func Prizes(rng *rand.Rand, in *tsp.Instance, percent int) tsp.Prizes {
	p, tour := tsp.Prizes{Limited: true}, make(tsp.Tour, in.Len())
	for v := range tour {
		p.Values, tour[v] = append(p.Values, float64(1+rng.IntN(100))), v
	}
	for i := range len(tour) - 1 {
		last := tour[i]
		next := slices.MinFunc(tour[i+1:], func(a, b int) int { return cmp.Compare(in.Cost(last, a), in.Cost(last, b)) })
		tour[slices.Index(tour, next)], tour[i+1] = tour[i+1], next
	}
	p.Budget = math.Floor(in.Length(tour) * float64(percent) / 100)
	return p
}

// Fleet draws a demand from 1 to 100 for each node but the first. As with Uchoa and co-authors (2017), the capacity
// is that of so many average stops.
func Fleet(rng *rand.Rand, nodes, routeSize int) tsp.Fleet {
	f, total := tsp.Fleet{Demands: make([]float64, nodes)}, 0.0
	for v := 1; v < nodes; v++ {
		f.Demands[v] = float64(1 + rng.IntN(100))
		total += f.Demands[v]
	}
	f.Capacity = max(math.Ceil(float64(routeSize)*total/float64(nodes-1)), slices.Max(f.Demands))
	return f
}
