package separate

// table maps hashes that are already well mixed to numbers. A Go map would hash them again.
type table struct {
	slots []slot // a power of two of them; a hash of 0 marks an empty one
	used  int
}

type slot struct {
	hash   uint64
	number int32
}

func (t *table) reset() {
	t.slots, t.used = zeroed(t.slots, max(len(t.slots), 256)), 0
}

func (t *table) locate(hash uint64) *slot {
	for i := hash >> 8; ; i++ {
		if s := &t.slots[i&uint64(len(t.slots)-1)]; s.hash == hash|1 || s.hash == 0 {
			return s
		}
	}
}

// find returns -1 for a hash that is not there.
func (t *table) find(hash uint64) int32 {
	if s := t.locate(hash); s.hash != 0 {
		return s.number
	}
	return -1
}

func (t *table) put(hash uint64, number int32) {
	t.used++
	if 2*t.used > len(t.slots) {
		old := t.slots
		t.slots = make([]slot, 2*len(old))
		for _, s := range old {
			if s.hash != 0 {
				*t.locate(s.hash) = s
			}
		}
	}
	*t.locate(hash) = slot{hash | 1, number}
}
