package labelling

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// maxLabels caps the labels of all layers of one pass together.
const maxLabels = 30_000_000

// label is the beginning of a tour.
type label struct {
	time, cost int64
	bound      int64 // the price of its cheapest completion in the graph of states
	// Under a longest duration: the time spent other than in waiting, and the last time at which the tour can leave.
	busy, leaveBy int64

	state, parent int32
	rival         int32 // the next label with the same stop and groups, counted from 1
}

// beaten is the bound of a label that another dominates.
const beaten = deadEnd

// layer holds the labels with one number of legs.
type layer struct {
	labels []label
	sets   []uint64 // for each label: the groups that it has visited or can no longer reach
}

// step is what is kept of a label once its layer is done.
type step struct{ stop, parent int32 }

// pass is the dynamic program over the visited groups, the last stop and the time (Dumas, Desrosiers, Gélinas
// and Solomon, 1995). Its labels walk the graph of states, which bounds what is left.
type pass struct {
	*Program
	words, width int
	next         layer
	table        table
	history      [][]step
	dropped      int64 // the least bound of a label that there was no room for
	admitted     int64 // the greatest bound that the next layer still takes
	tour         []int32
}

// search keeps so many labels in each layer. It returns the best tour that beats the cutoff, if it finds one, and
// lowers the cutoff to that. No tour beats both the cutoff and the bound.
func (p *Program) search(width int, meter *work.Meter) (tour []int32, bound int64) {
	s := &pass{Program: p, words: len(p.mandatory), width: width, dropped: deadEnd}
	visited := graph.NewBits(1, len(p.Group))[0]
	visited.Add(p.Group[p.Start])
	present := layer{[]label{{time: p.Open[p.Start], bound: p.graph.rest[0], leaveBy: p.Close[p.Start]}}, slices.Clone(visited)}
	for len(present.labels) > 0 {
		steps := make([]step, len(present.labels))
		s.history, s.admitted = append(s.history, steps), p.limit
		s.table.reset(2 * len(steps))
		for i, from := range present.labels {
			if meter.Stopped() {
				return s.tour, p.bound
			}
			steps[i] = step{p.graph.stop[from.state], from.parent}
			s.extend(from, int32(i), present.sets[i*s.words:][:s.words], visited, meter)
			if len(s.next.labels) > 3*width {
				s.trim(meter)
				s.index()
			}
		}
		s.trim(meter)
		present, s.next = s.next, layer{present.labels[:0], present.sets[:0]}
	}
	if s.dropped > p.limit {
		return s.tour, p.cutoff
	}
	return s.tour, p.costOf(s.dropped)
}

// extend adds each leg to a label. The second set is working memory.
func (s *pass) extend(from label, index int32, before, visited graph.Bits, meter *work.Meter) {
	g := s.graph
	price, made := from.bound-g.rest[from.state], 0
	for _, a := range g.out(from.state) {
		leg, bound := &s.Legs[a.leg], price+s.prices[a.leg]+g.rest[a.to]
		if bound > s.limit || before.Has(s.Group[leg.To]) && a.to != g.end() {
			continue
		}
		to := label{time: max(from.time+leg.Time, s.Open[leg.To]), cost: from.cost + leg.Cost, bound: bound, state: a.to, parent: index}
		if s.MaxDuration < Never {
			to.busy = from.busy + leg.Time
			to.leaveBy = min(from.leaveBy, s.deadline(leg.To)-to.busy)
			if max(to.busy, to.time-to.leaveBy) > s.MaxDuration {
				continue
			}
		}
		if to.time > s.deadline(leg.To) {
			continue
		}
		if a.to == g.end() {
			s.finish(to, before)
			continue
		}
		dues := &s.dues[leg.To]
		missed := dues.missed[dues.count(to.time, g.missed[a.to])]
		if lacks(before, missed, s.mandatory) {
			continue
		}
		if bound > s.admitted {
			s.dropped = min(s.dropped, bound)
			continue
		}
		for w := range visited {
			visited[w] = before[w] | missed[w]
		}
		visited.Add(s.Group[leg.To])
		s.add(to, visited)
		made++
	}
	meter.Spend(60 + 10*len(g.out(from.state)) + (70+6*s.words)*made)
}

// finish takes a label that is back at the start.
func (s *pass) finish(last label, visited graph.Bits) {
	if last.cost+s.Offset >= s.cutoff || lacks(visited, s.mandatory, s.mandatory) {
		return
	}
	s.lower(last.cost + s.Offset)
	s.tour = make([]int32, len(s.history))
	for k, at := len(s.history)-1, last.parent; k >= 0; k-- {
		s.tour[k], at = s.history[k][at].stop, s.history[k][at].parent
	}
}

// slotOf returns where the labels with a stop and these groups are chained.
func (s *pass) slotOf(state int32, visited graph.Bits) *slot {
	stop := s.graph.stop[state]
	hash := mix(0, uint64(stop))
	for _, set := range visited {
		hash = mix(hash, set)
	}
	return s.table.find(hash, func(i int32) bool {
		return s.graph.stop[s.next.labels[i].state] == stop && slices.Equal(s.next.sets[int(i)*s.words:][:s.words], visited)
	})
}

// dominates reports whether each completion of another label with the same stop and groups serves l no worse.
func (l *label) dominates(other *label) bool {
	return l.cost <= other.cost && l.time <= other.time && l.busy <= other.busy && l.leaveBy >= other.leaveBy
}

func (s *pass) add(l label, visited graph.Bits) {
	slot, labels := s.slotOf(l.state, visited), s.next.labels
	for link := &slot.item; *link != 0; {
		switch rival := &labels[*link-1]; {
		case rival.dominates(&l):
			return
		case l.dominates(rival):
			rival.bound, *link = beaten, rival.rival
		default:
			link = &rival.rival
		}
	}
	l.rival, slot.item = slot.item, int32(len(labels)+1)
	s.next = layer{append(labels, l), append(s.next.sets, visited...)}
}

// trim drops the dominated labels of the next layer, and those with the worst bounds if it is too wide.
func (s *pass) trim(meter *work.Meter) {
	labels := s.next.labels
	meter.Spend(20 * len(labels))
	if len(labels) > s.width {
		s.admitted = min(s.admitted, s.threshold(meter))
	}
	kept := 0
	for i, l := range labels {
		if l.bound > s.admitted || l.bound == s.admitted && kept >= 2*s.width {
			s.dropped = min(s.dropped, l.bound)
			continue
		}
		labels[kept] = l
		copy(s.next.sets[kept*s.words:][:s.words], s.next.sets[i*s.words:])
		kept++
	}
	s.next = layer{labels[:kept], s.next.sets[:kept*s.words]}
}

// threshold estimates, from a sample, the bound up to which the next layer has just its width.
func (s *pass) threshold(meter *work.Meter) int64 {
	const samples = 500
	labels := s.next.labels
	var bounds []int64
	for i := 0; i < len(labels); i += 1 + len(labels)/samples {
		bounds = append(bounds, labels[i].bound)
	}
	slices.Sort(bounds)
	meter.Spend(60 * len(bounds))
	return bounds[len(bounds)*s.width/len(labels)]
}

// index chains the labels of the next layer anew.
func (s *pass) index() {
	s.table.reset(3 * s.width)
	for i := range s.next.labels {
		l := &s.next.labels[i]
		slot := s.slotOf(l.state, s.next.sets[i*s.words:][:s.words])
		l.rival, slot.item = slot.item, int32(i+1)
	}
}
