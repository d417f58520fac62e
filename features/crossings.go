package features

import (
	"context"
	"slices"

	"github.com/nocross-solver/nocross/internal/geom"
	"github.com/nocross-solver/nocross/tsp"
)

// crossings counts, for each segment, the segments between other nodes that properly cross it.
type crossings struct {
	count []int32 // n by n
	at    []int64 // summed over the segments at each node
}

func (c *crossings) of(a, b int) int64 { return int64(c.count[a*len(c.at)+b]) }

// countCrossings takes n² log n steps. A segment from the left of ab to its right meets the
// line ab once: at or behind a, at or beyond b, or in between, which is a crossing. The
// angular order round a counts the first kind, and that round b the second.
func countCrossings(ctx context.Context, points []tsp.Point) (crossings, error) {
	n := len(points)
	c := crossings{count: make([]int32, n*n), at: make([]int64, n)}
	f := fan{points: points}
	for a := range n {
		if err := ctx.Err(); err != nil {
			return crossings{}, err
		}
		f.sortRound(a)
		for i, b := range f.order {
			spanning, behind := f.segments(i)
			change := -behind
			if a < b {
				change += spanning
			}
			c.count[a*n+b] += int32(change)
			c.count[b*n+a] += int32(change)
			c.at[a] += int64(change)
			c.at[b] += int64(change)
		}
	}
	return c, nil
}

// fan is the anticlockwise order of the points round one of them, less those that coincide
// with it. Positions run on past len(order) into a second turn, so every range is contiguous.
type fan struct {
	points []tsp.Point
	order  []int
	rays   []ray
	// sums[i] adds up the right fields of the positions before i, over two turns.
	sums []int
}

// ray divides a turn, starting from the direction of one point. Each field is the position
// at which a range begins: the points strictly to the left, those straight behind the
// centre, and those strictly to the right, which end where the ray's own direction returns.
type ray struct{ left, behind, right, end int }

func (f *fan) sortRound(centre int) {
	o := f.points[centre]
	f.order = f.order[:0]
	for v, p := range f.points {
		if p != o {
			f.order = append(f.order, v)
		}
	}
	slices.SortFunc(f.order, func(u, v int) int {
		p, q := f.points[u], f.points[v]
		if d := half(o, p) - half(o, q); d != 0 {
			return d
		}
		return geom.Orient(o, q, p)
	})
	f.divide(o)

	k := len(f.order)
	f.sums = append(f.sums[:0], 0)
	for i := range 2 * k {
		f.sums = append(f.sums, f.sums[i]+f.rays[i%k].right+i/k*k)
	}
}

// half returns 0 if the direction from o to p is in [0, π), and 1 otherwise.
func half(o, p tsp.Point) int {
	if p.Y > o.Y || p.Y == o.Y && p.X > o.X {
		return 0
	}
	return 1
}

// divide fills in the rays. Every boundary only moves forward as the ray turns.
func (f *fan) divide(o tsp.Point) {
	k := len(f.order)
	at := func(i int) tsp.Point { return f.points[f.order[i%k]] }
	f.rays = f.rays[:0]
	var r ray
	for i := 0; i < k; i = r.left {
		p := at(i)
		r.left, r.end = i+1, i+k
		for r.left < k && half(o, p) == half(o, at(r.left)) && geom.Orient(o, p, at(r.left)) == 0 {
			r.left++
		}
		r.behind = max(r.behind, r.left)
		for r.behind < r.end && geom.Orient(o, p, at(r.behind)) > 0 {
			r.behind++
		}
		r.right = r.behind
		for r.right < r.end && geom.Orient(o, p, at(r.right)) == 0 {
			r.right++
		}
		for range r.left - i {
			f.rays = append(f.rays, r)
		}
	}
}

// segments counts the segments from the left of the ray at position i to its right, and
// those of them that pass through or behind the centre. The segment from c does so just
// when it ends at most half a turn on from c, that is, before the right side of c begins.
func (f *fan) segments(i int) (spanning, behind int) {
	r := f.rays[i]
	left := r.behind - r.left
	return left * (r.end - r.right), f.sums[r.behind] - f.sums[r.left] - left*r.right
}
