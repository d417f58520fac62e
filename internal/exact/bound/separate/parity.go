package separate

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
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
	initial     matrix // by edge: its coordinates
	coordinates matrix // the same in the basis so far
	basis       []int32
	weights     []float64 // of the basis
	work        matrix

	found  []combination
	chosen []int32 // their items, one after another
	known  table
	random rand.PCG
	steps  int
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

const minCombViolation = 0.03

// span gives each edge its coordinates: the cycles of a spanning tree's other edges that pass
// through it. They sum to zero over just the boundaries. It reports whether the graph is connected.
func (d *decoder) span(f *shrunk) bool {
	groups := len(f.incident)
	d.tree, d.visit = append(d.tree[:0], make([]int32, groups)...), append(d.visit[:0], 0)
	for u := range d.tree {
		d.tree[u] = -1
	}
	for k := 0; k < len(d.visit); k++ {
		for _, l := range f.incident[d.visit[k]] {
			if l.to != 0 && d.tree[l.to] < 0 {
				d.tree[l.to], d.visit = l.edge, append(d.visit, l.to)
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
		for _, l := range f.incident[u] {
			if l.edge != d.tree[u] {
				d.initial.at(d.tree[u]).toggleAll(d.initial.at(l.edge))
			}
		}
	}
	return true
}

// list makes the items.
func (d *decoder) list(f *family) {
	d.items, d.edges, d.found, d.chosen = d.items[:0], d.edges[:0], d.found[:0], d.chosen[:0]
	d.known.reset()
	for i, x := range f.x {
		if from := int32(len(d.edges)); x < 1-minCombViolation {
			d.edges, d.items = append(d.edges, int32(i)), append(d.items, item{from, from + 1, -1, x})
		}
	}
	d.steps += 100 * len(f.dominoes)
	for k, domino := range f.dominoes {
		from := int32(len(d.edges))
		d.edges = f.appendBetween(d.edges, domino)
		d.items = append(d.items, item{from, int32(len(d.edges)), int32(k), domino.cost()})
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
	d.steps += 100*len(d.items) + len(d.edges)*(3+d.initial.width)
	d.coordinates = matrix{d.initial.width, append(d.coordinates.words[:0], d.initial.words...)}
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
			taken.toggle(slot)
			if it.domino >= 0 {
				odd.toggle(slot)
			}
			d.substitute(slot, sum)
		} else if dominoes := sum.common(odd) + int(bit(it.domino >= 0)); dominoes%2 == 1 {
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

// substitute makes an item the basis vector of a slot that its coordinates, sum, hold. The item is the
// slot's old vector plus the rest of sum, so the old vector is the item plus that rest: every edge that
// holds the slot keeps it, and gains the rest.
func (d *decoder) substitute(slot int32, sum bitset) {
	sum.toggle(slot)
	words, width, hits := d.coordinates.words, d.coordinates.width, 0
	mask := uint64(1) << (slot & 63)
	for k, at := 0, int(slot>>6); k < len(words); k += width {
		if words[k+at]&mask != 0 {
			bitset(words[k:][:width]).toggleAll(sum)
			hits++
		}
	}
	d.steps += len(words)/width + hits*(10+width)
}

// record keeps an item with the basis items that it is the sum of, if they are light enough.
func (d *decoder) record(i int32, sum bitset) {
	weight := d.items[i].weight
	for slot := range sum.all {
		if weight += d.weights[slot]; weight > 1-minCombViolation {
			return
		}
	}
	from, hash := len(d.chosen), cut.Mix(uint64(i))
	d.chosen = append(d.chosen, i)
	for slot := range sum.all {
		d.chosen, hash = append(d.chosen, d.basis[slot]), hash^cut.Mix(uint64(d.basis[slot]))
	}
	if d.known.find(hash) >= 0 {
		d.chosen = d.chosen[:from]
		return
	}
	d.known.put(hash, 0)
	score := (1 - weight) * (1 - weight) / (2 + float64(len(d.chosen)-from))
	d.found = append(d.found, combination{int32(from), int32(len(d.chosen)), score})
}
