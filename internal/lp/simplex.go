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
	byPlace     []float64
	row         []float64 // by row: a row of the inverse, negated if the leaving variable is too low
	used        []int32   // the rows at which that is not zero
	sums        []float64 // by variable: that row times its column
	multipliers []float64 // by row
	solved      []pair    // by place: the entering column of the tableau, and the inverse times row

	reach, slope float64   // the dual step so far, and the rate at which the objective rises beyond it
	devex        []float64 // by movable variable, in the primal simplex
	near, flips  []int32   // into movable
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
		if result, done := s.pivot(at); done {
			s.factor.rewind(len(s.factor.retired))
			return result
		}
		s.credit -= 2 * s.factor.growth()
	}
	return exceeded
}

// leaving returns the place of the steepest violation of a bound (Forrest and Goldfarb), or -1.
func (s *simplex) leaving() int32 {
	at, steepest := -1, 0.0
	for k := range s.basic {
		b := &s.basic[k]
		if excess := math.Abs(b.value-b.middle) - b.radius - feasible; excess*math.Abs(excess) > steepest*b.weight {
			at, steepest = k, excess*excess/b.weight
		}
	}
	return int32(at)
}

// pivot takes the variable at a place out of the basis, unless it is done with an outcome.
func (s *simplex) pivot(at int32) (result outcome, done bool) {
	id := s.basic[at].id
	out, sign, target := &s.variables[id], 1.0, s.variables[id].high
	if s.basic[at].value < out.low {
		sign, target = -1, out.low
	}
	s.reach, s.slope = 0, sign*(s.basic[at].value-target)
	weight := s.inverseRow(at, sign)
	in, gain := s.entering()
	if in == nil {
		return unbounded, true
	}
	s.flip()
	s.transform(in.id)
	if math.Abs(sign*float64(in.way)*s.solved[at].a-in.rate) > 1e-6*in.rate {
		return unstable, true
	}
	s.lastStep = s.reach
	s.objective += gain
	s.exchange(at, in.id, (s.basic[at].value-target)/s.solved[at].a, sign, weight)
	out.value, out.weight = target, 0
	*in = s.newMovable(id)
	if out.low < out.high {
		in.way, in.gap = float32(-sign), s.reach
	}
	s.meter.Spend(s.factor.size()*3/2 + 5*len(s.basic))
	return optimal, false
}

// inverseRow computes a row of the inverse times sign, and returns its squared length.
func (s *simplex) inverseRow(at int32, sign float64) (weight float64) {
	f := &s.factor
	y := zeroed(s.byPlace, len(s.basic))
	y[at] = 1
	f.forwardT(y, int(at))
	for k, v := range y[at:] {
		if math.Abs(v) > negligible {
			f.etas.push(at+int32(k), v)
		}
	}
	f.backwardT(y)
	row, scale := resize(s.row, len(f.placeOf)), sign*f.inverse[at]
	for i, k := range f.placeOf {
		row[i] = y[k] * scale
		weight += row[i] * row[i]
	}
	s.byPlace, s.row = y, row
	s.meter.Spend(f.size())
	return max(weight, minWeight)
}

// transform solves for a variable's column, and for the row of the inverse.
func (s *simplex) transform(j int32) {
	f := &s.factor
	x := resize(s.solved, len(s.basic))
	for k, i := range f.rowAt {
		x[k] = pair{b: s.row[i]}
	}
	s.solved = x
	s.accumulate(j, 1)
	f.forward(x)
	for k := range x {
		if math.Abs(x[k].a) > negligible {
			f.spikes.push(int32(k), x[k].a)
		}
	}
	f.backward(x)
}

// exchange raises a variable by change, and makes it basic in place of the one at a place, whose row of
// the inverse has the given weight, and has been solved for times sign.
func (s *simplex) exchange(at, in int32, change, sign, weight float64) {
	pivot := s.solved[at].a
	weight /= pivot * pivot
	basic, cross := s.basic[:len(s.solved)], 2*sign/pivot
	for k, x := range s.solved {
		b := &basic[k]
		b.value -= change * x.a
		if b.weight += x.a * (x.a*weight - cross*x.b); b.weight < minWeight {
			b.weight = minWeight
		}
	}
	v := s.variables[in]
	v.value, v.weight = v.value+change, max(weight, minWeight)
	s.place[basic[at].id], s.place[in] = -1, int32(len(basic))
	basic[at] = basicVariable{radius: 1, weight: 1, id: -1}
	s.basic = append(s.basic, v.asBasic(in))
	s.factor.update(at, pivot)
}
