package kdtree

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/work"
)

func lattice(x, y, z int) *Space {
	s := &Space{Norm: Manhattan, Round: 0.5}
	for i := range x * y * z {
		s.Sites = append(s.Sites, Site{float64(i % x), float64(i / x % y), float64(i / x / y)})
	}
	return s
}

func TestTheCurveTakesUnitStepsThroughALattice(t *testing.T) {
	for _, s := range []*Space{lattice(32, 32, 1), lattice(8, 8, 8)} {
		n := len(s.Sites)
		// A far node leaves the lattice in one cell of the first pass.
		s.Sites = append(s.Sites, Site{1e9, 1e9})
		order := slices.DeleteFunc(Curve(s.Sites), func(a int32) bool { return int(a) == n })
		for i, b := range order[1:] {
			if s.Floor(order[i], b) != 1 {
				t.Fatalf("step %d leads from %v to %v", i, s.Sites[order[i]], s.Sites[b])
			}
		}
		if len(slices.Compact(slices.Sorted(slices.Values(order)))) != n {
			t.Errorf("the curve misses some of %d nodes", n)
		}
	}
}

func TestRegionsShareOutTheNodesEvenly(t *testing.T) {
	s, random := lattice(30, 20, 1), rand.NewPCG(1, 1)
	for count := 1; count < 20; count++ {
		regions := s.Regions(count, random, work.Free())
		all := slices.Sorted(slices.Values(slices.Concat(regions...)))
		if len(regions) != count || len(all) != 600 || len(slices.Compact(all)) != 600 {
			t.Fatalf("%d regions of %d hold %d nodes", len(regions), count, len(all))
		}
		for _, region := range regions {
			if off := len(region) - 600/count; off < -2 || off > 2 {
				t.Errorf("one of %d regions has %d nodes", count, len(region))
			}
		}
	}
}

func TestSurroundFindsTheNearestInEachQuadrant(t *testing.T) {
	random, s := rand.New(rand.NewPCG(2, 0)), &Space{Norm: Manhattan, Round: 0.5}
	for range 300 {
		s.Sites = append(s.Sites, Site{float64(random.IntN(40)), float64(random.IntN(40))})
	}
	search := NewSearch(New(s, work.Free()), Weights{Potentials: make([]int64, 300)}, work.Free())
	for a := range int32(300) {
		var got, want []int64
		for _, b := range search.Surround(a, nil) {
			got = append(got, s.Floor(a, b))
		}
		for turn := range 4 {
			var inside []int64
			for b, p := range s.Sites {
				x, y := p[0]-s.Sites[a][0], p[1]-s.Sites[a][1]
				if [...]bool{x > 0 && y >= 0, y > 0 && x <= 0, x < 0 && y <= 0, y < 0 && x >= 0}[turn] {
					inside = append(inside, s.Floor(a, int32(b)))
				}
			}
			if inside != nil {
				want = append(want, slices.Min(inside))
			}
		}
		if !slices.Equal(got, want) {
			t.Fatalf("node %d has partners at %v, not %v", a, got, want)
		}
	}
}
