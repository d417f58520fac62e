package routes

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/lp"
)

// effort says how hard the pricer looks.
type effort uint8

const (
	crude      effort = iota // a label gives way to any that is earlier and cheaper
	narrow                   // each stop has only its cheapest arcs
	exhaustive               // it finds the cheapest ng-route
)

// pricer grows labels from both ends of a route to the middle of the day, and joins them (Righini and Salani).
type pricer struct {
	*master
	memory
	room int // for subset rows

	forward, backward *side // they are one if the problem has no direction
	horizon, middle   int64
	maxDuration       int64
	loads             []int64 // by stop; zeros if the time stands for the load
	times             []int64 // by leg

	effort            effort
	penalties         []int64  // by subset row
	counts, remembers []parity // by stop: the subset rows that have it among their stops, and in their memory
	labels            int      // of the last exhaustive pricing

	waiting      [buckets][]label // by time, from first and of a width
	first, width int64
	bucket, next int  // the label that is settled next
	whole        bool // no label has been given up
}

func newPricer(m *master) *pricer {
	n := m.stops()
	p := &pricer{
		master: m, memory: newMemory(m.Network), room: mostSubsetRows, loads: m.Demands, times: make([]int64, n*n),
		counts: make([]parity, n), remembers: make([]parity, n),
	}
	newSide := func() *side {
		return &side{out: make([][]arc, n), settled: make([][]label, n), open: make([]int64, n), close: make([]int64, n)}
	}
	clock := m.Clock
	if clock == nil {
		// Half of a stop's demand goes to each of its legs, so that a route is the same from either end.
		p.loads, clock = make([]int64, n), &Clock{Horizon: 2 * m.Capacity, Open: make([]int64, n), Leg: func(a, b int32) int64 { return m.Demands[a] + m.Demands[b] }}
		clock.Close = slices.Repeat([]int64{clock.Horizon}, int(n))
	}
	p.forward, p.horizon, p.maxDuration = newSide(), clock.Horizon, clock.MaxDuration
	p.backward, p.middle = p.forward, (clock.Open[m.depot()]+clock.Horizon)/2
	if m.Problem.Directed {
		p.backward = newSide()
	}
	for a := range n {
		p.backward.open[a], p.backward.close[a] = max(0, clock.Horizon-clock.Close[a]), clock.Horizon-clock.Open[a]
		p.forward.open[a], p.forward.close[a] = clock.Open[a], clock.Close[a]
		for b := range n {
			p.times[m.index(a, b)] = clock.Leg(a, b)
		}
	}
	p.backward.open[m.depot()] = 0
	m.meter.Spend(20 * len(p.times))
	return p
}

// inherit takes over what another has learned.
func (p *pricer) inherit(other *pricer) {
	p.room, p.middle = other.room, other.middle
	for a, neighbours := range other.neighbours {
		for _, b := range neighbours {
			p.add(int32(a), b)
		}
	}
}

// strained reports whether exact pricing has become so dear that more cuts will not pay.
func (p *pricer) strained() bool { return p.pool == nil && p.labels > maxLabels/10 }

// prepare lays out the arcs and the subset rows under a proof's multipliers.
func (p *pricer) prepare(proof *lp.Proof) {
	for a := range p.stops() {
		p.forward.out[a], p.backward.out[a] = p.forward.out[a][:0], p.backward.out[a][:0]
	}
	for _, l := range p.links {
		cost, time := p.reduced[p.index(l.from, l.to)], p.times[p.index(l.from, l.to)]
		p.forward.out[l.from] = append(p.forward.out[l.from], arc{l.to, cost, time})
		p.backward.out[l.to] = append(p.backward.out[l.to], arc{l.from, cost, time})
	}
	p.meter.Spend(10 * len(p.links))
	if p.effort < exhaustive {
		p.narrow(p.forward)
		p.narrow(p.backward)
	}
	p.prepareRows(proof)
}

func (p *pricer) prepareRows(proof *lp.Proof) {
	p.penalties = p.penalties[:0]
	clear(p.counts)
	clear(p.remembers)
	for i, y := range proof.Duals {
		if r, ok := p.rows[i].form.(subsetRow); ok && y != 0 {
			word, bit := len(p.penalties)>>6, uint64(1)<<(len(p.penalties)&63)
			for _, a := range r.stops {
				p.counts[a][word] |= bit
			}
			for a := range r.memory.All {
				p.remembers[a][word] |= bit
			}
			p.penalties = append(p.penalties, -y)
		}
	}
}

// narrow keeps each customer's cheapest arcs, and the one to the depot.
func (p *pricer) narrow(s *side) {
	const kept = 12
	for a := range p.customers {
		out, k := s.out[a], 0
		for _, arc := range out {
			if k == kept && arc.to != p.depot() && arc.cost >= out[k-1].cost {
				continue
			}
			k = min(k+1, kept)
			i := k - 1
			for ; i > 0 && out[i-1].to != p.depot() && (arc.to == p.depot() || arc.cost < out[i-1].cost); i-- {
				out[i] = out[i-1]
			}
			out[i] = arc
		}
		p.meter.Spend(5 * len(out))
		s.out[a] = out[:k]
	}
}

// joint is a route: a label from each side.
type joint struct {
	head, tail *label
	cost       int64
}

// price returns routes of negative reduced cost. If it is exact, none costs less than least, which is at most 0.
func (p *pricer) price(proof *lp.Proof, e effort) (walks [][]int32, least int64, exact bool) {
	if p.pool != nil {
		walks, least = p.inspect(proof)
		return walks, least, true
	}
	p.effort = e
	p.prepare(proof)
	exact = p.grow(p.forward, p.middle, nil)
	if p.backward != p.forward {
		exact = p.grow(p.backward, p.horizon-p.middle, nil) && exact
	}
	joints := p.joinAll()
	for _, j := range joints {
		least = min(least, j.cost)
		if p.worthAColumn(proof, j.cost) {
			walk := p.forward.path(nil, j.head)
			slices.Reverse(walk)
			walks = append(walks, p.backward.path(walk, j.tail))
		}
	}
	if e == exhaustive {
		p.labels = p.forward.count + p.backward.count
	}
	return walks, least, exact && e == exhaustive && !p.meter.Stopped()
}

// worthAColumn judges a reduced cost. The simplex perturbs its costs, so it cannot gain from the least ones.
func (p *pricer) worthAColumn(proof *lp.Proof, cost int64) bool {
	return proof.Real(cost) < -0.01/float64(len(p.Demands))
}

// joinAll returns, for each stop, the cheapest route of negative reduced cost that is joined there: where it
// passes the middle, or at its end. These differ far more than the cheapest of all would.
func (p *pricer) joinAll() (joints []joint) {
	best := make([]joint, p.stops())
	for a, settled := range p.forward.settled {
		for i := len(settled) - 1; i >= 0 && !p.meter.Stopped(); i-- {
			head := &settled[i]
			p.meter.Spend(3 * len(p.forward.out[a]))
			for _, arc := range p.forward.out[a] {
				if arc.to != p.depot() && max(head.time+arc.time, p.forward.open[arc.to]) <= p.middle {
					continue
				}
				if tail, cost := p.join(head, arc, p.backward, best[a].cost); tail != nil {
					best[a] = joint{head, tail, cost}
				}
			}
		}
	}
	return slices.DeleteFunc(best, func(j joint) bool { return j.head == nil })
}

// join returns the label of the other side that makes the cheapest route with one over an arc, if that costs less than a limit.
func (p *pricer) join(l *label, over arc, other *side, limit int64) (best *label, cost int64) {
	base, all := l.cost+over.cost, other.settled[over.to]
	p.meter.Tally(4)
	if len(all) == 0 || base+all[len(all)-1].least >= limit {
		return nil, limit
	}
	labels, remembered := other.within(over.to, p.horizon-l.time-over.time), p.carry(l.remembered, int32(l.stop), over.to)
	i := len(labels) - 1
	for ; i >= 0 && base+labels[i].least < limit; i-- {
		k := &labels[i]
		if base+k.cost >= limit || remembered&k.remembered != 0 || l.load+k.load > p.Capacity || p.maxDuration > 0 && p.duration(l, over, k) > p.maxDuration {
			continue
		}
		if cost := base + k.cost + p.penalty(0, l.odd[0]&k.odd[0]) + p.penalty(1, l.odd[1]&k.odd[1]); cost < limit {
			best, limit = k, cost
		}
	}
	p.meter.Tally(40 + 3*(len(labels)-i))
	return best, limit
}

// duration returns the least of the route that joins two labels. It is the same from either side.
func (p *pricer) duration(l *label, over arc, k *label) int64 {
	leaves := min(l.latest, p.horizon-k.time-over.time-l.busy)
	returns := max(p.horizon-k.latest, l.time+over.time+k.busy)
	return max(l.busy+over.time+k.busy, returns-leaves)
}

// complete follows an exact pricing. It grows each side on to the far end, as far as the other side can
// finish its labels within the slack, and reports whether it has got them all.
func (p *pricer) complete(slack int64) bool {
	if slack >= 1<<61 {
		return false
	}
	finish := func(s, other *side, middle int64) bool {
		return p.grow(s, p.horizon, func(l *label) bool {
			return l.time > middle && !slices.ContainsFunc(s.out[l.stop], func(over arc) bool {
				tail, _ := p.join(l, over, other, slack+1)
				return tail != nil
			})
		})
	}
	return finish(p.forward, p.backward, p.middle) && (p.backward == p.forward || finish(p.backward, p.forward, p.horizon-p.middle))
}

// dear follows complete, and reports whether every route with a link costs more than the slack.
func (p *pricer) dear(l link, slack int64) bool {
	at := p.index(l.from, l.to)
	over, heads := arc{l.to, p.reduced[at], p.times[at]}, p.forward.settled[l.from]
	p.meter.Spend(len(heads))
	for i := range heads {
		if tail, _ := p.join(&heads[i], over, p.backward, slack+1); tail != nil {
			return false
		}
	}
	return true
}
