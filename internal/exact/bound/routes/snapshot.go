package routes

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/lp"
	"github.com/nocross-solver/nocross/internal/work"
)

// snapshot is where the master stood at a search node. Its pool holds only below that node.
type snapshot struct {
	rows    []savedRow
	columns []savedColumn
	pool    *pool
	tooMany float64
}

type savedRow struct {
	row
	status lp.Status
}

type savedColumn struct {
	column
	status lp.Status
}

// save keeps the rows that bind or must stay, and the columns that come nearest to being used.
func (m *master) save() *snapshot {
	s := &snapshot{pool: m.pool, tooMany: m.tooMany}
	for i, r := range m.rows {
		if status := *m.lp.RowStatus(i); r.role == standing || r.role == decided || !status.Basic {
			s.rows = append(s.rows, savedRow{r, status})
		}
	}
	spare := m.spareColumns(m.room())
	for j := int32(1); int(j) < len(m.columns); j++ {
		if !spare(j) {
			s.columns = append(s.columns, savedColumn{m.columns[j], *m.lp.ColumnStatus(j)})
		}
	}
	m.meter.Spend(20 * (len(s.rows) + len(s.columns)))
	return s
}

// restore makes the LP anew.
func (m *master) restore(s *snapshot) {
	m.reset()
	m.pool, m.tooMany = s.pool, s.tooMany
	for i, r := range s.rows {
		m.addRow(r.row)
		*m.lp.RowStatus(i) = r.status
	}
	for _, c := range s.columns {
		if (m.pricer == nil || m.pricer.yields(c.walk)) && m.addColumn(c.walk, c.scale) {
			*m.lp.ColumnStatus(int32(len(m.columns) - 1)) = c.status
		}
	}
}

// Resume implements [engine.WarmStart].
func (s *snapshot) Resume(b engine.Bound) { b.(*Bound).restore(s) }

// Bytes implements [engine.WarmStart]. The two sides of a choice share a snapshot.
func (s *snapshot) Bytes() int {
	size := 200*len(s.rows) + 100*len(s.columns)
	if s.pool != nil {
		size += 2*cap(s.pool.stops) + 4*cap(s.pool.ends)
	}
	return size / 2
}

// fork returns a copy for another worker.
func (m *master) fork(meter *work.Meter) *master {
	c := &master{
		Network: m.Network, shared: m.shared, meter: meter, pause: func(*work.Meter) {},
		alive: slices.Clone(m.alive), staple: slices.Clone(m.staple), skippable: slices.Clone(m.skippable), reduced: slices.Clone(m.reduced), subsets: m.subsets,
	}
	if m.pricer != nil {
		c.pricer = m.pricer.fork(c)
	}
	c.restore(m.save())
	return c
}
