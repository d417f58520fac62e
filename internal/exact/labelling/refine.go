package labelling

import (
	"container/heap"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// The limits of one graph, which keep the whole program within a gigabyte.
const (
	maxStates = 2_000_000
	maxArcs   = 16_000_000
)

// refiner splits the states of a coarser graph. Two paths share a state if they did so before, arrive in one
// tick of the clock, and agree on which of the stop's remembered groups they have visited.
type refiner struct {
	*Program
	coarse *states
	words  int
	clock  int // a tick is 2 to this power

	drafts  []draft
	sets    []uint64 // for each draft: the groups that all its paths visit, then those that some do
	table   table
	waiting agenda
	fine    states
}

// draft is a state in the making, with the best of what its paths have.
type draft struct {
	time, price int64
	origin      int32 // in the coarse graph
	steps       int32
	missed      int32
	number      int32 // in the fine graph; -1 until its arcs are made, after which no path may join it
}

// toEnd stands for the last state until that has a number.
const toEnd = -1

// refine returns nil if the graph would be too large, or the solve is stopped.
func (p *Program) refine(coarse *states, clock int, meter *work.Meter) *states {
	r := &refiner{Program: p, coarse: coarse, words: len(p.mandatory), clock: clock}
	r.fine.arcs = make([]arc, 0, len(coarse.arcs))
	start := graph.NewBits(1, len(p.Group))[0]
	start.Add(p.Group[p.Start])
	r.join(draft{time: p.Open[p.Start]}, start, start)
	all, some := slices.Clone(start), slices.Clone(start)
	for r.waiting.Len() > 0 {
		if len(r.fine.arcs) > maxArcs || len(r.drafts) > maxStates || meter.Stopped() {
			return nil
		}
		r.expand(heap.Pop(&r.waiting).(turn).draft, all, some, meter)
	}
	g := &r.fine
	g.stop, g.missed, g.first = append(g.stop, p.Start), append(g.missed, 0), append(g.first, int32(len(g.arcs)), int32(len(g.arcs)))
	for i, a := range g.arcs {
		g.arcs[i].to = g.end()
		if a.to != toEnd {
			g.arcs[i].to = r.drafts[a.to].number
		}
	}
	return &states{stop: g.stop, missed: g.missed, first: g.first, arcs: g.arcs}
}

func (r *refiner) setsOf(d int32) (all, some graph.Bits) {
	sets := r.sets[2*r.words*int(d):]
	return sets[:r.words], sets[r.words : 2*r.words]
}

// expand makes the arcs of a draft. The two sets are working memory.
func (r *refiner) expand(d int32, all, some graph.Bits, meter *work.Meter) {
	g := &r.fine
	r.drafts[d].number = int32(len(g.stop))
	from, before := r.drafts[d], len(g.arcs)
	g.stop, g.missed, g.first = append(g.stop, r.coarse.stop[from.origin]), append(g.missed, from.missed), append(g.first, int32(before))
	fromAll, fromSome := r.setsOf(d)
	for _, a := range r.coarse.out(from.origin) {
		leg := &r.Legs[a.leg]
		to := draft{time: max(from.time+leg.Time, r.Open[leg.To]), price: from.price + r.prices[a.leg], origin: a.to, steps: from.steps + 1}
		if to.time > r.deadline(leg.To) || to.price+r.coarse.rest[a.to] > r.limit {
			continue
		}
		if a.to == r.coarse.end() {
			if !lacks(fromSome, r.mandatory, r.mandatory) {
				g.arcs = append(g.arcs, arc{toEnd, a.leg})
			}
			continue
		}
		dues, group := &r.dues[leg.To], r.Group[leg.To]
		if fromAll.Has(group) || to.steps >= r.stops() {
			continue
		}
		to.missed = dues.count(to.time, r.coarse.missed[a.to])
		missed := dues.missed[to.missed]
		if lacks(fromSome, missed, r.mandatory) {
			continue
		}
		for w := range all {
			all[w], some[w] = fromAll[w]|missed[w], fromSome[w]
		}
		all.Add(group)
		some.Add(group)
		g.arcs = append(g.arcs, arc{r.join(to, all, some), a.leg})
	}
	meter.Spend(250 + 10*len(r.coarse.out(from.origin)) + (40+6*r.words)*(len(g.arcs)-before))
}

// join adds a path to the draft that it belongs to, and returns that.
func (r *refiner) join(path draft, all, some graph.Bits) int32 {
	memory, tick := r.memory[r.coarse.stop[path.origin]], path.time>>r.clock
	hash := mix(mix(0, uint64(path.origin)), uint64(tick))
	for w, set := range all {
		hash = mix(hash, set&memory[w])
	}
	slot := r.table.find(hash, func(d int32) bool {
		others, _ := r.setsOf(d)
		for w, set := range all {
			if (set^others[w])&memory[w] != 0 {
				return false
			}
		}
		return r.drafts[d].origin == path.origin && r.drafts[d].time>>r.clock == tick
	})
	if d := slot.item - 1; d >= 0 && r.drafts[d].number < 0 {
		o := &r.drafts[d]
		o.time, o.price, o.steps, o.missed = min(o.time, path.time), min(o.price, path.price), min(o.steps, path.steps), min(o.missed, path.missed)
		otherAll, otherSome := r.setsOf(d)
		for w := range all {
			otherAll[w] &= all[w]
			otherSome[w] |= some[w]
		}
		return d
	}
	path.number = -1
	r.drafts, r.sets = append(r.drafts, path), append(append(r.sets, all...), some...)
	slot.item = int32(len(r.drafts))
	// The network itself has cycles, so its states wait for their time. Later graphs have an order of their own.
	rank := int64(path.origin)
	if r.graph == nil {
		rank = tick
	}
	heap.Push(&r.waiting, turn{rank, slot.item - 1})
	return slot.item - 1
}

// coarsest returns the network as a graph with a state for each stop, and one for the return. It has cycles,
// and knows no bound.
func (p *Program) coarsest() *states {
	g := &states{}
	out := make([][]arc, p.stops()+2)
	for i, leg := range p.Legs {
		from, to := leg.From+1, leg.To+1
		if leg.From == p.Start {
			from = 0
		}
		if leg.To == p.Start {
			to = p.stops() + 1
		}
		out[from] = append(out[from], arc{to, int32(i)})
	}
	for s, arcs := range out {
		v := int32(s - 1)
		if v < 0 || v == p.stops() {
			v = p.Start
		}
		g.stop, g.missed, g.rest = append(g.stop, v), append(g.missed, p.dues[v].count(p.Open[v], 0)), append(g.rest, -deadEnd)
		g.first, g.arcs = append(g.first, int32(len(g.arcs))), append(g.arcs, arcs...)
	}
	g.first = append(g.first, int32(len(g.arcs)))
	return g
}

// agenda is a heap of the drafts that have no arcs yet.
type agenda []turn

type turn struct {
	rank  int64
	draft int32
}

func (a agenda) Len() int      { return len(a) }
func (a agenda) Swap(i, j int) { a[i], a[j] = a[j], a[i] }
func (a *agenda) Push(t any)   { *a = append(*a, t.(turn)) }

func (a agenda) Less(i, j int) bool {
	return a[i].rank < a[j].rank || a[i].rank == a[j].rank && a[i].draft < a[j].draft
}

func (a *agenda) Pop() any {
	last := (*a)[len(*a)-1]
	*a = (*a)[:len(*a)-1]
	return last
}
