package lp

import "math"

// negligible is the size below which an entry counts as rounding noise.
const negligible = 1e-11

// factor holds the basis matrix as L·U, and follows its changes by Forrest and Tomlin's update.
//
// Rows and basic variables go by their place in the order of pivots, so no solve permutes anything.
// An update retires one place and opens a new one at the end. It deletes nothing: a retired place has
// 0 for the inverse of its pivot, which wipes out whatever reaches it. So updates only append, and
// [factor.rewind] takes them back for free.
type factor struct {
	rowAt   []int32   // by place, before any update
	placeOf []int32   // by row
	inverse []float64 // by place: one over its pivot

	lower, lowerRows sparse // L by column and by row, without the diagonal
	upper, upperRows sparse // U likewise; only upper has the columns that updates add
	logicals         int    // the first places, whose columns are empty in both

	etas    sparse // by update: the old places' combination that makes the new one's row
	retired []retirement

	steps int // the entries and places passed over, for the caller to charge and reset
}

type retirement struct {
	place   int32
	inverse float64
}

func (f *factor) places() int { return len(f.inverse) }

// growth returns the number of entries that updates have added.
func (f *factor) growth() int {
	return len(f.etas.index) + len(f.upper.index) - len(f.upperRows.index)
}

// forward applies the inverse of L and the updates to x. What results is the spike of [factor.update].
func (f *factor) forward(x []float64) {
	m, steps := len(f.rowAt), 0
	for k := f.logicals; k < m; k++ {
		if v := x[k]; math.Abs(v) > negligible {
			steps += visit + f.lower.addTo(x, k, -v)
		}
	}
	for t, r := range f.retired {
		x[m+t] = f.etas.dot(t, x)
		x[r.place] = 0
	}
	f.steps += steps + m + len(f.etas.index)
}

// visit is the cost of starting on a column, in entries.
const visit = 12

// backward applies the inverse of U, which completes a solve, and appends the places that are not zero.
func (f *factor) backward(x []float64, nonzeros []int32) []int32 {
	steps := 0
	for k := len(f.inverse) - 1; k >= 0; k-- {
		if x[k] == 0 {
			continue
		}
		v := x[k] * f.inverse[k]
		if math.Abs(v) <= negligible {
			x[k] = 0
			continue
		}
		x[k], nonzeros = v, append(nonzeros, int32(k))
		steps += visit + f.upper.addTo(x, k, -v)
	}
	f.steps += steps + len(f.inverse)
	return nonzeros
}

// forwardT applies the inverse of U's transpose to y, which is zero before the given place.
// For the pivot at that place alone, what results is the eta of [factor.update].
func (f *factor) forwardT(y []float64, from int) {
	m, steps := len(f.rowAt), 0
	for k := from; k < m; k++ {
		if y[k] == 0 {
			continue
		}
		v := y[k] * f.inverse[k]
		if math.Abs(v) <= negligible {
			y[k] = 0
			continue
		}
		y[k] = v
		steps += visit + f.upperRows.addTo(y, k, -v)
	}
	for k := max(from, m); k < len(f.inverse); k++ {
		y[k] = (y[k] - f.upper.dot(k, y)) * f.inverse[k]
	}
	f.steps += steps + m + f.growth()
}

// backwardT completes a solve with the transpose, and appends the places that are not zero.
func (f *factor) backwardT(y []float64, nonzeros []int32) []int32 {
	m, steps := len(f.rowAt), 0
	for t := len(f.retired) - 1; t >= 0; t-- {
		if v := y[m+t]; math.Abs(v) > negligible {
			steps += visit + f.etas.addTo(y, t, v)
		}
		y[m+t] = 0
	}
	for k := m - 1; k >= 0; k-- {
		if y[k] == 0 {
			continue
		}
		if math.Abs(y[k]) <= negligible {
			y[k] = 0
			continue
		}
		nonzeros = append(nonzeros, int32(k))
		steps += visit + f.lowerRows.addTo(y, k, -y[k])
	}
	f.steps += steps + m
	return nonzeros
}

// keep copies what is not noise in x, from a place on, to the vector that m closes next.
func keep(m *sparse, x []float64, from int) {
	for k := from; k < len(x); k++ {
		if v := x[k]; math.Abs(v) > negligible {
			m.push(int32(k), v)
		}
	}
}

// update retires a place and opens one for the entering column. The eta and the spike must have been
// kept in etas and upper. The eta's combination of U's rows is zero in every column but the new one,
// where it is the pivot times the old one, so U stays triangular with that row last.
func (f *factor) update(place int32, pivot float64) {
	f.etas.close()
	f.upper.close()
	f.retired = append(f.retired, retirement{place, f.inverse[place]})
	f.inverse = append(f.inverse, f.inverse[place]/pivot)
	f.inverse[place] = 0
}

// rewind takes back all but so many updates, and whatever was kept for the next.
func (f *factor) rewind(updates int) {
	for _, r := range f.retired[updates:] {
		f.inverse[r.place] = r.inverse
	}
	f.retired, f.inverse = f.retired[:updates], f.inverse[:len(f.rowAt)+updates]
	f.etas.truncate(updates)
	f.upper.truncate(len(f.inverse))
}
