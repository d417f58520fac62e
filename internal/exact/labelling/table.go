package labelling

// table is a hash table of numbers, whose keys its user holds. It probes linearly.
type table struct {
	slots []slot
	used  int
}

type slot struct {
	hash uint32
	item int32 // counted from 1
}

func mix(hash, word uint64) uint64 {
	hash = (hash ^ word) * 0x9e3779b97f4a7c15
	return hash ^ hash>>32
}

// reset empties the table, and leaves it room for about so many items.
func (t *table) reset(items int) {
	size := 64
	for size < 2*items {
		size *= 2
	}
	t.used = 0
	if cap(t.slots) < size {
		t.slots = make([]slot, size)
	}
	t.slots = t.slots[:size]
	clear(t.slots)
}

// find returns the slot of the item that is the same, or else a new slot with no item, which the caller must fill.
func (t *table) find(hash uint64, same func(item int32) bool) *slot {
	if 2*t.used >= len(t.slots) {
		t.grow()
	}
	mask := uint32(len(t.slots) - 1)
	for i := uint32(hash); ; i++ {
		switch s := &t.slots[i&mask]; {
		case s.item == 0:
			s.hash = uint32(hash)
			t.used++
			return s
		case s.hash == uint32(hash) && same(s.item-1):
			return s
		}
	}
}

func (t *table) grow() {
	old := t.slots
	t.slots = make([]slot, max(64, 2*len(old)))
	mask := uint32(len(t.slots) - 1)
	for _, s := range old {
		i := s.hash
		for s.item != 0 && t.slots[i&mask].item != 0 {
			i++
		}
		if s.item != 0 {
			t.slots[i&mask] = s
		}
	}
}
