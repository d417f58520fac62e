package radix

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/work"
)

func TestSortIsAStableSort(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		items := make([]Item[int], random.IntN(4*few))
		for i := range items {
			items[i] = Item[int]{random.Int64N(2<<seed) - 1<<seed, i}
		}
		want := slices.Clone(items)
		slices.SortStableFunc(want, func(a, b Item[int]) int { return cmp.Compare(a.Key, b.Key) })
		if !slices.Equal(Sort(items, work.Free()), want) {
			t.Fatalf("seed %d: the order is wrong", seed)
		}
	}
}
