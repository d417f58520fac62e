package separate

// family collects sets of groups whose boundary weighs little more than 2, and the dominoes
// that pairs of them make. A set's slack is that weight less 2.
type family struct {
	number   []int32   // by node: its group, counted from 0
	edges    []Edge    // between groups
	incident [][]int32 // by group: its edges

	sets       []set // the first are the single groups
	members    table // by set: its groups
	boundaries table // by set: the edges that leave it
	known      map[uint64]struct{}
	queue      [buckets][]int32 // the sets still to pair, by slack
	leaving    [][]int32        // by edge and end: the paired sets that hold only that end

	dominoes []domino
	lightest map[uint64]int32 // by the hash of the edges between its halves: a domino

	weight   []float64 // by group or by set; zero between uses
	touched  []int32
	shared   []uint64
	growing  table
	edgeHash []uint64
}

type set struct {
	slack float64
	size  int
	hash  uint64 // of its boundary
}

// domino is two adjacent sets. Its weight is how far the solution exceeds the 3 that any tour reaches.
type domino struct {
	left, right int32
	size        int
	weight      float64
}

const (
	maxSlack     = 1.2  // of a set that is kept
	maxWeight    = 0.6  // of a domino that is kept
	growSize     = 30   // a set stops growing at so many groups,
	growSlack    = 3    // or at this slack
	setsPerGroup = 3    // the budget of sets to pair
	sizeCost     = 1e-4 // added to a domino's weight for each group, so that ties go to sparser cuts
	buckets      = 16
)

// load numbers the groups and their edges.
func (f *family) load(g *contraction) {
	f.number = append(f.number[:0], make([]int32, len(g.links))...)
	groups := int32(0)
	for u := range f.number {
		if g.isGroup(int32(u)) {
			f.number[u] = groups
			groups++
		}
	}
	f.edges, f.incident, f.edgeHash = f.edges[:0], emptied(f.incident, g.groups), f.edgeHash[:0]
	for u, links := range g.links {
		f.number[u] = f.number[g.group.Find(int32(u))]
		for _, l := range links {
			if a, b := f.number[u], f.number[l.to]; a < b {
				e := int32(len(f.edges))
				f.incident[a], f.incident[b] = append(f.incident[a], e), append(f.incident[b], e)
				f.edges, f.edgeHash = append(f.edges, Edge{a, b, l.x}), append(f.edgeHash, mix(uint64(e)))
			}
		}
	}
}

// emptied returns n empty lists, in the memory of the given ones.
func emptied(lists [][]int32, n int) [][]int32 {
	lists = lists[:cap(lists)]
	for len(lists) < n {
		lists = append(lists, make([]int32, 0, 8))
	}
	for i := range lists[:n] {
		lists[i] = lists[i][:0]
	}
	return lists[:n]
}

// collect grows sets from each group, then pairs them, tightest first, until the budget is spent.
func (f *family) collect() {
	groups := len(f.incident)
	f.sets, f.dominoes, f.leaving = f.sets[:0], f.dominoes[:0], emptied(f.leaving, 2*len(f.edges))
	f.members.reset(0, groups)
	f.boundaries.reset(0, len(f.edges))
	if f.known == nil {
		f.known, f.lightest = map[uint64]struct{}{}, map[uint64]int32{}
	}
	clear(f.known)
	clear(f.lightest)
	emptied(f.queue[:], buckets)
	f.weight = append(f.weight[:0], make([]float64, groups)...)
	for u := range int32(groups) {
		f.grow(u, 1)
	}
	for u := range int32(groups) {
		f.grow(u, min(groups-2, growSize))
	}
	var next [buckets]int
	for b, budget := 0, setsPerGroup*groups; b < buckets && budget > 0; b++ {
		if next[b] < len(f.queue[b]) {
			f.pair(f.queue[b][next[b]])
			next[b]++
			b, budget = -1, budget-1
		}
	}
}

// grow starts from one group, and keeps adding the one that is most strongly attached.
func (f *family) grow(seed int32, size int) {
	f.growing.reset(2, max(len(f.edges), len(f.incident)))
	members, boundary := f.growing.at(0)[:f.members.width], f.growing.at(1)[:f.boundaries.width]
	f.touched = append(f.touched[:0], seed)
	for s := (set{slack: -2}); s.size < size && len(f.touched) > 0 && s.slack < growSlack; {
		u := takeHeaviest(&f.touched, f.weight)
		members.toggle(u)
		s.size, f.weight[u] = s.size+1, 0
		for _, i := range f.incident[u] {
			e := f.edges[i]
			boundary.toggle(i)
			s.hash ^= f.edgeHash[i]
			if v := e.A ^ e.B ^ u; members.has(v) {
				s.slack -= e.X
			} else {
				if s.slack += e.X; f.weight[v] == 0 {
					f.touched = append(f.touched, v)
				}
				f.weight[v] += e.X
			}
		}
		if f.wants(s) {
			f.members.push(members)
			f.boundaries.push(boundary)
			f.enqueue(s)
		}
	}
	for _, v := range f.touched {
		f.weight[v] = 0
	}
}

func (f *family) wants(s set) bool {
	if s.slack >= maxSlack && s.size > 1 {
		return false
	}
	_, known := f.known[s.hash]
	return !known
}

// enqueue completes a set whose bit sets have just been pushed. Of a set and its complement it
// keeps the smaller: a domino and the rest of the nodes are three sets, of which any two will do.
func (f *family) enqueue(s set) {
	id, groups := int32(len(f.sets)), len(f.incident)
	if 2*s.size > groups {
		members := f.members.at(id)
		for w := range members {
			members[w] ^= 1<<min(64, groups-64*w) - 1
		}
		s.size = groups - s.size
	}
	f.sets, f.known[s.hash] = append(f.sets, s), struct{}{}
	b := min(max(int(s.slack/maxSlack*buckets), 0), buckets-1)
	f.queue[b] = append(f.queue[b], id)
}

// pair makes dominoes of a set and those paired before it, and new sets of their unions.
func (f *family) pair(a int32) {
	if missing := len(f.sets) - len(f.weight); missing > 0 {
		f.weight = append(f.weight, make([]float64, missing)...)
	}
	f.touched = f.touched[:0]
	members := f.members.at(a)
	for i := range f.boundaries.at(a).all {
		inside := 2*i + int32(bit(members.has(f.edges[i].B)))
		for _, b := range f.leaving[inside^1] {
			if f.weight[b] == 0 {
				f.touched = append(f.touched, b)
			}
			f.weight[b] += f.edges[i].X
		}
		f.leaving[inside] = append(f.leaving[inside], a)
	}
	for _, b := range f.touched {
		p, q, between := f.sets[a], f.sets[b], f.weight[b]
		f.weight[b] = 0
		d := domino{left: a, right: b, size: p.size + q.size, weight: max(0, p.slack+q.slack+1-between)}
		if d.weight >= maxWeight || d.size >= len(f.incident) || members.common(f.members.at(b)) > 0 {
			continue
		}
		f.offer(d)
		if union := (set{p.slack + q.slack + 2 - 2*between, d.size, p.hash ^ q.hash}); f.wants(union) {
			f.members.push(members).toggleAll(f.members.at(b))
			f.boundaries.push(f.boundaries.at(a)).toggleAll(f.boundaries.at(b))
			f.enqueue(union)
		}
	}
}

// offer keeps a domino, unless a lighter one has the same edges between its halves.
func (f *family) offer(d domino) {
	var hash uint64
	for i := range f.between(d).all {
		hash ^= f.edgeHash[i]
	}
	if i, ok := f.lightest[hash]; !ok {
		f.lightest[hash], f.dominoes = int32(len(f.dominoes)), append(f.dominoes, d)
	} else if old := &f.dominoes[i]; d.weight+sizeCost*float64(d.size) < old.weight+sizeCost*float64(old.size) {
		*old = d
	}
}

// between returns the edges between a domino's halves. The result is valid until the next call.
func (f *family) between(d domino) bitset {
	f.shared = append(f.shared[:0], f.boundaries.at(d.left)...)
	for w, set := range f.boundaries.at(d.right) {
		f.shared[w] &= set
	}
	return f.shared
}
