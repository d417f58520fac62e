package graph

import "math/bits"

// Bits is a set of small numbers.
type Bits []uint64

// NewBits returns k empty sets, each with room for the numbers below n.
func NewBits(k, n int) []Bits {
	width := (n + 63) / 64
	sets, words := make([]Bits, k), make([]uint64, k*width)
	for i := range sets {
		sets[i] = words[i*width:][:width]
	}
	return sets
}

// Has reports whether a is in the set.
func (s Bits) Has(a int32) bool { return s[a>>6]>>(a&63)&1 != 0 }

// Add puts a into the set.
func (s Bits) Add(a int32) { s[a>>6] |= 1 << (a & 63) }

// Include puts in all of another set.
func (s Bits) Include(t Bits) {
	for w := range s {
		s[w] |= t[w]
	}
}

// Meets reports whether two sets have a number in common.
func (s Bits) Meets(t Bits) bool {
	for w := range s {
		if s[w]&t[w] != 0 {
			return true
		}
	}
	return false
}

// Empty reports whether the set holds nothing.
func (s Bits) Empty() bool { return !s.Meets(s) }

// All yields the numbers in rising order.
func (s Bits) All(yield func(int32) bool) {
	for w, set := range s {
		for ; set != 0; set &= set - 1 {
			if !yield(int32(w<<6 | bits.TrailingZeros64(set))) {
				return
			}
		}
	}
}

// Remove takes a out of the set.
func (s Bits) Remove(a int32) { s[a>>6] &^= 1 << (a & 63) }

// Len returns how many numbers the set holds.
func (s Bits) Len() (n int) {
	for _, set := range s {
		n += bits.OnesCount64(set)
	}
	return n
}
