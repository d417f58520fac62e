package cut

import "slices"

// Set lists where its runs of nodes start and end, in rising order: {2, 5, 8, 9} holds 2, 3, 4 and 8.
type Set []int32

// SetOf returns the nodes that lie in an odd number of the given runs. It sorts its argument.
func SetOf(runs []int32) Set {
	slices.Sort(runs)
	kept := 0
	for _, end := range runs {
		if kept > 0 && runs[kept-1] == end {
			kept--
		} else {
			runs[kept] = end
			kept++
		}
	}
	return slices.Clone(runs[:kept])
}

// Has reports whether a is in the set.
func (s Set) Has(a int32) bool {
	from, to := 0, len(s)
	for from < to {
		if middle := (from + to) / 2; s[middle] <= a {
			from = middle + 1
		} else {
			to = middle
		}
	}
	return from%2 == 1
}

// Size returns the number of nodes.
func (s Set) Size() (n int) {
	for i := 0; i < len(s); i += 2 {
		n += int(s[i+1] - s[i])
	}
	return n
}

// All yields the nodes in rising order.
func (s Set) All(yield func(int32) bool) {
	for i := 0; i < len(s); i += 2 {
		for a := s[i]; a < s[i+1]; a++ {
			if !yield(a) {
				return
			}
		}
	}
}

// Smaller returns the set or the rest of n nodes, whichever is smaller. The same edges leave both.
func (s Set) Smaller(n int) Set {
	if size := s.Size(); 2*size < n || 2*size == n && s[0] == 0 {
		return s
	}
	return SetOf(append(slices.Clone(s), 0, int32(n)))
}

// Hash identifies a set.
func (s Set) Hash() (hash uint64) {
	for _, end := range s {
		hash = Mix(hash + uint64(end))
	}
	return hash
}
