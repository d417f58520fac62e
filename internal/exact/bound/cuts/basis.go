package cuts

import (
	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/lp"
)

// basis is where the relaxation stood at a search node: its binding cuts, and the status of all else.
type basis struct {
	cuts           []*entry
	columns, nodes []lp.Status
}

// Save implements [engine.Resumable].
func (b *Bound) Save() engine.WarmStart {
	n := b.problem.N
	saved := &basis{columns: make([]lp.Status, len(b.edges)), nodes: make([]lp.Status, n)}
	for j := range saved.columns {
		saved.columns[j] = *b.program.ColumnStatus(int32(j))
	}
	for i := range saved.nodes {
		saved.nodes[i] = *b.program.RowStatus(i)
	}
	for i, row := range b.rows {
		if !b.program.RowStatus(n + i).Basic {
			saved.cuts = append(saved.cuts, row.entry)
		}
	}
	b.meter.Spend(5 * (len(b.edges) + b.program.Rows()))
	return saved
}

// Bytes implements [engine.WarmStart]. Cuts are shared among nodes, so only a few of each count.
func (s *basis) Bytes() int { return 12*(len(s.columns)+len(s.nodes)) + 64*len(s.cuts) }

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
		gone[i], b.rows[i].served = !keep, row.served || !b.program.RowStatus(n+i).Basic
	}
	b.removeRows(gone)
	for _, e := range s.cuts {
		b.addRow(e)
	}
	for j, status := range s.columns {
		*b.program.ColumnStatus(int32(j)) = status
	}
	for i, status := range s.nodes {
		*b.program.RowStatus(i) = status
	}
	for i := range b.rows {
		b.rows[i].idle, b.rows[i].served, *b.program.RowStatus(n + i) = 0, true, lp.Status{}
	}
	b.solved = false
	b.meter.Spend(5*len(s.columns) + 100*len(s.cuts))
}
