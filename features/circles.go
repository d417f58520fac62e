package features

import (
	"context"
	"math"

	"github.com/nocross-solver/nocross/internal/geom"
)

// countInCircles returns the n by n table of the number of nodes strictly inside the circle
// whose diameter is ab. By Thales' theorem, c is inside just when ac² + bc² < ab².
func (p *plane) countInCircles(ctx context.Context) ([]int32, error) {
	n := len(p.unit)
	squares := make([]float64, 0, n*n)
	for _, u := range p.unit {
		for _, v := range p.unit {
			squares = append(squares, squared(u, v))
		}
	}
	counts := make([]int32, n*n)
	for a := range n {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for b := range a {
			count, doubtful := countBelow(squares[a*n:][:n], squares[b*n:][:n], squares[a*n+b])
			if doubtful > 2 { // a and b are always on the circle
				count = p.countExactly(a, b)
			}
			counts[a*n+b], counts[b*n+a] = count, count
		}
	}
	return counts, nil
}

// countBelow counts the sums x[i]+y[i] that are surely below limit, and those too close to call.
func countBelow(x, y []float64, limit float64) (below, doubtful int32) {
	// Unit coordinates are below 1, so rounding moves a sum far less than this.
	const doubt = 1e-13
	// Adding sign bits leaves no branch to mispredict.
	var surely, perhaps uint64
	low, high := limit-doubt, limit+doubt
	y = y[:len(x)]
	for i := range x {
		sum := x[i] + y[i]
		surely += math.Float64bits(sum-low) >> 63
		perhaps += math.Float64bits(sum-high) >> 63
	}
	return int32(surely), int32(perhaps - surely)
}

func (p *plane) countExactly(a, b int) (count int32) {
	for _, c := range p.exact {
		if geom.InDiameterCircle(p.exact[a], p.exact[b], c) {
			count++
		}
	}
	return count
}
