package pairs

import (
	"iter"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// Candidates lists, by A and then B, the pairs with a conflict between an arc out of a and one out
// of b. Under TwoOpt and NoCrossing no other pair can ever prune. Under Local a few others could,
// by its further moves alone.
//
// Where they are too many, it looks only at each node's cheapest arcs, and the list is not whole.
// It returns early if the solve is stopped.
func (f *Finder) Candidates() (found []Pair, whole bool) {
	if f.rule == Relocate {
		return f.relocations(), true
	}
	f, whole = f.listable(maxCandidates)
	for e := range f.withinReach() {
		// Conflict is symmetric, so (a, b) and (b, a) stand or fall together.
		if f.anyConflict(e.A, e.B) {
			found = append(found, Pair{A: e.A, B: e.B}, Pair{A: e.B, B: e.A})
		}
	}
	f.store.Spend(40 * len(found))
	return sorted(f.store.N, found), whole
}

// withinReach yields the nodes that are closer than their costliest arcs together. No others
// conflict, as a reversal must pay for the edge ab out of the two arcs that it drops.
func (f *Finder) withinReach() iter.Seq2[graph.Ends, int64] {
	reach := make([]int64, f.store.N)
	for a, arcs := range f.live {
		if len(arcs) > 0 {
			reach[a] = arcs[0].Cost
		}
	}
	return f.store.Underpriced(reach, 0, f.store.Meter)
}

// sorted orders a list that holds the reverse of each of its pairs. Grouping by A and reversing each
// pair leaves it in order of B, so a second, stable grouping completes the order.
func sorted(n int, list []Pair) []Pair {
	first, other := firstByNode(n, list), make([]Pair, len(list))
	next := slices.Clone(first)
	for _, p := range list {
		other[next[p.A]] = Pair{A: p.B, B: p.A}
		next[p.A]++
	}
	for _, p := range other {
		list[first[p.A]] = p
		first[p.A]++
	}
	return list
}

func (f *Finder) anyConflict(a, b int32) bool {
	for _, x := range f.live[a] {
		if ys, more := f.conflicts(a, x, b); ys != 0 || !more {
			return ys != 0
		}
	}
	return false
}
