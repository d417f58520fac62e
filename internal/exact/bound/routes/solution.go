package routes

import (
	"cmp"
	"slices"
)

type usage struct {
	link
	x float64
}

// support returns how far the solution uses each link, in their order.
func (m *master) support() []usage {
	if m.flows != nil {
		return m.flows
	}
	for walk, x := range m.used {
		if len(walk) == 1 {
			walk = []int32{m.depot(), walk[0], m.depot()}
		}
		for i, a := range walk[1:] {
			m.flows = append(m.flows, usage{m.link(walk[i], a), x})
		}
	}
	slices.SortFunc(m.flows, func(f, g usage) int { return cmp.Or(int(f.from-g.from), int(f.to-g.to)) })
	m.meter.Spend(2*len(m.columns) + 50*len(m.flows))
	merged := m.flows[:0]
	for _, f := range m.flows {
		if last := len(merged) - 1; last >= 0 && merged[last].link == f.link {
			merged[last].x += f.x
		} else {
			merged = append(merged, f)
		}
	}
	m.flows = merged
	return merged
}

// used yields the walks of the solution, and how far it uses each. They make up for the artificial column's part,
// unless that is nearly all.
func (m *master) used(yield func([]int32, float64) bool) {
	share := 1 - 2*m.lp.Value(0)
	for j := 1; j < len(m.columns) && share > 0.01; j++ {
		c := &m.columns[j]
		if x := m.lp.Value(int32(j)) * float64(c.scale); x > fractional && !yield(c.walk, x/share) {
			return
		}
	}
}

// gap returns how far the solution is from closing the node. It is positive, so that it cannot shrink for ever.
func (m *master) gap() float64 { return max(float64(m.shared.Cutoff()-1)-m.lp.Objective(), 0.01) }

// closing reports whether the solution would close the node, if no column could improve it.
func (m *master) closing() bool { return m.lp.Objective() > float64(m.shared.Cutoff()-1)+0.05 }

// plan returns the routes of a solution that uses each link between customers fully or not at all, or else nil.
func (m *master) plan() [][]int32 {
	var links []link
	for _, f := range m.support() {
		if m.atDepot(f.link) {
			continue
		}
		if f.x < 1-fractional {
			return nil
		}
		links = append(links, f.link)
	}
	skipped := m.skipped()
	return m.chain(links, func(a int32) bool { return skipped[a] > 0.5 })
}

func (m *master) offer(routes [][]int32) {
	if routes != nil && len(routes) <= len(m.Depots) {
		m.shared.Offer(m.cycle(routes))
	}
}
