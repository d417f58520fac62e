package routes

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// beginWithLegs makes the LP of Laporte, Nobert and Desrochers, which knows nothing of time. It starts from
// the legs at the depot, the incumbent's, and each stop's cheapest.
func (m *master) beginWithLegs() {
	const partners = 6
	m.pricer, m.pool = nil, nil
	m.begin()
	m.cutRings()
	list := graph.NewShortlist(partners)
	for a := range m.customers {
		if m.Problem.Directed {
			m.addRow(row{form: entries(a), sense: between, low: 1, high: 1, role: standing})
		}
	}
	for a := range m.customers {
		m.addLeg(m.link(m.depot(), a))
		list.Reset()
		for b := range m.customers {
			if m.isAlive(a, b) {
				list.Offer(b, m.cost(a, b))
			}
		}
		for _, b := range append(list.Nodes, m.depot()) {
			m.addLeg(m.link(a, b))
		}
	}
	for _, route := range m.incumbent() {
		for i, a := range route[1:] {
			m.addLeg(m.link(route[i], a))
		}
	}
}

// cutRings adds the capacity cuts of the stops beyond some distances from the depot, which give about the radial bound at once.
func (m *master) cutRings() {
	stops := slices.SortedFunc(m.customers, func(a, b int32) int { return cmp.Compare(m.apart(m.depot(), b), m.apart(m.depot(), a)) })
	every := max(1, m.stops()/m.typical()/12)
	var load int64
	for i, a := range stops {
		before := m.vehicles(load)
		load += m.Demands[a]
		if vehicles := m.vehicles(load); vehicles > before && vehicles%every == 0 {
			m.addRow(row{form: m.boundaryOf(stops[:i+1]...), low: m.passes(vehicles)})
		}
	}
}

// incumbent returns the routes of the best plan, if there is one.
func (m *master) incumbent() [][]int32 {
	if best, _ := m.shared.Best(); best != nil {
		return m.split(best)
	}
	return nil
}

// most returns how often a plan can use a link.
func (m *master) most(l link) int32 {
	if m.atDepot(l) && !m.Problem.Directed {
		return 2
	}
	return 1
}

func (m *master) addLeg(l link) bool { return m.addColumn([]int32{l.from, l.to}, m.most(l)) }

// priceLegs proves a bound, and reports whether the LP has got new legs.
func (m *master) priceLegs() (grown bool) {
	defer m.meter.Leave(m.meter.Enter(m.meter.Part("pricing")))
	proof := m.weigh(0)
	reduced := func(l link) int64 { return m.reduced[m.index(l.from, l.to)] }
	var wanted []link
	for _, l := range m.links {
		if reduced(l) < 0 {
			proof.Include(reduced(l) * int64(m.most(l)))
			wanted = append(wanted, l)
		}
	}
	m.prove(proof)
	slices.SortFunc(wanted, func(k, l link) int { return cmp.Compare(reduced(k), reduced(l)) })
	m.meter.Spend(100 * len(wanted))
	for i, room := 0, len(m.Demands); i < len(wanted) && room > 0; i++ {
		if m.addLeg(wanted[i]) {
			grown, room = true, room-1
		}
	}
	slack := proof.Slack(m.shared.Cutoff() - 1)
	m.removeLinks(func(l link) bool { return reduced(l) > max(slack, 0) })
	return grown
}

// tightenLegs prices and cuts until that tails off.
func (m *master) tightenLegs(p pace) {
	for !m.over() && m.solve() {
		if m.priceLegs() {
			continue
		}
		plan := m.plan()
		m.offer(plan)
		if m.over() || !p.good(m.gap()) && plan == nil || !m.cutByCapacity() {
			return
		}
		m.thin()
	}
}

// pace decides when cutting has tailed off: so many rounds must close a share of the gap.
type pace struct {
	rounds int
	share  float64
	gaps   []float64
}

func (p *pace) good(gap float64) bool {
	p.gaps = append(p.gaps, gap)
	return len(p.gaps) <= p.rounds || gap < (1-p.share)*p.gaps[len(p.gaps)-1-p.rounds]
}
