package reduction

import (
	"math"
	"testing"

	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/tsp"
)

func TestScoresFollowTheLegsOfADirectedPath(t *testing.T) {
	in, _ := tsp.FromDistances("", [][]float64{{0, 1, 2}, {3, 0, 4}, {5, 6, 0}})
	path, err := job.New(in, job.Sides{Path: &tsp.Edge{A: job.Free, B: job.Free}})
	if err != nil {
		t.Fatal(err)
	}
	r := New(path)
	score, cycle := r.Scores(in.Distance), r.Cycle(tsp.Tour{2, 0, 1})
	var legs []float64
	for i, a := range cycle {
		b := cycle[(i+1)%len(cycle)]
		if x := score(a, b); !math.IsNaN(x) && x == score(b, a) {
			legs = append(legs, x)
		}
	}
	if len(legs) != 2 || legs[0] != 5 || legs[1] != 1 {
		t.Errorf("the edges of the cycle score %v, want 5 and 1", legs)
	}
}
