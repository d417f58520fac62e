package routes

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/lp"
)

// effort says how hard the pricer looks. All but the last have only some of the links.
type effort uint8

const (
	crude      effort = iota // a label gives way to any that is earlier and cheaper
	blind                    // or to any that would dominate it but for the subset rows
	narrow                   // or only to one that does
	exhaustive               // it finds the cheapest ng-route
)

// unlimited is the capacity of a pricer that leaves the load to the time, or to the cuts.
const unlimited = math.MaxInt64

// mostWork is what one pricing may take, if there are subset rows to blame for more.
const mostWork = 400_000_000

// pricer grows labels from both ends of a route to the middle of the day, and joins them (Righini and Salani).
type pricer struct {
	*master
	*memory

	forward, backward *side // they are one if the problem has no direction
	horizon, middle   int64
	maxDuration       int64
	capacity          int64
	laden             bool    // labels differ in more than their states
	times             []int64 // by leg

	effort    effort
	penalties [mostSubsetRows]int64
	counts    []parity // by stop: the subset rows that have it among their stops
	kept      []parity // by leg: those that have it in their memory
	charged   int      // how many rows there are

	deadline int64 // on the meter
	whole    bool  // no label has been given up
	oldest   int64 // the earliest time of a label that the present sweep has made
	strain   int64 // the work of the last exhaustive pricing

	fresh         []label
	order         []ranked
	batch, merged []rival
}

func newPricer(m *master, ng *memory) *pricer {
	n := m.stops()
	p := &pricer{master: m, memory: ng, capacity: unlimited, times: make([]int64, n*n), counts: make([]parity, n), kept: make([]parity, n*n)}
	clock := m.Clock
	if clock == nil {
		clock = &Clock{Horizon: 2 * m.Capacity, Open: make([]int64, n), Close: slices.Repeat([]int64{2 * m.Capacity}, int(n))}
	}
	p.forward, p.horizon, p.maxDuration, p.laden = newSide(n), clock.Horizon, clock.MaxDuration, clock.MaxDuration > 0
	p.backward, p.middle = p.forward, (clock.Open[m.depot()]+clock.Horizon)/2
	if m.Problem.Directed {
		p.backward = newSide(n)
	}
	for a := range n {
		p.backward.open[a], p.backward.close[a] = max(0, clock.Horizon-clock.Close[a]), clock.Horizon-clock.Open[a]
		p.forward.open[a], p.forward.close[a] = clock.Open[a], clock.Close[a]
		for b := range n {
			p.times[m.index(a, b)] = m.duration(a, b)
		}
	}
	p.backward.open[m.depot()] = 0
	m.meter.Spend(40 * len(p.times))
	return p
}

func newSide(n int32) *side {
	return &side{in: make([][]arc, n), shelves: make([]shelf, n), fronts: make([][]rival, n), bars: make([]bar, n), open: make([]int64, n), close: make([]int64, n)}
}

// fork returns one for another master, with what this one has learned.
func (p *pricer) fork(m *master) *pricer {
	c := newPricer(m, p.clone())
	c.middle, c.capacity, c.laden = p.middle, p.capacity, p.laden
	return c
}

// heedLoads makes the labels keep the capacity, and reports whether they did not. Under a clock they begin without,
// as it seldom binds there, and lets far fewer labels dominate.
func (p *pricer) heedLoads() bool {
	if p.Clock == nil || p.capacity != unlimited {
		return false
	}
	p.capacity, p.laden = p.Capacity, true
	return true
}

// yields reports whether the labels could make a walk.
func (p *pricer) yields(walk []int32) bool { return p.allows(walk) && p.load(walk) <= p.capacity }

// allow sets the deadline.
func (p *pricer) allow(work int64) { p.deadline = p.meter.Spent() + work }

// rest gives other work its turn, which does not count against the deadline.
func (p *pricer) rest() {
	before := p.meter.Spent()
	p.pause(p.meter)
	p.deadline += p.meter.Spent() - before
}

// arc returns a link as seen from the end that is not other.
func (p *pricer) arc(l link, other int32) arc {
	at := p.index(l.from, l.to)
	return arc{cost: p.reduced[at], time: p.times[at], common: p.common[l.from][l.to], kept: p.kept[at], other: other}
}

// prepare lays out some links and the subset rows under a proof's multipliers.
func (p *pricer) prepare(proof *lp.Proof, links []link) {
	p.prepareRows(proof)
	for a := range p.stops() {
		p.forward.in[a], p.backward.in[a] = p.forward.in[a][:0], p.backward.in[a][:0]
	}
	for _, l := range links {
		over := p.arc(l, l.from)
		p.forward.in[l.to] = append(p.forward.in[l.to], over)
		over.other = l.to
		p.backward.in[l.from] = append(p.backward.in[l.from], over)
	}
	p.meter.Spend(15 * len(links))
}

func (p *pricer) prepareRows(proof *lp.Proof) {
	if p.charged > 0 {
		clear(p.counts)
		clear(p.kept)
		p.meter.Spend(len(p.kept))
	}
	rows := p.chargedRows(proof)
	p.charged = len(rows)
	for k, r := range rows {
		bit := parity{low: 1 << k}
		if k >= 64 {
			bit = parity{high: 1 << (k - 64)}
		}
		subset := p.rows[r.at].form.(subsetRow)
		for _, a := range subset.stops {
			p.counts[a] = p.counts[a].xor(bit)
		}
		for at := range subset.memory.All {
			p.kept[at] = p.kept[at].xor(bit)
			p.meter.Tally(2)
		}
		p.penalties[k] = -r.key
		p.meter.Spend(len(subset.memory))
	}
}

// price returns routes of negative reduced cost. If it is exact, none costs less than least, which is at most 0.
func (p *pricer) price(proof *lp.Proof, e effort, links []link) (walks [][]int32, least int64, exact bool) {
	p.effort = e
	p.balance()
	p.prepare(proof, links)
	allowed := int64(1 << 60)
	if p.charged > 0 {
		allowed = mostWork
	}
	p.allow(allowed)
	p.begin(p.forward)
	exact = p.grow(p.forward, sweep{after: -1, until: p.middle})
	if p.backward != p.forward {
		p.begin(p.backward)
		exact = p.grow(p.backward, sweep{after: -1, until: p.horizon - p.middle}) && exact
	}
	for _, j := range p.joinAll() {
		least = min(least, j.cost)
		if p.worthAColumn(proof, j.cost) {
			walks = append(walks, j.walk(p.forward, p.backward))
		}
	}
	if e == exhaustive {
		p.strain = p.meter.Spent() + allowed - p.deadline
	}
	return walks, least, exact && e == exhaustive && !p.meter.Stopped()
}

// balance moves the middle towards the side that had more labels.
func (p *pricer) balance() {
	first, ahead, behind := p.forward.open[p.depot()], p.forward.count, p.backward.count
	switch {
	case 4*ahead > 5*behind:
		p.middle -= (p.middle - first) / 32
	case 4*behind > 5*ahead:
		p.middle += (p.horizon - p.middle) / 32
	}
}
