package lp

// ranking keeps rows or columns in doubly linked lists, one for each length.
type ranking struct {
	head       []int32 // by length
	next, prev []int32 // -1 ends a list
	length     []int32 // -1 for one that is in no list
	longest    int     // no list beyond this was ever used
}

func (r *ranking) reset(items, longest int) {
	r.head, r.length, r.longest = resize(r.head, longest+1), resize(r.length, items), 0
	r.next, r.prev = resize(r.next, items), resize(r.prev, items)
	for k := range r.head {
		r.head[k] = -1
	}
	for i := range r.length {
		r.length[i] = -1
	}
}

func (r *ranking) holds(i int32) bool { return r.length[i] >= 0 }

func (r *ranking) first(length int) int32 {
	if length > r.longest {
		return -1
	}
	return r.head[length]
}

func (r *ranking) insert(i, length int32) {
	next := r.head[length]
	r.head[length], r.next[i], r.prev[i], r.length[i] = i, next, -1, length
	r.longest = max(r.longest, int(length))
	if next >= 0 {
		r.prev[next] = i
	}
}

func (r *ranking) remove(i int32) {
	next, prev := r.next[i], r.prev[i]
	if prev >= 0 {
		r.next[prev] = next
	} else {
		r.head[r.length[i]] = next
	}
	if next >= 0 {
		r.prev[next] = prev
	}
	r.length[i] = -1
}

func (r *ranking) move(i, length int32) {
	if r.length[i] != length {
		r.remove(i)
		r.insert(i, length)
	}
}
