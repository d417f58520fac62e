package heuristic

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

func TestSweepsKeepATourAndNeverLengthenIt(t *testing.T) {
	const n = 600
	for seed := range uint64(6) {
		random := rand.New(rand.NewPCG(seed, 0))
		plain := scattered(t, random, n, 20+int(seed)*400)
		for a := int32(0); seed%2 == 1 && a < 40; a += 2 {
			plain.SetMark(a, a+1, graph.Required)
			plain.SetMark(a, a+100, graph.Forbidden)
		}
		p, _ := plain.Penalised()
		run := func() []int32 {
			meters := make([]*work.Meter, 1+seed%3)
			for i := range meters {
				meters[i] = work.Free()
			}
			q, potentials := NewQuilt(p, seed, meters), make([]float64, n)
			for a := range potentials {
				potentials[a] = float64(a%7) / 3
			}
			q.size = 100
			q.Guide(graph.Nearest(p, 6), potentials)
			q.SetTour(Follow(p, count(n)))
			first := lengthOf(t, plain, q.Tour())
			last := first
			for range 4 {
				q.Sweep(func(window *Improver) { window.Tidy(); window.Anneal(5) }, func() {
					now := lengthOf(t, plain, q.Tour())
					if now > last {
						t.Fatalf("seed %d: the tour grew from %d to %d", seed, last, now)
					}
					last = now
				})
			}
			if last > first/4 {
				t.Errorf("seed %d: a random tour of %d came down only to %d", seed, first, last)
			}
			return q.Tour()
		}
		if !slices.Equal(run(), run()) {
			t.Errorf("seed %d: two runs differ", seed)
		}
	}
}

// The cycle 0→1→…→0 costs 1 a leg, as do two decoys from each node, and the other legs far more.
func TestDoubledNodesKeepTheirDirection(t *testing.T) {
	const stops = 40
	for seed := range uint64(10) {
		random, cheap := rand.New(rand.NewPCG(seed, 0)), [stops][3]int{}
		for v := range cheap {
			cheap[v] = [3]int{(v + 1) % stops, random.IntN(stops), random.IntN(stops)}
		}
		plain, _ := graph.NewProblem(t.Context(), 2*stops, func(a, b int) int64 {
			if a%2 == 0 {
				a, b = b, a
			}
			if a/2 == b/2 {
				return 0
			} else if slices.Contains(cheap[a/2][:], b/2) {
				return 1
			}
			return int64(20 + a*b%17)
		}, nil)
		for v := range int32(stops) {
			plain.SetMark(2*v, 2*v+1, graph.Required)
		}
		plain.ForbidWhere(func(a, b int) bool { return a%2 == b%2 })
		p, _ := plain.Penalised()
		near := graph.Nearest(p, 7)
		im := New(p, near, seed, work.Free())
		im.Start(Greedy(p, near))
		im.Kick(10 * stops)
		if got := lengthOf(t, plain, im.Tour()); got != stops {
			t.Errorf("seed %d: the tour costs %d, not %d", seed, got, stops)
		}
	}
}
