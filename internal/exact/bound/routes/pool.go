package routes

import (
	"cmp"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/lp"
)

// pool lists the routes that a better plan may need below some search node (Baldacci, Christofides and Mingozzi).
// Once the gap is small there are few, and to price them one by one is far quicker than labelling. It never changes.
type pool struct {
	walks [][]int32
	stops int
}

// Resume implements [engine.WarmStart]. A nil pool goes back to labelling.
func (o *pool) Resume(b engine.Bound) { b.(*Bound).use(o) }

// Bytes implements [engine.WarmStart]. The two sides of a choice share a pool.
func (o *pool) Bytes() int {
	if o == nil {
		return 0
	}
	return 12 * len(o.walks)
}

func (o *pool) add(walk []int32) { o.walks, o.stops = append(o.walks, walk), o.stops+len(walk) }

// use makes a pool the one to price, and leaves the LP only with routes that visit no stop twice.
func (m *master) use(o *pool) {
	if o != nil && m.pool == nil {
		seen := make([]int32, m.stops())
		m.removeColumns(func(j int32) bool {
			return slices.ContainsFunc(m.columns[j].walk[1:], func(a int32) bool {
				again := seen[a] == j
				seen[a] = j
				return again
			})
		})
	}
	m.pool = o
}

// reducedCost returns that of a walk under the prepared multipliers, or math.MaxInt64 if one of its links is dead.
func (p *pricer) reducedCost(walk []int32) (cost int64) {
	var odd parity
	for i, b := range walk[1:] {
		if !p.isAlive(walk[i], b) {
			return math.MaxInt64
		}
		cost += p.reduced[p.index(walk[i], b)] + p.visit(&odd, b)
	}
	return cost
}

// inspect is price for a pool. Of the routes that begin with the same stop it returns the cheapest.
func (p *pricer) inspect(proof *lp.Proof) (walks [][]int32, least int64) {
	p.prepareRows(proof)
	costs, best := make([]int64, p.stops()), make([][]int32, p.stops())
	for _, walk := range p.pool.walks {
		if cost := p.reducedCost(walk); cost < costs[walk[1]] {
			costs[walk[1]], best[walk[1]] = cost, walk
		}
	}
	p.meter.Spend(6 * p.pool.stops)
	for a, walk := range best {
		if p.worthAColumn(proof, costs[a]) {
			walks = append(walks, walk)
		}
	}
	return walks, slices.Min(costs)
}

// shrinkPool follows an exact pricing. It keeps the routes within the slack, and the links that they use.
func (m *master) shrinkPool(slack int64) {
	kept, used := &pool{}, make([]bool, len(m.alive))
	for _, walk := range m.pool.walks {
		if cost := m.pricer.reducedCost(walk); cost <= slack && cost < math.MaxInt64 {
			kept.add(walk)
			for i, a := range walk[1:] {
				l := m.link(walk[i], a)
				used[m.index(l.from, l.to)] = true
			}
		}
	}
	m.meter.Spend(10 * m.pool.stops)
	m.pool = kept
	m.remove(func(l link, _ int64) bool { return !used[m.index(l.from, l.to)] })
}

// path is a label that knows all its stops.
type path struct {
	label
	visited  stopSet
	length   int64
	required int32 // of its links
	before   int32 // the path that it extends
}

type stopSet [4]uint64

const maxPaths = 100_000

// beats reports whether a path can take the place of another with the same stops and end, in any plan of the search node.
func (h *path) beats(other *path) bool {
	return h.length <= other.length && h.required >= other.required && h.time <= other.time && h.busy <= other.busy && h.latest >= other.latest
}

// enumerate follows complete. It returns the routes within the slack that visit no stop twice, less those that
// others beat, or nil if there are too many.
func (p *pricer) enumerate(slack int64) *pool {
	type key struct {
		visited stopSet
		stop    int16
	}
	if int(p.stops()) > 64*len(stopSet{}) {
		return nil
	}
	var paths, whole []path
	level := []path{{label: p.forward.settled[p.depot()][0]}}
	for len(level) > 0 {
		first, next, rivals := len(paths), []path(nil), map[key][]int{}
		paths = append(paths, level...)
		for i := first; i < len(paths); i++ {
			for h := range p.onwards(paths, i, slack) {
				if int32(h.stop) == p.depot() {
					whole = append(whole, h)
					continue
				}
				k := key{h.visited, h.stop}
				if !slices.ContainsFunc(rivals[k], func(j int) bool { return next[j].beats(&h) }) {
					if at := slices.IndexFunc(rivals[k], func(j int) bool { return h.beats(&next[j]) }); at >= 0 {
						next[rivals[k][at]] = h
					} else {
						rivals[k], next = append(rivals[k], len(next)), append(next, h)
					}
				}
			}
			if len(paths)+len(next)+len(whole) > maxPaths || p.meter.Stopped() {
				return nil
			}
		}
		level = next
	}
	return p.poolOf(paths, whole)
}

// onwards yields the extensions of a path that some label from the other end can finish within the slack.
func (p *pricer) onwards(paths []path, at int, slack int64) func(yield func(path) bool) {
	return func(yield func(path) bool) {
		from := &paths[at]
		a := int32(from.stop)
		for _, over := range p.forward.out[a] {
			b := over.to
			p.meter.Spend(5)
			if from.visited[b>>6]>>(b&63)&1 != 0 || !p.isAlive(a, b) {
				continue
			}
			if tail, _ := p.join(&from.label, over, p.backward, slack+1); tail == nil {
				continue
			}
			h := path{visited: from.visited, length: from.length + p.cost(a, b), required: from.required, before: int32(at)}
			h.label, _ = p.follow(p.forward, &from.label, over)
			if b != p.depot() {
				h.visited[b>>6] |= 1 << (b & 63)
			}
			if slices.Contains(p.mandatory, p.link(a, b)) {
				h.required++
			}
			p.meter.Tally(150 + len(p.mandatory))
			if !yield(h) {
				return
			}
		}
	}
}

// poolOf keeps, of the routes with the same stops, the shortest among those with the most required links.
func (p *pricer) poolOf(paths, whole []path) *pool {
	slices.SortStableFunc(whole, func(h, k path) int { return cmp.Or(int(k.required-h.required), cmp.Compare(h.length, k.length)) })
	p.meter.Spend(400 * len(whole))
	o, seen := &pool{}, map[stopSet]bool{}
	for _, h := range whole {
		if seen[h.visited] {
			continue
		}
		walk := make([]int32, h.legs+1)
		for k := &h; ; k = &paths[k.before] {
			walk[k.legs] = int32(k.stop)
			if k.legs == 0 {
				break
			}
		}
		seen[h.visited] = true
		o.add(walk)
	}
	return o
}
