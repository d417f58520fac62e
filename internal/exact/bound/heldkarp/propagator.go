package heldkarp

import (
	"math"

	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// Bound is the propagator. It removes edges by reduced cost and forces them by replacement
// cost (Benchimol, van Hoeve, Régin, Rousseau and Rueher).
type Bound struct {
	scale     scale
	penalties engine.Cell // by node, so that each search node starts from its parent's
	ascent
	filter filter
	value  int64
	visit  int64 // the search node last propagated

	prober ascent
}

// New returns the bound for s, starting from the root's penalties.
func New(s *engine.Store, root *Root) *Bound {
	b := newBound(root.clusters, scaleFor(s.Problem), s.Alloc(s.N), s.Stopped)
	// Side constraints give the root larger costs, and so a coarser scale.
	finer := b.scale - root.scale
	for a, p := range root.penalty {
		s.Set(b.penalties+engine.Cell(a), uint64(root.layout.clamp(p<<finer)))
	}
	return b
}

func newBound(c clusters, sc scale, penalties engine.Cell, stopped func() bool) *Bound {
	n := len(c)/2 + 1
	b := &Bound{
		scale: sc, penalties: penalties, visit: -1,
		ascent: newAscent(n, stopped), prober: newAscent(n, stopped), filter: newFilter(n),
	}
	b.clusters, b.prober.clusters = c, c
	return b
}

// Fork implements [engine.Forker].
func (b *Bound) Fork() engine.Propagator {
	return newBound(b.clusters, b.scale, b.penalties, b.stopped)
}

// Name implements [engine.Propagator].
func (*Bound) Name() string { return "held-karp" }

// Propagate implements [engine.Propagator].
func (b *Bound) Propagate(s *engine.Store, _ engine.NodeSet) engine.Outcome {
	defer b.pay(s)
	b.load(s)
	if !b.prepare() {
		return engine.Failed
	}
	plan := schedule{iterations: 16, step: 0.16, memory: 0.7}
	if b.visit == s.Visit() {
		plan.iterations = 10 // other rules have pruned a little since the last ascent
	} else if s.Depth() == 0 {
		plan = rootSchedule(30)
	}
	b.visit = s.Visit()
	if b.value = b.climb(plan, b.limit(s)); b.value > b.limit(s) {
		return engine.Failed
	}
	if b.isTour() {
		s.Offer(b.tour())
	}
	if !s.Raise(b.scale.cost(b.value)) {
		return engine.Failed
	}
	for a, p := range b.penalty {
		s.Set(b.penalties+engine.Cell(a), uint64(p))
	}
	b.filter.run(s, &b.ascent, b.limit(s)-b.value)
	return engine.Fixpoint
}

func (r *relaxation) pay(s *engine.Store) {
	s.Spend(r.unpaid + 10*(len(r.open)+len(r.fixed)))
	r.unpaid = 0
}

// limit returns the highest scaled cost of a tour that beats the incumbent.
func (b *Bound) limit(s *engine.Store) int64 { return b.scale.of(s.Cutoff() - 1) }

func (b *Bound) load(s *engine.Store) {
	b.open, b.fixed = b.open[:0], b.fixed[:0]
	for w := range int32(s.Words()) {
		must := s.Must(w)
		for set := s.Alive(w); set != 0; set &= set - 1 {
			arc := &s.Arcs[engine.Lowest(w, set)]
			if arc.Tail > arc.Head {
				continue
			}
			e := edge{a: arc.Tail, b: arc.Head, id: arc.Edge, cost: b.scale.of(arc.Cost)}
			if must&set&-set != 0 {
				b.fixed = append(b.fixed, e)
			} else {
				b.open = append(b.open, e)
			}
		}
	}
	for a, p := range s.View(b.penalties, s.N) {
		b.penalty[a] = int64(p)
	}
}

// Value implements [engine.Bound].
func (b *Bound) Value() float64 { return math.Ldexp(float64(b.value), -int(b.scale)) }

// Candidates implements [engine.Bound]: the edges that some recent trees use and others do not.
func (b *Bound) Candidates(s *engine.Store, dst []engine.Candidate) []engine.Candidate {
	for i, share := range b.share {
		if id := b.open[i].id; math.Abs(share-0.5) < 0.45 && s.IsOpen(s.Edges[id].Arc) {
			dst = append(dst, engine.Candidate{Edge: id, Value: share})
		}
	}
	return dst
}

// Probe implements [engine.Bound] by a short ascent.
func (b *Bound) Probe(s *engine.Store, c engine.Candidate, take bool) float64 {
	p, id := &b.prober, c.Edge
	defer p.pay(s)
	p.open, p.fixed = p.open[:0], append(p.fixed[:0], b.fixed...)
	full := func(a int32) bool {
		return take && b.fixedExcess[a] == -1 && (a == s.Edges[id].A || a == s.Edges[id].B)
	}
	for _, e := range b.open {
		switch {
		case e.id == id && take:
			p.fixed = append(p.fixed, e)
		case e.id != id && !full(e.a) && !full(e.b) && s.IsAlive(s.Edges[e.id].Arc):
			p.open = append(p.open, e)
		}
	}
	if !p.prepare() {
		return math.Inf(1)
	}
	copy(p.penalty, b.penalty)
	value := p.climb(schedule{iterations: 6, step: 0.1, memory: 0.6}, b.limit(s))
	return math.Ldexp(float64(value), -int(b.scale))
}
