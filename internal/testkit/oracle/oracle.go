// Package oracle is for tests of the solver: small, awkward instances, and answers to them by
// methods that share nothing with it.
package oracle

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Point is a place in the plane.
type Point = struct{ X, Y float64 }

// Points draws n points with integer coordinates. Most layouts are so tight that costs tie,
// points coincide or line up, and rounding breaks the triangle inequality.
func Points(random *rand.Rand, n int) []Point {
	boxes := [][2]int{{40, 5}, {40, 5}, {12, 3}, {4, 4}, {8, 8}, {30, 1}, {25, 25}, {1000, 1000}, {1e9, 1e9}}
	box, spread := boxes[random.IntN(len(boxes))], 1
	if box[0] < 1000 && random.IntN(4) == 0 {
		spread = 100 // exact lines, with costs that rounding hardly moves
	}
	points := make([]Point, n)
	for i := range points {
		points[i] = Point{X: float64(spread * random.IntN(box[0])), Y: float64(spread * random.IntN(box[1]))}
	}
	return points
}

// Rounded returns the distances between points, rounded to the nearest integer.
func Rounded(points []Point) func(a, b int) int64 {
	return func(a, b int) int64 {
		dx, dy := points[a].X-points[b].X, points[a].Y-points[b].Y
		return int64(math.Sqrt(float64(dx*dx)+float64(dy*dy)) + 0.5)
	}
}

// Matrix draws symmetric costs that follow no geometry. Zero is among them, and so are
// differences far below the precision of the bounds.
func Matrix(random *rand.Rand, n int) [][]int64 {
	limit, step := []int64{2, 5, 100, 1 << 31}[random.IntN(4)], int64(0)
	if n <= 10 && random.IntN(3) == 0 {
		step = 1 << 47
	}
	costs := make([][]int64, n)
	for a := range costs {
		costs[a] = make([]int64, n)
		for b := range a {
			costs[a][b] = random.Int64N(limit) + step*random.Int64N(4)
			costs[b][a] = costs[a][b]
		}
	}
	return costs
}

// Shortest returns the cost of the shortest closed tour, by dynamic programming over subsets.
func Shortest(n int, cost func(a, b int) int64) int64 {
	const unreached = math.MaxInt64 / 2
	last := n - 1
	// best[set*last+a] is the shortest path from the last node through all of set to a.
	best, row := slices.Repeat([]int64{unreached}, last<<last), make([]int64, n*n)
	for i := range row {
		row[i] = cost(i/n, i%n)
	}
	for a := range last {
		best[last<<a+a] = row[last*n+a]
	}
	for set := range 1 << last {
		for a, sofar := range best[set*last:][:last] {
			for b := 0; b < last && sofar < unreached; b++ {
				if next := &best[(set|1<<b)*last+b]; set>>b&1 == 0 {
					*next = min(*next, sofar+row[a*n+b])
				}
			}
		}
	}
	shortest := int64(unreached)
	for a, sofar := range best[len(best)-last:] {
		shortest = min(shortest, sofar+row[a*n+last])
	}
	return shortest
}

// Orders yields every order of n nodes that starts with first. Each is valid until the next.
func Orders(n, first int) func(yield func([]int) bool) {
	return func(yield func([]int) bool) {
		order := make([]int, n)
		for i := range order {
			order[i] = (first + i) % n
		}
		permute(order, 1, yield)
	}
}

func permute(order []int, from int, yield func([]int) bool) bool {
	if from >= len(order) {
		return yield(order)
	}
	for i := from; i < len(order); i++ {
		order[from], order[i] = order[i], order[from]
		more := permute(order, from+1, yield)
		order[from], order[i] = order[i], order[from]
		if !more {
			return false
		}
	}
	return true
}

// Draws returns how many random cases a test should try: fewer when it is to be short.
func Draws(short bool, full int) int {
	if short {
		return full / 10
	}
	return full
}
