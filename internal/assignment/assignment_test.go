package assignment

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/work"
)

// cheapest tries every successor for the first node that has none.
func cheapest(costs [][]int64, taken uint) int64 {
	if len(costs) == 0 {
		return 0
	}
	least := int64(Barred)
	for b, cost := range costs[0] {
		if taken>>b&1 == 0 && cost != Barred {
			least = min(least, cost+cheapest(costs[1:], taken|1<<b))
		}
	}
	return least
}

func TestAgainstEnumeration(t *testing.T) {
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 1))
		n, top, barred := 2+random.IntN(6), []int64{2, 20, 1 << 50}[seed%3], random.IntN(3)
		costs := make([][]int64, n)
		for a := range costs {
			for b := range n {
				if costs[a] = append(costs[a], random.Int64N(top)); a == b || random.IntN(5) < barred {
					costs[a][b] = Barred
				}
			}
		}
		want := cheapest(costs, 0)
		next, bound, _ := Solve(costs, work.Free())
		if (next == nil) != (want == Barred) || next != nil && bound != want {
			t.Fatalf("seed %d: got %v with the bound %d, want %d", seed, next, bound, want)
		}
		if next == nil {
			continue
		}
		tour := Patch(costs, next, work.Free())
		for i, a := range tour {
			if costs[a][tour[(i+1)%len(tour)]] == Barred {
				t.Fatalf("seed %d: the tour %v has a barred arc", seed, tour)
			}
		}
		if slices.Sort(tour); len(slices.Compact(tour)) != n && (tour != nil || barred == 0) {
			t.Fatalf("seed %d: the tour has the nodes %v", seed, tour)
		}
	}
}
