package lp

import "math"

// negligible is the size below which an entry counts as rounding noise.
const negligible = 1e-11

// factor holds the basis matrix as L·U, and follows its changes by Forrest and Tomlin's update.
//
// Rows and basic variables go by their place in the order of pivots, so no solve permutes anything.
// An update retires one place and opens a new one at the end. It deletes nothing: a retired place has
// 0 for the inverse of its pivot and for its steps, which wipes out whatever reaches it. So
// [factor.rewind] takes updates back for next to nothing.
type factor struct {
	rowAt   []int32   // by place, before any update
	placeOf []int32   // by row
	inverse []float64 // by place: one over its pivot

	lower, upper steps   // the latter leaves each place still to be multiplied by its inverse
	columns      sparse  // of U, without the diagonal
	stepOf       []int32 // by entry of those columns, from the last: its step in upper

	// By update: the combination of old places that makes the new one's row, and the new one's column.
	etas, spikes sparse
	retired      []retirement

	unsorted  steps
	scheduler scheduler
}

type retirement struct {
	place   int32
	inverse float64
}

// arrange makes the steps from the columns of L and the rows of U, which go by place.
func (f *factor) arrange(lower, upperRows *sparse) {
	m := len(f.rowAt)
	f.unsorted = f.unsorted[:0]
	for k := range m {
		index, value := lower.at(k)
		for e, i := range index {
			f.unsorted = append(f.unsorted, step{int32(k), i, -value[e]})
		}
	}
	f.scheduler.spread(&f.lower, f.unsorted, m)

	f.columns.transpose(upperRows, m)
	f.unsorted = f.unsorted[:0]
	for k := m - 1; k >= 0; k-- {
		for e := f.columns.start[k+1] - 1; e >= f.columns.start[k]; e-- {
			f.unsorted = append(f.unsorted, step{int32(k), f.columns.index[e], -f.columns.value[e] * f.inverse[k]})
		}
	}
	f.stepOf = f.scheduler.spread(&f.upper, f.unsorted, m)
	f.retired = f.retired[:0]
	f.etas.truncate(0)
	f.spikes.truncate(0)
}

// growth returns the number of entries that updates have added.
func (f *factor) growth() int { return len(f.etas.index) + len(f.spikes.index) }

// size returns the entries and places that one solve passes over.
func (f *factor) size() int { return len(f.lower) + len(f.upper) + f.growth() + 2*len(f.inverse) }

// forward applies the inverse of L and the updates. What results is the spike of [factor.update].
func (f *factor) forward(x []pair) {
	f.lower.apply(x)
	for t, r := range f.retired {
		var sum pair
		index, value := f.etas.at(t)
		for e, i := range index {
			sum.a, sum.b = sum.a+value[e]*x[i].a, sum.b+value[e]*x[i].b
		}
		x[len(f.rowAt)+t], x[r.place] = sum, pair{}
	}
}

// backward applies the inverse of U, which completes a solve.
func (f *factor) backward(x []pair) {
	m := len(f.rowAt)
	for t := len(f.retired) - 1; t >= 0; t-- {
		v := pair{x[m+t].a * f.inverse[m+t], x[m+t].b * f.inverse[m+t]}
		index, value := f.spikes.at(t)
		for e, i := range index {
			x[i].a, x[i].b = x[i].a-value[e]*v.a, x[i].b-value[e]*v.b
		}
	}
	f.upper.apply(x)
	for k, inverse := range f.inverse {
		x[k].a, x[k].b = x[k].a*inverse, x[k].b*inverse
	}
}

// forwardT applies the inverse of U's transpose to y, each place of which must have been multiplied by
// its inverse, and be zero before the given one. For a unit vector, what results is the eta of [factor.update].
func (f *factor) forwardT(y []float64, from int) {
	m := len(f.rowAt)
	if from < m {
		f.upper.applyTransposed(y)
	}
	for k := max(from, m); k < len(f.inverse); k++ {
		y[k] -= f.spikes.dot(k-m, y) * f.inverse[k]
	}
}

// backwardT completes a solve with the transpose.
func (f *factor) backwardT(y []float64) {
	for t := len(f.retired) - 1; t >= 0; t-- {
		k := len(f.rowAt) + t
		if math.Abs(y[k]) > negligible {
			f.etas.addTo(y, t, y[k])
		}
		y[k] = 0
	}
	f.lower.applyTransposed(y)
}

// update retires a place and opens one for the entering column. The eta and the spike must have been
// pushed. The eta's combination of U's rows is zero in every column but the new one, where it is the
// pivot times the old one, so U stays triangular with that row last.
func (f *factor) update(place int32, pivot float64) {
	f.etas.close()
	f.spikes.close()
	f.retired = append(f.retired, retirement{place, f.inverse[place]})
	f.inverse = append(f.inverse, f.inverse[place]/pivot)
	f.setInverse(place, 0)
}

func (f *factor) setInverse(place int32, inverse float64) {
	f.inverse[place] = inverse
	if int(place) < len(f.rowAt) {
		for e := f.columns.start[place]; e < f.columns.start[place+1]; e++ {
			f.upper[f.stepOf[len(f.upper)-1-int(e)]].factor = -f.columns.value[e] * inverse
		}
	}
}

// rewind takes back all but so many updates, and whatever was pushed for the next.
func (f *factor) rewind(updates int) {
	for _, r := range f.retired[updates:] {
		f.setInverse(r.place, r.inverse)
	}
	f.retired, f.inverse = f.retired[:updates], f.inverse[:len(f.rowAt)+updates]
	f.etas.truncate(updates)
	f.spikes.truncate(updates)
}
