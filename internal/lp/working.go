package lp

import "slices"

// workingSet is the columns that the simplex looks at. Most columns of a large program never
// leave their bound, so the others are only priced once the working set is solved.
type workingSet struct {
	member []bool // by column
	spare  int    // how many columns to hold beside the basic ones

	variables     []int32 // the members, and the activities of all rows
	slot          []int32 // by member: its place in variables
	rows, columns sparse  // the members' coefficients
	ranked        []rankedColumn
}

// sparse is a list of sparse vectors.
type sparse struct {
	start   []int32
	entries []entry
}

type entry struct {
	index       int32
	coefficient float32
}

type rankedColumn struct {
	margin int64
	column int32
}

func (m *sparse) at(i int32) []entry { return m.entries[m.start[i]:m.start[i+1]] }

func (w *workingSet) column(j int32) []entry { return w.columns.at(w.slot[j]) }

// Suggest puts a column in the first working set. Without suggestions the first Solve is slower.
func (p *Program) Suggest(column int32) { p.working.member[column] = true }

// narrow starts the working set afresh, from the last proof.
func (p *Program) narrow() {
	for _, j := range p.live {
		p.working.member[j] = p.position[j] >= 0
	}
	p.admit(1 << 62)
}

// widen adds columns that the last proof wants at their other bound, and reports whether there were any.
func (p *Program) widen() bool { return p.admit(-p.proof.scaled(100 * p.tolerance)) }

// admit adds the columns that are nearest to wanting their other bound, if nearer than most.
func (p *Program) admit(most int64) bool {
	w := &p.working
	w.ranked = w.ranked[:0]
	for _, j := range p.live {
		if !w.member[j] && p.low[j] < p.high[j] {
			if margin := p.proof.reduced[j] * (1 - 2*int64(p.value[j])); margin < most {
				w.ranked = append(w.ranked, rankedColumn{margin, j})
			}
		}
	}
	for _, r := range smallest(w.ranked, w.spare) {
		w.member[r.column] = true
	}
	return len(w.ranked) > 0
}

// smallest returns the k columns of least margin, in any order (Hoare's selection).
func smallest(r []rankedColumn, k int) []rankedColumn {
	if len(r) <= k {
		return r
	}
	for from, to := 0, len(r)-1; from < to; {
		i, j, pivot := from, to, r[k].margin
		for i <= j {
			for r[i].margin < pivot {
				i++
			}
			for r[j].margin > pivot {
				j--
			}
			if i <= j {
				r[i], r[j] = r[j], r[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			from = i
		}
		if k < i {
			to = j
		}
	}
	return r[:k]
}

// index lays out the members' coefficients by row and by column.
func (p *Program) index() {
	w := &p.working
	w.variables, w.slot = w.variables[:0], resize(w.slot, int(p.columns))
	for _, j := range p.live {
		if w.member[j] {
			w.slot[j] = int32(len(w.variables))
			w.variables = append(w.variables, j)
		}
	}
	// start[k+2] counts the entries of slot k, and start[k+1] then runs through them.
	start := resize(w.columns.start, len(w.variables)+2)
	clear(start)
	entries := w.rows.entries[:0]
	w.rows.start = append(w.rows.start[:0], 0)
	for i, r := range p.rows {
		n := len(entries)
		entries = resize(entries, n+len(r.Terms))
		for _, t := range r.Terms {
			entries[n] = entry{t.Column, float32(t.Coefficient)}
			if w.member[t.Column] {
				n++
			}
		}
		entries = entries[:n]
		w.rows.start = append(w.rows.start, int32(n))
		w.variables = append(w.variables, p.columns+int32(i))
	}
	for _, e := range entries {
		start[w.slot[e.index]+2]++
	}
	for k := 1; k < len(start); k++ {
		start[k] += start[k-1]
	}
	w.rows.entries, w.columns = entries, sparse{start, resize(w.columns.entries, len(entries))}
	for i := range int32(len(p.rows)) {
		for _, e := range w.rows.at(i) {
			next := &start[w.slot[e.index]+1]
			w.columns.entries[*next] = entry{i, e.coefficient}
			*next++
		}
	}
}

// resize returns s with length n. Elements beyond the old length hold anything.
func resize[T any](s []T, n int) []T { return slices.Grow(s, max(0, n-len(s)))[:n] }
