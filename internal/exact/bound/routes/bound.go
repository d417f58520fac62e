package routes

import (
	"math"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// MaxStops is the most for which there is an LP. Beyond that the bound is the radial one.
const MaxStops = 1200

// quickStops is the size beyond which routes take long to give a first bound.
const quickStops = 130

// bearableGap returns the gap, as a share of the bound, up to which legs are better columns than routes.
func (w *Network) bearableGap() float64 {
	switch stops := w.typical(); {
	case w.Clock != nil || stops < 15:
		return 0
	case stops < 30:
		return 0.025
	}
	return math.Inf(1)
}

// Bound is the master as a propagator. It decides only about links between customers, which settle a plan,
// so the search never tells the depot's copies apart.
type Bound struct {
	*master
	edgeOf   map[link]int32 // by link between customers: its edge in the store
	clusters []cluster
	store    *engine.Store
	visit    int64 // the search node last bounded
}

// New proves a first bound at once. It calls pause now and then from there on, for other work to have its share.
func New(w *Network, shared *engine.Shared, pause func(*work.Meter)) *Bound {
	b := &Bound{master: &master{Network: w, shared: shared, meter: shared.MainMeter, pause: pause, subsets: mostSubsetRows, legGap: w.bearableGap()}}
	defer b.meter.Leave(b.meter.Enter(b.meter.Part(b.Name())))
	b.bound = shared.Cutoff()
	if int(b.fewest()) <= len(b.Depots) {
		b.bound = b.radial(b.meter)
	}
	shared.Prove(b.bound)
	return b
}

// Survivors proves what it can on the complete graph. It returns the edges that a better plan needs,
// unless they number more than most or the solve is over.
func (b *Bound) Survivors(most int) ([]graph.Ends, bool) {
	defer b.meter.Leave(b.meter.Enter(b.meter.Part(b.Name())))
	if b.over() || b.stops() > MaxStops {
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

// root chooses the columns. Legs are far quicker, and will do if the routes are long and they leave little gap.
func (m *master) root() {
	n := m.stops()
	m.alive, m.staple, m.reduced = make([]bool, n*n), make([]bool, n*n), make([]int64, n*n)
	for a := range n {
		m.skippable = append(m.skippable, m.optional(a))
		for b := range n {
			m.alive[m.index(a, b)] = m.link(a, b) == link{a, b} && m.allowed(a, b) && m.mayFollow(a, b)
		}
	}
	m.follow()
	legs := pace{rounds: 12, share: 0.03}
	if m.legGap == 0 {
		legs = pace{rounds: 6, share: 0.1}
	}
	if m.legGap > 0 || n > quickStops {
		m.beginWithLegs()
		m.tightenLegs(legs)
		if m.over() || m.gap() < m.legGap*(1+m.lp.Objective()) {
			return
		}
	}
	m.beginWithRoutes()
	if !m.tightenRoutes(pace{rounds: 3, share: 0.06}, firstSmoothing) && m.Clock == nil {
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
func (b *Bound) Fork() engine.Propagator {
	return &Bound{master: b.master, edgeOf: b.edgeOf, clusters: b.clusters}
}

// Follow implements [engine.Follower]: another worker needs a master of its own.
func (b *Bound) Follow(e *engine.Engine) {
	b.store = e.Store
	if e.Meter != b.meter {
		b.master = b.fork(e.Meter)
	}
	if b.edgeOf == nil {
		b.edgeOf, b.clusters = map[link]int32{}, b.findClusters(b.meter)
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
		b.offer(b.chain(mandatory, func(a int32) bool { return b.skippable[a] }))
		return engine.Failed
	}
	// The root has had its work, and what the circuit makes of this bound's own removals adds little.
	if s.Depth() == 0 && !s.Raise(b.bound) {
		return engine.Failed
	}
	if b.visit == s.Visit() || s.Depth() == 0 {
		return engine.Fixpoint
	}
	b.visit, b.bound, b.solved = s.Visit(), s.NodeBound(), false
	b.follow()
	b.require(s, mandatory)
	if b.pricer == nil {
		b.tightenLegs(pace{rounds: 2, share: 0.05})
	} else {
		b.tightenRoutes(pace{rounds: 1, share: 0.1}, laterSmoothing)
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

// read copies the domains. It returns the mandatory links between customers, and whether no such link or stop is open.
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
	for a := range b.customers {
		arrival, _ := b.Problem.NodesOf(a)
		b.skippable[a] = !s.IsChosen(arrival)
		settled = settled && !b.undecided(s, a)
	}
	s.Spend(5 * len(s.Edges))
	return mandatory, settled
}

// undecided reports whether a stop may yet be visited, and may yet be skipped.
func (b *Bound) undecided(s *engine.Store, a int32) bool {
	arrival, _ := b.Problem.NodesOf(a)
	return !s.IsChosen(arrival) && s.IsReachable(arrival)
}

// Value implements [engine.Bound].
func (b *Bound) Value() float64 { return b.lp.Objective() }

// Save implements [engine.Resumable], so that the search is best-first.
func (b *Bound) Save() engine.WarmStart { return b.save() }
