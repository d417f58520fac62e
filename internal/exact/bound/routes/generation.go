package routes

import (
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/lp"
)

// The share of the best multipliers so far in those that are priced, from the start and once the LP is nearly right.
const firstSmoothing, laterSmoothing = 0.85, 0.5

// beginWithRoutes makes the LP whose columns are routes, from the incumbent's.
func (m *master) beginWithRoutes() {
	m.begin()
	m.pricer = newPricer(m, newMemory(m.Network))
	m.chooseStaples()
	routes := m.incumbent()
	for a := range m.customers {
		m.rows[a].centre = float64(m.forfeit(a)) / float64(m.passes(1))
	}
	for _, route := range routes {
		m.share(route)
	}
	for a := range m.customers {
		routes = append(routes, []int32{m.depot(), a})
	}
	for _, route := range routes {
		if m.Fits(route) {
			m.addColumn(append(route, m.depot()), 2)
		}
	}
}

// share makes the first guess at the multipliers of a route's stops: its length, shared by load and distance.
func (m *master) share(route []int32) {
	var length, sum float64
	weight := func(a int32) float64 {
		return float64(1+m.cost(m.depot(), a)) * (float64(m.Demands[a])/float64(m.Capacity) + 1/float64(len(route)))
	}
	for i, a := range route {
		length += float64(m.cost(a, route[(i+1)%len(route)]))
	}
	for _, a := range route[1:] {
		sum += weight(a)
	}
	for _, a := range route[1:] {
		m.rows[a].centre = length * weight(a) / sum / float64(m.passes(1))
	}
}

// worthAColumn judges a reduced cost. The simplex perturbs its costs, so it cannot gain from the least ones.
func (m *master) worthAColumn(proof *lp.Proof, cost int64) bool {
	return proof.Real(cost) < -0.01/float64(len(m.Demands))
}

// cheapRoutes returns routes of negative reduced cost. If it is exact, none costs less than least, which is at most 0.
func (m *master) cheapRoutes(proof *lp.Proof, list *shortlist) (walks [][]int32, least int64, exact bool) {
	if m.pool != nil {
		defer m.meter.Leave(m.meter.Enter(m.meter.Part("inspection")))
		walks, least = m.inspect(proof)
		return walks, least, true
	}
	if list == nil {
		defer m.meter.Leave(m.meter.Enter(m.meter.Part("labelling")))
		walks, least, exact = m.pricer.price(proof, exhaustive, m.links)
		for _, walk := range walks {
			m.addStaples(walk)
		}
		return walks, least, exact
	}
	return m.pricer.price(proof, list.effort, list.links(proof.Real(1)))
}

// priceRoutes adds the routes that a shortlist, or else exact pricing, finds, and reports whether any is new. If the pricing was
// exact, it proves a bound: no plan has more routes than vehicles, nor one cheaper than the cheapest.
func (m *master) priceRoutes(list *shortlist, smoothing float64) (grown, exact bool) {
	defer m.meter.Leave(m.meter.Enter(m.meter.Part("heuristic labelling")))
	proof := m.weigh(smoothing)
	walks, least, exact := m.cheapRoutes(proof, list)
	if estimate := proof.Real(-proof.Slack(0)) + m.vehiclesUsed()*proof.Real(least); estimate > m.estimate {
		m.estimate = estimate
		for i := range m.rows {
			m.rows[i].centre = m.rows[i].trial
		}
	}
	if exact {
		for range m.Depots {
			proof.Include(least)
		}
		m.prove(proof)
	}
	if len(walks) > 0 {
		m.thin()
	}
	for _, walk := range walks {
		grown = m.addColumn(walk, 2) || grown
	}
	return grown, exact
}

func (m *master) vehiclesUsed() (sum float64) {
	for walk, x := range m.used {
		if len(walk) > 1 {
			sum += x
		}
	}
	return max(sum, float64(m.fewest()))
}

// converge prices by one effort until that finds nothing. It begins with smoothed duals, and lets go of them as they fail.
func (m *master) converge(e effort, smoothing float64) bool {
	m.estimate = math.Inf(-1)
	list := &shortlist{master: m, effort: e, desk: m.shared.Desks[Task]}
	defer list.count()
	for misses := 0; !m.over() && m.solve(); {
		share := max(0, 1-float64(int(1)<<misses)*(1-smoothing))
		grown, _ := m.priceRoutes(list, share)
		if !grown && share == 0 {
			return m.solve()
		}
		if !grown {
			misses++
		}
	}
	return false
}

// generate prices and cuts by capacity until neither finds anything, by the least effort that will do.
// It reports whether the last pricing was exact, so that the proof is that of the solution.
func (m *master) generate(smoothing float64) bool {
	cutting := pace{rounds: 2, share: 0.03}
	for e, cuts := crude, true; ; {
		if m.pool != nil {
			e, smoothing = narrow, 0
		}
		if !m.converge(e, smoothing) {
			return false
		}
		smoothing = laterSmoothing
		if !m.closing() && (cuts && cutting.good(m.gap()) || m.plan() != nil) && m.cutByCapacity() {
			continue
		}
		cuts = false
		if m.pool != nil {
			return true
		}
		if e < narrow {
			e++
			if m.pricer.charged == 0 {
				e = narrow
			}
			continue
		}
		grown, exact := m.priceRoutes(nil, 0)
		if !exact && m.solve() && m.lighten() {
			continue
		}
		if !grown {
			return exact && m.solve()
		}
	}
}

// lighten follows a pricing that has met a cap. It drops half the subset rows, and allows no more from then on.
// It reports whether it could do anything.
func (m *master) lighten() bool {
	m.subsets = m.pricer.charged / 2
	return m.keepSubsets(m.subsets) > m.subsets || m.pricer.heedLoads()
}

// tightenRoutes generates routes, removes links and cuts, until that tails off. It reports whether pricing was ever exact.
func (m *master) tightenRoutes(p pace, smoothing float64) (exact bool) {
	const shrunk = 0.85 // of the gap, before links are removed again
	for removedAt := 2 * float64(m.shared.Cutoff()); m.generate(smoothing); smoothing = laterSmoothing {
		exact = true
		m.offer(m.plan())
		if m.over() {
			break
		}
		if m.gap() < shrunk*removedAt || m.pool != nil {
			removedAt = m.gap()
			m.removeByLabels()
		}
		if !m.solved {
			p.gaps = nil
			continue
		}
		if !m.forbidOverloads() && (!p.good(m.gap()) || m.strained() || !m.strengthen()) {
			break
		}
	}
	return exact || m.over()
}

// strained reports whether exact pricing has become so dear that more cuts will not pay.
func (m *master) strained() bool {
	return m.pool == nil && m.pricer.strain > mostWork/4
}

// strengthen cuts the solution off, by subset rows and by forbidding its cycles, and reports whether it could.
func (m *master) strengthen() bool {
	widened := m.widenMemory()
	cut := m.cutBySubsets(m.violatedSubsets())
	if widened {
		m.removeColumns(func(j int32) bool { return !m.pricer.yields(m.columns[j].walk) })
	}
	return widened || cut
}

// removeByLabels takes out the links that only dear routes have. It lists the other routes, unless they were too many
// at about this gap.
func (m *master) removeByLabels() {
	defer m.meter.Leave(m.meter.Enter(m.meter.Part("link elimination")))
	slack := m.proof.Slack(m.shared.Cutoff() - 1)
	if m.pool != nil {
		m.shrinkPool(slack)
	} else if m.pricer.complete(slack) {
		m.removeLinks(func(l link) bool { return m.pricer.dear(l, slack) })
		m.list(slack)
	}
}

func (m *master) list(slack int64) {
	const shrunk = 0.75
	if m.tooMany > 0 && m.gap() > shrunk*m.tooMany {
		return
	}
	defer m.meter.Leave(m.meter.Enter(m.meter.Part("route enumeration")))
	if o := m.pricer.enumerate(slack); o != nil {
		m.enterPool(o)
	} else {
		m.tooMany = m.gap()
	}
}

// forbidOverloads makes the labels keep the capacity if a route of the solution does not, and reports whether that is new.
func (m *master) forbidOverloads() bool {
	for walk := range m.used {
		if m.load(walk) > m.Capacity && m.pricer.heedLoads() {
			m.removeColumns(func(j int32) bool { return !m.pricer.yields(m.columns[j].walk) })
			return true
		}
	}
	return false
}

// widenMemory lets the labels remember the cycles in the solution's routes (Roberti and Mingozzi), and
// reports whether it could.
func (m *master) widenMemory() (widened bool) {
	for walk := range m.used {
		for i := 2; i < len(walk)-1; i++ {
			if first := slices.Index(walk[:i], walk[i]); first >= 0 {
				widened = m.pricer.remember(walk[i], walk[first+1:i]) || widened
			}
		}
	}
	return widened
}
