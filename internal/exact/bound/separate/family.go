package separate

import "github.com/nocross-solver/nocross/internal/exact/bound/cut"

// family collects sets of groups whose boundary weighs little more than 2, and the dominoes
// that pairs of them make. A set's slack is that weight less 2.
type family struct {
	*shrunk
	sets    []set            // the first are the single groups
	known   table            // the hashes of their boundaries
	queue   [buckets][]int32 // the sets still to pair, by slack
	leaving [][]int32        // by edge and end: the paired sets that hold only that end
	memory  []int32          // for the lists in sets and dominoes

	dominoes []domino
	lightest table // by the hash of the edges between its halves: a domino

	weight  []float64 // by group; zero between uses
	meeting []meeting // by set; zero between uses
	touched []int32
	mark    []int32 // by group: equal to stamp if it is in the set at hand
	stamp   int32
	steps   int
}

type set struct {
	slack    float64
	hash     uint64 // of its boundary
	members  []int32
	boundary []int32 // edges; known only once it is paired
}

// meeting sums up the edges between two sets.
type meeting struct {
	x    float64
	hash uint64
}

// domino is two adjacent sets. Its weight is how far the solution exceeds the 3 that any tour reaches.
type domino struct {
	left, right int32
	size        int
	weight      float64
}

const (
	buckets      = 16
	maxSlack     = 1.2  // of a set that is kept
	maxWeight    = 0.6  // of a domino that is kept
	growSize     = 30   // a set stops growing at so many groups,
	growSlack    = 3.0  // or at this slack
	runSlack     = 4.0  // and a run of the tour at this one
	setsPerGroup = 3    // the budget of sets to pair
	sizeCost     = 1e-4 // added to a domino's weight for each group, so that ties go to sparser cuts
)

// collect grows sets from each group, then pairs them, tightest first, until the budget is spent.
func (f *family) collect(g *shrunk) {
	groups := int32(len(g.incident))
	f.shrunk, f.sets, f.dominoes, f.memory = g, f.sets[:0], f.dominoes[:0], f.memory[:0]
	f.leaving = emptied(f.leaving, 2*len(f.edges))
	f.known.reset()
	f.lightest.reset()
	emptied(f.queue[:], buckets)
	f.weight, f.mark, f.stamp = zeroed(f.weight, int(groups)), zeroed(f.mark, int(groups)), 0
	for u := range groups {
		f.grow(u, 1)
	}
	for u := range groups {
		f.grow(u, min(int(groups)/2, growSize))
	}
	f.runs()
	var next [buckets]int
	for b, budget := 0, setsPerGroup*int(groups); b < buckets && budget > 0; b++ {
		if next[b] < len(f.queue[b]) {
			f.pair(f.queue[b][next[b]])
			next[b]++
			b, budget = -1, budget-1
		}
	}
}

// grow starts from one group, and keeps adding the one that is most strongly attached.
func (f *family) grow(seed int32, size int) {
	f.stamp++
	f.touched = append(f.touched[:0], seed)
	from := len(f.memory)
	for s := (set{slack: -2}); len(s.members) < size && len(f.touched) > 0 && s.slack < growSlack; {
		f.steps += 30 + 2*len(f.touched)
		u := takeHeaviest(&f.touched, f.weight)
		f.memory = append(f.memory, u)
		s.members, f.mark[u], f.weight[u] = f.memory[from:], f.stamp, 0
		for _, l := range f.incident[u] {
			s.hash ^= l.hash
			if f.mark[l.to] == f.stamp {
				s.slack -= l.x
				continue
			}
			s.slack += l.x
			if f.weight[l.to] == 0 {
				f.touched = append(f.touched, l.to)
			}
			f.weight[l.to] += l.x
		}
		if f.wants(s) || size == 1 {
			f.enqueue(s)
		}
	}
	for _, v := range f.touched {
		f.weight[v] = 0
	}
}

// runs tries the groups that follow each other in the tour, which gives sets of any size.
func (f *family) runs() {
	groups, all := int32(len(f.incident)), len(f.memory)
	for u := range 2 * groups {
		f.memory = append(f.memory, u%groups)
	}
	ring := f.memory[all:]
	for first := range groups {
		s := set{slack: -2}
		for size := int32(1); size <= groups/2 && s.slack < runSlack; size++ {
			for _, l := range f.incident[ring[first+size-1]] {
				behind := l.to - first
				s.hash ^= l.hash
				if behind+behind>>31&groups < size {
					s.slack -= l.x
				} else {
					s.slack += l.x
				}
			}
			f.steps += 15
			if f.wants(s) {
				s.members = ring[first:][:size]
				f.enqueue(s)
			}
		}
	}
}

func (f *family) wants(s set) bool { return s.slack < maxSlack && f.known.find(s.hash) < 0 }

func (f *family) enqueue(s set) {
	id := int32(len(f.sets))
	f.sets = append(f.sets, s)
	f.known.put(s.hash, id)
	b := min(max(int(s.slack/maxSlack*buckets), 0), buckets-1)
	f.queue[b] = append(f.queue[b], id)
	f.steps += 40
}

// pair makes dominoes of a set and those paired before it, and new sets of their unions.
func (f *family) pair(a int32) {
	f.meet(a)
	p := f.sets[a]
	for _, b := range f.touched {
		q, between := &f.sets[b], f.meeting[b]
		f.meeting[b] = meeting{}
		d := domino{left: a, right: b, size: len(p.members) + len(q.members), weight: max(0, p.slack+q.slack+1-between.x)}
		if d.weight >= maxWeight || d.size >= len(f.incident) || f.overlaps(q.members) {
			continue
		}
		f.offer(d, between.hash)
		if union := (set{slack: p.slack + q.slack + 2 - 2*between.x, hash: p.hash ^ q.hash}); f.wants(union) {
			union.members = f.smaller(p.members, q.members)
			f.enqueue(union)
		}
	}
	f.steps += 10 * len(f.touched)
}

// meet marks a set's members, finds its boundary, and lists the paired sets that its edges enter.
func (f *family) meet(a int32) {
	f.meeting = append(f.meeting, make([]meeting, max(0, len(f.sets)-len(f.meeting)))...)
	f.touched = f.touched[:0]
	s, from := &f.sets[a], len(f.memory)
	f.stamp++
	for _, u := range s.members {
		f.mark[u] = f.stamp
	}
	for _, u := range s.members {
		for _, l := range f.incident[u] {
			if f.mark[l.to] == f.stamp {
				continue
			}
			inside := 2*l.edge + int32(bit(u > l.to))
			for _, b := range f.leaving[inside^1] {
				m := &f.meeting[b]
				if m.x == 0 {
					f.touched = append(f.touched, b)
				}
				m.x, m.hash = m.x+l.x, m.hash^l.hash
			}
			f.leaving[inside], f.memory = append(f.leaving[inside], a), append(f.memory, l.edge)
			f.steps += 20 + 4*len(f.leaving[inside^1])
		}
	}
	s.boundary = f.memory[from:]
	f.steps += 8 * len(s.members)
}

func (f *family) overlaps(members []int32) bool {
	f.steps += 20 + len(members)
	for _, u := range members {
		if f.mark[u] == f.stamp {
			return true
		}
	}
	return false
}

// smaller returns the union of two sets, or the other groups if they are fewer. Both have the same
// boundary, and a domino with the rest of the nodes is three sets of which any two will do, so the
// two smallest always make it.
func (f *family) smaller(p, q []int32) []int32 {
	from := len(f.memory)
	f.memory = append(append(f.memory, p...), q...)
	if 2*(len(p)+len(q)) <= len(f.incident) {
		return f.memory[from:]
	}
	for _, u := range f.memory[from:] {
		f.weight[u] = 1
	}
	f.memory = f.memory[:from]
	for u, in := range f.weight {
		if in == 0 {
			f.memory = append(f.memory, int32(u))
		}
	}
	clear(f.weight)
	return f.memory[from:]
}

// offer keeps a domino, unless a lighter one has the same edges between its halves.
func (f *family) offer(d domino, between uint64) {
	if i := f.lightest.find(between); i < 0 {
		f.lightest.put(between, int32(len(f.dominoes)))
		f.dominoes = append(f.dominoes, d)
	} else if old := &f.dominoes[i]; d.cost() < old.cost() {
		*old = d
	}
}

func (d domino) cost() float64 { return d.weight + sizeCost*float64(d.size) }

// appendBetween appends the edges between a domino's halves.
func (f *family) appendBetween(edges []int32, d domino) []int32 {
	for _, e := range f.sets[d.left].boundary {
		for _, other := range f.sets[d.right].boundary {
			if e == other {
				edges = append(edges, e)
			}
		}
	}
	return edges
}

// tooth returns a domino in terms of nodes.
func (f *family) tooth(d domino) cut.Tooth {
	left, right := f.sets[d.left].members, f.sets[d.right].members
	if len(left) > len(right) {
		left, right = right, left
	}
	return cut.Tooth{Set: f.nodes(left, right), Splits: []cut.Split{{Part: f.nodes(left)}}}
}
