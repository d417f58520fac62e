package exchange

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
)

// effort says how hard a test tries.
type effort struct {
	witnesses int // each takes up to two of a sketch's strokes
	deep      int // the size of the moves that are tried on a finished sketch, or 0
	work      int // after which it gives up
}

// MaxEffort is the number of efforts, which count from 1.
const MaxEffort = 3

var efforts = [MaxEffort]effort{
	{witnesses: 7, work: 60_000},
	{witnesses: 12, deep: 4, work: 400_000},
	{witnesses: 18, deep: 5, work: 2_000_000},
}

// test is the claim that an edge can be removed, or that it can be made mandatory.
type test struct {
	edge    int32
	require bool
}

// verdict is how a test ended.
type verdict uint8

const (
	_        verdict = iota // it has not run
	survived                // a case stayed open
	gaveUp
	proved
)

// prover runs tests. A test is a backtracking search for a sketch that passes through every
// witness and that nothing closes. It jumps back over the strokes that had no part in closing a
// case (Prosser's conflict-directed backjumping).
type prover struct {
	sketch
	mover
	effort
	refuted refutedPaths

	require   bool
	witnesses []place            // nearest first
	calm      [maxPlaces]float32 // by witness: falls with each question about it that had no answer
	culprit   place              // the witness of the last such question, until it has one
	outlay    outlay
	verdict   verdict
	open      []passage // the case that stayed open
}

// nowhere is no place.
const nowhere place = maxPlaces

func newProver(s *engine.Store, prices *prices, refuted refutedPaths) *prover {
	p := &prover{refuted: refuted}
	p.placeOf, p.prices = make([]uint8, s.N), prices
	return p
}

// prove runs a test of an open edge, and leaves its work in spent. It changes nothing in the store.
func (p *prover) prove(s *engine.Store, t test, e effort) verdict {
	p.reset(s)
	p.strokes, p.hasIn, p.hasOut = p.strokes[:0], 0, 0
	p.effort, p.require, p.culprit, p.verdict = e, t.require, nowhere, gaveUp
	p.summon(t.edge)

	price := p.prices.byEdge[t.edge]
	if t.require {
		if p.links[0] == nil || p.links[1] == nil {
			return gaveUp
		}
		for end := range place(2) {
			p.links[end] = slices.DeleteFunc(p.links[end], func(l link) bool { return l.to == 1-end })
		}
		p.outlay = outlay{used: max(-price, 0)}
	} else {
		p.outlay = outlay{max(price, 0), p.next()}
		p.draw(0, 1, 0) // a tour and its mirror image are equally long, so one direction will do
	}
	if _, ok := p.refute(); ok {
		return proved
	}
	return p.verdict
}

// summon chooses the witnesses: the edge's ends, and the nodes that lie least out of its way.
func (p *prover) summon(edge int32) {
	const neighbours = 4 // of each end, live or not: what is close need not be linked
	s := p.store
	ends := [2]int32{s.Edges[edge].A, s.Edges[edge].B}
	for _, node := range ends {
		p.enlist(node)
	}
	for _, node := range ends {
		for _, arc := range s.Out(node)[:min(neighbours, len(s.Out(node)))] {
			p.enlist(arc.Head)
		}
	}
	p.witnesses = p.witnesses[:0]
	for c, seen, ok := place(0), uint64(0), true; ok && len(p.witnesses) < p.effort.witnesses; {
		if p.survey(c) {
			p.calm[c] = float32(4 + len(p.witnesses))
			p.witnesses = append(p.witnesses, c)
		}
		seen |= 1 << c
		if c == 0 {
			c = 1
		} else {
			c, ok = p.nearest(seen)
		}
	}
}

// refute reports whether every case of the sketch is closed, and why.
func (p *prover) refute() (why reason, ok bool) {
	if p.spent > p.work {
		return 0, false
	}
	c := p.question()
	if c == nowhere {
		return p.finish()
	}
	// The question is where the tour goes from c or, if that is known, where it came from.
	forward, links, known := !has(p.hasOut, c), p.links[c], nowhere
	if !forward {
		known, why = p.out[c].head, p.out[c].reason()
	} else if has(p.hasIn, c) {
		known, why = p.in[c].tail, p.in[c].reason()
	}
	if i := slices.IndexFunc(links, func(l link) bool { return l.must && l.to != known }); i >= 0 && known != nowhere {
		links = links[i : i+1]
	}
	own := p.next()
	for i := range links {
		u, v := c, links[i].to
		if v == known {
			continue
		}
		if !forward {
			u, v = v, u
		}
		r, ok := p.answer(u, v, links[i].take)
		if !ok || r&own == 0 {
			return r, ok
		}
		why |= r &^ own
	}
	p.calm[c] *= 0.8
	if p.culprit == nowhere {
		p.culprit = c
	}
	return why, true
}

// question returns the witness to ask about next: one that is near, has few answers and has often
// had none. It returns nowhere if the sketch passes through them all.
func (p *prover) question() place {
	done := p.hasIn & p.hasOut
	if p.culprit != nowhere && !has(done, p.culprit) {
		return p.culprit
	}
	best, least, gaps := nowhere, float32(0), p.paths()
	for _, c := range p.witnesses {
		if has(done, c) {
			continue
		}
		answers := len(p.links[c])*max(gaps, 1) + 1
		if has(p.hasIn|p.hasOut, c) {
			answers = p.continuations(c)
		}
		if score := float32(answers) * p.calm[c]; best == nowhere || score < least {
			best, least = c, score
		}
	}
	p.spent += 50 + 4*len(p.witnesses)
	return best
}

// continuations estimates in how many ways the path that ends at c can go on.
func (p *prover) continuations(c place) (n int) {
	taken, known := p.hasIn, p.in[c].tail
	if has(p.hasOut, c) {
		taken, known = p.hasOut, p.out[c].head
	}
	p.spent += 10 + 5*len(p.links[c])
	for _, l := range p.links[c] {
		switch {
		case l.to == known:
		case l.must:
			return 1
		case !has(taken, l.to) && p.outlay.used+l.take <= p.prices.slack:
			n++
		}
	}
	return n
}

// finish tries the costly moves on a sketch that passes through every witness. If they fail too,
// so does the test.
func (p *prover) finish() (reason, bool) {
	if p.effort.deep > 0 {
		if why := p.mover.deep(&p.sketch, p.effort.deep); why != 0 {
			return why, true
		}
	}
	p.verdict, p.open = survived, p.open[:0]
	for _, c := range p.witnesses {
		arcs := p.passage(c)
		p.open = append(p.open, passage{p.nodes[c], [2]int32{p.store.Arcs[arcs[0]].Edge, p.store.Arcs[arcs[1]].Edge}})
	}
	p.spent += 25 * len(p.witnesses)
	return 0, false
}
