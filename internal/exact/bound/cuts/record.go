package cuts

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/record"
)

// record gives the recorder, if there is one, a proof that has just decided edges or set the node's lower bound.
func (b *Bound) record(s *engine.Store) {
	if b.recorder != nil && (s.Pruned() || b.proof.LowerBound() >= s.NodeBound()) {
		b.recorder.Bounded(s.Case(), b.duals(), s.Pruned(), b.meter)
	}
}

// recordPriced does the same for a proof that has just been extended to the complete graph.
func (r *Relaxation) recordPriced() {
	if r.recorder != nil {
		r.recorder.Priced(r.duals(), r.meter)
	}
}

// duals restates the proof in terms of the cuts themselves, with the rows' shifts taken back.
func (r *Relaxation) duals() record.Duals {
	n := r.problem.N
	d := record.Duals{Shift: r.proof.Shift, Places: slices.Clone(r.proof.Duals[:n]), Bound: r.proof.LowerBound()}
	for i, y := range r.proof.Duals[n:] {
		if y == 0 {
			continue
		}
		d.Cuts = append(d.Cuts, record.Multiple{Cut: r.rows[i].Cut, Hash: r.rows[i].hash, Times: y})
		for _, s := range r.rows[i].shifts {
			d.Places[s.node] -= y * int64(s.times)
		}
		r.meter.Spend(20 + 2*len(r.rows[i].shifts))
	}
	return d
}
