package routes

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
)

// An optimal plan has no route that a shorter one of the same stops could replace. Ties go by a number drawn
// for each link, so one and the same optimal plan survives in every search node that it belongs to, whatever has been
// branched on.

// stopSet holds the customers of a path. Beyond its size there is no enumeration.
type stopSet [4]uint64

func (s *stopSet) has(a int32) bool { return s[a>>6]>>(a&63)&1 != 0 }

func (s *stopSet) meets(t *stopSet) bool { return s[0]&t[0]|s[1]&t[1]|s[2]&t[2]|s[3]&t[3] != 0 }

// measure orders the paths through the same stops.
type measure struct {
	length int64
	tie    uint64
}

func (m measure) plus(n measure) measure { return measure{m.length + n.length, m.tie + n.tie} }

func (m measure) atMost(n measure) bool {
	return m.length < n.length || m.length == n.length && m.tie <= n.tie
}

func (m *master) measureOf(from, to int32) measure {
	l := m.link(from, to)
	return measure{m.cost(from, to), cut.Mix(uint64(1+m.index(l.from, l.to))) >> 9}
}

// trail is what a label knows besides, if it visits no stop twice.
type trail struct {
	measure
	visited stopSet
}

// half holds the paths from one end to the middle. Their trails go by stop, as their labels do.
type half struct {
	*side
	trails [][]trail
}

// The most paths of a half, and the most routes.
const maxPaths, maxRoutes = 150_000, 300_000

// enumerate follows complete. It returns the routes within the slack that visit no stop twice, less those that
// others beat, or nil if there are too many (Baldacci, Christofides and Mingozzi; Contardo and Martinelli).
func (p *pricer) enumerate(slack int64) *pool {
	if int(p.stops()) > 64*len(stopSet{}) {
		return nil
	}
	p.allow(min(30_000_000+p.meter.Spent()/6, mostWork)) // a failure must not cost much beside the rest
	forward := p.listHalf(p.forward, p.backward, p.middle, slack)
	backward := forward
	if forward != nil && p.backward != p.forward {
		backward = p.listHalf(p.backward, p.forward, p.horizon-p.middle, slack)
	}
	if backward == nil {
		return nil
	}
	return p.joinHalves(forward, backward, slack)
}

// draft is a path of the level that is being made.
type draft struct {
	label
	trail
}

// listHalf makes the paths of one more stop at a time, as far as the complete labels of the other side can finish them.
func (p *pricer) listHalf(s, other *side, until, slack int64) *half {
	h := &half{&side{in: s.in, open: s.open, close: s.close, shelves: make([]shelf, p.stops())}, make([][]trail, p.stops())}
	h.shelves[p.depot()].labels, h.trails[p.depot()] = s.shelves[p.depot()].labels[:1:1], []trail{{}}
	from, to, rivals := make([]int, p.stops()), make([]int, p.stops()), map[stopSet]int{}
	for before := -1; h.count > before; {
		before = h.count
		for a := range to {
			from[a], to[a] = to[a], len(h.trails[a])
		}
		for b := range p.customers {
			clear(rivals)
			for i := range s.in[b] {
				over := &s.in[b][i]
				for k := from[over.other]; k < to[over.other]; k++ {
					if d, ok := p.onwards(h, k, over, b, until); ok && p.finishes(&h.shelves[over.other].labels[k], over, &other.shelves[b], slack+1) {
						p.keep(h, b, &d, rivals, s != p.forward)
					}
				}
				p.meter.Spend(3 + 22*(to[over.other]-from[over.other]))
			}
			if h.count > maxPaths || p.meter.Spent() > p.deadline || p.meter.Stopped() {
				return nil
			}
		}
	}
	p.shelve(h, until)
	return h
}

// onwards extends a path over an arc, if it can go there in time.
func (p *pricer) onwards(h *half, at int, over *arc, b int32, until int64) (d draft, ok bool) {
	l, t := &h.shelves[over.other].labels[at], &h.trails[over.other][at]
	if l.time+over.time > until || t.visited.has(b) || !p.follow(h.side, l, over, b, &d.label) {
		return d, false
	}
	d.parent, d.from, d.trail = int32(at), int16(over.other), *t
	d.visited[b>>6] |= 1 << (b & 63)
	return d, d.time <= until && d.load <= p.Capacity
}

// keep adds a path, unless its rival of the same stops beats it. If it beats that one, it takes its place.
func (p *pricer) keep(h *half, b int32, d *draft, rivals map[stopSet]int, backwards bool) {
	from, to := int32(d.from), b
	if backwards {
		from, to = to, from
	}
	p.meter.Tally(130)
	if !p.isAlive(from, to) {
		return
	}
	d.measure = d.plus(p.measureOf(from, to))
	labels := h.shelves[b].labels
	if k, ok := rivals[d.visited]; ok {
		rival := draft{labels[k], h.trails[b][k]}
		if p.beats(&rival, d) {
			return
		}
		if p.beats(d, &rival) {
			labels[k], h.trails[b][k] = d.label, d.trail
			return
		}
	}
	rivals[d.visited] = len(labels)
	h.shelves[b].labels, h.trails[b], h.count = append(h.shelves[b].labels, d.label), append(h.trails[b], d.trail), h.count+1
}

func (p *pricer) beats(d, e *draft) bool {
	return d.atMost(e.measure) && d.time <= e.time && p.lighter(&d.label, &e.label)
}

// shelve sorts the paths of a half into batches.
func (p *pricer) shelve(h *half, until int64) {
	const batches = 32
	first := h.open[p.depot()]
	width, places := max(0, until-first)/batches+1, make([][]int32, p.stops())
	for a := range h.shelves {
		s, trails := &h.shelves[a], h.trails[a]
		var slots [batches][]ranked
		for i := range s.labels {
			k := (s.labels[i].time - first) / width
			slots[k] = append(slots[k], ranked{s.labels[i].cost, int32(i)})
		}
		labels := s.labels
		s.labels, h.trails[a], places[a] = make([]label, 0, len(labels)), make([]trail, 0, len(labels)), make([]int32, len(labels))
		for _, slot := range slots {
			slices.SortFunc(slot, compareRanked)
			for _, r := range slot {
				places[a][r.at] = int32(len(s.labels))
				s.labels, h.trails[a] = append(s.labels, labels[r.at]), append(h.trails[a], trails[r.at])
			}
			if len(slot) > 0 {
				s.closeBatch()
			}
		}
	}
	for a := range p.customers {
		for i := range h.shelves[a].labels {
			l := &h.shelves[a].labels[i]
			l.parent = places[l.from][l.parent]
		}
	}
	p.meter.Spend(150 * h.count)
	p.indexShelves(h.side, until)
}

// joinHalves keeps the best route of each set of stops.
func (p *pricer) joinHalves(forward, backward *half, slack int64) *pool {
	type route struct {
		joint
		measure
	}
	var routes []route
	places, limit := map[stopSet]int{}, slack+1
	for to := range p.stops() {
		// The first stops show soon enough if there will be far too many.
		tails, most := &backward.shelves[to], min(maxRoutes, maxRoutes/5+3*maxRoutes*int(to)/len(p.Demands)/2)
		for i := range forward.in[to] {
			over := &forward.in[to][i]
			if !p.isAlive(over.other, to) {
				continue
			}
			heads, leg := &forward.shelves[over.other], p.measureOf(over.other, to)
			p.heads(forward.side, backward.side, over, to, &limit, func(k int32) bool {
				head, before := &heads.labels[k], &forward.trails[over.other][k]
				p.tails(head, over, tails, &limit, func(at int32, _ int64) bool {
					tail, after := &tails.labels[at], &backward.trails[to][at]
					p.meter.Tally(10)
					if before.visited.meets(&after.visited) || head.load+tail.load > p.Capacity {
						return true
					}
					visited, r := before.visited, route{joint{head: head, tail: tail, from: over.other, to: to}, before.plus(leg).plus(after.measure)}
					for w := range visited {
						visited[w] |= after.visited[w]
					}
					p.meter.Tally(160)
					if place, seen := places[visited]; !seen {
						places[visited], routes = len(routes), append(routes, r)
					} else if r.atMost(routes[place].measure) {
						routes[place] = r
					}
					return true
				})
				return len(routes) <= maxRoutes
			})
			if len(routes) > most || p.meter.Spent() > p.deadline || p.meter.Stopped() {
				return nil
			}
		}
	}
	o := &pool{}
	for _, r := range routes {
		o.add(r.walk(forward.side, backward.side))
	}
	p.meter.Spend(25 * len(o.stops))
	return o
}
