package prizes

import (
	"cmp"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/work"
)

// blossoms finds 2-matching cuts, which hold for a cycle whatever it skips. It leaves a handle an even number of
// times. So given an odd number of teeth among the edges that leave, it lacks a tooth or has another of them.
//
// The handles that it tries are those that form as nodes are joined by their most fractional edges first.
type blossoms struct {
	handleOf []int32   // by place
	members  [][]int32 // by handle
}

// Name implements [separate.Separator].
func (*blossoms) Name() string { return "blossoms" }

func doubt(x float64) float64 { return min(x, 1-x) }

// Separate implements [separate.Separator].
func (b *blossoms) Separate(x *separate.Solution, most int, meter *work.Meter) (cuts []cut.Cut) {
	b.handleOf, b.members = make([]int32, x.N), make([][]int32, x.N)
	for k := range int32(x.N) {
		b.handleOf[k], b.members[k] = k, []int32{k}
	}
	var fractional []int
	for i, e := range x.Edges {
		if e.A != e.B && doubt(x.X[i]) > tiny {
			fractional = append(fractional, i)
		}
	}
	slices.SortStableFunc(fractional, func(i, j int) int { return cmp.Compare(doubt(x.X[j]), doubt(x.X[i])) })
	meter.Spend(40*x.N + 100*len(fractional))
	for _, i := range fractional {
		h, g := b.handleOf[x.Edges[i].A], b.handleOf[x.Edges[i].B]
		if h == g || len(cuts) == most {
			continue
		}
		for _, k := range b.members[g] {
			b.handleOf[k] = h
		}
		b.members[h] = append(b.members[h], b.members[g]...)
		meter.Spend(20 * len(b.members[h]))
		if c := b.around(x, h); c != nil {
			cuts = append(cuts, c)
		}
	}
	return cuts
}

// around returns the best cut with a handle, if that is violated.
func (b *blossoms) around(x *separate.Solution, h int32) cut.Cut {
	var teeth []int32
	weight, closest := 0.0, int32(-1)
	for _, k := range b.members[h] {
		for _, l := range x.At(k) {
			if b.handleOf[l.To] == h {
				continue
			}
			weight += doubt(x.X[l.Edge])
			if x.X[l.Edge] > 0.5 {
				teeth = append(teeth, l.Edge)
			}
			if closest < 0 || doubt(x.X[l.Edge]) > doubt(x.X[closest]) {
				closest = l.Edge
			}
		}
	}
	if len(teeth)%2 == 0 && closest >= 0 {
		weight += math.Abs(1 - 2*x.X[closest])
		if at := slices.Index(teeth, closest); at >= 0 {
			teeth = slices.Delete(teeth, at, at+1)
		} else {
			teeth = append(teeth, closest)
		}
	}
	if len(teeth)%2 == 0 || weight > 1-5*separate.Short {
		return nil
	}
	var runs []int32
	for _, k := range b.members[h] {
		runs = append(runs, k, k+1)
	}
	c := &cut.Linear{Boundary: cut.SetOf(runs), Least: int32(1 - len(teeth))}
	for _, e := range teeth {
		c.Add(-2, x.Nodes(x.Edges[e]))
	}
	return c
}
