package pairs

import "slices"

// maxCandidates keeps the list within 32 MB. It is 200 for each of 20,000 nodes.
const maxCandidates = 4_000_000

// Candidates lists, by A and then B, the pairs with a conflict between an arc out of a and one out
// of b. Under TwoOpt and NoCrossing no other pair can ever prune. Under Local a few others could,
// by its further moves alone.
//
// It reports false if they are too many to list, and returns early if the solve is stopped.
func (f *Finder) Candidates() ([]Pair, bool) {
	// A reversal pays for the edge ab out of the two arcs that it drops, so only nodes that are
	// closer than their costliest arcs together can conflict.
	reach := make([]int64, f.store.N)
	for a, arcs := range f.live {
		if len(arcs) > 0 {
			reach[a] = arcs[0].Cost
		}
	}
	var found []Pair
	for e := range f.store.Underpriced(reach, 0, f.store.Meter) {
		// Conflict is symmetric, so (a, b) and (b, a) stand or fall together.
		if f.anyConflict(e.A, e.B) {
			if found = append(found, Pair{A: e.A, B: e.B}, Pair{A: e.B, B: e.A}); len(found) > maxCandidates {
				return nil, false
			}
		}
	}
	f.store.Spend(40 * len(found))
	return sorted(f.store.N, found), true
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
