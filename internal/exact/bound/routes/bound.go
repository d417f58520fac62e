package routes

import (
	"cmp"
	"math"
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// maxStops is the most for which there is an LP. Beyond that the bound is the radial one.
const maxStops = 1200

// Bound is the master as a propagator. It decides only about links between customers, which settle a plan,
// so the search never tells the depot's copies apart.
type Bound struct {
	*master
	edgeOf map[link]int32 // by link between customers: its edge in the store
	visit  int64          // the search node last bounded
}

// New returns a bound that has yet to work on the root. It calls pause now and then, for other work to have its share.
func New(w *Network, shared *engine.Shared, pause func(*work.Meter)) *Bound {
	return &Bound{master: &master{Network: w, shared: shared, meter: shared.MainMeter, pause: pause}}
}

// Survivors proves what it can on the complete graph. It returns the edges that a better plan needs,
// unless they number more than most or the solve is over.
func (b *Bound) Survivors(most int) ([]graph.Ends, bool) {
	defer b.meter.Leave(b.meter.Enter(b.meter.Part(b.Name())))
	if int(b.fewest()) > len(b.Depots) {
		b.shared.Prove(b.shared.Cutoff())
		return nil, false
	}
	b.bound = b.radial(b.meter)
	b.shared.Prove(b.bound)
	if b.over() || b.stops() > maxStops {
		return nil, false
	}
	pause := b.pause
	b.pause = func(m *work.Meter) {
		b.shared.Prove(b.bound)
		pause(m)
	}
	b.root()
	b.pause = pause
	b.shared.Prove(b.bound)
	count := 0
	for _, l := range b.links {
		count++
		if b.atDepot(l) {
			count += len(b.Depots)
		}
	}
	if b.over() || count > most {
		return nil, false
	}
	return b.edges(b.links), true
}

// root chooses the columns. Legs are far quicker, and will do if they leave little gap or the routes are long.
func (m *master) root() {
	n := m.stops()
	m.alive, m.reduced = make([]bool, n*n), make([]int64, n*n)
	for a := range n {
		for b := range n {
			m.alive[m.index(a, b)] = m.link(a, b) == link{a, b} && m.allowed(a, b) && m.mayFollow(a, b)
		}
	}
	m.follow()
	legs := pace{rounds: 8, share: 0.02}
	m.beginWithLegs()
	m.tightenLegs(legs)
	length := n / m.fewest()
	if m.over() || m.Clock == nil && (length >= 30 || length >= 14 && n <= 140 || m.gap() < 0.01*m.lp.Objective() && n < 80) {
		return
	}
	m.beginWithRoutes()
	if !m.tightenRoutes(pace{rounds: 3, share: 0.09}) && m.Clock == nil {
		m.beginWithLegs()
		m.tightenLegs(legs)
	}
}

// mayFollow reports whether the load and the clock let a route go straight from a to b.
func (w *Network) mayFollow(a, b int32) bool {
	c := w.Clock
	return w.Demands[a]+w.Demands[b] <= w.Capacity && (c == nil || b == w.depot() || c.Open[a]+c.Leg(a, b) <= c.Close[b])
}

// Name implements [engine.Propagator].
func (*Bound) Name() string { return "relaxation" }

// Fork implements [engine.Forker]. Follow completes the copy.
func (b *Bound) Fork() engine.Propagator { return &Bound{master: b.master, edgeOf: b.edgeOf} }

// Follow implements [engine.Follower]: another worker needs a master of its own.
func (b *Bound) Follow(e *engine.Engine) {
	if e.Meter != b.meter {
		b.master = b.fork(e.Meter)
	}
	if b.edgeOf == nil {
		b.edgeOf = map[link]int32{}
		for i, edge := range e.Edges {
			if l := b.linkOf(edge.Ends); l.from != l.to && !b.atDepot(l) {
				b.edgeOf[l] = int32(i)
			}
		}
	}
}

// Propagate implements [engine.Propagator].
func (b *Bound) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	mandatory, settled := b.read(s)
	if settled {
		b.offer(b.chain(mandatory))
		return engine.Failed
	}
	// The root has had its work, and what the circuit makes of this bound's own removals adds little.
	if s.Depth() == 0 && !s.Raise(b.bound) {
		return engine.Failed
	}
	if b.visit == s.Visit() || s.Depth() == 0 {
		return engine.Fixpoint
	}
	b.visit, b.bound, b.solved, b.mandatory = s.Visit(), s.NodeBound(), false, mandatory
	b.follow()
	b.require(mandatory)
	if b.pricer == nil {
		b.tightenLegs(pace{rounds: 2, share: 0.05})
	} else {
		b.tightenRoutes(pace{rounds: 1, share: 0.1})
	}
	if !s.Raise(b.bound) {
		return engine.Failed
	}
	for _, e := range s.Edges {
		if l := b.linkOf(e.Ends); l.from != l.to && !b.isAlive(l.from, l.to) {
			s.RemoveEdge(e.Arc)
		}
	}
	s.Spend(5 * len(s.Edges))
	return engine.Fixpoint
}

// read copies the domains. It returns the mandatory links between customers, and whether no such link is open.
func (b *Bound) read(s *engine.Store) (mandatory []link, settled bool) {
	clear(b.alive)
	settled = true
	for _, e := range s.Edges {
		if !s.IsAlive(e.Arc) {
			continue
		}
		l := b.linkOf(e.Ends)
		b.alive[b.index(l.from, l.to)] = l.from != l.to
		switch {
		case l.from == l.to || b.atDepot(l):
		case s.IsMandatory(e.Arc):
			mandatory = append(mandatory, l)
		default:
			settled = false
		}
	}
	s.Spend(5 * len(s.Edges))
	return mandatory, settled
}

// require makes the rows of single links bind for just these.
func (b *Bound) require(links []link) {
	for i := range b.rows {
		if r := &b.rows[i]; r.sense == atLeast && r.pinned {
			r.pinned, r.low = false, 0
			b.lp.ConfineRow(i, 0, r.high)
		}
	}
	for _, l := range links {
		i := b.rowOf(l)
		b.rows[i].pinned, b.rows[i].low = true, 1
		b.lp.ConfineRow(i, 1, b.rows[i].high)
	}
}

// rowOf returns the row of a single link, and adds one that binds nothing if need be.
func (b *Bound) rowOf(l link) int {
	i := slices.IndexFunc(b.rows, func(r row) bool {
		own, ok := r.form.(link)
		return ok && own == l
	})
	if i < 0 {
		i = len(b.rows)
		b.addRow(row{form: l})
	}
	return i
}

// Value implements [engine.Bound].
func (b *Bound) Value() float64 { return b.lp.Objective() }

// Candidates implements [engine.Bound]: the open links between customers that the solution is least sure of, or else any.
func (b *Bound) Candidates(s *engine.Store, dst []engine.Candidate) []engine.Candidate {
	const most = 16
	var open []flow
	for _, f := range b.flows {
		if edge, ok := b.edgeOf[f.link]; ok && s.IsOpen(s.Edges[edge].Arc) {
			open = append(open, f)
		}
	}
	slices.SortStableFunc(open, func(f, g flow) int { return cmp.Compare(math.Abs(f.x-0.5), math.Abs(g.x-0.5)) })
	for i, f := range open[:min(most, len(open))] {
		if i == 0 || f.x < 1-fractional {
			b.rowOf(f.link)
			dst = append(dst, engine.Candidate{Edge: b.edgeOf[f.link], Value: min(f.x, 1)})
		}
	}
	for i := 0; len(dst) == 0 && i < len(s.Edges); i++ {
		if l := b.linkOf(s.Edges[i].Ends); l.from != l.to && !b.atDepot(l) && s.IsOpen(s.Edges[i].Arc) {
			b.rowOf(l)
			dst = append(dst, engine.Candidate{Edge: int32(i)})
		}
	}
	b.solve()
	return dst
}

// Probe implements [engine.Bound] by a few pivots, with no pricing.
func (b *Bound) Probe(s *engine.Store, c engine.Candidate, take bool) float64 {
	const pivots = 30
	defer b.meter.Leave(b.meter.Enter(b.meter.Part("probes")))
	if !b.solved {
		return b.Value()
	}
	i := b.rowOf(b.linkOf(s.Edges[c.Edge].Ends))
	low, high := int32(0), int32(0)
	if take {
		low, high = 1, b.rows[i].high
	}
	return b.lp.ProbeRow(i, low, high, s.Cutoff()-1, pivots)
}

// Save implements [engine.Resumable], so that the search is best-first. The columns serve any node as they
// are, but a pool only those below.
func (b *Bound) Save() engine.WarmStart { return b.pool }
