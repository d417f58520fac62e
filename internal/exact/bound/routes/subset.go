package routes

import (
	"cmp"
	"slices"

	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/lp"
)

// subsetRow counts every second visit to an odd number of stops, so that a plan counts at most half of them, rounded
// down (Jepsen, Petersen, Spoorendonk and Pisinger). It forgets a first visit on any leg outside its memory, which keeps
// labelling fast (Pecin and co-authors).
type subsetRow struct {
	stops  []int32    // in order, and at most 7
	memory graph.Bits // by leg; nil if it forgets nothing
}

func (r subsetRow) count(w *Network, walk []int32) (count int32) {
	odd, from := false, int32(0)
	for _, a := range walk {
		odd = odd && (r.memory == nil || r.memory.Has(from*w.stops()+a))
		if slices.Contains(r.stops, a) {
			if odd {
				count++
			}
			odd = !odd
		}
		from = a
	}
	return count
}

func (r *row) isSubset() bool {
	_, ok := r.form.(subsetRow)
	return ok
}

// chargedRows returns the subset rows that have a multiplier, with that for a key, the dearest first.
func (m *master) chargedRows(proof *lp.Proof) (rows []ranked) {
	for i, y := range proof.Duals {
		if y != 0 && m.rows[i].isSubset() {
			rows = append(rows, ranked{y, int32(i)})
		}
	}
	slices.SortFunc(rows, compareRanked)
	m.meter.Spend(50 * len(rows))
	return rows
}

// keepSubsets drops all subset rows but so many with the greatest duals, and returns how many there were.
func (m *master) keepSubsets(most int) (before int) {
	var rows []int
	for i := range m.rows {
		if m.rows[i].isSubset() {
			rows = append(rows, i)
		}
	}
	if len(rows) > most {
		slices.SortStableFunc(rows, func(i, j int) int { return cmp.Compare(m.lp.Dual(i), m.lp.Dual(j)) })
		m.removeRows(func(i int) bool { return slices.Contains(rows[most:], i) })
	}
	return len(rows)
}

// violatedSubsets returns new rows, with the memory that the solution calls for. Few share a stop.
func (m *master) violatedSubsets() (rows []subsetRow) {
	defer m.meter.Leave(m.meter.Enter(m.meter.Part("subset-row cuts")))
	most, perStop, largest := 30, 3, 5
	if m.pool != nil {
		most, perStop, largest = 60, 6, 7
	}
	s := m.newOddSearch()
	s.triples()
	for a := range m.customers {
		s.wander(a, largest)
	}
	slices.SortStableFunc(s.found, func(t, u oddSet) int { return cmp.Compare(u.score, t.score) })
	m.meter.Spend(100 * len(s.found))
	taken := make([]int, m.stops())
	for _, set := range s.found {
		if len(rows) < most && !slices.ContainsFunc(set.stops, func(a int32) bool { return taken[a] == perStop }) {
			rows = append(rows, m.remembering(set.stops))
			for _, a := range set.stops {
				taken[a]++
			}
		}
	}
	return rows
}

// cutBySubsets adds rows as far as there is room, and reports whether there was any.
func (m *master) cutBySubsets(rows []subsetRow) bool {
	room := m.subsets
	if m.pool != nil {
		room = 300
	}
	replaced := func(i int) bool {
		old, ok := m.rows[i].form.(subsetRow)
		return ok && slices.ContainsFunc(rows, func(r subsetRow) bool { return slices.Equal(r.stops, old.stops) })
	}
	binding := 0
	for i := range m.rows {
		if m.rows[i].isSubset() && m.lp.Dual(i) < -fractional && !replaced(i) {
			binding++
		}
	}
	rows = rows[:max(0, min(len(rows), room-binding))]
	if len(rows) == 0 {
		return false
	}
	m.removeRows(func(i int) bool { return replaced(i) || m.rows[i].isSubset() && m.lp.RowStatus(i).Basic })
	m.keepSubsets(room - len(rows))
	for _, r := range rows {
		m.addRow(row{form: r, sense: atMost, high: int32(len(r.stops) / 2)})
	}
	return true
}

// remembering returns the row of some stops, with the memory under which the solution's routes count in full. That
// includes the memory of an earlier row of theirs.
func (m *master) remembering(stops []int32) subsetRow {
	r := subsetRow{stops: stops}
	if m.pool != nil {
		return r
	}
	r.memory = graph.NewBits(1, len(m.alive))[0]
	for i := range m.rows {
		if old, ok := m.rows[i].form.(subsetRow); ok && slices.Equal(old.stops, stops) {
			r.memory.Include(old.memory)
		}
	}
	remember := func(a, b int32) {
		r.memory.Add(int32(m.index(a, b)))
		if !m.Problem.Directed {
			r.memory.Add(int32(m.index(b, a)))
		}
	}
	for walk := range m.used {
		first := -1
		for i, a := range walk {
			switch {
			case !slices.Contains(stops, a):
			case first < 0:
				first = i
			default:
				for ; first < i; first++ {
					remember(walk[first], walk[first+1])
				}
				first = -1
			}
		}
		m.meter.Tally(3 * len(walk))
	}
	for _, a := range stops {
		for _, b := range stops {
			remember(a, b)
		}
	}
	return r
}
