package precedence

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

func TestTheSummaryCountsInversions(t *testing.T) {
	const n = 70
	random := rand.New(rand.NewPCG(1, 1))
	p, err := graph.NewProblem(t.Context(), 2*n, func(int, int) int64 { return 1 }, nil)
	if err != nil {
		t.Fatal(err)
	}
	p.Directed = true
	var pairs []graph.Ends
	for range 40 {
		a := 1 + random.Int32N(n-2)
		pairs = append(pairs, graph.Ends{A: a, B: a + 1 + random.Int32N(n-1-a)})
	}
	order := New(p, 0, pairs)
	naive := func(route []int32) (count int64) {
		for i, a := range route {
			for _, b := range route[i:] {
				if order.Before[a].Has(b) {
					count++
				}
			}
		}
		return count
	}
	summary := order.Evaluator().NewSummary(work.Free())
	for range 300 {
		stops := []int32{0}
		for _, a := range random.Perm(n - 1) {
			stops = append(stops, int32(1+a))
		}
		route, spare := stops[:1+random.IntN(n-3)], stops[n-random.IntN(3):]
		head := 1 + random.IntN(len(route))
		tail := head + random.IntN(len(route)-head+1)
		middle := slices.Concat(route[head:tail], spare)
		slices.Reverse(middle)
		middle = middle[random.IntN(len(middle)+1):]
		if got, want := summary.Load(route), naive(route); got != want {
			t.Fatalf("%v has %d inversions, not %d", route, want, got)
		}
		if got, want := summary.Splice(head, middle, tail), naive(slices.Concat(route[:head], middle, route[tail:])); got != want {
			t.Fatalf("%v with %v from %d to %d has %d inversions, not %d", route, middle, head, tail, want, got)
		}
	}
}
