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

// visits says which of the solution's routes go where.
type visits struct {
	values   []float64 // by route
	routes   [][]int   // by stop: those that visit it
	together []float64 // by pair of stops: at least the sum of those that visit both
	counts   []int     // by route; zero between calls of sum
}

func (m *master) visits() visits {
	v := visits{routes: make([][]int, m.stops()), together: make([]float64, len(m.alive))}
	for walk, x := range m.used {
		stops := walk[1 : len(walk)-1]
		for i, a := range stops {
			if !slices.Contains(stops[:i], a) {
				v.routes[a] = append(v.routes[a], len(v.values))
			}
			for _, b := range stops[:i] {
				v.together[m.index(min(a, b), max(a, b))] += x
			}
		}
		v.values, v.counts = append(v.values, x), append(v.counts, 0)
		m.meter.Spend(2 * len(stops) * len(stops))
	}
	return v
}

// sum adds up the routes that visit two of three stops.
func (v visits) sum(stops [3]int32) (sum float64) {
	for _, a := range stops {
		for _, k := range v.routes[a] {
			v.counts[k]++
			if v.counts[k] == 2 {
				sum += v.values[k]
			}
		}
	}
	clear(v.counts)
	return sum
}

// violatedTriples returns rows that have no memory yet, the most violated first. No triple is, unless the routes that
// visit each of its pairs add up to more than 1.
func (m *master) violatedTriples() (rows []subsetRow) {
	const enough = 1.05
	type violated struct {
		stops [3]int32
		sum   float64
	}
	var found []violated
	n, v := m.stops(), m.visits()
	for a := range n {
		for b := a + 1; b < n; b++ {
			ab := v.together[m.index(a, b)]
			for c := b + 1; c < n; c++ {
				if ab+v.together[m.index(a, c)]+v.together[m.index(b, c)] < enough {
					continue
				}
				m.meter.Tally(40 + 6*len(v.routes[a]))
				if sum := v.sum([3]int32{a, b, c}); sum > enough {
					found = append(found, violated{[3]int32{a, b, c}, sum})
				}
			}
			m.meter.Spend(2 * int(n-b))
		}
	}
	slices.SortStableFunc(found, func(t, u violated) int { return cmp.Compare(u.sum, t.sum) })
	for _, t := range found {
		rows = append(rows, subsetRow{stops: t.stops})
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
