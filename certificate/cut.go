package certificate

import "slices"

// set lists where its runs of places start and end, in rising order: {2, 5, 8, 9} holds 2, 3, 4 and 8.
type set []int32

// rank returns how many of the starts and ends are at most the place. It is odd within the set.
func (s set) rank(place int32) int {
	i, _ := slices.BinarySearch(s, place+1)
	return i
}

func (s set) size() (places int) {
	for run := range slices.Chunk(s, 2) {
		places += int(run[1] - run[0])
	}
	return places
}

func (s set) isStrictlyWithin(outer set) bool {
	for run := range slices.Chunk(s, 2) {
		if i := outer.rank(run[0]); i%2 == 0 || run[1] > outer[i] {
			return false
		}
	}
	return s.size() < outer.size()
}

// cut is a domino-parity inequality (Letchford) with any number of handles (Cook, Espinoza and
// Goycoolea). With one tooth and nothing else it is a subtour cut. An edge counts
//
//   - once for each tooth that it leaves,
//   - once for each split that it crosses: it joins the split's part to the rest of its tooth,
//   - and once for each handle that it leaves, unless it crosses an odd number of that handle's
//     splits, in which case it counts once if it does not leave the handle.
//
// Over any cycle through all nodes the counts add up to an even number, and to at least base.
type cut struct {
	handles []set
	teeth   []tooth

	base        int64  // the handles, the splits and twice the teeth; it is even
	reach       int64  // no edge counts for more
	least, most int64  // what the sum lies between, in the present case
	terms       []term // on the present net
	digits      int    // the length of its line
}

type tooth struct {
	set
	splits []split
}

type split struct {
	part   set
	handle int
}

const maxHandles = 64

// readCut reads a cut among n places, and checks that it has the structure that makes it valid.
func readCut(r *reader, n int) *cut {
	c := &cut{digits: len(r.rest)}
	for range r.number("a number of handles", 0, maxHandles) {
		c.handles = append(c.handles, readSet(r, n))
	}
	owned := make([]int, len(c.handles))
	for k := r.count("a number of teeth"); k > 0 && r.err == nil; k-- {
		t := readTooth(r, n, len(c.handles))
		if r.err != nil {
			return c
		}
		for _, s := range t.splits {
			owned[s.handle]++
		}
		c.teeth, c.reach = append(c.teeth, t), c.reach+1+int64(len(t.splits))
	}
	for h, splits := range owned {
		r.require(splits%2 == 1, "handle %d owns an even number of splits", h)
	}
	c.reach += int64(len(c.handles))
	c.base = c.reach + int64(len(c.teeth))
	c.least, c.most = c.base, int64(n)*c.reach
	return c
}

func readTooth(r *reader, n, handles int) tooth {
	t := tooth{set: readSet(r, n)}
	r.require(t.size() > 0, "a tooth is empty")
	r.require(t.size() < n, "a tooth holds every node")
	outer := t.set
	for k := r.count("a number of splits"); k > 0 && r.err == nil; k-- {
		s := split{handle: r.index("a handle", handles), part: readSet(r, n)}
		r.require(s.part.size() > 0, "the part of a split is empty")
		r.require(s.part.isStrictlyWithin(outer), "a part does not lie strictly within its tooth and the part before it")
		t.splits, outer = append(t.splits, s), s.part
	}
	return t
}

func readSet(r *reader, n int) set {
	s, previous := make(set, 2*r.index("a number of runs", n+1)), int64(-1)
	for i := range s {
		previous = r.number("a start or end of a run", previous+1, int64(n))
		s[i] = int32(previous)
	}
	return s
}
