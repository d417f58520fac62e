package tsp

import "fmt"

// triangle holds the part of a symmetric matrix below the diagonal, row by row.
type triangle []int64

func newTriangle(n int) triangle { return make(triangle, n*(n-1)/2) }

func triangleIndex(a, b int) int {
	hi, lo := max(a, b), min(a, b)
	return hi*(hi-1)/2 + lo
}

func (t triangle) at(a, b int) int64 { return t[triangleIndex(a, b)] }

// put stores a cost in a matrix of n nodes. If its mirror image came before, the two must agree.
func (t triangle) put(n, a, b int, cost int64, mirrored bool) error {
	switch {
	case a == b:
		return nil
	case cost < 0:
		return fmt.Errorf("the cost from node %d to node %d is negative: %d", a+1, b+1, cost)
	case cost > maxTourCost/int64(n):
		return fmt.Errorf("the cost from node %d to node %d is too large: a tour could cost more than 2^53", a+1, b+1)
	case mirrored && t.at(a, b) != cost:
		return fmt.Errorf("the matrix is not symmetric: node %d to node %d costs %d, but the way back costs %d",
			a+1, b+1, cost, t.at(a, b))
	}
	t[triangleIndex(a, b)] = cost
	return nil
}
