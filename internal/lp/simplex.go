package lp

import "math"

const (
	feasible   = 1e-7 // how far a value may lie outside its bounds
	minPivot   = 1e-7
	minWeight  = 1e-4
	maxUpdates = 150 // beyond these, rounding errors matter more than time
)

// scratch holds the vectors of one pivot.
type scratch struct {
	row          []float64 // by place: a row of the inverse, negated if the leaving variable is too low
	rowPlaces    []int32   // where it is not zero
	column       []float64 // by place: the entering column of the tableau
	columnPlaces []int32
	product      []float64 // by place: the inverse times some other vector
	otherPlaces  []int32

	alpha   []float64 // by variable: the pivot row of the tableau; zero between pivots
	touched []int32   // where it is not zero

	reach, slope float64 // the dual step so far, and the rate at which the objective rises beyond it
	candidates   []candidate
	flips        []int32
}

// candidate is a variable whose reduced cost the step moves towards zero.
type candidate struct {
	id             int32
	reduced, alpha float64 // both as magnitudes
}

// iterate pivots from a dual feasible basis, and counts the pivots down.
func (s *simplex) iterate(limit float64, pivots *int, renew bool) outcome {
	for ; s.objective <= limit; *pivots-- {
		at := s.leaving()
		switch {
		case at < 0:
			return optimal
		case *pivots == 0 || s.meter.Stopped():
			return exhausted
		case renew && (s.credit < 0 || len(s.factor.retired) >= maxUpdates):
			return worn
		}
		if result, done := s.step(at); done {
			s.factor.rewind(len(s.factor.retired))
			return result
		}
		s.credit -= 2 * s.factor.growth()
		s.charge(4*len(s.basic) + len(s.variables))
	}
	return exceeded
}

// leaving returns the place of the steepest violation of a bound (Forrest and Goldfarb), or -1.
func (s *simplex) leaving() int32 {
	at, steepest := -1, 0.0
	for k, u := range s.urgency {
		if u > steepest {
			at, steepest = k, u
		}
	}
	return int32(at)
}

// step takes the variable at a place out of the basis, unless it is done with an outcome.
func (s *simplex) step(at int32) (result outcome, done bool) {
	out := s.basic[at]
	sign, target := 1.0, out.high
	if out.value < out.low {
		sign, target = -1, out.low
	}
	s.reach, s.slope = 0, sign*(out.value-target)
	weight := s.inverseRow(at, sign)
	s.pivotRow()
	in, gain := s.entering()
	if in < 0 {
		s.moveDuals(0)
		return unbounded, true
	}
	s.transform(in)
	if alpha := s.alpha[in]; math.Abs(sign*s.column[at]-alpha) > 1e-6*math.Abs(alpha) {
		s.moveDuals(0)
		return unstable, true
	}
	s.moveDuals(s.reach)
	s.flip()
	s.objective += gain

	s.exchange(at, in, (s.basic[at].value-target)/s.column[at], sign, weight)
	out.value, out.weight = target, 0
	s.variables[out.id], s.reduced[in], s.reduced[out.id] = out.variable, 0, -sign*s.reach
	if out.low < out.high {
		s.free[out.id] = -sign
	}
	return optimal, false
}

// inverseRow computes a row of the inverse times sign, and returns its squared length.
func (s *simplex) inverseRow(at int32, sign float64) (weight float64) {
	y := zeroed(s.row, len(s.basic))
	scale := s.factor.inverse[at]
	y[at] = 1 / scale // so that the eta has a 1 there, whatever the size of the pivot
	s.factor.forwardT(y, int(at))
	keep(&s.factor.etas, y, int(at))
	s.row, s.rowPlaces = y, s.factor.backwardT(y, s.rowPlaces[:0])
	for _, k := range s.rowPlaces {
		y[k] *= sign * scale
		weight += y[k] * y[k]
	}
	return max(weight, minWeight)
}

// pivotRow multiplies the row of the inverse by the matrix.
func (s *simplex) pivotRow() {
	n, alpha, steps := len(s.cost), s.alpha, 0
	touched := resize(s.touched, len(alpha)+1)
	for t, k := range s.rowPlaces {
		i := int(s.factor.rowAt[k])
		alpha[n+i], touched[t] = -s.row[k], int32(n+i)
		steps += visit + s.rows.addTo(alpha, i, s.row[k])
	}
	count := len(s.rowPlaces)
	for j, a := range alpha[:n] {
		touched[count] = int32(j)
		if math.Float64bits(a) != 0 {
			count++
		}
	}
	s.touched = touched[:count]
	s.factor.steps += steps + 6*count
}

// entering is the ratio test. It passes over variables that can just flip to their other bound
// while the objective still rises, and among near ties takes the largest pivot (Harris).
// It returns the variable, or -1, and what the dual step gains.
func (s *simplex) entering() (in int32, gain float64) {
	rest := s.candidates[:0]
	for _, j := range s.touched {
		if alpha := s.alpha[j] * s.free[j]; alpha > minPivot {
			rest = append(rest, candidate{j, s.reduced[j] * s.free[j], alpha})
		}
	}
	s.candidates, s.flips = rest, s.flips[:0]
	for len(rest) > 0 {
		s.factor.steps += 4 * len(rest)
		next := math.Inf(1)
		for _, c := range rest {
			if c.reduced+s.tolerance < next*c.alpha {
				next = (c.reduced + s.tolerance) / c.alpha
			}
		}
		var best candidate
		passed, left, drop := len(s.flips), 0, 0.0
		for _, c := range rest {
			if c.reduced > next*c.alpha+s.tolerance {
				rest[left] = c
				left++
				continue
			}
			s.flips = append(s.flips, c.id)
			drop += c.alpha * (s.variables[c.id].high - s.variables[c.id].low)
			if c.alpha > best.alpha {
				best = c
			}
		}
		if best.alpha == 0 {
			break // only where a value is not a number
		}
		further := max(best.reduced/best.alpha, s.reach)
		s.reach, gain = further, gain+s.slope*(further-s.reach)
		if s.slope -= drop; s.slope <= feasible {
			s.flips = s.flips[:passed]
			return best.id, gain
		}
		rest = rest[:left]
	}
	return -1, gain
}

// moveDuals takes a dual step along the pivot row, and clears that row.
func (s *simplex) moveDuals(length float64) {
	for _, j := range s.touched {
		s.reduced[j] -= length * s.alpha[j]
		s.alpha[j] = 0
	}
}

// flip moves the variables that the ratio test passed over to their other bound.
func (s *simplex) flip() {
	if len(s.flips) == 0 {
		return
	}
	s.product = zeroed(s.product, len(s.basic))
	for _, j := range s.flips {
		v := &s.variables[j]
		change := s.free[j] * (v.high - v.low)
		v.value += change
		s.free[j] = -s.free[j]
		s.accumulate(s.product, j, change)
	}
	s.factor.forward(s.product)
	s.otherPlaces = s.factor.backward(s.product, s.otherPlaces[:0])
	for _, k := range s.otherPlaces {
		s.basic[k].value -= s.product[k]
		s.rate(k)
	}
}

// transform computes a variable's column of the tableau.
func (s *simplex) transform(j int32) {
	s.column = zeroed(s.column, len(s.basic))
	s.accumulate(s.column, j, 1)
	s.factor.forward(s.column)
	keep(&s.factor.upper, s.column, 0)
	s.columnPlaces = s.factor.backward(s.column, s.columnPlaces[:0])
}

// exchange raises a variable by change, and makes it basic in place of the one at a place.
// The scratch must hold its column, and that place's row of the inverse times sign, of the given weight.
func (s *simplex) exchange(at, in int32, change, sign, weight float64) {
	s.product = append(s.product[:0], s.row...)
	s.factor.forward(s.product)
	s.otherPlaces = s.factor.backward(s.product, s.otherPlaces[:0])
	pivot := s.column[at]
	for _, k := range s.columnPlaces {
		b, ratio := &s.basic[k], s.column[k]/pivot
		b.value -= change * s.column[k]
		if b.weight += ratio * (ratio*weight - 2*sign*s.product[k]); b.weight < minWeight {
			b.weight = minWeight
		}
		s.rate(k)
	}
	s.factor.steps += 8 * len(s.columnPlaces)

	v, place := s.variables[in], int32(len(s.basic))
	v.value, v.weight = v.value+change, max(weight/(pivot*pivot), minWeight)
	s.place[s.basic[at].id], s.place[in], s.free[in] = -1, place, 0
	s.basic[at].id, s.urgency[at] = -1, 0
	s.basic, s.urgency = append(s.basic, basicVariable{v, in}), append(s.urgency, 0)
	s.rate(place)
	s.factor.update(at, pivot)
}
