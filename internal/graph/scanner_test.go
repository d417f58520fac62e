package graph

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/kdtree"
	"github.com/nocross-solver/nocross/internal/work"
)

// draw returns a problem full of ties, some with marks, a waived edge or a hub.
// It has a space, and no matrix.
func draw(seed uint64) (*Problem, *rand.Rand) {
	random := rand.New(rand.NewPCG(seed, 0))
	s := &kdtree.Space{Sites: make([]kdtree.Site, 65+random.IntN(60)), Norm: kdtree.Norm(seed % 3), Round: 0.5, Error: 1e-9}
	for axis := range 3 {
		side := 1 + random.IntN(2)*random.IntN(50)
		for a := range s.Sites {
			s.Sites[a][axis] = float64(random.IntN(side)) * 0.7
		}
	}
	hub := int(seed%4/2)*8 - 1
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	p := NewProblemIn(ended, s, func(a, b int) int64 {
		if a == hub || b == hub {
			return 0
		}
		u, v := s.Sites[a], s.Sites[b]
		x, y, z := math.Abs(u[0]-v[0]), math.Abs(u[1]-v[1]), math.Abs(u[2]-v[2])
		return int64([...]float64{math.Sqrt(x*x + y*y + z*z), x + y + z, max(x, y, z)}[s.Norm] + 0.5)
	}, nil)
	p.SetHub(int32(hub))
	if seed%2 == 1 {
		p.Waive(0, 1)
		p.SetMark(0, 1, Required)
		for range 200 {
			if a, b := random.Int32N(65), random.Int32N(65); a != b && p.Mark(a, b) == Free {
				p.SetMark(a, b, Required+Mark(min(1, random.IntN(9))))
			}
		}
	}
	if seed%7 == 0 {
		p.ForbidWhere(func(a, b int) bool { return (a+b)%2 == 0 })
	}
	return p, random
}

func TestUnderpricedMatchesItsDefinition(t *testing.T) {
	for seed := range uint64(60) {
		p, random := draw(seed)
		if seed%5 == 0 {
			p.space = nil
		}
		y, got := make([]int64, p.N), map[Ends]int64{}
		for a := range y {
			y[a] = random.Int64N(80) - 20
		}
		count := 0
		for e, by := range p.Underpriced(y, 3, work.Free()) {
			got[e] = by
			count++
		}
		for _, e := range AllEdges(p) {
			by := max(0, y[e.A]+y[e.B]-8*p.Cost(e.A, e.B))
			if count -= int(min(by, 1)); got[e] != by {
				t.Fatalf("seed %d: %v is underpriced by %d, not %d", seed, e, by, got[e])
			}
		}
		if count != 0 {
			t.Fatalf("seed %d: %d edges too many", seed, count)
		}
	}
}

func TestNearestMatchesSortedRows(t *testing.T) {
	for seed := range uint64(60) {
		plain, _ := draw(seed)
		p, _ := plain.Penalised()
		for a, list := range Nearest(p, 5) {
			row := p.Row(int32(a))
			want := slices.Sorted(slices.Values(slices.Concat(row[:a], row[a+1:])))
			if len(list) != 5 || want[len(want)-1] > p.MaxCost {
				t.Fatalf("seed %d: node %d has %v, and costs up to %d", seed, a, list, want[len(want)-1])
			}
			for i, b := range list {
				if p.Cost(int32(a), b) != want[i] || slices.Index(list, b) != i {
					t.Fatalf("seed %d: node %d has %v, which do not cost %v", seed, a, list, want[:5])
				}
			}
		}
	}
}
