package lp

import "slices"

// inverse is the inverse of the basis matrix, dense and by columns.
//
// Up to a thousand rows this beats a sparse factorisation: a pivot is one vectorised pass over
// the columns that the pivot row touches, which gives the steepest-edge weights on the way.
type inverse struct {
	columns [][]float64 // by row of the program; each by basic position, padded with zeros
	room    int         // the length of every column
	unused  [][]float64

	// Between mark and rewind, a changed column goes to new memory and the old one is kept here.
	marked  bool
	earlier [][]float64
}

// negligible is the size below which an entry counts as rounding noise.
const negligible = 1e-11

// width returns the length of the vectors that the kernels work on.
func (v *inverse) width() int { return (len(v.columns) + lanes - 1) &^ (lanes - 1) }

func (v *inverse) clone() inverse {
	c := inverse{room: v.room}
	for _, column := range v.columns {
		c.columns = append(c.columns, slices.Clone(column))
	}
	return c
}

// allocate returns a column with any contents.
func (v *inverse) allocate() []float64 {
	if len(v.unused) == 0 {
		for column := range slices.Chunk(make([]float64, 16*v.room), v.room) {
			v.unused = append(v.unused, column)
		}
	}
	column := v.unused[len(v.unused)-1]
	v.unused = v.unused[:len(v.unused)-1]
	return column
}

// reserve makes room for so many rows.
func (v *inverse) reserve(rows int) {
	if rows <= v.room {
		return
	}
	// An odd number of cache lines keeps the entries of one row from evicting each other.
	v.room, v.unused = ((rows+rows/2)/lanes|1)*lanes+2*lanes, nil
	for k, old := range v.columns {
		v.columns[k] = v.allocate()
		copy(v.columns[k], old)
	}
}

// extend adds a row whose activity becomes basic, and returns that variable's weight.
func (v *inverse) extend(terms []Term, position []int32) (weight float64) {
	m := len(v.columns)
	v.reserve(m + 1)
	var buffer [128]entry
	basic := buffer[:0]
	for _, t := range terms {
		if at := position[t.Column]; at >= 0 {
			basic = append(basic, entry{at, float32(t.Coefficient)})
		}
	}
	for _, column := range v.columns {
		if m%lanes == 0 {
			clear(column[m : m+lanes])
		}
		var sum float64
		for _, e := range basic {
			sum += float64(e.coefficient) * column[e.index]
		}
		column[m] = sum
		weight += sum * sum
	}
	column := v.allocate()
	clear(column)
	column[m] = -1
	v.columns = append(v.columns, column)
	return weight + 1
}

// shrink removes a row whose activity is basic at the given position.
func (v *inverse) shrink(row int, at int32) {
	v.unused = append(v.unused, v.columns[row])
	v.columns = fill(v.columns, int32(row))
	last := len(v.columns)
	for _, column := range v.columns {
		column[at] = column[last]
		column[last] = 0
	}
}

// reset makes the activity of row i basic at position i, for every row.
func (v *inverse) reset() {
	for k, column := range v.columns {
		clear(column)
		column[k] = -1
	}
}

// nonzero is an entry of a row of the inverse.
type nonzero struct {
	row   int32
	value float64
}

// row returns the row at a position, in the memory of dst.
func (v *inverse) row(at int32, dst []nonzero) []nonzero {
	dst = slices.Grow(dst[:0], len(v.columns))[:len(v.columns)]
	n := 0
	for k, column := range v.columns {
		x := column[at]
		dst[n] = nonzero{int32(k), x}
		if x*x > negligible*negligible {
			n++
		}
	}
	return dst[:n]
}

// addColumn adds a multiple of one column to dst.
func (v *inverse) addColumn(dst []float64, row int32, factor float64) {
	addScaled(dst, v.columns[row], factor)
}

// pivot subtracts eta times the pivot row, and adds the old inverse times that row to product.
func (v *inverse) pivot(row []nonzero, eta, product []float64) {
	for _, e := range row {
		old := v.columns[e.row]
		if v.marked && v.earlier[e.row] == nil {
			v.earlier[e.row], v.columns[e.row] = old, v.allocate()
		}
		eliminate(v.columns[e.row], old, eta, product, e.value)
	}
}

// mark remembers the present state. No row may come or go until rewind returns to it.
func (v *inverse) mark() {
	v.marked, v.earlier = true, append(v.earlier[:0], make([][]float64, len(v.columns))...)
}

func (v *inverse) rewind() {
	for k, old := range v.earlier {
		if old != nil {
			v.unused, v.columns[k] = append(v.unused, v.columns[k]), old
		}
	}
	v.marked = false
}
