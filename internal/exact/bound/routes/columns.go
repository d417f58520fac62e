package routes

import (
	"math"
	"slices"
)

// beginWithRoutes makes the LP whose columns are routes, from the incumbent's. It takes over no cuts, whose dense
// rows would slow its first, degenerate steps.
func (m *master) beginWithRoutes() {
	m.begin()
	m.pricer = newPricer(m)
	routes := m.incumbent()
	for a := range m.customers {
		routes = append(routes, []int32{m.depot(), a})
	}
	for _, route := range routes {
		if m.Fits(route) {
			m.addColumn(append(route, m.depot()), 2)
		}
	}
}

// priceRoutes adds the routes that one effort finds, and reports whether any is new. If the pricing was
// exact, it proves a bound: no plan has more routes than vehicles, nor one cheaper than the cheapest.
func (m *master) priceRoutes(e effort, smoothing float64) (grown, exact bool) {
	defer m.meter.Leave(m.meter.Enter(m.meter.Part("labelling")))
	proof := m.weigh(smoothing)
	walks, least, exact := m.pricer.price(proof, e)
	if estimate := proof.Real(-proof.Slack(0)) + float64(m.fewest())*proof.Real(least); estimate > m.estimate {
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

// generate prices and cuts by capacity until neither finds anything, by the least effort that will do.
// It reports whether the last pricing was exact, so that the proof is that of the solution.
func (m *master) generate() bool {
	type attempt struct {
		effort
		smoothing float64
	}
	attempts := []attempt{{crude, 0.8}, {narrow, 0.8}, {narrow, 0}}
	if m.pool != nil {
		attempts = attempts[2:]
	}
	cutting := pace{rounds: 4, share: 0.02}
	m.estimate = math.Inf(-1)
	for !m.over() && m.solve() {
		grown, exact := m.priceRoutes(attempts[0].effort, attempts[0].smoothing)
		switch {
		case grown || !m.solve():
			continue
		case len(attempts) > 1:
			attempts, m.estimate = attempts[1:], math.Inf(-1)
			continue
		case (cutting.good(m.gap()) || m.plan() != nil) && m.cutByCapacity():
			continue
		case !exact:
			grown, exact = m.priceRoutes(exhaustive, 0)
		}
		if !grown && (exact || !m.lighten()) {
			return exact && m.solve()
		}
	}
	return false
}

// lighten drops the subset rows after the labels have passed their cap, and allows fewer from then on.
// It reports whether there were any.
func (m *master) lighten() bool {
	before := len(m.rows)
	m.removeRows(func(r *row) bool {
		_, ok := r.form.(subsetRow)
		return ok
	})
	m.pricer.room = (before - len(m.rows)) / 2
	return len(m.rows) < before
}

// tightenRoutes generates routes, removes links and cuts, until that tails off. It reports whether pricing was ever exact.
func (m *master) tightenRoutes(p pace) (exact bool) {
	const shrunk = 0.8 // of the gap, before links are removed again
	for removedAt := 2 * float64(m.shared.Cutoff()); m.generate(); {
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
			continue
		}
		if !p.good(m.gap()) || m.pricer.strained() || !m.forbidCycles() && !m.cutBySubsets() {
			break
		}
	}
	return exact || m.over()
}

// removeByLabels takes out the links that only dear routes have. It lists the other routes, unless they were too many
// at about this gap.
func (m *master) removeByLabels() {
	defer m.meter.Leave(m.meter.Enter(m.meter.Part("link elimination")))
	slack := m.proof.Slack(m.shared.Cutoff() - 1)
	if m.pool == nil {
		if !m.pricer.complete(slack) {
			return
		}
		m.remove(m.pricer.dear)
		m.list(slack)
	}
	if m.pool != nil {
		m.shrinkPool(slack)
	}
}

func (m *master) list(slack int64) {
	const shrunk = 0.7
	if m.tooMany > 0 && m.gap() > shrunk*m.tooMany {
		return
	}
	defer m.meter.Leave(m.meter.Enter(m.meter.Part("route enumeration")))
	gap := m.gap()
	m.use(m.pricer.enumerate(slack))
	if m.pool == nil {
		m.tooMany = gap
	}
}

// forbidCycles widens the labels' memory against the cycles in the solution's routes (Roberti and Mingozzi), and
// reports whether it could.
func (m *master) forbidCycles() (widened bool) {
	for walk := range m.used {
		for i := 2; i < len(walk)-1; i++ {
			if first := slices.Index(walk[:i], walk[i]); first >= 0 {
				widened = m.pricer.remember(walk[i], walk[first+1:i]) || widened
			}
		}
	}
	if widened {
		m.removeColumns(func(j int32) bool { return !m.pricer.allows(m.columns[j].walk) })
	}
	return widened
}
