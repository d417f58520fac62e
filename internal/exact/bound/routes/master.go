package routes

import (
	"cmp"
	"maps"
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
	held    map[uint64]bool
	pricer  *pricer // nil while the columns are legs

	pool    *pool   // nil until the routes have been listed
	tooMany float64 // a gap at which they were too many, or 0

	mandatory []link  // between customers
	alive     []bool  // by link
	links     []link  // those that are
	reduced   []int64 // by leg, in either direction, under the last multipliers

	solved   bool
	flows    []flow    // the solution, in the order of its links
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

type flow struct {
	link
	x float64
}

func (m *master) index(from, to int32) int { return int(from)*len(m.Demands) + int(to) }

func (m *master) isAlive(from, to int32) bool {
	l := m.link(from, to)
	return m.alive[m.index(l.from, l.to)]
}

// longest returns the most legs of a walk that is ever priced.
func (w *Network) longest() int32 { return 2*w.stops() + 2 }

// begin makes a new LP, with a row for each customer and one for the fleet.
func (m *master) begin() {
	m.lp = lp.New(len(m.Demands), m.Problem.MaxCost*int64(m.longest()), m.meter)
	m.lp.AddColumn(2 * (m.shared.Cutoff() + m.shared.Cutoff()/16 + 1))
	m.rows, m.columns, m.held = nil, []column{{}}, map[uint64]bool{}
	for a := range m.stops() {
		r := row{form: m.boundaryOf(a), sense: between, low: m.passes(1), high: m.passes(1), pinned: true}
		if a == m.depot() {
			r.low, r.high = m.passes(m.fewest()), m.passes(int32(len(m.Depots)))
		}
		m.addRow(r)
	}
}

// fork returns a copy for another worker.
func (m *master) fork(meter *work.Meter) *master {
	c := &master{
		Network: m.Network, shared: m.shared, meter: meter, pause: func(*work.Meter) {}, lp: m.lp.Clone(meter), rows: slices.Clone(m.rows),
		columns: slices.Clone(m.columns), held: maps.Clone(m.held), alive: slices.Clone(m.alive), reduced: slices.Clone(m.reduced), pool: m.pool, tooMany: m.tooMany,
	}
	if m.pricer != nil {
		c.pricer = newPricer(c)
		c.pricer.inherit(m.pricer)
	}
	return c
}

func (m *master) addRow(r row) {
	if r.sense == atLeast {
		r.high = m.stops() * m.longest()
	}
	var terms []lp.Term
	if r.sense != atMost {
		terms = append(terms, lp.Term{Coefficient: 2 * max(r.low, 1)})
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

// addColumn reports whether the walk is new.
func (m *master) addColumn(walk []int32, scale int32) bool {
	var cost int64
	var hash uint64
	for i, a := range walk[1:] {
		l := m.link(walk[i], a)
		cost, hash = cost+m.cost(walk[i], a), hash+cut.Mix(uint64(1+m.index(l.from, l.to)))
	}
	if m.held[hash] {
		return false
	}
	j := m.lp.AddColumn(cost * int64(scale))
	for i := range m.rows {
		if count := m.rows[i].count(m.Network, walk); count > 0 {
			m.lp.Extend(i, lp.Term{Column: j, Coefficient: count * scale})
		}
	}
	m.meter.Spend(2 * len(m.rows) * (3 + len(walk)))
	m.columns, m.held[hash], m.solved = append(m.columns, column{walk, scale, hash}), true, false
	m.confine(j)
	return true
}

// confine lets a column be used only if all its links are alive.
func (m *master) confine(j int32) {
	walk, high := m.columns[j].walk, int8(1)
	for i := 1; i < len(walk) && high > 0; i++ {
		if !m.isAlive(walk[i-1], walk[i]) {
			high = 0
		}
	}
	m.meter.Tally(3 * len(walk))
	m.lp.Confine(j, 0, high)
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

// thin drops the columns of the highest reduced costs, once there are many.
func (m *master) thin() {
	kept := 300 + 6*len(m.Demands)
	if len(m.columns) < 2*kept {
		return
	}
	reduced := make([]float32, len(m.columns))
	for j := range reduced {
		reduced[j] = m.lp.ColumnStatus(int32(j)).Reduced
	}
	slices.Sort(reduced)
	m.meter.Spend(100 * len(reduced))
	m.removeColumns(func(j int32) bool {
		status, walk := m.lp.ColumnStatus(j), m.columns[j].walk
		return !status.Basic && (status.Reduced > max(reduced[kept], 0) || status.Reduced < -1 || !m.isAlive(walk[0], walk[1]))
	})
}

func (m *master) removeRows(drop func(r *row) bool) {
	gone := make([]bool, len(m.rows))
	for i := range m.rows {
		gone[i] = drop(&m.rows[i])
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
	m.removeRows(func(r *row) bool { return !r.pinned && r.idle > patience })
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
		_, m.solved = m.lp.Solve(1 << 61)
	}
	m.flows = m.flows[:0]
	for walk, x := range m.used {
		for i, a := range walk[1:] {
			m.flows = append(m.flows, flow{m.link(walk[i], a), x})
		}
	}
	slices.SortFunc(m.flows, func(f, g flow) int { return cmp.Or(int(f.from-g.from), int(f.to-g.to)) })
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
	return m.solved && !m.meter.Stopped()
}

// used yields the walks of the solution, and how far it uses each.
func (m *master) used(yield func([]int32, float64) bool) {
	for j := 1; j < len(m.columns); j++ {
		c := &m.columns[j]
		if x := m.lp.Value(int32(j)) * float64(c.scale); x > fractional && !yield(c.walk, x) {
			return
		}
	}
}

// weigh takes multipliers from the solution, moved by a share towards the best so far, which damps their swings
// (Wentges). It charges them to the legs, and returns their proof for no columns.
func (m *master) weigh(share float64) *lp.Proof {
	duals := make([]float64, len(m.rows))
	for i := range m.rows {
		r := &m.rows[i]
		r.trial = share*r.centre + (1-share)*r.multiplier(m.lp.Dual(i))
		duals[i] = r.trial
	}
	proof := m.lp.Lagrangian(duals)
	n, both := len(m.Demands), !m.Problem.Directed
	for _, l := range m.links {
		reduced := proof.Scaled(m.cost(l.from, l.to)) - proof.Duals[l.from]
		if both {
			reduced -= proof.Duals[l.to]
		}
		m.reduced[m.index(l.from, l.to)] = reduced
	}
	for i := n; i < len(m.rows); i++ {
		if y := proof.Duals[i]; y != 0 {
			m.charge(m.rows[i].form, y)
		}
	}
	for i := 0; both && i < len(m.links); i++ {
		l := m.links[i]
		m.reduced[m.index(l.to, l.from)] = m.reduced[m.index(l.from, l.to)]
	}
	m.meter.Spend(8 * len(m.links))
	return proof
}

// charge takes a cut's multiplier off the links that it counts. A subset row is the pricer's to charge.
func (m *master) charge(f form, y int64) {
	switch f := f.(type) {
	case boundary:
		for _, l := range m.links {
			if from := f.inside.Has(l.from); from != f.inside.Has(l.to) && (from || !m.Problem.Directed) {
				m.reduced[m.index(l.from, l.to)] -= y
			}
		}
		m.meter.Spend(3 * len(m.links))
	case entries:
		for from := range m.stops() {
			m.reduced[m.index(from, int32(f))] -= y
		}
	case link:
		m.reduced[m.index(f.from, f.to)] -= y
	}
}

// prove keeps a proof that has priced every column.
func (m *master) prove(proof *lp.Proof) { m.proof, m.bound = proof, max(m.bound, proof.LowerBound()) }

// over reports whether nothing is left to do within the present links.
func (m *master) over() bool { return m.bound >= m.shared.Cutoff() || m.meter.Stopped() }

// gap returns how far the solution is from closing the node. It is positive, so that it cannot shrink for ever.
func (m *master) gap() float64 { return max(float64(m.shared.Cutoff()-1)-m.lp.Objective(), 0.01) }

// plan returns the routes of a solution that uses each link between customers fully or not at all, or else nil.
func (m *master) plan() [][]int32 {
	var links []link
	for _, f := range m.flows {
		if m.atDepot(f.link) {
			continue
		}
		if f.x < 1-fractional {
			return nil
		}
		links = append(links, f.link)
	}
	return m.chain(links)
}

func (m *master) offer(routes [][]int32) {
	if routes != nil && len(routes) <= len(m.Depots) {
		m.shared.Offer(m.cycle(routes))
	}
}
