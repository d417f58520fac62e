package routes

import (
	"math/bits"
	"slices"

	"github.com/nocross-solver/nocross/internal/lp"
)

// pool lists the routes that a better plan may need below some search node. Once the gap is small there are few, and to
// price them one by one is far quicker than labelling, under any number of subset rows. It never changes.
type pool struct {
	stops []int16 // of one route after another, each without its first
	ends  []int32
}

func (o *pool) add(walk []int32) {
	for _, a := range walk[1:] {
		o.stops = append(o.stops, int16(a))
	}
	o.ends = append(o.ends, int32(len(o.stops)))
}

func (o *pool) all(yield func([]int16) bool) {
	from := int32(0)
	for _, to := range o.ends {
		if !yield(o.stops[from:to]) {
			return
		}
		from = to
	}
}

// walkOf appends a route of a pool.
func walkOf(walk []int32, route []int16) []int32 {
	walk = append(walk, int32(route[len(route)-1]))
	for _, a := range route {
		walk = append(walk, int32(a))
	}
	return walk
}

// inspector prices the routes of a pool, whose subset rows forget nothing.
type inspector struct {
	*master
	penalties []int64
	counts    [][]uint64 // by word of rows, and by stop: those that have it among their stops
}

func (m *master) inspector(proof *lp.Proof) inspector {
	in := inspector{master: m}
	for k, r := range m.chargedRows(proof) {
		if k%64 == 0 {
			in.counts = append(in.counts, make([]uint64, m.stops()))
		}
		for _, a := range m.rows[r.at].form.(subsetRow).stops {
			in.counts[k/64][a] |= 1 << (k % 64)
		}
		in.penalties = append(in.penalties, -r.key)
	}
	return in
}

// reducedCost returns that of a route, or else something from the limit up.
func (in *inspector) reducedCost(route []int16, limit int64) (cost int64) {
	n, from, steps := len(in.Demands), int(in.depot()), len(route)
	for _, a := range route {
		cost, from = cost+in.reduced[from*n+int(a)], int(a)
	}
	for w := 0; w < len(in.counts) && cost < limit; w++ {
		// No row has so many stops that a route counts more than three times.
		var ones, twos, fours uint64
		for _, a := range route {
			carry := ones & in.counts[w][a]
			ones, twos, fours = ones^in.counts[w][a], twos^carry, fours|twos&carry
		}
		for ; twos != 0; twos &= twos - 1 {
			cost, steps = cost+in.penalties[w<<6|bits.TrailingZeros64(twos)], steps+1
		}
		for ; fours != 0; fours &= fours - 1 {
			cost += 2 * in.penalties[w<<6|bits.TrailingZeros64(fours)]
		}
		steps += 6 + len(route)
	}
	in.meter.Tally(6 + steps)
	return cost
}

// inspect is price for a pool. Of the routes that have the same stop in their middle it returns the cheapest.
func (m *master) inspect(proof *lp.Proof) (walks [][]int32, least int64) {
	in, costs, best := m.inspector(proof), make([]int64, m.stops()), make([][]int16, m.stops())
	for route := range m.pool.all {
		key := route[(len(route)-1)/2]
		if cost := in.reducedCost(route, costs[key]); cost < costs[key] {
			costs[key], best[key] = cost, route
		}
	}
	m.meter.Spend(len(best))
	for a, route := range best {
		if m.worthAColumn(proof, costs[a]) {
			walks = append(walks, walkOf(nil, route))
		}
	}
	return walks, slices.Min(costs)
}

// sift keeps the routes of the pool that pass a test and have no dead link, and the links that they use.
func (m *master) sift(keep func(route []int16) bool) {
	kept, used := &pool{}, make([]bool, len(m.alive))
	var walk []int32
	for route := range m.pool.all {
		if !keep(route) {
			continue
		}
		walk = walkOf(walk[:0], route)
		if m.isOpen(walk) {
			kept.add(walk)
			for i, a := range walk[1:] {
				used[m.index(walk[i], a)] = true
			}
		}
		m.meter.Spend(5 * len(walk))
	}
	m.pool = kept
	m.removeLinks(func(l link) bool {
		return !used[m.index(l.from, l.to)] && (m.Problem.Directed || !used[m.index(l.to, l.from)])
	})
}

// shrinkPool follows an exact pricing, and keeps the routes within the slack.
func (m *master) shrinkPool(slack int64) {
	in := m.inspector(m.proof)
	if slack < 1<<60 {
		m.sift(func(route []int16) bool { return in.reducedCost(route, slack+1) <= slack })
	}
}

// enterPool makes the LP anew, with the routes that are in the pool, and subset rows that forget nothing.
func (m *master) enterPool(o *pool) {
	listed := map[uint64]bool{}
	var walk []int32
	for route := range o.all {
		walk = walkOf(walk[:0], route)
		if hash := m.hash(walk); m.held[hash] {
			listed[hash] = true
		}
	}
	m.meter.Spend(5 * len(o.stops))
	s := m.save()
	s.pool, s.columns = o, slices.DeleteFunc(s.columns, func(c savedColumn) bool { return !listed[c.hash] && len(c.walk) > 1 })
	for i := range s.rows {
		if subset, ok := s.rows[i].form.(subsetRow); ok {
			s.rows[i].form = subsetRow{stops: subset.stops}
		}
	}
	m.restore(s)
}
