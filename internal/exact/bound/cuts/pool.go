package cuts

import (
	"cmp"
	"slices"
	"sync"

	"github.com/nocross-solver/nocross/internal/exact/bound/cut"
	"github.com/nocross-solver/nocross/internal/exact/bound/separate"
	"github.com/nocross-solver/nocross/internal/work"
)

// entry is a cut with its hash.
type entry struct {
	cut.Cut
	hash   uint64
	settle func(dual float64) // of its finder's claim, until the LP has seen it
}

func newEntry(c cut.Cut) *entry { return &entry{Cut: c, hash: c.Hash()} }

// checked returns the entry of a new cut, which in tests it holds against the debug solution.
func (r *Relaxation) checked(source string, c cut.Cut) *entry {
	if claim, ok := c.(*separate.Claim); ok {
		e := r.checked(source, claim.Cut)
		e.settle = claim.Settle
		return e
	}
	if debug := r.shared.Debug; debug != nil {
		x, tour := separate.Solution{N: r.problem.N, X: slices.Repeat([]float64{1}, r.problem.N)}, debug.Tour()
		for k := range int32(x.N) {
			x.Edges = append(x.Edges, cut.Loop(k))
		}
		for i, a := range tour {
			x.Edges[r.Place[a]].B = r.Place[tour[(i+1)%len(tour)]]
		}
		x.Places = r.Places
		x.Index(work.Free())
		debug.CheckCut(source, x.Violation(c))
	}
	return newEntry(c)
}

// pool keeps the cuts that were last taken out of any worker's LP, as they are often violated again.
type pool struct {
	mu      sync.Mutex
	entries []*entry       // oldest first, with nil where one has come in again
	latest  map[uint64]int // by hash: how many had come in before it
	dropped int            // from the front of entries
	room    int            // in cuts
}

const minRecall = 0.05 // the violation that brings a cut back

func newPool(n int) *pool {
	return &pool{latest: map[uint64]int{}, room: 200 + n}
}

func (p *pool) put(e *entry) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if at, ok := p.latest[e.hash]; ok {
		p.entries[at-p.dropped] = nil
	}
	p.latest[e.hash], p.entries = p.dropped+len(p.entries), append(p.entries, e)
	for ; len(p.latest) > p.room || len(p.entries) > 8*p.room; p.dropped++ {
		if oldest := p.entries[0]; oldest != nil {
			delete(p.latest, oldest.hash)
		}
		p.entries = p.entries[1:]
	}
}

func (p *pool) all() []*entry {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.entries)
}

// recall returns up to most cuts of the pool that the solution violates, the worst first.
func (r *Relaxation) recall(most int) (entries []*entry) {
	defer r.meter.Leave(r.meter.Enter(r.meter.Part("pool")))
	type violated struct {
		*entry
		by float64
	}
	var found []violated
	for _, e := range r.pool.all() {
		if e == nil {
			continue
		}
		if _, held := r.held[e.hash]; !held {
			if by := r.solution.Violation(e.Cut); by > minRecall {
				found = append(found, violated{e, by})
			}
		}
	}
	slices.SortFunc(found, func(v, w violated) int { return cmp.Compare(w.by, v.by) })
	for _, v := range found[:min(most, len(found))] {
		entries = append(entries, v.entry)
	}
	return entries
}
