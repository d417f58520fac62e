package separate

import (
	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/graph"
	"github.com/nocross-solver/nocross/internal/work"
)

// outcome says how an attempt ended.
type outcome uint8

const (
	untried  outcome = iota
	nothing          // it found no cut
	repeated         // only those that another had found in the same round
	novel
	binding // and the LP then gave one a dual
)

// past is what has come of an attempt, or of a group of them.
type past struct {
	key      uint64
	last     outcome
	failures int32   // in a row
	round    int32   // of the last try
	moved    float32 // the solution's odometer by then
	slack    float32
	work     float32
	// Running means of finding a novel cut, and a binding one.
	finds, binds float32
}

// memory holds what a selector may know of the attempts of one worker.
type memory struct {
	problem *graph.Problem
	// A table of fixed size, in which a newcomer displaces whatever shares its slot.
	pasts  []past
	byKind [kinds]past
	stops  []stopView

	*Solution
	round        int32
	moved, step  float32 // how far the solution has moved in all, and since the last round
	widestGap    float64
	tried, found float32 // in this round
}

// stopView describes the solution at one stop.
type stopView struct {
	// The values of its edges, each with a pseudo-random weight. The change of this sum measures theirs, at no cost in memory.
	sketch, step float32
	doubt        float32 // how far they lie from 0 or 1
}

const tableBits = 13

func newMemory(p *graph.Problem, meter *work.Meter) *memory {
	meter.Spend(4 << tableBits)
	return &memory{problem: p, pasts: make([]past, 1<<tableBits), stops: make([]stopView, p.Stops())}
}

// look begins a round.
func (m *memory) look(x *Solution, meter *work.Meter) {
	for i := range m.stops {
		v := &m.stops[i]
		v.step, v.sketch, v.doubt = v.sketch, 0, 0
	}
	for i, e := range x.Edges {
		value := float32(x.X[i])
		weight := float32(int32(cut.Mix(uint64(e.A)<<32|uint64(e.B)))) / (1 << 31)
		for _, place := range [2]int32{e.A, e.B} {
			v := &m.stops[m.problem.StopOf(x.Node[place])]
			v.sketch, v.doubt = v.sketch+weight*value, v.doubt+min(value, 1-value)
		}
	}
	m.step = 0
	for i := range m.stops {
		v := &m.stops[i]
		v.step = max(v.step-v.sketch, v.sketch-v.step)
		m.step += v.step
	}
	m.Solution, m.widestGap = x, max(m.widestGap, x.Gap)
	m.round, m.moved, m.tried, m.found = m.round+1, m.moved+m.step, 0, 0
	meter.Spend(12*len(x.Edges) + 5*len(m.stops))
}

func (a Attempt) key() uint64 {
	return cut.Mix(cut.Mix(uint64(a.A)<<32|uint64(a.B)) + uint64(a.Form)<<32 + uint64(a.Via+1)<<4 + uint64(a.Kind))
}

// kin stands for all attempts that differ from a in Via at most.
func (a Attempt) kin() Attempt { return Attempt{a.Kind, a.A, a.B, a.Form, -1} }

// circle stands for all attempts of a's kind about its two stops.
func (a Attempt) circle() Attempt { return Attempt{a.Kind, a.A, a.B, -1, -1} }

// of returns the past of an attempt, which is blank if there is none.
func (m *memory) of(a Attempt) past {
	key := a.key()
	if p := m.pasts[key>>(64-tableBits)]; p.key == key {
		return p
	}
	return past{key: key}
}

// update changes each past that an attempt is part of, given how quickly its means forget.
func (m *memory) update(a Attempt, change func(p *past, rate float32)) {
	inTable := func(a Attempt, rate float32) {
		p := m.of(a)
		change(&p, rate)
		m.pasts[p.key>>(64-tableBits)] = p
	}
	if a.Via >= 0 {
		inTable(a, 1.0/4)
	}
	inTable(a.kin(), 1.0/8)
	inTable(a.circle(), 1.0/32)
	change(&m.byKind[a.Kind], 1.0/128)
}

func (m *memory) record(a Attempt, ended outcome, slack float64, spent int64) {
	var found float32
	if ended == novel {
		found = 1
	}
	m.tried, m.found = m.tried+1, m.found+found
	m.update(a, func(p *past, rate float32) {
		p.failures++
		if ended > nothing {
			p.failures = 0
		}
		p.last, p.round, p.moved, p.slack, p.work = ended, m.round, m.moved, float32(slack), float32(spent)
		p.finds, p.binds = p.finds+rate*(found-p.finds), p.binds*(1-rate)
	})
}

func (m *memory) reward(a Attempt) {
	m.update(a, func(p *past, rate float32) {
		if p.last == novel {
			p.last = binding
		}
		p.binds += rate
	})
}
