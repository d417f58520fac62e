package fleet

import (
	"testing"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/heuristic/ruin"
	"github.com/nocross-solver/nocross/internal/work"
)

// onALine has the depot and its two copies at 0, and each other stop at its own number.
func onALine(t *testing.T, demands []int64, capacity int64) *Fleet {
	t.Helper()
	place := func(a int) int64 { return int64(a * min(1, max(0, len(demands)-a))) }
	p, err := graph.NewProblem(t.Context(), len(demands)+2, func(a, b int) int64 { return max(place(a)-place(b), place(b)-place(a)) }, nil)
	if err != nil {
		t.Fatal(err)
	}
	f := New(p, 0, demands, capacity)
	p.Impose(f)
	return f
}

func TestEachCopyOfTheDepotBeginsARoute(t *testing.T) {
	f := onALine(t, []int64{0, 3, 3, 4}, 6)
	if !f.Admits([]int32{1, 2, 4, 3, 0, 5}) || f.Admits([]int32{3, 4, 1, 0, 5, 2}) {
		t.Error("only the first cycle keeps each load within 6")
	}
	s := f.NewSummary(work.Free())
	if got := [3]int64{s.Load([]int32{0, 1, 3}), s.Splice(1, []int32{2}, 3), s.(ruin.Bounded).AtLeast([]int32{2})}; got != [3]int64{1, 0, 4} {
		t.Errorf("got the excesses %v, want 1, 0 and 4", got)
	}
}

// On a line, the best plan for stops of one size fills each vehicle from the far end.
func TestTheSearchFillsVehiclesFromTheFarEnd(t *testing.T) {
	demands := []int64{0}
	for range 28 {
		demands = append(demands, 1)
	}
	f := onALine(t, demands, 10)
	s := ruin.New(f.Problem, []ruin.Evaluator{f}, 1, work.Free())
	s.Kick(3000)
	if cost, ok := f.Problem.TourCost(s.Fork().Tour()); !ok || cost != 2*(28+18+8) {
		t.Errorf("a plan of %d, admitted %t; want %d", cost, ok, 2*(28+18+8))
	}
}
