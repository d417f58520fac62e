package train

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/datasets"
)

// places shuffles the instances by a seed. It returns the place of each table's instance, and their number.
func (g group) places(seed uint64) (places []int, count int) {
	ranks := make([]float64, len(g))
	for i, in := range g {
		ranks[i] = datasets.Split{Seed: seed}.Rank(in.Hash)
	}
	sorted := slices.Compact(slices.Sorted(slices.Values(ranks)))
	for _, rank := range ranks {
		place, _ := slices.BinarySearch(sorted, rank)
		places = append(places, place)
	}
	return places, len(sorted)
}

// part divides the tables by a test of their positions.
func (g group) part(isHeld func(i int) bool) (kept, held group) {
	for i, in := range g {
		if isHeld(i) {
			held = append(held, in)
		} else {
			kept = append(kept, in)
		}
	}
	return kept, held
}

// split holds out the given share of the instances, and at least one on either side.
// The group must have two or more, unless the share is 0.
func (g group) split(share float64, seed uint64) (kept, held group) {
	if share == 0 {
		return g, nil
	}
	places, count := g.places(seed)
	n := max(1, min(count-1, int(math.Round(share*float64(count)))))
	return g.part(func(i int) bool { return places[i] < n })
}

// first returns a sample of whole instances that has the given number of rows, if the group has.
func (g group) first(rows int) group {
	const seed = 1
	places, count := g.places(seed)
	sizes, taken := make([]int, count), 0
	for i, in := range g {
		sizes[places[i]] += in.Len()
	}
	for ; taken < count && (taken == 0 || rows > 0); taken++ {
		rows -= sizes[taken]
	}
	sample, _ := g.part(func(i int) bool { return places[i] >= taken })
	return sample
}
