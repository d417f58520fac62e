package cuts

import (
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/lp"
)

// basis is where the relaxation stood at a search node: its binding cuts, and the status of all else.
type basis struct {
	cuts          []*entry
	columns, kept []lp.Status
}

// Save implements [engine.Resumable].
func (b *Bound) Save() engine.WarmStart {
	n := b.problem.N
	saved := &basis{columns: make([]lp.Status, len(b.edges)), kept: make([]lp.Status, n+b.kept)}
	for j := range saved.columns {
		saved.columns[j] = *b.lp.ColumnStatus(int32(j))
	}
	for i := range saved.kept {
		saved.kept[i] = *b.lp.RowStatus(i)
	}
	for i, row := range b.rows {
		if i >= b.kept && !b.lp.RowStatus(n+i).Basic {
			saved.cuts = append(saved.cuts, row.entry)
		}
	}
	b.meter.Spend(5 * (len(b.edges) + b.lp.Rows()))
	return saved
}

// Bytes implements [engine.WarmStart]. Cuts are shared among nodes, so only a few of each count.
func (s *basis) Bytes() int { return 12*(len(s.columns)+len(s.kept)) + 64*len(s.cuts) }

// Resume implements [engine.WarmStart].
func (s *basis) Resume(bound engine.Bound) {
	b := bound.(*Bound)
	defer b.meter.Leave(b.meter.Enter(b.meter.Part("cuts")))
	n, wanted, gone := b.problem.N, make(map[uint64]struct{}, len(s.cuts)), make([]bool, len(b.rows))
	for _, e := range s.cuts {
		wanted[e.hash] = struct{}{}
	}
	for i, row := range b.rows {
		_, keep := wanted[row.hash]
		gone[i], b.rows[i].served = !keep && i >= b.kept, row.served || !b.lp.RowStatus(n+i).Basic
	}
	b.removeRows(gone)
	for _, e := range s.cuts {
		b.addRow(e)
	}
	for j, status := range s.columns {
		*b.lp.ColumnStatus(int32(j)) = status
	}
	for i, status := range s.kept {
		*b.lp.RowStatus(i) = status
	}
	for i := b.kept; i < len(b.rows); i++ {
		b.rows[i].idle, b.rows[i].served, *b.lp.RowStatus(n + i) = 0, true, lp.Status{}
	}
	b.solved = false
	b.meter.Spend(5*len(s.columns) + 100*len(s.cuts))
}
