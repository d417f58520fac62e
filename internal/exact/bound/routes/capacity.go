package routes

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
)

// minViolation is how far a solution must fall short of a cut for it to be worth a row.
const minViolation = 0.02

// cutByCapacity adds rounded capacity cuts: a set is entered by as many vehicles as its load fills. It reports
// whether there were any. It grows a set from each stop, and so finds one whenever a whole solution breaks any.
func (m *master) cutByCapacity() bool {
	defer m.meter.Leave(m.meter.Enter(m.meter.Part("capacity cuts")))
	g := grower{master: m, around: make([][]flow, m.stops()), pull: make([]float64, m.stops()), inside: make([]bool, m.stops())}
	for _, f := range m.flows {
		if !m.atDepot(f.link) {
			g.around[f.from] = append(g.around[f.from], f)
			g.around[f.to] = append(g.around[f.to], flow{link{f.to, f.from}, f.x})
		}
	}
	found := map[uint64]grown{}
	for a := range m.customers {
		for _, greed := range [...]float64{0, 1} {
			if s := g.grow(a, greed); s.violation > minViolation && !m.meter.Stopped() {
				found[s.hash] = s
			}
		}
	}
	sets := make([]grown, 0, len(found))
	for _, s := range found {
		sets = append(sets, s)
	}
	slices.SortFunc(sets, func(s, t grown) int { return cmp.Or(cmp.Compare(t.score, s.score), cmp.Compare(s.hash, t.hash)) })
	if len(sets) > 0 {
		m.age()
	}
	for _, s := range sets[:min(len(sets), 15+len(m.Demands)/5)] {
		m.addRow(row{form: m.boundaryOf(s.stops...), low: m.passes(s.vehicles)})
	}
	return len(sets) > 0
}

type grower struct {
	*master
	around          [][]flow  // by customer: the solution's links to others
	pull            []float64 // by stop: the flow between it and the set
	inside          []bool
	order, frontier []int32
}

type grown struct {
	stops            []int32
	vehicles         int32
	violation, score float64 // the score favours a small set, whose row is sparse
	hash             uint64
}

// grow adds the stop that is most tied to the set, again and again, and returns the best of the sets on the way.
// With greed it also counts the share of a vehicle that the stop fills.
func (g *grower) grow(a int32, greed float64) (best grown) {
	var load int64
	var within float64
	var hash uint64
	size, steps := 0, 0
	g.order, g.frontier = g.order[:0], append(g.frontier[:0], a)
	greed /= float64(g.Capacity)
	for len(g.frontier) > 0 {
		next, most := 0, 0.0
		for i, b := range g.frontier {
			if worth := g.pull[b] + greed*float64(g.Demands[b]); worth > most {
				next, most = i, worth
			}
		}
		a, steps = g.frontier[next], steps+15+len(g.frontier)
		g.frontier, g.order, g.inside[a] = slices.Delete(g.frontier, next, next+1), append(g.order, a), true
		load, within, hash = load+g.Demands[a], within+g.pull[a], hash+cut.Mix(uint64(a)+1)
		for _, f := range g.around[a] {
			if g.pull[f.to] == 0 && !g.inside[f.to] {
				g.frontier = append(g.frontier, f.to)
			}
			g.pull[f.to] += f.x
		}
		vehicles := g.vehicles(load)
		violation := 2 * (float64(vehicles) + within - float64(len(g.order)))
		if score := violation / float64(20+len(g.order)); violation > minViolation && score > best.score {
			best, size = grown{nil, vehicles, violation, score, hash}, len(g.order)
		}
	}
	for _, a := range g.order {
		g.pull[a], g.inside[a] = 0, false
	}
	g.meter.Spend(2 * steps)
	best.stops = slices.Clone(g.order[:size])
	return best
}
