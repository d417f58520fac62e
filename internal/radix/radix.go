// Package radix sorts by integer keys. At a million items it is several times faster than a
// comparison sort, and it can be stopped.
package radix

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/nocross-solver/nocross/internal/work"
)

// Item is a value with its key. No two keys may differ by more than an int64 holds.
type Item[T any] struct {
	Key   int64
	Value T
}

const (
	digitBits = 11
	few       = 256 // below this, counting digits does not pay
)

// Sort returns the items in order of rising key, keeping the order of ties. It may overwrite them.
// If the meter is stopped, they may be left in any order.
func Sort[T any](items []Item[T], m *work.Meter) []Item[T] {
	if len(items) < few {
		m.Spend(30 * len(items))
		slices.SortStableFunc(items, func(a, b Item[T]) int { return cmp.Compare(a.Key, b.Key) })
		return items
	}
	lo, hi := items[0].Key, items[0].Key
	for i := range items {
		lo, hi = min(lo, items[i].Key), max(hi, items[i].Key)
	}
	spare := make([]Item[T], len(items))
	for shift := 0; shift < bits.Len64(uint64(hi-lo)) && !m.Stopped(); shift += digitBits {
		var next [1 << digitBits]int32
		for i := range items {
			next[(items[i].Key-lo)>>shift&(1<<digitBits-1)]++
		}
		var total int32
		for digit, count := range next {
			next[digit], total = total, total+count
		}
		for _, item := range items {
			place := &next[(item.Key-lo)>>shift&(1<<digitBits-1)]
			spare[*place] = item
			*place++
		}
		items, spare = spare, items
		m.Spend(5 * len(items))
	}
	return items
}

// Values sorts the items, and returns just their values.
func Values[T any](items []Item[T], m *work.Meter) []T {
	values := make([]T, len(items))
	for i, item := range Sort(items, m) {
		values[i] = item.Value
	}
	return values
}
