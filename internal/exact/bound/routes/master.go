package routes

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/lp"
	"github.com/nocross-solver/nocross/internal/work"
)

// fractional is how far from a whole number a value must be to count as none.
const fractional = 1e-6

// master is the LP, over the links that are alive.
type master struct {
	*Network
	shared *engine.Shared
	meter  *work.Meter
	pause  func(*work.Meter) // called now and then

	lp      *lp.Program
	rows    []row
	columns []column // the first is artificial: it meets every row alone, at more than any plan worth finding
	// No solution comes near the ceiling. The simplex needs it to scale a ray by, when the columns that it works on cannot meet the rows.
	ceiling int64
	held    map[uint64]bool
	pricer  *pricer // nil while the columns are legs

	legGap  float64 // see bearableGap
	subsets int     // how many subset rows the pricer can bear
	pool    *pool   // nil until the routes have been listed
	tooMany float64 // a gap at which they were too many, or 0

	alive     []bool  // by link
	staple    []bool  // by link: heuristic pricing always has it
	skippable []bool  // by stop
	links     []link  // those that are
	reduced   []int64 // by leg, in either direction, under the last multipliers; only that of a live link means anything
	// By stop: what they take off each link that leaves it, or with no direction touches it, and off each that enters it.
	potentials, entered []int64

	solved   bool
	flows    []usage   // see support
	proof    *lp.Proof // of the last exact pricing
	estimate float64   // of the bound at the rows' centres
	bound    int64     // the best that this has proved within the present links
}

// column is a walk. Its variable is at most 1, so one that a plan may use twice is scaled by 2. So is a route,
// which keeps the limit from binding and taking a part of the duals.
type column struct {
	walk  []int32
	scale int32
	hash  uint64
}

func (m *master) index(from, to int32) int { return int(from)*len(m.Demands) + int(to) }

func (m *master) isAlive(from, to int32) bool {
	l := m.link(from, to)
	return m.alive[m.index(l.from, l.to)]
}

// longest returns the most legs of a walk that is ever priced.
func (w *Network) longest() int32 { return 2*w.stops() + 2 }

// reset makes an LP with no rows.
func (m *master) reset() {
	m.lp = lp.New(len(m.Demands), m.Problem.MaxCost*int64(m.longest())+m.Problem.Ceiling(), m.meter)
	m.lp.Primal = true
	m.ceiling = 2 * (m.shared.Cutoff() + m.shared.Cutoff()/16 + 1)
	m.lp.AddColumn(m.ceiling)
	m.rows, m.columns, m.held = nil, []column{{}}, map[uint64]bool{}
}

// begin makes a new LP, whose first rows go by stop: one for each customer, and one for the fleet.
func (m *master) begin() {
	m.reset()
	for a := range m.stops() {
		r := row{form: m.boundaryOf(a), sense: between, low: m.passes(1), high: m.passes(1), role: standing}
		if a == m.depot() {
			r.low, r.high = m.passes(m.fewest()), m.passes(int32(len(m.Depots)))
		}
		m.addRow(r)
	}
	m.addSkips()
}

func (m *master) addRow(r row) {
	if r.sense == atLeast {
		r.high = m.stops() * m.longest()
	}
	var terms []lp.Term
	if r.low > 0 {
		terms = append(terms, lp.Term{Coefficient: 2 * r.low})
	}
	steps := 0
	for j := 1; j < len(m.columns); j++ {
		c := &m.columns[j]
		if count := r.count(m.Network, c.walk); count > 0 {
			terms = append(terms, lp.Term{Column: int32(j), Coefficient: count * c.scale})
		}
		steps += 3 + len(c.walk)
	}
	m.meter.Spend(2 * steps)
	m.lp.AddRow(lp.Row{Terms: terms, Low: r.low, High: r.high, Reach: 2 * m.longest()})
	m.rows, m.solved = append(m.rows, r), false
}

// hash is the same for the walks that have the same links.
func (m *master) hash(walk []int32) (hash uint64) {
	if len(walk) == 1 {
		return uint64(walk[0])
	}
	for i, a := range walk[1:] {
		l := m.link(walk[i], a)
		hash += cut.Mix(uint64(1 + m.index(l.from, l.to)))
	}
	return hash
}

// addColumn reports whether the walk is new.
func (m *master) addColumn(walk []int32, scale int32) bool {
	hash := m.hash(walk)
	if m.held[hash] {
		return false
	}
	var cost int64
	if len(walk) == 1 {
		cost = m.forfeit(walk[0])
	}
	for i, a := range walk[1:] {
		cost += m.cost(walk[i], a)
	}
	j := m.lp.AddColumn(cost * int64(scale))
	for i := range m.rows {
		if i < len(m.Demands) && !slices.Contains(walk, int32(i)) {
			continue
		}
		if count := m.rows[i].count(m.Network, walk); count > 0 {
			m.lp.Extend(i, lp.Term{Column: j, Coefficient: count * scale})
		}
	}
	m.meter.Spend(50 + (2*len(m.rows)-3*len(m.Demands)/2+len(walk))*(3+len(walk)))
	m.columns, m.held[hash], m.solved = append(m.columns, column{walk, scale, hash}), true, false
	m.confine(j)
	return true
}

// isOpen reports whether all the links of a walk are alive, or its stop may be skipped.
func (m *master) isOpen(walk []int32) bool {
	if len(walk) == 1 {
		return m.skippable[walk[0]]
	}
	m.meter.Tally(3 * len(walk))
	for i := 1; i < len(walk); i++ {
		if !m.isAlive(walk[i-1], walk[i]) {
			return false
		}
	}
	return true
}

// confine lets a column be used only if it is open.
func (m *master) confine(j int32) {
	if m.isOpen(m.columns[j].walk) {
		m.lp.Confine(j, 0, 1)
		return
	}
	m.lp.Confine(j, 0, 0)
	m.solved = m.solved && m.lp.Value(j) < fractional
}

// removeLinks takes out those that a test shows to be in no better plan.
func (m *master) removeLinks(dear func(link) bool) {
	removed := 0
	for _, l := range m.links {
		if dear(l) {
			m.alive[m.index(l.from, l.to)] = false
			removed++
		}
	}
	if removed > 0 {
		m.meter.Removed(removed)
		m.follow()
	}
}

// follow must come after any change of which links are alive.
func (m *master) follow() {
	m.links = m.links[:0]
	for i, alive := range m.alive {
		if alive {
			m.links = append(m.links, link{int32(i) / m.stops(), int32(i) % m.stops()})
		}
	}
	m.meter.Spend(len(m.alive))
	for j := range m.columns {
		m.confine(int32(j))
	}
}

// removeColumns drops those that pass a test, but never the artificial one.
func (m *master) removeColumns(drop func(j int32) bool) {
	gone := make([]bool, len(m.columns))
	for j := 1; j < len(gone); j++ {
		gone[j] = drop(int32(j))
		if gone[j] {
			delete(m.held, m.columns[j].hash)
		}
	}
	m.lp.RemoveColumns(gone)
	m.columns, m.solved = lp.Without(m.columns, gone), false
}

// room returns how many columns are worth keeping.
func (m *master) room() int { return 300 + 4*len(m.Demands) }

// spareColumns returns a test for those that are closed, or are not among so many of the least reduced costs.
func (m *master) spareColumns(kept int) func(j int32) bool {
	var reduced []float32
	closed := make([]bool, len(m.columns))
	for j, c := range m.columns {
		closed[j] = !m.isOpen(c.walk)
		if !closed[j] {
			reduced = append(reduced, m.lp.ColumnStatus(int32(j)).Reduced)
		}
	}
	slices.Sort(reduced)
	m.meter.Spend(60 * len(reduced))
	most := max(0, reduced[min(kept, len(reduced)-1)])
	return func(j int32) bool {
		status := m.lp.ColumnStatus(j)
		return !status.Basic && len(m.columns[j].walk) > 1 && (status.Reduced > most || closed[j])
	}
}

// thin drops the spare columns, once there are many.
func (m *master) thin() {
	if kept := m.room() + len(m.rows); len(m.columns) > 2*kept {
		m.removeColumns(m.spareColumns(kept))
	}
}

func (m *master) removeRows(drop func(i int) bool) {
	gone := make([]bool, len(m.rows))
	for i := range m.rows {
		gone[i] = drop(i)
	}
	m.lp.RemoveRows(gone)
	m.rows, m.solved = lp.Without(m.rows, gone), false
}

// age drops the cuts that have not bound for some rounds.
func (m *master) age() {
	const patience = 3
	for i := range m.rows {
		m.rows[i].idle++
		if !m.lp.RowStatus(i).Basic {
			m.rows[i].idle = 0
		}
	}
	m.removeRows(func(i int) bool { return m.rows[i].role == cutting && m.rows[i].idle > patience })
}

// solve reports whether there is a solution to go on from.
func (m *master) solve() bool {
	if m.solved {
		return true
	}
	m.pause(m.meter)
	defer m.meter.Leave(m.meter.Enter(m.meter.Part("simplex")))
	// A degenerate LP can outlast the pivots of one call.
	for tries := 0; !m.solved && tries < 4 && !m.meter.Stopped(); tries++ {
		_, m.solved = m.lp.Solve(m.ceiling)
	}
	m.flows = nil
	return m.solved && !m.meter.Stopped()
}

// over reports whether nothing is left to do within the present links.
func (m *master) over() bool { return m.bound >= m.shared.Cutoff() || m.meter.Stopped() }
