package bench

import (
	"math"
	"testing"
)

func TestSpeedupsBySize(t *testing.T) {
	r := Results{Variants: []string{"slow", "fast"}}
	for _, seconds := range [][2]float64{{8, 4}, {1, 1}, {64, 2}, {2, 8}} {
		r.Trials = append(r.Trials, Trial{Nodes: 20, Runs: []Run{{Seconds: seconds[0]}, {Seconds: seconds[1]}}})
	}
	r.Trials = append(r.Trials, Trial{Nodes: 10, Runs: []Run{{Seconds: 3}, {Seconds: 1}}})
	for want, of := range map[float64]average{2: geometricMean, 5.0 / 3: median} {
		if got := r.speedupBySize(1, 0, of); len(got) != 2 || math.Abs(got[0].Y-3) > 1e-9 || got[1].X != 20 || math.Abs(got[1].Y-want) > 1e-9 {
			t.Errorf("got %v, want 3 at 10 nodes and %v at 20", got, want)
		}
	}
}
