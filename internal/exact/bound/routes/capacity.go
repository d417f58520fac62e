package routes

import (
	"cmp"
	"math/bits"
	"slices"
)

// minViolation is by how many vehicles a solution must fall short of a cut for it to be worth a row.
const minViolation = 0.01

// cutByCapacity adds rounded capacity cuts: a set is entered by as many vehicles as its load fills. It reports
// whether there were any. It grows a set from each stop, and so finds one whenever a whole solution breaks any.
func (m *master) cutByCapacity() bool {
	defer m.meter.Leave(m.meter.Enter(m.meter.Part("capacity cuts")))
	const few, far = 5, 0.02
	var found []overload
	if m.pricer == nil && m.gap() > far*m.lp.Objective() {
		found = m.overloads(m.inwards(0.5))
	}
	if len(found) < few {
		found = append(found, m.overloads(m.support())...)
	}
	if len(found) == 0 {
		return false
	}
	slices.SortStableFunc(found, func(s, t overload) int { return cmp.Compare(t.score, s.score) })
	m.meter.Spend(100 * len(found))
	m.age()
	var taken []overload
	for _, s := range found {
		if len(taken) < 15+len(m.Demands)/5 && !slices.ContainsFunc(taken, s.resembles) {
			taken = append(taken, s)
			m.addRow(row{form: s.boundary, low: m.passes(s.vehicles)})
		}
		m.meter.Spend(5 * len(taken))
	}
	return true
}

// overload is a set that too few vehicles enter.
type overload struct {
	boundary
	size     int
	vehicles int32
	score    float64
}

// resembles reports whether two sets have most of their stops in common, so that one cut will do for both.
func (s overload) resembles(t overload) bool {
	common := 0
	for w := range s.inside {
		common += bits.OnesCount64(s.inside[w] & t.inside[w])
	}
	return 5*common > 4*(s.size+t.size-common)
}

// inwards returns a point between the solution and the incumbent. What cuts that off cuts off the solution too, and is
// less easily got around (Ben-Ameur and Neto).
func (m *master) inwards(share float64) (flows []usage) {
	routes := m.incumbent()
	if routes == nil {
		return nil
	}
	for _, f := range m.support() {
		flows = append(flows, usage{f.link, (1 - share) * f.x})
	}
	visited := make([]bool, m.stops())
	for _, route := range routes {
		for i, a := range route {
			flows, visited[a] = append(flows, usage{m.link(a, route[(i+1)%len(route)]), share}), true
		}
	}
	for a := range m.customers {
		if !visited[a] {
			flows = append(flows, usage{m.link(a, m.depot()), 2 * share})
		}
	}
	return flows
}

// overloads returns the sets that it can find for some flows.
func (m *master) overloads(flows []usage) []overload {
	const enough = 3 // violated sets around a stop, after which none is grown from there
	if len(flows) == 0 {
		return nil
	}
	g := m.newGrower(flows)
	for _, scale := range [...]float64{0.8, 1} {
		g.drain(scale)
	}
	for _, greed := range [...]float64{0, 1} {
		clear(g.covered)
		for a := range g.customers {
			if g.covered[a] < enough && !g.meter.Stopped() {
				g.grow(a, greed)
			}
		}
	}
	return g.found
}
