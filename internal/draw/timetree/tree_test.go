package timetree

import (
	"math/rand/v2"
	"testing"

	"github.com/nocross-solver/nocross/temporal"
)

func TestLayoutGivesEverythingItsOwnPlace(t *testing.T) {
	for seed := range uint64(50) {
		net, err := temporal.Generate(rand.New(rand.NewPCG(seed, 1)), 12, 0.4, temporal.Any)
		if err != nil {
			t.Fatal(err)
		}
		result, err := temporal.Check(t.Context(), net, temporal.Options{})
		if err != nil || result.Scenario == nil {
			t.Fatalf("seed %d: %+v, error %v", seed, result, err)
		}
		s := result.Scenario
		l := newLayout(s, net.Len())
		taken, rowUsed := map[cell]bool{}, map[int]bool{}
		for p, point := range l.points {
			if taken[point] || point.column >= l.columns || point.row >= l.rows {
				t.Fatalf("seed %d: point %d is at %+v, which is taken or off the grid", seed, p, point)
			}
			if parent := s.Parent(p); parent >= 0 && (l.points[parent].column >= point.column || l.points[parent].row > point.row) {
				t.Fatalf("seed %d: point %d is left of its parent or above it", seed, p)
			}
			taken[point], rowUsed[point.row] = true, true
		}
		for i, bar := range l.bars {
			if _, to := s.Span(i); rowUsed[bar.row] || bar.row >= l.rows || bar.row < l.points[to].row {
				t.Fatalf("seed %d: bar %d is at %+v, which is taken, off the grid or above its end", seed, i, bar)
			}
			rowUsed[bar.row] = true
		}
	}
}
