package separate

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// decoder looks for light combinations of items, with an odd number of dominoes, whose edges
// add up modulo 2 to the boundary of some handle. Each one lighter than 1 is a violated cut.
//
// That is the decoding of a linear code, and the method is that field's. Eliminate, lightest
// items first; each item that depends on earlier ones then closes a combination. Repeat with
// the order disturbed.
type decoder struct {
	items []item
	edges []int32 // the items' edges, one after another
	order []uint64

	// The edges modulo boundaries form a space with a dimension for each edge outside a spanning tree.
	tree        []int32 // by group: the edge to its parent
	visit       []int32 // the groups, parents first
	dimension   int
	initial     table // by edge: its coordinates
	coordinates table // the same in the basis so far
	basis       []int32
	weights     []float64 // of the basis
	work        table

	found   []combination
	chosen  []int32 // their items, one after another
	known   map[uint64]struct{}
	uses    []int32
	random  rand.PCG
	crosses bitset
	places  []place // by group
}

// item is a domino, or an edge that is counted once more.
type item struct {
	from, to int32 // into edges
	domino   int32 // -1 for an edge
	weight   float64
}

type combination struct {
	from, to int32   // into chosen
	score    float64 // the squared violation for its length, a stand-in for the depth of the cut
}

const (
	eliminations     = 4
	disturbance      = 0.2 // the most that is added to a weight, in all eliminations but the first
	minCombViolation = 0.03
	maxReuse         = 1.5 // how many earlier cuts may hold the items of a new one, on average
)

// Combs yields up to most violated blossoms, combs and other domino-parity cuts, the most
// promising first. It is a heuristic, for solutions that violate no subtour cut by much.
// A cut is valid until the next.
func (s *Separator) Combs(edges []Edge, most int, yield func(*Cut)) {
	f, d := &s.family, &s.decoder
	s.graph.load(edges)
	s.graph.shrinkPaths()
	f.load(&s.graph)
	if len(f.incident) < 6 || !d.span(f) {
		return
	}
	f.collect()
	d.list(f)
	for try := range eliminations {
		d.eliminate(disturbance * float64(min(try, 1)))
	}
	slices.SortFunc(d.found, func(p, q combination) int { return cmp.Compare(q.score, p.score) })
	d.uses = append(d.uses[:0], make([]int32, len(d.items))...)
	for _, c := range d.found {
		if items := d.chosen[c.from:c.to]; most > 0 && d.novel(items) {
			s.cut.Least = d.assemble(f, items)
			for a, group := range f.number {
				s.cut.places[a] = d.places[group]
			}
			yield(&s.cut)
			most--
		}
	}
}

// novel reports whether a combination differs enough from those taken before, and if so takes it.
func (d *decoder) novel(items []int32) bool {
	var uses int32
	for _, i := range items {
		uses += d.uses[i]
	}
	if float64(uses) > maxReuse*float64(len(items)) {
		return false
	}
	for _, i := range items {
		d.uses[i]++
	}
	return true
}

// span gives each edge its coordinates: the cycles of a spanning tree's other edges that pass
// through it. They sum to zero over just the boundaries. It reports whether the graph is connected.
func (d *decoder) span(f *family) bool {
	groups := len(f.incident)
	d.tree, d.visit = append(d.tree[:0], make([]int32, groups)...), append(d.visit[:0], 0)
	for u := range d.tree {
		d.tree[u] = -1
	}
	for k := 0; k < len(d.visit); k++ {
		for _, i := range f.incident[d.visit[k]] {
			if v := f.edges[i].A ^ f.edges[i].B ^ d.visit[k]; v != 0 && d.tree[v] < 0 {
				d.tree[v], d.visit = i, append(d.visit, v)
			}
		}
	}
	if len(d.visit) < groups {
		return false
	}
	d.initial.reset(len(f.edges), len(f.edges)-groups+1)
	d.dimension = 0
	for i, e := range f.edges {
		if i := int32(i); d.tree[e.A] != i && d.tree[e.B] != i {
			d.initial.at(i).toggle(int32(d.dimension))
			d.dimension++
		}
	}
	for _, u := range slices.Backward(d.visit[1:]) {
		for _, i := range f.incident[u] {
			if i != d.tree[u] {
				d.initial.at(d.tree[u]).toggleAll(d.initial.at(i))
			}
		}
	}
	return true
}

// list makes the items.
func (d *decoder) list(f *family) {
	d.items, d.edges, d.found, d.chosen = d.items[:0], d.edges[:0], d.found[:0], d.chosen[:0]
	if d.known == nil {
		d.known = map[uint64]struct{}{}
	}
	clear(d.known)
	for i, e := range f.edges {
		if from := int32(len(d.edges)); e.X < 1-minCombViolation {
			d.edges, d.items = append(d.edges, int32(i)), append(d.items, item{from, from + 1, -1, e.X})
		}
	}
	for k, domino := range f.dominoes {
		from := int32(len(d.edges))
		for i := range f.between(domino).all {
			d.edges = append(d.edges, i)
		}
		d.items = append(d.items, item{from, int32(len(d.edges)), int32(k), domino.weight + sizeCost*float64(domino.size)})
	}
}

// eliminate goes through the items by weight, with up to noise added, and records the combinations.
func (d *decoder) eliminate(noise float64) {
	d.order = d.order[:0]
	for i, it := range d.items {
		key := it.weight + noise*float64(d.random.Uint64()>>44)/(1<<20)
		d.order = append(d.order, uint64(key*(1<<28))<<32|uint64(i))
	}
	slices.Sort(d.order)
	d.coordinates = table{d.initial.width, append(d.coordinates.words[:0], d.initial.words...)}
	d.basis = append(d.basis[:0], make([]int32, d.dimension)...)
	d.weights = append(d.weights[:0], make([]float64, d.dimension)...)
	d.work.reset(3, d.dimension)
	sum, taken, odd := d.work.at(0), d.work.at(1), d.work.at(2)
	for _, key := range d.order {
		i := int32(uint32(key))
		it := d.items[i]
		clear(sum)
		for _, e := range d.edges[it.from:it.to] {
			sum.toggleAll(d.coordinates.at(e))
		}
		if slot := firstOutside(sum, taken); slot >= 0 {
			d.basis[slot], d.weights[slot] = i, it.weight
			if taken.toggle(slot); it.domino >= 0 {
				odd.toggle(slot)
			}
			d.substitute(slot, sum)
		} else if dominoes := sum.common(odd) + int(bit(it.domino >= 0)); dominoes%2 == 1 && dominoes <= maxDominoes {
			d.record(i, sum)
		}
	}
}

func firstOutside(s, t bitset) int32 {
	for w, set := range s {
		if set &^= t[w]; set != 0 {
			return int32(w<<6 | bits.TrailingZeros64(set))
		}
	}
	return -1
}

// substitute makes the item with the given coordinates the basis vector of a slot.
func (d *decoder) substitute(slot int32, sum bitset) {
	sum.toggle(slot)
	words, width := d.coordinates.words, d.coordinates.width
	for w, set := range sum {
		for k := 0; k < len(words) && set != 0; k += width {
			words[k+w] ^= set & -(words[k+int(slot>>6)] >> (slot & 63) & 1)
		}
	}
}

// record keeps an item with the basis items that it is the sum of, if they are light enough.
func (d *decoder) record(i int32, sum bitset) {
	weight := d.items[i].weight
	for slot := range sum.all {
		if weight += d.weights[slot]; weight > 1-minCombViolation {
			return
		}
	}
	from, hash := len(d.chosen), mix(uint64(i))
	d.chosen = append(d.chosen, i)
	for slot := range sum.all {
		d.chosen, hash = append(d.chosen, d.basis[slot]), hash^mix(uint64(d.basis[slot]))
	}
	if _, known := d.known[hash]; known {
		d.chosen = d.chosen[:from]
		return
	}
	d.known[hash] = struct{}{}
	score := (1 - weight) * (1 - weight) / (2 + float64(len(d.chosen)-from))
	d.found = append(d.found, combination{int32(from), int32(len(d.chosen)), score})
}

// assemble places the groups in the dominoes and the handle of a combination, and returns
// the cut's right-hand side.
func (d *decoder) assemble(f *family, items []int32) int32 {
	d.places = append(d.places[:0], make([]place, len(f.incident))...)
	d.crosses = append(d.crosses[:0], make(bitset, f.boundaries.width)...)
	dominoes := int32(0)
	for _, i := range items {
		it := d.items[i]
		for _, e := range d.edges[it.from:it.to] {
			d.crosses.toggle(e)
		}
		if it.domino < 0 {
			continue
		}
		for u := range f.members.at(f.dominoes[it.domino].left).all {
			d.places[u].left |= 1 << dominoes
		}
		for u := range f.members.at(f.dominoes[it.domino].right).all {
			d.places[u].right |= 1 << dominoes
		}
		dominoes++
	}
	for _, u := range d.visit[1:] {
		e := f.edges[d.tree[u]]
		d.places[u].handle = d.places[e.A^e.B^u].handle ^ bit(d.crosses.has(d.tree[u]))
	}
	return 3*dominoes + 1
}
