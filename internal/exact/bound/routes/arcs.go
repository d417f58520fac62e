package routes

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/graph"
)

// Task names the choice of the links that heuristic pricing may use (Morabit, Desaulniers and Lodi). Exact pricing has them all.
const Task = "arcs"

// How many of each customer's cheapest links the routine takes, and a selector sees.
const routineLinks, offeredLinks = 6, 16

// option is a link between customers, with its place among the cheapest at the end where that is better, and at the other.
type option struct {
	link
	ranks [2]int
}

// cheapest returns the links that are among so many of least reduced cost at either end.
func (m *master) cheapest(kept int) (options []option) {
	lists := make([]*graph.Shortlist, 2*m.stops())
	for a := range m.stops() {
		lists[2*a] = graph.NewShortlist(kept)
		lists[2*a+1] = lists[2*a]
		if m.Problem.Directed {
			lists[2*a], lists[2*a+1] = graph.NewShortlist(kept*2/3), graph.NewShortlist(kept*2/3)
		}
	}
	for i, l := range m.links {
		if !m.atDepot(l) {
			reduced := m.balanced(l)
			lists[2*l.from].Offer(int32(i), reduced)
			lists[2*l.to+1].Offer(int32(i), reduced)
		}
	}
	places := make([]int32, len(m.links))
	for _, list := range slices.Compact(lists) {
		for rank, i := range list.Nodes {
			if places[i] == 0 {
				options = append(options, option{m.links[i], [2]int{kept, kept}})
				places[i] = int32(len(options))
			}
			r := &options[places[i]-1].ranks
			r[0], r[1] = min(r[0], rank), max(r[0], rank)
		}
	}
	m.meter.Spend(6*len(m.links) + 80*len(options))
	return options
}

// balanced returns a link's reduced cost with half the multiplier of each end, whether or not it has a direction.
func (m *master) balanced(l link) int64 {
	reduced := m.reduced[m.index(l.from, l.to)]
	if m.Problem.Directed {
		reduced += (m.potentials[l.from] - m.potentials[l.to]) / 2
	}
	return reduced
}

// shortlist is the links for one run of heuristic pricing. A selector chooses once, and the routine under each set of multipliers.
type shortlist struct {
	*master
	effort effort
	desk   *selection.Desk
	asked  bool
	chosen []option
}

// addStaples gives heuristic pricing the links of a walk for good.
func (m *master) addStaples(walk []int32) {
	for i, a := range walk[1:] {
		l := m.link(walk[i], a)
		m.staple[m.index(l.from, l.to)] = true
	}
}

// chooseStaples takes the incumbent's links and each customer's shortest. By reduced cost alone, all would lead to the bulky stops.
func (m *master) chooseStaples() {
	list := graph.NewShortlist(routineLinks)
	for a := range m.customers {
		list.Reset()
		for b := range m.customers {
			if m.isAlive(a, b) {
				list.Offer(b, m.cost(a, b))
			}
		}
		for _, b := range list.Nodes {
			m.addStaples([]int32{a, b})
		}
	}
	for _, route := range m.incumbent() {
		m.addStaples(route)
	}
	m.meter.Spend(5 * len(m.alive))
}

// links returns them, with the staples and all those at the depot.
func (s *shortlist) links(unit float64) []link {
	switch {
	case !s.asked && !s.desk.Open():
		s.chosen = s.cheapest(routineLinks)
	case !s.asked:
		s.asked, s.chosen = true, s.choose(unit)
	}
	given := func(l link) bool { return s.atDepot(l) || s.staple[s.index(l.from, l.to)] }
	var links []link
	for _, l := range s.master.links {
		if given(l) {
			links = append(links, l)
		}
	}
	for _, o := range s.chosen {
		if !given(o.link) {
			links = append(links, o.link)
		}
	}
	s.meter.Spend(2*len(s.master.links) + 2*len(links))
	return links
}

func (s *shortlist) choose(unit float64) (chosen []option) {
	options, offer := s.cheapest(offeredLinks), selection.Offer{}
	for _, o := range options {
		offer.Candidates = append(offer.Candidates, selection.Candidate{A: o.from, B: o.to})
	}
	at := survey{master: s.master, effort: s.effort, leg: max(1, s.lp.Objective()/float64(s.stops())), unit: unit}
	at.values, at.columns = s.uses(s.used), s.uses(s.walks)
	offer.Features = catalogue.Features(
		func(i int, x *subject) { *x = subject{options[i], &at} },
		func(_ *subject, read int) { s.meter.Spend(10 + 5*read) })
	for _, i := range s.desk.Choose(offer, s.meter) {
		chosen = append(chosen, options[i])
	}
	return chosen
}

// walks yields each column once.
func (m *master) walks(yield func([]int32, float64) bool) {
	for _, c := range m.columns[1:] {
		if !yield(c.walk, 1) {
			return
		}
	}
}

// uses sums, by link, the weights of some walks.
func (m *master) uses(walks func(func([]int32, float64) bool)) []float32 {
	sums := make([]float32, len(m.alive))
	for walk, x := range walks {
		for i, a := range walk[1:] {
			l := m.link(walk[i], a)
			sums[m.index(l.from, l.to)] += float32(x)
		}
		m.meter.Spend(3 * len(walk))
	}
	m.meter.Spend(len(sums) / 2)
	return sums
}

// count reports the chosen links. One has a benefit if the solution uses it in the end, and less if only some column does that comes close.
func (s *shortlist) count() {
	if !s.asked || !s.desk.Counts() {
		return
	}
	const labelWork, near = 1000, 0.5
	values, spare := s.uses(s.used), s.spareColumns(len(s.rows))
	almost := s.uses(func(yield func([]int32, float64) bool) {
		for j := int32(1); int(j) < len(s.columns) && (spare(j) || yield(s.columns[j].walk, 1)); {
			j++
		}
	})
	for _, o := range s.chosen {
		at := s.index(o.from, o.to)
		c := selection.Counters{Activations: 1, Work: labelWork, Shift: min(1, float64(values[at]))}
		switch {
		case values[at] > 0:
			c.Pruned, c.Benefit = 1, 1
		case almost[at] > 0:
			c.Benefit = near
		}
		s.desk.Counters = append(s.desk.Counters, c)
	}
}
