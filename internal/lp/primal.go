package lp

import "math"

// After new columns the basis is still feasible, and the primal simplex needs a pivot or two for each. The dual one would
// first put them all at their upper bounds, and then mend every row. The primal only prepares a basis: the dual simplex
// always has the last word.

// descend pivots for as long as the basis is feasible and a variable would lower the cost. It reports whether it has.
func (s *simplex) descend(pivots int) (moved bool) {
	for left := pivots; ; {
		s.factorise()
		s.balance()
		if left == 0 || left == pivots && s.leaving() >= 0 {
			return moved
		}
		s.listGaps()
		s.unstick()
		for ; left > 0 && s.credit >= 0 && len(s.factor.retired) < maxUpdates; left-- {
			in := s.steepest()
			if in < 0 || s.meter.Stopped() || !s.raise(in) {
				return moved
			}
			moved = true
			s.credit -= 2 * s.factor.growth()
		}
	}
}

// listGaps is price for variables that stay where they are. It starts their Devex weights (Harris) afresh.
func (s *simplex) listGaps() {
	duals := s.duals()
	s.listMovable()
	s.devex, s.row = resize(s.devex, len(s.movable)), zeroed(s.row, len(duals))
	for t := range s.movable {
		m := &s.movable[t]
		m.way, s.devex[t] = 1, 1
		if v := s.variables[m.id]; v.value > v.low {
			m.way = -1
		}
		m.gap = (s.cost[m.id] - s.columns.dot(int(m.id), duals)) * float64(m.way)
	}
}

// unstick moves the basic variables a little off their bounds, each by another amount, so that no pivot is degenerate.
func (s *simplex) unstick() {
	for k := range s.basic {
		b := &s.basic[k]
		room := max(0, b.radius-1e-6*(1+float64(uint32(b.id)*0x9e3779b9>>22)/256))
		b.value = min(max(b.value, b.middle-room), b.middle+room)
	}
}

// steepest returns the place in movable of the variable that gains most for its weight, or -1.
func (s *simplex) steepest() (in int) {
	in, best, least := -1, 0.0, -50*s.tolerance
	for t := range s.movable {
		if gap := s.movable[t].gap; gap < least && gap*gap > best*s.devex[t] {
			in, best = t, gap*gap/s.devex[t]
		}
	}
	return in
}

// blocking is the ratio test for the column that was last solved for. Among near ties it takes the largest pivot.
// It returns the place that leaves, or -1 if the entering variable can move as far as it likes, and the step.
func (s *simplex) blocking(way, most float64) (at int32, step float64) {
	room := func(k int, rate float64) float64 {
		b := &s.basic[k]
		return max(0, b.radius+(b.value-b.middle)*math.Copysign(1, rate))
	}
	const leastPivot = 10 * minPivot
	at, step, s.near = -1, most, s.near[:0]
	for k, x := range s.solved {
		if rate := math.Abs(x.a); rate > leastPivot && room(k, way*x.a) <= most*rate {
			most, s.near = min(most, (room(k, way*x.a)+feasible/2)/rate), append(s.near, int32(k))
		}
	}
	largest := 0.0
	for _, k := range s.near {
		a := s.solved[k].a
		if rate := math.Abs(a); rate > largest && room(int(k), way*a) <= most*rate {
			at, step, largest = k, room(int(k), way*a)/rate, rate
		}
	}
	return at, step
}

// raise moves a variable off its bound, and reports whether the factor was precise enough for that.
func (s *simplex) raise(t int) bool {
	in := &s.movable[t]
	v, way := &s.variables[in.id], float64(in.way)
	s.transform(in.id)
	at, step := s.blocking(way, v.high-v.low)
	s.meter.Spend(s.factor.size()*3/2 + 6*len(s.basic) + len(s.entries) + 5*len(s.movable))
	if at < 0 {
		s.factor.rewind(len(s.factor.retired))
		for k, x := range s.solved {
			s.basic[k].value -= way * step * x.a
		}
		v.value, in.way, in.gap = v.value+way*step, -in.way, -in.gap
		return true
	}
	rate, id := way*s.solved[at].a, s.basic[at].id
	weight := s.inverseRow(at, 1)
	if math.Abs(way*s.columns.dot(int(in.id), s.row)-rate) > 1e-6*math.Abs(rate) {
		s.factor.rewind(len(s.factor.retired))
		return false
	}
	dual, reference := in.gap/rate, s.devex[t]/(rate*rate)
	s.shiftGaps(dual, reference)
	s.exchange(at, in.id, way*step, 1, weight)
	out := &s.variables[id]
	*in, s.devex[t], out.value, out.weight = s.newMovable(id), max(reference, 1), out.low, 0
	if out.low < out.high {
		in.way = float32(math.Copysign(1, rate))
		in.gap = -dual * float64(in.way)
	}
	if rate < 0 {
		out.value = out.high
	}
	return true
}

// shiftGaps takes a dual step along the last row of the inverse.
func (s *simplex) shiftGaps(step, reference float64) {
	row, entries, devex := s.row, s.entries, s.devex[:len(s.movable)]
	for t := range s.movable {
		m, sum := &s.movable[t], 0.0
		for _, e := range entries[m.from:m.to] {
			sum += float64(e.value) * row[e.row]
		}
		m.gap -= step * sum * float64(m.way)
		if weight := sum * sum * reference; weight > devex[t] {
			devex[t] = weight
		}
	}
}

// handOver readies the basis that descend has left for the dual simplex. Primal pivots spoil the weights of
// its rows, which are dear to compute, and are therefore left until a solve begins that may need them.
func (s *simplex) handOver(moved bool) {
	for k := range s.basic {
		switch b := &s.basic[k]; {
		case moved:
			b.weight = 1
		case s.spoilt && b.id >= 0:
			b.weight = 0
		}
	}
	s.spoilt = moved
	s.price()
	s.balance()
	s.weigh()
}
