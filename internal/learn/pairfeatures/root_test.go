package pairfeatures

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

func completeStore(t *testing.T, n int) *engine.Store {
	t.Helper()
	rng := rand.New(rand.NewPCG(1, 0))
	p, err := graph.NewProblem(t.Context(), n, func(int, int) int64 { return rng.Int64N(1000) }, nil)
	if err != nil {
		t.Fatal(err)
	}
	return engine.NewStore(graph.New(p, graph.AllEdges(p)), engine.NewShared(p, work.Free(), func() {}))
}

func successors(s *engine.Store, a int32) (heads []int32) {
	for k, arc := range s.Out(a) {
		if s.HasArc(s.FirstArc(a) + int32(k)) {
			heads = append(heads, arc.Head)
		}
	}
	return heads
}

func describe(r *root, i int) map[string]float64 {
	values, named := make([]float64, rootCount), map[string]float64{}
	r.describe(i, values)
	for k, name := range rootNames() {
		named[name] = values[k]
	}
	return named
}

func TestRootFeaturesMatchTheirDefinitions(t *testing.T) {
	s := completeStore(t, 12)
	s.RemoveArc(s.FirstArc(3))
	finder := pairs.NewFinder(s, pairs.TwoOpt)
	candidates, _ := finder.Candidates()
	d := newRoot(finder, candidates, rootNames())
	for at, p := range d.candidates {
		xs, ys := successors(s, p.A), successors(s, p.B)
		nearer := func(from int32, heads []int32) float64 {
			return float64(len(slices.DeleteFunc(slices.Clone(heads), func(h int32) bool { return s.Cost(from, h) >= s.Cost(p.A, p.B) })))
		}
		want := map[string]float64{
			"root_degree_a": float64(len(xs)), "root_degree_b": float64(len(ys)),
			"root_rank_a": nearer(p.A, xs), "root_rank_b": nearer(p.B, ys),
			"root_conflicts": 0, "root_likely": 0, "root_reach": 0,
		}
		for i, x := range xs[:5] {
			for j, y := range ys[:5] {
				if x != y && s.Cost(p.A, p.B)+s.Cost(x, y) < s.Cost(p.A, x)+s.Cost(p.B, y) {
					want["root_conflicts"] += 1.0 / 25
					want["root_likely"] += math.Ldexp(1, -2-i-j)
					want["root_reach"] += math.Ldexp(1, -1-i) / 5
				}
			}
		}
		got := describe(d, at)
		for name, value := range want {
			if math.Abs(got[name]-value) > 1e-12 {
				t.Errorf("%v: %s is %v, want %v", p, name, got[name], value)
			}
		}
	}
}

func TestDivesAreRepeatableAndLeaveNoTrace(t *testing.T) {
	s := completeStore(t, 12)
	before, lowerBound := slices.Clone(s.AllNext()), s.LowerBound()
	finder := pairs.NewFinder(s, pairs.TwoOpt)
	candidates, _ := finder.Candidates()
	mean := 0.0
	first, second := newRoot(finder, candidates, []string{"dive_rtio"}), newRoot(finder, candidates, []string{"dive_open_a"})
	if !slices.Equal(s.AllNext(), before) || s.LowerBound() != lowerBound || s.Depth() != 0 {
		t.Error("diving changed the store")
	}
	for i, p := range candidates {
		got := describe(first, i)
		if !maps.Equal(got, describe(second, i)) || got["dive_open_a"] <= 0 || got["dive_open_a"] > 1 {
			t.Errorf("%v: %v, then %v", p, got, describe(second, i))
		}
		mean += got["dive_rtio"] / float64(len(candidates))
	}
	if math.Abs(mean-1) > 1e-9 {
		t.Errorf("dive_rtio has the mean %v, want 1", mean)
	}
}
