package solver

import (
	"context"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/constraint"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/kdtree"
	"github.com/nocross-solver/nocross/internal/work"
)

const (
	smallestSample, largestSample = 64, 1024
	sampleNodes                   = 10 // of its search
	// A larger sample is tried if this one's bound is between these shares of the tour's cost.
	promising, enough = 0.25, 0.97
)

// boundBySamples is for points on a line or in heaps, where the Held-Karp ascent is far too slow to converge,
// and a few of them already need most of the tour's length.
//
// Distances in space obey the triangle inequality, so no tour of all nodes is shorter than the best of a sample.
// A cost falls short of its distance only by rounding, or where a path has waived it.
func (s *Solver) boundBySamples() {
	p, space := s.model.Problem, s.model.Space()
	if space == nil || p.Hub() >= 0 {
		return
	}
	defer s.MainMeter.Leave(s.MainMeter.Enter(s.MainMeter.Part("sample-bound")))
	rounding, waived := 1-space.Round+2*space.Error, int64(0)
	for _, e := range p.RequiredEdges() {
		waived += max(0, space.Floor(e.A, e.B)-p.Cost(e.A, e.B))
	}
	f := farthestFirst{space: space, sample: []int32{0}, apart: slices.Repeat([]int64{math.MaxInt64}, p.N)}
	for size := smallestSample; size <= largestSample && !f.whole; size *= 4 {
		f.extend(size, s.MainMeter)
		if s.Stopped() || len(f.sample) < MinNodes {
			return
		}
		few := space.Select(f.sample)
		few.Round = 0 // so that no cost is above its distance
		cost := func(a, b int) int64 { return few.Floor(int32(a), int32(b)) }
		model := constraint.Model{Problem: graph.NewProblemIn(context.Background(), few, cost, nil)}
		inner := New(model, Config{Bound: Cuts, Brancher: search.Strong, Threads: 1, NodeLimit: sampleNodes}, s.MainMeter, func() {})
		inner.Proving = func(bound int64) {
			legs := float64(p.N)
			if f.whole && f.nearest > 2 { // only the legs between heaps are rounded, and none is short
				legs = min(legs, float64(bound)/float64(f.nearest-1))
			}
			s.Prove(bound - waived - int64(math.Ceil(legs*rounding)))
		}
		inner.Run()
		if share := float64(inner.LowerBound()) / float64(s.Cutoff()); share < promising || share > enough {
			return
		}
	}
}

// farthestFirst samples nodes, each next one being the farthest from those before it.
type farthestFirst struct {
	space   *kdtree.Space
	sample  []int32
	apart   []int64 // by node: from the sample, but for its last node; -1 on the very site of one
	nearest int64   // no two of the sample are closer
	whole   bool    // it has every site
}

func (f *farthestFirst) extend(size int, meter *work.Meter) {
	for len(f.sample) < size && !meter.Stopped() {
		last, farthest := f.sample[len(f.sample)-1], 0
		for a, site := range f.space.Sites {
			f.apart[a] = min(f.apart[a], f.space.Floor(last, int32(a)))
			if site == f.space.Sites[last] {
				f.apart[a] = -1
			}
			if f.apart[a] > f.apart[farthest] {
				farthest = a
			}
		}
		meter.Spend(8 * len(f.apart))
		if f.whole = f.apart[farthest] < 0; f.whole {
			return
		}
		f.sample, f.nearest = append(f.sample, int32(farthest)), f.apart[farthest]
	}
}
