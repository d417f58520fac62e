package routes

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
)

// cutBySubsets adds the subset rows that are violated most, as far as the pricer has room, and reports whether there were any.
func (m *master) cutBySubsets() bool {
	const perRound, perStop = 40, 3
	defer m.meter.Leave(m.meter.Enter(m.meter.Part("subset-row cuts")))
	found := m.violatedTriples()
	if len(found) == 0 || m.pricer.room == 0 {
		return false
	}
	var rows []row
	taken := make([]int, m.stops())
	for _, r := range found {
		if len(rows) < perRound && !slices.ContainsFunc(r.stops[:], func(a int32) bool { return taken[a] == perStop }) {
			rows = append(rows, row{form: m.remembering(r), sense: atMost, high: 1})
			for _, a := range r.stops {
				taken[a]++
			}
		}
	}
	room := m.pricer.room
	for i := range m.rows {
		if _, ok := m.rows[i].form.(subsetRow); ok && m.lp.Dual(i) < -fractional {
			room--
		} else if ok {
			m.rows[i].idle = 1 << 20
			m.lp.RowStatus(i).Basic = true
		}
	}
	if room <= 0 {
		return false
	}
	m.age()
	for _, r := range rows[:min(room, len(rows))] {
		m.addRow(r)
	}
	return true
}

// violatedTriples returns rows of full memory, the most violated first. No triple is, unless the routes that
// visit each of its pairs add up to more than 1.
func (m *master) violatedTriples() []subsetRow {
	const enough = 1.05
	n := m.stops()
	together, walks := make([]float64, n*n), make([][]int, n)
	var values []float64
	var all [][]int32
	for walk, x := range m.used {
		stops := walk[1 : len(walk)-1]
		for i, a := range stops {
			if !slices.Contains(stops[:i], a) {
				walks[a] = append(walks[a], len(all))
			}
			for _, b := range stops[:i] {
				together[m.index(min(a, b), max(a, b))] += x
			}
		}
		all, values = append(all, walk), append(values, x)
		m.meter.Spend(2 * len(stops) * len(stops))
	}
	type violated struct {
		subsetRow
		sum float64
	}
	var found []violated
	visits := make([]int, len(all))
	for a := range n {
		for b := a + 1; b < n; b++ {
			ab := together[m.index(a, b)]
			for c := b + 1; c < n; c++ {
				if ab+together[m.index(a, c)]+together[m.index(b, c)] < enough {
					continue
				}
				v := violated{subsetRow: subsetRow{stops: [3]int32{a, b, c}}}
				for _, stop := range v.stops {
					for _, k := range walks[stop] {
						visits[k]++
						if visits[k] == 2 {
							v.sum += values[k]
						}
					}
				}
				clear(visits)
				m.meter.Tally(40 + 6*len(walks[a]))
				if v.sum > enough {
					found = append(found, v)
				}
			}
			m.meter.Spend(2 * int(n-b))
		}
	}
	slices.SortStableFunc(found, func(v, w violated) int { return cmp.Compare(w.sum, v.sum) })
	rows := make([]subsetRow, len(found))
	for i, v := range found {
		rows[i] = v.subsetRow
	}
	return rows
}

// remembering gives a row just the memory under which the solution's routes count as much as before.
func (m *master) remembering(r subsetRow) subsetRow {
	r.memory = graph.NewBits(1, len(m.Demands))[0]
	for _, a := range r.stops {
		r.memory.Add(a)
	}
	for walk := range m.used {
		first := -1
		for i, a := range walk {
			switch {
			case r.has(a) && first < 0:
				first = i
			case r.has(a):
				for _, b := range walk[first:i] {
					r.memory.Add(b)
				}
				first = -1
			}
		}
		m.meter.Tally(2 * len(walk))
	}
	return r
}
