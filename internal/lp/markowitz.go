package lp

import "math"

const (
	stability  = 0.05 // a pivot is at least this share of the largest entry in its column
	singular   = 1e-8 // and at least this large
	visit      = 12   // the work of starting on a column
	contenders = 3    // rows and columns that are searched for one
)

// eliminator factorises a basis by Gaussian elimination with Markowitz's rule: it pivots where
// the row and the column are short, so that little fills in.
type eliminator struct {
	columns [][]cell  // by column: its entries in the rows that are left
	rows    [][]int32 // by row: its columns, among them some whose entry has gone or that stand twice
	byRow   ranking   // the rows that are left, by their true length
	byCol   ranking
	length  []int32   // by row
	pivotal []float64 // by row: its multiplier in this step, or 0
	met     []int32   // by row: the last column that had it
	stamp   int32

	lower, upper sparse  // the columns of L and the rows of U so far
	order        []int32 // by place: its variable
	cells        []cell  // memory for columns
	links        []int32 // and for rows
	steps        int
}

type cell struct {
	row   int32
	value float64
}

// factorise fills f for the variables whose place is not negative, and gives them their new places.
// Columns that depend on others get -1, and logicals take over, so any set of variables will do.
// It returns the variables by place.
func (e *eliminator) factorise(f *factor, rows, columns *sparse, place []int32) []int32 {
	m, n := rows.len(), columns.len()-rows.len()
	f.rowAt, f.inverse, e.order = f.rowAt[:0], f.inverse[:0], e.order[:0]
	e.lower.truncate(0)
	e.upper.truncate(0)
	e.load(f, rows, columns, place)
	for {
		i, j := e.choose()
		if j < 0 {
			break
		}
		e.eliminate(f, i, j)
	}
	for i := range int32(m) {
		if e.byRow.holds(i) {
			e.settle(f, i, int32(n)+i, -1)
		}
	}

	for j := range place {
		place[j] = -1
	}
	f.placeOf = resize(f.placeOf, m)
	for k, j := range e.order {
		place[j], f.placeOf[f.rowAt[k]] = int32(k), int32(k)
	}
	e.lower.renumber(f.placeOf)
	e.upper.renumber(place)
	f.arrange(&e.lower, &e.upper)
	e.steps += 2*len(rows.index) + 15*(len(f.lower)+len(f.upper)) + 60*m
	return e.order
}

// load pivots on the basic logicals, which needs no arithmetic, and lays out the rest.
func (e *eliminator) load(f *factor, rows, columns *sparse, place []int32) {
	m, n := rows.len(), columns.len()-rows.len()
	e.columns, e.rows, e.length = zeroed(e.columns, n), zeroed(e.rows, m), resize(e.length, m)
	e.pivotal, e.met, e.stamp = zeroed(e.pivotal, m), zeroed(e.met, m), 0
	e.cells, e.links = e.cells[:0], e.links[:0]
	e.byRow.reset(m, n)
	e.byCol.reset(n, m)
	for j := range n {
		if place[j] >= 0 {
			e.columns[j] = carve(&e.cells, int(columns.start[j+1]-columns.start[j])+4)
		}
	}
	for i := range int32(m) {
		index, value := rows.at(int(i))
		if place[n+int(i)] >= 0 {
			for k, j := range index {
				if place[j] >= 0 {
					e.upper.push(j, value[k])
				}
			}
			e.settle(f, i, int32(n)+i, -1)
			continue
		}
		row := carve(&e.links, len(index)+4)
		for k, j := range index {
			if place[j] >= 0 {
				row, e.columns[j] = append(row, j), append(e.columns[j], cell{i, value[k]})
			}
		}
		e.rows[i], e.length[i] = row, int32(len(row))
		e.byRow.insert(i, e.length[i])
	}
	for j := range int32(n) {
		if place[j] >= 0 {
			e.byCol.insert(j, int32(len(e.columns[j])))
		}
	}
}

// carve returns an empty slice with the given room, from the end of some memory.
func carve[T any](memory *[]T, room int) []T {
	if len(*memory)+room > cap(*memory) {
		*memory = make([]T, 0, 2*cap(*memory)+room)
	}
	from := len(*memory)
	*memory = (*memory)[:from+room]
	return (*memory)[from : from : from+room]
}

// grown returns s with room for one more element.
func grown[T any](s []T, memory *[]T) []T {
	if len(s) < cap(s) {
		return s
	}
	return append(carve(memory, 2*len(s)), s...)
}

// settle gives a pivot the next place, with what has been pushed for L and U.
func (e *eliminator) settle(f *factor, row, variable int32, pivot float64) {
	f.rowAt, f.inverse, e.order = append(f.rowAt, row), append(f.inverse, 1/pivot), append(e.order, variable)
	e.lower.close()
	e.upper.close()
}

// pivotChoice is the entry that promises the least fill so far.
type pivotChoice struct {
	row, column int32
	fill        int
}

// choose searches the shortest columns and rows (Suhl and Suhl). The column is -1 if there is no pivot.
func (e *eliminator) choose() (row, column int32) {
	best, searched := pivotChoice{-1, -1, math.MaxInt}, 0
	for k := 1; k <= max(e.byCol.longest, e.byRow.longest); k++ {
		for j := e.byCol.first(k); j >= 0; j = e.byCol.next[j] {
			e.weigh(&best, j, -1)
			searched++
			if best.column >= 0 && (searched >= contenders || best.fill <= (k-1)*(k-1)) {
				return best.row, best.column
			}
		}
		for i := e.byRow.first(k); i >= 0; i = e.byRow.next[i] {
			for _, j := range e.rows[i] {
				if length := len(e.columns[j]); length > 0 && (k-1)*(length-1) < best.fill {
					e.weigh(&best, j, i)
				}
			}
			searched++
			if best.column >= 0 && (searched >= contenders || best.fill <= k*(k-1)) {
				return best.row, best.column
			}
		}
	}
	return best.row, best.column
}

// weigh considers the entries of a column: all of them, or only that in one row.
func (e *eliminator) weigh(best *pivotChoice, j, only int32) {
	column, least := e.columns[j], singular
	for _, c := range column {
		if v := stability * math.Abs(c.value); v > least {
			least = v
		}
	}
	for _, c := range column {
		if only >= 0 && c.row != only {
			continue
		}
		if fill := int(e.length[c.row]-1) * (len(column) - 1); fill < best.fill && math.Abs(c.value) >= least {
			*best = pivotChoice{c.row, j, fill}
		}
	}
	e.steps += visit + 2*len(column)
}

// eliminate subtracts multiples of row i from the other rows of column j.
func (e *eliminator) eliminate(f *factor, i, j int32) {
	pivot, others := takeOut(e.columns[j], i)
	e.columns[j] = nil
	e.byCol.remove(j)
	e.byRow.remove(i)
	for _, c := range others {
		e.pivotal[c.row] = c.value / pivot
		e.length[c.row]--
		e.lower.push(c.row, e.pivotal[c.row])
	}
	for _, k := range e.rows[i] {
		v, rest := takeOut(e.columns[k], i)
		if v == 0 {
			continue
		}
		e.upper.push(k, v)
		e.columns[k] = rest
		if len(others) > 0 {
			e.subtract(k, v, others)
		}
		e.byCol.move(k, int32(len(e.columns[k])))
		e.steps += 2*visit + 3*(len(rest)+len(others))
	}
	for _, c := range others {
		e.pivotal[c.row] = 0
		e.byRow.move(c.row, e.length[c.row])
	}
	e.steps += visit * len(others)
	e.settle(f, i, j, pivot)
}

// takeOut returns a column's entry in a row, or 0, and the column without it.
func takeOut(column []cell, row int32) (float64, []cell) {
	for k, c := range column {
		if c.row == row {
			column[k] = column[len(column)-1]
			return c.value, column[:len(column)-1]
		}
	}
	return 0, column
}

// subtract takes v times the multipliers from column k. With coefficients as small as ours,
// entries cancel about as often as they fill in.
func (e *eliminator) subtract(k int32, v float64, others []cell) {
	e.stamp++
	column, kept, pivotal, met, stamp := e.columns[k], 0, e.pivotal, e.met, e.stamp
	for _, c := range column {
		c.value -= v * pivotal[c.row]
		met[c.row], column[kept] = stamp, c
		if math.Abs(c.value) > negligible {
			kept++
		} else {
			e.length[c.row]--
		}
	}
	column = column[:kept]
	for _, c := range others {
		if met[c.row] != stamp {
			column = append(grown(column, &e.cells), cell{c.row, -v * pivotal[c.row]})
			e.rows[c.row] = append(grown(e.rows[c.row], &e.links), k)
			e.length[c.row]++
		}
	}
	e.columns[k] = column
}
