package general

import (
	"slices"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/lp"
)

// row is a cut that the program holds.
type row struct {
	*Cut
	idle   int  // rounds since it was last binding
	served bool // it has been binding
	pinned bool // the search has branched on it
}

// addRow adds a cut, unless the program holds it already.
func (r *Relaxation) addRow(c *Cut) {
	if r.held[c.identity()] {
		return
	}
	terms := slices.Clone(c.Nodes)
	for i, e := range r.edges {
		if c.Crosses(e) {
			terms = append(terms, lp.Term{Column: r.column(i), Coefficient: c.Weight})
		}
	}
	r.meter.Spend(300 + 2*len(r.edges) + 6*len(terms))
	r.program.AddRow(lp.Row{Terms: terms, Low: c.Least, High: r.ceiling(c), Reach: 1})
	r.rows, r.held[c.key], r.solved = append(r.rows, row{Cut: c}), true, false
}

// ceiling returns an activity that no tour exceeds.
func (r *Relaxation) ceiling(c *Cut) int32 {
	most := int32(r.problem.Visits()) + 2
	for _, t := range c.Nodes {
		most += max(t.Coefficient, 0)
	}
	return most
}

// poolSize is the most cuts that wait to be violated again.
const poolSize = 600

// removeRows takes the marked cuts out of the program. Those that ever served go to the pool.
func (r *Relaxation) removeRows(gone []bool) {
	for i, w := range r.rows {
		if !gone[i] {
			continue
		}
		delete(r.held, w.key)
		if w.served && !slices.Contains(r.pool, w.Cut) {
			r.pool = append(r.pool, w.Cut)
		}
		r.meter.Spend(50 + len(r.pool)/3)
	}
	r.pool = r.pool[max(0, len(r.pool)-poolSize):]
	r.rows = lp.Without(r.rows, gone)
	r.program.RemoveRows(append(make([]bool, r.equations), gone...))
}

// maxIdle is how many rounds a cut stays in the program without binding.
const maxIdle = 2

// age takes out the cuts that have been idle for long.
func (r *Relaxation) age() {
	gone := make([]bool, len(r.rows))
	for i := range r.rows {
		w := &r.rows[i]
		w.idle++
		if r.binds(i) {
			w.idle, w.served = 0, true
		}
		gone[i] = !w.pinned && (w.idle > maxIdle || !w.served)
	}
	r.removeRows(gone)
}

func (r *Relaxation) binds(i int) bool { return !r.program.RowStatus(r.equations + i).Basic }

// basis is where the relaxation stood at a search node: its binding cuts, and the status of all else.
type basis struct {
	cuts               []*Cut
	columns, equations []lp.Status
}

// Save implements [engine.Resumable].
func (r *Relaxation) Save() engine.WarmStart {
	saved := &basis{columns: make([]lp.Status, r.program.Columns()), equations: make([]lp.Status, r.equations)}
	for j := range saved.columns {
		saved.columns[j] = *r.program.ColumnStatus(int32(j))
	}
	for i := range saved.equations {
		saved.equations[i] = *r.program.RowStatus(i)
	}
	for i, w := range r.rows {
		if r.binds(i) {
			saved.cuts = append(saved.cuts, w.Cut)
		}
	}
	r.meter.Spend(5 * (r.program.Columns() + r.program.Rows()))
	return saved
}

// Bytes implements [engine.WarmStart]. Cuts are shared among nodes, so only a part of each counts.
func (s *basis) Bytes() int {
	return 12*(len(s.columns)+len(s.equations)) + len(s.cuts)*(16+len(s.equations)/2)
}

// Resume implements [engine.WarmStart].
func (s *basis) Resume(bound engine.Bound) {
	r := bound.(*Bound).Relaxation
	defer r.meter.Leave(r.meter.Enter(r.meter.Part("cuts")))
	gone := make([]bool, len(r.rows))
	for i := range r.rows {
		gone[i], r.rows[i].served = !slices.Contains(s.cuts, r.rows[i].Cut), r.rows[i].served || r.binds(i)
	}
	r.removeRows(gone)
	for _, c := range s.cuts {
		r.addRow(c)
	}
	for i := range r.rows {
		r.rows[i].idle, r.rows[i].served, *r.program.RowStatus(r.equations + i) = 0, true, lp.Status{}
	}
	for j, status := range s.columns {
		*r.program.ColumnStatus(int32(j)) = status
	}
	for i, status := range s.equations {
		*r.program.RowStatus(i) = status
	}
	r.solved = false
	r.meter.Spend(5*len(s.columns) + 100*len(s.cuts))
}
