package pairs

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// A large problem with a wide gap has more pairs than memory. It then gets those of the nearest
// nodes, which prune the most.
const (
	maxCandidates = 4_000_000 // 32 MB, and 200 for each of 20,000 nodes
	maxTableWords = 1 << 23   // 64 MB
)

// listable returns a finder that sees so few arcs that its candidates number at most limit, and
// whether that is f itself.
func (f *Finder) listable(limit int) (_ *Finder, whole bool) {
	if n := f.store.N; n*(n-1) <= limit {
		return f, true
	}
	narrow := f
	for k := graph.WordSize / 2; narrow.exceeds(limit); k = k * 3 / 4 {
		narrow = f.Cheapest(k)
	}
	return narrow, narrow == f
}

func (f *Finder) exceeds(limit int) bool {
	for range f.withinReach() {
		if limit -= 2; limit < 0 {
			return true
		}
	}
	return false
}

// Fits reports whether the tables of the pairs stay within their memory once posted.
func (f *Finder) Fits(pairs []Pair) bool { return f.fitting(pairs, maxTableWords) == len(pairs) }

// Nearest returns as many of the pairs as fit, in their order: those whose two nodes are closest.
func (f *Finder) Nearest(pairs []Pair) []Pair { return f.nearest(pairs, maxTableWords) }

func (f *Finder) nearest(pairs []Pair, words int) []Pair {
	type keyed struct {
		cost int64
		Pair
	}
	order, kept := make([]keyed, len(pairs)), make([]Pair, len(pairs))
	for i, p := range pairs {
		order[i] = keyed{f.store.Cost(p.A, p.B), p}
	}
	byNodes := func(p, q Pair) int { return cmp.Or(cmp.Compare(p.A, q.A), cmp.Compare(p.B, q.B)) }
	slices.SortFunc(order, func(p, q keyed) int { return cmp.Or(cmp.Compare(p.cost, q.cost), byNodes(p.Pair, q.Pair)) })
	for i, p := range order {
		kept[i] = p.Pair
	}
	kept = kept[:f.fitting(kept, words)]
	slices.SortFunc(kept, byNodes)
	f.store.Spend(250 * (len(pairs) + len(kept)))
	return kept
}

// fitting returns how many of the first pairs have room in so many words.
func (f *Finder) fitting(pairs []Pair, words int) int {
	for i, p := range pairs {
		if words -= f.width(p.A); words < 0 {
			return i
		}
	}
	return len(pairs)
}
