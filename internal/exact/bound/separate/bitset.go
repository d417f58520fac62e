package separate

import "math/bits"

// bitset is a set of small numbers. Two that meet in a method have the same length.
type bitset []uint64

func wordsFor(n int) int { return (n + 63) / 64 }

func (s bitset) toggle(i int32) { s[i>>6] ^= 1 << (i & 63) }

func (s bitset) toggleAll(t bitset) {
	for w, set := range t {
		s[w] ^= set
	}
}

// common counts the members of both sets.
func (s bitset) common(t bitset) (n int) {
	for w, set := range t {
		n += bits.OnesCount64(s[w] & set)
	}
	return n
}

// all yields the members in rising order.
func (s bitset) all(yield func(int32) bool) {
	for w, set := range s {
		for ; set != 0; set &= set - 1 {
			if !yield(int32(w<<6 | bits.TrailingZeros64(set))) {
				return
			}
		}
	}
}

// matrix is a list of bit sets of one length.
type matrix struct {
	width int
	words []uint64
}

// reset makes the matrix hold count empty sets, with room for numbers below size.
func (t *matrix) reset(count, size int) {
	t.width = wordsFor(size)
	t.words = append(t.words[:0], make([]uint64, count*t.width)...)
}

func (t *matrix) at(i int32) bitset { return t.words[int(i)*t.width:][:t.width] }
